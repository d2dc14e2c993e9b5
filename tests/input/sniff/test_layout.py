"""Which columns are the ends, and what is a matrix: alike for a file, a pandas frame and a Polars frame."""

import collections
import io
import random

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest

import cliquecd as cq
import writers
from support import sets, weights_of
from table_forms import each_form, edges_of, text

BARBELL = nx.barbell_graph(4, 0)


def workbook(frame):
    frame.to_excel(file := io.BytesIO())
    return io.BytesIO(file.getvalue())


@each_form
@pytest.mark.parametrize("size", [8, 3000])
@pytest.mark.parametrize(
    ("names", "extra", "rename"),
    [
        ("year citing cited", lambda row: 1990 + row % 30, int),
        ("author_x paper author_y", lambda row: row // 2, int),
        ("author_x paper author_y", lambda row: f"p{row // 2}", "a{}".format),
        ("Unnamed:_0 gene1 gene2", int, "g{}".format),
        ("id user_a user_b", lambda row: row + 1, "u{}".format),
        ("Time id1 id2", lambda row: 31220 + row // 3 * 20, lambda v: 1500 + v),
        ("date home_team away_team", lambda row: f"2020-01-{1 + row % 28:02}", "t{}".format),
        ("head relation tail", lambda row: ["likes", "knows"][row % 2], "e{}".format),
        ("r who whom", lambda row: (row + 0.5) / 7, int),
    ],
)
def test_the_ends_are_the_columns_with_one_kind_of_id(form, size, names, extra, rename):
    edges = [(rename(u), rename(v)) for u, v in nx.gnm_random_graph(size, 2 * size, seed=1).edges]
    names, at = (
        [name.replace(":_", ": ") for name in names.split()],
        int(names.split()[1] in ("paper", "relation")),
    )
    frame = pd.DataFrame(
        [(*edge[:at], extra(row), *edge[at:]) for row, edge in enumerate(edges)], columns=names
    )
    graph = cq.Graph(form(frame))
    assert (edges_of(graph), graph.is_weighted) == (sets(edges), False)
    assert f"The ends are the columns {names[1 - at]!r} and {names[2]!r}." in graph.notes


@pytest.mark.parametrize("start", [28_820, 1_385_982_020])
@pytest.mark.parametrize("classes", [False, True])
@pytest.mark.parametrize("size", [12, 400])
def test_a_contact_log_without_a_header(start, classes, size):
    pairs = [random.Random(row).sample(range(300, 300 + size // 2 + 2), 2) for row in range(size)]
    rows = [
        (start + row // 2 * 20, u, v, *[f"C{u % 3}", f"C{v % 3}"] * classes)
        for row, (u, v) in enumerate(pairs)
    ]
    for data in [text(rows)] + [np.array(rows)] * (not classes):
        graph = cq.Graph(data)
        assert (edges_of(graph), graph.is_weighted) == (sets(pairs), False)


def test_the_primary_school(data):
    graph = cq.read_graph(data / "more/sociopatterns-primary-school.tsv.gz")
    assert (graph.n_nodes, graph.n_edges) == (242, 8317)


CLEAN = {
    "tree": lambda n: list(nx.random_labeled_tree(n, seed=n).edges),
    "children first": lambda n: [(v, (v - 1) // 2) for v in range(1, n)],
    "star": lambda n: [(0, v) for v in range(1, n)],
    "path": lambda n: [(v, v + 1) for v in range(n)],
    "matching": lambda n: [(2 * v, 2 * v + 1) for v in range(n)],
    "ratings": lambda n: [(f"u{v // 3}", 100 + v * 7 % 11) for v in range(n)],
    "log": lambda n: [random.Random(v).sample(range(n), 2) for v in range(4 * n)],
}


@pytest.mark.parametrize("make", CLEAN.values(), ids=CLEAN)
@pytest.mark.parametrize("size", [4, 12, 60, 400])
@pytest.mark.parametrize("heaviest", [None, 1, 5, 100])
def test_clean_tables_give_no_warning(make, size, heaviest):
    draw, edges = random.Random(size), make(size)
    rows = [(*edge, draw.randint(1, heaviest)) if heaviest else edge for edge in edges]
    for data in text(rows), pd.DataFrame(rows), pd.DataFrame(rows, columns=["p", "q", "z"][: len(rows[0])]):
        assert sets(map(str, edge) for edge in edges_of(cq.Graph(data))) == sets(
            map(str, edge) for edge in edges
        )


@each_form
def test_a_doubt_is_told_and_options_settle_it(form):
    frame = pd.DataFrame(
        [[f"p{v}", f"p{(v + 1) % 9}", f"p{(v + 4) % 9}"] for v in range(9)], columns=["who", "whom", "via"]
    )
    with pytest.warns(cq.GuessWarning, match="pass source='who', target='whom'"):
        doubted = cq.Graph(form(frame))
    assert edges_of(doubted) == edges_of(cq.Graph(form(frame), source="who", target="whom"))
    assert {"p0", "p4"} in edges_of(cq.Graph(form(frame), source="who", target="via"))


@each_form
def test_measurements_are_no_ends(form):
    frame = pd.DataFrame({"name": list("abcde"), "height": [1.5, 1.6, 1.7, 1.8, 1.9], "born": "2020-01-01"})
    with pytest.raises(cq.InputError, match=r"no two columns look like the ends.*pass source= and target="):
        cq.Graph(form(frame))
    assert cq.Graph(form(frame), source="name", target="height").n_edges == 5


def test_the_only_two_columns_are_read_with_a_warning_if_one_holds_no_ids():
    with pytest.warns(cq.GuessWarning, match="'p' looks like measurements"):
        cq.Graph(pd.DataFrame({"name": ["a", "b"], "p": [0.5, 0.25]}))


def test_the_ends_may_be_an_index():
    log = pd.DataFrame({"a": [*"xxy"], "b": [*"yyz"], "weight": [1, 2, 5]}).groupby(["a", "b"])
    for data in (
        log.sum(),
        log.agg({"weight": ["sum"]}),
        log.agg({"weight": ["sum"]}).reset_index(),
        log.weight.sum(),
    ):
        assert weights_of(cq.Graph(data)) == {"xy": 3, "yz": 5}
    named = log.agg({"weight": ["sum"]}).rename_axis(["source", "target"])
    assert weights_of(cq.Graph(io.StringIO(named.to_csv()))) == {"xy": 3, "yz": 5}
    assert weights_of(cq.Graph(io.BytesIO(log.sum().to_parquet()))) == {"xy": 3, "yz": 5}
    assert weights_of(cq.Graph(log.size())) == weights_of(
        cq.Graph(log.agg(n=("weight", "size"), top=("weight", "max")), weight="n")
    )
    with pytest.warns(cq.GuessWarning, match="the first is read as the weights"):
        assert weights_of(cq.Graph(log.agg({"weight": ["max", "sum"]}))) == {"xy": 2, "yz": 5}


def test_an_index_that_only_labels_the_rows_is_no_end():
    frame = pd.DataFrame({"p": [*"xy"], "q": [*"yz"]})
    for data in pd.concat([frame[:1], frame[1:]], keys=["may", "june"]), frame.rename_axis("row"):
        assert weights_of(cq.Graph(data)) == {"xy": None, "yz": None}


@each_form
def test_two_kinds_of_thing_that_are_both_numbered_from_one(form):
    frame = pd.DataFrame({"author": [1, 2, 2, 3], "paper": [1, 1, 2, 2]})
    with pytest.warns(cq.GuessWarning, match=r"bipartite=True.*Graph\.from_groups"):
        cq.Graph(form(frame))
    assert cq.Graph(form(frame), source="author", target="paper").n_nodes == 3
    assert cq.Graph(form(frame.assign(paper=frame.paper + 100))).n_nodes == 5
    graph = cq.Graph(form(frame), bipartite=True)
    assert graph.nodes == (("author", 1), ("author", 2), ("author", 3), ("paper", 1), ("paper", 2))
    assert list(graph.to_networkx().successors(("author", 2))) == [("paper", 1), ("paper", 2)]


def test_two_countings_show_without_names():
    with pytest.warns(cq.GuessWarning, match="number different things"):
        cq.Graph(text((1 + v % 12, 1 + v % 31) for v in range(90)))


@pytest.mark.parametrize("rename", [int, "n{}".format])
@pytest.mark.parametrize(
    "form",
    [
        lambda frame: frame,
        lambda frame: frame.iloc[:, ::-1],
        lambda frame: frame.reset_index(),
        lambda frame: frame > 0,
        lambda frame: pd.read_csv(io.StringIO(frame.to_csv())),
        lambda frame: pd.read_csv(io.StringIO(frame.to_csv()), index_col=0),
        lambda frame: io.StringIO(frame.to_csv()),
        lambda frame: io.StringIO("Friends\n\n" + frame.to_csv(sep=";", decimal=",", index_label="who")),
        lambda frame: io.StringIO(frame.to_csv(index=False)),
        lambda frame: io.StringIO(frame.to_csv(sep=" ", index_label=False)),
        lambda frame: io.StringIO(frame.replace(0, np.nan).to_csv()),
        lambda frame: io.BytesIO(frame.rename(columns=str).to_parquet()),
        workbook,
    ],
)
def test_a_labelled_matrix(rename, form):
    original = nx.relabel_nodes(BARBELL, rename)
    graph = cq.Graph(form(nx.to_pandas_adjacency(original)))
    assert (graph.nodes, edges_of(graph), graph.is_weighted) == (tuple(original), sets(original.edges), False)


def test_a_wide_matrix_without_labels():
    matrix = nx.to_numpy_array(nx.gnm_random_graph(600, 2000, seed=0)) * 2.5
    assert (cq.Graph(text(matrix)).to_scipy() == matrix).all()


def test_correlations():
    frame = pd.DataFrame(np.random.default_rng(0).normal(size=(20, 3)), columns=["x1", "y", "z"])
    for data in frame.corr().abs(), pl.DataFrame(frame.corr().abs().to_dict("list")):
        with pytest.warns(cq.GuessWarning, match="full diagonal"):
            assert cq.Graph(data).to_scipy().toarray() == pytest.approx(frame.corr().abs().to_numpy())
    for array in np.corrcoef(frame.T), np.corrcoef(frame.T[:2]), np.eye(3)[[1, 2, 0]]:
        with pytest.raises(cq.InputError, match=r"Graph\.from_matrix"):
            cq.Graph(array)


def test_small_squares_of_numbers_stay_edges():
    rows = [[0, 1, 2], [1, 2, 3], [2, 3, 4]]
    assert (
        weights_of(cq.Graph(np.array(rows)))
        == weights_of(cq.Graph(text(rows)))
        == {"01": 2, "12": 3, "23": 4}
    )
    assert cq.Graph(pd.DataFrame([[0, 1, 1], [1, 0, 1], [1, 1, 0]])).n_nodes == 2


@each_form
def test_a_matrix_between_different_things_is_refused(form):
    frame = pd.DataFrame(np.eye(6, dtype=int)[:, :4], columns=["cat", "dog", "eel", "fox"])
    with pytest.raises(cq.InputError, match="looks like a matrix"):
        cq.Graph(form(frame))


def test_a_frame_whose_first_edge_became_its_names():
    for content in "17 4\n4 9\n9 17\n", "ann bob\nbob cy\n":
        with pytest.warns(cq.GuessWarning, match="look like an edge"):
            cq.Graph(pd.read_csv(io.StringIO(content), sep=" "))


def test_whatever_other_libraries_write_is_never_silently_different(tmp_path, record_property):
    outcomes = {seed: writers.outcome(writers.sample(seed, tmp_path)) for seed in range(600)}
    counts = collections.Counter(outcomes.values())
    record_property("outcomes", dict(counts))
    assert not [seed for seed, outcome in outcomes.items() if outcome == "silently different"]
    # Warning of everything, or refusing it, would pass the line above. A tenth are formats that are not read.
    assert counts["equal"] >= 0.7 * len(outcomes)
    assert counts["different, warned"] <= 0.02 * len(outcomes)
