"""The defaults that every call falls back on."""

import contextlib
import functools
import os
from collections.abc import Iterator
from pathlib import Path

from ._options import Progress, check_count, check_progress

# The rest is left to the caller's own objects and to garbage that is not yet collected.
_MEMORY_SHARE = 0.75
_MEMORY_IF_UNKNOWN = 8 * 2**30


class Config:
    """The defaults of every call. Set one to None to restore it.

    >>> import cliquecd as cq
    >>> cq.config.threads = 1
    >>> cq.config.threads = None
    """

    __slots__ = ("_memory_limit", "_progress", "_threads")

    def __init__(self) -> None:
        self._threads: int | None = None
        self._progress: Progress = None
        self._memory_limit: int | None = None

    @property
    def threads(self) -> int | None:
        """The number of threads. None means the cores that this process may use."""
        return self._threads

    @threads.setter
    def threads(self, value: int | None) -> None:
        self._threads = check_count("threads", value)

    @property
    def progress(self) -> Progress:
        """None, True, False or a callable, as for the `progress` argument of a method."""
        return self._progress

    @progress.setter
    def progress(self, value: Progress) -> None:
        self._progress = check_progress(value)

    @property
    def memory_limit(self) -> int:
        """The bytes that one call's kernels may hold. By default, 3/4 of what the process may use."""
        return self._memory_limit or _default_memory_limit()

    @memory_limit.setter
    def memory_limit(self, value: int | None) -> None:
        self._memory_limit = check_count("memory_limit", value)

    def __repr__(self) -> str:
        return f"Config(threads={self.threads}, progress={self.progress!r}, memory_limit={self.memory_limit})"


@functools.cache
def _default_memory_limit() -> int:
    try:
        physical = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    except (AttributeError, OSError, ValueError):
        physical = _MEMORY_IF_UNKNOWN
    return int(_MEMORY_SHARE * min([physical, *cgroup_limits(Path("/"))]))


def cgroup_limits(root: Path) -> Iterator[int]:
    """Yields the memory limits of this process's control groups and of their ancestors."""
    try:
        memberships = (root / "proc/self/cgroup").read_text().splitlines()
    except OSError:
        return
    for membership in memberships:
        _, controllers, group = membership.split(":", 2)
        if not controllers:
            mount, name = root / "sys/fs/cgroup", "memory.max"
        elif "memory" in controllers.split(","):
            mount, name = root / "sys/fs/cgroup/memory", "memory.limit_in_bytes"
        else:
            continue
        relative = Path(group.lstrip("/"))
        for folder in (relative, *relative.parents):
            # A container sees only part of the hierarchy, and "max" means no limit.
            with contextlib.suppress(OSError, ValueError):
                yield int((mount / folder / name).read_text())


config = Config()
