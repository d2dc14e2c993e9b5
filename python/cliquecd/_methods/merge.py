"""Communities by greedy merging."""

from collections.abc import Hashable
from typing import Any

from .._base.checks import Progress, check_choice, check_count, check_flag, check_resolution
from .._graph.graph import weighted_graph
from .._native.call import Call
from .._results.communities import Communities
from .._results.found import found_by, weight_params
from .cliques import DISJOINT_METHODS
from .shortfalls import check_count_is_not_used_up, check_resolution_joins
from .starts import disjoint_cover_of

MERGE_RULES = ("cnm", "dda", "dda-m1", "dda-m2", "ly", "he", "he-prime", "hn")


def clique_guided(
    graph: Any,
    *,
    cliques: Any = "mach",
    merge: str = "cnm",
    n_communities: int | None = None,
    refine: bool = False,
    resolution: float = 1.0,
    weight: Hashable = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> Communities:
    """Finds communities by cutting the graph into cliques, and merging those greedily [1]_.

    Parameters
    ----------
    graph
        Anything that `Graph` takes. An edge of weight zero counts as no edge.
    cliques
        Which cliques to start from. ``"mach"`` serves first the nodes that seem to lie in the largest
        cliques. ``"bkd"`` and ``"tomd"`` take the first maximal clique of a search, without and with pivots.
        ``"exact"`` takes a maximum clique each time, which can be slow on dense graphs. It may also be your
        own disjoint groups, in any form that `Communities` takes; nodes that they leave out start alone.
    merge
        The rule that picks the next pair. ``"cnm"`` takes the largest gain in modularity. ``"dda"``,
        ``"dda-m1"``, ``"dda-m2"``, ``"ly"``, ``"he"``, ``"he-prime"`` and ``"hn"`` scale the gain to keep
        sizes even; `greedy_modularity` lists their formulas.
    n_communities
        The number of communities to return, at most the number of cliques. Merging stops early, or goes on by
        the merges that lose the least modularity.
    refine
        Finishes with `leiden`, started from these communities, which never lowers modularity.
    resolution
        Above 1 favours smaller communities, and below 1 larger ones.
    weight
        The attribute or column that holds weights. None ignores them.
    threads
        The number of threads; by default `config.threads`. It never changes the result.
    progress
        None shows a bar once the call has run for a second in a terminal or notebook, True does so
        anywhere, and False never. A callable is given ``(stage, done, total)`` as the work goes on.

    Returns
    -------
    Communities
        A partition of the nodes.

    Examples
    --------
    >>> import networkx as nx, cliquecd as cq
    >>> result = cq.clique_guided(nx.karate_club_graph(), weight=None)
    >>> len(result), round(result.modularity, 3)
    (4, 0.417)

    References
    ----------
    .. [1] Palsetia, Patwary, Hendrix, Agrawal and Choudhary. Clique Guided Community Detection. 2014.
    """
    options = _merge_options(merge, n_communities, refine, resolution)
    if isinstance(cliques, str):
        check_choice("cliques", cliques, DISJOINT_METHODS)
    call = Call(threads, progress)
    graph = weighted_graph(call, graph, weight)
    if isinstance(cliques, str):
        results = call.run("clique_guided", graph._csr, cliques=cliques, **options)
    else:
        groups, cliques = disjoint_cover_of(call, "cliques", cliques, graph), "given"
        results = call.run("greedy_modularity", graph._csr, groups, **options)
    params = {"cliques": cliques, **options, **weight_params(graph, weight)}
    return _checked(call, found_by("clique_guided", graph, results, params))


def greedy_modularity(
    graph: Any,
    *,
    merge: str = "cnm",
    n_communities: int | None = None,
    refine: bool = False,
    resolution: float = 1.0,
    weight: Hashable = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> Communities:
    """Finds communities by merging from single nodes, for as long as modularity rises [1]_.

    Merging two communities with strengths k, joined by the weight w, in a graph of total weight m,
    gains ``w/m - resolution * k_i * k_j / 2m²``. The search is exact. Of pairs that tie, the one
    joined by the earliest edge in node order merges first.

    Parameters
    ----------
    graph
        Anything that `Graph` takes. An edge of weight zero counts as no edge.
    merge
        What the next pair has the most of. A nominee is a community's best pair by gain, and n counts
        a community's neighbouring communities.

        - ``"cnm"``: gain
        - ``"dda"``, ``"dda-m1"``, ``"dda-m2"``: gain / min(k_i, k_j); the three agree under an exact search
        - ``"ly"``: gain / max(n_i, n_j), among nominees
        - ``"he"``: gain * min(n_i/n_j, n_j/n_i)
        - ``"he-prime"``: the same, among nominees
        - ``"hn"``: as ``"he"``, with counts of members for n
    n_communities
        The number of communities to return. Merging stops early, or goes on by the merges that lose
        the least modularity. Communities stay connected unless the graph has more components than this.
        That gives a warning, as do tiny components that each take a community.
    refine
        Finishes with `leiden`, started from the merged communities, which never lowers modularity.
        With `n_communities` it keeps that number.
    resolution
        Above 1 favours smaller communities, and below 1 larger ones.
    weight
        The attribute or column that holds weights. The default is used where it exists, and None
        ignores weights.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.

    Returns
    -------
    Communities
        A partition of the nodes.

    Examples
    --------
    >>> import networkx as nx, cliquecd as cq
    >>> round(cq.greedy_modularity(nx.karate_club_graph(), weight=None).modularity, 6)
    0.380671

    References
    ----------
    .. [1] Clauset, Newman and Moore. Finding community structure in very large networks. 2004.
    """
    options = _merge_options(merge, n_communities, refine, resolution)
    call = Call(threads, progress)
    graph = weighted_graph(call, graph, weight)
    results = call.run("greedy_modularity", graph._csr, None, **options)
    params = {**options, **weight_params(graph, weight)}
    return _checked(call, found_by("greedy_modularity", graph, results, params))


def _checked(call: Call, result: Communities) -> Communities:
    if result._params["n_communities"] is None:
        check_resolution_joins(result)
    else:
        check_count_is_not_used_up(call, result)
    return result


def _merge_options(merge: str, n_communities: int | None, refine: bool, resolution: float) -> dict[str, Any]:
    return {
        "merge": check_choice("merge", merge, MERGE_RULES),
        "n_communities": check_count("n_communities", n_communities),
        "resolution": check_resolution(resolution),
        "refine": check_flag("refine", refine),
    }
