"""Reads edges that come as rows: data frames, arrays and iterables."""

import itertools
import operator
import reprlib
import sys
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from .._base.arrays import Array
from .._base.errors import InputError
from .._base.values import as_list, in_steps, is_collection
from .._native.call import Call
from .columns import choose_columns
from .edges import DEFAULT_WEIGHT, Edges, Rows, edges_from_ends, require_default
from .nodes import Nodes, number_integers

# A NumPy array, a list, or a pandas array or narwhals Series of strings.
Column = Any
Table = tuple[Sequence[Hashable], Callable[[int], Column]]

# So many strings fit in the cache, and do not hold up Ctrl-C.
_CELLS_PER_STEP = 1 << 13


def as_table(data: Any) -> Table | None:
    """Returns the column names and a reader of columns, if the data is a data frame."""
    pandas = sys.modules.get("pandas")
    # narwhals refuses repeated names even among the columns that are not read.
    if pandas is not None and isinstance(data, pandas.DataFrame):
        return list(data.columns), lambda position: _read_column(data.iloc[:, position])
    if isinstance(data, np.ndarray) and data.dtype.names:
        return data.dtype.names, lambda position: data[data.dtype.names[position]]
    if isinstance(data, np.ndarray | list | tuple | set | frozenset):
        return None

    import narwhals as nw

    frame = nw.from_native(data, pass_through=True)
    if isinstance(frame, nw.LazyFrame):
        frame = frame.collect()
    if not isinstance(frame, nw.DataFrame):
        return None

    def read(position: int) -> Column:
        column = frame.get_column(frame.columns[position])
        if column.dtype == nw.String:
            return column
        is_plain = column.dtype.is_integer() or column.dtype.is_float()
        return column.to_numpy() if is_plain and not column.null_count() else column.to_list()

    return frame.columns, read


def _read_column(series: Any) -> Column:
    if isinstance(series.dtype, sys.modules["pandas"].StringDtype):
        return series.array
    return series.to_numpy() if series.dtype.kind in "iuf" and not series.hasnans else series.tolist()


def from_table(call: Call, table: Table, source: Hashable, target: Hashable, weight: Hashable) -> Edges:
    names, read = table
    if not names:
        return from_rows([], weight)
    columns = choose_columns(names, source, target, weight)
    sources, targets = read(columns.source), read(columns.target)
    end_names = names[columns.source], names[columns.target]
    edges = (
        _from_integers(sources, targets)
        or _from_strings(call, sources, targets)
        or edges_from_ends(
            _interleave(sources, targets), lambda row, side: f"row {row} of the column {end_names[side]!r}"
        )
    )
    if columns.weight is not None:
        weights = read(columns.weight)
        edges.set_weights(
            weights if isinstance(weights, np.ndarray) else as_list(weights), names[columns.weight]
        )
    return edges


def _from_integers(sources: Column, targets: Column) -> Edges | None:
    if numbered := number_integers(sources, targets):
        nodes, (sources, targets) = numbered
        return Edges(nodes, sources, targets, Rows.TABLE)
    return None


def _from_strings(call: Call, sources: Column, targets: Column) -> Edges | None:
    """Lets Go number two columns of strings. None if they hold anything else, or a zero byte."""
    if isinstance(sources, np.ndarray) or isinstance(targets, np.ndarray) or not len(sources):
        return None
    pieces = []
    for column in sources, targets:
        for start in range(0, len(column), _CELLS_PER_STEP):
            cells = column[start : start + _CELLS_PER_STEP]
            cells = cells if isinstance(cells, list) else cells.to_numpy().tolist()
            if set(map(type, cells)) != {str}:
                return None
            pieces.append("\0".join([*cells, ""]).encode(errors="surrogatepass"))
    text = b"".join(pieces)
    del pieces
    numbers, names = call.run("number_names", text, len(text))
    if len(numbers) != 2 * len(sources):
        return None
    # UTF-8 sorts as the code points do, and so as Python does.
    nodes = Nodes(names.tobytes().decode(errors="surrogatepass").split("\0")[:-1])
    return Edges(nodes, numbers[: len(sources)], numbers[len(sources) :], Rows.TABLE)


def _interleave(sources: Column, targets: Column) -> list[Any]:
    ends: list[Any] = [None] * (2 * len(sources))
    ends[0::2], ends[1::2] = as_list(sources), as_list(targets)
    return ends


def from_array(array: Array, weight: Hashable) -> Edges:
    array = np.asarray(array)
    if array.size == 0 or (array.ndim == 1 and array.dtype == object):
        return from_rows(array.tolist(), weight)
    is_adjacency = array.shape == (3, 3) and (array == array.T).all() and not array.diagonal().any()
    if array.ndim != 2 or array.shape[1] not in (2, 3) or is_adjacency:
        raise InputError(
            f"an array of edges must have the shape (m, 2), or (m, 3) with weights, and this one of shape "
            f"{array.shape} is not one; pass an adjacency matrix as scipy.sparse.csr_array(matrix)"
        )
    ends = array[:, :2].ravel()
    # A weight column, or numpy.loadtxt, makes floats of integer ids.
    if ends.dtype.kind == "f" and (np.abs(ends) <= 2**53).all() and (ends == np.floor(ends)).all():
        ends = ends.astype(np.int64)
    edges = edges_from_ends(ends, _describe_end)
    require_default(weight, [DEFAULT_WEIGHT] * (array.shape[1] - 2))
    if array.shape[1] == 3 and weight is not None:
        edges.set_weights(array[:, 2], weight)
    return edges


def _describe_end(row: int, side: int) -> str:
    return f"the {('source', 'target')[side]} of row {row}"


def from_rows(data: Iterable[Any], weight: Hashable) -> Edges:
    """Reads pairs, and triples that end in a weight or in a dict of attributes."""
    rows = as_list(data)
    if not set(map(type, rows)) <= {tuple, list}:
        rows = [_as_row(number, row) for number, row in enumerate(rows)]
    lengths = set(map(len, rows))
    if not lengths <= {2, 3}:
        number = next(number for number, row in enumerate(rows) if len(row) not in (2, 3))
        raise _not_an_edge(number, rows[number])
    pairs = map(operator.itemgetter(0, 1), rows) if 3 in lengths else rows
    edges = edges_from_ends(list(itertools.chain.from_iterable(in_steps(pairs))), _describe_end)
    if weight is None:
        return edges
    thirds = [row[2] if len(row) == 3 else {} for row in rows] if 3 in lengths else []
    if not any(issubclass(kind, Mapping) for kind in set(map(type, thirds))):
        require_default(weight, [DEFAULT_WEIGHT] if thirds else [])
        if thirds:
            edges.set_weights(thirds, weight)
        return edges
    attributes: list[Any] = [
        third if isinstance(third, Mapping) else {DEFAULT_WEIGHT: third} for third in thirds
    ]
    names = set(itertools.chain.from_iterable(attributes))
    if weight in names:
        edges.set_weights([row.get(weight, 1) for row in attributes], weight)
    else:
        require_default(weight, names)
    return edges


def _as_row(number: int, row: Any) -> list[Any]:
    if not is_collection(row) or isinstance(row, Mapping):
        raise _not_an_edge(number, row)
    return as_list(row)


def _not_an_edge(number: int, row: object) -> InputError:
    return InputError(f"row {number} is {reprlib.repr(row)}, but an edge must be a pair or a triple")
