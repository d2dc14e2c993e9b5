"""Finds the dense matrix in what Graph.from_matrix is given."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from .._base.checks import is_file
from .._base.errors import InputError
from .._base.values import is_collection, type_name
from .build.edges import refuse_masked
from .build.matrices import Dense, require_square
from .formats.edge_list import text_table
from .formats.graphs import parquet_table, recognised, table_text
from .formats.registry import TABLES
from .objects.frames import as_table
from .objects.reading import read_matrix
from .objects.table import Table
from .request import Request
from .sniff.table import sniff_table


def dense_matrix(request: Request, data: Any) -> Dense:
    if is_file(data):
        with recognised(request, data) as (source, format):
            if format not in (*TABLES, "xlsx", "parquet"):
                raise InputError(f"a {format} file holds no dense matrix")
            request.format = "matrix"
            if format == "parquet":
                return _in_table(request, parquet_table(request, source))
            return _in_table(request, text_table(request, table_text(request, source, format)))
    request.format = "matrix"
    if (table := as_table(request, data)) is not None:
        return _in_table(request, table)
    if not is_collection(data) or isinstance(data, Mapping) or hasattr(data, "nodes"):
        raise InputError(
            f"cannot read a matrix from {type_name(data)}; pass an array, a frame or a sparse matrix"
        )
    if isinstance(data, np.ndarray):
        refuse_masked(data)
    try:
        array = np.asarray(data)
    except ValueError:
        raise InputError("the rows of a matrix must be of one length") from None
    require_square(array.shape)
    request.note("read from an array, as an adjacency matrix")
    return Dense.of_array(array)


def _in_table(request: Request, table: Table | None) -> Dense:
    if table is None:
        raise InputError("an adjacency matrix must be a square block of numbers, and this is empty")
    layout = sniff_table(table.sample, request.options())
    assert layout.matrix is not None
    request.tell(layout.reasons)
    return read_matrix(table, layout.matrix)
