"""Cuts text into rows of fields, with Go."""

import itertools

import numpy as np

from ..._base.arrays import Array, split_rows
from ..._native.call import Call
from ..excerpts import Row
from ..layout import Dialect
from ..request import Request
from ..sniff.dialect import sniff_dialect
from .decoding import numbered_lines

# A matrix of more rows would not fit in memory.
_MOST_COUNTED_ROWS = 100_000


def texts_in(result: Array) -> list[str]:
    return result.tobytes().decode().split("\0")[:-1]


def read_rows(call: Call, text: bytes, **options: object) -> list[Row]:
    fields, widths, lines = call.run("read_rows", text, len(text), **options)
    return list(map(Row, lines.tolist(), split_rows(texts_in(fields), np.insert(widths.cumsum(), 0, 0))))


class TextRows:
    """The `Text` that `sniff` samples."""

    def __init__(self, call: Call, data: bytes) -> None:
        self._call, self.data = call, data

    def rows(self, dialect: Dialect, count: int = 0) -> list[Row]:
        return read_rows(self._call, self.data, **dialect._asdict(), sample=count)

    def comment_above(self, line: int, delimiter: str) -> list[str]:
        above = [text for _, text in itertools.islice(numbered_lines(self.data), line - 1) if text]
        if not above or above[-1][0] not in "#%":
            return []
        rows = read_rows(self._call, above[-1].lstrip("#% \t").encode(), delimiter=delimiter, sample=1)
        return rows[0].fields if rows else []

    def count_rows(self, dialect: Dialect, first_line: int) -> int:
        marks = ("# ", "% ", "##", "%%") if dialect.hashtags else ("#", "%")
        lines = itertools.islice(numbered_lines(self.data), first_line - 1, _MOST_COUNTED_ROWS)
        return sum(
            bool(line.strip(f' \t"{dialect.delimiter}')) and not line.startswith(marks) for _, line in lines
        )


def ragged_dialect(request: Request, text: bytes) -> tuple[Dialect, list[Row]]:
    """The dialect and the first rows of text whose rows need not be of one width."""
    dialect, rows, doubts = sniff_dialect(TextRows(request.call, text), request.options(), is_ragged=True)
    request.tell(doubts)
    return dialect, rows
