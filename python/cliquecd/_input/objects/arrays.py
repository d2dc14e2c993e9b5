"""Plain arrays as tables."""

import numpy as np

from ..._base.arrays import Array
from ..._base.errors import InputError
from ..build.edges import Edges, refuse_masked, require_default
from ..build.matrices import are_alike
from ..layout import DEFAULT_WEIGHT, is_default
from ..request import Request
from .columns import Column, ColumnTable
from .reading import from_table
from .rows import from_rows


class _ArrayTable(ColumnTable):
    def _describe(self, column: int, row: int) -> str:
        return f"the {('source', 'target', 'third entry')[column]} of row {row}"


def from_array(request: Request, array: Array) -> Edges:
    refuse_masked(array[:, :2] if array.ndim == 2 and request.weight is None else array)
    array = np.asarray(array)
    if array.size == 0 or (array.ndim == 1 and array.dtype == object):
        return from_rows(request, array.tolist())
    is_told = request.source is not None and request.target is not None
    if array.ndim != 2 or not (is_told or (array.shape[1] in (2, 3) and not _is_matrix(array))):
        raise InputError(
            f"an array of edges must have the shape (m, 2), or (m, 3) with weights, and this one of shape "
            f"{array.shape} is not one; pass an adjacency matrix to Graph.from_matrix, "
            "or as scipy.sparse.csr_array(matrix), and rows of measurements to Graph.from_points"
        )
    if not is_default(request.weight) and request.weight not in range(array.shape[1]):
        require_default(request.weight, [DEFAULT_WEIGHT] * (array.shape[1] - 2))

    def read(column: int, rows: slice) -> Column:
        cells = array[rows, column]
        # A column of weights, or numpy.loadtxt, makes floats of integer ids.
        if cells.dtype.kind == "f" and (np.abs(cells) <= 2**53).all() and (cells == np.floor(cells)).all():
            return cells.astype(np.int64)
        return cells

    table = _ArrayTable(request, range(array.shape[1]), len(array), read)
    table.has_header = False
    table.has_weights = True
    request.note("read from an array")
    return from_table(request, table)


def _is_matrix(array: Array) -> bool:
    """Two or three edges make a square array too."""
    n = len(array)
    if array.shape != (n, n) or array.dtype.kind not in "biuf":
        return False
    values = array if array.dtype.kind == "f" else array.astype(np.float64)
    is_symmetric = bool(are_alike(values, values.T).all())
    if (np.isfinite(values[:, :2]) & (values[:, :2] != np.floor(values[:, :2]))).any():
        return is_symmetric or n == 3
    return n == 3 and (bool(np.isin(values, (0, 1)).all()) or (is_symmetric and not values.diagonal().any()))
