"""Data frames and record arrays as tables."""

import sys
from collections.abc import Callable, Hashable, Iterator, Sequence
from typing import Any

import numpy as np

from ..._base.arrays import Array
from ..._base.errors import InputError
from ..._base.values import as_list, is_instance
from ..build.matrices import Dense
from ..build.nodes import Nodes
from ..column_lookup import is_unnamed
from ..excerpts import Block
from ..layout import DEFAULT_WEIGHT, Layout, Matrix
from ..request import Request
from .columns import Column, ColumnTable

# The top left corner of a matrix is evidence enough.
_CORNER = slice(0, 256)


class Frame(ColumnTable):
    """The levels of an index come first, as they would in a file."""

    # The labels of the rows, unless an index of several levels holds them.
    index: Sequence[Hashable] | None = None
    n_levels = 0
    # Returns the entries in some rows and columns, or None if those columns do not all hold numbers.
    numbers: Callable[[slice, slice], Array | None]

    # Returns a column as it is stored, if that is quicker than `column`.
    stored: Callable[[int], Any] | None = None

    def whole_column(self, column: int, layout: Layout) -> Any:
        return self.column(column) if self.stored is None else self.stored(column)

    def _blocks(self) -> Iterator[Block]:
        n, left = self.n_rows, len(self.names) - self.n_rows
        n_labels = left - self.n_levels
        if (
            self.n_levels <= 1
            and n_labels in (0, 1)
            and self.numbers(slice(0), slice(n_labels, None)) is not None
        ):
            matrix = Matrix(n, left, 0, self.names[left:], has_side=bool(n_labels) or self.index is not None)
            entries, _, side = self.block(matrix)
            yield Block(matrix, side, entries.tile(_CORNER, _CORNER).astype(np.float64))

    def block(self, matrix: Matrix) -> tuple[Dense, Sequence[Hashable] | None, Sequence[Hashable] | None]:
        n_labels = matrix.left - self.n_levels

        def tile(rows: slice, columns: slice) -> Array:
            start, stop, _ = columns.indices(matrix.size)
            values = self.numbers(rows, slice(start + n_labels, stop + n_labels))
            assert values is not None
            return values

        side = self.column(self.n_levels) if n_labels else self.index
        return Dense(Nodes.counted(matrix.size), tile), matrix.top, None if side is None else as_list(side)


def as_table(request: Request, data: Any) -> Frame | None:
    """None unless the data is a data frame, or the like."""
    if is_instance(data, "pandas", "Series") and data.index.nlevels > 1 and data.dtype.kind in "biuf":
        data = data.to_frame(request.weight if request.weight == data.name is not None else DEFAULT_WEIGHT)
    if type(data).__module__.startswith("dask") and hasattr(data, "columns"):
        data = data.compute()
    # narwhals refuses repeated names even among the columns that are not read.
    if is_instance(data, "pandas", "DataFrame"):
        table = _of_pandas(request, data)
    elif isinstance(data, np.ndarray) and data.dtype.names:
        names = data.dtype.names
        table = Frame(request, names, len(data), lambda at, rows: data[names[at]][rows])
        table.numbers = lambda *_: None
    elif isinstance(data, np.ndarray | list | tuple | set | frozenset | dict):
        return None
    elif (other := _of_another_library(request, data)) is not None:
        table = other
    else:
        return None
    named = [at for at in table.usual if not is_unnamed(table.names[at])]
    table.usual = named if len(named) > 1 else table.usual
    return table


def _of_pandas(request: Request, frame: Any) -> Frame:
    index = frame.index
    levels = list(range(index.nlevels)) if index.nlevels > 1 or index.name is not None else []
    levels = [
        level
        for level in levels
        if index.names[level] is None or index.names[level] not in list(frame.columns)
    ]
    names = [f"level_{level}" if index.names[level] is None else index.names[level] for level in levels]

    def stored(at: int, rows: slice = slice(None)) -> Any:
        return (
            index[rows].get_level_values(levels[at])
            if at < len(levels)
            else frame.iloc[rows, at - len(levels)]
        )

    def numbers(rows: slice, columns: slice) -> Array | None:
        part = frame.iloc[rows, columns]
        kinds = set(part.dtypes)
        if not all(kind.kind in "biuf" for kind in kinds):
            return None
        is_plain = len(kinds) == 1 and isinstance(kinds.pop(), np.dtype)
        values: Array = part.to_numpy() if is_plain else part.to_numpy(np.float64, na_value=np.nan)
        return values

    table = Frame(
        request, [*names, *frame.columns], len(frame), lambda at, rows: _read_pandas(stored(at, rows))
    )
    table.n_levels, table.numbers, table.stored, table.native = len(levels), numbers, stored, stored
    table.index = index if index.nlevels == 1 else None
    # Levels with names are the keys of a groupby. Any other index only labels the rows.
    if len(levels) < 2 or (None in index.names and len(frame.columns) > 1):
        table.usual = table.usual[len(levels) :]
    return table


def _read_pandas(cells: Any) -> Column:
    if isinstance(cells.dtype, sys.modules["pandas"].StringDtype):
        return cells.array
    return cells.to_numpy() if cells.dtype.kind in "iuf" and not cells.hasnans else cells.tolist()


def _of_another_library(request: Request, data: Any) -> Frame | None:
    import narwhals as nw

    frame = nw.from_native(data, pass_through=True)
    if isinstance(frame, nw.LazyFrame):
        frame = frame.collect()
    if not isinstance(frame, nw.DataFrame):
        return None
    names = frame.columns

    def numbers(rows: slice, columns: slice) -> Array | None:
        parts = [frame.get_column(name)[rows] for name in names[columns]]
        if not parts or not all(part.dtype.is_numeric() or part.dtype == nw.Boolean for part in parts):
            return None
        return np.column_stack(
            [(part if part.dtype.is_float() else part.cast(nw.Float64)).to_numpy() for part in parts]
        )

    table = Frame(
        request, names, len(frame), lambda at, rows: _read_narwhals(frame.get_column(names[at])[rows])
    )
    table.numbers, table.native = numbers, lambda at: frame.get_column(names[at]).to_native()
    table.stored = lambda at: (
        _times_of(cells) if (cells := frame.get_column(names[at])).dtype == nw.Datetime else table.column(at)
    )
    return table


def _times_of(cells: Any) -> Any:
    import pandas as pd

    times, zone = pd.DatetimeIndex(cells.to_numpy()), cells.dtype.time_zone
    return times if zone is None else times.tz_localize("UTC").tz_convert(zone)


def _read_narwhals(cells: Any) -> Column:
    import narwhals as nw

    kind = cells.dtype
    if kind == nw.String:
        return cells
    if (kind.is_integer() or kind.is_float()) and "128" not in str(kind) and not cells.null_count():
        return cells.to_numpy()
    # Python's own times end at microseconds, and would make one node of several.
    if kind == nw.Datetime and kind.time_unit == "ns":
        return _times_of(cells).tolist()
    if kind == nw.Duration and kind.time_unit == "ns":
        import pandas as pd

        return pd.TimedeltaIndex(cells.to_numpy()).tolist()
    values = cells.to_list()
    if str(kind) == "Time" and len(set(values)) < cells.n_unique():
        raise InputError(
            f"some times in {cells.name!r} differ only below a microsecond; cast them to integers"
        )
    return values
