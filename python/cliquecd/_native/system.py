"""The cores and the memory that the system lets this process use."""

import contextlib
import ctypes
import functools
import math
import os
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

_MEMORY_IF_UNKNOWN = 8 * 2**30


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
        # Above memory.high, a process is not killed, but it is slowed to a crawl.
        for name in ("memory.max", "memory.high", "memory.limit_in_bytes"):
            yield from _numbers(folder, name)


def cpu_quotas(root: Path) -> Iterator[int]:
    for folder in _cgroup_folders(root, "cpu"):
        if values := _numbers(folder, "cpu.max") or _numbers(folder, "cpu.cfs_quota_us", "cpu.cfs_period_us"):
            yield math.ceil(values[0] / values[1])


def _physical_memory() -> int:
    with contextlib.suppress(AttributeError, OSError, ValueError):
        return os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    with contextlib.suppress(AttributeError, OSError):
        # A MEMORYSTATUSEX of Windows is eight words. It starts with its own size, and the total comes second.
        status = (ctypes.c_uint64 * 8)(64)
        if getattr(ctypes, "windll").kernel32.GlobalMemoryStatusEx(status):  # noqa: B009
            return int(status[1])
    return _MEMORY_IF_UNKNOWN


@functools.cache
def _caps() -> tuple[int, int]:
    """On cores and on resident memory."""
    physical = _physical_memory()
    return min([os.cpu_count() or 1, *cpu_quotas(Path("/"))]), min([physical, *memory_limits(Path("/"))])


def usable_cores() -> int:
    return min(_caps()[0], len(os.sched_getaffinity(0))) if hasattr(os, "sched_getaffinity") else _caps()[0]


def usable_memory() -> int:
    return _caps()[1]


class Held(NamedTuple):
    """In bytes."""

    address_space: int = 0
    resident: int = 0
    data: int = 0


def held() -> Held:
    """What the process holds, where Linux tells it."""
    try:
        with open("/proc/self/statm", "rb", buffering=0) as file:  # noqa: PTH123
            pages = file.read().split()
    except OSError:
        return Held()
    size = os.sysconf("SC_PAGE_SIZE")
    return Held(int(pages[0]) * size, int(pages[1]) * size, int(pages[5]) * size)


def soft_limit(name: str) -> int | None:
    """One of those that ulimit sets, such as RLIMIT_AS. Only Linux enforces those on memory."""
    if sys.platform != "linux":
        return None
    import resource

    limit = resource.getrlimit(getattr(resource, name))[0]
    return None if limit == resource.RLIM_INFINITY else limit
