"""Keeps the Go runtime within `ulimit -v` and `-d`. It ends the process if it cannot map what it wants."""

import contextlib
import ctypes
import os
from typing import NamedTuple

from .._base.errors import LimitError
from .system import held, soft_limit, usable_cores

_MIB = 2**20
# glibc reserves this for each thread that calls malloc, as each of Go's does once.
_ARENA = 64 * _MIB
_M_ARENA_MAX = -8
# Go's heap grows in steps of 64 MiB, and maps twice that to align one.
_HEAP_STEP = 128 * _MIB


class _Cap(NamedTuple):
    name: str
    flag: str
    field: str
    # What the runtime maps as it starts, without its threads.
    at_start: int


_CAPS = (_Cap("RLIMIT_AS", "-v", "address_space", 1216 * _MIB), _Cap("RLIMIT_DATA", "-d", "data", 64 * _MIB))
_are_arenas_shared = False


def _left(cap: _Cap) -> int | None:
    limit = soft_limit(cap.name)
    return None if limit is None else limit - int(getattr(held(), cap.field))


def _for_threads(cap: _Cap, beyond_cores: int, *, with_arenas: bool) -> int:
    asked = os.environ.get("GOMAXPROCS", "")
    cores = int(asked) if asked.isdecimal() else usable_cores()
    each = (soft_limit("RLIMIT_STACK") or 8 * _MIB) + _ARENA * (with_arenas and cap.name == "RLIMIT_AS")
    return (cores + beyond_cores) * each


def make_room_to_load() -> None:
    global _are_arenas_shared
    for cap in _CAPS:
        left, needed = _left(cap), cap.at_start + _HEAP_STEP + _for_threads(cap, 8, with_arenas=False)
        if left is not None and left < needed:
            raise LimitError(
                f"the kernels need {needed // _MIB} MiB of address space to start, "
                f"and ulimit {cap.flag} leaves "
                f"{max(left, 0) // _MIB}; raise that limit. Little of it becomes resident memory"
            )
    left = _left(_CAPS[0])
    if left is not None and left < _CAPS[0].at_start + 2 * _for_threads(_CAPS[0], 8, with_arenas=True):
        # New threads would take the room that the heap needs, so they share the arenas that there are.
        with contextlib.suppress(AttributeError):
            _are_arenas_shared = ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1) == 1


def room_to_grow() -> int | None:
    """What the loaded runtime may still map for its heap, which may be negative. None if there is no cap."""
    rooms = [
        left - _HEAP_STEP // 2 - _for_threads(cap, 2, with_arenas=not _are_arenas_shared)
        for cap in _CAPS
        if (left := _left(cap)) is not None
    ]
    return min(rooms, default=None)
