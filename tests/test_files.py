import bz2
import gzip
import lzma
import re

import pytest

import cliquecd as cq
from support import read_table, weights_of


@pytest.fixture
def read(tmp_path):
    def read(content, name="edges.txt", **options):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return cq.read_graph(path, **options)

    return read


EDGES = "2 10 0.5\n1 2 3\n"


@pytest.mark.parametrize(
    "content",
    [
        EDGES,
        EDGES.replace("\n", "\r\n"),
        EDGES.replace("\n", "\r"),
        EDGES.replace(" ", "\t").rstrip(),
        "# made by hand\n\n  2   10\t.5  # first\n% more\n \t\n1 2 3e0 \n\n",
        "Source Target Weight\n" + EDGES,
        "user friend weight\n" + EDGES,
        "weight\tto\tfrom\tnote\n0.5\t10\t2\told friends\n3\t2\t1\t-\n",
        '"2" "10" 0.5\n"1" "2" 3\n',
        "% sym posweighted\n2 10 0.5 1200000000\n1 2 3 1200000001\n",
        EDGES.encode("utf-8-sig"),
        EDGES.encode("utf-16"),
        EDGES.encode("utf-32"),
        ("# café\n" + EDGES).encode("cp1252"),
        gzip.compress(EDGES.encode()),
        bz2.compress(EDGES.encode()),
        lzma.compress(EDGES.encode()),
    ],
)
def test_spellings_of_an_edge_list(read, content):
    graph = read(content)
    assert (graph.nodes, weights_of(graph)) == ((1, 2, 10), {"102": 0.5, "12": 3})


@pytest.mark.parametrize(
    ("content", "nodes"),
    [
        ("", ()),
        ("# nothing\n", ()),
        ("-3 0\n", (-3, 0)),
        ("007 7\n", ("007", "7")),
        ("1 2\n2 x\n", ("1", "2", "x")),
        ("u v\nv w\n", ("u", "v", "w")),
        ("NA null\nZoë #tag\n", ("#tag", "NA", "Zoë", "null")),
        ("New York\tBoston\n", ("Boston", "New York")),
        ('"New York" Boston\n', ("Boston", "New York")),
        ("0 1 {}\n", (0, 1)),
        ("% sym unweighted\n0 1 1 1200000000\n", (0, 1)),
        (f"{2**63 - 1} {-(2**63)}\n", (-(2**63), 2**63 - 1)),
        (f"{2**70} 1\n", (1, 2**70)),
    ],
)
def test_ids(read, content, nodes):
    graph = read(content)
    assert (graph.nodes, graph.is_weighted) == (nodes, False)


def test_columns_by_name_or_number(read):
    assert weights_of(read("x y z c\n7 a b 2\n", source="y", target="z", weight="c")) == {"ab": 2}
    assert weights_of(read("7 a b 2\n", source=1, target=2, weight=3)) == {"ab": 2}
    assert weights_of(read("a b 1600000000\n", weight=None)) == {"ab": None}
    assert weights_of(read("a b 1600000000\n", weight=2)) == {"ab": 1.6e9}
    assert weights_of(read("from to time\na b 5\n")) == {"ab": None}


def test_a_directed_konect_file_warns(read):
    with pytest.warns(cq.DirectedInputWarning):
        assert weights_of(read("% asym posweighted\n1 2 1\n2 1 1\n")) == {"12": 2}


@pytest.mark.parametrize(
    ("content", "weight"),
    [
        ("4 1\n3\n\n1\n\n", None),
        ("4 1\n3\n\n1", None),
        ("% note\r\n4 1 0\r\n 3 \r\n% note\r\n\r\n1\r\n\r\n\r\n", None),
        ("4 1 001\n3 7\n\n1 7\n\n", 7),
        ("4 1 10\n9 3\n9\n9 1\n9\n", None),
        ("4 1 111 2\n5 9 9 3 7\n5 9 9\n5 9 9 1 7\n5 9 9\n", 7),
    ],
)
def test_metis(read, content, weight):
    for graph in (read(gzip.compress(content.encode()), "a.GRAPH.gz"), read(content, format="metis")):
        assert (graph.nodes, weights_of(graph)) == ((1, 2, 3, 4), {"13": weight})


@pytest.mark.parametrize(
    ("content", "weight"),
    [
        ("c note\n\np edge  4\t1 \r\ne 3 1", None),
        ("p col 4 2\nn 1 9\ne 1 3\ne 3 1\n", None),
        ("p edge 4 1\ne 1 3 7\ne 3 1 7\n", 7),
    ],
)
def test_dimacs(read, content, weight):
    for graph in (read(content, "a.clq"), read(content, format="dimacs")):
        assert (graph.nodes, weights_of(graph)) == ((1, 2, 3, 4), {"13": weight})


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.txt", "1 2\r\n\r\n3\r\n", "line 3: found 1 of the 2 fields"),
        ("a.txt", "1 2\n2 3 4\n", "line 2: found more than the 2 fields"),
        ("a.txt", "1 2 1\n2 3 0,5\n", 'line 2: the weight "0,5" is not a number'),
        ("a.txt", "1 2 1600000000\n", "line 1: column 2 looks like timestamps"),
        ("a.txt", "1 2 3 4\n", "line 1: there are 4 columns and no header"),
        ("a.txt", "#\n1\n", "line 2: an edge needs two fields"),
        ("a.txt", '1 "2\n', "line 1: a double quote is not closed"),
        ("a.csv", "a,b\n", "line 1: fields are separated by ','"),
        ("a.txt", "a, b\nb, c\n", "line 1: fields are separated by ','"),
        ("a.txt", "% bip unweighted\n1 1\n", "bipartite"),
        ("a.txt", "a b\nZoë b\n".encode("cp1252"), "line 2: the byte 0xeb is not UTF-8"),
        ("a.txt", "a b\n".encode("utf-16-le"), "line 1: the byte 0x00 is not UTF-8"),
        ("a.txt.gz", gzip.compress(EDGES.encode())[:-5], "truncated"),
        ("a.mtx", "2 2 1\n1 2 1\n", "which a .mtx file is not"),
        ("a.txt", "%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 1\n", "Matrix Market"),
        ("a.graph", "", "number of nodes is missing"),
        ("a.graph", "9000000000 1\n", "line 1: .* too many for a file"),
        ("a.graph", "2 1 2\n2\n1\n", "line 1: the header's format code"),
        ("a.graph", "2 1\n3\n1\n", "line 2: the neighbour 3 is not among the nodes 1 to 2"),
        ("a.graph", "2 1\n2\nx\n", "line 3: the neighbour must be a whole number"),
        ("a.graph", "2 1 1\n2\n1 1\n", "line 2: the neighbour 2 has no weight"),
        ("a.graph", "2 1\n2\n1\n1\n", "line 4: the header promises 2 nodes"),
        ("a.graph", "3 2\n2\n1 3\n", "the header promises 2 edges"),
        ("a.clq", "c nothing\n", "there is no line"),
        ("a.clq", "e 1 2\np edge 2 1\n", "line 1: .* must come before"),
        ("a.clq", "p edge 9000000000 1\n", "line 1: .* too many for a file"),
        ("a.clq", "p edge 2 1\ne 0 1\n", "line 2: the end 0 is not among the nodes 1 to 2"),
        ("a.clq", "p edge 2 1\ne 1\n", "line 2: the end is missing"),
        ("a.clq", "p edge 2 1\na 1 2\n", "line 2: .* must start with e, n or c"),
        ("a.clq", "p edge 3 2\ne 1 2\ne 2 3 1\n", "line 3: some edges have a weight"),
        ("a.clq", "p edge 3 2\ne 1 2\n", "promises 2 edges, but the file lists 1"),
        ("a.graph", "3 1\n2\n3\n\n", "nodes 1 and 2 disagree"),
    ],
)
def test_broken_files_name_the_file_and_cause(read, name, content, message):
    with pytest.raises(cq.InputError, match=f"{re.escape(name)}: .*{message}"):
        read(content, name)


def test_missing_file_and_unknown_format(read, tmp_path):
    with pytest.raises(cq.InputError, match=r"absent\.txt: cannot read the file"):
        cq.Graph(tmp_path / "absent.txt")
    with pytest.raises(cq.InputError, match="format must be one of 'edgelist', 'metis'"):
        read(EDGES, format="dot")


def test_an_archive_cannot_expand_past_the_memory_limit(read):
    cq.config.memory_limit = 100_000
    with pytest.raises(cq.LimitError, match="text exceeds the memory limit"):
        read(gzip.compress(b"\n" * 200_000))


@pytest.mark.filterwarnings("ignore::cliquecd.DirectedInputWarning")
def test_public_files_have_their_listed_sizes(data):
    formats = ("edgelist", "edgelist (weighted)", "konect", "metis", "dimacs")
    listed = {
        row["file"]: (int(row["nodes"]), int(row["edges"]))
        for row in read_table(data / "sources.tsv")
        if row["format"] in formats
    }
    assert listed
    graphs = ((name, cq.read_graph(data / name)) for name in listed)
    assert {name: (graph.n_nodes, graph.n_edges) for name, graph in graphs} == listed
