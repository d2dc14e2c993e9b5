"""Reads iterables of pairs and triples, whose layout is never in doubt."""

import itertools
import operator
import reprlib
from collections.abc import Iterable, Mapping
from typing import Any

from ..._base.errors import InputError
from ..._base.values import as_list, in_steps, is_collection
from ..build.doubts import doubt_spellings, doubt_weights
from ..build.edges import Edges, between_sides, edges_from_ends, number_cells, numeric_keys, require_default
from ..layout import DEFAULT_WEIGHT
from ..request import Request


def from_rows(request: Request, data: Iterable[Any]) -> Edges:
    """Reads pairs, and triples that end in a weight or in a dict of attributes."""
    request.refuse_columns("pairs or triples")
    rows = as_list(data)
    if not set(map(type, rows)) <= {tuple, list}:
        rows = [_as_row(number, row) for number, row in enumerate(rows)]
    lengths = set(map(len, rows))
    if not lengths <= {2, 3}:
        number = next(number for number, row in enumerate(rows) if len(row) not in (2, 3))
        raise _not_an_edge(number, rows[number])
    if request.file_name is None:
        request.note("read from " + ("triples" if 3 in lengths else "pairs"))
    pairs = map(operator.itemgetter(0, 1), rows) if 3 in lengths else rows
    ends = list(itertools.chain.from_iterable(in_steps(pairs)))
    if request.bipartite:
        first = number_cells(ends[0::2], lambda row: _describe_end(row, 0))
        edges = between_sides(first, number_cells(ends[1::2], lambda row: _describe_end(row, 1)), (0, 1))
    else:
        edges = edges_from_ends(ends, _describe_end)
        doubt_spellings(request, edges.nodes)
    if request.weight is not None:
        _read_weights(
            request, edges, [row[2] if len(row) == 3 else {} for row in rows] if 3 in lengths else []
        )
    return edges


def _read_weights(request: Request, edges: Edges, thirds: list[Any]) -> None:
    weight = request.weight
    if not any(issubclass(kind, Mapping) for kind in set(map(type, thirds))):
        require_default(weight, [DEFAULT_WEIGHT] if thirds else [])
        if thirds:
            edges.set_weights(thirds, weight)
            doubt_weights(request, edges)
        return
    attributes: list[Any] = [
        third if isinstance(third, Mapping) else {DEFAULT_WEIGHT: third} for third in thirds
    ]
    names = set(itertools.chain.from_iterable(attributes))
    if weight in names:
        edges.set_weights([row.get(weight, 1) for row in attributes], weight)
    else:
        require_default(weight, names)
        request.leave_unused(numeric_keys(attributes[0]))


def _describe_end(row: int, side: int) -> str:
    return f"the {('source', 'target')[side]} of row {row}"


def _as_row(number: int, row: Any) -> list[Any]:
    if not is_collection(row) or isinstance(row, Mapping):
        raise _not_an_edge(number, row)
    return as_list(row)


def _not_an_edge(number: int, row: object) -> InputError:
    return InputError(
        f"row {number} is {reprlib.repr(row)}, but an edge must be a pair or a triple; "
        "Graph.from_groups takes groups, and Graph.from_matrix the rows of a matrix"
    )
