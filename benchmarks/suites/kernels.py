"""The kernels against the last release, against their portable twins, and on one thread against two."""

import dataclasses
import functools
from collections.abc import Callable
from typing import Any

import networkx as nx

import cliquecd as cq

from .. import datasets
from ..datasets import CNR, DBLP, ENRON, EPINIONS, FACEBOOK
from ..release import against_release, load, own_graph
from ..spec import Comparison, Contender, describe_partition, ours
from .cliques import DIMACS

_FOUR = [DBLP, CNR, EPINIONS, ENRON]


def _over_four(
    name: str, run: Callable[[Any, Any], Any], quality: Callable[[Any], str], speedup: float
) -> Comparison:
    return dataclasses.replace(
        against_release(name, run, quality, _FOUR)[0], graphs=_FOUR, min_speedup=speedup
    )


def _highest(frame: Any) -> str:
    return f"highest {frame['truss'].max()}"


def _maximum(graphs: list[str], speedup: float) -> list[Comparison]:
    def run(package: Any, graph: Any) -> Any:
        return package.maximum_clique(graph, threads=1)

    return against_release(
        "maximum_clique, one thread", run, lambda found: f"{len(found)} nodes", graphs, min_speedup=speedup
    )


def _count(k: int) -> Contender:
    return Contender(
        f"count_cliques, k = {k}", lambda graph: graph, functools.partial(cq.count_cliques, k=k), str
    )


def _epinions(_: cq.Graph) -> Any:
    return own_graph(load(), datasets.load(EPINIONS))


def _with_node_weights(graph: cq.Graph) -> "nx.Graph[Any]":
    converted = graph.to_networkx()
    nx.set_node_attributes(converted, {node: 1 + at % 200 for at, node in enumerate(converted)}, "weight")
    return converted


def _heaviest(backend: str) -> Contender:
    def run(graph: Any) -> Any:
        graph.__networkx_cache__.clear()
        return nx.max_weight_clique(graph, backend=backend)

    return Contender(
        f"max_weight_clique, {backend}", _with_node_weights, run, lambda found: f"weight {found[1]}"
    )


def _against(
    contender: Contender, name: str, graphs: list[str], speedup: float, **handicap: Any
) -> list[Comparison]:
    slower = dataclasses.replace(contender, name=f"{contender.name}, {name}", **handicap)
    return [Comparison(contender, slower, [graph], speedup) for graph in graphs]


_YARDSTICK = Contender(
    "the release counts soc-Epinions1's maximal cliques",
    _epinions,
    lambda graph: load().count_maximal_cliques(graph),
    str,
    is_release=True,
)
_TRUSSES = ours("truss_numbers, whole", cq.truss_numbers, _highest)

PARALLEL = [
    _over_four("detect, seed 0", lambda package, graph: package.detect(graph), describe_partition, 1.8),
    _over_four("truss_numbers", lambda package, graph: package.truss_numbers(graph), _highest, 2),
]

SEARCH = [
    *_maximum(["random-0.9:200"], 15),
    *_maximum([DBLP], 2.5),
    *_maximum([f"cliques/{name}" for name in DIMACS], 1),
    *(
        Comparison(_count(k), _YARDSTICK, [graph], 1 / most)
        for graph, k, most in ((DBLP, 5, 0.7), (EPINIONS, 7, 3), (FACEBOOK, 5, 5))
    ),
    *(
        Comparison(_heaviest("cliquecd"), _heaviest("networkx"), [graph], 200)
        for graph in ("cliques/keller4.clq", "random-0.7:150")
    ),
]

VECTORS = [
    *_against(_count(5), "portable", [FACEBOOK], 1.3, kernel="portable"),
    *_against(_TRUSSES, "portable", [EPINIONS], 1.3, kernel="portable"),
]

THREADS = [
    row
    for contender in (
        ours("count_maximal_cliques", cq.count_maximal_cliques, str),
        ours("count_cliques, all sizes", cq.count_cliques, lambda counts: f"{len(counts)} sizes"),
        ours(
            "percolation at k = 4",
            functools.partial(cq.clique_percolation, k=4),
            lambda found: f"{len(found)} groups",
        ),
    )
    for row in _against(contender, "one thread", [ENRON, DBLP], 1.6, threads=1)
]
