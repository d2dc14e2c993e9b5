"""Turns what a method's job returned into its result."""

from collections.abc import Hashable, Sequence
from typing import Any

from .._base.arrays import Array, Cover
from .._graph.graph import Graph
from .communities import Communities, wrap_communities
from .grouping import Grouping


def found_by(
    method: str,
    graph: Graph,
    results: list[Array],
    params: dict[str, Any],
    *,
    finer: Sequence[Cover] = (),
    coarser: Sequence[Cover] = (),
) -> Communities:
    """Wraps the cover that a method's job returned, and any other levels of its hierarchy."""
    result = wrap_communities(graph, Grouping(graph._nodes, Cover(*results[:2])), method, params)
    result._finer, result._coarser = tuple(finer), tuple(coarser)
    return result


def covers_in(results: list[Array]) -> list[Cover]:
    return [Cover(*pair) for pair in zip(results[::2], results[1::2], strict=True)]


def weight_params(graph: Graph, weight: Hashable) -> dict[str, Any]:
    """Says which weights a method used. A multigraph's counts of edges are weights without a name."""
    return {"weight": None if weight is None else graph._built.weight_name, "weighted": graph.is_weighted}
