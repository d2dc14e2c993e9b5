"""The form that every input takes on its way to a graph."""

import enum
import reprlib
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from numbers import Real
from typing import Any

import numpy as np

from ..._base.arrays import Array, Csr, Floats, Int32s
from ..._base.errors import InputError
from ..._base.values import is_missing
from ..layout import DEFAULT_WEIGHT, is_default
from .node_data import NodeData
from .nodes import Nodes, Numbered, number_ids


class UnknownWeightError(InputError):
    """No edge has the attribute or column that was asked for."""


class Rows(enum.Enum):
    """What it means when two rows join the same nodes in opposite directions."""

    EDGES = enum.auto()  # they are parallel edges
    ARCS = enum.auto()  # the graph is directed
    TABLE = enum.auto()  # if every row has such a mirror, each edge is listed twice
    MATRIX = enum.auto()  # as TABLE, and otherwise the graph is directed
    LISTED = enum.auto()  # as TABLE, in a file that says that the graph is undirected


@dataclass
class Edges:
    nodes: Nodes
    sources: Int32s
    targets: Int32s
    rows: Rows
    weights: Floats | None = None
    # The attribute or column that the weights came from.
    weight_name: Hashable = DEFAULT_WEIGHT
    # The type that they came in, which says how they were rounded.
    precision: str = "float64"
    # Among Rows.ARCS, marks any rows that are undirected edges.
    two_way: Array | None = None
    # Whether the nodes are only the numbers of a matrix's rows.
    is_unlabelled: bool = False
    # Whether they are the entries of a matrix, which has its own remedies for bad weights.
    are_entries: bool = False
    node_data: NodeData = field(default_factory=dict)

    @classmethod
    def of(cls, nodes: Nodes, csr: Csr) -> "Edges":
        sources, targets, weights = csr.edges()
        return cls(nodes, sources, targets, Rows.EDGES, weights)

    def describe(self, row: int) -> str:
        source, target = self.nodes.take(np.array([self.sources[row], self.targets[row]]))
        return f"edge ({source!r}, {target!r})"

    def set_weights(self, values: Array | Sequence[Any], name: Hashable) -> None:
        """Takes a weight for each row. A missing one becomes NaN, which is refused where it is used."""
        self.weight_name = name
        self.precision = precision_of(values if isinstance(values, np.ndarray) else next(iter(values), None))
        if isinstance(values, np.ndarray) and values.dtype.kind in "biuf":
            self.weights = np.ascontiguousarray(values, np.float64)
        elif isinstance(values, np.ndarray) and values.dtype.kind != "O":
            self.set_weights(list(values.astype(str)), name)  # so that a date is not read as a count of ticks
        else:
            try:
                self.weights = np.fromiter(values, np.float64, len(values))
            except (TypeError, ValueError, OverflowError):
                self.weights = np.array([self._weight(row, value) for row, value in enumerate(values)])

    def _weight(self, row: int, value: Any) -> float:
        try:
            return np.nan if is_missing(value) else float(value)
        except (TypeError, ValueError, OverflowError):
            raise InputError(
                f"{self.describe(row)} has the weight {reprlib.repr(value)}, which is not a number; "
                "pass weight=None to ignore weights"
            ) from None


def added_up(
    nodes: Nodes, parts: Sequence[tuple[Int32s, Int32s, Floats | None]], factors: Sequence[float], rows: Rows
) -> Edges:
    """The rows of several graphs, each with its weights, or ones, times a factor."""
    sources, targets, weights = zip(*parts, strict=True)
    scaled = [
        np.full(len(ends), float(factor)) if own is None else factor * own
        for ends, own, factor in zip(sources, weights, factors, strict=True)
    ]
    return Edges(nodes, np.concatenate(sources), np.concatenate(targets), rows, np.concatenate(scaled))


def precision_of(numbers: object) -> str:
    name = str(getattr(numbers, "dtype", ""))
    return name if name in ("float16", "float32") else "float64"


def between_sides(first: Numbered, second: Numbered, names: Sequence[Hashable]) -> Edges:
    """Arcs from one set of ids to another. A node is the name of its side, and its id."""
    sides = zip(names, (first[0], second[0]), strict=True)
    nodes = Nodes([(name, label) for name, side in sides for label in side.labels])
    return Edges(nodes, first[1], second[1] + np.int32(len(first[0])), Rows.ARCS)


def number_cells(cells: Array | Sequence[Hashable], describe: Callable[[int], str]) -> Numbered:
    """As `number_ids`, but a missing id is an error."""
    nodes, numbers = number_ids(cells)
    if isinstance(nodes.stored, tuple) and not set(map(type, nodes.stored)) <= {str, int}:
        for number, label in enumerate(nodes.stored):
            if is_missing(label):
                raise InputError(f"{describe(int(np.argmax(numbers == number)))} has no node, but {label!r}")
    return nodes, numbers


def edges_from_ends(ends: Array | Sequence[Hashable], describe_end: Callable[[int, int], str]) -> Edges:
    """Reads a table whose ids are given row by row: source, target, source, ..."""
    nodes, numbers = number_cells(ends, lambda at: describe_end(*divmod(at, 2)))
    return Edges(nodes, numbers[0::2].copy(), numbers[1::2].copy(), Rows.TABLE)


def require_default(weight: Hashable, available: Iterable[Hashable]) -> None:
    """Refuses a weight that no edge has, unless it is None or the default."""
    if weight is not None and not is_default(weight):
        choices = ", ".join([*sorted(map(repr, set(available))), "None"])
        raise UnknownWeightError(f"no edge has the weight {weight!r}; the choices are {choices}")


def refuse_masked(array: Array) -> None:
    if np.ma.is_masked(array):
        row = int(np.argwhere(np.ma.getmaskarray(array))[0][0])
        raise InputError(f"row {row} has a masked entry; drop the masked rows, or fill them in")


def numeric_keys(attributes: Mapping[Any, object]) -> list[Hashable]:
    return [
        name for name, value in attributes.items() if isinstance(value, Real) and not isinstance(value, bool)
    ]


def count_parallel_edges(edges: Edges) -> None:
    """In a multigraph, parallel edges without weights add up at 1 each."""
    first, second = edges.sources, edges.targets
    if edges.rows is not Rows.ARCS:
        first, second = np.minimum(first, second), np.maximum(first, second)
    if edges.weights is None and len(np.unique(first.astype(np.int64) << 32 | second)) < len(first):
        edges.weights = np.ones(len(first))
