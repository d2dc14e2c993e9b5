"""Warns where a result misses what was asked for, and names the remedy.

Each message starts with a heading and a colon, by which a study that makes many runs tells it only once.
"""

import math
import sys

import numpy as np

from .._base.arrays import Array, Floats, row_numbers
from .._base.errors import GuessWarning, warn
from .._base.objectives import objective_in
from .._native.call import Call
from .._results.communities import Communities
from .resolution_range import ResolutionRange

NO_EDGE_PAYS = "no edge outweighs the resolution"
_LARGEST_COMPONENT = "Graph(graph).subgraph(clique_percolation(graph, 2)[0])"


def _tell(result: Communities, message: str) -> None:
    """The result keeps the warning as a note, for whoever gets it later."""
    result._notes = (*result._notes, f"{message}.")
    warn(message, GuessWarning)


def check_resolution_joins(result: Communities, sizes: Floats | None = None) -> None:
    """A least size joins nodes whatever the resolution, and so can hide this."""
    graph, params = result._require_graph("a method"), result._params
    objective = objective_in(params)
    if len(result) < graph.n_nodes and not (objective.charges_by_size and "min_community" in params):
        return
    if not objective.has_charges:
        if graph.n_edges and (graph._csr.weights is None or graph._csr.weights.any()):
            _tell(
                result,
                f"{NO_EDGE_PAYS}: at {params['resolution']:g}, every node is alone; try a lower resolution",
            )
        return
    usable = ResolutionRange(graph, objective, sizes, directed=params.get("directed", False))
    if not len(usable.break_even) or params["resolution"] < usable.highest * (1 - 1e-9):
        return
    lowest = min(usable.highest / 10, usable.lowest)
    middle = math.sqrt(lowest) * math.sqrt(usable.highest)
    _tell(
        result,
        f"{NO_EDGE_PAYS}: at {params['resolution']:g}, every node is best off alone. "
        "The usable range is from "
        f"about {lowest:.2g} to under {usable.highest:.3g}; try resolution={middle:.2g}, "
        "or see resolution_scan",
    )


def check_size_limits(result: Communities, sizes: Floats | None) -> None:
    least, most = (result._params.get(name) for name in ("min_community", "max_community"))
    if least is None and most is None:
        return
    offsets, members = result._cover
    found = np.diff(offsets) if sizes is None else np.bincount(row_numbers(offsets), sizes[members])
    # The kernel adds the same sizes in another order.
    rounding = 0 if sizes is None else 1e-9
    if least is not None and len(small := found[found < least * (1 - rounding)]):
        _tell(
            result,
            f"min_community={least:g} is not met: {len(small):,} of {len(found):,} communities are smaller, "
            "down "
            f"to {small.min():g}. {_why_small(result, found < least * (1 - rounding), least)}",
        )
    if most is not None and len(large := found[found > most * (1 + rounding)]):
        _tell(
            result,
            f"max_community={most:g} is not met: "
            f"{len(large):,} of {len(found):,} communities are single nodes "
            f"whose node_weight is larger, up to {large.max():g}; raise max_community above that",
        )
    elif (
        most is not None and sizes is not None and len(found) == len(sizes) and "fixed" not in result._params
    ):
        sources, targets, _ = result._require_graph("a method")._csr.edges()
        pairs = (sizes[sources] + sizes[targets])[sources != targets]
        if len(pairs) and pairs.min() > most * (1 + rounding):
            _tell(
                result,
                f"every node is alone: no two neighbours fit in max_community={most:g}, which adds up "
                f"node_weight; raise max_community to {pairs.min():g} or more",
            )


def _why_small(result: Communities, is_small: Array, least: float) -> str:
    cut_edges = Call().run("summarize", result._require_graph("a method")._csr, result._cover)[1]
    bounds = [name for name in ("max_community", "fixed") if name in result._params]
    if bounds and cut_edges[is_small].any():
        loosen = ", or raise max_community" if "max_community" in bounds else ", or fix fewer nodes"
        return f"No way to enlarge them was found under {' and '.join(bounds)}; lower min_community{loosen}"
    if "node_weight" in result._params:
        return "They are whole components of the graph; leave those out, or lower min_community"
    return (
        "They are whole components of the graph; leave those out with Graph(graph).subgraph(node for part in "
        f"clique_percolation(graph, 2) if len(part) >= {least:g} for node in part), or lower min_community"
    )


def check_count_is_not_used_up(call: Call, result: Communities) -> None:
    """Merging reaches a count of communities, but every component takes at least one of them if it can."""
    graph, count = result._require_graph("a method"), result._params["n_communities"]
    if count == 1:
        return
    # The communities of cliques of two are the components that have an edge.
    sizes = np.diff(call.run("clique_percolation", graph._csr, k=2, min_weight=sys.float_info.min)[0])
    n_isolated = graph.n_nodes - int(sizes.sum())
    n_components, mean_size = len(sizes) + n_isolated, graph.n_nodes / count
    n_tiny = int(np.count_nonzero(sizes < mean_size / 10)) + (n_isolated if mean_size >= 2 else 0)
    if n_components > count:
        finding = (
            f"the graph has {n_components:,} components, so some communities join nodes that no path does"
        )
    elif n_tiny:
        finding = f"isolated nodes and other tiny components take {n_tiny:,} of the communities"
    elif n_components == count and len(sizes) and 10 * (1 if n_isolated else sizes[-1]) < sizes[0]:
        finding = "each community is a whole component, however large or small"
    else:
        return
    _tell(
        result,
        f"components used up n_communities={count}: {finding}; to divide the largest component alone, pass "
        f"{_LARGEST_COMPONENT}",
    )
