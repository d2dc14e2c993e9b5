"""The form that every input takes on its way to a graph."""

import enum
import reprlib
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from .._base.arrays import Array, Floats, Int32s
from .._base.errors import InputError
from .._base.values import is_missing
from .nodes import Nodes, number_ids

DEFAULT_WEIGHT = "weight"


class UnknownWeightError(InputError):
    """No edge has the attribute or column that was asked for."""


class Rows(enum.Enum):
    """What it means when two rows join the same nodes in opposite directions."""

    EDGES = enum.auto()  # they are parallel edges
    ARCS = enum.auto()  # the graph is directed
    TABLE = enum.auto()  # if every row has such a mirror, each edge is listed twice
    MATRIX = enum.auto()  # as TABLE, and otherwise the graph is directed


@dataclass
class Edges:
    nodes: Nodes
    sources: Int32s
    targets: Int32s
    rows: Rows
    weights: Floats | None = None
    # The attribute or column that the weights came from.
    weight_name: Hashable = DEFAULT_WEIGHT

    def describe(self, row: int) -> str:
        source, target = self.nodes.take(np.array([self.sources[row], self.targets[row]]))
        return f"edge ({source!r}, {target!r})"

    def set_weights(self, values: Array | Sequence[Any], name: Hashable) -> None:
        """Takes a weight for each row. A missing one becomes NaN, which is refused where it is used."""
        self.weight_name = name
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


def edges_from_ends(ends: Array | Sequence[Hashable], describe_end: Callable[[int, int], str]) -> Edges:
    """Reads a table whose ids are given row by row: source, target, source, ..."""
    nodes, numbers = number_ids(ends)
    if isinstance(nodes.stored, tuple) and not set(map(type, nodes.stored)) <= {str, int}:
        for number, label in enumerate(nodes.stored):
            if is_missing(label):
                row, side = divmod(int(np.argmax(numbers == number)), 2)
                raise InputError(f"{describe_end(row, side)} has no node, but {label!r}")
    return Edges(nodes, numbers[0::2].copy(), numbers[1::2].copy(), Rows.TABLE)


def is_default(weight: Hashable) -> bool:
    return isinstance(weight, str) and weight == DEFAULT_WEIGHT


def require_default(weight: Hashable, available: Iterable[Hashable]) -> None:
    """Refuses a weight that no edge has, unless it is None or the default."""
    if weight is not None and not is_default(weight):
        choices = ", ".join([*sorted(map(repr, set(available))), "None"])
        raise UnknownWeightError(f"no edge has the weight {weight!r}; the choices are {choices}")
