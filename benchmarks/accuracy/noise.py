"""Whether random graphs are told from those with groups."""

import statistics
from collections.abc import Callable

import networkx as nx
import numpy as np

import cliquecd as cq

from ..page import Page
from . import labelled, methods

_GRAPHS_OF_A_KIND = 40


def _sparse(n: int, draw: np.random.Generator, *, directed: bool = False) -> cq.Graph:
    edges = round(n * draw.uniform(1, 5))
    return cq.Graph(nx.gnm_random_graph(n, edges, seed=draw, directed=directed), directed=directed)


def _dense(n: int, draw: np.random.Generator) -> cq.Graph:
    return cq.Graph(nx.fast_gnp_random_graph(n, min(draw.uniform(0.1, 0.9), 60 / n), seed=draw))


def _heavy_tailed(n: int, draw: np.random.Generator) -> cq.Graph:
    """The model of Chung and Lu, with degrees that follow a power law of exponent 2.5."""
    degrees = np.minimum(2 * (1 + draw.pareto(1.5, n)), n / 4)
    return cq.Graph(nx.expected_degree_graph(degrees.tolist(), seed=draw, selfloops=False))


def _weighted(n: int, draw: np.random.Generator) -> cq.Graph:
    edges = _sparse(n, draw).to_frame()
    return cq.Graph(edges.assign(weight=1 + draw.pareto(1.2, len(edges))))


_KINDS: dict[str, Callable[[int, np.random.Generator], cq.Graph]] = {
    "sparse": _sparse,
    "dense": _dense,
    "heavy-tailed degrees": _heavy_tailed,
    "directed": lambda n, draw: _sparse(n, draw, directed=True),
    "heavy-tailed weights": _weighted,
}


def _test_row(name: str, graphs: list[cq.Graph]) -> list[object]:
    tests = [cq.structure_test(graph, seed=seed) for seed, graph in enumerate(graphs)]
    zs, observed = [test.z for test in tests], [test.observed for test in tests]
    spans = f"{min(observed):.2f} to {max(observed):.2f}", f"{min(zs):.1f} to {max(zs):.1f}"
    return [name, f"{sum(map(bool, tests))} of {len(tests)}", *spans]


def _agreement_row(name: str, graph: cq.Graph) -> list[object]:
    agreed = cq.consensus(graph, resolution="auto")
    assert agreed.reproducibility is not None
    assert agreed.stability is not None
    is_large = agreed.summary()["size"] >= 10
    medians = (
        f"{statistics.median(own[is_large]):.2f}" for own in (agreed.reproducibility, agreed.stability)
    )
    counts = (sum(len(group) >= 10 for group in peer(graph, 0)) for peer in (methods.leiden, methods.infomap))
    return [name, *medians, is_large.sum(), *counts]


def write(page: Page) -> None:
    page.say("## Noise")
    page.say("`structure_test` with its defaults. The random graphs have from 50 to 10,000 nodes.")
    draw, sizes = np.random.default_rng(0), np.geomspace(50, 10_000, _GRAPHS_OF_A_KIND).round().astype(int)
    rows = [
        _test_row(f"random, {kind}", [make(n, draw) for n in sizes.tolist()]) for kind, make in _KINDS.items()
    ]
    rows.append(_test_row("labelled", [case.graph for case in labelled.public_graphs()]))
    rows.append(_test_row("labelled, with weights", [case.graph for case in labelled.weighted_graphs()]))
    page.table(["graphs", "`has_structure`", "modularity", "z"], rows)
    page.say(
        'The medians over the communities of ten nodes or more, from `consensus(resolution="auto")`,\n'
        "and how many such communities each method reports."
    )
    graphs = {
        f"random, {n:,} nodes of mean degree {degree}": cq.Graph(
            nx.gnm_random_graph(n, n * degree // 2, seed=0)
        )
        for n in (1000, 10_000)
        for degree in (3, 10)
    } | {case.name: case.graph for case in (labelled.lfr(1000, 0.2), labelled.lfr(10_000, 0.2))}
    page.table(
        ["graph", "`reproducibility`", "`stability`", "ours", "Leiden", "Infomap"],
        [_agreement_row(*item) for item in graphs.items()],
    )
