"""Reads DIMACS files."""

from ..build.edges import Edges, Rows
from ..build.nodes import Nodes
from ..request import Request
from .numbered import numbered_edges


def from_dimacs(request: Request, text: bytes) -> Edges:
    sources, targets, weights, (n, has_arcs) = request.call.run("read_dimacs_rows", text, len(text))
    # A road is two arcs, and only a street with one way makes the graph directed.
    return numbered_edges(
        request, Nodes.counted(n, 1), sources, targets, weights, Rows.MATRIX if has_arcs else Rows.LISTED
    )
