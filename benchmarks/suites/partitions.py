"""Direction, the Potts model, limits, hierarchies and warm starts. The peers are used as black boxes."""

import functools
import random
from collections.abc import Callable
from typing import Any

import networkx as nx
import numpy as np

import cliquecd as cq

from ..datasets import DBLP, ENRON, EPINIONS, WIKI_VOTE
from ..spec import SEEDS, Comparison, Contender, seeded


def _modularity(graph: cq.Graph, result: Any) -> float:
    return cq.scores.modularity(graph, getattr(result, "membership", result))


def _potts(resolution: float, graph: cq.Graph, result: Any) -> float:
    return cq.scores.cpm(graph, getattr(result, "membership", result), resolution=resolution) / graph.n_edges


def _detect(name: str, score: Callable[[cq.Graph, Any], float] = _modularity, **options: Any) -> Contender:
    return seeded(
        f"detect, {name}",
        lambda graph: graph,
        lambda graph, seed: cq.detect(graph, seed=seed, **options),
        score,
    )


def _igraph(
    name: str, score: Callable[[cq.Graph, Any], float], objective: str, resolution: float
) -> Contender:
    def run(graph: Any, seed: int) -> Any:
        random.seed(seed)  # igraph draws from Python's generator
        return graph.community_leiden(objective, resolution=resolution, n_iterations=2)

    return seeded(f"igraph Leiden, {name}", cq.Graph.to_igraph, run, score)


def _leidenalg(name: str, most: int = 0) -> Contender:
    def run(graph: Any, seed: int) -> Any:
        import leidenalg

        optimiser, partition = leidenalg.Optimiser(), leidenalg.ModularityVertexPartition(graph)
        optimiser.set_rng_seed(seed)
        if most:  # version 0.12 ignores the limit unless it is enforced
            optimiser.max_comm_size, optimiser.community_constraint_enforcement = most, 100
        optimiser.optimise_partition(partition)
        return partition

    return seeded(
        f"leidenalg, {name}",
        cq.Graph.to_igraph,
        run,
        _modularity,
        lambda found: f", largest {max(found.sizes())}",
    )


def _above_ten(sizes: Any) -> str:
    return f", {np.mean(np.asarray(sizes) > 10):.2%} of leaves above 10"


def _graspologic() -> Contender:
    def edges(graph: cq.Graph) -> list[tuple[str, str, float]]:
        return [(str(u), str(v), 1.0) for u, v in graph.to_frame().itertuples(index=False)]

    def run(data: Any, seed: int) -> Any:
        import graspologic_native

        # It splits communities of at least this size.
        return graspologic_native.hierarchical_leiden(data, max_cluster_size=11, seed=seed + 1)

    def score(graph: cq.Graph, rows: Any) -> float:
        return _modularity(graph, {int(row.node): row.cluster for row in rows if row.level == 0})

    def remark(rows: Any) -> str:
        return _above_ten(
            np.unique([row.cluster for row in rows if row.is_final_cluster], return_counts=True)[1]
        )

    return seeded("graspologic hierarchical_leiden", edges, run, score, remark)


def _changed(graph: cq.Graph) -> tuple[cq.Graph, cq.Communities]:
    """The graph with one edge in a thousand given a new end, and the communities from before."""
    draw, edges = np.random.default_rng(0), graph.to_frame()
    rows = draw.choice(len(edges), len(edges) // 1000, replace=False)
    edges.loc[rows, "target"] = draw.choice(graph.nodes, len(rows))
    return cq.Graph(edges, nodes=graph.nodes), cq.detect(graph, seed=SEEDS)


def _update(name: str, *, is_warm: bool) -> Contender:
    return seeded(
        name,
        _changed,
        lambda data, seed: cq.detect(data[0], initial=data[1] if is_warm else None, seed=seed),
        lambda _, result: result.modularity,
    )


def _networkx(backend: str) -> Contender:
    def run(graph: Any, seed: int) -> Any:
        graph.__networkx_cache__.clear()
        return nx.community.louvain_communities(graph, seed=seed, backend=backend)

    return seeded(f"directed louvain_communities, {backend}", cq.Graph.to_networkx, run, _modularity)


def _rows(ours: Contender, peer: Contender, graphs: list[str], speedup: float) -> list[Comparison]:
    return [Comparison(ours, peer, [graph], speedup, quality_share=0.999) for graph in graphs]


_ARCS = [f"arcs:{EPINIONS}", f"arcs:{WIKI_VOTE}"]
_HIERARCHY = seeded(
    "detect_hierarchy",
    lambda graph: graph,
    lambda graph, seed: cq.detect_hierarchy(graph, seed=seed),
    _modularity,
    lambda result: _above_ten(list(map(len, result.levels[0]))),
)

DIRECTED = [
    *_rows(_detect("directed"), _leidenalg("directed"), _ARCS, 30),
    *_rows(_detect("directed"), _igraph("directed", _modularity, "modularity", 1), _ARCS, 3),
    *_rows(_networkx("cliquecd"), _networkx("networkx"), _ARCS[1:], 20),
]

POTTS = [
    row
    for resolution in (0.01, 0.1)
    for name, score in [(f"Potts at {resolution}", functools.partial(_potts, resolution))]
    for row in _rows(
        _detect(name, score, objective="cpm", resolution=resolution),
        _igraph(name, score, "CPM", resolution),
        [DBLP, ENRON],
        3,
    )
]

CAPPED = [
    row
    for most in (50, 1000)
    for row in _rows(
        _detect(f"at most {most}", max_community=most),
        _leidenalg(f"at most {most}", most),
        [DBLP, ENRON],
        20,
    )
]

HIERARCHY = _rows(_HIERARCHY, _graspologic(), [DBLP, ENRON], 4)
WARM = _rows(
    _update("detect from the last result", is_warm=True), _update("detect afresh", is_warm=False), [DBLP], 2
)
