"""Columns that are numbered from their buffers give the graph that plain lists give."""

import random
import subprocess
import sys

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import cliquecd as cq
from cliquecd._input.objects import buffers
from cliquecd._input.objects.columns import ColumnTable


def chunked(cells, kind):
    """Its chunks include an empty one, and one that starts in the middle of its buffers."""
    sliced = pa.array([cells[0]] * 3 + cells[5:], kind).slice(3)
    return pa.chunked_array([pa.array(cells[:5], kind), pa.array([], kind), sliced])


def arrow(kind):
    return lambda columns: pa.table({name: chunked(cells, kind) for name, cells in columns.items()})


def with_unused_categories(columns):
    order = {name: ["unused", *sorted(set(cells) - {None}, reverse=True)] for name, cells in columns.items()}
    return pd.DataFrame({name: pd.Categorical(cells, order[name]) for name, cells in columns.items()})


def polars_categories(columns):
    _ = pl.Series(["of another frame"], dtype=pl.Categorical)
    return pl.DataFrame(columns).cast(pl.Categorical)


def polars_enums(columns):
    kind = pl.Enum(["unused", *{cell for cells in columns.values() for cell in cells} - {None}])
    return pl.DataFrame(columns).cast(kind)


FRAMES = {
    "Arrow strings": arrow(pa.string()),
    "Arrow large strings": arrow(pa.large_string()),
    "Arrow dictionaries": arrow(pa.dictionary(pa.int32(), pa.string())),
    "pandas strings": lambda columns: pd.DataFrame(columns, dtype="string[pyarrow]"),
    "pandas ArrowDtype": lambda columns: pd.DataFrame(columns, dtype=pd.ArrowDtype(pa.string())),
    "pandas index": lambda columns: pd.DataFrame(columns, dtype="string[pyarrow]").set_index([*columns]),
    "pandas categories": with_unused_categories,
    "pandas, one of each": lambda columns: pd.DataFrame(columns).astype(
        {"source": "category", "target": "string[pyarrow]"}
    ),
    "Polars strings": pl.DataFrame,
    "Polars categories": polars_categories,
    "Polars enums": polars_enums,
}


def some_columns(extra=()):
    draw = random.Random(0)
    names = [f"{stem}{i}" for stem in ("a", "é", "漢字", "a rather longer name ") for i in range(9)]
    return {
        "source": [*draw.choices(names[:30], k=60), *extra],
        "target": draw.choices(names, k=60 + len(extra)),
    }


def edges_of(graph):
    return {frozenset(pair) for pair in graph.to_frame()[["source", "target"]].itertuples(index=False)}


@pytest.mark.parametrize("kind", FRAMES)
def test_ids_are_sorted_and_no_whole_column_becomes_objects(kind, monkeypatch):
    columns = some_columns([""])
    monkeypatch.setattr(buffers, "_ROWS_PER_COPY", 7)
    monkeypatch.delattr(ColumnTable, "column")
    graph = cq.Graph(FRAMES[kind](columns), source="source", target="target")
    assert list(graph.nodes) == sorted({*columns["source"], *columns["target"]})
    assert edges_of(graph) == set(map(frozenset, zip(*columns.values(), strict=True)))

    sides = cq.Graph(FRAMES[kind](columns), source="source", target="target", bipartite=True)
    assert list(sides.nodes) == [
        (name, cell) for name, cells in columns.items() for cell in sorted(set(cells))
    ]


@pytest.mark.parametrize("kind", FRAMES)
def test_a_gap_is_refused_with_its_row(kind):
    with pytest.raises(cq.InputError, match="row 60 of the column 'source' has no node"):
        cq.Graph(FRAMES[kind](some_columns([None])), source="source", target="target")


@pytest.mark.parametrize("kind", sorted(set(FRAMES) - {"pandas index", "pandas, one of each"}))
def test_a_zero_byte_stays_in_its_name(kind):
    columns = some_columns(["b\0c", "a1\0"])
    graph = cq.Graph(FRAMES[kind](columns), source="source", target="target")
    assert list(graph.nodes) == sorted({*columns["source"], *columns["target"]})


@pytest.mark.parametrize(
    "cells",
    [
        [5, 10**15, -3, 5],
        [2**70, 1, 2, 3],
        [1.5, 2.0, 1.5, 7.0],
        ["b", 1, "a", 2],
        list(pd.date_range("2020", periods=4)),
    ],
)
def test_categories_of_any_type_give_the_nodes_of_their_values(cells):
    plain = pd.DataFrame({"source": cells, "target": cells[2:] + cells[:1] * 2}, dtype=object)
    for kinds in "category", {"target": "category"}:
        got, want = cq.Graph(plain.astype(kinds)), cq.Graph(plain)
        assert list(got.nodes) == list(want.nodes)
        assert edges_of(got) == edges_of(want)


def test_polars_needs_no_pyarrow():
    program = (
        "import sys; sys.modules['pyarrow'] = None; import polars as pl, cliquecd as cq;"
        "print(*cq.Graph(pl.DataFrame({'source': ['b', 'c'], 'target': ['a', 'b']})).nodes)"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "a b c\n"


@pytest.mark.parametrize("threads", [1, 5])
def test_a_long_file_with_line_breaks_in_quotes_reads_as_in_pandas(tmp_path, threads, monkeypatch):
    monkeypatch.setattr(cq.config, "threads", threads)
    draw, path = np.random.default_rng(0), tmp_path / "mail.csv"
    frame = pd.DataFrame(draw.integers(0, 5000, (90_000, 2)), columns=["source", "target"]).map("u{}".format)
    frame.assign(body='Dear all,\nx,y,"z"\nu1,nobody,a row that is none\nBye').to_csv(path, index=False)
    assert path.stat().st_size > 4 << 20
    graph = cq.read_graph(path)
    assert list(graph.nodes) == sorted({*frame.source, *frame.target})
    assert edges_of(graph) == set(map(frozenset, frame.itertuples(index=False)))

    with path.open("a") as file:
        file.write(",u1,\n")
    with pytest.raises(cq.InputError, match=f"line {2 + 4 * len(frame)}: the source is empty"):
        cq.read_graph(path)


def test_an_edge_that_equals_a_header_of_numbers_is_kept(tmp_path):
    pd.DataFrame([[0, 1, 5], [1, 2, 5]]).to_csv(tmp_path / "edges.csv", index=False)
    assert cq.read_graph(tmp_path / "edges.csv", header=True, weight="2").n_edges == 2


def test_chunks_may_have_dictionaries_of_their_own():
    kind = pa.dictionary(pa.int8(), pa.string())
    chunks = [pa.array([f"{stem}{i}" for i in range(100)], kind) for stem in "ab"]
    graph = cq.Graph(pa.table({"source": pa.chunked_array(chunks), "target": pa.chunked_array(chunks[::-1])}))
    assert edges_of(graph) == {frozenset([f"a{i}", f"b{i}"]) for i in range(100)}
