"""Communities by moving nodes, or cliques, to their best neighbours."""

from collections.abc import Hashable
from typing import Any

from .._base.checks import Progress, check_choice, check_count, check_integer, check_resolution, check_seed
from .._graph.graph import weighted_graph
from .._native.call import Call
from .._results.communities import Communities
from .._results.found import found_by, weight_params
from .partitioning import partition
from .rules import Rules

CBLA_CLIQUES = ("maximal", "all")


def louvain(
    graph: Any,
    *,
    initial: Any = None,
    seed: int | None = 0,
    resolution: float = 1.0,
    objective: str = "modularity",
    signed: bool = False,
    directed: bool | None = None,
    node_weight: Any = None,
    max_community: float | None = None,
    min_community: float | None = None,
    fixed: Any = None,
    weight: Hashable = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> Communities:
    """Finds communities by moving nodes while modularity rises, and then whole communities [1]_.

    Nodes move again on the way back down the levels. A community may be disconnected; `leiden` and
    `detect` rule that out.

    Modularity is ``Q = Σ_c W_c / m - resolution * (K_c / 2m)²``, where m is the total weight, W the weight
    inside a community, and K the sum of its members' weighted degrees.

    Parameters
    ----------
    graph
        Anything that `Graph` takes. An edge of weight zero counts as no edge.
    initial
        Disjoint groups to start from, in any form that `Communities` takes. Nodes that they leave out
        start alone, as do those of a group above `max_community`. Without limits, the result scores no lower.
    seed
        Decides the order in which nodes move. None draws one, and records it in ``params``.
    resolution
        Higher values give smaller communities. Under ``"cpm"`` it is the density that a community must beat,
        so on a graph without weights it belongs below 1.
    objective
        What to maximise: ``"modularity"``, or ``"cpm"`` for the constant Potts model. See `scores.modularity`
        and `scores.cpm` for their formulas.
    signed
        True takes negative weights, which keep their ends apart. A community then need not be connected,
        since modularity rewards nodes with the same enemies for being together.
    directed
        True uses the direction of the edges. None follows a `Graph`, and reads other input as undirected.
    node_weight
        The sizes of nodes, for ``"cpm"`` and the two limits. It is a mapping or Series from node to number, a
        list in node order, or the name of a node attribute.
    max_community
        No community is larger. A node that is heavier stays alone, with a warning.
    min_community
        A smaller community joins the neighbour where that costs least. If `max_community` or `fixed` forbids
        each, single nodes move to fill or empty it. One that stays small gives a warning.
    fixed
        Nodes that stay together, and apart, as they are in `initial`: a collection of them, or a mask.
    weight
        The attribute or column that holds weights. None ignores them.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.

    Returns
    -------
    Communities
        A partition of the nodes. Its ``levels`` are nested partitions, finest first, that end with it.

    Examples
    --------
    >>> import networkx as nx, cliquecd as cq
    >>> result = cq.louvain(nx.ring_of_cliques(40, 4))
    >>> len(result.levels[0]), len(result) < 40
    (40, True)

    References
    ----------
    .. [1] Blondel, Guillaume, Lambiotte and Lefebvre. Fast unfolding of communities in large networks. 2008.
    """
    options = {"initial": None, "seed": check_seed(seed), "resolution": check_resolution(resolution)}
    rules = Rules(objective, directed, node_weight, max_community, min_community, initial, fixed, signed)
    return partition("louvain", Call(threads, progress), graph, weight, rules, options)


def leiden(
    graph: Any,
    *,
    initial: Any = None,
    iterations: int | None = 2,
    seed: int | None = 0,
    resolution: float = 1.0,
    objective: str = "modularity",
    signed: bool = False,
    directed: bool | None = None,
    node_weight: Any = None,
    max_community: float | None = None,
    min_community: float | None = None,
    fixed: Any = None,
    weight: Hashable = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> Communities:
    """Finds connected communities by moving nodes, and then connected parts of communities [1]_.

    Modularity is ``Q = Σ_c W_c / m - resolution * (K_c / 2m)²``, where m is the total weight, W the weight
    inside a community, and K the sum of its members' weighted degrees.

    Parameters
    ----------
    graph
        Anything that `Graph` takes. An edge of weight zero counts as no edge.
    iterations
        Each starts from the result of the last. None goes on until nothing improves; no single node can
        then gain by a move that the limits allow.
    initial
        Disjoint groups to start from, in any form that `Communities` takes. Nodes that they leave out
        start alone, as do those of a group above `max_community`. Without limits, the result scores no lower.
    seed
        Decides the order in which nodes move. None draws one, and records it in ``params``.
    resolution
        Higher values give smaller communities. Under ``"cpm"`` it is the density that a community must beat,
        so on a graph without weights it belongs below 1.
    objective
        What to maximise: ``"modularity"``, or ``"cpm"`` for the constant Potts model. See `scores.modularity`
        and `scores.cpm` for their formulas.
    signed
        True takes negative weights, which keep their ends apart. A community then need not be connected,
        since modularity rewards nodes with the same enemies for being together.
    directed
        True uses the direction of the edges. None follows a `Graph`, and reads other input as undirected.
    node_weight
        The sizes of nodes, for ``"cpm"`` and the two limits. It is a mapping or Series from node to number, a
        list in node order, or the name of a node attribute.
    max_community
        No community is larger. A node that is heavier stays alone, with a warning.
    min_community
        A smaller community joins the neighbour where that costs least. If `max_community` or `fixed` forbids
        each, single nodes move to fill or empty it. One that stays small gives a warning.
    fixed
        Nodes that stay together, and apart, as they are in `initial`: a collection of them, or a mask.
    weight
        The attribute or column that holds weights. None ignores them.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.

    Returns
    -------
    Communities
        A partition of the nodes. Its ``levels`` are the nested parts of the last iteration, finest first,
        and end with it.

    Examples
    --------
    >>> import networkx as nx, cliquecd as cq
    >>> round(cq.leiden(nx.karate_club_graph(), weight=None, iterations=None).modularity, 3)
    0.42

    References
    ----------
    .. [1] Traag, Waltman and van Eck. From Louvain to Leiden: guaranteeing well-connected communities. 2019.
    """
    options = {
        "initial": None,
        "iterations": check_count("iterations", iterations),
        "seed": check_seed(seed),
        "resolution": check_resolution(resolution),
    }
    rules = Rules(objective, directed, node_weight, max_community, min_community, initial, fixed, signed)
    return partition("leiden", Call(threads, progress), graph, weight, rules, options)


def label_propagation(
    graph: Any,
    *,
    seed: int | None = 0,
    weight: Hashable = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> Communities:
    """Finds communities by letting each node take the label with most weight among its neighbours [1]_.

    Nodes take turns, and keep their own label in a tie, so it always ends. Other ties are broken at random.
    Every community is connected.

    Parameters
    ----------
    graph
        Anything that `Graph` takes. Self-loops play no part, and an edge of weight zero counts as no edge.
    seed
        Decides every random choice. None draws one, and records it in ``params``.
    weight
        The attribute or column that holds weights. None ignores them.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.

    Examples
    --------
    >>> import networkx as nx, cliquecd as cq
    >>> [sorted(community) for community in cq.label_propagation(nx.barbell_graph(5, 0))]
    [[0, 1, 2, 3, 4], [5, 6, 7, 8, 9]]

    References
    ----------
    .. [1] Raghavan, Albert and Kumara. Near linear time algorithm to detect community structures in
       large-scale networks. 2007.
    """
    seed = check_seed(seed)
    call = Call(threads, progress)
    graph = weighted_graph(call, graph, weight)
    results = call.run("label_propagation", graph._csr, seed=seed)
    return found_by("label_propagation", graph, results, {"seed": seed, **weight_params(graph, weight)})


def cbla(
    graph: Any,
    k: int = 3,
    *,
    cliques: str = "maximal",
    seed: int | None = 0,
    resolution: float = 1.0,
    weight: Hashable = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> Communities:
    """Finds overlapping communities by the clique-based Louvain algorithm [1]_.

    Cliques, and the nodes in none, become the nodes of a new graph, in which a node in c cliques gives each
    1/c of its edges. `louvain` runs on that, and a community is the union of its cliques.

    Parameters
    ----------
    graph
        Anything that `Graph` takes. An edge of weight zero counts as no edge.
    k
        The size of the cliques, at least 2.
    cliques
        ``"maximal"`` takes the maximal cliques of at least k nodes, and ``"all"`` every clique of k nodes.
    seed
        Decides every random choice. None draws one, and records it in ``params``.
    resolution
        Above 1 favours smaller communities, and below 1 larger ones.
    weight
        The attribute or column that holds weights. None ignores them.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.

    Returns
    -------
    Communities
        Every node is in at least one.

    Raises
    ------
    LimitError
        If the cliques do not fit in memory.

    Examples
    --------
    >>> import networkx as nx, cliquecd as cq
    >>> [sorted(community) for community in cq.cbla(nx.windmill_graph(2, 4))]
    [[0, 1, 2, 3], [0, 4, 5, 6]]

    References
    ----------
    .. [1] Gupta and Singh. CBLA: A Clique Based Louvain Algorithm for Detecting Overlapping Community. 2023.
    """
    options = {
        "k": check_integer("k", k, 2),
        "cliques": check_choice("cliques", cliques, CBLA_CLIQUES),
        "seed": check_seed(seed),
        "resolution": check_resolution(resolution),
    }
    call = Call(threads, progress)
    graph = weighted_graph(call, graph, weight)
    results = call.run("cbla", graph._csr, **options)
    return found_by("cbla", graph, results, {**options, **weight_params(graph, weight)})
