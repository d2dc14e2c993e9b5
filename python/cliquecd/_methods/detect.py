"""The method to reach for first."""

from collections.abc import Hashable
from typing import Any, Literal

from .._base.checks import Progress, check_flag, check_integer, check_resolution, check_seed
from .._base.errors import InputError
from .._graph.graph import graph_and_rows, weighted_graph
from .._native.call import Call
from .._results.communities import Communities
from .._results.found import covers_in, found_by, weight_params
from .partitioning import partition
from .rules import Rules
from .shortfalls import check_resolution_joins
from .sizing import AUTO, detect_count, is_auto, settle_auto


def detect(
    graph: Any,
    *,
    overlapping: bool = False,
    effort: int = 1,
    initial: Any = None,
    seed: int | None = 0,
    resolution: float | Literal["auto"] = 1.0,
    n_communities: int | None = None,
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
    """Finds communities by the best general recipe, which a later release may improve.

    For a partition it runs Leiden, and moves nodes on the way back down the levels too. Every community
    is connected, unless `signed` is set.

    Modularity is ``Q = Σ_c W_c / m - resolution * (K_c / 2m)²``, where m is the total weight, W the weight
    inside a community, and K the sum of its members' weighted degrees.

    Parameters
    ----------
    graph
        Anything that `Graph` takes. An edge of weight zero counts as no edge.
    overlapping
        Lets a node be in several communities, and puts every node in one. Regions that are made of small
        cliques, as among co-authors, get tight groups from percolation and broader ones around them. Other
        regions get a short `oslom`, to which `effort` applies. `resolution` shapes only the groups that these
        start from. The options for partitions, such as `initial` and the limits, are errors.
    effort
        A whole number that buys quality with time. Each unit above 1 makes fresh runs. For a partition,
        it then searches among the groups of nodes on which they agree, and with one seed a higher effort
        never scores lower, unless `min_community` joins communities afterwards.
    initial
        Disjoint groups to start from, in any form that `Communities` takes. Nodes that they leave out
        start alone, as do those of a group above `max_community`. Without limits, the result scores no lower.
    seed
        Decides the order in which nodes move. None draws one, and records it in ``params``.
    resolution
        Higher values give smaller communities, and ``"auto"`` chooses one. Under ``"cpm"`` it is the density
        that a community must beat, so on a graph without weights it belongs below 1. ``"auto"`` makes its own
        runs, without `initial` and the limits. ``params`` then holds the number, and ``notes`` the reason.
    n_communities
        Finds exactly so many connected communities, and sets the resolution itself. A component with under a
        tenth of the nodes that a community would have on average stays unassigned. It cannot be combined with
        `overlapping`, `initial` or the limits.
    objective
        What to optimise: ``"modularity"``, ``"cpm"`` for the constant Potts model, or ``"map"`` for the map
        equation. See `scores.modularity`, `scores.cpm` and `scores.codelength` for their formulas. ``"map"``
        takes `effort`, `initial` and `min_community`, and its resolution is the inverse of the Markov time.
    signed
        True takes negative weights, which keep their ends apart. A community then need not be connected,
        since modularity rewards nodes with the same enemies for being together. Neither this nor ``"map"``
        can be combined with ``"auto"`` or `n_communities`.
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

    Examples
    --------
    >>> import networkx as nx, cliquecd as cq
    >>> result = cq.detect(nx.karate_club_graph(), weight=None, effort=20)
    >>> len(result), round(result.modularity, 5)
    (4, 0.41979)
    >>> ring = nx.ring_of_cliques(100, 5)
    >>> len(cq.detect(ring, resolution="auto")), len(cq.detect(ring, n_communities=4))
    (100, 4)
    >>> cq.detect(nx.windmill_graph(2, 8), overlapping=True).overlapping_nodes
    frozenset({0})
    """
    options: dict[str, Any] = {
        "overlapping": check_flag("overlapping", overlapping),
        "effort": check_integer("effort", effort, 1),
        "seed": check_seed(seed),
        "resolution": AUTO if is_auto(resolution) else check_resolution(resolution, or_auto=True),
    }
    call, rules = (
        Call(threads, progress),
        Rules(objective, directed, node_weight, max_community, min_community, initial, fixed, signed),
    )
    if n_communities is not None:
        options["n_communities"] = check_integer("n_communities", n_communities, 1)
        return detect_count(call, graph, weight, rules, options)
    if not overlapping:
        return partition("detect", call, graph, weight, rules, options)
    if used := rules.in_use():
        raise InputError(
            f"{next(iter(used))} is for partitions, and cannot be combined with overlapping=True"
        )
    graph = weighted_graph(call, graph, weight)
    options, notes = settle_auto(call, graph._csr, rules, None, options)
    results = call.run("detect", graph._csr, **options)
    result = found_by("detect", graph, results, {**options, **weight_params(graph, weight)})
    result._notes = notes
    return result


def detect_hierarchy(
    graph: Any,
    *,
    max_community: int = 10,
    seed: int | None = 0,
    resolution: float = 1.0,
    objective: str = "modularity",
    directed: bool | None = None,
    weight: Hashable = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> Communities:
    """Finds communities, and communities within those, from the top down.

    It runs `detect`, and then again on the subgraph of each community above `max_community`, until that fits
    or will not split. One that would fall into single nodes stays whole.

    Parameters
    ----------
    graph
        Anything that `Graph` takes.
    max_community
        A community of more nodes is split again. A clique, for one, may stay larger.
    seed
        Decides the order in which nodes move. None draws one, and records it in ``params``.
    resolution
        Higher values give smaller communities. Under ``"cpm"`` it is that of the top level, and doubles for
        each community until that splits.
    objective
        What to maximise: ``"modularity"``, or ``"cpm"`` for the constant Potts model.
    directed
        True uses the direction of the edges. None follows a `Graph`, and reads other input as undirected.
    weight
        The attribute or column that holds weights. None ignores them.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.

    Returns
    -------
    Communities
        The top level. Its ``levels`` are nested partitions of all nodes, finest first, that end with it.

    Examples
    --------
    >>> import networkx as nx, cliquecd as cq
    >>> result = cq.detect_hierarchy(nx.ring_of_cliques(100, 4), max_community=4)
    >>> len(result.levels[0]), len(result) < 100
    (100, True)
    """
    options = {
        "max_community": check_integer("max_community", max_community, 1),
        "seed": check_seed(seed),
        "resolution": check_resolution(resolution),
    }
    call, rules = Call(threads, progress), Rules(objective)
    rules.check_together("detect_hierarchy")
    graph, rows, rules.directed = graph_and_rows(call, graph, weight, directed)
    results = call.run("detect_hierarchy", rows, **rules.objective_options(), **options)
    params = {**options, **rules.in_use(), **weight_params(graph, weight)}
    result = found_by("detect_hierarchy", graph, results, params, finer=covers_in(results)[:0:-1])
    check_resolution_joins(result)
    return result
