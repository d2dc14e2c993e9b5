"""Finds an adjacency matrix in a table of text."""

import contextlib
from collections.abc import Iterator, Sequence

import numpy as np

from ..._base.arrays import Array
from ..._base.errors import InputError
from ..build.matrices import Dense
from ..build.nodes import Nodes
from ..numbers import is_missing, is_weight, read_weights
from ..request import Request
from ..sniff.square import square_matrix
from .ids import as_ids
from .rows import Row, Sample, read_rows
from .source import check_size

_CELLS_PER_STEP = 1 << 18
_MOST_TITLE_ROWS = 20
_FLAGS = {"true": "1", "false": "0"}


def find_matrix(request: Request, text: bytes, sample: Sample) -> Dense | None:
    rows = sample.rows
    width = max(len(row.fields) for row in rows[len(rows) // 2 :])
    if len(rows) > width + 1 + _MOST_TITLE_ROWS:
        return None
    # A table need not start in the first column, nor end in the last.
    filled = [at for at in range(width) if any(any(row.fields[at : at + 1]) for row in rows)]
    if not filled:
        return None
    left, right = filled[0], filled[-1] + 1
    start = next(
        at for at, row in enumerate(rows) if len(row.filled) >= min(2, right - left) or at == len(rows) - 1
    )
    first, body = rows[start], rows[start + 1 :]
    if not body or not all(_is_entry(cell) for row in body[:3] for cell in row.fields[left + 1 : right]):
        return None
    # With the title, the count of lines is too high. It saves reading a long table that is wide too.
    if not sample.is_whole and max(text.count(b"\n"), text.count(b"\r")) > 2 * (width + _MOST_TITLE_ROWS):
        return None

    top = first.fields[left:right]
    has_side = not all(_is_entry("".join(row.fields[left : left + 1])) for row in body)
    has_words = not all(map(_is_entry, top[1:]))
    layouts = []
    if request.header is not False:
        if len(top) == right - left - 1 or not top[0] or not _is_entry(top[0]):
            layouts.append((top[len(top) - (right - left - 1) :], True))  # R leaves out the corner
        if not has_side and len(top) == right - left:
            layouts.append((top, False))
    # Labels that are numbers are whole, and do not repeat.
    may_be_labels = has_words or (
        len(set(top)) == len(top) and not any("." in cell.rstrip("0")[:-1] for cell in top)
    )
    layouts = layouts if may_be_labels else []
    for labels, has_labels_aside in [*layouts, *([] if has_words or request.header else [(None, has_side)])]:
        skip_lines = first.line - 1 if labels is None else body[0].line - 1
        n = right - left - has_labels_aside
        if sample.is_whole and len(body) + (labels is None) != n:
            continue
        block = _read_block(request, text, sample._replace(skip_lines=skip_lines), left + has_labels_aside, n)
        if block is not None:
            top_ids, side_ids = (
                None if labels is None else as_ids(labels),
                as_ids(block[0]) if has_labels_aside else None,
            )
            if (
                matrix := square_matrix(
                    request, Dense.of_array(block[1], Nodes.counted(n)), top_ids, side_ids
                )
            ) is not None:
                return matrix
    return None


def _is_entry(cell: str) -> bool:
    return is_missing(cell) or is_weight(cell) or cell.lower() in _FLAGS


def _rows_in_steps(request: Request, text: bytes, sample: Sample, width: int) -> Iterator[Row]:
    """A wide table has too many cells to hold as strings."""
    count = max(2, _CELLS_PER_STEP // width, width // 16)
    while rows := read_rows(request.call, text, **sample.dialect, sample=count + 1):
        yield from rows[:count]
        if len(rows) <= count:
            return
        sample = sample._replace(skip_lines=rows[count].line - 1)


def _read_block(
    request: Request, text: bytes, sample: Sample, left: int, n: int
) -> tuple[list[str], Array] | None:
    """The cells before the block, and the block. None unless it is n rows of n numbers."""
    if n * n > len(text):
        return None
    check_size(8 * n * n)
    side: list[str] = []
    values = np.full((n, n), np.nan)
    spelt: list[tuple[int, Row]] = []
    for row in _rows_in_steps(request, text, sample, n):
        cells = row.fields[left : left + n]
        if (
            len(side) == n
            or not row.fields
            or any(row.fields[left + n :])
            or (len(cells) < n and not sample.delimiter)
        ):
            return None
        if not _fill_plain(values[len(side)], cells, request.decimal):
            spelt.append((len(side), Row(row.line, [_FLAGS.get(cell.lower(), cell) for cell in cells])))
        side.append("".join(row.fields[left - 1 : left]))
    if len(side) < n:
        return None
    lines = {cell: row.line for _, row in reversed(spelt) for cell in row.fields}
    if not all(map(_is_entry, lines)):
        if sum(not _is_entry(cell) for _, row in spelt for cell in row.fields) > n // 2:
            return None
        cell = next(cell for cell in lines if not _is_entry(cell))
        raise InputError(f"line {lines[cell]}: this looks like a matrix, but {cell!r:.40} is not a number")
    numbers = dict(
        zip(
            lines,
            read_weights(list(lines), list(lines.values()), request.decimal, sample.delimiter),
            strict=True,
        )
    )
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
