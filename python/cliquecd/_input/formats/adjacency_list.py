"""Reads adjacency lists, in which a line holds a node and its neighbours."""

import re

import numpy as np

from ..._base.errors import InputError
from ..build.edges import Edges, Rows, require_default
from ..request import Request
from .ids import number_words
from .text_rows import ragged_dialect, read_rows


def from_lists(request: Request, lists: list[list[str]], rows: Rows = Rows.TABLE) -> Edges:
    """Each list holds a node, and then its neighbours."""
    nodes, numbers = number_words(request, [word for words in lists for word in words])
    lengths = np.fromiter(map(len, lists), np.intp, len(lists))
    starts = np.cumsum(lengths) - lengths
    return Edges(nodes, np.repeat(numbers[starts], lengths - 1), np.delete(numbers, starts), rows)


def from_adjacency_list(request: Request, text: bytes) -> Edges:
    require_default(request.weight, [])
    dialect, _ = ragged_dialect(request, text)
    # NetworkX starts with comments of which the first has no space after its mark.
    dialect = dialect._replace(skip_lines=3) if re.match(rb"#[^\n]*\n# GMT ", text) else dialect
    rows = read_rows(request.call, text, **dialect._asdict())[bool(request.header) :]
    lists = [row.filled for row in rows]
    for row, words in zip(rows, lists, strict=True):
        if any(word.startswith("{") for word in words[1:]):
            raise InputError(
                f"line {row.line}: this is NetworkX's multiline adjacency list, which is not read; "
                "load it with networkx.read_multiline_adjlist"
            )
    if lists and all(words[0].endswith(":") for words in lists):
        lists = [[words[0][:-1], *words[1:]] for words in lists]
    return from_lists(request, lists)
