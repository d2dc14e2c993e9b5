"""The graphs that benchmarks run on: files under CLIQUECD_DATA, and generated ones."""

import functools
import itertools
import os
import random
import re
from collections.abc import Callable, Iterable
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd

import cliquecd as cq

ASTRO_PH = "graphs/ca-AstroPh.txt.gz"
BRIGHTKITE = "graphs/loc-brightkite.konect.gz"
CNR = "more/cnr-2000.txt.gz"
COND_MAT_2003 = "graphs/cond-mat-2003.graph.gz"
COND_MAT_PALLA = "graphs/cond-mat-palla.txt.gz"
DBLP = "graphs/com-dblp.txt.gz"
ENRON = "graphs/email-Enron.txt.gz"
EPINIONS = "more/soc-Epinions1.txt.gz"
FACEBOOK = "graphs/facebook_combined.txt.gz"
HEP_PH = "graphs/ca-HepPh.txt.gz"
WIKI_VOTE = "more/wiki-Vote.txt.gz"


class UnavailableError(Exception):
    pass


def _shared_leaves(hubs: int, n: int) -> Iterable[tuple[int, int]]:
    draw = random.Random(0)
    return [(hub, leaf) for leaf in range(hubs, n) for hub in range(hubs) if draw.random() < 0.5]


def _lfr(degree: int, n: int) -> cq.Graph:
    return cq.lfr(n, mu=0.3, average_degree=degree, max_degree=100, min_community=20, max_community=200)[0]


def _heavy_hubs(n: int) -> object:
    """Seven edges a node, whose ends follow a power law of exponent 2.1 (Chung and Lu)."""
    draw, shares = np.random.default_rng(0), np.cumsum((np.arange(n) + 3.0) ** (-1 / 1.1))
    return draw.permutation(n)[np.searchsorted(shares, draw.uniform(0, shares[-1], (int(7.3 * n), 2)))]


def _block_among_cliques(bridges: int, size: int) -> object:
    """A random block of density 0.6 and 3,000 cliques of five nodes, some of which have an edge to it."""
    starts = range(size, size + 15_000, 5)
    edges = list(nx.gnp_random_graph(size, 0.6, seed=0).edges)
    edges += [pair for start in starts for pair in itertools.combinations(range(start, start + 5), 2)]
    return edges + [(i % size, start) for i, start in enumerate(starts[:bridges])]


def _correlations(n: int) -> cq.Graph:
    """Of 200 samples, in which each variable follows one of ten factors or its opposite, amid more noise."""
    draw = np.random.default_rng(0)
    signals = draw.normal(size=(10, 200))[draw.integers(10, size=n)] * draw.choice([-1, 1], (n, 1))
    return cq.Graph.from_matrix(np.corrcoef(signals + 1.5 * draw.normal(size=(n, 200))))


def _packed(rows: pd.DataFrame) -> cq.Graph:
    """Holds layers in one graph, as the bits of its weights. The columns are the two ends and the layer."""
    ends = np.sort(rows.iloc[:, :2].to_numpy(), axis=1)
    table = pd.DataFrame(ends, columns=["source", "target"]).assign(
        weight=2 ** rows.iloc[:, 2].factorize()[0]
    )
    return cq.Graph(table[table.source != table.target].drop_duplicates(), repeats="sum")


def unpacked(graph: cq.Graph) -> list[cq.Graph]:
    """The layers of a graph whose name starts with "layers:" or "three-layers:"."""
    edges = graph.to_frame()
    bits = edges.pop("weight").astype(int)
    return [cq.Graph(edges[bits & 2**i > 0], nodes=graph.nodes) for i in range(int(bits.max()).bit_length())]


def _three_layers(n: int) -> cq.Graph:
    """Groups of 500 nodes. Each layer has half of its edges inside them, and a degree of 4, 6 or 10."""
    draw, size, parts = np.random.default_rng(0), 500, []
    for degree in (4, 6, 10):
        sources, anywhere = draw.integers(n, size=(2, n * degree // 2))
        targets = np.where(
            draw.random(len(sources)) < 0.5, sources - sources % size + anywhere % size, anywhere
        )
        parts.append(pd.DataFrame({"source": sources, "target": targets, "layer": degree}))
    rows, shuffled = pd.concat(parts), draw.permutation(n)
    return _packed(rows.assign(source=shuffled[rows.source], target=shuffled[rows.target]))


# A name such as "star:1000" gives the number of nodes, or those of the block.
_GENERATORS: dict[str, Callable[[int], object]] = {
    "nodes": lambda n: cq.Graph([], nodes=range(n)),
    "lfr": functools.partial(_lfr, 10),
    "lfr-20": functools.partial(_lfr, 20),
    "correlations": _correlations,
    "three-layers": _three_layers,
    "hubs": _heavy_hubs,
    "block": functools.partial(_block_among_cliques, 0),
    "joined-block": functools.partial(_block_among_cliques, 1000),
    "star": lambda n: [(0, leaf) for leaf in range(1, n)],
    "preferential": lambda n: nx.barabasi_albert_graph(n, 3, seed=0),
    "random-0.3": lambda n: nx.gnp_random_graph(n, 0.3, seed=0),
    "random-0.7": lambda n: nx.gnp_random_graph(n, 0.7, seed=0),
    "geometric": lambda n: nx.random_geometric_graph(n, 0.78, dim=10, seed=0),
    "random-0.8": lambda n: nx.gnp_random_graph(n, 0.8, seed=0),
    "random-0.9": lambda n: nx.gnp_random_graph(n, 0.9, seed=0),
    "2-hubs": functools.partial(_shared_leaves, 2),
    "40-hubs": functools.partial(_shared_leaves, 40),
}


@functools.cache
def load(name: str) -> cq.Graph:
    if name.startswith("planted:"):
        return _plant(name)[0]
    if name.startswith("arcs:"):
        return cq.read_graph(find(name.removeprefix("arcs:")), weight=None, directed=True)
    if name.startswith("signed:"):
        return cq.read_graph(find(name.removeprefix("signed:")))
    if name.startswith("layers:"):
        return _packed(pd.read_csv(find(name.removeprefix("layers:")), sep=" ", header=None))
    if ":" in name:
        kind, size = name.split(":")
        return cq.Graph(_GENERATORS[kind](int(size)))
    return cq.read_graph(find(name), weight=None)


def planted(mu: float, overlapping_nodes: int, memberships: int, degree: int = 20) -> str:
    """Names an LFR graph. With the default degree, it is one of Sabour and Moeini's Table III."""
    name = f"planted:{mu}:{overlapping_nodes}:{memberships}"
    return name if degree == 20 else f"{name}:{degree}"


def _plant(name: str) -> tuple[cq.Graph, cq.Communities]:
    _, mu, nodes, memberships, *degree = name.split(":")
    return cq.lfr(
        1000,
        mu=float(mu),
        average_degree=int(degree[0]) if degree else 20,
        max_degree=50,
        min_community=20,
        max_community=50,
        overlapping_nodes=int(nodes),
        overlapping_memberships=int(memberships),
    )


def truth(name: str) -> cq.Communities:
    """The known communities of a graph."""
    if name.startswith("planted:"):
        return _plant(name)[1]
    if name == DBLP:
        name = "graphs/com-dblp.top5000.cmty.txt.gz"
    else:
        name = name.replace(".nse.gz", ".cnl").replace(".network.dat.gz", ".community.dat")
    return cq.read_communities(find(name))


def find(name: str) -> Path:
    folder = os.environ.get("CLIQUECD_DATA")
    if not folder:
        raise UnavailableError("CLIQUECD_DATA is not set")
    path = Path(folder) / name
    if not path.exists():
        raise UnavailableError(f"CLIQUECD_DATA has no {name}")
    return path


def short_name(name: str) -> str:
    name = re.sub("^(arcs|signed|layers):", "", name)
    stem = Path(name.removesuffix(".gz"))
    return name if ":" in name else stem.stem
