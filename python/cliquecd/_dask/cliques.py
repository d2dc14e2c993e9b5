"""Maximal cliques, in shards of their roots."""

import itertools
from typing import Any

import dask
import numpy as np

from .._base.arrays import Csr, row_numbers
from .._base.checks import Progress
from .._base.errors import LimitError
from .._graph.graph import Graph, unweighted_graph
from .._methods.cliques import check_sizes
from .._native.call import Call
from .._native.config import config
from .cluster import compute, connected, current, shard_count, shared, task

# The planner's nanoseconds for about a quarter of a million cliques.
_COST_OF_A_PARTITION = 2.5e7
_BYTES_PER_ROW = 64


def _shards(call: Call, csr: Csr, sizes: dict[str, Any], **planning: float) -> list[dict[str, Any]]:
    bounds, _ = call.run("plan_cliques", csr, **sizes, **planning)
    return [sizes | {"shard": shard} for shard in itertools.pairwise(bounds.tolist())]


def _count(call: Call, graph: Csr | Graph, options: dict[str, Any]) -> int:
    csr = graph._csr if isinstance(graph, Graph) else graph
    return int(call.run("count_maximal_cliques", csr, **options)[0][0])


def count_maximal_cliques(
    graph: Any,
    *,
    min_size: int = 1,
    client: Any = None,
    threads: int | None = None,
    progress: Progress = None,
) -> int:
    """As `cliquecd.count_maximal_cliques`, on a cluster."""
    sizes, call = check_sizes(min_size, None), Call(threads, progress)
    csr = unweighted_graph(call, graph)._csr
    with connected(client, call) as client:
        held = shared(csr)
        shards = _shards(call, csr, sizes, shards=shard_count(client, call))
        return sum(compute(client, call, [task(_count, held, options) for options in shards]))


def _starts(_: Call, counts: list[int]) -> list[int]:
    return [0, *itertools.accumulate(counts)]


def _frame(graph: Graph, cliques: Any, members: Any) -> Any:
    import pandas as pd

    index = graph._nodes.index
    return pd.DataFrame({"clique": cliques, "node": pd.Series(index.take(members), dtype=index.dtype)})


def _partition(call: Call, graph: Graph, options: dict[str, Any], starts: list[int], number: int) -> Any:
    cliques, members, first, rows = [np.zeros(0, np.int64)], [np.zeros(0, np.int32)], starts[number], 0
    most_rows = config.memory_limit // _BYTES_PER_ROW
    for offsets, batch in filter(None, call.stream("maximal_cliques", graph._csr, **options)):
        if (rows := rows + len(batch)) > most_rows:
            count = starts[number + 1] - starts[number]
            raise LimitError(
                f"a partition of {count} cliques exceeds a worker's memory; raise that, or min_size"
            )
        cliques.append(row_numbers(offsets).astype(np.int64) + first)
        members.append(batch)
        first += len(offsets) - 1
    return _frame(graph, np.concatenate(cliques), np.concatenate(members))


def maximal_cliques(
    graph: Any,
    *,
    min_size: int = 1,
    max_size: int | None = None,
    client: Any = None,
    threads: int | None = None,
    progress: Progress = None,
) -> Any:
    """Returns a lazy Dask frame with the columns ``clique`` and ``node``.

    Cliques are numbered from 0 in the order of `cliquecd.maximal_cliques`, and none spans two partitions.
    Nothing is listed until the frame is computed or written, by Dask's current scheduler. Without a client,
    that is this machine's threads, and no cluster is started.
    """
    import dask.dataframe as dd

    sizes, call = check_sizes(min_size, max_size), Call(threads, progress)
    graph = unweighted_graph(call, graph)
    count = shard_count(current(client), call)
    held, shards = (
        shared(graph),
        _shards(call, graph._csr, sizes, shards=count, most_cost=_COST_OF_A_PARTITION),
    )
    # Counting first, which is far quicker than listing, gives each partition its first number.
    starts = task(_starts, [task(_count, held, options) for options in shards])
    parts = [task(_partition, held, options, starts, number) for number, options in enumerate(shards)]
    nothing = np.zeros(0, np.int64)
    with dask.config.set({"dataframe.convert-string": False}):  # which would turn any nodes into text
        return dd.from_delayed(parts, _frame(graph, nothing, nothing), verify_meta=False)
