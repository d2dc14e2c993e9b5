"""The cores and the memory that this process may use."""

import contextlib
import functools
import math
import os
import sys
from collections.abc import Iterator
from pathlib import Path

from .library import library, usage

# The rest is left to the caller's own objects and to garbage that is not yet collected.
_MEMORY_SHARE = 0.75
_MEMORY_IF_UNKNOWN = 8 * 2**30
_LEAST_BUDGET = 16 * 2**20


def _cgroup_folders(root: Path, controller: str) -> Iterator[Path]:
    """Those of the process's control groups and their ancestors, in versions 1 and 2."""
    try:
        memberships = (root / "proc/self/cgroup").read_text().splitlines()
    except OSError:
        return
    for membership in memberships:
        _, controllers, group = membership.split(":", 2)
        if not controllers or controller in controllers.split(","):
            mount, relative = root / "sys/fs/cgroup" / (controllers and controller), Path(group.lstrip("/"))
            yield from (mount / folder for folder in (relative, *relative.parents))


def _numbers(folder: Path, *names: str) -> list[int]:
    """A container sees only part of the hierarchy, and "max" or -1 means no limit. Then this is empty."""
    with contextlib.suppress(OSError, ValueError):
        values = [int(word) for name in names for word in (folder / name).read_text().split()]
        return values if min(values) > 0 else []
    return []


def memory_limits(root: Path) -> Iterator[int]:
    for folder in _cgroup_folders(root, "memory"):
        yield from _numbers(folder, "memory.max") + _numbers(folder, "memory.limit_in_bytes")


def cpu_quotas(root: Path) -> Iterator[int]:
    for folder in _cgroup_folders(root, "cpu"):
        if values := _numbers(folder, "cpu.max") or _numbers(folder, "cpu.cfs_quota_us", "cpu.cfs_period_us"):
            yield math.ceil(values[0] / values[1])


@functools.cache
def _caps() -> tuple[int, int]:
    """On cores and on resident memory."""
    try:
        physical = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    except (AttributeError, OSError, ValueError):
        physical = _MEMORY_IF_UNKNOWN
    return min([os.cpu_count() or 1, *cpu_quotas(Path("/"))]), min([physical, *memory_limits(Path("/"))])


def usable_cores() -> int:
    return min(_caps()[0], len(os.sched_getaffinity(0))) if hasattr(os, "sched_getaffinity") else _caps()[0]


def _in_use() -> tuple[int, int, int]:
    """The bytes of address space, resident memory and data, where Linux tells them."""
    try:
        with open("/proc/self/statm", "rb", buffering=0) as file:  # noqa: PTH123
            pages = file.read().split()
    except OSError:
        return 0, 0, 0
    size = os.sysconf("SC_PAGE_SIZE")
    return int(pages[0]) * size, int(pages[1]) * size, int(pages[5]) * size


@functools.cache
def _in_use_at_first() -> tuple[int, int, int]:
    library()
    return _in_use()


def memory_budget() -> int:
    """A share of what the process may use, less what it holds already if that is much."""
    room = _caps()[1]
    if (resident := _in_use()[1]) > room / 10:
        room -= max(0, resident - usage()[0])  # Go reuses its own
    if sys.platform != "win32":
        import resource

        for limit, field in ((resource.RLIMIT_AS, 0), (resource.RLIMIT_DATA, 2)):
            if (cap := resource.getrlimit(limit)[0]) != resource.RLIM_INFINITY:
                # Go never unmaps, and a slice that has grown leaves holes as large as itself.
                room = min(room, (cap - _in_use_at_first()[field]) // 2)
    return max(_LEAST_BUDGET, int(_MEMORY_SHARE * room))


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_in_use_at_first.cache_clear)
