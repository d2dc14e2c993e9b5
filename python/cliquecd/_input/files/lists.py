"""Reads the formats that list a node's neighbours together: adjacency lists, SIF and LGL."""

import re

import numpy as np

from ..._base.errors import InputError
from ..edges import DEFAULT_WEIGHT, Edges, Rows, require_default
from ..request import Request
from .decoding import numbered_lines
from .ids import number_words
from .numbered import number_at
from .rows import BLANKS, read_rows, take_sample


def _from_lists(request: Request, lists: list[list[str]], rows: Rows = Rows.TABLE) -> Edges:
    """Each list holds a node, and then its neighbours."""
    nodes, numbers = number_words(request, [word for words in lists for word in words])
    lengths = np.fromiter(map(len, lists), np.intp, len(lists))
    starts = np.cumsum(lengths) - lengths
    return Edges(nodes, np.repeat(numbers[starts], lengths - 1), np.delete(numbers, starts), rows)


def from_adjacency_list(request: Request, text: bytes) -> Edges:
    require_default(request.weight, [])
    sample = take_sample(request.call, text, is_ragged=True)
    # NetworkX starts with comments of which the first has no space after its mark.
    sample = sample._replace(skip_lines=3) if re.match(rb"#[^\n]*\n# GMT ", text) else sample
    rows = read_rows(request.call, text, **sample.dialect)[bool(request.header) :]
    lists = [row.filled for row in rows]
    for row, words in zip(rows, lists, strict=True):
        if any(word.startswith("{") for word in words[1:]):
            raise InputError(
                f"line {row.line}: this is NetworkX's multiline adjacency list, which is not read; "
                "load it with networkx.read_multiline_adjlist"
            )
    if lists and all(words[0].endswith(":") for words in lists):
        lists = [[words[0][:-1], *words[1:]] for words in lists]
    return _from_lists(request, lists)


def from_sif(request: Request, text: bytes) -> Edges:
    """Cytoscape parts fields by tabs if the file has any, and else by spaces."""
    require_default(request.weight, [])
    rows = read_rows(request.call, text, delimiter="\t" if b"\t" in text else BLANKS, hashtags=True)
    for row in rows:
        if len(row.filled) == 2:
            raise InputError(
                f"line {row.line}: expected a node, a relation and further nodes, not {row.filled!r:.60}"
            )
    return _from_lists(request, [row.filled[:1] + row.filled[2:] for row in rows[bool(request.header) :]])


def from_lgl(request: Request, text: bytes) -> Edges:
    """A line "# node" is followed by a line for each neighbour, with or without a weight."""
    lists: list[list[str]] = []
    weights: list[float | None] = []
    for number, line in numbered_lines(text):
        words = line.removeprefix("#").split()
        if line.startswith("#") and len(words) == 1:
            lists.append(words)
        elif line and (line.startswith("#") or not lists or not 0 < len(words) <= 2):
            raise InputError(
                f"line {number}: expected '# node', or a neighbour and its weight, not {line!r:.60}"
            )
        elif line:
            lists[-1].append(words[0])
            weights.append(number_at(words[1], number) if words[1:] and request.weight is not None else None)
    edges = _from_lists(request, lists, Rows.LISTED)
    has_weights = any(weight is not None for weight in weights)
    require_default(request.weight, [DEFAULT_WEIGHT] * has_weights)
    if has_weights:
        edges.set_weights([1 if weight is None else weight for weight in weights], DEFAULT_WEIGHT)
    return edges
