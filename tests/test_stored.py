"""What each release has stored opens whole. stored/write.py says what the files hold."""

import pickle
from pathlib import Path

import networkx as nx
import pytest

import cliquecd as cq
from stored.write import MIXED, OBJECTS, TEXTS, bow_tie
from support import sets, weights_of

PARAMS = {"k": 4, "min_weight": 1.0, "assign": None, "weight": "weight", "weighted": True}
NODES = {"integers": list(range(10, 18)), "texts": TEXTS, "mixed": MIXED}


@pytest.fixture(params=sorted(Path(__file__).parent.glob("stored/[0-9]*")), ids=lambda folder: folder.name)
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
