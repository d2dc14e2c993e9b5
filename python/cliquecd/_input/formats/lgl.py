"""Reads LGL files."""

from ..._base.errors import InputError
from ..build.edges import Edges, Rows, require_default
from ..layout import DEFAULT_WEIGHT
from ..request import Request
from .adjacency_list import from_lists
from .decoding import numbered_lines
from .numbered import number_at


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
    edges = from_lists(request, lists, Rows.LISTED)
    has_weights = any(weight is not None for weight in weights)
    require_default(request.weight, [DEFAULT_WEIGHT] * has_weights)
    if has_weights:
        edges.set_weights([1 if weight is None else weight for weight in weights], DEFAULT_WEIGHT)
    return edges
