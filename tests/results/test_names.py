"""Names, profiles, sheets, and the tables of a timeline."""

import io
import pickle

import networkx as nx
import numpy as np
import openpyxl
import pandas as pd
import pytest

import cliquecd as cq

LES = nx.les_miserables_graph()


def described():
    draw, n = np.random.default_rng(0), len(LES)
    data = pd.DataFrame(
        {
            "land": draw.choice(["x", "y", "z", None], n),
            "age": np.where(draw.random(n) < 0.2, np.nan, draw.normal(size=n)),
            "floor": pd.Categorical(draw.integers(3, size=n)),
            "is_rich": draw.random(n) < 0.5,
            "count": draw.integers(5, size=n),
        },
        list(LES),
    )
    return cq.Graph(LES, node_data=data), data


@pytest.mark.parametrize("method", [cq.detect, lambda graph: cq.clique_percolation(graph, 4)])
def test_profile_equals_pandas(method):
    graph, data = described()
    result, rows = method(graph), []
    for number, group in enumerate(result):
        for name, column in data.items():
            own = column[list(group)]
            if name in ("age", "count"):
                rows.append((number, name, pytest.approx(own.mean()), np.nan, column.mean()))
            else:
                value = own.mode().iloc[0]
                rows.append(
                    (
                        number,
                        name,
                        value,
                        *(part.value_counts(normalize=True)[value] for part in (own, column)),
                    )
                )
    expected = pd.DataFrame(rows, columns=["community", "attribute", "value", "share", "overall"])
    profile = result.profile()
    assert profile.value.tolist() == expected.value.tolist()
    pd.testing.assert_frame_equal(
        profile.drop(columns="value"), expected.drop(columns="value"), check_dtype=False
    )
    assert result.profile("land").value.tolist() == result.named("land").names.tolist()


def test_what_has_no_profile():
    graph = nx.path_graph(4)
    nx.set_node_attributes(graph, {0: {"list": [1], "word": "a"}})
    result = cq.Communities([{0, 1}, {2, 3}], graph)
    assert result.profile().value.tolist() == ["a", None]
    for call, message in (
        (lambda: result.profile("list"), "neither numbers nor labels"),
        (lambda: result.profile(["nothing"]), "they have 'list' and 'word'"),
        (cq.detect(LES).profile, "pass node_data="),
        (lambda: result.named(["a"]), "1 names for 2"),
        (lambda: result.named({2: "a"}), "has the key 2"),
        (lambda: result.named({"a", "b"}), "a set is not"),
        (result.named, "without labels"),
    ):
        with pytest.raises(cq.InputError, match=message):
            call()


def test_tables_gain_a_name_only_after_named():
    labels = {"a": "few", "b": "many", "c": "many"}
    known = cq.Communities(labels, [("a", "b"), ("b", "c")])
    assert known.names.tolist() == ["many", "few"]
    assert "name" not in {*known.to_frame(), *known.summary(), *known.members()}
    named = pickle.loads(pickle.dumps(known.named()))
    for table in named.to_frame(), named.members():
        assert dict(zip(table.node, table.name, strict=True)) == labels
        assert table.community.tolist() == [0, 0, 1]
    assert named.summary().name.tolist() == ["many", "few"]
    assert named.named({1: "one"}).names.tolist() == ["many", "one"]
    assert (named, known.names[1], cq.detect(LES).names) == (known, "few", None)


@pytest.mark.parametrize("seed", range(5))
def test_known_labels_stay_with_their_groups(seed):
    draw = np.random.default_rng(seed)
    groups = {f"g{i}": draw.choice(12, draw.integers(1, 5)).tolist() for i in range(8)}
    backwards = nx.empty_graph(range(11, -1, -1))
    rows = pd.DataFrame(
        [(node, name) for name, own in groups.items() for node in own], columns=["node", "group"]
    )
    from_file = cq.read_communities(io.StringIO(rows.to_csv(index=False)))
    for known in (
        cq.Communities(groups, backwards),
        cq.Communities(rows),
        from_file,
        cq.Communities(from_file, backwards),
    ):
        assert dict(zip(known.names, known, strict=True)) == {name: set(own) for name, own in groups.items()}


@pytest.mark.parametrize("suffix", ["csv", "json", "parquet", "xlsx"])
def test_files_keep_names(tmp_path, suffix):
    result = cq.detect(described()[0]).named({0: "=1+1", 1: 'a, "b"', 3: "é", 4: "é"})
    result.save(tmp_path / f"named.{suffix}")
    loaded = cq.read_communities(tmp_path / f"named.{suffix}")
    frames = (own.to_frame().set_index("node").name.sort_index() for own in (loaded, result))
    pd.testing.assert_series_equal(*frames)


def test_text_stays_text_in_a_workbook(tmp_path):
    nodes = ["=SUM(A1)", "#N/A", "007", "a\x01b", 10**17]
    graph = nx.complete_graph(nodes)
    nx.set_node_attributes(graph, "=1", "=head")
    cq.detect(graph).named(["@x"]).save(tmp_path / "a.xlsx")
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    assert book.sheetnames == ["communities", "members", "profile"]
    assert {cell.data_type for sheet in book for row in sheet for cell in row} <= {"s", "n"}
    header, *rows = book["members"].values
    assert header[:3] + header[-1:] == ("node", "community", "name", "=head")
    assert [row[0] for row in rows] == ["=SUM(A1)", "#N/A", "007", "a_x0001_b", str(10**17)]


def test_a_weighted_summary_equals_networkxs():
    graph = LES.copy()
    graph.add_edge("Javert", "Javert", weight=4)
    result = cq.Communities(list(cq.clique_percolation(graph, 4)), graph)
    for group, row in zip(result, result.summary(weighted=True).itertuples(), strict=True):
        inside = LES.subgraph(group).size("weight")
        assert (row.internal_edges, row.cut_edges) == (inside, nx.cut_size(graph, group, weight="weight"))
        assert row.density == pytest.approx(2 * inside / len(group) / (len(group) - 1))
        assert row.conductance == pytest.approx(nx.conductance(graph, group, weight="weight"))
    plain = cq.detect(graph, weight=None)
    pd.testing.assert_frame_equal(plain.summary(weighted=True), plain.summary(), check_dtype=False)


def timeline():
    """e changes sides, misses a window, and comes back to its first side."""
    windows = {1: ["abcde", "vwxy"], 2: ["abcd", "evwxy"], 3: ["abcd", "vwxy"], 4: ["abcde", "stuvwxy"]}
    return cq.track(
        {time: nx.compose_all(map(nx.complete_graph, groups)) for time, groups in windows.items()}
    )


def test_the_tables_of_a_timeline():
    tracked = timeline()
    assert tracked.moves().to_numpy().tolist() == [[2, "e", 0, 1], [4, "e", 1, 0]]
    assert [tracked.numbers(time).tolist() for time in tracked] == [[0, 1], [1, 0], [0, 1], [1, 0]]
    summary = tracked.summary()
    assert (
        summary.set_index(["time", "community"])["size"].to_dict()
        == tracked.to_frame().value_counts(["time", "community"]).to_dict()
    )
    assert summary.hubs[0] == ("a", "b", "c")


def test_moves_into_and_out_of_overlapping_communities():
    triangles = nx.Graph(["ab", "bc", "ca", "xy", "yz", "zx", "cd"])
    moves = cq.track(
        [triangles, nx.compose(triangles, nx.Graph(["ax", "ay"])), triangles],
        method="clique_percolation",
        k=3,
    ).moves()
    assert moves.fillna(-1).to_numpy().tolist() == [[1, "a", -1, 1], [2, "a", 1, -1]]
    assert cq.track([]).moves().empty


def test_a_timeline_with_names(tmp_path):
    sides = pd.DataFrame({"side": ["left"] * 5 + ["right"] * 7}, list("abcdestuvwxy"))
    named = pickle.loads(pickle.dumps(timeline().named("side", node_data=sides)))
    assert named[2].names.tolist() == ["right", "left"]
    assert named.summary().name.tolist() == timeline().named(["left", "right"]).summary().name.tolist()
    readers = {
        "csv": pd.read_csv,
        "parquet": pd.read_parquet,
        "xlsx": lambda path: pd.read_excel(path, "members"),
    }
    for suffix, read in readers.items():
        named.save(tmp_path / f"a.{suffix}")
        pd.testing.assert_frame_equal(read(tmp_path / f"a.{suffix}"), named.to_frame(), check_dtype=False)


def test_a_label_of_any_kind_leaves_known_groups_picklable():
    known = cq.Communities({"a": (label := lambda: 0), "b": label})
    assert (known.named().names[0], pickle.loads(pickle.dumps(known)).names[0]) == (label, str(label))
