import bz2
import gzip
import io
import lzma
import re
import sys
import tempfile
import zipfile

import networkx as nx
import openpyxl
import pandas as pd
import pytest
import scipy.io

import cliquecd as cq
from support import read_table, weights_of


@pytest.fixture
def read(tmp_path):
    def read(content, name="edges.txt", **options):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return cq.read_graph(path, **options)

    return read


def short_id(value):
    return value[:40] if isinstance(value, str) else "bytes"


def zipped(**members):
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return data.getvalue()


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(data := io.BytesIO())
    return data.getvalue()


MATRIX = "%%MatrixMarket matrix coordinate pattern symmetric\n"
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
        zipped(edges=EDGES),
        EDGES.encode("utf-16-le"),
        EDGES.encode("utf-16-be"),
        "2 10 0,5\n1 2 3\n",
        "2,10,0.5\n1,2,3",
        "2;10;0,5\r\n1;2;3,0\r\n;;\r\n",
        "2|10|0.5\n1|2|3\n",
        "2\t\t10\t0.5\n1\t2\t3\n",
        "2, 10, 0.5, 2024-01-01\n1, 2, 3, 2024-01-02\n",
        'sep=,\n"a","b","WEIGHT"\n"2","10","0,5"\n"1","2","3"\n',
        "Calls from May to June,,\n,,\n SOURCE , Target ,Weight \n 2 ,\xa010,0.5\n\n1,2,3,\n",
        "Edges of the survey\n\nperson pal weight\n" + EDGES,
        "Exported 1 May, by us\nx,y,weight\n,,(kg)\n2,10,0.5\n1,2,3\n",
        ",a,b,weight\n0,2,10,0.5\n1,1,2,3\n",
        ",2,10,0.5\n,1,2,3\n",
        '"from" "to" "weight"\n"1" 2 10 0.5\n"2" 1 2 3\n',
        'from,to,note,weight\n2,10,"two\nlines, ""quoted""",0.5\nfrom,to,note,weight\n1,2,5" disk,3\n',
        "# FromNodeId\tToNodeId\tWeight\n2\t10\t0.5\n1\t2\t3\n",
        "2 10 {'weight': 0.5, 'a': 1}\n1 2 {'weight': np.float64(3.0)}\n",
        workbook(
            notes=[["a note"]],
            a=[["Title"], [], [None, "From", "To", "Weight"], [None, 2, 10.0, 0.5], [None, 1, "2", 3]],
        ),
        workbook(
            nodes=[["id", "age"], [1, 30]], calls=[["source", "target", "weight"], [2, 10, 0.5], [1, 2, 3]]
        ),
        pd.DataFrame({"Weight": [0.5, 3], "src": [2, 1], "dst": [10, 2]}).to_parquet(),
        '*Vertices 3\n1 "1"\n2 "2" 0.1 0.2\n3 10\n*Arcs\n*EDGES\n2 3 0.5 c Blue\n1 2 3\n',
        "*Vertices 3\n1 1\n2 2\n3 10\n*Matrix\n0 3 0\n3 0 .5\n0 .5 0\n",
        'Creator "x"\ngraph [ # note\n node [ id 1 ] node [ id 2 graphics [ id 7 ] ] node [ id 10 ]\n'
        "edge [ source 2 target 10 weight 0.5 ] edge [ source 1 target 2 weight 3 ] ]",
        '\n<?xml version="1.0"?><graphml><key id="w" for="edge" attr.name="weight"><default>3</default></key>'
        '<graph><edge source="1" target="2"/><node id="1"/><node id="2"/><node id="10"/>'
        '<edge source="2" target="10"><data key="w">0.5</data></edge></graph></graphml>',
    ],
    ids=short_id,
)
def test_spellings_of_an_edge_list(read, content):
    binary = content.encode() if isinstance(content, str) else content
    for graph in read(content), cq.read_graph(io.BytesIO(binary)), cq.Graph(io.BytesIO(binary)):
        assert (graph.nodes, weights_of(graph)) == ((1, 2, 10), {"102": 0.5, "12": 3})


@pytest.mark.parametrize(
    ("content", "nodes"),
    [
        ("-3 0\n", (-3, 0)),
        ("007 7\n", ("007", "7")),
        ("1 2\n2 x\n", ("1", "2", "x")),
        ("u v\nv w\n", ("u", "v", "w")),
        ("NA null\nZoë #tag\n", ("#tag", "NA", "Zoë", "null")),
        ("New York\tBoston\n", ("Boston", "New York")),
        ('"New York" Boston\n', ("Boston", "New York")),
        ("0 1 {}\n", (0, 1)),
        ("NA,null\n007,NA\n", ("007", "NA", "null")),
        ("Ann Lee,Bo Ek\nBo Ek,Cy Ng\n", ("Ann Lee", "Bo Ek", "Cy Ng")),
        ('"Lee, Ann" "Ek, Bo"\n', ("Ek, Bo", "Lee, Ann")),
        ("Lee, Ann\tEk, Bo\n", ("Ek, Bo", "Lee, Ann")),
        ("sp|P1 sp|P2\n", ("sp|P1", "sp|P2")),
        ("# tags\n#a,#b\nc,#a\n#b,c\n", ("#a", "#b", "c")),
        ("follower,followee\nann,bo\n", ("ann", "bo")),
        ("Gene 1,Gene 2\nabc,def\n", ("abc", "def")),
        ("gene1,gene2\ngene2,gene3\n", ("gene1", "gene2", "gene3")),
        ("source,target,weight\na,b,\n", ("a", "b")),
        ("a,b,2024-01-01\n", ("a", "b")),
        ("Zoë;Müller\nD\u2019Arcy;Zoë\n".encode("cp1252"), ("D\u2019Arcy", "Müller", "Zoë")),
        ('graph [ node [ id 0 label "Zo&#235; &amp; Zoë" ] ]', ("Zoë & Zoë",)),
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


def test_what_is_doubtful_warns_and_has_an_option(read):
    with pytest.warns(UserWarning, match="column 2 looks like timestamps") as caught:
        assert not read("1 2 1600000000\n").is_weighted
    assert caught[0].filename == __file__
    table = "left,right\n" + "".join(f"n{u},n{v}\n" for u, v in nx.complete_graph(8).edges)
    with pytest.warns(UserWarning, match="pass header=True"):
        assert read(table).n_nodes == read(table, header=False).n_nodes == 10
    assert read(table, header=True).n_nodes == 8
    russian = "Красная площадь,Невский проспект\nНевский проспект,Большой театр\n"  # noqa: RUF001
    russian += "Большой театр,Государственная библиотека имени Ленина\n"
    russian += "Большой театр,Центральный парк культуры и отдыха на берегу реки\n"  # noqa: RUF001
    with pytest.warns(UserWarning, match="is read as cp1251"):
        assert read(russian.encode("cp1251")).nodes == read(russian).nodes
    assert read(russian.encode("koi8_r"), encoding="koi8_r").nodes == read(russian).nodes
    assert weights_of(read(workbook(a=[[1, 2]], b=[[3, 4]]), sheet="b")) == {"34": None}


@pytest.mark.parametrize(
    ("first", "second", "decimal"),
    [("1.234,5", "2", None), ("1,234.5", "2", None), ("1 234,5", "2", None), ("1234,500", "2,000", ",")],
)
def test_thousands_and_decimals(read, first, second, decimal):
    assert weights_of(read(f'a,b,"{first}"\nb,c,"{second}"', decimal=decimal)) == {"ab": 1234.5, "bc": 2}


@pytest.mark.parametrize("write", [nx.write_gml, nx.write_graphml, nx.write_pajek, nx.write_edgelist])
def test_files_that_networkx_writes(tmp_path, write):
    write(nx.les_miserables_graph(), tmp_path / "graph")
    assert weights_of(cq.read_graph(tmp_path / "graph")) == weights_of(cq.Graph(nx.les_miserables_graph()))


@pytest.mark.parametrize("symmetry", ["general", "symmetric"])
@pytest.mark.parametrize("is_dense", [False, True])
def test_files_that_scipy_writes(tmp_path, symmetry, is_dense):
    matrix = nx.to_scipy_sparse_array(nx.karate_club_graph())
    scipy.io.mmwrite(tmp_path / "a.mtx", matrix.toarray() if is_dense else matrix, symmetry=symmetry)
    assert (cq.read_graph(tmp_path / "a.mtx").to_scipy() != matrix).nnz == 0


def test_a_missing_library_names_its_extra(read, monkeypatch):
    content = workbook(a=[[1, 2]])
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    with pytest.raises(ImportError, match=r"cliquecd\[excel\]"):
        read(content)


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
        ("a.txt", "1 2 3 4\n", "line 1: 2 columns could hold the weights"),
        ("a.txt", "#\n1\n", "line 2: an edge needs two fields"),
        ("a.txt", '1 "2\n', "line 1: a double quote is not closed"),
        ("a.txt", "% bip unweighted\n1 1\n", "bipartite"),
        ("a.csv", "a,b,1\nb,c,x\n", "line 2: the weight 'x' is not a number"),
        ("a.csv", 'a,b,"1,234"\n', "line 1: the weight '1,234' is ambiguous"),
        ("a.csv", "a;b;0,5\nb;c;0.25\n", "line 2: the weight '0.25' is not a number with the decimal mark"),
        ("a.csv", "from,to\na,b\nLee, Ann,b\n", "line 3: found more than the 2 fields"),
        ("a.csv", 'from,to\n"a\nb",c\nd,\n', "line 4: the target is empty"),
        ("a.csv", "é,è\n".encode() + b"a,\xff\n", "line 2: the text is not utf-8"),
        ("a.zip", zipped(a="1 2", b="3 4"), "holds 2 files"),
        ("a.zip", zipped(a=EDGES)[:-9], "truncated"),
        ("a.bz2", bz2.compress(EDGES.encode())[:-5], "truncated"),
        ("a.xz", lzma.compress(EDGES.encode())[:-5], "truncated"),
        ("a.parquet", pd.DataFrame({"a": [1], "b": [2]}).to_parquet()[:-9], "truncated"),
        ("a.xlsx", workbook(a=[[1, 2]], b=[[3, 4]]), "several sheets"),
        ("a.xlsx", zipped(**{"xl/workbook.xml": '<!DOCTYPE a [<!ENTITY b "c">]><a/>'}), "are not expanded"),
        ("a.json", '{"nodes": []}', "JSON is not a graph format"),
        ("a.mtx", "1 2\n2 3\n", "line 1: expected '%%MatrixMarket"),
        ("a.mtx", MATRIX + "2 3 1\n1 2\n", "line 2: .* must be square"),
        ("a.mtx", MATRIX + "9000000000 9000000000 1\n", "line 2: .* too many for a file"),
        ("a.mtx", MATRIX + "2 2 2\n1 2\n", "line 2: the header promises 2 entries"),
        ("a.mtx", MATRIX + "2 2 1\n1 3\n", "line 3: the position"),
        ("a.paj", "*Vertices 9000000000\n", "line 1: .* too many for a file"),
        ("a.paj", "*Vertices 2\n*Edges\n1 3\n", "line 3: the end 3 is not among"),
        ("a.gml", "graph [\nnode [ id 0", "line 2: the list 'node' is never closed"),
        ("a.gml", "graph [ node [ id 0 ]\nedge [ source 0 target 1 ] ]", "line 2: an edge ends at '1'"),
        ("a.gml", "graph [" + " a [" * 5000, "nested over"),
        ("a.graphml", '<!DOCTYPE g [\n<!ENTITY a "b">]><graphml/>', "line 2: .* are not expanded"),
        ("a.graphml", "<graphml>\n<graph>", "line 2: the XML is broken"),
        ("a.txt.gz", gzip.compress(EDGES.encode())[:-5], "truncated"),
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
    ids=short_id,
)
def test_broken_files_name_the_file_and_cause(read, name, content, message):
    with pytest.raises(cq.InputError, match=f"{re.escape(name)}: .*{message}"):
        read(content, name)


def test_missing_file_and_unknown_format(read, tmp_path):
    with pytest.raises(cq.InputError, match=r"absent\.txt: cannot read the file"):
        cq.Graph(tmp_path / "absent.txt")
    with pytest.raises(cq.InputError, match="format must be one of 'edgelist', 'csv'"):
        read(EDGES, format="dot")


def test_an_archive_cannot_expand_past_the_memory_limit(read):
    cq.config.memory_limit = 100_000
    with pytest.raises(cq.LimitError, match="content exceeds the memory limit"):
        read(gzip.compress(b"\n" * 200_000))


@pytest.mark.filterwarnings("ignore::cliquecd.DirectedInputWarning")
def test_public_files_have_their_listed_sizes(data):
    listed = {
        row["file"]: (int(row["nodes"]), int(row["edges"]))
        for row in read_table(data / "sources.tsv")
        if row["nodes"]
    }
    assert listed
    graphs = ((name, cq.read_graph(data / name)) for name in listed)
    assert {name: (graph.n_nodes, graph.n_edges) for name, graph in graphs} == listed


def test_graph_takes_any_open_file_that_read_graph_does():
    with tempfile.NamedTemporaryFile() as file:  # a wrapper, and no IOBase
        file.write(b"1 2\n2 3\n")
        file.seek(0)
        assert cq.Graph(file).nodes == (1, 2, 3)
