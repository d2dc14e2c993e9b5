"""Reads adjacency matrices. A zero is no edge, and a matrix of ones is unweighted."""

import functools
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np

from ..._base.arrays import Array, repeat_positions
from ..._base.errors import InputError
from ..layout import DEFAULT_WEIGHT, FULL_DIAGONAL
from ..request import Request
from .csr import ROUNDING
from .edges import Edges, Rows, between_sides, precision_of, require_default
from .nodes import Nodes, check_node_count

SYMMETRIZERS: dict[str, Callable[[Array, Array], Array]] = {
    "sum": np.add,
    "mean": lambda a, b: a / 2 + b / 2,
    "max": np.maximum,
    "min": np.minimum,
}
# A dense matrix is read in squares of this side, so that it is never copied whole.
_TILE = 256


class Dense(NamedTuple):
    nodes: Nodes
    # Returns the entries in some rows and columns.
    tile: Callable[[slice, slice], Array]
    is_unlabelled: bool = False

    @classmethod
    def of_array(cls, array: Array, labels: Nodes | None = None) -> "Dense":
        nodes = Nodes.counted(len(array)) if labels is None else labels
        return cls(nodes, lambda rows, columns: array[rows, columns], labels is None)


class Selection(NamedTuple):
    """The options of Graph.from_matrix."""

    min_weight: float | None
    symmetrize: str | None
    self_loops: bool


class _Entries(NamedTuple):
    rows: Array
    columns: Array
    values: Array


def require_square(shape: tuple[int, ...]) -> None:
    if len(shape) != 2 or shape[0] != shape[1]:
        raise InputError(
            f"an adjacency matrix must be square, but this one has the shape {shape}; for a sparse matrix "
            "between two sets of nodes, pass bipartite=True or use Graph.from_groups"
        )


def from_entries(
    request: Request, shape: tuple[int, int], entries: tuple[Array, Array, Array], first: int = 0
) -> Edges:
    """The rows and columns of the entries count from 0, and the nodes from `first`."""
    request.refuse_columns("a matrix")
    require_default(request.weight, [DEFAULT_WEIGHT])
    rows, columns = (np.ascontiguousarray(side, np.int32) for side in entries[:2])
    if request.bipartite:
        sides = (Nodes.counted(shape[0], first), rows), (Nodes.counted(shape[1], first), columns)
        edges = between_sides(*sides, (0, 1))
    else:
        require_square(shape)
        edges = Edges(Nodes.counted(shape[0], first), rows, columns, Rows.MATRIX, is_unlabelled=True)
    edges.are_entries = not request.bipartite
    if request.weight is not None and (entries[2] != 1).any():
        edges.set_weights(entries[2], request.weight)
    return edges


def sparse_entries(matrix: Any) -> _Entries:
    if matrix.ndim != 2:
        require_square(matrix.shape)
    check_node_count(max(matrix.shape))
    tidy = matrix.tocsr(copy=True)
    tidy.sum_duplicates()
    tidy.eliminate_zeros()
    return _Entries(repeat_positions(np.diff(tidy.indptr)), tidy.indices, tidy.data)


def from_sparse(request: Request, matrix: Any) -> Edges:
    entries = sparse_entries(matrix)
    edges = from_entries(request, matrix.shape, entries)
    _doubt_diagonal(request, entries)
    return edges


def _doubt_diagonal(request: Request, entries: _Entries) -> None:
    """Each item is similar to itself, so a matrix of similarities has a diagonal that is not meant as edges.

    Negative entries get an error with the same remedy, so a method that takes them gives the warning.
    """
    rows, columns, values = entries
    n_loops = int(np.count_nonzero(rows == columns))
    if request.bipartite or not 2 < n_loops < len(rows) or n_loops != np.count_nonzero(np.bincount(rows)):
        return
    if request.weight is not None and (values < 0).any():
        request.note(FULL_DIAGONAL.text)
    else:
        request.tell([FULL_DIAGONAL])


def from_dense(request: Request, matrix: Dense) -> Edges:
    """Every entry counts, as in a sparse matrix."""
    n, gaps = len(matrix.nodes), _Gaps()
    parts = [
        _nonzero(gaps.fill(matrix.tile(rows, columns), rows == columns), rows, columns)
        for rows, columns in _tiles(n)
    ]
    gaps.report(request)
    entries = _joined(parts)
    edges = from_entries(request, (n, n), entries)
    _doubt_diagonal(request, entries)
    if request.bipartite:
        edges.nodes = Nodes([(side, label) for side in (0, 1) for label in matrix.nodes.labels])
    else:
        edges.nodes, edges.is_unlabelled = matrix.nodes, matrix.is_unlabelled
    return edges


def select_dense(request: Request, matrix: Dense, selection: Selection) -> Edges:
    parts, gaps = [], _Gaps()
    for rows, columns in _tiles(len(matrix.nodes)):
        if rows.start > columns.start:
            continue
        upper = gaps.fill(matrix.tile(rows, columns), rows == columns)
        lower = upper.T if rows == columns else gaps.fill(matrix.tile(columns, rows), False).T.copy()
        ends = functools.partial(_ends_in_tile, matrix.nodes, (rows.start, columns.start), upper.shape[1])
        values = _combined(upper, lower, selection, ends)
        if rows == columns:
            values = np.triu(values, 1)
            np.fill_diagonal(values, upper.diagonal() if selection.self_loops else 0)
        parts.append(_nonzero(values, rows, columns, selection.min_weight))
    gaps.report(request)
    edges = _selected(request, matrix.nodes, _joined(parts), selection)
    edges.is_unlabelled = matrix.is_unlabelled
    return edges


def _ends_in_tile(nodes: Nodes, corner: tuple[int, int], width: int, at: int) -> list[Any]:
    return nodes.take(np.add(corner, divmod(at, width)))


def select_sparse(request: Request, matrix: Any, selection: Selection) -> Edges:
    require_square(matrix.shape)
    (rows, columns, values), n, gaps = sparse_entries(matrix), matrix.shape[0], _Gaps()
    values, gaps.has_zeros = gaps.fill(values, False), True
    gaps.report(request)
    pairs, places = np.unique(
        np.minimum(rows, columns).astype(np.int64) * n + np.maximum(rows, columns), return_inverse=True
    )
    upper, lower = np.zeros((2, len(pairs)), values.dtype)
    for side, is_there in ((upper, rows <= columns), (lower, rows >= columns)):
        side[places[is_there]] = values[is_there]
    rows, columns = np.divmod(pairs, max(n, 1))
    values = _combined(upper, lower, selection, lambda at: [int(rows[at]), int(columns[at])])
    values = np.where(rows != columns, values, upper if selection.self_loops else 0)
    kept = _is_kept(values, selection.min_weight)
    return _selected(request, Nodes.counted(n), _Entries(rows[kept], columns[kept], values[kept]), selection)


def _selected(request: Request, nodes: Nodes, entries: _Entries, selection: Selection) -> Edges:
    if selection.symmetrize is not None:
        request.note(f"an edge weighs the {selection.symmetrize} of its two entries")
    if selection.min_weight is not None:
        request.note(f"entries under {selection.min_weight:g} are no edges")
    request.note("the diagonal " + ("holds self-loops" if selection.self_loops else "is left out"))
    edges = from_entries(request, (len(nodes), len(nodes)), entries)
    edges.nodes, edges.rows = nodes, Rows.EDGES
    return edges


def are_alike(first: Array, second: Array) -> Array:
    """For each entry, whether the two differ by rounding at most."""
    tolerance = ROUNDING[precision_of(first)]
    with np.errstate(invalid="ignore", over="ignore"):
        is_near = np.abs(first - second) <= tolerance * np.minimum(np.abs(first), np.abs(second))
    alike: Array = (first == second) | is_near
    return alike


def _combined(upper: Array, lower: Array, selection: Selection, ends: Callable[[int], list[Any]]) -> Array:
    if selection.symmetrize is not None:
        with np.errstate(invalid="ignore", over="ignore"):
            return SYMMETRIZERS[selection.symmetrize](upper, lower)
    if (upper == lower).all():
        return upper
    if not (alike := are_alike(upper, lower)).all():
        at = int(np.argmin(alike))
        first, second = ends(at)
        raise InputError(
            f"the matrix is not symmetric: it has {upper.flat[at]} from {first!r} to {second!r}, and "
            f"{lower.flat[at]} back; pass symmetrize= with 'sum', 'mean', 'max' or 'min'"
        )
    return SYMMETRIZERS["max"](upper, lower)


class _Gaps:
    """Takes missing entries for zeros. That is in doubt only if the matrix has zeros too."""

    def __init__(self) -> None:
        self.count, self.has_zeros = 0, False

    def fill(self, values: Array, has_diagonal: bool) -> Array:
        if values.dtype.kind != "f":
            values = _as_floats(values)
        if not self.has_zeros:
            zeros = np.count_nonzero(values == 0)
            self.has_zeros = bool(zeros > (np.count_nonzero(values.diagonal() == 0) if has_diagonal else 0))
        if not (is_gap := np.isnan(values)).any():
            return values
        self.count += int(np.count_nonzero(is_gap)) - int(
            np.count_nonzero(is_gap.diagonal()) if has_diagonal else 0
        )
        return np.where(is_gap, 0, values)

    def report(self, request: Request) -> None:
        reading = f"{self.count:,} entries of the matrix are missing, and are no edges"
        if self.count and self.has_zeros:
            request.guess(reading, "fill them in, with zeros if that is meant")
        elif self.count:
            request.note(reading)


def _as_floats(values: Array) -> Array:
    try:
        if values.dtype.kind in "biuO":
            return values.astype(np.float64)
    except (TypeError, ValueError, OverflowError):
        pass
    raise InputError(
        f"the entries of a matrix must be real numbers, and these of type {values.dtype} are not"
    )


def _tiles(n: int) -> Iterator[tuple[slice, slice]]:
    stretches = [slice(start, start + _TILE) for start in range(0, n, _TILE)]
    return ((rows, columns) for rows in stretches for columns in stretches)


def _is_kept(values: Array, min_weight: float | None) -> Array:
    is_kept: Array = values != 0
    if min_weight is not None:
        with np.errstate(over="ignore"):
            is_kept &= values >= values.dtype.type(min_weight)  # rounded as the entries were
    return is_kept


def _nonzero(tile: Array, rows: slice, columns: slice, min_weight: float | None = None) -> _Entries:
    down, across = np.nonzero(_is_kept(tile, min_weight))
    return _Entries(
        (down + rows.start).astype(np.int32), (across + columns.start).astype(np.int32), tile[down, across]
    )


def _joined(parts: list[_Entries]) -> _Entries:
    return _Entries(*map(np.concatenate, zip(*parts, strict=True))) if parts else _Entries(*np.zeros((3, 0)))
