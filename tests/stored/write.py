"""Stores samples with the cliquecd that is installed, in a folder named for its version.

Run it once for each release that changes a format. The files that are here already never change.
"""

import datetime
import functools
import itertools
import pickle
from pathlib import Path

import networkx as nx

import cliquecd as cq

TEXTS = ["=1+1", "007", "NA", "", " Zoë ", 'a,"b"', "c\r\nd", "#e"]
MIXED = [1, "1", -5, 2**70, "007", "'=x", "東京", 0]
OBJECTS = [1, "1", (2, "x"), frozenset({3}), 2.5, datetime.date(2020, 1, 2), b"\xff", 2**70]


def bow_tie(names):
    """Two cliques of four that share names[3], and a last node that hangs on to them."""
    edges = [*itertools.combinations(names[:4], 2), *itertools.combinations(names[3:7], 2), tuple(names[6:])]
    return cq.Graph([(*edge, 1 + at / 4) for at, edge in enumerate(edges)], nodes=names)


def families():
    """Twenty blocks of twenty nodes, in five families."""
    chances = [[0.9 if a == b else 0.12 if a // 4 == b // 4 else 0.004 for b in range(20)] for a in range(20)]
    return nx.stochastic_block_model([20] * 20, chances, seed=0)


def main():
    folder = Path(__file__).with_name(cq.__version__)
    folder.mkdir()
    for name, nodes in {"integers": range(10, 18), "texts": TEXTS, "mixed": MIXED}.items():
        for suffix in ("json", "parquet") if name == "mixed" else ("csv", "json", "parquet"):
            cq.clique_percolation(bow_tie(nodes), 4, min_weight=1).save(folder / f"{name}.{suffix}")
    objects = {
        "graph": cq.Graph([("a", "b", 2), ("b", "b", 0.5)], nodes=["z"]),
        "graph-of-integers": cq.Graph([(5, 7), (7, 2**40)]),
        "graph-with-bad-weight": cq.Graph([("a", "b", {"cost": -1})], weight="cost"),
        "overlaps": cq.clique_percolation(bow_tie(OBJECTS), 4, min_weight=1),
        "finer-levels": cq.louvain(nx.ring_of_cliques(40, 4), resolution=0.5),
        "coarser-levels": cq.oslom(families()),
        "without-graph": cq.Communities({"a": 1, (1, 2): 1, 3: 2, "d": None}),
        "functions": [functools.partial(cq.leiden, seed=1), cq.read_graph, cq.scores.nmi, cq.compare],
    }
    for name, value in objects.items():
        (folder / f"{name}.pickle").write_bytes(pickle.dumps(value))


if __name__ == "__main__":
    main()
