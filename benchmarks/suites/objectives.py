"""The map equation, signs and layers. The peers are used as black boxes."""

import gzip
from collections.abc import Callable
from typing import Any

import numpy as np

import cliquecd as cq

from .. import datasets
from ..datasets import CNR, DBLP, ENRON, EPINIONS, WIKI_VOTE
from ..spec import Comparison, Contender, seeded

Score = Callable[[cq.Graph, Any], float]


def _as_given(graph: cq.Graph) -> cq.Graph:
    return graph


def _brevity(graph: cq.Graph, found: Any) -> float:
    """The code length with a minus sign, since a target takes a higher quality to be better."""
    return -cq.scores.codelength(graph, found)


def _f1_on(name: str) -> Score:
    def score(graph: cq.Graph, found: Any) -> float:
        with gzip.open(datasets.find(f"labelled/{name}.cmty.gz"), "rt") as lines:
            groups = [set(line.split()) for line in lines]
        known = set().union(*groups)
        parts = [known.intersection(map(str, group)) for group in cq.Communities(found, graph)]
        return cq.scores.f1(list(filter(None, parts)), groups)

    return score


def _infomap_network(graph: cq.Graph) -> tuple[Any, cq.Graph]:
    import infomap

    network, entries = infomap.Network(), graph.to_scipy().tocoo()
    is_listed = (entries.row <= entries.col) | graph.is_directed
    network.add_links(np.column_stack([entries.row[is_listed], entries.col[is_listed]]))
    return network, graph


def _run_infomap(data: tuple[Any, cq.Graph], seed: int) -> Any:
    import infomap

    network, graph = data
    found = network.run(options=infomap.Options(two_level=True, directed=graph.is_directed, seed=seed + 1))
    modules = found.modules()
    return [modules.get(v) for v in range(graph.n_nodes)]


def _against_infomap(name: str, score: Score) -> tuple[Contender, Contender]:
    return (
        seeded(
            f"detect, map, {name}",
            _as_given,
            lambda graph, seed: cq.detect(graph, objective="map", seed=seed),
            score,
        ),
        seeded(f"Infomap, {name}", _infomap_network, _run_infomap, score),
    )


def _multiplex(layers: list[tuple[Any, float]], seed: int) -> Any:
    """Each layer is an igraph graph, with the factor of its weight inside communities less chance."""
    import leidenalg

    partitions = [
        leidenalg.RBConfigurationVertexPartition(graph, weights="weight" if graph.is_weighted() else None)
        for graph, _ in layers
    ]
    optimiser = leidenalg.Optimiser()
    optimiser.set_rng_seed(seed)
    optimiser.optimise_partition_multiplex(partitions, layer_weights=[factor for _, factor in layers])
    return partitions[0].membership


def _of_one_sign(graph: cq.Graph, sign: int) -> cq.Graph:
    edges = graph.to_frame()
    return cq.Graph(edges.assign(weight=sign * edges.weight).query("weight > 0"), nodes=graph.nodes)


def _signed_modularity(graph: cq.Graph, found: Any) -> float:
    return cq.scores.modularity(graph, found, signed=True)


def _mean_modularity(graph: cq.Graph, found: Any) -> float:
    return float(np.mean([cq.scores.modularity(layer, found) for layer in datasets.unpacked(graph)]))


_BITS = _against_infomap("minus bits", _brevity)
_SIGNED = seeded(
    "detect, signed",
    _as_given,
    lambda graph, seed: cq.detect(graph, signed=True, seed=seed),
    _signed_modularity,
)
_SIGNED_PEER = seeded(
    "leidenalg, a layer for each sign",
    lambda graph: [(_of_one_sign(graph, sign).to_igraph(), sign) for sign in (1, -1)],
    _multiplex,
    _signed_modularity,
)
_POSITIVE_ALONE = seeded(
    "detect on the positive edges",
    lambda graph: _of_one_sign(graph, 1),
    lambda graph, seed: cq.detect(graph, seed=seed),
    _signed_modularity,
)
_LAYERS = (
    seeded(
        "detect_layers",
        datasets.unpacked,
        lambda layers, seed: cq.detect_layers(layers, seed=seed),
        _mean_modularity,
    ),
    seeded(
        "leidenalg multiplex",
        lambda graph: [
            (layer.to_igraph(), graph.n_edges / layer.n_edges) for layer in datasets.unpacked(graph)
        ],
        _multiplex,
        _mean_modularity,
    ),
)

MAP = [
    Comparison(*_BITS, [DBLP, EPINIONS, ENRON, CNR], 10, quality_margin=0),
    *(
        Comparison(
            *_against_infomap(f"F1 on {name}", _f1_on(name)),
            [f"labelled/{name}.edges.gz"],
            quality_margin=0.01,
        )
        for name in ("ppi-collins", "ppi-krogancore", "dblp-sample")
    ),
]

DIRECTED_MAP = [
    Comparison(*_BITS, [f"arcs:{graph}"], 5, quality_share=1.001) for graph in (EPINIONS, WIKI_VOTE)
]

SIGNS = [
    row
    for graph in (
        *(f"signed:labelled/signed-{name}.edges.gz" for name in ("bitcoin-alpha", "wikielections")),
        "correlations:2000",
    )
    for row in (
        Comparison(_SIGNED, _SIGNED_PEER, [graph], 20, quality_margin=0.001),
        Comparison(_SIGNED, _POSITIVE_ALONE, [graph], quality_margin=0),
    )
]

LAYERS = [
    Comparison(*_LAYERS, ["three-layers:100000"], 20, quality_margin=0.001),
    *(
        Comparison(*_LAYERS, [f"layers:labelled/multiplex-{name}.edges.gz"], quality_margin=0.001)
        for name in ("aucs", "lazega")
    ),
]
