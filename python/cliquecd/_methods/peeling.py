"""Cores, trusses, and the clusterings that are built on them."""

from collections.abc import Hashable
from typing import TYPE_CHECKING, Any

import numpy as np

from .._base.checks import Progress, check_flag, check_integer, check_resolution
from .._base.errors import GuessWarning, InputError, warn
from .._graph.exports import to_frame
from .._graph.graph import unweighted_graph, weighted_graph
from .._native.call import Call
from .._results.communities import Communities
from .._results.found import found_by, weight_params

if TYPE_CHECKING:
    import pandas as pd


def core_numbers(graph: Any, *, threads: int | None = None, progress: Progress = None) -> "pd.Series[Any]":
    """For each node, the largest k for which it is in a subgraph whose nodes all have k neighbours.

    Weights and self-loops play no part.

    Parameters
    ----------
    graph
        Anything that `Graph` takes.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.

    Examples
    --------
    >>> import networkx as nx, cliquecd as cq
    >>> cq.core_numbers(nx.lollipop_graph(3, 1)).to_dict()
    {0: 2, 1: 2, 2: 2, 3: 1}
    """
    import pandas as pd

    call = Call(threads, progress)
    graph = unweighted_graph(call, graph)
    (numbers,) = call.run("core_numbers", graph._csr)
    return pd.Series(numbers.astype(np.int64), index=graph._nodes.index.copy(), name="core")


def truss_numbers(graph: Any, *, threads: int | None = None, progress: Progress = None) -> "pd.DataFrame":
    """For each edge, the largest k for which it is in a subgraph whose edges all lie in k - 2 triangles.

    A triangle is a 3-truss, as in NetworkX. Weights play no part, and self-loops have no row.

    Parameters
    ----------
    graph
        Anything that `Graph` takes.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.

    Examples
    --------
    >>> import networkx as nx, cliquecd as cq
    >>> cq.truss_numbers(nx.lollipop_graph(3, 1))
       source  target  truss
    0       0       1      3
    1       0       2      3
    2       1       2      3
    3       2       3      2
    """
    call = Call(threads, progress)
    graph = unweighted_graph(call, graph)
    (numbers,) = call.run("truss_numbers", graph._csr)
    frame: pd.DataFrame = (
        to_frame(graph._built._replace(arcs=None)).iloc[: len(numbers)].assign(truss=numbers.astype(np.int64))
    )
    return frame


def k_communities(
    graph: Any, k: int, *, threads: int | None = None, progress: Progress = None
) -> Communities:
    """Finds the largest connected subgraphs in which the ends of every edge have k common neighbours.

    They are the components of the (k + 2)-truss, so they are disjoint, and other nodes are unassigned.

    Parameters
    ----------
    graph
        Anything that `Graph` takes. Weights and self-loops play no part.
    k
        The number of neighbours that the ends of an edge must share.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.

    Examples
    --------
    >>> import networkx as nx, cliquecd as cq
    >>> [sorted(community) for community in cq.k_communities(nx.barbell_graph(4, 1), 2)]
    [[0, 1, 2, 3], [5, 6, 7, 8]]
    """
    k = check_integer("k", k, 0)
    call = Call(threads, progress)
    graph = unweighted_graph(call, graph)
    results = call.run("k_communities", graph._csr, k=k)
    return found_by("k_communities", graph, results, {"k": k, **weight_params(graph, None)})


def k_community_clustering(
    graph: Any,
    *,
    k_min: int = 0,
    k_max: int = 8,
    refine: bool = False,
    resolution: float = 1.0,
    weight: Hashable = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> Communities:
    """Clusters a graph around its `k_communities` [1]_.

    Those of the highest k become clusters and are removed, again and again. At each k within the bounds,
    the remaining nodes are attached to the clusters that hold most of their neighbours. The try with
    the best modularity is returned, and its k is ``params["k"]``.

    Parameters
    ----------
    graph
        Anything that `Graph` takes. An edge of weight zero counts as no edge.
    k_min, k_max
        Bounds on the k at which peeling stops. If nothing reaches `k_min`, every node stands alone, with a
        warning.
    refine
        Finishes with `leiden`, started from these communities, which never lowers modularity.
    resolution
        Above 1 favours smaller communities, and below 1 larger ones.
    weight
        The attribute or column that holds weights. They count in the attaching and the modularity, but not in
        the peeling. None ignores them.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.

    Returns
    -------
    Communities
        A partition of the nodes.

    Examples
    --------
    >>> import networkx as nx, cliquecd as cq
    >>> [sorted(community) for community in cq.k_community_clustering(nx.barbell_graph(4, 2))]
    [[0, 1, 2, 3], [6, 7, 8, 9], [4, 5]]

    References
    ----------
    .. [1] Verma and Butenko. Network clustering via clique relaxations: a community based approach.
    """
    options = _clustering_options(k_min, k_max, refine, resolution)
    return _cluster("k_community_clustering", Call(threads, progress), graph, weight, options)


def k_core_clustering(
    graph: Any,
    *,
    k_min: int = 0,
    k_max: int = 8,
    refine: bool = False,
    resolution: float = 1.0,
    weight: Hashable = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> Communities:
    """Clusters a graph around its k-cores, the subgraphs in which every node has k neighbours.

    The components of the highest core become clusters and are removed, again and again. At each k within the
    bounds, the remaining nodes are attached to the clusters that hold most of their neighbours. The try with
    the best modularity is returned, and its k is ``params["k"]``. The method is from Verma and Butenko,
    *Network Clustering via Clique Relaxations*.

    Parameters
    ----------
    graph
        Anything that `Graph` takes. An edge of weight zero counts as no edge.
    k_min, k_max
        Bounds on the k at which peeling stops. If nothing reaches `k_min`, every node stands alone, with a
        warning.
    refine
        Finishes with `leiden`, started from these communities, which never lowers modularity.
    resolution
        Above 1 favours smaller communities, and below 1 larger ones.
    weight
        The attribute or column that holds weights. They count in the attaching and the modularity, but not in
        the peeling. None ignores them.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.
    """
    options = _clustering_options(k_min, k_max, refine, resolution)
    return _cluster("k_core_clustering", Call(threads, progress), graph, weight, options)


def _clustering_options(k_min: int, k_max: int, refine: bool, resolution: float) -> dict[str, Any]:
    k_min, k_max = check_integer("k_min", k_min, 0), check_integer("k_max", k_max, 0)
    if k_max < k_min:
        raise InputError(f"k_max ({k_max}) is below k_min ({k_min})")
    bounds = {"k_min": k_min, "k_max": k_max}
    return {**bounds, "resolution": check_resolution(resolution), "refine": check_flag("refine", refine)}


def _cluster(method: str, call: Call, graph: Any, weight: Hashable, options: dict[str, Any]) -> Communities:
    graph = weighted_graph(call, graph, weight)
    *cover, k = call.run("k_community_clustering", graph._csr, cores=method == "k_core_clustering", **options)
    params = {**options, "k": int(k[0]), **weight_params(graph, weight)}
    result = found_by(method, graph, cover, params)
    if options["k_min"] and graph.n_edges and len(result) == graph.n_nodes:
        warn(
            f"every node is alone: no part of the graph reaches k_min={options['k_min']}; try k_min=0",
            GuessWarning,
        )
    return result
