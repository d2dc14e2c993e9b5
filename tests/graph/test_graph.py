import pickle

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import scipy.sparse as sp
from hypothesis import given
from hypothesis import strategies as st

import cliquecd as cq
from support import random_graph, weights_of

COLUMNS = {"source": [2, 0, 1, 3], "target": [0, 1, 2, 3], "weight": [0.5, 1.0, 2.0, 4.0]}
ROWS = list(zip(*COLUMNS.values(), strict=True))
WEIGHTS = {"02": 0.5, "01": 1.0, "12": 2.0, "33": 4.0}


def networkx_of(rows, kind=nx.Graph, nodes=()):
    graph = kind()
    graph.add_nodes_from(nodes)
    graph.add_weighted_edges_from(rows)
    return graph


INPUTS = {
    "networkx": lambda: networkx_of(ROWS, nodes=range(4)),
    "networkx view": lambda: networkx_of([*ROWS, (0, 9, 1)], nodes=range(4)).subgraph(range(4)),
    "multigraph": lambda: networkx_of(ROWS, nx.MultiGraph, range(4)),
    "edge view": lambda: networkx_of(ROWS, nx.MultiGraph).edges,
    "edge data": lambda: networkx_of(ROWS).edges(data=True),
    "igraph": lambda: igraph.Graph([row[:2] for row in ROWS], edge_attrs={"weight": COLUMNS["weight"]}),
    "pandas": lambda: pd.DataFrame(COLUMNS),
    "pandas nullable": lambda: pd.DataFrame(COLUMNS).convert_dtypes(),
    "pandas categorical": lambda: pd.DataFrame(COLUMNS).astype({"source": "category", "target": "uint64"}),
    "polars": lambda: pl.DataFrame(COLUMNS),
    "polars lazy": lambda: pl.LazyFrame(COLUMNS),
    "arrow": lambda: pa.table(COLUMNS),
    "array": lambda: np.array(ROWS),
    "records": lambda: pd.DataFrame(COLUMNS).to_records(index=False),
    "scipy": lambda: nx.to_scipy_sparse_array(networkx_of(ROWS), range(4)),
    "scipy matrix": lambda: sp.lil_matrix(nx.to_numpy_array(networkx_of(ROWS), range(4))),
    "triples": lambda: ROWS,
    "generator": lambda: (iter(row) for row in ROWS),
    "graph": lambda: cq.Graph(ROWS),
    "pickle": lambda: pickle.loads(pickle.dumps(cq.Graph(ROWS))),
}


@pytest.mark.parametrize("make", INPUTS.values(), ids=INPUTS)
def test_every_input_gives_the_same_graph(make):
    graph = cq.Graph(make())
    assert graph.nodes == (0, 1, 2, 3)
    assert {type(node) for node in graph.nodes} == {int}
    assert (graph.n_nodes, graph.n_edges, graph.n_self_loops, graph.is_weighted) == (4, 3, 1, True)
    assert weights_of(graph) == WEIGHTS
    assert weights_of(cq.Graph(make(), weight=None)) == dict.fromkeys(WEIGHTS)
    reordered = cq.Graph(make(), nodes=["x", 3, 1])
    assert (reordered.nodes, weights_of(reordered)) == (("x", 3, 1, 0, 2), WEIGHTS)
    with pytest.raises(cq.InputError, match=r"no edge has the weight 'cost'; the choices are .*'weight'"):
        cq.Graph(make(), weight="cost")


LABELS = st.sampled_from([0, 1, -5, 2**70, 1.5, "a", "1", (1, 2), frozenset("x")])


@given(st.lists(st.tuples(LABELS, LABELS, st.integers(0, 9))), st.sampled_from([nx.Graph, nx.MultiGraph]))
def test_networkx_graphs_survive_the_round_trip(rows, kind):
    original = networkx_of(rows, kind, ["isolated"])
    graph = cq.Graph(original)
    assert graph.nodes == tuple(original)
    assert (nx.to_numpy_array(graph.to_networkx()) == nx.to_numpy_array(original)).all()
    assert graph.n_edges + graph.n_self_loops == nx.Graph(original).number_of_edges()


def test_networkx_graphs_that_store_attributes_unusually():
    class Thin(nx.Graph):
        def edge_attr_dict_factory(self, shared={"weight": 2}):  # noqa: B006
            return shared

    assert weights_of(cq.Graph(Thin([(0, 0), (1, 1)]))) == {"00": 2, "11": 2}
    unshared = nx.path_graph(3)
    unshared._adj[0][1] = {}
    assert weights_of(cq.Graph(unshared)) == {"01": None, "12": None}


@pytest.mark.parametrize("weighted", [False, True])
def test_exports_read_back(weighted):
    original = random_graph(0, weighted=weighted, loops=3)
    graph = cq.Graph(original)
    assert (graph.to_scipy() != nx.to_scipy_sparse_array(original)).nnz == 0
    assert list(graph.to_frame()) == ["source", "target", "weight"][: 2 + weighted]
    for exported in (graph.to_networkx(), graph.to_igraph(), graph.to_scipy(), graph.to_frame()):
        pd.testing.assert_frame_equal(cq.Graph(exported).to_frame(), graph.to_frame())


@pytest.mark.parametrize(
    ("data", "nodes"),
    [
        ([("b", "c"), ("a", "b")], ("a", "b", "c")),
        ([(10**12, 3), (-4, 3)], (-4, 3, 10**12)),
        (np.array([[10**12, 3], [-4, 3]]), (-4, 3, 10**12)),
        (np.array([[2**64 - 1, 3]], np.uint64), (3, 2**64 - 1)),
        (np.array([["b", "a"]]), ("a", "b")),
        (pd.DataFrame({"a": np.array([2**63 + 1], np.uint64), "b": [-1]}), (-1, 2**63 + 1)),
        (pl.DataFrame({"a": ["NA", "007"], "b": ["null", "NA"]}), ("007", "NA", "null")),
        ([("b", 1), (0, "b")], ("b", 1, 0)),
        ([(frozenset("b"), frozenset("a"))], (frozenset("b"), frozenset("a"))),
        (nx.Graph([("b", "a")]), ("b", "a")),
        (igraph.Graph.TupleList([("b", "a")]), ("b", "a")),
        (igraph.Graph.from_networkx(nx.Graph([((1, 2), "a")])), ((1, 2), "a")),
        (pd.DataFrame(), ()),
        (np.empty((0, 2)), ()),
    ],
)
def test_node_order(data, nodes):
    assert cq.Graph(data).nodes == nodes


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ([("a", "b"), ("b", "a"), ("a", "b")], {"ab": None}),
        ([("a", "b", 1), ("a", "b", 1)], {"ab": 2}),
        ([("a", "b", 1), ("b", "a", 2)], {"ab": 3}),
        ([("a", "b", 1), ("b", "a", 1), ("b", "c", 1)], {"ab": 2, "bc": 1}),
        ([("a", "b", 1), ("b", "a", 1), ("a", "b", 2), ("b", "a", 2), ("a", "a", 5)], {"ab": 3, "aa": 5}),
        ([("a", "b", 1), ("b", "a", 1), ("a", "a", 5), ("a", "a", 5)], {"ab": 1, "aa": 5}),
        ([("a", "a", 5), ("a", "a", 5)], {"aa": 10}),
    ],
)
def test_repeated_rows(rows, expected):
    assert (
        weights_of(cq.Graph(rows))
        == weights_of(cq.Graph(pd.DataFrame(rows, columns=["u", "v", "weight"][: len(rows[0])])))
        == expected
    )


def test_parallel_edges_add():
    edges = [(0, 1), (1, 0), (1, 2)]
    for multigraph in (nx.MultiGraph(edges), igraph.Graph(edges)):
        assert weights_of(cq.Graph(multigraph)) == {"01": 2, "12": 1}
    mixed = nx.MultiGraph([(0, 1, {"weight": 5}), (0, 1), (1, 2), (2, 3), (2, 3)])
    assert weights_of(cq.Graph(mixed)) == {"01": 6, "12": 1, "23": 2}
    for weight in ("weight", None):
        result = cq.greedy_modularity(mixed, weight=weight)
        assert result.modularity == pytest.approx(nx.community.modularity(mixed, result, weight=weight))


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        (nx.DiGraph([(0, 1), (1, 0)]), None),
        (networkx_of([(0, 1, 2), (1, 0, 2)], nx.DiGraph), 4),
        (igraph.Graph([(0, 1), (1, 0)], directed=True), None),
        (igraph.Graph([(0, 1), (1, 0)], directed=True, edge_attrs={"weight": [2, None]}), 3),
        (sp.csr_array([[0, 2], [3, 0]]), 5),
        (sp.csr_array([[0, 1], [0, 0]]), None),
    ],
)
def test_opposite_arcs_become_one_edge(data, expected):
    with pytest.warns(cq.DirectedInputWarning):
        assert weights_of(cq.Graph(data)) == {"01": expected}


def test_a_matrix_is_left_unchanged_and_its_stored_zeros_are_no_edges():
    matrix = sp.csr_array(([1.0, 0.0, 1.0, 0.0], [1, 2, 0, 0], [0, 2, 3, 4]))
    assert weights_of(cq.Graph(matrix, nodes=["a", "b", "c"])) == {"ab": None}
    assert matrix.nnz == 4


@pytest.mark.parametrize(
    ("columns", "options"),
    [
        (["Id", "TARGET", "Source", "Weight"], {}),
        (["id", "from", "to", "cost"], {"weight": "cost"}),
        (["x", "y", "z", "weight"], {"source": "y", "target": "z"}),
        ([0, 1, 2, 3], {"source": 1, "target": 2, "weight": 3}),
    ],
)
def test_columns(columns, options):
    assert weights_of(cq.Graph(pd.DataFrame([[7, "a", "b", 2]], columns=columns), **options)) == {"ab": 2}


def test_a_graph_keeps_the_weights_it_was_built_with():
    graph = cq.Graph(nx.Graph([(0, 1, {"cost": 9, "weight": 1}), (1, 2), (2, 3)]), weight="cost")
    assert weights_of(graph) == {"01": 9, "12": 1, "23": 1}
    assert cq.clique_guided(graph).params == cq.clique_guided(graph, weight="cost").params
    assert cq.clique_guided(graph).params["weight"] == "cost"
    with pytest.raises(AttributeError):
        graph.n_nodes = 3


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ([(0, 1, -1), (0, 1, 2)], "weight -1.0"),
        ([(0, 1, 1e308), (0, 1, 1e308)], "weight inf"),
        ([(0, 1, None)], "weight nan"),
        (pd.DataFrame({"a": [0], "b": [1], "weight": pd.array([None], "Int64")}), "weight nan"),
        (pl.DataFrame({"a": [0, 1], "b": [1, 2], "weight": [None, 1]}), "weight nan"),
    ],
)
def test_bad_weights_cannot_hide(data, message):
    graph = pickle.loads(pickle.dumps(cq.Graph(cq.Graph(data), nodes=[1, 0])))
    with pytest.raises(cq.InputError, match=rf"edge \(0, 1\) has the {message}"):
        cq.greedy_modularity(graph)


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        (None, {}, "cannot make a graph from NoneType"),
        ({0: [1]}, {}, "cannot make a graph from dict"),
        ([(0, 1), (2,)], {}, r"row 1 is \(2,\)"),
        (["ab"], {}, "row 0 is 'ab'"),
        ([([0], 1)], {}, r"\[0\] cannot be a node"),
        ([(0, 1), (1, None)], {}, "the target of row 1 has no node"),
        ([(0, 1, "heavy")], {}, r"edge \(0, 1\) has the weight 'heavy'"),
        ([(0, 1, [1])], {}, r"edge \(0, 1\) has the weight \[1\]"),
        ([(0, 1)], {"source": "a"}, "columns of a table"),
        ([(0, 1)], {"nodes": [0, 0]}, "lists 0 more than once"),
        ([(0, 1)], {"nodes": 3}, "nodes must be an iterable"),
        (np.eye(4), {}, r"shape \(4, 4\).*scipy.sparse"),
        (1 - np.eye(3), {}, r"shape \(3, 3\).*scipy.sparse"),
        (np.array([[0, np.nan]]), {}, "the target of row 0 has no node"),
        (sp.csr_array((2, 3)), {}, "must be square"),
        (pd.DataFrame({"a": [1]}), {}, "needs a source and a target"),
        (pd.DataFrame({"a": [1, 2], "b": [2, None]}), {}, "row 1 of the column 'b'"),
        (pa.table({"a": ["x", None], "b": ["y", "z"]}), {}, "row 1 of the column 'a'"),
        (pd.DataFrame({"a": [1], "b": [2]}), {"source": "c"}, r"source='c' is not a column.*\['a', 'b'\]"),
        (pd.DataFrame({"a": [1], "b": [2]}), {"source": "a", "target": "a"}, "both the column 'a'"),
        (pd.DataFrame({"a": [1], "b": [2], "weight": [pd.Timestamp(0)]}), {}, "not a number"),
        (igraph.Graph(2, vertex_attrs={"name": ["a", "a"]}), {}, "several vertices have the name 'a'"),
    ],
)
def test_bad_input_names_its_cause(data, options, message):
    with pytest.raises(cq.InputError, match=message):
        cq.Graph(data, **options)


@pytest.mark.parametrize("last", ["\ud800", "\ud83d\ude00", 7])
def test_a_long_column_of_strings_may_end_in_anything(last):
    rows = [*((f"n{i % 999}", f"\U0001f600{i % 1001}") for i in range(20_000)), ("\U0001f600", last)]
    graph, expected = cq.Graph(pd.DataFrame(rows, dtype=object)), cq.Graph(rows)
    assert (graph.nodes, weights_of(graph)) == (expected.nodes, weights_of(expected))


@pytest.mark.parametrize("dtype", [object, "string[python]", "string[pyarrow]", "category"])
def test_columns_of_strings_are_numbered_as_rows_are(dtype):
    rows = [("é", "a\0b"), ("a\0c", "Z"), ("\U0001f600", "\uffee"), ("Z", "é"), ("", "Z")]
    for some in rows, rows[2:]:
        graph, expected = cq.Graph(pd.DataFrame(some, dtype=dtype)), cq.Graph(some)
        assert (graph.nodes, weights_of(graph)) == (expected.nodes, weights_of(expected))
