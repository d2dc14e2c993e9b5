"""The modularity that chance alone gives, to set beside that of a result."""

from typing import Any

from .._base.arrays import Cover
from .._base.objectives import MODULARITY, objective_in
from .._graph.graph import Graph
from .._graph.rewiring import as_a_method_sees_it, rewired
from .._native.call import Call
from .measures import modularity_of

_MAXIMISERS = ("detect", "detect_hierarchy", "leiden", "louvain", "clique_guided", "greedy_modularity")
_LIMITS = ("n_communities", "min_community", "max_community", "fixed")
# A view must appear at once, so it leaves the chance out for a graph with more edges.
MOST_EDGES_IN_A_VIEW = 200_000


def maximises_modularity(method: str | None, params: dict[str, Any]) -> bool:
    return (
        (params.get("method") if method == "consensus" else method) in _MAXIMISERS
        and objective_in(params) is MODULARITY
        and not params.get("overlapping")
    )


def chance_modularity(graph: Graph, params: dict[str, Any]) -> float:
    """What `detect` reaches on a rewired copy, both with their default seed."""
    call, directed = Call(), params.get("directed", False)
    copy = rewired(call, as_a_method_sees_it(call, graph, uses_direction=directed), 0)
    rows = copy._rows if directed else copy._csr
    options = {
        "resolution": params.get("resolution", 1),
        "directed": directed,
        "signed": params.get("signed", False),
    }
    found = call.run("partition", rows, None, None, 0, None, method="detect", **options)
    return modularity_of(call, rows, Cover(*found[:2]), **options)


def caveat(graph: Graph, params: dict[str, Any]) -> str:
    """Why the comparison may be unfair, as the end of its sentence."""
    if any(params.get(name) is not None for name in _LIMITS):
        return " and no limits on the communities"
    arcs = graph._built.arcs
    if (
        params.get("directed")
        and arcs is not None
        and arcs.size > 1.05 * (graph.n_edges + graph.n_self_loops)
    ):
        return "; pairs of opposite arcs alone can cause a gap"
    return ""
