"""Communities to and from files."""

import csv
import gzip
import io
import json
import pathlib

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import cliquecd as cq
from support import read_table, sets

SUFFIXES = [".csv", ".json", ".parquet"]
AWKWARD = [
    "=1+1",
    "+a",
    "-b",
    "@c",
    "\t=d",
    " =e",
    "'=f",
    "'g",
    "NA",
    "007",
    "",
    " h ",
    'i"j',
    "k,l",
    "m\r\nn",
    "#o",
    "p;q",
]


@pytest.mark.parametrize("suffix", SUFFIXES)
@pytest.mark.parametrize("rename", [str, len, lambda name: -len(name), lambda name: 2**70 + len(name)])
def test_a_result_reads_back_in_order(tmp_path, suffix, rename):
    result = cq.clique_percolation(nx.relabel_nodes(nx.les_miserables_graph(), rename), 4)
    result.save(path := tmp_path / f"a{suffix}")
    back = cq.read_communities(path)
    assert list(back) == list(result)
    if suffix != ".csv":
        assert (back.method, back.params, back.unassigned) == (
            result.method,
            result.params,
            result.unassigned,
        )


@pytest.mark.parametrize("suffix", SUFFIXES)
@given(
    st.lists(
        st.sets(st.sampled_from(AWKWARD) | st.text(st.characters(codec="utf-8", exclude_characters="\0")))
    )
)
def test_any_names_read_back(tmp_path_factory, suffix, groups):
    result = cq.Communities([*groups, {"text"}])
    result.save(path := tmp_path_factory.getbasetemp() / f"names{suffix}")
    assert cq.read_communities(path) == result


def test_no_name_is_a_live_formula(tmp_path):
    cq.Communities([AWKWARD]).save(path := tmp_path / "a.csv")
    with path.open(newline="") as file:
        cells = [row["node"] for row in csv.DictReader(file)]
    assert len(cells) == len(AWKWARD)
    assert not any(cell.lstrip().startswith(("=", "+", "-", "@")) for cell in cells)


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_types(tmp_path, suffix):
    path, mixed = tmp_path / f"a{suffix}", cq.Communities([{1, "a"}, {"1"}])
    if suffix == ".csv":
        with pytest.warns(UserWarning, match="written alike"):
            mixed.save(path)
    else:
        mixed.save(path)
        assert cq.read_communities(path) == mixed
    with pytest.warns(UserWarning, match="type tuple are written as text"):
        cq.Communities([{(1, 2), "b"}]).save(path)
    assert list(cq.read_communities(path)) == [{"(1, 2)", "b"}]
    cq.Communities([]).save(path)
    assert len(cq.read_communities(path)) == 0


def test_format_version_1_stays_readable_and_a_later_one_is_refused():
    text = (
        '{"format": "cliquecd communities", "version": 1, "method": "detect", "params": {"seed": 0}, '
        '"nodes": [1, "1", 2, 3], "communities": [[1, "1"], [2]]}'
    )
    result = cq.read_communities(io.StringIO(text))
    assert (list(result), result.unassigned, result.method) == ([{1, "1"}, {2}], {3}, "detect")
    with pytest.raises(cq.InputError, match="format version 2"):
        cq.read_communities(io.StringIO(text.replace('"version": 1', '"version": 2')))


def test_a_failed_save_leaves_the_old_file(tmp_path, monkeypatch):
    def fill_the_disk(path, data):
        path.write_text("part")
        raise OSError(28, "No space left on device")

    (path := tmp_path / "a.csv").write_text("old")
    monkeypatch.setattr(pathlib.Path, "write_bytes", fill_the_disk)
    with pytest.raises(cq.InputError, match="No space left"):
        cq.Communities([{1}]).save(path)
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("a.csv", "old")]
    with pytest.raises(cq.InputError, match=r"must end in one of \.csv"):
        cq.Communities([{1}]).save(tmp_path / "a.txt")


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("# known\n1 2 3\n3\t4\t5\n", {}),
        ("1,2,3\r\n3,4,5\r\n", {"format": "lines"}),
        ("1\t7\n2\t7\n3\t7 8 \n4\t8\n5\t8\n", {}),
        ("1 7\n2 7\n3 7 8\n4 8\n5 8\n", {"format": "labels"}),
        ("Teams\n\nCommunity;Node\nx;1\nx;2\nx;3\ny;3\ny;4\ny;5\n;6\n", {}),
        ("Id,Label,team\n1,a,0\n2,b,0\n3,c,0\n3,c,1\n4,d,1\n5,e,1\n", {"attribute": "team"}),
        ("[[1, 2, 3], [3, 4, 5]]", {}),
    ],
)
def test_spellings_of_known_communities(text, options):
    assert set(cq.read_communities(io.StringIO(text), **options)) == sets([{1, 2, 3}, {3, 4, 5}])


def test_an_ambiguous_file_asks_for_its_format():
    with pytest.raises(cq.InputError, match=r"line 1: .* pass format='lines' or format='labels'"):
        cq.read_communities(io.StringIO("1 2\n3 4\n"))


def test_public_files_match_a_plain_reading(data):
    files = [row for row in read_table(data / "sources.tsv") if row["ground_truth"] == "is ground truth"]
    assert files
    for row in files:
        path = data / row["file"]
        text = gzip.decompress(path.read_bytes()).decode() if path.suffix == ".gz" else path.read_text()
        lines = [
            list(map(int, line.split())) for line in text.splitlines() if line.strip() and line[0] != "#"
        ]
        if "one per line" not in row["format"]:
            labels = {label for line in lines for label in line[1:]}
            lines = [[line[0] for line in lines if label in line[1:]] for label in labels]
        assert set(cq.read_communities(path)) == set(cq.read_communities(io.StringIO(text))) == sets(lines)
    assert len(cq.read_communities(data / "graphs/football.gml")) == 12


@pytest.mark.parametrize("suffix", ["json", "parquet"])
def test_a_saved_consensus_is_whole(tmp_path, suffix):
    # In this node order, communities of one size change places when Parquet is read back.
    graph = cq.Graph(nx.cycle_graph(40), nodes=np.random.default_rng(0).permutation(40))
    agreed, path = cq.consensus(graph), tmp_path / f"agreed.{suffix}"
    agreed.save(path)
    read = cq.read_communities(path)
    assert agreed.stability.nunique() > 3
    assert dict(zip(read, read.stability, strict=True)) == dict(zip(agreed, agreed.stability, strict=True))
    pd.testing.assert_frame_equal(cq.Communities(read, graph).members(), agreed.members())
    if suffix == "json":
        path.write_text(json.dumps(json.loads(path.read_text()) | {"stability": [0.5]}))
        with pytest.raises(cq.InputError, match="its stability must be"):
            cq.read_communities(path)


@pytest.mark.parametrize("suffix", ["gexf", "graphml"])
@pytest.mark.parametrize(
    "graph",
    [
        nx.Graph(),
        nx.empty_graph(2),
        nx.path_graph(4),
        nx.complete_graph(["", "a", "(empty)"]),
        nx.complete_graph(["", 1, 2]),
    ],
)
def test_networks_of_odd_results_read_back(tmp_path, graph, suffix):
    result, path = cq.clique_percolation(graph, 3), tmp_path / f"result.{suffix}"
    result.save(path)
    read = cq.read_communities(path)
    assert (read, read.unassigned) == (result, result.unassigned)
    others = getattr(nx, f"read_{suffix}")(path)
    assert len(others) == len(graph)
    assert "" not in others
