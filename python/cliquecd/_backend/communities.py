"""Methods that partition the nodes."""

import math
from collections.abc import Hashable, Iterator
from typing import Any

import networkx as nx
import numpy as np

from .._base.arrays import Cover
from .._graph.graph import Graph
from .._results.found import covers_in
from .converted import Converted, as_lists, quiet_call
from .quality import modularity_of


def _draw_seed(seed: Any) -> int:
    """`random` is the one method that every generator which NetworkX accepts has in full."""
    return int(nx.utils.create_py_random_state(seed).random() * 2**53)


def _sets(graph: Graph, groups: Cover) -> list[set[Any]]:
    """In the order of their first nodes."""
    sets = list(map(set, as_lists(graph, groups)))
    return [sets[i] for i in np.argsort(groups.members[groups.offsets[:-1]]).tolist()]


def greedy_modularity_communities(
    G: Converted, weight: Hashable = None, resolution: float = 1, cutoff: Any = 1, best_n: Any = None
) -> Any:
    graph = G.weighted(weight)
    most = graph.n_nodes if best_n is None else best_n
    if not graph.n_edges or not 1 <= cutoff <= most <= graph.n_nodes or most == 1:
        return G.ask_networkx("greedy_modularity_communities", weight, resolution, cutoff, best_n)
    if graph._csr.weights is not None and not graph._csr.weights.all():
        raise NotImplementedError("NetworkX merges across edges of weight zero, and cliquecd does not")
    bounds = {"fewest": math.floor(cutoff), "most": math.floor(most)}
    found = quiet_call().run("merge_between", graph._csr, resolution=float(resolution), **bounds)
    return list(map(frozenset, as_lists(graph, Cover(*found))))


def _levels(method: str, graph: Graph, resolution: float, seed: Any, **options: object) -> list[Cover]:
    """Finest first."""
    options |= {"resolution": float(resolution), "seed": _draw_seed(seed), "directed": graph.is_directed}
    return covers_in(
        quiet_call().run("partition", graph._rows, None, None, 0, None, method=method, **options)
    )[::-1]


def _louvain_levels(graph: Graph, resolution: float, threshold: float, seed: Any) -> list[Cover]:
    """Ends with the first level that gains no more than the threshold."""
    levels = _levels("louvain", graph, resolution, seed)
    singletons = Cover(np.zeros(1, np.int64), np.zeros(0, np.int32))
    scores = [modularity_of(graph, level, resolution) for level in (singletons, *levels[:-1])]
    stalled = np.flatnonzero(np.diff(scores) <= threshold)
    return levels[: stalled[0] + 1] if len(stalled) else levels


def _leiden_levels(graph: Graph, resolution: float, seed: Any, metric: str) -> list[Cover]:
    return _levels("leiden", graph, resolution, seed, constant_potts=metric == "cpm")


def _check_max_level(max_level: int | None) -> None:
    if max_level is not None and max_level <= 0:
        raise ValueError("max_level argument must be a positive integer or None")


def louvain_partitions(
    G: Converted,
    weight: Hashable = "weight",
    resolution: float = 1,
    threshold: float = 1e-7,
    seed: Any = None,
) -> Iterator[list[set[Any]]]:
    # Not a generator itself: NetworkX can fall back only on what the call raises.
    graph = G.weighted(weight)
    return (_sets(graph, level) for level in _louvain_levels(graph, resolution, threshold, seed))


def louvain_communities(
    G: Converted,
    weight: Hashable = "weight",
    resolution: float = 1,
    threshold: float = 1e-7,
    max_level: int | None = None,
    seed: Any = None,
) -> list[set[Any]]:
    _check_max_level(max_level)
    graph = G.weighted(weight)
    return _sets(graph, _louvain_levels(graph, resolution, threshold, seed)[:max_level][-1])


# Before 3.7, NetworkX passes no metric and means modularity.
def leiden_partitions(
    G: Converted,
    weight: Hashable = "weight",
    resolution: float = 1,
    seed: Any = None,
    *,
    metric: str = "modularity",
    theta: float | None = None,
) -> Iterator[list[set[Any]]]:
    graph = G.weighted(weight)
    return (_sets(graph, level) for level in _leiden_levels(graph, resolution, seed, metric))


def leiden_communities(
    G: Converted,
    weight: Hashable = "weight",
    resolution: float = 1,
    max_level: int | None = None,
    seed: Any = None,
    *,
    metric: str = "modularity",
    theta: float | None = None,
) -> list[set[Any]]:
    _check_max_level(max_level)
    graph = G.weighted(weight)
    return _sets(graph, _leiden_levels(graph, resolution, seed, metric)[:max_level][-1])


def _propagate(graph: Graph, seed: Any, *, sweeps: bool) -> Iterator[set[Any]]:
    # Not a generator itself: NetworkX can fall back only on what the call raises.
    if any(
        weights is not None and not weights.all() for weights in (graph._csr.weights, graph._csr.loop_weights)
    ):
        raise NotImplementedError(
            "in NetworkX an edge of weight zero may win a vote, and in cliquecd it casts none"
        )
    found = quiet_call().run("fast_label_propagation", graph._csr, seed=_draw_seed(seed), sweeps=sweeps)
    return (group for group in _sets(graph, Cover(*found)))


def asyn_lpa_communities(G: Converted, weight: Hashable = None, seed: Any = None) -> Iterator[set[Any]]:
    # Without a weight this counts neighbours, where the fast method counts parallel edges.
    return _propagate(G.topology() if weight is None else G.weighted(weight), seed, sweeps=True)


def fast_label_propagation_communities(
    G: Converted, *, weight: Hashable = None, seed: Any = None
) -> Iterator[set[Any]]:
    return _propagate(G.weighted(weight), seed, sweeps=False)


def label_propagation_communities(G: Converted) -> Any:
    graph = G.topology()
    found = quiet_call().run("label_propagation_by_colours", graph._csr)
    return dict(enumerate(_sets(graph, Cover(*found)))).values()
