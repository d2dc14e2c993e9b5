"""Columns of ids that can be numbered without a Python object for each row."""

import sys
from typing import Any, NamedTuple

import numpy as np

from ..._base.arrays import Array, Strings
from ..._base.values import is_instance
from ..build.nodes import marks

# Polars copies its strings to lay them out, which holds up Ctrl-C for this many.
_ROWS_PER_COPY = 1 << 20


class Ids(NamedTuple):
    """A column without missing values. It is `values[codes]`, or just `values` if there are no codes."""

    # An array or a list of Python objects, or consecutive parts of a column of strings.
    values: Array | list[Any] | tuple[Strings, ...]
    codes: Array | None = None

    def count_values(self) -> int:
        if isinstance(self.values, tuple):
            return sum(len(part.offsets) - 1 for part in self.values)
        return len(self.values)


def buffered_ids(column: Any) -> Ids | None:
    """None unless it is a column of Arrow strings or of categories, and has no gap."""
    if is_instance(column, "pandas", "Series", "Index"):
        return _of_pandas(column.array)
    if is_instance(column, "polars", "Series"):
        return _of_polars(column)
    if is_instance(column, "pyarrow", "ChunkedArray"):
        return _of_arrow(column)
    return None


def _of_pandas(array: Any) -> Ids | None:
    if is_instance(array, "pandas", "Categorical"):
        if (array.codes < 0).any():
            return None
        used, codes = _only_used(array.codes, len(array.categories))
        return Ids(array.categories[used].tolist(), codes)
    if isinstance(array, sys.modules["pandas"].arrays.ArrowExtensionArray):
        return _of_arrow(array.__arrow_array__())
    return None


def _of_arrow(column: Any) -> Ids | None:
    pa = sys.modules["pyarrow"]
    if column.null_count:
        return None
    if pa.types.is_dictionary(column.type):
        # The chunks' dictionaries together may outgrow narrow indices.
        whole = column.cast(pa.dictionary(pa.int32(), column.type.value_type)).combine_chunks()
        used, codes = _only_used(whole.indices.to_numpy(), len(whole.dictionary))
        categories = whole.dictionary.to_pylist()
        return Ids([categories[code] for code in used.tolist()], codes)
    can_cast_views = int(pa.__version__.partition(".")[0]) >= 18
    if str(column.type) not in ("string", "large_string", "string_view" if can_cast_views else None):
        return None
    parts = []
    for chunk in filter(len, column.chunks):
        large = chunk.cast(pa.large_string())
        _, offsets, data = large.buffers()
        offsets = np.frombuffer(offsets, np.int64, len(large) + 1, 8 * large.offset)
        parts.append(Strings(offsets, np.frombuffer(data or b"", np.uint8)))
    return Ids(tuple(parts))


def _of_polars(column: Any) -> Ids | None:
    pl = sys.modules["polars"]
    if column.null_count():
        return None
    if column.dtype in (pl.Categorical, pl.Enum):
        # The categories may be shared with other columns, so only those that occur are looked at.
        present = column.unique()
        physical = present.to_physical().to_numpy()
        codes = np.zeros(int(physical.max()) + 1, np.int32)
        codes[physical] = np.arange(len(physical))
        return Ids(present.cast(pl.String).to_list(), codes[column.to_physical().to_numpy()])
    if column.dtype != pl.String or not hasattr(column.str, "join"):  # Polars 0.20 lacks it.
        return None
    parts = []
    for start in range(0, len(column), _ROWS_PER_COPY):
        rows = column.slice(start, _ROWS_PER_COPY)
        offsets = np.zeros(len(rows) + 1, np.int64)
        np.cumsum(rows.str.len_bytes().to_numpy(), out=offsets[1:])
        parts.append(Strings(offsets, np.frombuffer(rows.str.join("").cast(pl.Binary).item(), np.uint8)))
    return Ids(tuple(parts))


def _only_used(codes: Array, count: int) -> tuple[Array, Array]:
    """The categories that occur, and codes among those."""
    used = np.flatnonzero(marks(codes, count))
    if len(used) == count:
        return used, codes
    places = np.zeros(count, np.int32)
    places[used] = np.arange(len(used))
    return used, places[codes]
