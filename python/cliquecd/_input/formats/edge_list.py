"""Lays out text as rows of edges, whatever separates its fields."""

import ast
import re
from typing import Any

from ..._base.errors import InputError
from ..build.edges import Edges, Rows
from ..objects.reading import from_table
from ..objects.rows import from_rows
from ..request import Request
from ..sniff.text import sample_text
from .decoding import numbered_lines
from .ids import as_ids
from .text_rows import TextRows
from .text_table import TextTable

_KONECT_BANNER = re.compile(rb"%[ \t]*(sym|asym|bip)[ \t]+(\w+)")
_KONECT_UNWEIGHTED = (b"unweighted", b"dynamic")
# The first line of what NetworkX's write_edgelist makes: two ids and a dict, or two tuples.
_PYTHON_ROW = re.compile(
    rb"(?:[#%][^\n]*\n|\r?\n)*"
    rb"(?:[^\r\n{\"]+[ \t,;|]\{(?:'[^\r\n]*)?\}|\(\S+, [^\r\n]*\)[ \t]\(\S+, [^\r\n]*\))"
    rb"[ \t]*(?:[\r\n]|\Z)"
)
_TUPLES = re.compile(r"(\(.*,.*\))[ \t,;|](\(.*,.*\))")


def from_edge_list(request: Request, text: bytes) -> Edges:
    banner = _KONECT_BANNER.match(text)
    if banner and banner[1] == b"bip" and not request.bipartite:
        raise InputError(
            "line 1: this KONECT graph is bipartite, and its two columns number different nodes; "
            "pass bipartite=True, or use Graph.from_groups"
        )
    if request.source is None and request.target is None and _PYTHON_ROW.match(text, 0, 4096):
        return _from_python_rows(request, text)
    table = text_table(request, text)
    if table is None:
        return from_rows(request, [])
    edges = from_table(request, table)
    if banner and not request.bipartite:
        edges.rows = Rows.ARCS if banner[1] == b"asym" else Rows.LISTED
    return edges


def text_table(request: Request, text: bytes) -> TextTable | None:
    """None if there are no rows."""
    banner = _KONECT_BANNER.match(text)
    has_weights = None if banner is None else banner[2] not in _KONECT_UNWEIGHTED
    sample = sample_text(TextRows(request.call, text), request.options(), has_weights)
    return None if sample is None else TextTable(request, text, sample)


def _from_python_rows(request: Request, text: bytes) -> Edges:
    request.note("each line holds two nodes, and perhaps a dict of attributes, as NetworkX writes them")
    ends: list[Any] = []
    attributes: list[Any] = []
    for number, line in numbered_lines(text):
        if line and line[0] not in "#%":
            try:
                pair, data = _parse_row(line, wants_data=request.weight is not None)
            except (ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
                raise InputError(f"line {number}: expected two nodes and a dict, not {line!r:.60}") from None
            ends += pair
            attributes.append(data)
    ids = as_ids(ends) if set(map(type, ends)) == {str} else ends
    return from_rows(request, zip(ids[0::2], ids[1::2], attributes, strict=True))


def _parse_row(line: str, *, wants_data: bool) -> tuple[list[Any], dict[Any, Any]]:
    line = re.sub(r"np\.(?:float|int)\d+\(([^()]*)\)", r"\1", line)
    head, brace, rest = line.partition("{")
    data = dict(ast.literal_eval(brace + rest)) if wants_data and rest not in ("", "}") else {}
    # What stands before the dict also parts the two nodes.
    head, delimiter = (head[:-1], head[-1:]) if brace else (head, " ")
    if head[:1] == "(" and (tuples := _TUPLES.fullmatch(head)):
        return [ast.literal_eval(part) for part in tuples.groups()], data
    source, target = head.split() if delimiter == " " else head.split(delimiter)
    return [source.strip(), target.strip()], data
