"""The worker's side: running a task within its limits."""

from collections.abc import Callable
from typing import Any

from distributed import get_worker

from .._base.errors import CliqueCDError
from .._base.version import __version__
from .._native.call import Call
from .._native.config import task_memory_limit

# Dask starts to spill at this share of a worker's limit.
_MEMORY_SHARE = 0.6


def run_task(version: str, function: Callable[..., Any], *arguments: Any) -> Any:
    """A task has one thread, because Dask runs as many at once as the worker has threads."""
    if version != __version__:
        raise CliqueCDError(
            f"a worker has cliquecd {__version__}; install cliquecd {version} on every machine"
        )
    try:
        worker = get_worker()
    except ValueError:  # a lazy frame on Dask's own threads
        return function(Call(1, False), *arguments)
    key, limit = worker.get_current_task(), worker.memory_manager.memory_limit

    def stop_if_cancelled(*_: object) -> None:
        # Dask cannot stop a thread, and only marks its task.
        if getattr(worker.state.tasks.get(key), "state", "cancelled") == "cancelled":
            raise CliqueCDError("the task was cancelled")

    token = task_memory_limit.set(limit and int(_MEMORY_SHARE * limit / worker.state.nthreads))
    try:
        return function(Call(1, stop_if_cancelled), *arguments)
    finally:
        task_memory_limit.reset(token)
