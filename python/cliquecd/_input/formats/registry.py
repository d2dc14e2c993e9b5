"""Lists the formats, and recognises that of a file: by its content, or else by its name."""

import re
from collections.abc import Callable
from typing import NamedTuple

from ..._base.errors import InputError
from ..build.edges import Edges
from ..numbers import is_number
from ..request import Request
from .adjacency_list import from_adjacency_list
from .attributed import Attributed
from .dimacs import from_dimacs
from .gexf import read_gexf
from .gml import read_gml
from .graphml import read_graphml
from .lgl import from_lgl
from .metis import from_metis
from .pajek import from_pajek
from .sif import from_sif
from .source import Source


class Format(NamedTuple):
    # What a note calls it, or for one that is refused, what the error says.
    title: str
    suffixes: str = ""
    # A pattern for the start of the text. The first format that matches wins.
    signature: bytes | None = None
    # For a format with one set of nodes and no columns, one of these reads it.
    read: Callable[[Request, bytes], Edges] | None = None
    read_attributed: Callable[[bytes], list[Attributed]] | None = None


READ = {
    "edgelist": Format("text", ".edgelist"),
    "csv": Format("text", ".csv"),
    "tsv": Format("text", ".tsv"),
    "matrix": Format("text"),
    "parquet": Format("Parquet", ".parquet .pq"),
    "xlsx": Format("an Excel workbook", ".xlsx"),
    "metis": Format("METIS", ".metis .graph", read=from_metis),
    "dimacs": Format(
        "DIMACS",
        ".dimacs .clq .col",
        rb"(?:c(?:[ \t][^\r\n]*)?[\r\n]\s*)*p[ \t]+(?:edges?|col|clq|sp)[ \t]+\d+[ \t]+\d",
        from_dimacs,
    ),
    "mtx": Format("Matrix Market", ".mtx .mm", rb"%%?matrixmarket\s"),
    "pajek": Format("Pajek", ".pajek .paj", rb"(?:[%#][^\n]*\n\s*)*\*(?:vertices|network)\s", from_pajek),
    "gml": Format(
        "GML",
        ".gml",
        rb"(?:(?:#|creator\s|version\s|comment\s)[^\n]*\n\s*)*graph\s*\[",
        read_attributed=read_gml,
    ),
    "gexf": Format("GEXF", ".gexf", rb"(?:<[?!][^>]*>\s*)*<(?:\w+:)?gexf[\s>]", read_attributed=read_gexf),
    "graphml": Format(
        "GraphML",
        ".graphml",
        rb"<\?xml\s|<graphml[\s>]|<!--|<!doctype\s+(?!\s|html)",
        read_attributed=read_graphml,
    ),
    "json": Format("JSON", ".json", rb"[\[{]\s*[\[{\"]"),
    "adjlist": Format("an adjacency list", ".adjlist", rb"#[^\n]*\n# GMT [^\n]*\n#", from_adjacency_list),
    "sif": Format("SIF", ".sif", read=from_sif),
    "lgl": Format("LGL", ".lgl", read=from_lgl),
    "npz": Format("a SciPy sparse matrix", ".npz"),
}
_REFUSED = {
    "dot": Format(
        "Graphviz DOT, which is not read; load it with networkx.nx_pydot.read_dot",
        ".dot .gv",
        rb"(?:(?://|#)[^\n]*\n\s*|/\*[^*]*\*/\s*)*(?:strict\s+)?(?:di)?graph\s*(?:\"[^\"]*\"|[\w.]+)?\s*\{",
    ),
    "dl": Format(
        "UCINET DL, which is not read; load it with igraph.Graph.Read_DL",
        ".dl",
        rb"dl[\s,]+(?:n|nr|nc|nm)\s*=\s*\d",
    ),
    "gdf": Format("GDF, which is not read; export it from Gephi as GEXF", ".gdf", rb"nodedef>"),
    "tgf": Format("TGF, which is not read; save it from yEd as GraphML", ".tgf"),
    "graph6": Format(
        "graph6 or sparse6, which is not read; load it with networkx.read_graph6 or read_sparse6",
        ".graph6 .g6 .s6",
        rb">>(?:graph|sparse|digraph)6<<",
    ),
    "leda": Format(
        "LEDA, which is not read; load it with networkx.read_leda",
        ".leda",
        rb"(?:#[^\n]*\n\s*)*leda\.graph\s",
    ),
    "html": Format(
        "a web page, and no graph; download the file that it links to", "", rb"<!doctype\s+html|<html[\s>]"
    ),
}
FORMATS = tuple(READ)
TABLES = ("edgelist", "csv", "tsv", "matrix")
ATTRIBUTED = {name: format.read_attributed for name, format in READ.items() if format.read_attributed}
_SUFFIXES = {suffix: name for name, format in (READ | _REFUSED).items() for suffix in format.suffixes.split()}
_HEAD_BYTES = 16384


def format_of(source: Source) -> str:
    """Refuses a format that is known but not read."""
    format = source.kind or _by_content(source) or _SUFFIXES.get(source.suffix, "edgelist")
    if format in _REFUSED:
        raise InputError(f"this is {_REFUSED[format].title}")
    return "csv" if format == "edgelist" else format


def _by_content(source: Source) -> str | None:
    if _SUFFIXES.get(source.suffix) in ("parquet", "xlsx", "npz"):
        return None
    head = source.text[:_HEAD_BYTES].lstrip()
    for name, known in (READ | _REFUSED).items():
        if known.signature is not None and re.match(known.signature, head, re.IGNORECASE):
            return name
    if source.suffix not in _SUFFIXES or source.suffix in (".csv", ".tsv", ".edgelist"):
        for format, is_format in (("lgl", _is_lgl), ("tgf", _is_tgf), ("graph6", _is_graph6)):
            if is_format(source.text):
                return format
    return None


def _is_lgl(text: bytes) -> bool:
    """Its lines "# node" would pass for comments."""
    if not re.match(rb"# \S+\r?\n", text):
        return False
    lines = [line.split() for line in text[:_HEAD_BYTES].decode(errors="ignore").splitlines()]
    lines = [words for words in (lines if len(text) <= _HEAD_BYTES else lines[:-1]) if words]
    owners = {words[-1] for words in lines if words[0] == "#"}
    rows = [words for words in lines if words[0] != "#"]
    if not rows or any(len(words) > 2 or not all(map(is_number, words[1:])) for words in rows):
        return False
    if any(len(words) != 2 for words in lines if words[0] == "#") or any(
        re.search("[,;|]", words[0]) for words in rows
    ):
        return False
    neighbours = {words[0] for words in rows}
    are_alike = len({is_number(word) for word in owners | neighbours}) == 1
    return are_alike and (len(owners) > 1 or all(len(words) == 1 for words in rows))


def _is_tgf(text: bytes) -> bool:
    """Nodes and their labels, a line with # alone, and then edges between those nodes."""
    # Most files have no # after their first comments, and looking for one byte is quick.
    start = re.match(rb"(?:#[^\n]*\n)*", text)
    if start is None or start.end() or b"#" not in text or not (cut := re.search(rb"\n#[ \t]*\r?\n", text)):
        return False
    nodes = [line.split() for line in text[: cut.start()].splitlines() if line.strip()]
    ids = {words[0] for words in nodes}
    edges = [
        line.split()[:2]
        for line in text[cut.end() :][:_HEAD_BYTES].splitlines()[:-1] or text[cut.end() :].splitlines()
    ]
    return len(ids) == len(nodes) and any(edges) and all(ids.issuperset(ends) for ends in edges)


def _is_graph6(text: bytes) -> bool:
    """One word, whose first letter gives the number of nodes and so its length."""
    line = re.match(rb"([?-}])([?-~]*)\r?\n?\Z|:[?-~]{2,}\r?\n?\Z|~[?-~]{300,}\r?\n?\Z", text)
    if line is None or line[1] is None:
        return line is not None
    n = line[1][0] - 63
    return n > 1 and len(line[2]) == -(-n * (n - 1) // 12)
