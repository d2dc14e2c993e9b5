"""The public scores of communities against their graph."""

from collections.abc import Hashable
from typing import Any

from .._base.checks import Progress, check_resolution
from .._graph.graph import Graph, unweighted_graph, weighted_graph
from .._native.call import Call
from .communities import grouping_of
from .measures import measure


def modularity(
    graph: Any,
    communities: Any,
    *,
    resolution: float = 1.0,
    weight: Hashable = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> float:
    """The share of weight inside communities, less the share expected by chance.

    ``Q = 1/2m Σ_c Σ_{i,j in c} (A_ij - resolution * k_i * k_j / 2m) / (O_i * O_j)``, where k is a node's
    strength, 2m the sum of strengths, and O the number of communities that hold the node. On a partition
    this is NetworkX's modularity, self-loops included; where communities overlap it is Shen's form.
    A node in no community counts as one of its own. Q is 0.0 for a graph without any weight.

    Parameters
    ----------
    graph
        Anything that `Graph` takes.
    communities
        Anything that `Communities` takes.
    resolution, weight, threads, progress
        As for `clique_guided`.

    Examples
    --------
    >>> import cliquecd as cq
    >>> cq.scores.modularity([(0, 1), (2, 3)], [{0, 1}, {2, 3}])
    0.5
    """
    resolution = check_resolution(resolution)
    call = Call(threads, progress)
    graph = weighted_graph(call, graph, weight)
    return _measure(call, "modularity", graph, communities, resolution=resolution)["modularity"]


def overlapping_modularity(
    graph: Any,
    communities: Any,
    *,
    resolution: float = 1.0,
    weight: Hashable = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> float:
    """Shen's modularity, in which a node shares itself equally among its communities.

    `modularity` gives the same value, as the two agree on a partition.
    """
    return modularity(
        graph, communities, resolution=resolution, weight=weight, threads=threads, progress=progress
    )


def coverage(graph: Any, communities: Any, *, threads: int | None = None, progress: Progress = None) -> float:
    """The share of edges whose ends have a community in common.

    Weights play no part. A self-loop counts as covered, as in NetworkX. Without edges it is 1.0.

    Examples
    --------
    >>> import networkx as nx, cliquecd as cq
    >>> round(cq.scores.coverage(nx.path_graph(4), [{0, 1}, {2, 3}]), 3)
    0.667
    """
    call = Call(threads, progress)
    return _measure(call, "separation", unweighted_graph(call, graph), communities)["coverage"]


def mirror_coverage(
    graph: Any, communities: Any, *, threads: int | None = None, progress: Progress = None
) -> float:
    """The share of non-adjacent pairs of nodes that have no community in common.

    Weights and self-loops play no part. Without such pairs it is 1.0.

    Examples
    --------
    >>> import networkx as nx, cliquecd as cq
    >>> round(cq.scores.mirror_coverage(nx.path_graph(4), [{0, 1}, {2, 3}]), 3)
    1.0
    """
    call = Call(threads, progress)
    return _measure(call, "separation", unweighted_graph(call, graph), communities)["mirror_coverage"]


def performance(
    graph: Any, communities: Any, *, threads: int | None = None, progress: Progress = None
) -> float:
    """The share of pairs of nodes that are adjacent and have a community in common, or neither.

    Weights and self-loops play no part. Without any pair it is 1.0.

    Examples
    --------
    >>> import networkx as nx, cliquecd as cq
    >>> round(cq.scores.performance(nx.path_graph(4), [{0, 1}, {2, 3}]), 3)
    0.833
    """
    call = Call(threads, progress)
    return _measure(call, "separation", unweighted_graph(call, graph), communities)["performance"]


def isolated_conductance(
    graph: Any,
    communities: Any,
    *,
    weight: Hashable = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> float:
    """The mean over communities of cut / min(volume, the rest's volume). Lower is better.

    The cut is the weight that leaves a community, and a volume a sum of strengths. A community without
    a cut scores 0. Unassigned nodes belong to the rest.

    Examples
    --------
    >>> import networkx as nx, cliquecd as cq
    >>> round(cq.scores.isolated_conductance(nx.path_graph(4), [{0, 1}, {2, 3}]), 3)
    0.333
    """
    call = Call(threads, progress)
    return _measure(call, "isolation", weighted_graph(call, graph, weight), communities)[
        "isolated_conductance"
    ]


def isolated_expansion(
    graph: Any,
    communities: Any,
    *,
    weight: Hashable = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> float:
    """The mean over communities of cut / min(size, the rest's size). Lower is better.

    The cut is the weight that leaves a community. A community without one scores 0. Unassigned nodes
    belong to the rest.

    Examples
    --------
    >>> import networkx as nx, cliquecd as cq
    >>> round(cq.scores.isolated_expansion(nx.path_graph(4), [{0, 1}, {2, 3}]), 3)
    0.5
    """
    call = Call(threads, progress)
    return _measure(call, "isolation", weighted_graph(call, graph, weight), communities)["isolated_expansion"]


def _measure(call: Call, job: str, graph: Graph, communities: Any, **options: object) -> dict[str, float]:
    return measure(call, job, graph._csr, grouping_of(call, communities, graph).cover, **options)
