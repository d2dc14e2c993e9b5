"""Random graphs, written in the ways that pandas, Polars, NetworkX, igraph and SciPy write them."""

import contextlib
import datetime
import json
import random
import warnings
from typing import NamedTuple

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import scipy.io
import scipy.sparse

import cliquecd as cq

SYLLABLES = ["an", "bo", "ca", "di", "el", "fa", "gu", "ha", "io", "jo", "ka", "lu"]
NAMINGS = {
    "from 0": lambda v: v,
    "from 1": lambda v: v + 1,
    "gaps": lambda v: 1000 + (v * 7919) % 9973,
    "codes": lambda v: f"n{v}",
    "words": lambda v: "".join(SYLLABLES[v // 12**place % 12] for place in range(3)).capitalize(),
}
# Names that say they are the ends, names that go together, and names that say nothing.
END_NAMES = [
    ("source", "target"),
    ("gene1", "gene2"),
    ("citing", "cited"),
    ("user_a", "user_b"),
    ("who", "whom"),
]
EXTRAS = {
    "id": lambda draw, m: list(range(start := draw.choice([0, 1]), start + m)),
    "time": lambda draw, m: sorted(1_600_000_000 + draw.randrange(10**7) for _ in range(m)),
    "date": lambda draw, m: [
        str(datetime.date(2020, 1, 1) + datetime.timedelta(draw.randrange(999))) for _ in range(m)
    ],
    "year": lambda draw, m: [draw.randint(1995, 2024) for _ in range(m)],
    "score": lambda draw, m: [round(draw.random(), 3) for _ in range(m)],
    "stars": lambda draw, m: [draw.randint(1, 5) for _ in range(m)],
    "kind": lambda draw, m: [draw.choice(["likes", "knows", "cites"]) for _ in range(m)],
    "flag": lambda draw, m: [draw.random() < 0.5 for _ in range(m)],
    "ref": lambda draw, m: [f"doc-{draw.randrange(10**6)}" for _ in range(m)],
}

# Pairs of columns that could pass for the ends. They come after the true ones.
DECOYS = {
    ("start_year", "end_year"): lambda draw: (year := draw.randint(1980, 2015), year + draw.randint(0, 9)),
    ("src_port", "dst_port"): lambda draw: (draw.choice([80, 443, draw.randint(1024, 65535)]) for _ in "ab"),
    ("home_goals", "away_goals"): lambda draw: (draw.randint(0, 5), draw.randint(0, 4)),
    ("x1", "x2"): lambda draw: (draw.randint(0, 300), draw.randint(0, 300)),
    ("lat_a", "lat_b"): lambda draw: (round(draw.uniform(40, 50), 3) for _ in "ab"),
    ("mark1", "mark2"): lambda draw: (draw.randint(1, 100), draw.randint(1, 100)),
    ("city_from", "city_to"): lambda draw: (draw.choice(["Oslo", "Rome", "Bern", "Riga"]) for _ in "ab"),
    ("sent", "received"): lambda draw: (draw.randint(40, 9000), draw.randint(40, 9000)),
}


class Sample(NamedTuple):
    how: str
    # A path or an object.
    data: object
    graph: nx.Graph
    # Whether the way of writing keeps the ids, and marks the weights as such.
    keeps_ids: bool = True
    keeps_weights: bool = True


def random_graph(draw):
    n, seed = draw.choice([8, 15, 30, 80, 250]), draw.randrange(10**6)
    graph = draw.choice(
        [
            lambda: nx.gnm_random_graph(n, n, seed=seed),
            lambda: nx.gnm_random_graph(n, 3 * n, seed=seed),
            lambda: nx.barabasi_albert_graph(n, 2, seed=seed),
            lambda: nx.random_labeled_tree(n, seed=seed),
        ]
    )()
    graph.remove_nodes_from(list(nx.isolates(graph)))
    graph = nx.relabel_nodes(graph, NAMINGS[draw.choice(list(NAMINGS))])
    if (
        weigh := draw.choice([None, lambda: draw.randint(2, 9), lambda: round(draw.uniform(0.1, 9), 2)])
    ) is not None:
        nx.set_edge_attributes(graph, {edge: weigh() for edge in graph.edges}, "weight")
    return graph


def edge_table(draw, graph):
    rows = list(graph.edges(data="weight"))
    if draw.random() < 0.5:
        rows = draw.sample([(*draw.sample(row[:2], 2), row[2]) for row in rows], len(rows))
    columns = list(zip((*draw.choice(END_NAMES), "weight"), zip(*rows, strict=True), strict=True))
    columns = columns if nx.is_weighted(graph) else columns[:2]
    for at, name in enumerate(draw.sample(list(EXTRAS), draw.randint(0, 3))):
        column = name if draw.random() < 0.6 else f"extra_{'pqr'[at]}", EXTRAS[name](draw, len(rows))
        columns.insert(draw.randint(0, len(columns)), column)
    if draw.random() < 0.4:
        names = draw.choice(list(DECOYS))
        columns += zip(names, zip(*(DECOYS[names](draw) for _ in rows), strict=True), strict=True)
    return pd.DataFrame({name: list(cells) for name, cells in columns})


def as_table(draw, graph, path):
    frame, separator = edge_table(draw, graph), draw.choice(",;\t")
    how = draw.choice(
        ["pandas", "polars", "csv", "csv with index", "csv without header", "polars csv", "parquet", "json"]
    )
    polars = pl.DataFrame(frame.to_dict("list"))
    data = {"pandas": frame, "polars": polars}.get(how, path)
    if how.startswith("csv"):
        frame.to_csv(path, sep=separator, index=how == "csv with index", header=how != "csv without header")
    elif data is path:
        write = {"polars csv": polars.write_csv, "parquet": frame.to_parquet, "json": polars.write_json}
        write[how](path)
    # Without a header, nothing in the file tells a weight from a score.
    return Sample(
        f"table: {how}", data, graph, keeps_weights=how != "csv without header" or len(frame.columns) <= 2
    )


def as_matrix(draw, graph, path):
    frame = nx.to_pandas_adjacency(graph, dtype=float if nx.is_weighted(graph) else draw.choice([int, float]))
    how = draw.choice(
        ["pandas", "polars", "csv", "csv without index", "savetxt", "sparse", "npz", "mtx", "dense mtx"]
    )
    sparse = scipy.sparse.csr_array(frame.to_numpy())
    if how in ("pandas", "sparse"):
        return Sample(f"matrix: {how}", frame if how == "pandas" else sparse, graph, how == "pandas")
    if how == "polars":
        return Sample("matrix: polars", pl.DataFrame(frame.rename(columns=str).to_dict("list")), graph)
    with path.open("wb") as file:
        {
            "csv": lambda: frame.to_csv(file),
            "csv without index": lambda: frame.to_csv(file, index=False),
            "savetxt": lambda: np.savetxt(file, frame.to_numpy(), fmt="%g"),
            "npz": lambda: scipy.sparse.save_npz(file, sparse),
            "mtx": lambda: scipy.io.mmwrite(file, sparse),
            "dense mtx": lambda: scipy.io.mmwrite(file, frame.to_numpy()),
        }[how]()
    return Sample(f"matrix: {how}", path, graph, how.startswith("csv"))


def by_networkx(draw, graph, path):
    writers = {
        "edgelist": lambda: nx.write_edgelist(graph, path, delimiter=draw.choice(" ,\t")),
        "weighted edgelist": lambda: nx.write_weighted_edgelist(graph, path, delimiter=draw.choice(" ,\t")),
        "adjlist": lambda: nx.write_adjlist(graph, path, delimiter=draw.choice(" ,\t")),
        "multiline adjlist": lambda: nx.write_multiline_adjlist(graph, path),
        "gml": lambda: nx.write_gml(graph, path),
        "graphml": lambda: nx.write_graphml(graph, path),
        "gexf": lambda: nx.write_gexf(graph, path),
        "pajek": lambda: nx.write_pajek(graph, path),
        "graph6": lambda: nx.write_graph6(graph, path, header=draw.random() < 0.5),
        "sparse6": lambda: nx.write_sparse6(nx.convert_node_labels_to_integers(graph), path),
        "node-link": lambda: path.write_text(
            json.dumps(nx.node_link_data(graph, edges=draw.choice(["links", "edges"])))
        ),
        "adjacency json": lambda: path.write_text(json.dumps(nx.adjacency_data(graph))),
    }
    how = draw.choice(list(writers))
    writers[how]()
    return Sample(f"networkx: {how}", path, graph, keeps_weights=how != "adjlist")


def by_igraph(draw, graph, path):
    peer = igraph.Graph.from_networkx(graph)
    peer.vs["name"] = list(map(str, peer.vs["_nx_name"]))
    del peer.vs["_nx_name"]
    how = draw.choice(["edgelist", "ncol", "lgl", "pajek", "gml", "graphml", "dot", "leda", "adjacency"])
    weights = (
        {"weights": "weight" if nx.is_weighted(graph) else None} if how in ("ncol", "lgl", "leda") else {}
    )
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        peer.write(str(path), format=how, **weights)
    return Sample(f"igraph: {how}", path, graph, how in ("ncol", "lgl"), how not in ("edgelist", "adjacency"))


def sample(seed, folder):
    draw = random.Random(seed)
    write = draw.choice([as_table, as_table, as_table, as_matrix, by_networkx, by_igraph])
    return write(draw, random_graph(draw), folder / "graph")


def is_equal(found, written):
    names = list(map(str, found.nodes))
    if not written.keeps_ids and found.n_nodes == len(written.graph):
        names = list(map(str, written.graph))
    edges = nx.relabel_nodes(found.to_networkx(), dict(zip(found.nodes, names, strict=True))).edges(
        data="weight", default=1
    )

    def described(rows):
        return {(frozenset(map(str, row[:2])), row[2] if written.keeps_weights else 1) for row in rows}

    return described(edges) == described(written.graph.edges(data="weight", default=1))


def outcome(written):
    with warnings.catch_warnings(record=True) as caught, contextlib.suppress(cq.InputError):
        warnings.simplefilter("always")
        found = cq.Graph(written.data)
        if is_equal(found, written):
            return "equal, warned" if caught else "equal"
        return "different, warned" if caught else "silently different"
    return "refused"
