"""The method to reach for first."""

from collections.abc import Hashable
from typing import Any

from .._base.checks import Progress, check_flag, check_integer, check_resolution, check_seed
from .._graph.graph import weighted_graph
from .._native.call import Call
from .._results.communities import Communities
from .._results.found import found_by, weight_params


def detect(
    graph: Any,
    *,
    overlapping: bool = False,
    effort: int = 1,
    seed: int | None = 0,
    resolution: float = 1.0,
    weight: Hashable = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> Communities:
    """Finds communities by the best general recipe, which a later release may improve.

    For a partition it runs Leiden, and moves nodes on the way back down the levels too. Every community
    is connected.

    Parameters
    ----------
    graph
        Anything that `Graph` takes. An edge of weight zero counts as no edge.
    overlapping
        Lets a node be in several communities. The recipe is then a short `oslom` without its hierarchy,
        and `resolution` shapes only the groups that it starts from. Every node is in a community.
    effort
        A whole number that buys quality with time. Each unit above 1 makes fresh runs. For a partition,
        it then searches among the groups of nodes on which they agree, and with one seed a higher effort
        never gives a lower modularity.
    seed, resolution, weight, threads, progress
        As for `louvain`.

    Examples
    --------
    >>> import networkx as nx, cliquecd as cq
    >>> result = cq.detect(nx.karate_club_graph(), weight=None, effort=20)
    >>> len(result), round(result.modularity, 5)
    (4, 0.41979)
    >>> cq.detect(nx.windmill_graph(2, 8), overlapping=True).overlapping_nodes
    frozenset({0})
    """
    options = {
        "overlapping": check_flag("overlapping", overlapping),
        "effort": check_integer("effort", effort, 1),
        "seed": check_seed(seed),
        "resolution": check_resolution(resolution),
    }
    call = Call(threads, progress)
    graph = weighted_graph(call, graph, weight)
    results = call.run("detect", graph._csr, **options)
    return found_by("detect", graph, results, {**options, **weight_params(graph, weight)})
