"""Writes frames as CSV, JSON, Parquet or the sheets of a workbook. A user's text stays text in each."""

from __future__ import annotations

import datetime
import io
import math
import re
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .._base.errors import InputError
from .._base.extras import import_extra
from .saving import csv_cell, replacing

if TYPE_CHECKING:
    import pandas as pd

# Excel holds no more rows, and rounds a number of more digits.
_MOST_ROWS, _LARGEST_EXACT = 2**20 - 1, 10**15
_WIDEST_COLUMN, _ROWS_FOR_WIDTHS = 50, 200
# A workbook spells a character that XML cannot hold as _x0001_, and so must escape text that looks like that.
_TO_ESCAPE = re.compile("[\0-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


def table_bytes(frame: pd.DataFrame, suffix: str) -> bytes:
    if suffix == ".csv":
        rows: list[Any] = [
            frame.columns,
            *frame.astype(object).where(frame.notna(), math.nan).itertuples(index=False),
        ]
        lines = (",".join("" if cell != cell else csv_cell(cell) for cell in row) + "\n" for row in rows)
        return "".join(lines).encode()
    if suffix == ".json":
        return frame.to_json(orient="records", double_precision=15).encode() + b"\n"
    import_extra("pyarrow", "parquet")
    frame.to_parquet(buffer := io.BytesIO(), index=False)
    return buffer.getvalue()


def save_workbook(target: Path, sheets: Mapping[str, pd.DataFrame]) -> None:
    openpyxl = import_extra("openpyxl", "excel")
    for title, frame in sheets.items():
        if len(frame) > _MOST_ROWS:
            raise InputError(
                f"a sheet holds {_MOST_ROWS:,} rows, but there are {len(frame):,} {title}; save as CSV"
            )
    book = openpyxl.Workbook(write_only=True)
    for title, frame in sheets.items():
        _fill(openpyxl, book.create_sheet(title), frame)
    with replacing(target) as partial:
        book.save(partial)


def _fill(openpyxl: Any, sheet: Any, frame: pd.DataFrame) -> None:
    def text(value: object) -> Any:
        cell = openpyxl.cell.WriteOnlyCell(
            sheet, _TO_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", str(value))
        )
        # openpyxl takes text that starts with = for a formula, and text such as #N/A for an error.
        cell.data_type = "s"
        return cell

    rows = frame.astype(object).where(frame.notna(), None).to_numpy().tolist()
    for at, name in enumerate(frame.columns):
        widest = max(len(str(value)) for value in [name, *(row[at] for row in rows[:_ROWS_FOR_WIDTHS])])
        is_float = frame.dtypes.iloc[at].kind == "f"
        width = max(len(str(name)), 10) if is_float else min(widest, _WIDEST_COLUMN)
        sheet.column_dimensions[openpyxl.utils.get_column_letter(at + 1)].width = width + 3
    sheet.freeze_panes, header = "A2", list(map(text, frame.columns))
    for cell in header:
        cell.font = openpyxl.styles.Font(bold=True)
    sheet.append(header)
    for row in rows:
        sheet.append([value if _is_native(value) else text(value) for value in row])


def _is_native(value: object) -> bool:
    """Whether a cell holds it exactly. Excel has no time zones, and no dates before 1900."""
    if isinstance(value, datetime.date):
        return getattr(value, "tzinfo", None) is None and value.year >= 1900
    if isinstance(value, int):
        return abs(value) < _LARGEST_EXACT
    return value is None or (isinstance(value, float) and math.isfinite(value))


def joined(tuples: Any) -> list[str]:
    """For a column whose cells are tuples of nodes or numbers."""
    return [", ".join(map(str, own)) for own in tuples]
