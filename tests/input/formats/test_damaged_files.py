"""A damaged file gives a result or an InputError. `make fuzz` goes on for FUZZ_SECONDS for each reader."""

import io
import itertools
import os
import random
import time

import pytest

import cliquecd as cq

GRAPHS = {
    "csv": 'Title\nsource,target,weight\n"a ""b""",é,2\n# note\né,c,"1,5"\n',
    "tsv": "# from\tto\n1\t2\n2\t3\n",
    "edgelist": "% sym posweighted\n1 2 3 1600000000\n2 3 4 1600000001\n",
    "dicts": "0 1 {'weight': 2}\n1 2 {}\n",
    "dimacs": "c x\np edge 3 2\ne 1 2\ne 2 3\n",
    "mtx": "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 0.5\n3 2 2\n",
    "dense": "%%MatrixMarket matrix array real general\n2 2\n0\n1\n1\n0\n",
    "pajek": '*Vertices 2\n1 "a"\n2 b\n*Arcs\n1 2 3\n*Edgeslist\n1 2 2\n*Matrix\n0 1\n1 0\n',
    "gml": 'graph [ directed 1 node [ id 0 label "&#65;" value 1 ] node [ id 1 ] '
    "edge [ source 0 target 1 weight 2 ] ]",
    "graphml": '<?xml version="1.0" encoding="utf-8"?><graphml>'
    '<key id="w" attr.name="weight"><default>1</default></key>'
    '<graph><node id="a"/><edge source="a" target="a"><data key="w">2</data></edge></graph></graphml>',
    "gexf": '<gexf><graph><attributes class="edge"><attribute id="0" title="weight">'
    "<default>1</default></attribute>"
    '</attributes><nodes><node id="a"/></nodes><edges><edge source="a" target="a" type="directed"><attvalues>'
    '<attvalue for="0" value="2"/></attvalues></edge></edges></graph></gexf>',
    "node-link": '{"multigraph": true, "nodes": [{"id": [1]}, {"id": "b"}], '
    '"links": [{"source": [1], "target": "b", "weight": 2}]}',
    "records": '[{"t": 1.5, "a": 1, "b": 2}, {"t": 2.5, "a": 2, "b": 3, "weight": 1}]',
    "matrix": ",a,b,c\na,0,1,\nb,1,0,2.5\nc,,2.5,0\n",
    "bare matrix": "0 1 0 1\n1 0 1 0\n0 1 0 1\n1 0 1 0\n",
    "log": "20 5 6 A B\n40 6 7 B B\n60 5 7 A B\n",
    "adjlist": "#a\n# GMT x\n# \n1 2 3\n2 3\n3\n",
    "lgl": "# a\nb 2\nc\n# b\nc 4\n",
    "roads": "p sp 2 2\na 1 2 3\na 2 1 3\n",
    "two modes": "*Network a\n*Vertices 3 1\n0 a\n*Matrix\n1 2\n",
    "tuples": "(0, 1) (1, 1) {'weight': 2}\n(0, 1) (2, 1) {}\n",
}
COMMUNITIES = {
    "table": 'node,community\n"\'=a",0\nb,0\nc,\n',
    "lines": "1 2 3\n3 4 5\n",
    "labels": "1\t7\n2\t7 8\n3\t8\n",
    "json": '{"format": "cliquecd communities", "version": 1, "params": {}, '
    '"nodes": [1], "communities": [[1, "a"]]}',
    "gml": GRAPHS["gml"],
    "lists": ',gene,clusters,k\n0,a,"[1, 2]",3\n1,b,[],3\n',
    "infomap": "# node_id module flow\n1 1 0.5\n2 2 0.5\n",
    "partition": "*Vertices 2\n1\n2\n",
    "records": '[{"node": 1, "community": [2], "k": 3}]',
}
PIECES = [
    *(bytes([byte]) for byte in b"\0\t\n\r \"#%'*,-.09;<>[]{|}\xff\xc3\x1a"),
    *(
        b"99999999999999999999",
        b"1e999",
        b"nan",
        b"\xef\xbb\xbf",
        b"\xff\xfe",
        b"sep=",
        b"weight",
        b"&#0;",
        b"\xc2\xb2",
    ),
    *(b"source", b"PK\x03\x04", b"\x1f\x8b", b"null", b"\xc2\xa0", b"\\ud800", b"9" * 5000),
]
# Each of these once raised something else.
FOUND = [b'Title\n"a ""b\nsource,target,weight\n"a ""b""",c,2\n', b"1 2 3\xc2\xa0\n2 3 4\n"]


def damage(draw, data):
    for _ in range(draw.randint(1, 5)):
        start = draw.randint(0, len(data))
        end = start + draw.choice([0, 0, 1, 1, 4, 20, 200])
        data = (
            data[:start]
            + draw.choice([b"", draw.choice(PIECES), data[draw.randint(0, len(data)) :][:12]])
            + data[end:]
        )
    return data


def survives(read, data, **options):
    try:
        return read(io.BytesIO(data), **options) is not None
    except cq.InputError:
        return False
    except Exception as error:
        raise AssertionError(f"{data!r:.400} with {options}") from error


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize(("read", "samples"), [(cq.read_graph, GRAPHS), (cq.read_communities, COMMUNITIES)])
def test_damaged_files(read, samples):
    seconds = float(os.environ.get("FUZZ_SECONDS", "0"))
    draw, end = random.Random(None if seconds else 0), time.monotonic() + seconds
    assert all(survives(read, text.encode()) for text in samples.values())
    choices = (
        [
            {},
            {},
            {},
            {"header": True},
            {"decimal": ","},
            {"weight": 2},
            {"format": "sif"},
            {"bipartite": True},
            {"directed": True, "repeats": "mean"},
        ]
        if read is cq.read_graph
        else [{}, {"format": "labels"}]
    )
    for data, options in itertools.product(FOUND, choices):
        survives(read, data, **options)
    for count, text in enumerate(itertools.cycle(samples.values())):
        if count > 1500 and time.monotonic() > end:
            break
        survives(read, damage(draw, text.encode()), **draw.choice(choices))
