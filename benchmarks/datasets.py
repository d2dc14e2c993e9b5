"""The graphs that benchmarks run on: files under CLIQUECD_DATA, and generated ones."""

import functools
import gzip
import os
import random
from collections.abc import Callable, Iterable
from pathlib import Path

import networkx as nx

import cliquecd as cq

ASTRO_PH = "graphs/ca-AstroPh.txt.gz"
BRIGHTKITE = "graphs/loc-brightkite.konect.gz"
COND_MAT_2003 = "graphs/cond-mat-2003.graph.gz"
COND_MAT_PALLA = "graphs/cond-mat-palla.txt.gz"
DBLP = "graphs/com-dblp.txt.gz"
ENRON = "graphs/email-Enron.txt.gz"
FACEBOOK = "graphs/facebook_combined.txt.gz"
HEP_PH = "graphs/ca-HepPh.txt.gz"


class UnavailableError(Exception):
    pass


def _shared_leaves(hubs: int, n: int) -> Iterable[tuple[int, int]]:
    draw = random.Random(0)
    return [(hub, leaf) for leaf in range(hubs, n) for hub in range(hubs) if draw.random() < 0.5]


# A name such as "star:1000" gives the number of nodes.
_GENERATORS: dict[str, Callable[[int], object]] = {
    "nodes": lambda n: cq.Graph([], nodes=range(n)),
    "star": lambda n: [(0, leaf) for leaf in range(1, n)],
    "preferential": lambda n: nx.barabasi_albert_graph(n, 3, seed=0),
    "random-0.3": lambda n: nx.gnp_random_graph(n, 0.3, seed=0),
    "random-0.8": lambda n: nx.gnp_random_graph(n, 0.8, seed=0),
    "2-hubs": functools.partial(_shared_leaves, 2),
    "40-hubs": functools.partial(_shared_leaves, 40),
}


@functools.cache
def load(name: str) -> cq.Graph:
    if ":" in name:
        kind, size = name.split(":")
        return cq.Graph(_GENERATORS[kind](int(size)))
    return cq.read_graph(_find(name), weight=None)


def read_lines(name: str) -> list[list[int]]:
    """Reads a community from each line."""
    path = _find(name)
    data = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
    return [list(map(int, line.split())) for line in data.splitlines() if line.strip() and line[:1] != b"#"]


def _find(name: str) -> Path:
    folder = os.environ.get("CLIQUECD_DATA")
    if not folder:
        raise UnavailableError("CLIQUECD_DATA is not set")
    path = Path(folder) / name
    if not path.exists():
        raise UnavailableError(f"CLIQUECD_DATA has no {name}")
    return path


def short_name(name: str) -> str:
    stem = Path(name.removesuffix(".gz"))
    return name if ":" in name else stem.stem
