"""Stores samples with the cliquecd that is installed, in a folder named for its version.

Run it with each release. It adds the samples that are missing, and never changes one that is there.
"""

import datetime
import functools
import itertools
import pickle
from pathlib import Path

import networkx as nx
import pandas as pd

import cliquecd as cq
import cliquecd.distributed

TEXTS = ["=1+1", "007", "NA", "", " Zoë ", 'a,"b"', "c\r\nd", "#e"]
MIXED = [1, "1", -5, 2**70, "007", "'=x", "東京", 0]
OBJECTS = [1, "1", (2, "x"), frozenset({3}), 2.5, datetime.date(2020, 1, 2), b"\xff", 2**70]
ARCS = [("a", "b", 2.0), ("b", "a", 0.5), ("b", "b", 1.0), ("b", "c", 0.25), ("c", "d", 3.0), ("d", "c", 1.0)]


def bow_tie(names):
    """Two cliques of four that share names[3], and a last node that hangs on to them."""
    edges = [*itertools.combinations(names[:4], 2), *itertools.combinations(names[3:7], 2), tuple(names[6:])]
    return cq.Graph([(*edge, 1 + at / 4) for at, edge in enumerate(edges)], nodes=names)


def families():
    """Twenty blocks of twenty nodes, in five families."""
    chances = [[0.9 if a == b else 0.12 if a // 4 == b // 4 else 0.004 for b in range(20)] for a in range(20)]
    return nx.stochastic_block_model([20] * 20, chances, seed=0)


def meetings():
    """Two teams of four meet in January, and all eight nodes in February."""
    teams = [("2024-01-10", "abcd"), ("2024-01-20", "efgh"), ("2024-02-05", "abcdefgh")]
    rows = [(*pair, pd.Timestamp(day)) for day, team in teams for pair in itertools.combinations(team, 2)]
    return pd.DataFrame(rows, columns=["source", "target", "time"])


def public_names():
    """Every public function and class, by its path."""
    modules = {"": cq, "scores.": cq.scores, "distributed.": cq.distributed}
    found = {
        path + name: getattr(module, name) for path, module in modules.items() for name in module.__all__
    }
    return {path: value for path, value in found.items() if callable(value)}


def results():
    """What is saved, by the name of its file."""
    suffixes = ["csv", "json", "parquet", *(["gexf", "graphml"] if cq.__version__ != "0.1.0" else [])]
    saved = {
        f"{name}.{suffix}": cq.clique_percolation(bow_tie(nodes), 4, min_weight=1)
        for name, nodes in {"integers": range(10, 18), "texts": TEXTS, "mixed": MIXED}.items()
        for suffix in (["json", "parquet"] if name == "mixed" else suffixes)
    }
    if cq.__version__ != "0.1.0":
        saved |= {f"directed.{suffix}": cq.detect(ARCS, directed=True) for suffix in suffixes}
        saved |= {f"consensus.{suffix}": cq.consensus(nx.barbell_graph(4, 0), runs=3) for suffix in suffixes}
    return saved


def objects():
    """What is pickled, by the name of its file."""
    cq.config.threads, cq.config.progress, cq.config.memory_limit = 3, False, 10**9
    pickled = {
        "graph": cq.Graph([("a", "b", 2), ("b", "b", 0.5)], nodes=["z"]),
        "graph-of-integers": cq.Graph([(5, 7), (7, 2**40)]),
        "graph-with-bad-weight": cq.Graph([("a", "b", {"cost": -1})], weight="cost"),
        "overlaps": cq.clique_percolation(bow_tie(OBJECTS), 4, min_weight=1),
        "finer-levels": cq.louvain(nx.ring_of_cliques(40, 4), resolution=0.5),
        "coarser-levels": cq.oslom(families()),
        "without-graph": cq.Communities({"a": 1, (1, 2): 1, 3: 2, "d": None}),
        "functions": [functools.partial(cq.leiden, seed=1), cq.read_graph, cq.scores.nmi, cq.compare],
        "public-names": public_names(),
        "errors": [cq.InputError("wrong"), cq.LimitError("large")],
        "config": cq.config,
    }
    if cq.__version__ != "0.1.0":
        purchases = pd.DataFrame({"user": [1, 1, 2], "item": [1, 2, 2]})
        pickled |= {
            "directed-graph": cq.Graph(ARCS, directed=True),
            "bipartite-graph": cq.Graph(purchases, bipartite=True),
            "directed": cq.detect(ARCS, directed=True),
            "consensus": cq.consensus(nx.barbell_graph(4, 0), runs=3),
            "timeline": cq.track(meetings(), time="time", window="month"),
        }
    return pickled


def main():
    folder = Path(__file__).with_name(cq.__version__)
    folder.mkdir(exist_ok=True)
    for name, result in results().items():
        if not (folder / name).exists():
            result.save(folder / name)
    for name, value in objects().items():
        if not (path := folder / f"{name}.pickle").exists():
            path.write_bytes(pickle.dumps(value))


if __name__ == "__main__":
    main()
