"""What the signs and the kinds of edges add."""

import statistics
from collections.abc import Callable

import numpy as np
import pandas as pd

import cliquecd as cq

from .. import datasets
from ..page import Page
from . import labelled, methods
from .labelled import Labelled


def _mean(case: Labelled, find: Callable[[int], cq.Communities]) -> float:
    return statistics.fmean(case.score(find(seed)) for seed in methods.SEEDS)


def _layers(name: str) -> list[str]:
    case = labelled.load(name)
    rows = pd.read_csv(
        datasets.find(f"labelled/{name}.edges.gz"), sep=" ", names=["source", "target", "layer"], dtype=str
    )
    each = [
        Labelled(name, cq.Graph(own, nodes=case.graph.nodes), case.labels) for _, own in rows.groupby("layer")
    ]
    alone = [methods.mean_score(own, methods.detect()) for own in each]
    together = _mean(case, lambda seed: cq.detect_layers(rows, seed=seed))
    scores = min(alone), max(alone), methods.mean_score(case, methods.detect()), together
    return [name, *(f"{score:.3f}" for score in scores)]


def _votes(share: float) -> tuple[str, cq.Graph, np.ndarray]:
    """Four camps of 250 nodes with random edges, of which a share has the wrong sign."""
    draw, camps = np.random.default_rng(0), np.arange(1000) % 4
    edges = pd.DataFrame(np.sort(draw.integers(1000, size=(10_000, 2))), columns=["source", "target"])
    edges = edges.query("source != target").drop_duplicates()
    is_friendly = (camps[edges.source] == camps[edges.target]) ^ (draw.random(len(edges)) < share)
    graph = cq.Graph(edges.assign(weight=np.where(is_friendly, 1, -1)), nodes=range(1000))
    return f"4 camps, {share:.0%} of signs wrong", graph, camps


def _correlations(count: int) -> tuple[str, cq.Graph, np.ndarray]:
    """Of 100 samples of 600 variables, each of which follows one of some independent factors."""
    draw, factors = np.random.default_rng(0), np.arange(600) % count
    values = draw.normal(size=(count, 100))[factors] + 1.5 * draw.normal(size=(600, 100))
    return f"correlations, {count} factors", cq.Graph.from_matrix(np.corrcoef(values)), factors


def _signs(name: str, graph: cq.Graph, truth: np.ndarray, potts_resolution: float) -> list[str]:
    case = Labelled(name, graph, pd.Series(truth))
    positive = cq.Graph(graph.to_frame().query("weight > 0"), nodes=graph.nodes)
    scores = (
        _mean(case, lambda seed: cq.detect(positive, seed=seed)),
        methods.mean_score(case, methods.detect(signed=True)),
        methods.mean_score(case, methods.detect(signed=True, objective="cpm", resolution=potts_resolution)),
    )
    return [name, *(f"{score:.3f}" for score in scores)]


def write(page: Page) -> None:
    page.say("## Signs and layers")
    page.say(
        "The signed graphs are planted: camps among 1,000 nodes of degree 20, and 100 samples of 600 "
        "variables.\n"
        "The Potts model has a resolution of 0 for the camps, and of 0.15 for the correlations."
    )
    rows = [_signs(*_votes(share), 0) for share in (0.1, 0.15, 0.2)]
    rows += [_signs(*_correlations(count), 0.15) for count in (4, 30)]
    page.table(["graph", "positive edges alone", "`signed=True`", 'the same with `"cpm"`'], rows)
    names = labelled.catalogue().query("third_column == 'layer'").index
    page.table(
        ["graph", "worst layer", "best layer", "layers merged", "`detect_layers`"], list(map(_layers, names))
    )
