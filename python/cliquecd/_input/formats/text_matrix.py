"""Reads a square block of numbers in text."""

import contextlib
from collections.abc import Iterator, Sequence

import numpy as np

from ..._base.arrays import Array
from ..._base.errors import InputError
from ..excerpts import Row
from ..layout import BLANKS, Dialect, Matrix
from ..numbers import FLAGS, is_entry, read_weights
from ..request import Request
from .source import check_size
from .text_rows import read_rows

_CELLS_PER_STEP = 1 << 18


def _rows_in_steps(request: Request, text: bytes, dialect: Dialect, width: int) -> Iterator[Row]:
    """A wide table has too many cells to hold as strings."""
    count = max(2, _CELLS_PER_STEP // width, width // 16)
    while rows := read_rows(request.call, text, **dialect._asdict(), sample=count + 1):
        yield from rows[:count]
        if len(rows) <= count:
            return
        dialect = dialect._replace(skip_lines=rows[count].line - 1)


def read_block(request: Request, text: bytes, dialect: Dialect, matrix: Matrix) -> tuple[list[str], Array]:
    """The cells before the block, and the block."""
    n, left = matrix.size, matrix.left
    if n * n > len(text):
        raise InputError(f"this starts like a matrix of {n} rows, but is too short for one")
    check_size(8 * n * n)
    side: list[str] = []
    values = np.full((n, n), np.nan)
    spelt: list[tuple[int, Row]] = []
    for row in _rows_in_steps(request, text, dialect._replace(skip_lines=matrix.skip_lines), n):
        cells = row.fields[left : left + n]
        is_short = not row.fields or (len(cells) < n and dialect.delimiter == BLANKS)
        if len(side) == n or is_short or any(row.fields[left + n :]):
            raise InputError(
                f"line {row.line}: this looks like a matrix of {n} by {n}, but the row does not fit"
            )
        if not _fill_plain(values[len(side)], cells, request.decimal):
            spelt.append((len(side), Row(row.line, [FLAGS.get(cell.lower(), cell) for cell in cells])))
        side.append("".join(row.fields[left - 1 : left]))
    if len(side) < n:
        raise InputError(f"this looks like a matrix of {n} by {n}, but it has {len(side)} rows")
    lines = {cell: row.line for _, row in reversed(spelt) for cell in row.fields}
    for cell, line in lines.items():
        if not is_entry(cell):
            raise InputError(f"line {line}: this looks like a matrix, but {cell!r:.40} is not a number")
    spelt_numbers = read_weights(list(lines), list(lines.values()), request.decimal, dialect.delimiter)
    numbers = dict(zip(lines, spelt_numbers, strict=True))
    for at, row in spelt:
        values[at, : len(row.fields)] = [numbers[cell] for cell in row.fields]
    return side, values


def _fill_plain(values: Array, cells: Sequence[str], decimal: str | None) -> bool:
    """Whether the cells were numbers as a program spells them."""
    with contextlib.suppress(ValueError):
        if decimal != ",":
            values[: len(cells)] = list(map(float, cells))
            return True
    return False
