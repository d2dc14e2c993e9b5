"""What a column holds, going by the text of its first cells."""

import enum
import itertools
import re
from collections import Counter
from typing import NamedTuple

from ..numbers import is_missing, is_weight, look_like_times

_INTEGER = re.compile(r"[-+]?\d{1,99}(\.0*)?|\d(\.\d{1,15})?[eE]\+?\d\d?")
_MONTH = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
_DATE = re.compile(
    r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?"
    r"(\d{4}([-/.])\d\d?\2\d\d?|\d\d?([-/.])\d\d?\3(\d{4}|\d\d)|(19|20)\d\d-(0\d|1[012])"
    rf"|\d\d?[- ]{_MONTH}[- ]\d{{2,4}}|{_MONTH} \d\d?,? \d{{4}}|\d+ days?)(,?[T ]\d\d?:\d\d.*)?"
    r"|\d\d?:\d\d(:\d\d([.,]\d+)?)?( ?[ap]m)?",
    re.IGNORECASE,
)
_FIRST_YEAR, _LAST_YEAR = 1900, 2100


class Kind(enum.Enum):
    """The values describe a column in a message."""

    INTEGERS = "whole numbers"
    TEXT = "text"
    FRACTIONS = "measurements"
    DATES = "dates or times"
    FLAGS = "flags"
    GAPS = "empty cells"


class Profile(NamedTuple):
    kind: Kind
    # The cells, with each whole number as an int.
    values: list[int | str]
    # Such as 1, 2, 3.
    is_counting: bool = False
    # Such as 1254386420 or 20091001.
    is_timestamps: bool = False
    # Rising in steps of whole fives, such as 28820, 28860, 28860, 28880.
    is_ticking: bool = False
    is_years: bool = False

    @property
    def is_numeric(self) -> bool:
        return self.kind in (Kind.INTEGERS, Kind.FRACTIONS)


def profile(cells: list[str]) -> Profile:
    values = [_value(cell) for cell in cells]
    numbers = [value for value in values if isinstance(value, int)]
    kinds = Counter(_kind(value) for value in values if isinstance(value, str))
    if 3 * kinds.pop(Kind.GAPS, 0) > len(cells) or not cells:
        return Profile(Kind.GAPS, values)
    kinds[Kind.FRACTIONS if kinds[Kind.FRACTIONS] else Kind.INTEGERS] += len(numbers)
    kind = kinds.most_common(1)[0][0]
    if kind is not Kind.INTEGERS:
        return Profile(kind, values, is_timestamps=kind is Kind.FRACTIONS and look_like_times(cells))
    steps = {second - first for first, second in itertools.pairwise(numbers)}
    return Profile(
        kind,
        values,
        is_counting=steps == {1},
        is_timestamps=look_like_times(list(map(str, (min(numbers), max(numbers))))),
        is_ticking=len(numbers) > 2
        and min(steps) >= 0
        and len(steps) > 1
        and all(step % 5 == 0 for step in steps),
        is_years=min(numbers) >= _FIRST_YEAR and max(numbers) <= _LAST_YEAR,
    )


def _value(cell: str) -> int | str:
    if cell.isascii() and cell.isdigit() and len(cell) < 100:
        return int(cell)
    if _INTEGER.fullmatch(cell):
        number = float(cell) if "e" in cell.lower() else int(cell.partition(".")[0])
        return int(number) if number % 1 == 0 else cell
    return cell


def _kind(cell: str) -> Kind:
    if is_missing(cell):
        return Kind.GAPS
    if cell.lower() in ("true", "false"):
        return Kind.FLAGS
    if _DATE.fullmatch(cell):
        return Kind.DATES
    return Kind.FRACTIONS if is_weight(cell) else Kind.TEXT


def shape(cell: object) -> str:
    """What ids of one family have in common: "u17" and "u204" give "u9", and "Ann" and "Bob" give "Aa"."""
    text = re.sub(r"\d+", "9", str(cell))
    if re.fullmatch(r"\D*9", text):
        return text
    return re.sub("[A-Z]+", "A", re.sub(r"[^\W\dA-Z_]{2,}", "aa", re.sub(r"\b[^\W\dA-Z_]\b", "a", text)))
