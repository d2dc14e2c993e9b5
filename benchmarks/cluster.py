"""Prints how two one-thread Dask workers compare with two threads, and projects to more workers."""

import functools
import heapq
import itertools
import time
from collections.abc import Callable
from typing import Any

import networkx as nx
from distributed import Client, LocalCluster

import cliquecd as cq
from cliquecd import distributed
from cliquecd._dask.cluster import ON_LOOPBACK
from cliquecd._native.call import Call

from .measure import status_bytes

_WORKERS = (16, 256)
_SHARDS_PER_WORKER = 8


def _timed(run: Callable[[], Any]) -> tuple[float, Any]:
    start = time.perf_counter()
    result = run()
    return time.perf_counter() - start, result


def _on_cluster(run: Callable[..., Any]) -> tuple[float, Any, list[float], float]:
    """The seconds, the result, each worker's peak megabytes, and those that passed between workers."""
    with LocalCluster(n_workers=2, threads_per_worker=1, **ON_LOOPBACK) as cluster, Client(cluster) as client:
        distributed.count_maximal_cliques([(0, 1)], client=client)  # so that the imports are done
        seconds, result = _timed(functools.partial(run, client=client))
        peaks = [peak / 1e6 for peak in client.run(status_bytes, "VmHWM").values()]
        moved = sum(client.run(lambda dask_worker: dask_worker.transfer_outgoing_bytes_total).values())
    return seconds, result, peaks, moved / 1e6


def _projection(graph: cq.Graph, workers: int, plan: str, step: str, **options: Any) -> tuple[float, float]:
    """Times the shards on one thread, and deals them out in order: the seconds, and the longest shard."""
    call = Call(threads=1)
    planning, (bounds, _) = _timed(
        lambda: call.run(plan, graph._csr, shards=_SHARDS_PER_WORKER * workers, **options)
    )
    costs = [
        _timed(functools.partial(call.run, step, graph._csr, shard=shard, **options))[0]
        for shard in itertools.pairwise(bounds.tolist())
    ]
    ends = [0.0] * workers
    for cost in costs:
        heapq.heapreplace(ends, ends[0] + cost)
    return planning + max(ends), max(costs)


def main() -> None:
    cq.config.progress = False
    jobs: list[tuple[str, cq.Graph, dict[str, Any], str, str]] = [
        (
            "count_maximal_cliques",
            cq.Graph(nx.gnp_random_graph(1900, 0.28, seed=0)),
            {},
            "plan_cliques",
            "count_maximal_cliques",
        ),
        (
            "clique_percolation",
            cq.Graph(nx.random_geometric_graph(8000, 0.78, dim=10, seed=0)),
            {"k": 12},
            "plan_percolation",
            "summarise_shard",
        ),
    ]
    for name, graph, options, plan, step in jobs:
        local, expected = _timed(functools.partial(getattr(cq, name), graph, **options, threads=2))
        remote, found, peaks, moved = _on_cluster(
            functools.partial(getattr(distributed, name), graph, **options)
        )
        print(
            f"{name} on {graph}: two threads {local:.1f} s, "
            f"two workers {remote:.1f} s, ratio {remote / local:.2f}"
        )
        print(
            f"  equal: {found == expected}; peak MB {[round(peak) for peak in peaks]}; {moved:.1f} MB moved"
        )
        for workers in _WORKERS:
            seconds, longest = _projection(graph, workers, plan, step, **options)
            print(
                f"  projected on {workers}: {seconds:.2f} s, {local / seconds:.0f} times two threads; "
                f"longest shard {longest:.2f} s",
                flush=True,
            )


if __name__ == "__main__":
    main()
