"""Reads rows of numbers as points, and refuses those that have no distances."""

import itertools
from collections.abc import Hashable, Iterable
from typing import Any, NamedTuple

import numpy as np

from .._base.arrays import Array
from .._base.checks import is_file
from .._base.errors import InputError
from .._base.values import is_instance, is_sparse, listing, type_name
from .build.edges import refuse_masked
from .build.nodes import Nodes, number_ids
from .build.ordering import listed_nodes
from .column_lookup import is_unnamed
from .node_table import read_columns
from .numbers import is_number
from .objects.frames import as_table
from .request import Request
from .sniff.names import are_placeholders, names_id, names_rows, plain

_UNEVEN_SCALES = 100
# In fewer rows, consecutive numbers may well be measurements.
_ROWS_OF_A_COUNTER = 20


class Points(NamedTuple):
    nodes: Nodes
    # Finite float64, with a row for each node: an array of its own, or a SciPy csr_array.
    values: Any

    def describe(self, row: int) -> str:
        return f"the row {self.nodes.take(np.array([row]))[0]!r:.60}"


def read_points(request: Request, data: Any, nodes: Iterable[Hashable] | None) -> Points:
    values, columns, labels = _numbers_in(request, data)
    if values.ndim != 2 or (values.shape[0] and not values.shape[1]):
        raise InputError(
            f"points needs a row for each point and at least one column, but has the shape {values.shape}; "
            "for one number each, pass points.reshape(-1, 1)"
        )
    if nodes is not None:
        labels = listed_nodes(nodes)
        if len(labels) != values.shape[0]:
            raise InputError(f"nodes has {len(labels)} labels, but there are {values.shape[0]} points")
    if nodes is None and labels is not None and len(number_ids(labels)[0]) < len(labels):
        raise InputError(
            "the rows' labels name the nodes, but some repeat; use reset_index(drop=True), or pass nodes="
        )
    points = Points(Nodes.counted(values.shape[0]) if labels is None else Nodes(labels), values)
    names = list[Hashable](range(values.shape[1])) if columns is None else columns
    _refuse_gaps(points, names)
    _note_scales(request, values, names)
    return points


def _numbers_in(request: Request, data: Any) -> tuple[Any, list[Hashable] | None, list[Hashable] | None]:
    """The values, and the names of their columns and rows if they have any."""
    if is_sparse(data):
        from scipy import sparse

        _refuse_other_kinds(data.dtype)
        values = sparse.csr_array(data, dtype=float, copy=True)
        values.sum_duplicates()
        values.eliminate_zeros()
        return values, None, None
    if is_file(data):
        return _of_frame(request, _frame_in_file(request, data))
    if is_instance(data, "pandas", "DataFrame"):
        return _of_frame(request, data)
    if not is_instance(data, "pandas", "Series") and (table := as_table(request, data)) is not None:
        import pandas as pd

        return _of_frame(
            request, pd.DataFrame({name: list(table.column(at)) for at, name in enumerate(table.names)})
        )
    if isinstance(data, np.ndarray):
        refuse_masked(data)
    try:
        array = np.asarray(data)
        _refuse_other_kinds(array.dtype)
        return np.array(array, float, order="C"), None, None
    except (TypeError, ValueError):
        raise InputError(
            "points must be an array, frame or sparse matrix of real numbers, "
            f"and this {type_name(data)} is not"
        ) from None


def _refuse_other_kinds(dtype: np.dtype[Any]) -> None:
    if dtype.kind not in "biufO":
        raise InputError(f"points must be real numbers, not {dtype}")


def _of_frame(request: Request, frame: Any) -> tuple[Array, list[Hashable], list[Hashable]]:
    frame = frame.infer_objects()
    if len(frame) and (others := [name for name, dtype in frame.dtypes.items() if dtype.kind not in "biuf"]):
        raise InputError(
            f"points must be numbers, but the columns {listing(others)} are not; "
            "drop or encode them, or make one the index if it names the rows"
        )
    if ids := [name for name, column in frame.items() if _looks_like_ids(name, column)]:
        request.guess(
            f"the column {ids[0]!r} looks like ids, but counts towards the distances",
            "make it the index or drop it, or else rename it",
        )
    return (
        np.array(frame.to_numpy(float, na_value=np.nan), order="C"),
        list(frame.columns),
        frame.index.tolist(),
    )


def _is_named_like_ids(name: Hashable) -> bool:
    return is_unnamed(name) or names_id(name) or names_rows(str(name)) or plain(name) in ("node", "name")


def _looks_like_ids(name: Hashable, column: Any) -> bool:
    """It is whole numbers that are named so, or that count the rows."""
    if column.dtype.kind not in "iu" or column.hasnans or not column.is_unique:
        return False
    is_counter = (
        len(column) >= _ROWS_OF_A_COUNTER and int(column.max()) - int(column.min()) == len(column) - 1
    )
    return _is_named_like_ids(name) or (is_counter and name != 0)


def _frame_in_file(request: Request, file: Any) -> Any:
    """The rows are named by Parquet's index, or by a first column that is named like ids."""
    import pandas as pd

    columns, keys = read_columns(request, file, Nodes([]), counts_rows=True)
    names = list(map(str, columns))
    if all(map(is_number, names[len(names) > 1 :])) and not are_placeholders(
        [name for name in names if name]
    ):
        raise InputError(
            "a file of points needs a header, and the first row of this one holds numbers; "
            "add a row of names, or read it with pandas and pass the frame"
        )
    frame = pd.DataFrame({name: own.to_series() for name, own in columns.items()})
    if (index := next((key.ids for key in keys if not key.column), None)) not in (
        None,
        list(range(len(frame))),
    ):
        return frame.set_axis(pd.Index(index, tupleize_cols=False))
    for name, column in itertools.islice(frame.items(), 1):
        if column.dtype.kind != "f" and _is_named_like_ids(name):
            request.note(f"the nodes are the column {name!r}")
            return frame.set_index(name)
    return frame


def _refuse_gaps(points: Points, names: list[Hashable]) -> None:
    values = points.values
    if (is_finite := np.isfinite(values.data if is_sparse(values) else values).ravel()).all():
        return
    at = int(np.argmin(is_finite))
    if is_sparse(values):
        row, column, value = (
            np.searchsorted(values.indptr, at, "right") - 1,
            values.indices[at],
            values.data[at],
        )
    else:
        (row, column), value = divmod(at, values.shape[1]), values.flat[at]
    raise InputError(
        f"{points.describe(int(row))} has {'NaN' if np.isnan(value) else value} in the column "
        f"{names[column]!r:.60}, so it has no distances; fill in the gaps, or drop such rows"
    )


def _note_scales(request: Request, values: Any, names: list[Hashable]) -> None:
    if values.shape[0] < 2:
        return
    with np.errstate(over="ignore", invalid="ignore"):
        if is_sparse(values):
            spreads = np.sqrt(np.maximum(values.power(2).mean(axis=0) - values.mean(axis=0) ** 2, 0)).ravel()
            varies = (values.max(axis=0) - values.min(axis=0)).toarray().ravel() > 0
        else:
            spreads, varies = values.std(axis=0), np.ptp(values, axis=0) > 0
    varying = np.flatnonzero(varies & (spreads > 0))
    if len(varying) and spreads[varying].max() >= _UNEVEN_SCALES * spreads[varying].min():
        low, high = varying[spreads[varying].argmin()], varying[spreads[varying].argmax()]
        request.note(
            f"the columns differ in scale: {names[high]!r:.60} has a standard deviation of "
            f"{spreads[high]:.3g}, and {names[low]!r:.60} of {spreads[low]:.3g}. "
            "If their units differ, standardise them first"
        )
