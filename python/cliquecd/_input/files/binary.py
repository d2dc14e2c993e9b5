"""Opens Parquet files, Excel workbooks and SciPy's matrices, with optional libraries."""

import contextlib
import csv
import io
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

from ..._base.errors import CliqueCDError, InputError
from ..._base.extras import import_extra
from ..tables.names import named_ends, plain
from .source import check_size

_HEADER_ROWS = 20


@contextlib.contextmanager
def _parsing(kind: str) -> Iterator[None]:
    """These libraries raise errors of almost any class on a damaged file."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions
            yield
    except (CliqueCDError, MemoryError):
        raise
    except Exception as error:
        raise InputError(f"the {kind} is truncated or damaged ({error})") from error


def read_parquet(data: bytes) -> Any:
    """Returns an Arrow table."""
    parquet, arrow = import_extra("pyarrow.parquet", "parquet"), import_extra("pyarrow", "parquet")
    with _parsing("Parquet file"):
        file = parquet.ParquetFile(arrow.BufferReader(data))
        check_size(8 * file.metadata.num_rows * file.metadata.num_columns)
        return file.read()


def parquet_frame(data: bytes) -> Any:
    """An Arrow table, or a pandas frame if the file holds an index that may be the ends or a matrix's
    labels.
    """
    table = read_parquet(data)
    with _parsing("Parquet file"):
        levels = (table.schema.pandas_metadata or {}).get("index_columns", [])
        is_square = table.num_rows == table.num_columns - 1 or table.num_rows == table.num_columns
        return table.to_pandas() if levels and (len(levels) > 1 or is_square) else table


def read_npz(data: bytes) -> Any:
    sparse = import_extra("scipy.sparse", None)
    with _parsing("npz file"):
        archive = zipfile.ZipFile(io.BytesIO(data))
        check_size(sum(part.file_size for part in archive.infolist()))
        if "format.npy" not in archive.namelist():
            raise InputError("this npz file holds no SciPy sparse matrix; load it with numpy.load")
        matrix = sparse.load_npz(io.BytesIO(data))
        # SciPy's compiled code trusts the indices, and would crash on wrong ones.
        if hasattr(matrix, "check_format"):
            matrix.check_format(full_check=True)
        check_size(8 * max(matrix.shape))
        return matrix


def sheet_as_csv(data: bytes, sheet: str | None) -> bytes:
    """A row of the sheet is a line of the text, so that messages give its number."""
    openpyxl = import_extra("openpyxl", "excel")
    with _parsing("workbook"):
        _check_parts(zipfile.ZipFile(io.BytesIO(data)))
        with contextlib.closing(
            openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        ) as book:
            for each in book.worksheets:
                each.reset_dimensions()  # the stated ones may be wrong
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
