"""Reads a table or file whose edges have times."""

from collections.abc import Hashable
from typing import Any

from .._base.checks import is_file
from .._base.errors import InputError
from .._base.values import is_instance, listing, type_name
from .build.edges import Edges
from .build.times import read_times
from .column_lookup import find_column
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
from .sniff.names import names_time
from .sniff.sample import Kind
from .sniff.table import sniff_table


def read_timed_edges(request: Request, data: Any, time: Hashable, unit: str | None) -> tuple[Edges, Any]:
    """The rows as they are, and an Index with the time of each."""
    if not is_file(data):
        if (frame := _as_timed_table(request, data)) is None:
            raise InputError(
                "track needs a table or file of timed edges, or a list or dict of graphs, "
                f"not {type_name(data)}"
            )
        column = _time_column(request, frame, time)
        _refuse_polars_periods(data, frame.names[column])
        return _from_table(request, frame, column, unit)
    with recognised(request, data) as (source, format):
        table = _table_in_file(request, source, format)
        return _from_table(request, table, _time_column(request, table, time), unit)


def _as_timed_table(request: Request, data: Any) -> Table | None:
    if is_instance(data, "pyarrow", "Table"):
        # Arrow holds a Period as a count, which only pandas can turn back into a time.
        columns = (data.schema.pandas_metadata or {}).get("columns", [])
        if any(str(column.get("numpy_type")).startswith("period[") for column in columns):
            data = data.to_pandas()
    return as_table(request, data)


def _refuse_polars_periods(data: Any, name: Hashable) -> None:
    is_polars = is_instance(data, "polars", "DataFrame") or is_instance(data, "polars", "LazyFrame")
    if is_polars and "pandas.period" in str(data.collect_schema()[name]):
        raise InputError(
            f"Polars holds the Periods in {name!r} as bare counts; pass the Parquet file or a pandas frame"
        )


def _table_in_file(request: Request, source: Source, format: str) -> Table:
    table: Table | None
    if format == "parquet":
        table = _as_timed_table(request, parquet_frame(source.data))
    elif format == "json":
        content = parse_json(source.text)
        table = records_table(request, content)
        if content and table is None:
            raise InputError(
                "this JSON has no column of times; write it as a list with a record for each edge"
            )
    elif format in (*TABLES, "xlsx"):
        table = text_table(request, table_text(request, source, format))
    else:
        raise InputError(f"a {format} file has no column of times")
    if table is None:
        raise InputError("the file holds no rows")
    return table


def _time_column(request: Request, table: Table, time: Hashable) -> int:
    column = find_column(table.names, "time", time)
    return _find_times(request, table) if column is None else column


def _from_table(request: Request, table: Table, column: int, unit: str | None) -> tuple[Edges, Any]:
    name = table.names[column]
    if name in (request.source, request.target, request.weight):
        raise InputError(f"the column {name!r} cannot hold the times, and be an end or the weight too")
    request.note(f"the times are the column {name!r}")
    layout = sniff_table(table.sample, request.options(time=column))
    edges = read_rows_as_edges(request, table, layout, column)
    return edges, read_times(request, table.time_cells(column, layout), unit)


def _find_times(request: Request, table: Table) -> int:
    """The one column that is named like times, or else the one that looks like them."""
    free = [
        at
        for at, name in enumerate(table.names)
        if name not in (request.source, request.target, request.weight)
    ]
    found = [at for at in free if table.sample.layout.has_header and names_time(table.names[at])] or [
        at
        for at in free
        if (table.sample.column(at).kind is Kind.DATES and not _are_clock_times(table, at))
        or table.sample.column(at).is_timestamps
    ]
    if len(found) == 1:
        return found[0]
    reason = (
        f"{listing(table.names[at] for at in found)} could each hold" if found else "no column looks like"
    )
    raise InputError(f"{reason} the times; pass time= with one of {listing(table.names, 12)}")


def _are_clock_times(table: Table, column: int) -> bool:
    return all(":" in cell[:3] for cell in table.sample.cells(column))
