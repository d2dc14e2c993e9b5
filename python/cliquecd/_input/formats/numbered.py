"""What the formats whose nodes are 1 to n have in common."""

from ..._base.arrays import Array
from ..._base.errors import InputError
from ..build.edges import Edges, Rows, require_default
from ..build.nodes import Nodes
from ..layout import DEFAULT_WEIGHT
from ..request import Request


def number_at(text: str, line: int) -> float:
    try:
        return float(text)
    except ValueError:
        raise InputError(f"line {line}: the entry {text!r:.40} is not a number") from None


def numbered_edges(
    request: Request, nodes: Nodes, sources: Array, targets: Array, weights: Array | None, rows: Rows
) -> Edges:
    has_weights = weights is not None and len(weights) > 0
    require_default(request.weight, [DEFAULT_WEIGHT] * has_weights)
    return Edges(
        nodes, sources, targets, rows, weights if has_weights and request.weight is not None else None
    )
