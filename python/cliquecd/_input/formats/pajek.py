"""Reads Pajek files."""

import re

from ..build.edges import Edges, Rows
from ..build.nodes import Nodes
from ..request import Request
from .ids import as_ids
from .network_choice import choose_network
from .numbered import numbered_edges
from .text_rows import texts_in

_NETWORK = re.compile(rb"(?im)^[ \t]*\*network\b[ \t]*([^\r\n]*)")


def from_pajek(request: Request, text: bytes) -> Edges:
    text = _one_network(request, text)
    sources, targets, weights, labels, sizes, forms, is_arc = request.call.run("read_pajek", text, len(text))
    (n, has_arcs), (has_matrix, first) = sizes.tolist(), forms.tolist()
    names = texts_in(labels)
    nodes = Nodes(as_ids(names)) if len(set(names)) == n else Nodes.counted(n, first)
    rows = Rows.ARCS if has_arcs else Rows.MATRIX if has_matrix else Rows.LISTED
    edges = numbered_edges(request, nodes, sources, targets, weights, rows)
    if has_arcs and not is_arc.all():
        edges.two_way = is_arc == 0
    return edges


def _one_network(request: Request, text: bytes) -> bytes:
    """The others become empty lines, so that messages still count from the top of the file."""
    if request.network is None and len(re.findall(rb"\*[Nn]", text)) < 2:
        return text
    starts = list(_NETWORK.finditer(text))
    at = choose_network(request, [start[1].decode().strip(' \t"') for start in starts] or [""])
    if len(starts) < 2:
        return text
    start, end = starts[at].start(), starts[at + 1].start() if at + 1 < len(starts) else len(text)
    return b"\n" * len(text[:start].splitlines()) + text[start:end]
