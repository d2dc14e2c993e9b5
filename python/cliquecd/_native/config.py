"""The defaults that every call falls back on."""

from contextvars import ContextVar

from .._base.checks import Progress, check_count, check_progress
from .budget import memory_budget

# Set while a Dask task runs, whose worker has its own limit.
task_memory_limit: ContextVar[int | None] = ContextVar("task_memory_limit", default=None)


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
        """Whether calls show a progress bar.

        None shows one once a call has run for a second in a terminal or notebook. True does so anywhere, and
        False never. A callable is given ``(stage, done, total)`` as the work goes on.
        """
        return self._progress

    @progress.setter
    def progress(self, value: Progress) -> None:
        self._progress = check_progress(value)

    @property
    def memory_limit(self) -> int:
        """The bytes that one call's kernels may hold. By default, 3/4 of what the process may use."""
        return task_memory_limit.get() or self._memory_limit or memory_budget()

    @memory_limit.setter
    def memory_limit(self, value: int | None) -> None:
        self._memory_limit = check_count("memory_limit", value)

    def __repr__(self) -> str:
        return f"Config(threads={self.threads}, progress={self.progress!r}, memory_limit={self.memory_limit})"


config = Config()
