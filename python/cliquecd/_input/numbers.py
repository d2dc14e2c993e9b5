"""Reads numbers and dates as spreadsheets spell them."""

import math
import re
from collections.abc import Sequence

from .._base.errors import InputError

_NUMBER = re.compile(r"[-+\u2212]?[.,]?\d([\d.,'\u2019\xa0\u202f]*)([eE][-+]?\d+)?")
_GROUPING = re.compile(r"(?<=\d)[ '\u2019\xa0\u202f](?=\d{3}(?!\d))")
# One mark before three digits: 1,234 may be a thousand and more, or one and a bit.
_AMBIGUOUS = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
FLAGS = {"true": "1", "false": "0"}
_MISSING = {"", "na", "n/a", "#n/a", "null", "none", "nan"}
# The years 1980 to 2100: in seconds and their fractions, and as yyyymmdd.
_TIMES = [
    *((315_532_800 * unit, 4_102_444_800 * unit) for unit in (1, 1e3, 1e6, 1e9)),
    (19_800_101, 21_001_231),
]


def is_number(text: str) -> bool:
    return _NUMBER.fullmatch(text) is not None and not re.fullmatch(r"\d\d?\.\d\d?\.\d{2,4}", text)


def is_missing(text: str) -> bool:
    return text.lower() in _MISSING


def is_weight(text: str) -> bool:
    return is_number(_GROUPING.sub("", text)) or text.lower() in {"nan", "inf", "-inf"}


def look_like_times(texts: Sequence[str]) -> bool:
    try:
        values = [float(text.replace(",", ".")) for text in texts]
    except ValueError:
        return False
    return bool(values) and any(first <= min(values) and max(values) <= last for first, last in _TIMES)


def may_be_thousands(texts: Sequence[str], delimiter: str) -> str | None:
    """A number such as 1.250, if nothing shows that its point is a decimal one and something suggests
    otherwise.
    """
    pointed = [text for text in texts if "." in text]
    if not pointed or any("," in text for text in texts) or not all(map(_AMBIGUOUS.fullmatch, pointed)):
        return None
    # A program that writes 2.500 also writes 750.000.
    is_padded_in_part = any(text.endswith("0") for text in pointed) and any(text.isdigit() for text in texts)
    return pointed[0] if delimiter == ";" or is_padded_in_part else None


def read_weights(
    texts: Sequence[str], lines: Sequence[int], decimal: str | None, delimiter: str
) -> list[float]:
    """A missing one becomes NaN."""
    texts = [_GROUPING.sub("", text.strip()).replace("\u2212", "-") for text in texts]
    decimal = decimal or _decimal_mark(texts, lines, delimiter)
    thousands = "," if decimal == "." else "."
    grouped = re.compile(rf"[-+]?[1-9]\d{{0,2}}(\{thousands}\d{{3}})+(\{decimal}\d*)?")
    weights = []
    for text, line in zip(texts, lines, strict=True):
        try:
            if thousands in text and not grouped.fullmatch(text):
                raise ValueError
            plain = text.replace(thousands, "").replace(decimal, ".")
            weights.append(math.nan if is_missing(text) else float(plain))
        except ValueError:
            mark = f" with the decimal mark {decimal!r}" if is_number(text) else ""
            raise InputError(
                f"line {line}: the weight {text!r:.40} is not a number{mark}; "
                "pass weight=None to ignore that column"
            ) from None
    return weights


def _decimal_mark(texts: list[str], lines: Sequence[int], delimiter: str) -> str:
    for text in texts:
        marks = re.findall("[.,]", text)
        if marks and is_number(text) and not _AMBIGUOUS.fullmatch(text):
            is_repeated = marks.count(marks[-1]) > 1
            return "," if (marks[-1] == ",") != is_repeated else "."
    for text, line in zip(texts, lines, strict=True):
        if "," in text and is_number(text):
            if delimiter == ";":
                return ","
            raise InputError(
                f"line {line}: the weight {text!r} is ambiguous; pass decimal='.' or decimal=','"
            )
    return "."


def is_entry(cell: str) -> bool:
    """Whether a cell could be in a matrix."""
    return is_missing(cell) or is_weight(cell) or cell.lower() in FLAGS


def roughly(cell: str) -> float:
    """A cell's number, well enough to see the shape of a matrix. A gap is 0, and a word NaN."""
    try:
        return 0 if is_missing(cell) else float(FLAGS.get(cell.lower(), cell).replace(",", "."))
    except ValueError:
        return math.nan
