"""Reads the formats whose nodes are 1 to n: METIS, DIMACS and Pajek."""

import re

from ..._base.arrays import Array, Csr
from ..._base.errors import InputError
from ..edges import DEFAULT_WEIGHT, Edges, Rows, require_default
from ..nodes import Nodes
from ..request import Request
from .ids import as_ids
from .networks import choose_network
from .rows import texts_in

_NETWORK = re.compile(rb"(?im)^[ \t]*\*network\b[ \t]*([^\r\n]*)")


def number_at(text: str, line: int) -> float:
    try:
        return float(text)
    except ValueError:
        raise InputError(f"line {line}: the entry {text!r:.40} is not a number") from None


def _edges(
    request: Request, nodes: Nodes, sources: Array, targets: Array, weights: Array | None, rows: Rows
) -> Edges:
    has_weights = weights is not None and len(weights) > 0
    require_default(request.weight, [DEFAULT_WEIGHT] * has_weights)
    return Edges(
        nodes, sources, targets, rows, weights if has_weights and request.weight is not None else None
    )


def from_metis(request: Request, text: bytes) -> Edges:
    csr = Csr.from_results(request.call.run("read_metis", text, len(text)))
    return _edges(request, Nodes.counted(len(csr.offsets) - 1, 1), *csr.edges(), Rows.EDGES)


def from_dimacs(request: Request, text: bytes) -> Edges:
    sources, targets, weights, (n, has_arcs) = request.call.run("read_dimacs_rows", text, len(text))
    # A road is two arcs, and only a street with one way makes the graph directed.
    return _edges(
        request, Nodes.counted(n, 1), sources, targets, weights, Rows.MATRIX if has_arcs else Rows.LISTED
    )


def from_pajek(request: Request, text: bytes) -> Edges:
    text = _one_network(request, text)
    sources, targets, weights, labels, sizes, forms, is_arc = request.call.run("read_pajek", text, len(text))
    (n, has_arcs), (has_matrix, first) = sizes.tolist(), forms.tolist()
    names = texts_in(labels)
    nodes = Nodes(as_ids(names)) if len(set(names)) == n else Nodes.counted(n, first)
    rows = Rows.ARCS if has_arcs else Rows.MATRIX if has_matrix else Rows.LISTED
    edges = _edges(request, nodes, sources, targets, weights, rows)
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
