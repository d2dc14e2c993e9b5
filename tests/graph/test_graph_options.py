"""notes, repeats, directed, bipartite and subgraph; and ids and weights that are easily misread."""

import io
import pickle

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
import scipy.sparse as sp

import cliquecd as cq
from support import random_graph, weights_of

LOG = pd.DataFrame({"source": [*"abaab"], "target": [*"babbc"], "weight": [1.0, 6, 2, 3, 4]})


def arcs_of(graph):
    return {f"{u}{v}": weight for u, v, weight in graph.to_networkx().edges(data="weight")}


def test_notes_say_how_a_table_was_read():
    graph = cq.read_graph(io.StringIO("from;to;<b>\nx;y;1\nx;y;2\ny;z;3\n"))
    assert graph.notes == (
        "The file is read as text.",
        "The table has a header, and its fields are separated by semicolons.",
        "The ends are the columns 'from' and 'to'.",
        "The numbers in '<b>' are not used; weight= makes them the weights.",
        "3 rows are merged into 2 edges; repeats='count' would make a pair's number of rows its weight.",
    )
    assert "rows are merged" in graph._repr_html_()
    assert "&lt;b&gt;&#x27; are not used" in graph._repr_html_()
    assert pickle.loads(pickle.dumps(graph)).notes == cq.Graph(graph, nodes=["z"]).notes == graph.notes


@pytest.mark.parametrize("repeats", ["count", "sum", "mean", "max", "min"])
@pytest.mark.parametrize("directed", [False, True])
def test_repeats_equal_a_groupby(repeats, directed):
    pairs = (
        LOG.source + LOG.target if directed else ["".join(sorted(pair)) for pair in LOG.source + LOG.target]
    )
    expected = LOG.weight.groupby(pairs).agg(repeats).to_dict()
    for data in LOG, io.StringIO(LOG.to_csv()), LOG.to_numpy().tolist():
        assert arcs_of(cq.Graph(data, repeats=repeats, directed=directed)) == expected


def test_repeats_without_weights():
    mirrored = [(0, 1), (1, 0)]
    assert [weights_of(cq.Graph(mirrored, repeats=how))["01"] for how in (None, "count", "sum", "max")] == [
        None,
        2,
        2,
        None,
    ]
    with pytest.warns(cq.GuessWarning, match="finds no weights.*'calls'"):
        cq.Graph(LOG.rename(columns={"weight": "calls"}), repeats="mean")


@pytest.mark.parametrize("weighted", [False, True])
def test_arcs_come_back(weighted):
    original = nx.gnp_random_graph(30, 0.2, seed=0, directed=True)
    original.add_edge(3, 3)
    if weighted:
        nx.set_edge_attributes(original, {(u, v): 2 + u for u, v in original.edges}, "weight")
    graph = cq.Graph(original, directed=True)
    with pytest.warns(cq.DirectedInputWarning):
        undirected = cq.Graph(original)
    assert (graph.is_directed, graph.is_weighted, undirected.is_directed) == (True, weighted, False)
    assert (graph.n_edges, graph.n_self_loops) == (undirected.n_edges, 1)
    assert cq.truss_numbers(graph).equals(cq.truss_numbers(undirected))
    assert cq.label_propagation(graph) == cq.label_propagation(undirected)
    exports = graph.to_networkx(), graph.to_igraph(), graph.to_scipy(), graph.to_frame()
    copies = cq.Graph(graph), cq.Graph(graph, nodes=[7, 2]), pickle.loads(pickle.dumps(graph))
    for back in (*(cq.Graph(data, directed=True) for data in exports), *copies):
        assert nx.utils.edges_equal(back.to_networkx().edges(data=True), original.edges(data=True))
        assert set(back.to_networkx().edges) == set(original.edges)
    assert set(arcs_of(cq.Graph(graph, weight=None)).values()) == {None}


def test_an_undirected_edge_is_two_arcs_and_keeps_its_weight():
    original = nx.Graph([(0, 1, {"weight": 3}), (1, 1, {"weight": 2})])
    for data in original, cq.Graph(original), io.StringIO("\n".join(nx.generate_gml(original))):
        graph = cq.Graph(data, directed=True)
        assert arcs_of(graph) == {"01": 3, "10": 3, "11": 2}
        assert len(cq.clique_percolation(graph, 2, min_weight=4)) == 0
    mixed = io.StringIO("*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3\n")
    assert set(arcs_of(cq.Graph(mixed, directed=True))) == {"12", "23", "32"}


@pytest.mark.parametrize(
    "data",
    [
        [(0, 0), (0, 1), (1, 2)],
        np.array([(0, 0), (0, 1), (1, 2)]),
        pd.DataFrame([(0, 0), (0, 1), (1, 2)]),
        io.StringIO("% bip unweighted\n0 0\n0 1\n1 2\n"),
        sp.csr_array([[1, 1, 0], [0, 0, 1]]),
    ],
)
def test_sides_without_names(data):
    graph = cq.Graph(data, bipartite=True)
    assert list(graph.to_networkx().edges) == [((0, 0), (1, 0)), ((0, 0), (1, 1)), ((0, 1), (1, 2))]
    assert graph.is_directed


def test_each_side_of_a_file_has_its_own_type():
    graph = cq.read_graph(io.StringIO("day,user,item\n2020-01-01,7,x\n2020-01-02,10,7\n"), bipartite=True)
    assert graph.nodes == (("user", 7), ("user", 10), ("item", "7"), ("item", "x"))


@pytest.mark.parametrize("directed", [False, True])
def test_subgraphs_equal_networkxs(directed):
    original = random_graph(0, weighted=True, loops=9)
    original = nx.DiGraph(list(original.edges(data=True))) if directed else original
    kept = set(range(0, 60, 2)) & set(original)
    graph = cq.Graph(original, directed=directed).subgraph(sorted(kept, reverse=True))
    assert graph.nodes == tuple(node for node in original if node in kept)
    assert nx.utils.graphs_equal(graph.to_networkx(), original.subgraph(kept))


def test_a_subgraph_keeps_only_its_own_bad_weights():
    graph = cq.Graph([(0, 1, -1), (1, 2, 2)])
    assert len(cq.detect(graph.subgraph([1, 2]))) == 1
    assert graph.subgraph([]).is_weighted
    with pytest.raises(cq.InputError, match="weight -1"):
        cq.detect(graph.subgraph([0, 1]))


@pytest.mark.parametrize(
    ("action", "message"),
    [
        (lambda: cq.Graph([], repeats="first"), "repeats must be one of 'count'"),
        (lambda: cq.Graph([], directed="yes"), "directed must be True or False"),
        (lambda: cq.Graph(nx.Graph(), bipartite=True), "one set of nodes"),
        (lambda: cq.Graph(cq.Graph([]), repeats="count"), "merged already"),
        (lambda: cq.Graph([(0, 1)]).subgraph([2]), "2 is not a node"),
        (lambda: cq.Graph(np.ma.masked_equal([[0, 1], [-1, 2]], -1)), "row 1 has a masked entry"),
        (lambda: cq.Graph(np.ma.masked_equal([[0, 1, 9]], 9)), "row 0 has a masked entry"),
        (
            lambda: cq.Graph(type("Graph", (), {"__module__": "other.graph"})()),
            r"from other\.graph\.Graph; pass a NetworkX",
        ),
    ],
)
def test_misuse_names_its_cause(action, message):
    with pytest.raises(cq.InputError, match=message):
        action()


@pytest.mark.parametrize("kind", [np.float64, np.float32])
def test_symmetric_within_rounding_is_symmetric(kind):
    weight = kind(0.7)
    other = np.nextafter(weight, kind(1))
    rows = pd.DataFrame({"source": [0, 1], "target": [1, 0], "weight": np.array([weight, other])})
    for data in sp.csr_array(np.array([[0, weight], [other, 0]], kind)), rows:
        assert weights_of(cq.Graph(data)) == {"01": other}
    assert weights_of(cq.Graph([(0, 1, 0.7), (1, 0, 0.7000001)])) == {"01": 0.7 + 0.7000001}


@pytest.mark.parametrize("extra", [[], [(0, 1)]])
def test_the_keys_of_a_multigraph_are_no_weights(extra):
    with pytest.warns(cq.GuessWarning, match="no edge has any weight.*multigraph"):
        cq.Graph(list(nx.MultiGraph([(0, 1), (1, 2), *extra]).edges))
    assert cq.Graph([(0, 1, 0), (1, 2, 1)]).is_weighted


def test_rare_types_of_polars_keep_their_ids():
    large = pl.DataFrame({"p": [2**100], "q": [2**100 + 1]}, dict.fromkeys("pq", pl.Int128))
    assert cq.Graph(large).nodes == (2**100, 2**100 + 1)
    for kind, make in (pl.Datetime("ns"), pd.Timestamp), (pl.Duration("ns"), pd.Timedelta):
        frame = pl.DataFrame({"source": [1, 2], "target": [2, 3]}).cast(kind)
        assert cq.Graph(frame).nodes == tuple(map(make, (1, 2, 3)))


def test_igraph_has_nan_for_a_missing_weight():
    assert weights_of(cq.Graph(igraph.Graph([(0, 1), (1, 2)], edge_attrs={"weight": [2, np.nan]}))) == {
        "01": 2,
        "12": 1,
    }


def test_too_few_labels_for_a_matrix():
    with pytest.warns(cq.GuessWarning, match="7 labels and the matrix 8 rows"):
        cq.Graph(nx.to_scipy_sparse_array(nx.path_graph(8)), nodes=list("abcdefg"))


def test_the_warning_for_a_matrix_says_what_happened():
    with pytest.warns(cq.DirectedInputWarning, match="one edge without a weight"):
        cq.Graph(sp.csr_array([[0, 1, 1], [1, 0, 0], [0, 0, 0]]))
    with pytest.warns(cq.DirectedInputWarning, match="their weights add"):
        cq.Graph(sp.csr_array([[0, 2], [1, 0]]))


@pytest.mark.parametrize("other", ["New\xa0York", "New  York", "New York\u200b"])
def test_ids_that_differ_only_in_their_spaces(other):
    rows = [("New York", "Rome"), (other, "Oslo")]
    frame = pd.DataFrame(rows, columns=["source", "target"])
    for data in rows, frame, io.StringIO(frame.to_csv(index=False)):
        with pytest.warns(cq.GuessWarning, match="differ only in their spaces"):
            assert cq.Graph(data).n_nodes == 4


def test_ids_that_differ_only_in_their_types():
    with pytest.warns(cq.GuessWarning, match="2 and '2' differ only in their types"):
        cq.Graph(pd.DataFrame({"source": [1, 2], "target": ["2", "x"]}))


def test_a_threshold_without_weights_names_the_unused_numbers():
    frame = pd.DataFrame({"source": [0, 1], "target": [1, 2], "r": [0.9, 0.1]})
    for data in frame, cq.Graph(frame), nx.from_pandas_edgelist(frame, edge_attr="r"):
        with pytest.warns(cq.GuessWarning, match="has no weights.*'r'"):
            cq.clique_percolation(data, 2, min_weight=0.7)


def test_a_threshold_is_rounded_as_the_weights_were():
    frame = pd.DataFrame({"source": [0, 1], "target": [1, 2], "weight": np.float32([0.7, 0.69])})
    for data in frame, pickle.loads(pickle.dumps(cq.Graph(frame))), pl.from_pandas(frame):
        result = cq.clique_percolation(data, 2, min_weight=0.7)
        assert (list(result), result.params["min_weight"]) == ([{0, 1}], 0.7)
    assert not cq.clique_percolation([(0, 1, 3.0)], 2, min_weight=np.nextafter(3, 4))


def test_a_threshold_may_drop_negative_weights():
    rows = [(0, 1, 0.9), (1, 2, -0.8), (2, 3, 0.9), (3, 3, -1)]
    result = cq.clique_percolation(rows, 2, min_weight=0.7)
    assert (list(result), result.modularity) == ([{0, 1}, {2, 3}], 0.5)
    for bad, least in ([], -0.9), ([(4, 5, np.nan)], 0.7):
        with pytest.raises(cq.InputError, match="has the weight"):
            cq.clique_percolation(rows + bad, 2, min_weight=least)
