"""The public scores of communities against their graph."""

from collections.abc import Hashable
from typing import Any

from .._base.checks import Progress, check_flag, check_resolution
from .._base.errors import InputError
from .._graph.graph import Graph, graph_and_rows, unweighted_graph, weighted_graph
from .._input.build.node_values import node_weights
from .._native.call import Call
from .communities import grouping_of
from .measures import measure, modularity_of


def modularity(
    graph: Any,
    communities: Any,
    *,
    resolution: float = 1.0,
    signed: bool = False,
    directed: bool | None = None,
    weight: Hashable = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> float:
    """The share of weight inside communities, less the share expected by chance.

    ``Q = 1/2m Σ_c Σ_{i,j in c} (A_ij - resolution * k_i * k_j / 2m) / (O_i * O_j)``, where k is a node's
    strength, 2m the sum of strengths, and O the number of communities that hold the node. On a partition
    this is NetworkX's modularity, self-loops included; where communities overlap it is Shen's form.
    A node in no community counts as one of its own. Q is 0.0 for a graph without any weight.

    With direction, ``Q = 1/m Σ_c Σ_{i,j in c} (A_ij - resolution * out_i * in_j / m) / (O_i * O_j)``, as in
    NetworkX. On a graph made with ``bipartite=True`` that is Barber's modularity.

    Parameters
    ----------
    graph
        Anything that `Graph` takes.
    communities
        Anything that `Communities` takes.
    directed
        True uses the direction of the edges. None follows a `Graph`, and reads other input as undirected.
    resolution
        The factor of the expected share.
    signed
        True takes negative weights. Then ``Q = (w⁺ Q⁺ - w⁻ Q⁻) / (w⁺ + w⁻)``, where w is the total absolute
        weight of one sign, and its Q the modularity of those edges alone [1]_.
    weight
        The attribute or column that holds weights. None ignores them.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.

    Examples
    --------
    >>> import cliquecd as cq
    >>> cq.scores.modularity([(0, 1), (2, 3)], [{0, 1}, {2, 3}])
    0.5
    >>> cq.scores.modularity([(0, 1, 1), (2, 3, 1), (1, 2, -2)], [{0, 1}, {2, 3}], signed=True)
    0.5

    References
    ----------
    .. [1] Gómez, Jensen and Arenas. Analysis of community structure in networks of correlated data. 2009.
    """
    resolution, signed = check_resolution(resolution), check_flag("signed", signed)
    call = Call(threads, progress)
    graph, rows, directed = graph_and_rows(call, graph, weight, directed, signed=signed)
    cover = grouping_of(call, communities, graph).cover
    return modularity_of(call, rows, cover, resolution=resolution, directed=directed, signed=signed)


def codelength(
    graph: Any,
    communities: Any,
    *,
    resolution: float = 1.0,
    directed: bool | None = None,
    weight: Hashable = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> float:
    """The two-level map equation [1]_: the bits that name a step of a random walk. Lower is better.

    ``L = f(Σ_c enter_c) - Σ_c (f(enter_c) + f(exit_c) - f(exit_c + visits_c)) - Σ_v f(visits_v)``, where
    ``f(x) = x log₂ x``, and the terms are the shares of the steps that enter, exit or end in a community c or
    a node v. A self-loop counts once, as in Infomap. A node in no community counts as one of its own.

    Parameters
    ----------
    graph
        Anything that `Graph` takes.
    communities
        Disjoint groups, in any form that `Communities` takes.
    resolution
        The inverse of the Markov time [2]_. It divides the shares that enter and exit.
    directed
        True uses the direction of the edges. The walk then jumps with a chance of 0.15, to a node drawn by
        its outgoing weight, and jumps are not coded [3]_. None follows a `Graph`, and reads other input as
        undirected.
    weight
        The attribute or column that holds weights. None ignores them.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.

    Examples
    --------
    >>> import cliquecd as cq
    >>> [round(cq.scores.codelength([(0, 1), (2, 3)], groups), 9) for groups in ([0, 0, 0, 0], [0, 0, 1, 1])]
    [2.0, 1.0]

    References
    ----------
    .. [1] Rosvall and Bergstrom. Maps of random walks on complex networks reveal community structure. 2008.
    .. [2] Kheirkhahzadeh, Lancichinetti and Rosvall. Efficient community detection of network flows for
       varying Markov times and bipartite networks. 2016.
    .. [3] Lambiotte and Rosvall. Ranking and clustering of nodes in networks with smart teleportation. 2012.
    """
    resolution, call = check_resolution(resolution), Call(threads, progress)
    graph, rows, directed = graph_and_rows(call, graph, weight, directed)
    groups = grouping_of(call, communities, graph)
    if shared := groups.first_shared_node():
        raise InputError(f"codelength needs disjoint communities, but they overlap at {shared[0]!r}")
    return float(call.run("codelength", rows, groups.cover, resolution=resolution, directed=directed)[0][0])


def cpm(
    graph: Any,
    communities: Any,
    *,
    resolution: float,
    node_weight: Any = None,
    signed: bool = False,
    directed: bool | None = None,
    weight: Hashable = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> float:
    """The weight inside communities, less `resolution` for each pair inside: the constant Potts model [1]_.

    ``H = Σ_c W_c - resolution * N_c * (N_c - 1) / 2``, where W is the weight of a community's edges and
    self-loops, and N its size. With direction, a pair is charged in both orders. A node in no community
    counts as one of its own.

    Parameters
    ----------
    graph
        Anything that `Graph` takes.
    communities
        Anything that `Communities` takes.
    resolution
        The density that a community must beat to add to the score.
    node_weight
        The sizes of nodes: a mapping or Series from node to number, a list in node order, or the name of a
        node attribute. By default each is 1.
    signed
        True takes negative weights, which count as they are.
    directed
        True uses the direction of the edges. None follows a `Graph`, and reads other input as undirected.
    weight
        The attribute or column that holds weights. None ignores them.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.

    Examples
    --------
    >>> import cliquecd as cq
    >>> cq.scores.cpm([(0, 1), (1, 2), (2, 3)], [{0, 1, 2}, {3}], resolution=0.5)
    0.5

    References
    ----------
    .. [1] Traag, Van Dooren and Nesterov. Narrow scope for resolution-limit-free community detection. 2011.
    """
    resolution, signed = check_resolution(resolution), check_flag("signed", signed)
    call = Call(threads, progress)
    converted, rows, directed = graph_and_rows(call, graph, weight, directed, signed=signed)
    cover, sizes = (
        grouping_of(call, communities, converted).cover,
        node_weights(node_weight, converted._nodes, converted._built.node_data),
    )
    (score,) = call.run("potts", rows, cover, sizes, resolution=resolution, directed=directed, signed=signed)
    return float(score[0])


def overlapping_modularity(
    graph: Any,
    communities: Any,
    *,
    resolution: float = 1.0,
    directed: bool | None = None,
    weight: Hashable = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> float:
    """Shen's modularity, in which a node shares itself equally among its communities.

    ``Q = 1/2m Σ_c Σ_{i,j in c} (A_ij - resolution * k_i * k_j / 2m) / (O_i * O_j)``, where k is a node's
    strength, 2m the sum of strengths, and O the number of communities that hold the node. `modularity` gives
    the same value.

    Parameters
    ----------
    graph
        Anything that `Graph` takes.
    communities
        Anything that `Communities` takes.
    resolution
        The factor of the share that chance would give.
    directed
        True uses the direction of the edges. None follows a `Graph`, and reads other input as undirected.
    weight
        The attribute or column that holds weights. None ignores them.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.
    """
    return modularity(
        graph,
        communities,
        resolution=resolution,
        directed=directed,
        weight=weight,
        threads=threads,
        progress=progress,
    )


def coverage(graph: Any, communities: Any, *, threads: int | None = None, progress: Progress = None) -> float:
    """The share of edges whose ends have a community in common.

    Weights play no part. A self-loop counts as covered, as in NetworkX. Without edges it is 1.0.

    Parameters
    ----------
    graph
        Anything that `Graph` takes.
    communities
        Anything that `Communities` takes.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.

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

    Parameters
    ----------
    graph
        Anything that `Graph` takes.
    communities
        Anything that `Communities` takes.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.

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

    Parameters
    ----------
    graph
        Anything that `Graph` takes.
    communities
        Anything that `Communities` takes.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.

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

    Parameters
    ----------
    graph
        Anything that `Graph` takes.
    communities
        Anything that `Communities` takes.
    weight
        The attribute or column that holds weights. None ignores them.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.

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

    Parameters
    ----------
    graph
        Anything that `Graph` takes.
    communities
        Anything that `Communities` takes.
    weight
        The attribute or column that holds weights. None ignores them.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.

    Examples
    --------
    >>> import networkx as nx, cliquecd as cq
    >>> round(cq.scores.isolated_expansion(nx.path_graph(4), [{0, 1}, {2, 3}]), 3)
    0.5
    """
    call = Call(threads, progress)
    return _measure(call, "isolation", weighted_graph(call, graph, weight), communities)["isolated_expansion"]


def _measure(call: Call, job: str, graph: Graph, communities: Any) -> dict[str, float]:
    return measure(call, job, graph._csr, grouping_of(call, communities, graph).cover)
