"""Finds where a table's edges start, and the names of its columns."""

import itertools
import re
from collections.abc import Hashable, Sequence
from typing import NamedTuple

from ..._native.call import Call
from ..numbers import is_number, is_weight
from ..sniff.cells import Kind, profile, shape
from ..sniff.names import ROLES, are_placeholders, are_twins, named_ends, plain, words
from .decoding import numbered_lines
from .rows import BLANKS, Row, Sample, commonest_width, read_rows

_MOST_TITLE_ROWS, _MOST_COLUMNS_FOR_NAMES = 20, 8


class Head(NamedTuple):
    # None if there is no header.
    names: list[str] | None
    # The sample's rows of edges.
    body: list[Row]
    skip_lines: int


def find_head(
    call: Call, text: bytes, sample: Sample, requested: Sequence[Hashable], header: bool | None
) -> Head:
    rows = sample.rows
    asked = {name for name in requested if isinstance(name, str)}
    at = None if header is False else _named_header(rows, asked)
    if at is None:
        rows = rows[_title_rows(sample, has_header=header is True) :]
        commented = None if header is False else _commented_header(call, text, sample, rows, asked)
        if commented is not None:
            return Head(commented, rows, rows[0].line - 1)
        at = 0 if header else None if header is False else _worded_header(rows)
    if at is None or not rows[at].fields:  # a misplaced quote is named when the row is read
        return Head(None, rows, rows[0].line - 1)
    if (
        rows[at + 1 :]
        and len(rows[at].fields) < len(rows[at + 1].fields)
        and all(map(is_number, rows[at].fields))
    ):
        # The counts of nodes and edges name nothing.
        return Head(None, rows[at + 1 :], rows[at + 1].line - 1)
    names, body = [name.strip() for name in rows[at].fields], rows[at + 1 :]
    if body and all(re.fullmatch(r"[(\[].*[)\]]", field) for field in body[0].filled or "-"):
        body = body[1:] if len(body[0].filled) < len(names) - 1 else body  # units
    names[0] = names[0].lstrip("#% ") or names[0]
    # pandas writes each level of the names on a row of its own, and those of the index on the last.
    for above in rows[:at] if at and len({len(row.fields) for row in rows[: at + 1]}) == 1 else ():
        if not above.fields[0]:
            names = [name or upper for name, upper in zip(names, above.fields, strict=True)]
    if body and sample.delimiter == BLANKS and {len(row.fields) for row in body} == {len(names) + 1}:
        names.insert(0, "")  # R leaves the column of row names unnamed
    return Head(names, body, body[0].line - 1 if body else len(text))


def _is_named(fields: list[str], asked: set[str]) -> bool:
    return bool(named_ends(fields, is_header=False) or asked & {field.lstrip("#% ") for field in fields})


def _named_header(rows: list[Row], asked: set[str]) -> int | None:
    width = commonest_width(rows)
    for at, row in enumerate(rows[:_MOST_TITLE_ROWS]):
        # A title may speak of edges "from a to b", but it is not as wide as the table.
        is_as_wide = abs(len(row.fields) - width) <= 1 or named_ends(row.fields[:2], is_header=False)
        if is_as_wide and _is_named(row.fields, asked):
            follows = at + 1 < len(rows) and _is_named(rows[at + 1].fields, asked)
            if not follows:
                return at
        if sum(map(is_number, row.fields)) > 1 and len(row.fields) == width:
            break
    return None


def _title_rows(sample: Sample, *, has_header: bool) -> int:
    """Counts the first rows, if they hold words and cannot be edges."""
    rows, width = sample.rows, commonest_width(sample.rows)
    are_ids_numbers = all(is_number(field) for row in rows[len(rows) // 2 :] for field in row.filled[:2])
    for at, row in enumerate(rows[:_MOST_TITLE_ROWS]):
        is_misfit = len(row.fields) != width and (are_ids_numbers or has_header)
        has_words = not row.fields or not is_number(row.filled[0])
        if not (has_words and (len(row.filled) < 2 or is_misfit)) or (not row.fields and not are_ids_numbers):
            return at
    return 0


def _commented_header(
    call: Call, text: bytes, sample: Sample, rows: list[Row], asked: set[str]
) -> list[str] | None:
    """SNAP and STRING name the columns in the last comment."""
    above = [line for _, line in itertools.islice(numbered_lines(text), rows[0].line - 1) if line]
    if not above or above[-1][0] not in "#%":
        return None
    for delimiter in (sample.delimiter, BLANKS):
        for row in read_rows(call, above[-1].lstrip("#% \t").encode(), delimiter=delimiter, sample=1):
            if len(row.fields) == len(rows[0].fields) and (
                _is_named(row.fields, asked) or _has_later_twins(row.fields)
            ):
                return row.fields
    return None


def _has_later_twins(names: list[str]) -> bool:
    """As in BioGRID's files, whose first column numbers the rows."""
    twins = [are_twins(*pair) for pair in itertools.pairwise(names)]
    return any(twins) and not twins[0]


def _worded_header(rows: list[Row]) -> int | None:
    """Words alone, above a column of numbers."""
    wordy = len(list(itertools.takewhile(lambda row: not any(map(is_weight, row.fields)), rows)))
    body = [row.filled for row in rows[wordy:]]
    if wordy and body:
        has_number_ids = all(is_number(field) for fields in body for field in fields[:2])
        columns = list(itertools.zip_longest(*(row.fields for row in rows[wordy:]), fillvalue=""))
        has_numbers = any(any(column) and all(map(is_weight, filter(None, column))) for column in columns)
        widths = [len(row.filled) for row in rows[:wordy]]
        is_one_header = widths[-1] > max(widths[:-1], default=2) and widths[-1] > 2
        if has_number_ids or (has_numbers and is_one_header):
            # A title is narrower than the header, and so is a row of units.
            return max(reversed(range(wordy)), key=lambda at: len(rows[at].filled))
    return 0 if _names_roles(rows) else None


def _names_roles(rows: list[Row]) -> bool:
    """For "sender, recipient" and "gene 1, gene 2", unless the rows below hold such names too."""
    first = rows[0].filled
    if rows[0].fields[:1] == [""] and all(row.fields[:1] != [""] for row in rows[1:]):
        return True  # pandas leaves the index unnamed
    if len(first) < 2:
        return False
    if first[0] == "0" and are_placeholders(first):
        # The default labels of pandas, unless they could be an edge.
        ids = [field for row in rows[1:] for field in row.filled[:2]]
        return bool(ids) and not any(map(is_number, ids))
    if any(map(is_number, first)):
        return False
    if any(re.fullmatch("(?i)weight", field) for field in first[2:]):
        return True
    names = rows[0].fields[:_MOST_COLUMNS_FOR_NAMES]
    columns = [[row.fields[at] for row in rows[1:] if at < len(row.fields)] for at in range(len(names))]
    if any(
        profile(cells).kind is Kind.DATES is not profile([name]).kind
        for name, cells in zip(names, columns, strict=True)
        if name
    ):
        return True
    if len(first) > 2 and len(rows) > 3 and all(map(_is_unlike, names, columns)):
        return True
    roles = set(map(plain, first[:2]))
    if roles <= ROLES and roles.isdisjoint(plain(cell) for row in rows[1:] for cell in row.filled[:2]):
        return True
    pairs = itertools.combinations(range(len(names)), 2)
    return any(_head_twins(names[a], names[b], columns[a] + columns[b]) for a, b in pairs)


def _is_unlike(name: str, cells: list[str]) -> bool:
    shapes = set(map(shape, cells))
    return len(shapes) == 1 and shape(name) not in shapes


def _head_twins(first: str, second: str, below: list[str]) -> bool:
    """Whether two words go together as names of columns do, and are unlike the ids below them."""
    a, b = plain(first), plain(second)
    is_numbered = len(a) > 1 and a[:-1] == b[:-1] and a[-1:] + b[-1:] in ("12", "ab", "xy")
    if not below or not (is_numbered or are_twins(first, second)):
        return False
    ids = set(map(plain, below))
    if a in ids or b in ids or (is_numbered and any(name.startswith(a[:-1]) for name in ids)):
        return False
    # Words such as a and b, A1 and A2, or left and right are nodes at least as often.
    is_usual = (
        (len(a) > 3 and (is_numbered or len(words(first)) > 1 or a in ROLES))
        or are_placeholders([first, second])
        or (a, b) == ("u", "v")
    )
    return is_usual and (len(a) > 1 or shape(first) not in set(map(shape, below)))
