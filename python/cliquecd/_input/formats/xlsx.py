"""Turns a sheet of an Excel workbook into text, with openpyxl."""

import contextlib
import csv
import io
import zipfile
from typing import Any

from ..._base.errors import InputError
from ..._base.extras import import_extra
from ..sniff.names import named_ends, plain
from .libraries import parsing
from .source import check_size

_HEADER_ROWS = 20


def sheet_as_csv(data: bytes, sheet: str | None, *, usual: str | None = None) -> bytes:
    """A row of the sheet is a line of the text, so that messages give its number.

    Unless a sheet is named, one whose title is `usual` in any letter case is taken.
    """
    openpyxl = import_extra("openpyxl", "excel")
    with parsing("workbook"):
        _check_parts(zipfile.ZipFile(io.BytesIO(data)))
        with contextlib.closing(
            openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        ) as book:
            for each in book.worksheets:
                each.reset_dimensions()  # the stated ones may be wrong
            if sheet is None:
                sheet = next((title for title in book.sheetnames if title.lower() == usual), None)
            text = io.StringIO()
            rows = _choose_sheet(book.worksheets, sheet).iter_rows(values_only=True)
            writer = csv.writer(text, quoting=csv.QUOTE_ALL)
            width = 0
            for row in rows:
                width = max(width, len(row))
                writer.writerow([*map(_cell_text, row), *[""] * (width - len(row))])
                check_size(text.tell())
    return text.getvalue().encode()


def _check_parts(archive: zipfile.ZipFile) -> None:
    check_size(sum(part.file_size for part in archive.infolist()))
    for name in archive.namelist():
        if name.endswith((".xml", ".rels")) and b"<!ENTITY" in archive.read(name).replace(b"\0", b""):
            raise InputError(f"the part {name} defines an XML entity, and entities are not expanded")


def _cell_text(value: object) -> str:
    if isinstance(value, float) and value.is_integer() and abs(value) < 2**53:
        return str(int(value))
    return "" if value is None else str(value).strip()


def _choose_sheet(sheets: list[Any], name: str | None) -> Any:
    titles = [sheet.title for sheet in sheets]
    if name is not None:
        if name not in titles:
            raise InputError(f"there is no sheet {name!r}; the sheets are {titles}")
        return sheets[titles.index(name)]
    tops = {
        sheet: [
            [cell for cell in row if cell is not None]
            for row in sheet.iter_rows(max_row=_HEADER_ROWS, values_only=True)
        ]
        for sheet in sheets
        if sheet.sheet_state == "visible"
    }
    tables = [sheet for sheet, rows in tops.items() if any(len(row) > 1 for row in rows)]
    headed = [sheet for sheet in tables if any(map(named_ends, tops[sheet]))]
    called = [sheet for sheet in tables if plain(sheet.title) in ("edges", "links", "edgelist")]
    for candidates in (tables or sheets[:1], called, headed):
        if len(candidates) == 1:
            return candidates[0]
    raise InputError(f"several sheets could hold the table; pass sheet= with one of {titles}")
