"""What each release has stored opens whole. stored/write.py says what the files hold."""

import operator
import pickle
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest

import cliquecd as cq
from stored.write import ARCS, MIXED, OBJECTS, TEXTS, bow_tie
from support import sets, weights_of

PARAMS = {"k": 4, "min_weight": 1.0, "assign": None, "weight": "weight", "weighted": True}
NODES = {"integers": list(range(10, 18)), "texts": TEXTS, "mixed": MIXED}
FOLDERS = sorted(Path(__file__).parents[1].glob("stored/[0-9]*"))
since_second_release = pytest.mark.parametrize("folder", FOLDERS[1:], ids=lambda folder: folder.name)


@pytest.fixture(params=FOLDERS, ids=lambda folder: folder.name)
def folder(request):
    return request.param


@pytest.fixture
def load(folder):
    return lambda name: pickle.loads((folder / f"{name}.pickle").read_bytes())


@pytest.mark.parametrize(
    "file",
    ["integers.csv", "texts.csv", *(f"{name}.{suffix}" for name in NODES for suffix in ("json", "parquet"))],
)
def test_saved_communities(folder, file):
    found, nodes = cq.read_communities(folder / file), NODES[Path(file).stem]
    assert list(found) == [set(nodes[:4]), set(nodes[3:7])]
    if not file.endswith(".csv"):
        assert (found.method, found.params, found.unassigned) == ("clique_percolation", PARAMS, {nodes[7]})


def test_pickled_graphs(load):
    graph = load("graph")
    assert (graph.nodes, weights_of(graph)) == (("z", "a", "b"), {"ab": 2, "bb": 0.5})
    assert load("graph-of-integers").to_frame().to_numpy().tolist() == [[5, 7], [7, 2**40]]
    with pytest.raises(cq.InputError, match=r"edge \('a', 'b'\) has the weight -1"):
        cq.detect(load("graph-with-bad-weight"), weight="cost")


def test_pickled_overlaps_keep_their_graph(load):
    found = load("overlaps")
    assert list(found) == [set(OBJECTS[:4]), set(OBJECTS[3:7])]
    assert (found.method, found.params, found.unassigned) == ("clique_percolation", PARAMS, {OBJECTS[7]})
    assert found.modularity == cq.scores.modularity(bow_tie(OBJECTS), list(found))
    assert found.summary().cut_edges.tolist() == [3, 4]


def test_pickled_levels(load):
    found = load("finer-levels")
    assert sets(found.levels[0]) == sets(range(start, start + 4) for start in range(0, 160, 4))
    assert found.levels[-1] is found
    assert found.modularity == pytest.approx(
        nx.community.modularity(nx.ring_of_cliques(40, 4), found, resolution=0.5)
    )
    assert [len(level) for level in load("coarser-levels").levels] == [20, 5]


def test_pickled_communities_without_a_graph(load):
    found = load("without-graph")
    assert (list(found), found.unassigned, found.method) == ([{"a", (1, 2)}, {3}], {"d"}, None)


def test_pickled_functions(load):
    seeded, *others = load("functions")
    assert [seeded.func, *others] == [cq.leiden, cq.read_graph, cq.scores.nmi, cq.compare]
    assert b"cliquecd._" not in pickle.dumps(others)


def test_every_pickled_name_is_the_public_one(load):
    names = load("public-names")
    assert len(names) > 40
    assert names == {path: operator.attrgetter(path)(cq) for path in names}


def test_pickled_errors(load):
    assert [(type(error), str(error)) for error in load("errors")] == [
        (cq.InputError, "wrong"),
        (cq.LimitError, "large"),
    ]


def test_pickled_config(load):
    config = load("config")
    assert (config.threads, config.progress, config.memory_limit) == (3, False, 10**9)
    assert type(config) is type(cq.config)
    assert cq.config.threads is None


def rows_of(graph):
    return list(graph.to_frame().itertuples(index=False, name=None))


@since_second_release
@pytest.mark.parametrize("suffix", ["gexf", "graphml"])
@pytest.mark.parametrize("name", ["integers", "texts"])
def test_saved_networks(folder, name, suffix):
    path, nodes = folder / f"{name}.{suffix}", NODES[name]
    found, graph = cq.read_communities(path), cq.read_graph(path)
    assert (list(found), found.unassigned) == ([set(nodes[:4]), set(nodes[3:7])], {nodes[7]})
    assert (graph.nodes, rows_of(graph)) == (tuple(nodes), rows_of(bow_tie(nodes)))


@since_second_release
@pytest.mark.parametrize("suffix", ["csv", "json", "parquet", "gexf", "graphml"])
def test_saved_directed_result_and_consensus(folder, suffix):
    directed, agreed = (
        cq.read_communities(folder / f"{name}.{suffix}") for name in ("directed", "consensus")
    )
    assert (list(directed), list(agreed)) == ([{"a", "b"}, {"c", "d"}], [{0, 1, 2, 3}, {4, 5, 6, 7}])
    if suffix in ("json", "parquet"):
        assert (directed.params["directed"], agreed.method, agreed.params["runs"]) == (True, "consensus", 3)
    if suffix in ("gexf", "graphml"):
        assert rows_of(cq.read_graph(folder / f"directed.{suffix}", directed=True)) == ARCS


@since_second_release
def test_pickled_direction(load):
    assert rows_of(load("directed-graph")) == ARCS
    purchases = load("bipartite-graph")
    assert rows_of(purchases) == [(("user", u), ("item", i)) for u, i in [(1, 1), (1, 2), (2, 2)]]
    assert purchases.notes
    found, arcs = load("directed"), nx.DiGraph([(u, v, {"weight": weight}) for u, v, weight in ARCS])
    assert found.modularity == pytest.approx(nx.community.modularity(arcs, ["ab", "cd"]))


@since_second_release
def test_pickled_consensus(load):
    found = load("consensus")
    assert (list(found), found.stability.tolist()) == ([{0, 1, 2, 3}, {4, 5, 6, 7}], [1, 1])
    assert found.members().confidence.tolist() == [1] * 8


@since_second_release
def test_pickled_timeline(load):
    timeline = load("timeline")
    assert {start: list(found) for start, found in timeline.items()} == {
        pd.Timestamp("2024-01-10"): [set("abcd"), set("efgh")],
        pd.Timestamp("2024-02-01"): [set("abcdefgh")],
    }
    assert timeline.to_frame().community.tolist() == [0] * 4 + [1] * 4 + [0] * 8
    assert timeline.events().query("event == 'merge'").others.tolist() == [(1,)]
