"""Cuts text into rows of fields, and works out what separates them."""

import itertools
import re
from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ..._base.arrays import Array, split_rows
from ..._base.errors import InputError
from ..._native.call import Call
from ..numbers import is_number
from ..objects.table import SAMPLE_ROWS

BLANKS = ""
# In order of preference: a file with semicolons may have decimal commas.
_DELIMITERS = ("\t", ";", "|", ",", BLANKS)
# Those of a table, and room for a title and a header.
_SAMPLE_ROWS = SAMPLE_ROWS + 25


class Row(NamedTuple):
    line: int
    fields: list[str]

    @property
    def filled(self) -> list[str]:
        return [field for field in self.fields if field]

    @property
    def is_marked(self) -> bool:
        """Whether it starts like a comment."""
        return bool(self.fields) and self.fields[0].startswith(("#", "%"))


class Sample(NamedTuple):
    """The first rows, and the options that make Go read all rows in the same way."""

    rows: list[Row]
    delimiter: str
    hashtags: bool
    skip_lines: int

    @property
    def is_whole(self) -> bool:
        return len(self.rows) < _SAMPLE_ROWS

    @property
    def dialect(self) -> dict[str, Any]:
        return {"delimiter": self.delimiter, "hashtags": self.hashtags, "skip_lines": self.skip_lines}


def texts_in(result: Array) -> list[str]:
    return result.tobytes().decode().split("\0")[:-1]


def read_rows(call: Call, text: bytes, **options: object) -> list[Row]:
    fields, widths, lines = call.run("read_rows", text, len(text), **options)
    return list(map(Row, lines.tolist(), split_rows(texts_in(fields), np.insert(widths.cumsum(), 0, 0))))


def take_sample(call: Call, text: bytes, *, is_ragged: bool = False) -> Sample:
    """With is_ragged, rows need not be of one width."""
    hint = re.match(rb'"?sep=([^\r\n" ])"?[\r\n]', text, re.IGNORECASE)  # for Excel
    skip_lines = 1 if hint else 0
    options = {"skip_lines": skip_lines, "sample": _SAMPLE_ROWS}
    splits = {}
    for delimiter in [hint[1].decode()] if hint else _DELIMITERS:
        rows = read_rows(call, text, delimiter=delimiter, hashtags=True, **options)
        splits[delimiter] = [row for row in rows if not row.is_marked] or rows
    blank = splits.get(BLANKS, [])
    fits = {each: _fit(each, rows, blank, is_ragged=is_ragged) for each, rows in splits.items()}
    best = [each for each in fits if fits[each] == max(fits.values())]
    delimiter = max(best, key=lambda each: len(best) > 1 and _is_balanced(splits[each], best))
    if not hint and not fits[delimiter]:
        delimiter = BLANKS
    hashtags = _has_hashtags(delimiter, splits[delimiter])
    rows = read_rows(call, text, delimiter=delimiter, hashtags=hashtags, **options)
    return Sample(rows, delimiter, hashtags, skip_lines)


def commonest_width(rows: Sequence[Row]) -> int:
    """A tie goes to the last row, since titles come first."""
    widths = Counter(len(row.fields) for row in reversed(rows) if len(row.filled) > 1)
    return widths.most_common(1)[0][0] if widths else 0


def _fit(delimiter: str, rows: list[Row], by_blanks: list[Row], *, is_ragged: bool) -> float:
    """The share of rows that a delimiter cuts well, or 0 if it is a part of the fields."""
    split = [row for row in rows if len(row.filled) > 1]
    if not split:
        return 0
    if delimiter == BLANKS:
        # Names with spaces can split evenly by chance, so blanks must win clearly.
        width = commonest_width(rows)
        return 0.7 * sum(is_ragged or len(row.fields) == width for row in split) / len(rows)
    body, last = split[len(split) // 2 :], by_blanks[len(by_blanks) // 2 :]
    # "1 2<tab>0.5" is three numbers, but "New York<tab>Boston" is two names.
    firsts = [row.filled[0].split() for row in body]
    if all(len(words) > 1 and all(map(is_number, words)) for words in firsts):
        return 0
    if delimiter == "\t":
        # Numbers may be lined up by any number of tabs, and have comments after them.
        is_aligned = (
            len({len(row.fields) for row in split}) > 1 == len({len(row.fields) for row in by_blanks})
        )
        if is_aligned and all(is_number(field) for row in last for field in row.fields):
            return 0
    elif last and all(_holds_inside(delimiter, row.fields) for row in last):
        return 0
    return len(split) / len(rows) + (1e-3 if len({len(row.fields) for row in body}) == 1 else 0)


def _is_balanced(rows: list[Row], rivals: list[str]) -> bool:
    """Where several delimiters cut equally well, the right one leaves the others equally often in both
    ids.
    """
    pairs = [row.fields for row in rows[len(rows) // 2 :] if len(row.fields) > 1]
    return all(pair[0].count(rival) == pair[1].count(rival) for pair in pairs for rival in rivals if rival)


def _holds_inside(delimiter: str, fields: list[str]) -> bool:
    """Whether a row that is cut at blanks has the delimiter within its weight, dict or quotes, or both
    its ids.
    """
    if len(fields) < 2 or any(
        field.startswith(delimiter) or field.endswith(delimiter) for field in fields[:2]
    ):
        return False
    counts = [field.count(delimiter) for field in fields[:2]]
    if counts == [0, 0]:
        # A field that holds a blank was in quotes.
        is_quoted = all(" " in field for field in fields[2:] if delimiter in field)
        return len(fields) > 2 and (fields[2].startswith("{") or is_quoted or all(map(is_number, fields[2:])))
    return counts[0] == counts[1] and delimiter == "|"


def _has_hashtags(delimiter: str, rows: list[Row]) -> bool:
    """Whether #word is a node: never among numbers, and between blanks only if it is also a target."""
    later = [row.filled[:2] for row in rows[len(rows) // 2 :]]
    if all(map(is_number, itertools.chain.from_iterable(later))):
        return False
    return delimiter != BLANKS or any(field.startswith("#") for row in rows for field in row.fields[1:2])


def require_fields(row: Row, least: int, what: str) -> None:
    if len(row.fields) < least:
        raise InputError(f"line {row.line}: {what}, but there is only {' '.join(row.fields)!r:.60}")
