"""Communities by clique percolation."""

from collections.abc import Hashable, Iterable
from typing import Any

from .._base.checks import Progress, check_choice, check_finite, check_integer
from .._base.errors import InputError
from .._base.values import is_collection
from .._graph.graph import Graph, convert_graph, unweighted_graph
from .._graph.thresholds import as_rounded, thresholded_graph
from .._input.edges import is_default
from .._native.call import Call
from .._results.communities import Communities
from .._results.found import found_by, weight_params

ASSIGNMENTS = ("eigenvector", "propagation")


def clique_percolation(
    graph: Any,
    k: int,
    *,
    min_weight: float | None = None,
    assign: str | None = None,
    weight: Hashable = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> Communities:
    """Finds the k-clique communities, exactly [1]_.

    Two cliques of k nodes are adjacent if they share k - 1, and a community is the union of a connected
    set of them. Communities may overlap, and a node in no k-clique is unassigned.

    Parameters
    ----------
    graph
        Anything that `Graph` takes.
    k
        The size of the cliques. The least is 2, which gives the components that have an edge. Above the
        size of the largest clique there are no communities.
    min_weight
        Drops the lighter edges first. Without it, weights play no part.
    assign
        Places the unassigned nodes. With ``"eigenvector"`` (PercoMCV), a node joins each community in
        which it has a neighbour whose eigenvector centrality there is within 1% of the highest. With
        ``"propagation"``, nodes join the community of most of their neighbours, in rounds, until only
        those with no path to a community are left.
    weight
        The attribute or column that `min_weight` applies to.
    threads, progress
        As for `clique_guided`.

    Raises
    ------
    LimitError
        If the graph has too many cliques for `config.memory_limit`.

    Examples
    --------
    >>> import networkx as nx, cliquecd as cq
    >>> result = cq.clique_percolation(nx.karate_club_graph(), 4)
    >>> [sorted(community) for community in result], sorted(result.overlapping_nodes)
    ([[0, 1, 2, 3, 7, 13], [8, 30, 32, 33], [23, 29, 32, 33]], [32, 33])

    References
    ----------
    .. [1] Palla, Derényi, Farkas and Vicsek. Uncovering the overlapping community structure of complex
       networks in nature and society. 2005.
    """
    call = Call(threads, progress)
    graph, options = prepare_percolation(call, graph, k, min_weight, assign, weight)
    results = call.run("clique_percolation", graph._csr, **as_rounded(graph, options))
    return found_by("clique_percolation", graph, results, options | weight_params(graph, weight))


def prepare_percolation(
    call: Call, graph: Any, k: int, min_weight: float | None, assign: str | None, weight: Hashable
) -> tuple[Graph, dict[str, Any]]:
    options = {
        "k": check_integer("k", k, 2),
        "min_weight": None if min_weight is None else check_finite("min_weight", min_weight),
        "assign": None if assign is None else check_choice("assign", assign, ASSIGNMENTS),
    }
    if min_weight is not None:
        return thresholded_graph(call, graph, weight, min_weight), options
    # A misspelt weight is an error even when it is not used.
    graph = graph if is_default(weight) else convert_graph(call, graph, weight)
    return unweighted_graph(call, graph), options


def clique_percolation_levels(
    graph: Any, ks: Iterable[int] | None = None, *, threads: int | None = None, progress: Progress = None
) -> dict[int, Communities]:
    """Runs `clique_percolation` for several k, and finds the cliques only once.

    Parameters
    ----------
    graph
        Anything that `Graph` takes. Weights play no part.
    ks
        By default, every k from 3 to the size of the largest clique.
    threads, progress
        As for `clique_guided`.

    Returns
    -------
    dict
        From each k, rising, to its communities.

    Examples
    --------
    >>> import networkx as nx, cliquecd as cq
    >>> {k: len(level) for k, level in cq.clique_percolation_levels(nx.karate_club_graph()).items()}
    {3: 3, 4: 3, 5: 1}
    """
    if ks is not None:
        if not is_collection(ks):
            raise InputError(f"ks must be an iterable of whole numbers, or None, not {ks!r}")
        ks = [check_integer("k", k, 2) for k in ks]
    call = Call(threads, progress)
    graph = unweighted_graph(call, graph)
    found, *covers = call.run("clique_percolation_levels", graph._csr, ks=ks)
    params = {"min_weight": None, "assign": None, **weight_params(graph, None)}
    return {
        k: found_by("clique_percolation", graph, covers[2 * i :], {"k": k, **params})
        for i, k in enumerate(found.tolist())
    }
