"""Reads Cytoscape's SIF files."""

from ..._base.errors import InputError
from ..build.edges import Edges, require_default
from ..request import Request
from .adjacency_list import from_lists
from .rows import BLANKS, read_rows


def from_sif(request: Request, text: bytes) -> Edges:
    """Cytoscape parts fields by tabs if the file has any, and else by spaces."""
    require_default(request.weight, [])
    rows = read_rows(request.call, text, delimiter="\t" if b"\t" in text else BLANKS, hashtags=True)
    for row in rows:
        if len(row.filled) == 2:
            raise InputError(
                f"line {row.line}: expected a node, a relation and further nodes, not {row.filled!r:.60}"
            )
    return from_lists(request, [row.filled[:1] + row.filled[2:] for row in rows[bool(request.header) :]])
