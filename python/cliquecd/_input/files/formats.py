"""Recognises a file's format: by its content, or else by its name."""

import re

from ..._base.errors import InputError
from ..numbers import is_number
from .source import Source

TABLES = ("edgelist", "csv", "tsv", "matrix")
# What a note calls each.
TITLES = {
    **dict.fromkeys(TABLES, "text"),
    "parquet": "Parquet",
    "xlsx": "an Excel workbook",
    "metis": "METIS",
    "dimacs": "DIMACS",
    "mtx": "Matrix Market",
    "pajek": "Pajek",
    "gml": "GML",
    "graphml": "GraphML",
    "gexf": "GEXF",
    "json": "JSON",
    "adjlist": "an adjacency list",
    "sif": "SIF",
    "lgl": "LGL",
    "npz": "a SciPy sparse matrix",
}
FORMATS = tuple(TITLES)
# Those that are known, and what can read them.
_REFUSED = {
    "dot": "Graphviz DOT, which is not read; load it with networkx.nx_pydot.read_dot",
    "dl": "UCINET DL, which is not read; load it with igraph.Graph.Read_DL",
    "gdf": "GDF, which is not read; export it from Gephi as GEXF",
    "tgf": "TGF, which is not read; save it from yEd as GraphML",
    "graph6": "graph6 or sparse6, which is not read; load it with networkx.read_graph6 or read_sparse6",
    "leda": "LEDA, which is not read; load it with networkx.read_leda",
    "html": "a web page, and no graph; download the file that it links to",
}

_SUFFIXES = {
    **{f".{format}": format for format in (*FORMATS, *_REFUSED) if format not in ("matrix", "html")},
    ".gv": "dot",
    ".g6": "graph6",
    ".s6": "graph6",
    ".graph": "metis",
    ".clq": "dimacs",
    ".col": "dimacs",
    ".mm": "mtx",
    ".paj": "pajek",
    ".pq": "parquet",
}
_SIGNATURES = {
    "mtx": rb"%%?matrixmarket\s",
    "html": rb"<!doctype\s+html|<html[\s>]",
    "gexf": rb"(?:<[?!][^>]*>\s*)*<(?:\w+:)?gexf[\s>]",
    "graphml": rb"<\?xml\s|<graphml[\s>]|<!--|<!doctype\s",
    "gml": rb"(?:(?:#|creator\s|version\s|comment\s)[^\n]*\n\s*)*graph\s*\[",
    "pajek": rb"(?:[%#][^\n]*\n\s*)*\*(?:vertices|network)\s",
    "dimacs": rb"(?:c(?:[ \t][^\r\n]*)?[\r\n]\s*)*p[ \t]+(?:edges?|col|clq|sp)[ \t]+\d+[ \t]+\d",
    "adjlist": rb"#[^\n]*\n# GMT [^\n]*\n#",
    "dot": rb"(?:(?://|#)[^\n]*\n\s*|/\*[^*]*\*/\s*)*(?:strict\s+)?(?:di)?graph\s*(?:\"[^\"]*\"|[\w.]+)?\s*\{",
    "dl": rb"dl[\s,]+(?:n|nr|nc|nm)\s*=\s*\d",
    "gdf": rb"nodedef>",
    "graph6": rb">>(?:graph|sparse|digraph)6<<",
    "leda": rb"(?:#[^\n]*\n\s*)*leda\.graph\s",
    "json": rb"[\[{]\s*[\[{\"]",
}
_HEAD_BYTES = 16384


def format_of(source: Source) -> str:
    """Refuses a format that is known but not read."""
    format = source.kind or _by_content(source) or _SUFFIXES.get(source.suffix, "edgelist")
    if format in _REFUSED:
        raise InputError(f"this is {_REFUSED[format]}")
    return "csv" if format == "edgelist" else format


def _by_content(source: Source) -> str | None:
    if _SUFFIXES.get(source.suffix) in ("parquet", "xlsx", "npz"):
        return None
    head = source.text[:_HEAD_BYTES].lstrip()
    for format, signature in _SIGNATURES.items():
        if re.match(signature, head, re.IGNORECASE):
            return format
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
