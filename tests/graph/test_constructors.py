"""Graph.from_matrix and Graph.from_groups."""

import io
import tracemalloc

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
import scipy.io
import scipy.sparse as sp

import cliquecd as cq
from support import weights_of

COMBINE = {"sum": np.add, "mean": lambda a, b: (a + b) / 2, "max": np.maximum, "min": np.minimum}


@pytest.mark.parametrize("form", [np.asarray, sp.coo_array, pd.DataFrame])
@pytest.mark.parametrize("symmetrize", COMBINE)
@pytest.mark.parametrize(
    ("n", "min_weight", "self_loops"), [(0, None, False), (9, None, True), (600, 0.9, False), (40, 0.5, True)]
)
def test_from_matrix_equals_plain_numpy(form, symmetrize, n, min_weight, self_loops):
    draw = np.random.default_rng(n)
    matrix = draw.random((n, n)) * (draw.random((n, n)) < 0.6)
    expected = COMBINE[symmetrize](matrix, matrix.T)
    np.fill_diagonal(expected, matrix.diagonal() * self_loops)
    expected[expected < (min_weight or 0)] = 0
    graph = cq.Graph.from_matrix(
        form(matrix), min_weight=min_weight, symmetrize=symmetrize, self_loops=self_loops
    )
    assert graph.nodes == tuple(range(n))
    assert (graph.to_scipy().toarray() == expected).all()


@pytest.mark.parametrize("kind", [np.float64, np.float32])
def test_correlations_are_symmetric_and_a_threshold_drops_the_negative(kind):
    matrix = np.corrcoef(np.random.default_rng(0).normal(size=(50, 9)), dtype=kind)
    assert (matrix != matrix.T).any()
    graph = cq.Graph.from_matrix(matrix, min_weight=0.5)
    assert graph.n_edges == np.triu(matrix >= 0.5, 1).sum()
    assert cq.detect(graph).is_partition
    assert cq.Graph.from_matrix(np.full((2, 2), 0.7, kind), min_weight=0.7).n_edges == 1


def test_labels_of_a_matrix():
    frame = pd.DataFrame([[1, 2, 0], [2, 1, 3], [0, 3, 1]], list("abc"), list("abc"))
    for data in frame, frame.reset_index(), pl.DataFrame(frame.to_dict("list")), io.StringIO(frame.to_csv()):
        assert weights_of(cq.Graph.from_matrix(data)) == {"ab": 2, "bc": 3}
    assert weights_of(cq.Graph.from_matrix(frame, nodes=list("xyz"))) == {"xy": 2, "yz": 3}
    reordered = cq.Graph.from_matrix(frame, nodes=list("cba"))
    assert (reordered.nodes, weights_of(reordered)) == (tuple("cba"), {"ab": 2, "bc": 3})
    assert not cq.Graph.from_matrix(frame > 1).is_weighted


def test_missing_entries_are_no_edges():
    with pytest.warns(cq.GuessWarning, match="2 entries of the matrix are missing"):
        assert cq.Graph.from_matrix([[0, np.nan, 0], [np.nan, 0, 2], [0, 2, 0]]).n_edges == 1


def test_a_dense_matrix_is_not_copied():
    matrix = np.full((3000, 3000), 0.25)
    for data in matrix, pd.DataFrame(matrix, copy=False):
        tracemalloc.start()
        cq.Graph.from_matrix(data, min_weight=0.5)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        assert peak < matrix.nbytes / 5


@pytest.mark.parametrize(
    ("matrix", "options", "message"),
    [
        ([[0, 1], [2, 0]], {}, "not symmetric: it has 1.0 from 0 to 1, and 2.0 back; pass symmetrize="),
        (sp.csr_array([[0, 1], [0, 0]]), {}, "not symmetric"),
        (np.zeros((2, 3)), {}, "must be square"),
        ([[0, 1], [1]], {}, "of one length"),
        (np.eye(2) * 1j, {}, "real numbers"),
        (np.eye(3), {"nodes": "ab"}, "nodes must be an iterable"),
        (np.eye(3), {"nodes": ["a", "b"]}, "2 labels, but the matrix has 3 rows"),
        (np.eye(3), {"symmetrize": "both"}, "symmetrize must be one of"),
        (pd.DataFrame({"a": ["x", "y"], "b": [1, 2]}), {}, "square block of numbers"),
        (pd.DataFrame([[0, 1], [2, 0]], ["a", "b"], ["c", "d"]), {}, "different labels"),
        (nx.path_graph(2), {}, "cannot read a matrix from networkx"),
    ],
)
def test_a_bad_matrix_names_its_cause(matrix, options, message):
    with pytest.raises(cq.InputError, match=message):
        cq.Graph.from_matrix(matrix, **options)


PEERS = {
    "count": nx.bipartite.weighted_projected_graph,
    "newman": nx.bipartite.collaboration_weighted_projected_graph,
    "jaccard": nx.bipartite.overlap_weighted_projected_graph,
}


@pytest.mark.parametrize("weighting", PEERS)
@pytest.mark.parametrize("min_weight", [None, 0.31, 1.9])
def test_from_groups_equals_networkx(weighting, min_weight):
    incidence = nx.bipartite.random_graph(40, 25, 0.12, seed=0)
    expected = nx.to_numpy_array(PEERS[weighting](incidence, range(40)), range(40))
    expected[expected < (min_weight or 0)] = 0
    matrix = nx.bipartite.biadjacency_matrix(incidence, range(40))
    graph = cq.Graph.from_groups(matrix, weighting=weighting, min_weight=min_weight)
    assert graph.to_scipy().toarray() == pytest.approx(expected)


TABLE = pd.DataFrame({"author": [*"abcabad"], "paper": [1, 1, 1, 2, 2, 2, 3]})


@pytest.mark.parametrize(
    ("data", "options"),
    [
        (TABLE, {}),
        (TABLE[["paper", "author"]], {}),
        (TABLE.assign(year=2020)[["year", "author", "paper"]], {}),
        (TABLE.set_axis(["p", "q"], axis=1)[["q", "p"]], {"member": "p"}),
        (TABLE.set_axis(["p", "q"], axis=1)[["q", "p"]], {"group": "q"}),
        (pl.DataFrame(TABLE.to_dict("list")), {}),
        (io.StringIO(TABLE.to_csv()), {"member": "author", "group": "paper"}),
        (io.StringIO(TABLE.to_csv(index=False, header=False)), {}),
        (io.BytesIO(TABLE.to_parquet()), {}),
        (io.StringIO("a b c\na b\nd\n"), {}),
        ([{"a", "b", "c"}, ("a", "b", "a"), ["d"], []], {}),
        ({"x": ["a", "b", "c"], "y": ["a", "b"], "z": ["d"]}, {}),
        (TABLE.groupby("paper").author.agg(list), {}),
    ],
)
def test_every_form_of_groups(data, options):
    graph = cq.Graph.from_groups(data, **options)
    assert (graph.nodes, weights_of(graph)) == (tuple("abcd"), {"ab": 2, "ac": 1, "bc": 1})


def test_groups_in_a_matrix_market_file():
    scipy.io.mmwrite(file := io.BytesIO(), sp.coo_array([[1, 1], [1, 1], [0, 0]]))
    graph = cq.Graph.from_groups(io.BytesIO(file.getvalue()))
    assert (graph.nodes, weights_of(graph)) == ((1, 2, 3), {"12": 2})


def test_a_gap_is_no_group():
    with pytest.warns(cq.GuessWarning, match="'NA' is read as a node"):
        cq.Graph.from_groups(io.StringIO("author,paper\np,1\nq,2\nr,NA\ns,NA\n"))
    with pytest.warns(cq.GuessWarning, match="no members"):
        cq.Graph.from_groups(io.StringIO(""))


def test_one_huge_group_is_named():
    frame = pd.DataFrame({"user": [*range(300_000), 0, 1], "team": ["all"] * 300_000 + ["two"] * 2})
    with pytest.raises(cq.LimitError, match="the largest group, 'all', has 300,000 members"):
        cq.Graph.from_groups(frame)


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        (TABLE, {"member": "writer"}, "member='writer' is not a column"),
        (TABLE, {"weighting": "cosine"}, "weighting must be one of"),
        (TABLE.assign(paper=[1, None, 1, 2, 2, 2, 3]), {}, "row 1 of the column 'paper'"),
        ([[1, 2]], {"group": "paper"}, "member and group name the columns"),
        (["ab"], {}, "a group must be a collection"),
        (np.eye(3), {}, "an array could be"),
    ],
)
def test_bad_groups_name_their_cause(data, options, message):
    with pytest.raises(cq.InputError, match=message):
        cq.Graph.from_groups(data, **options)


def test_shares_that_add_up_to_min_weight_pass_it():
    assert cq.Graph.from_groups([range(11)] * 10, weighting="newman", min_weight=1).n_edges == 55
