import enum
import io
import json
import pickle

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest

import cliquecd as cq
from cliquecd._backend.converted import Converted

EDGES = [("b", "a"), ("b", "c"), ("c", "d")]
PEOPLE = pd.DataFrame(
    {
        "land": ["NA", '<FR> & "x"', None, "é\nb"],
        "age": pd.array([30, None, 2**60, -4], "Int64"),
        "height": [1.5, 1e-30, np.nan, 2.0],
        "is_new": [True, False, True, False],
        "zip": ["007", "12", "13", "14"],
    },
    pd.Index(list("abcd"), name="node"),
)


def values(frame):
    """Each node's attributes, without the missing ones."""
    rows = frame.astype(object).to_dict("index")
    return {node: {name: own for name, own in row.items() if not pd.isna(own)} for node, row in rows.items()}


def as_networkx():
    graph = nx.Graph(EDGES)
    nx.set_node_attributes(graph, values(PEOPLE))
    return graph


@pytest.mark.parametrize(
    "given",
    [
        PEOPLE,
        PEOPLE[::-1].rename_axis(None),
        PEOPLE.reset_index()[::-1],
        PEOPLE.reset_index(names="who")[["age", "who", "land", "height", "is_new", "zip"]],
        pl.from_pandas(PEOPLE.reset_index(names="Id")),
    ],
    ids=["index", "unnamed index", "column", "any column", "Polars"],
)
def test_a_frame_is_matched_by_its_nodes(given):
    data = cq.Graph(EDGES, nodes=["d"], node_data=given).node_data
    pd.testing.assert_frame_equal(data[PEOPLE.columns], PEOPLE.loc[list("dabc")])


@pytest.mark.parametrize("suffix", ["csv", "tsv", "parquet", "xlsx", "json"])
def test_a_file_keeps_its_types(tmp_path, suffix):
    path, table = tmp_path / f"nodes.{suffix}", PEOPLE.reset_index().replace(2**60, 5)
    if suffix == "json":
        table.drop(columns="height").to_json(path, orient="records")
    elif suffix in ("csv", "tsv"):
        table.to_csv(path, index=False, sep="," if suffix == "csv" else "\t")
    else:
        getattr(table, "to_excel" if suffix == "xlsx" else "to_parquet")(path, index=False)
    data = cq.read_graph(io.StringIO("from,to\nb,a\nb,c\nc,d\n"), node_data=path).node_data
    assert values(data) == values(table.set_index("node")[data.columns])
    assert len(data.columns) >= 4


def test_ids_in_a_file_are_matched_by_their_text():
    text = "id;score\n2;1,5\n1;NA\nx;3\n"
    graph = cq.Graph([(1, 2), (2, 3)], node_data=io.StringIO(text))
    assert values(graph.node_data) == {1: {}, 2: {"score": 1.5}, 3: {}}
    assert "1 of 3 nodes have no row; 1 of 3 rows name no node" in graph.notes[-1]


def test_an_id_column_beats_row_numbers_and_a_doubt_is_told():
    path = nx.path_graph(3)
    assert (
        cq.Graph(path, node_data=pd.DataFrame({"id": [2, 0, 1], "x": list("cab")})).node_data.x.sum() == "abc"
    )
    assert cq.Graph(path, node_data=pd.DataFrame({"x": list("abc")})).node_data.x.sum() == "abc"
    with pytest.warns(cq.GuessWarning, match="column 'rank', but its index could"):
        cq.Graph(path, node_data=pd.DataFrame({"rank": [2, 0, 1], "x": list("abc")}))


@pytest.mark.parametrize(
    ("given", "message"),
    [
        (pd.DataFrame({"node": ["1", "2"], "x": [5, 5]}, ["p", "q"]), "spelt alike"),
        (pd.DataFrame({"x": [5, 5]}, ["p", "q"]), "names no node"),
        (pd.DataFrame({"node": [1, 1], "x": [5, 6]}), "several rows for 1"),
        ([1, 2], "a data frame or a file"),
        (io.StringIO("1,a\n2,b\n"), "needs a header"),
        (io.StringIO("node,x\n1,a\n2,b,c\n"), "line 3: there are 3 fields"),
        (io.StringIO("node,x,x\n1,a,b\n"), "several columns called 'x'"),
    ],
)
def test_bad_node_data_is_refused(given, message):
    with pytest.raises(cq.InputError, match=message):
        cq.Graph([(1, 2)], node_data=given)


def test_attributes_follow_their_nodes():
    graph, expected = cq.Graph(as_networkx()), values(PEOPLE)
    for other in (
        graph,
        cq.Graph(as_networkx(), nodes=["d", "c"]),
        cq.Graph(graph, nodes=["d", "c"], directed=True),
        cq.Graph(graph.to_networkx()),
        cq.Graph(graph.to_igraph()),
        cq.Graph(igraph.Graph.from_networkx(as_networkx())),
        cq.Graph(io.StringIO(json.dumps(nx.node_link_data(as_networkx(), edges="links")))),
        cq.rewire(graph),
        pickle.loads(pickle.dumps(graph)),
        cq.detect_layers([cq.Graph(EDGES[:1]), graph])._graph,
    ):
        assert values(other.node_data) == expected
    assert values(graph.subgraph(["d", "a"]).node_data) == {node: expected[node] for node in "ad"}
    assert values(cq.Graph(graph, nodes=["z"]).node_data) == {"z": {}} | expected
    assert dict(graph.to_networkx().nodes(data=True)) == expected


def test_the_graph_is_a_snapshot_and_the_backend_copies_nothing():
    original = as_networkx()
    graph = cq.Graph(original)
    original.nodes["a"]["land"] = "changed"
    frame = graph.node_data
    frame.loc["a", "land"] = "changed"
    assert graph.node_data.land["a"] == "NA"
    assert Converted(original).topology().node_data.shape == (4, 0)


@pytest.mark.parametrize(("suffix", "read"), [("gexf", nx.read_gexf), ("graphml", nx.read_graphml)])
def test_attributes_survive_gexf_and_graphml(tmp_path, suffix, read):
    original, path = as_networkx(), tmp_path / f"result.{suffix}"
    nx.set_node_attributes(original, 0.5, "weight")
    expected = {node: dict(data) for node, data in original.nodes(data=True)}
    nx.set_node_attributes(original, {"a": {"pos": (1, 2), "community": "mine", "odd": "\0"}})
    result = cq.detect(original).named(["<x>", "y"])
    result.save(path)
    assert "'pos', 'community' and 'odd'" in result.notes[-1]
    for loaded in dict(read(path).nodes(data=True)), values(cq.read_graph(path).node_data):
        for node, data in loaded.items():
            (number,) = result.communities_of(node)
            assert (data["community"], data["name"]) == (number, result.names[number])
            assert {name: data[name] for name in data.keys() & {*PEOPLE, "weight", "pos", "odd"}} == expected[
                node
            ]


def test_gml_has_numbers_where_all_values_are():
    text = 'graph [ node [ id 1 label "a" size 3 zip "007" ] node [ id 2 label "b" size 1.5 ] ]'
    assert values(cq.read_graph(io.StringIO(text)).node_data) == {
        "a": {"size": 3, "zip": "007"},
        "b": {"size": 1.5},
    }


class Kind(enum.Enum):
    ONE = 1


def test_what_cannot_be_pickled_or_unpickled_is_left_out_with_a_note(monkeypatch):
    original = nx.path_graph(2)
    original.nodes[0].update(call=lambda: 0, kind=Kind.ONE, size=3)
    stored = pickle.dumps(cq.detect(original))
    graph = pickle.loads(stored)._graph
    assert values(graph.node_data)[0] == {"kind": Kind.ONE, "size": 3}
    assert "pickled are left out: 'call'" in graph.notes[-1]
    monkeypatch.delitem(globals(), "Kind")
    assert "unpickled are left out: 'kind'" in pickle.loads(stored).notes[-1]


def test_an_attribute_for_each_node_does_not_fill_the_memory():
    original = nx.empty_graph(3000)
    nx.set_node_attributes(original, {v: {v: 1, "all": 2} for v in original})
    graph = cq.Graph(original)
    assert (graph.node_data["all"] == 2).all()
    assert graph.node_data.shape[1] < 500
    assert "that few nodes have are left out" in graph.notes[-1]


def test_degrees_and_neighbours_equal_networkxs():
    original = nx.les_miserables_graph()
    original.add_edge("Javert", "Javert")
    graph = cq.Graph(original)
    assert graph.degrees().to_dict() == dict(original.degree)
    assert all(graph.neighbors(v) == tuple(u for u in original if u in original[v]) for v in original)
    with pytest.raises(cq.InputError, match="not a node"):
        graph.neighbors("Nobody")


def test_row_numbers_do_not_stand_in_for_ids_that_fail_to_match():
    path, teams = nx.path_graph(3), list("aab")
    with pytest.raises(cq.InputError, match="spelt alike"):
        cq.Graph(path, node_data=pd.DataFrame({"ID": list("210"), "team": teams}))
    with pytest.warns(cq.GuessWarning, match="the column 'node' names no node"):
        cq.Graph(path, node_data=pd.DataFrame({"node": list("xyz"), "team": teams}))
    assert cq.Graph(path, node_data=pd.Series([2, 1, 0], name="x")).node_data.x.tolist() == [2, 1, 0]


def test_a_duration_is_saved_as_text_and_a_workbook_keeps_a_clashing_attribute(tmp_path):
    graph = nx.path_graph(2)
    nx.set_node_attributes(graph, np.timedelta64(1, "D"), "name")
    cq.detect(graph).save(tmp_path / "a.graphml")
    assert nx.read_graphml(tmp_path / "a.graphml").nodes["0"]["name"] == "1 days"
    cq.detect(graph).named(["all"]).save(tmp_path / "a.xlsx")
    assert {"name", "name (attribute)"} <= set(pd.read_excel(tmp_path / "a.xlsx", "members"))


def test_a_title_above_the_header_is_passed_over():
    for text in "Staff,\n\nnode,x\na,1\nb,2\n", ",x\na,1\nb,2\n":
        assert cq.Graph([("a", "b")], node_data=io.StringIO(text)).node_data.x.tolist() == [1, 2]
