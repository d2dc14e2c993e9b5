"""The default memory limit of a call."""

from .library import library, usage
from .system import held, usable_memory
from .ulimits import room_to_grow

# The rest is left to the caller's own objects and to garbage that is not yet collected.
_MEMORY_SHARE = 0.75
_LEAST_BUDGET = 2**20


def memory_budget() -> int:
    """A share of what the process may use, less what it holds already if that is much."""
    room = usable_memory()
    if (resident := held().resident) > room / 10:
        room -= max(0, resident - usage()[0])  # Go reuses its own
    room = max(room, 16 * _LEAST_BUDGET)
    if room_to_grow() is not None:
        heap = library().cliquecd_heap_bytes()  # which loads the library, and so leaves less room
        # Go never unmaps, and a slice that has grown leaves holes as large as itself.
        room = min(room, (max(room_to_grow() or 0, 0) + heap) // 2)
    return max(_LEAST_BUDGET, int(_MEMORY_SHARE * room))
