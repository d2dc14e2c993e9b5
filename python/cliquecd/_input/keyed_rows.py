"""Reads a table or file whose edges have a key in a further column: a time, or a layer."""

import contextlib
from collections.abc import Iterator
from typing import Any

from .._base.checks import is_file
from .._base.errors import InputError
from .._base.values import is_instance
from .build.edges import Edges
from .formats.edge_list import text_table
from .formats.graphs import recognised, table_text
from .formats.node_link import records_table
from .formats.parquet import parquet_frame
from .formats.registry import TABLES
from .formats.saved import parse_json
from .formats.source import Source
from .objects.frames import as_table
from .objects.reading import read_rows_as_edges
from .objects.table import Table
from .request import Request
from .sniff.table import sniff_table


@contextlib.contextmanager
def opened_table(request: Request, data: Any, keys: str) -> Iterator[Table | None]:
    """None unless the data is a table or file. `keys` is what messages call the keys, such as "times"."""
    if is_file(data):
        with recognised(request, data) as (source, format):
            yield _table_in_file(request, source, format, keys)
    else:
        yield _table_in_memory(request, data)


def read_keyed_edges(request: Request, table: Table, column: int, keys: str) -> tuple[Edges, Any]:
    """The rows as they are, and the cells of the keys' column."""
    name = table.names[column]
    if name in (request.source, request.target, request.weight):
        raise InputError(f"the column {name!r} cannot hold the {keys}, and be an end or the weight too")
    request.note(f"the {keys} are the column {name!r}")
    layout = sniff_table(table.sample, request.options(aside=column))
    return read_rows_as_edges(request, table, layout, column), table.whole_column(column, layout)


def _table_in_memory(request: Request, data: Any) -> Table | None:
    if is_instance(data, "pyarrow", "Table"):
        # Arrow holds a Period as a count, which only pandas can turn back into a time.
        columns = (data.schema.pandas_metadata or {}).get("columns", [])
        if any(str(column.get("numpy_type")).startswith("period[") for column in columns):
            data = data.to_pandas()
    return as_table(request, data)


def _table_in_file(request: Request, source: Source, format: str, keys: str) -> Table:
    table: Table | None
    if format == "parquet":
        table = _table_in_memory(request, parquet_frame(source.data))
    elif format == "json":
        content = parse_json(source.text)
        table = records_table(request, content)
        if content and table is None:
            raise InputError(
                f"this JSON has no column of {keys}; write it as a list with a record for each edge"
            )
    elif format in (*TABLES, "xlsx"):
        table = text_table(request, table_text(request, source, format))
    else:
        raise InputError(f"a {format} file has no column of {keys}")
    if table is None:
        raise InputError("the file holds no rows")
    return table
