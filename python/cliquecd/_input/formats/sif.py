"""Reads Cytoscape's SIF files."""

from ..._base.errors import InputError
from ..build.edges import Edges, require_default
from ..layout import BLANKS
from ..request import Request
from .adjacency_list import from_lists
from .decoding import numbered_lines

_COMMENTS = ("# ", "% ", "##", "%%", "#\t", "%\t", "#%", "%#")


def from_sif(request: Request, text: bytes) -> Edges:
    """Cytoscape separates fields at tabs if the file has any, and else at spaces. Nothing is quoted."""
    require_default(request.weight, [])
    delimiter = request.delimiter if request.delimiter is not None else "\t" if b"\t" in text else BLANKS
    lists = []
    for number, line in numbered_lines(text):
        fields = list(filter(None, map(str.strip, line.split(delimiter or " "))))
        if not fields or f"{line} ".startswith(_COMMENTS):
            continue
        if len(fields) == 2:
            raise InputError(
                f"line {number}: expected a node, a relation and further nodes, not {fields!r:.60}"
            )
        lists.append(fields[:1] + fields[2:])
    if delimiter == BLANKS and (cut := [f for fields in lists for f in fields if f[0] == '"' != f[-1]]):
        request.guess(f"SIF has no quoting, so {cut[0]!r:.40} is a node", "separate the fields by tabs")
    return from_lists(request, lists[bool(request.header) :])
