"""detect, Leiden, Louvain and CBLA."""

import functools
import random
import statistics
from collections.abc import Callable
from typing import Any

import igraph
import numpy as np

import cliquecd as cq

from ..datasets import ASTRO_PH, BRIGHTKITE, COND_MAT_2003, COND_MAT_PALLA, DBLP, ENRON, HEP_PH
from ..spec import Comparison, Contender, ours

_FOUR = [DBLP, ENRON, BRIGHTKITE, COND_MAT_2003]
_SEEDS = 10

# The best modularity of 20 runs of igraph 0.10's Leiden with 10 iterations (3 runs on com-dblp).
_LEIDEN_BEST = {
    "graphs/karate.graph": 0.41979,
    "graphs/dolphins.graph": 0.52852,
    "graphs/polbooks.graph": 0.52724,
    "graphs/football.graph": 0.60457,
    "graphs/jazz.graph": 0.44514,
    "graphs/celegans_metabolic.graph": 0.45208,
    "graphs/email.graph": 0.58264,
    "graphs/netscience.graph": 0.95990,
    "graphs/power.graph": 0.94075,
    "graphs/polblogs.graph.gz": 0.42711,
    "graphs/PGPgiantcompo.graph.gz": 0.88678,
    "graphs/astro-ph.graph.gz": 0.74446,
    COND_MAT_2003: 0.77991,
    COND_MAT_PALLA: 0.74915,
    "graphs/fb-rice-undergrad.txt.gz": 0.39407,
    ASTRO_PH: 0.64205,
    HEP_PH: 0.66767,
    ENRON: 0.63220,
    BRIGHTKITE: 0.69967,
    "graphs/linux.txt.gz": 0.49208,
    DBLP: 0.83740,
}


def _seeded(
    name: str,
    prepare: Callable[[cq.Graph], Any],
    run: Callable[[Any, int], Any],
    modularity: Callable[[Any, Any], float] = lambda _, result: result.modularity,
    threads: int | None = None,
) -> Contender:
    """Times the seed 0, and gives the mean modularity of several."""

    def timed(graph: Any) -> Any:
        run(graph, 0)
        return graph

    def quality(graph: Any) -> str:
        return f"mean Q {statistics.mean(modularity(graph, run(graph, seed)) for seed in range(_SEEDS)):.5f}"

    return Contender(name, prepare, timed, quality, threads)


def _ours(name: str, method: Callable[..., cq.Communities]) -> Contender:
    return _seeded(name, lambda graph: graph, lambda graph, seed: method(graph, seed=seed))


def _leiden_from(name: str, start: Callable[[cq.Graph], cq.Communities]) -> Contender:
    return _ours(f"leiden from {name}", lambda graph, seed: cq.leiden(graph, initial=start(graph), seed=seed))


def _igraph_leiden(graph: igraph.Graph, seed: int, iterations: int = 2) -> Any:
    random.seed(seed)  # igraph draws from Python's generator
    return graph.community_leiden("modularity", n_iterations=iterations)


def _igraph_best(runs: int) -> Contender:
    return Contender(
        f"igraph Leiden, {runs} runs",
        cq.Graph.to_igraph,
        lambda graph: [_igraph_leiden(graph, seed, 10) for seed in range(runs)],
        lambda results: f"Q {max(result.modularity for result in results):.6f}",
    )


def to_networkit(graph: cq.Graph) -> Any:
    import networkit

    networkit.setNumberOfThreads(cq.cpu_info()["threads"])
    edges = graph.to_scipy().tocoo()
    lower = edges.row > edges.col
    converted = networkit.Graph(graph.n_nodes)
    converted.addEdges((edges.row[lower].astype(np.uint64), edges.col[lower].astype(np.uint64)))
    return converted


def _networkit(name: str, **settings: bool) -> Contender:
    def run(graph: Any, _: int) -> Any:
        import networkit

        return getattr(networkit.community, name)(graph, **settings).run()

    def modularity(graph: Any, algorithm: Any) -> float:
        import networkit

        return float(networkit.community.Modularity().getQuality(algorithm.getPartition(), graph))

    return _seeded(f"NetworKit {name}", to_networkit, run, modularity)


IGRAPH_LEIDEN = _seeded("igraph Leiden", cq.Graph.to_igraph, _igraph_leiden, threads=1)
_DETECT = _ours("detect", cq.detect)
_LOUVAIN = _ours("louvain", cq.louvain)
_LEIDEN = _ours("leiden", cq.leiden)
_EFFORT = ours("detect, effort 20", functools.partial(cq.detect, effort=20), "Q {0.modularity:.6f}".format)
_CBLA = ours("cbla, k = 4", functools.partial(cq.cbla, k=4), lambda result: f"{len(result)} groups")

DETECT = [Comparison(_DETECT, IGRAPH_LEIDEN, _FOUR, min_speedup=3, quality_margin=0.001)]

RECIPES = [
    Comparison(recipe, None, [*_FOUR, ASTRO_PH, "graphs/linux.txt.gz", "graphs/finan512.graph.gz"])
    for recipe in (
        _DETECT,
        _LEIDEN,
        _leiden_from("MACH", cq.disjoint_cliques),
        _leiden_from("5-trusses", functools.partial(cq.k_communities, k=3)),
    )
]

EFFORT = [
    Comparison(_EFFORT, _igraph_best(3 if name == DBLP else 20), [name], 1, min_quality=best - 1e-5)
    for name, best in _LEIDEN_BEST.items()
]

LOUVAIN = [
    *(Comparison(_LOUVAIN, _networkit("PLM", refine=True), [name], 1, quality_margin=0) for name in _FOUR),
    Comparison(_ours("label_propagation", cq.label_propagation), _networkit("PLP"), [DBLP]),
    Comparison(_CBLA, _LOUVAIN, [DBLP], min_speedup=1 / 5, max_megabytes=1000),
    Comparison(_CBLA, None, [ENRON], max_seconds=3, max_megabytes=1000),
]
