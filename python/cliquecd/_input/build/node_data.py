"""The attributes of a graph's nodes, as plain arrays."""

from __future__ import annotations

import contextlib
import itertools
import operator
from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ..._base.arrays import Array
from ..._base.errors import InputError
from ..._base.values import is_hashable, listing
from ..request import Request

if TYPE_CHECKING:
    import pandas as pd

# Attributes that few nodes have are kept while their columns hold at most so many cells for each value.
_MOST_CELLS_FOR_A_VALUE, _FEW_CELLS = 20, 1_000_000


class Attribute(NamedTuple):
    # In node order. In an array of objects, a missing value is None, or NaN.
    values: Array
    # Whether the values are labels, even if they are numbers.
    is_categorical: bool = False

    @classmethod
    def of_objects(cls, values: Sequence[Any]) -> Attribute:
        return cls(np.fromiter(values, object, len(values)))

    @classmethod
    def of_series(cls, series: pd.Series[Any]) -> Attribute:
        if isinstance(series.dtype, np.dtype) and series.dtype.kind in "biuf":
            return cls(series.to_numpy(copy=True))
        values = series.astype(object).to_numpy(copy=True)
        values[series.isna().to_numpy()] = None
        return cls(values, series.dtype.name == "category")

    def take(self, numbers: Array) -> Attribute:
        """The number -1 stands for a node without a value."""
        if not (is_absent := numbers < 0).any():
            return self._replace(values=self.values[numbers])
        values = np.full(len(numbers), None, object)
        values[~is_absent] = self.values[numbers[~is_absent]]
        return self._replace(values=values)

    def to_series(self) -> pd.Series[Any]:
        """With the narrowest type that loses nothing, and numbered from 0."""
        import pandas as pd

        series: pd.Series[Any] = pd.Series(self.values, dtype=self.values.dtype, copy=True)
        if series.dtype == object:
            kind, has_gaps = pd.api.types.infer_dtype(series[series.notna()]), series.hasnans
            try:
                if has_gaps and kind in ("integer", "boolean"):
                    series = series.astype("Int64" if kind == "integer" else "boolean")
                elif kind in ("floating", "mixed-integer-float"):
                    series = series.where(series.notna(), np.nan).astype(float)
                else:
                    series = series.infer_objects()
            except (OverflowError, TypeError, ValueError):  # an integer is too large
                pass
        return series.astype("category") if self.is_categorical else series

    def present(self) -> tuple[list[int], list[Any]]:
        """The nodes that have a value, and those values as Python's own."""
        import pandas as pd

        nodes = np.flatnonzero(~pd.isna(self.values))
        return nodes.tolist(), self.values[nodes].tolist()


NodeData = Mapping[Hashable, Attribute]


def taken(data: NodeData, numbers: Array) -> NodeData:
    return {name: attribute.take(numbers) for name, attribute in data.items()}


def named_attribute(option: str, name: Any, data: NodeData) -> Attribute:
    if not is_hashable(name) or name not in data:
        have = f"they have {listing(data, 12)}" if data else "they have none; pass node_data= to Graph"
        raise InputError(f"no node has the attribute {name!r:.60} for {option}; {have}")
    return data[name]


def from_records(request: Request, records: Sequence[Mapping[Any, Any]]) -> NodeData:
    """`records` holds a mapping for each node."""
    if not any(records):
        return {}
    n = len(records)
    names = list(records[0])
    if names and type(records[0]) is dict and sum(map(len, records)) == n * len(names):
        # Nodes usually have the same attributes, and then one pass takes them all.
        rows = map(operator.itemgetter(*names), records)
        with contextlib.suppress(KeyError):
            cells = np.fromiter(
                itertools.chain.from_iterable(rows) if names[1:] else rows, object, n * len(names)
            )
            return {name: Attribute(cells[at :: len(names)]) for at, name in enumerate(names)}
    counts = Counter(itertools.chain.from_iterable(records))
    room = (_FEW_CELLS + _MOST_CELLS_FOR_A_VALUE * counts.total()) // n
    kept = {name for name, _ in counts.most_common(room)}
    if len(kept) < len(counts):
        request.note(f"{len(counts) - len(kept):,} attributes that few nodes have are left out")
    return {
        name: Attribute(np.fromiter(map(operator.methodcaller("get", name), records), object, n))
        for name in counts
        if name in kept
    }
