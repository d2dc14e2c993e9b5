"""The client's side: finding a cluster, checking it, and waiting for it."""

import contextlib
import os
import time
import uuid
from collections.abc import Callable, Iterator
from typing import Any

import dask
from dask.delayed import Delayed, delayed
from distributed import Client, LocalCluster, default_client

from .._base.errors import CliqueCDError, InputError
from .._base.version import __version__
from .._native.call import Call
from .worker import run_task

# More would balance better, but each task orients the graph anew.
_SHARDS_PER_THREAD = 8
_POLL_SECONDS = 0.02
ON_LOOPBACK: dict[str, Any] = {
    "host": "127.0.0.1",
    "dashboard_address": "127.0.0.1:0",
    "scheduler_kwargs": {"dashboard": False},
}


def current(client: Any) -> Any:
    if client is not None and not isinstance(client, Client):
        raise InputError(f"client must be a dask.distributed.Client or None, not {client!r:.60}")
    with contextlib.suppress(ValueError):
        client = client or default_client()
    if client is not None:
        _check_versions(client)
    return client


@contextlib.contextmanager
def connected(client: Any, call: Call) -> Iterator[Any]:
    if (client := current(client)) is not None:
        yield client
        return
    with (
        _keeping_environment(),
        LocalCluster(n_workers=call.threads, threads_per_worker=1, **ON_LOOPBACK) as cluster,
        Client(cluster, set_as_default=False) as client,
    ):
        yield client


@contextlib.contextmanager
def _keeping_environment() -> Iterator[None]:
    """Dask sets its workers' variables, such as OMP_NUM_THREADS, in the process that starts them."""
    names = [
        *dask.config.get("distributed.nanny.pre-spawn-environ", {}),
        "PYTHONHASHSEED",
        "DASK_PARENT",
        "__DASK_PARENT_PID",
    ]
    before = {name: os.environ.get(name) for name in names}
    try:
        yield
    finally:
        for name, value in before.items():
            if value is None:
                os.environ.pop(name, None)
            else:
                os.environ[name] = value


def _check_versions(client: Any) -> None:
    # A local function travels as its code, so it can run where cliquecd is missing.
    def version() -> str | None:
        try:
            return str(__import__("cliquecd").__version__)
        except ImportError:
            return None

    for name, found in {**client.run(version), "the scheduler": client.run_on_scheduler(version)}.items():
        if found != __version__:
            has = "cannot import cliquecd" if found is None else f"has cliquecd {found}"
            who = name if name == "the scheduler" else f"the worker {name}"
            raise CliqueCDError(
                f"{who} {has}; install cliquecd {__version__} on every machine of the cluster"
            )


def shard_count(client: Any, call: Call) -> int:
    threads = 0 if client is None else sum(client.nthreads().values())
    return _SHARDS_PER_THREAD * (threads or call.threads)


def _key(name: str) -> str:
    return f"cliquecd-{name}-{uuid.uuid4().hex}"


class _Parcel:
    """Keeps Dask from looking for tasks inside a value."""

    def __init__(self, value: Any) -> None:
        self.value = value

    def open(self) -> Any:
        return self.value


def shared(value: Any) -> Delayed:
    """A value that each worker fetches once. Unlike scattered data, the scheduler can send it again."""
    key = _key("input")
    return Delayed(key, {key: (_Parcel.open, _Parcel(value))})


def task(function: Callable[..., Any], *arguments: Any) -> Any:
    """A pure task, whose function is given a Call within the worker's limits."""
    key = _key(function.__name__.strip("_").replace("_", "-"))
    return delayed(run_task)(__version__, function, *arguments, dask_key_name=key)


def compute(client: Any, call: Call, results: list[Any], steps: list[Any] | None = None) -> list[Any]:
    """Reports progress by the results and some earlier steps. On any error or Ctrl-C, it cancels them all."""
    futures: list[Any] = []
    try:
        with dask.config.set({"distributed.admin.large-graph-warning-threshold": "1PB"}):
            futures = client.compute([*results, *(steps or [])], optimize_graph=False)
        pending, kept = set(futures), set(futures[: len(results)])
        while pending:
            time.sleep(_POLL_SECONDS)  # Dask's own wait serves only the default client
            for future in [future for future in pending if future.done()]:
                if future.status != "finished":
                    future.result()
                pending.remove(future)
                if future not in kept:
                    future.release()
            call.report("running tasks", len(futures) - len(pending), len(futures))
        return list(client.gather(futures[: len(results)]))
    finally:
        call.close()
        # Dask cancels what nobody wants. Its cancel method fails on a task that others depend on.
        for future in futures:
            future.release()
