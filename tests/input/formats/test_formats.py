"""Files that look like an edge list and are something else, or hide a trap."""

import io
import json

import networkx as nx
import numpy as np
import pytest
import scipy.sparse

import cliquecd as cq
from support import weights_of


@pytest.fixture
def read(tmp_path):
    def read(name, content, **options):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return cq.read_graph(tmp_path / name, **options)

    return read


def plain(*pairs):
    return dict.fromkeys(pairs)


NAMED_GRAPHML = (
    '<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:s="a b ">'
    '<key id="k" attr.name="name"/><graph>'
    '<node id="0"><data key="k">P</data></node><node id="1"><data key="k">Q</data></node>'
    '<edge source="0" target="1"/></graph></graphml>'
)
NAMED_GML = 'graph [ node [ id 0 name "P" ] node [ id 1 name "Q" ] edge [ source 0 target 1 value 4 ] ]'
PARALLEL = "node [ id 0 ] node [ id 1 ] " + "edge [ source 0 target 1 ] " * 2
PROJECT = "*Network kin\n*Vertices 3\n*Edges\n1 3\n*Network trade\n*Vertices 3\n*Edges\n2 3\n"
GEXF = (
    '<?xml version="1.0"?><gexf><graph><attributes class="edge"><attribute id="0" title="cost">'
    "<default>9</default>"
    '</attribute></attributes><nodes><node id="p" label="P"/><node id="q" label="Q"/></nodes><edges>'
    '<edge source="p" target="q" weight="2"><attvalues><attvalue for="0" value="5"/></attvalues></edge>'
    '<edge source="q" target="q"/></edges></graph></gexf>'
)


@pytest.mark.parametrize(
    ("name", "content", "options", "expected"),
    [
        ("a.csv", ";p;q;r\np;0;2;0\nq;2;0;3\nr;0;3;0\n", {}, {"pq": 2, "qr": 3}),
        ("a.csv", "p,q,r\n0,1,0\n1,0,1\n0,1,0\n", {}, plain("pq", "qr")),
        ("a.txt", "0 4 9\n4 0 0\n9 0 0\n", {"format": "matrix"}, {"01": 4, "02": 9}),
        ("a.txt", "0 1 1\n1 0 0\n1 0 0\n", {"format": "edgelist"}, {"01": 1}),
        ("a.csv", "p;q;r\nq;r\ns\n", {"format": "adjlist"}, plain("pq", "pr", "qr")),
        ("a.txt", "#a.py\n# GMT Tue\n# \n5 6 7\n6\n7\n", {}, plain("56", "57")),
        ("a.sif", "p pp q r\nq pd r\ns\n", {}, plain("pq", "pr", "qr")),
        ("a.txt", "p\tpp\tq\nq\tpp\tr\nr\tpd\tp\nr\tpp\ts\n", {}, plain("pq", "pr", "qr", "rs")),
        ("a.lgl", "# p\nq 2\nr\n# s\n", {}, {"pq": 2, "pr": 1}),
        ("a.txt", "# p\nq 2\nr 3\n# q\nr 4\n", {}, {"pq": 2, "pr": 3, "qr": 4}),
        ("a.txt", "# train\n1 2\n# test\n2 3\n", {}, plain("12", "23")),
        ("a.gr", "c roads\np sp 3 4\na 1 3 5\na 3 1 5\na 2 3 6\na 3 2 6\n", {}, {"13": 5, "23": 6}),
        ("a.xml", GEXF, {}, {"pq": 2, "qq": 1}),
        ("a.gexf", GEXF, {"weight": "cost", "names": "label"}, {"PQ": 5, "QQ": 9}),
        (
            "a.json",
            '{"nodes": [{"name": "p"}, {"name": "q"}], "links": [{"source": 1, "target": 0}]}',
            {},
            plain("pq"),
        ),
        (
            "a.txt",
            "#Interaction ID\tGene A\tGene B\tSymbol A\tSymbol B\n70\t5\t6\tp\tq\n92\t7\t6\tr\tq\n",
            {},
            plain("56", "67"),
        ),
        ("a.csv", 'Source Target note\np q "x, y"\nq r "x, z"\nr p "y, z"\n', {}, plain("pq", "qr", "pr")),
        ("a.csv", "p,q,x;y\nq,r,x;z\n", {}, plain("pq", "qr")),
        ("a.csv", "p|1,q|2\nq|2,r|3\n", {}, plain("p|1q|2", "q|2r|3")),
        ("a.txt", "(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", {}, plain("(0, 0)(0, 1)", "(0, 1)(1, 1)")),
        ("a.tsv", "p p\tq\t{'weight': 2}\n", {}, {"p pq": 2}),
        ("a.csv", "p,q,{'weight': 2, 'a': 1}\nq,r,{}\n", {}, {"pq": 2, "qr": 1}),
        ("a.csv", '"V1","V2"\n"pat","quin"\n', {}, plain("patquin")),
        ("a.csv", "u,v\npat,quin\n", {}, plain("patquin")),
        ("a.csv", "Who,,How\ncaller,callee,weight\npat,quin,2\n", {}, {"patquin": 2}),
        ("a.lgl", "# é\nq 2\n".encode("cp1252"), {}, {"qé": 2}),
        ("a.csv", "0,1\npat,quin\n", {}, plain("patquin")),
        ("a.csv", "employee,manager,dept\npat,quin,HR\n", {}, plain("patquin")),
        ("a.gml", f"graph [ multigraph 1 {PARALLEL} ]", {}, {"01": 2}),
        ("a.gml", f"graph [ {PARALLEL} ]", {}, plain("01")),
        ("a.gml", NAMED_GML, {}, plain("01")),
        ("a.gml", NAMED_GML, {"names": "name"}, plain("PQ")),
        ("a.gml", NAMED_GML + f"graph [ multigraph 1 {PARALLEL} ]", {"network": 1}, {"01": 2}),
        ("a.graphml", NAMED_GRAPHML, {}, plain("01")),
        ("a.graphml", NAMED_GRAPHML, {"names": "name"}, plain("PQ")),
        ("a.net", "*Vertices 4 1\n*Matrix\n1 0 1\n", {}, plain("12", "14")),
        ("a.net", '*Vertices\n1 "p"\n2 "q"\n*Links\n1 2\n', {}, plain("pq")),
        ("a.net", '*Vertices 2\n0 "p"\n1 "q"\n*Edges\n0 1\n', {}, plain("pq")),
        ("a.paj", PROJECT, {"network": 0}, plain("13")),
        ("a.paj", PROJECT, {"network": "trade"}, plain("23")),
        (
            "a.mtx",
            "%%MatrixMarket matrix coordinate unsigned-integer symmetric\n2 2 1\n2 1 4\n",
            {},
            {"12": 4},
        ),
        ("a.txt", "3 2\n0 1 5\n1 2 6\n", {"header": True}, {"01": 5, "12": 6}),
    ],
    ids=lambda value: str(value)[:24],
)
def test_what_is_clear_is_read(read, name, content, options, expected):
    assert weights_of(read(name, content, **options)) == expected


@pytest.mark.parametrize(
    ("content", "nodes"),
    [
        ("1,2.0\n2,3.0\n", (1, 2, 3)),
        ("1e+05,7\n100000,8\n", (7, 8, 100_000)),
        ("1.0,2.0\n2.0,3.0\n", ("1.0", "2.0", "3.0")),
        ("007,7\n7,7.0\n", ("007", "7", "7.0")),
        ("1.1,1.10\n1.10,2.1\n", ("1.1", "1.10", "2.1")),
    ],
)
def test_one_node_for_each_whole_number(read, content, nodes):
    assert read("a.csv", "source,target\n" + content).nodes == nodes


@pytest.mark.parametrize(
    ("name", "content", "message", "n_edges", "settled"),
    [
        ("a.txt", "5 3\n1 2\n2 3\n4 5\n", "may be the counts of nodes and edges", 4, {"header": True}),
        (
            "a.txt",
            "Las Vegas Reno\nReno San Diego\nSan Diego Reno\n",
            "could be",
            3,
            {"source": 0, "target": 1},
        ),
        ("a.csv", "from,to\n1,2\n#REF!,3\n2,3\n", "line 3 is passed over as a comment", 2, None),
        ("a.csv", "from,to\n1,2\nNA,3\n2,3\n", "'NA' is read as a node", 3, None),
        ("a.csv", "from;to;weight\np;q;1.500\nq;r;300\n", "read as 1.5.*decimal=", 2, {"decimal": ","}),
        ("a.mtx", "3 3 2\n2 1\n3 2\n", "no Matrix Market banner", 2, None),
        ("a.txt", "0 4 9\n4 0 0\n9 0 0\n", "read as the adjacency matrix", 2, {"format": "matrix"}),
        ("a.csv", "day,caller,callee,weight\n", "holds no nodes", 0, None),
        ("a.csv", "from,to\nZo\xe9,p\nZoe\u0301,q\n", "differ only in how their accents", 2, None),
        ("a.csv", "", "holds no nodes", 0, None),
        ("a.csv", "source,target\n", "holds no nodes", 0, None),
    ],
    ids=lambda value: str(value)[:24],
)
def test_what_is_likely_is_read_with_a_warning(read, name, content, message, n_edges, settled):
    with pytest.warns(cq.GuessWarning, match=f"{name}: .*{message}"):
        assert read(name, content).n_edges == n_edges
    if settled:
        assert read(name, content, **settled).n_edges


@pytest.mark.parametrize("content", ["*Vertices 2\n*Matrix\n0 2\n1 0\n", "p sp 2 2\na 1 2 2\na 2 1 1\n"])
def test_an_asymmetric_file_is_directed(read, content):
    with pytest.warns(cq.DirectedInputWarning):
        assert weights_of(read("a", content)) == {"12": 3}
    assert read("a", content, directed=True).to_scipy().toarray().tolist() == [[0, 2], [1, 0]]


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("p;q;r;s\nq;r\nr;s\n", {}, "line 2: .*format='adjlist'"),
        ("1 2\n2 3 0.5\n", {}, "line 2: .*only some rows have a weight"),
        ("1,2\n2,3,0.5\n", {}, "line 2: .*only some rows have a weight"),
        ("strict digraph G {\n p -> q\n}\n", {}, "DOT"),
        ("dl n=2\ndata:\n0 1\n1 0\n", {}, "UCINET DL"),
        ("nodedef>name VARCHAR\np\nedgedef>node1 VARCHAR,node2 VARCHAR\np,p\n", {}, "GDF"),
        ("1 Pat\n2 Quin\n#\n1 2\n", {}, "TGF"),
        (nx.to_graph6_bytes(nx.petersen_graph(), header=False), {}, "graph6"),
        ("version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1\n", {}, "Git LFS pointer"),
        ("<!DOCTYPE html><html></html>", {}, "a web page"),
        (
            "%%MatrixMarket matrix coordinate pattern general\n2 2 1\n1 2 5\n",
            {},
            "pattern matrix, but it has values",
        ),
        (PROJECT, {}, "2 networks; pass network=.*'kin' and 'trade'"),
        (PROJECT, {"network": "war"}, "there is no network 'war'"),
        (PROJECT + "1 9\n", {"network": 1}, "line 9: the end 9"),
        (NAMED_GML, {"names": "title"}, "no node has the attribute 'title'"),
        (NAMED_GML.replace("Q", "P"), {"names": "name"}, "has the name 'P' again"),
        ("1 2\n", {"names": "name"}, "names applies only to"),
        ("1 2\n", {"format": "matrix"}, "not a square block"),
        (
            '{"nodes": [{"id": 1}], "links": [{"source": 1, "target": 2}]}',
            {},
            "ends at 2, which is not a node",
        ),
    ],
    ids=lambda value: str(value)[:24],
)
def test_anything_else_is_refused_by_name(read, content, options, message):
    with pytest.raises(cq.InputError, match=message):
        read("a.txt", content, **options)


@pytest.mark.parametrize(
    ("content", "name"),
    [
        ("source,target,value\np,q,5\n", "value"),
        (NAMED_GML, "value"),
        ("protein1 protein2 score\np q 9\n", "score"),
    ],
)
def test_notes_name_the_unused_numbers(read, content, name):
    graph = read("a", content)
    assert not graph.is_weighted
    assert any(f"{name!r} are not used" in note for note in graph.notes)


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_node_link_data_equals_its_graph(read, kind):
    original = kind([((0, 1), "p"), ("p", (0, 1)), ("p", (0, 1)), ("p", 7)])
    original.add_node("alone")
    found = read(
        "a.json", json.dumps(nx.node_link_data(original, edges="links")), directed=original.is_directed()
    )
    expected = cq.Graph(original, directed=original.is_directed())
    assert nx.utils.graphs_equal(found.to_networkx(), expected.to_networkx())


def test_an_npz_file_with_wrong_indices_is_refused(read):
    matrix = scipy.sparse.csr_array(1 - np.eye(3))
    matrix.indices[0] = 10**9
    scipy.sparse.save_npz(file := io.BytesIO(), matrix)
    with pytest.raises(cq.InputError, match="damaged"):
        read("a.npz", file.getvalue())
