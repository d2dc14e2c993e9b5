"""Reads a table or file whose edges have times."""

from collections.abc import Hashable
from typing import Any

from .._base.errors import InputError
from .._base.values import is_instance, listing, type_name
from .build.edges import Edges
from .build.times import read_times
from .column_lookup import find_column
from .keyed_rows import opened_table, read_keyed_edges
from .objects.table import Table
from .request import Request
from .sniff.names import names_time
from .sniff.sample import Kind


def read_timed_edges(request: Request, data: Any, time: Hashable, unit: str | None) -> tuple[Edges, Any]:
    """The rows as they are, and an Index with the time of each."""
    with opened_table(request, data, "times") as table:
        if table is None:
            raise InputError(
                "track needs a table or file of timed edges, or a list or dict of graphs, "
                f"not {type_name(data)}"
            )
        column = find_column(table.names, "time", time)
        column = _find_times(request, table) if column is None else column
        _refuse_polars_periods(data, table.names[column])
        edges, cells = read_keyed_edges(request, table, column, "times")
        return edges, read_times(request, cells, unit)


def _refuse_polars_periods(data: Any, name: Hashable) -> None:
    is_polars = is_instance(data, "polars", "DataFrame") or is_instance(data, "polars", "LazyFrame")
    if is_polars and "pandas.period" in str(data.collect_schema()[name]):
        raise InputError(
            f"Polars holds the Periods in {name!r} as bare counts; pass the Parquet file or a pandas frame"
        )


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
