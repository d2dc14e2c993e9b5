"""Finds where a table's edges start, and the names of its columns."""

import itertools
import re

from ..excerpts import Row, Text
from ..layout import BLANKS, Dialect, Options, is_default
from ..numbers import is_missing, is_number, is_weight
from .dialect import MOST_TITLE_ROWS, are_ids_numbers, commonest_width
from .names import ROLES, are_paired, are_placeholders, named_ends, plain, words
from .sample import Column, Kind, is_unlike, kind_of, shape

_MOST_COLUMNS = 8
_UNIT = re.compile(r"[(\[].*[)\]]")
# The names of the columns, or None, and the rows below them.
Headed = tuple[list[str] | None, list[Row]]


def sniff_header(text: Text, dialect: Dialect, rows: list[Row], options: Options) -> Headed:
    header, weight = options.header, None if is_default(options.weight) else options.weight
    asked = {name for name in (options.source, options.target, weight) if isinstance(name, str)}
    at = None if header is False else _named_header(rows, asked)
    if at is None:
        rows = rows[_count_titles(rows, has_header=header is True) :]
        # SNAP and STRING name the columns in the last comment. BioGRID's first column there numbers the rows.
        for delimiter in (dialect.delimiter, BLANKS) if header is not False else ():
            names = text.comment_above(rows[0].line, delimiter)
            paired = list(map(are_paired, names, names[1:]))
            is_header = _is_named(names, asked) or (any(paired) and not paired[0])
            if is_header and len(names) == len(rows[0].fields):
                return names, rows
        at = 0 if header else None if header is False else _worded_header(rows)
    if at is None or not rows[at].fields:  # a misplaced quote is named when the row is read
        return None, rows
    names, body = [name.strip() for name in rows[at].fields], rows[at + 1 :]
    if body and len(names) < len(body[0].fields) and all(map(is_number, names)):
        return None, body  # the counts of nodes and edges name nothing
    if body and 0 < len(body[0].filled) < len(names) - 1 and all(map(_UNIT.fullmatch, body[0].filled)):
        body = body[1:]
    names[0] = names[0].lstrip("#% ") or names[0]
    # pandas writes each level of the names on a row of its own, and those of the index on the last.
    for above in rows[:at] if len({len(row.fields) for row in rows[: at + 1]}) == 1 else ():
        if not above.fields[0]:
            names = [name or upper for name, upper in zip(names, above.fields, strict=True)]
    if dialect.delimiter == BLANKS and {len(row.fields) for row in body} == {len(names) + 1}:
        names.insert(0, "")  # R leaves the column of row names unnamed
    return names, body


def _is_named(fields: list[str], asked: set[str]) -> bool:
    return bool(named_ends(fields, is_header=False) or asked & {field.lstrip("#% ") for field in fields})


def _named_header(rows: list[Row], asked: set[str]) -> int | None:
    """A row with names like source and target, or with a name that the caller gave."""
    width = commonest_width(rows)
    for at, row in enumerate(rows[:MOST_TITLE_ROWS]):
        # A title may speak of edges "from a to b", but it is not as wide as the table.
        is_as_wide = abs(len(row.fields) - width) <= 1 or named_ends(row.fields[:2], is_header=False)
        is_repeated = any(_is_named(below.fields, asked) for below in rows[at + 1 : at + 2])
        if is_as_wide and _is_named(row.fields, asked) and not is_repeated:
            return at
        if sum(map(is_number, row.fields)) > 1 and len(row.fields) == width:
            break
    return None


def _count_titles(rows: list[Row], *, has_header: bool) -> int:
    """Counts the first rows, if they hold words and cannot be edges."""
    width, are_numbers = commonest_width(rows), are_ids_numbers(rows)
    for at, row in enumerate(rows[:MOST_TITLE_ROWS]):
        is_misfit = len(row.fields) != width and (are_numbers or has_header)
        has_words = not row.fields or not is_number(row.filled[0])
        if not (has_words and (len(row.filled) < 2 or is_misfit)) or (not row.fields and not are_numbers):
            return at
    return 0


def _is_wordy(row: Row) -> bool:
    """NA in the place of a weight is a gap, and no name."""
    return not any(map(is_weight, row.fields)) and not (row.cell(2) and is_missing(row.cell(2)))


def _worded_header(rows: list[Row]) -> int | None:
    """Words alone, above a column of numbers."""
    wordy = len(list(itertools.takewhile(_is_wordy, rows)))
    if 0 < wordy < len(rows):
        has_number_ids = all(is_number(field) for row in rows[wordy:] for field in row.filled[:2])
        columns = list(itertools.zip_longest(*(row.fields for row in rows[wordy:]), fillvalue=""))
        filled = [[cell for cell in column if not is_missing(cell)] for column in columns]
        has_numbers = any(cells and all(map(is_weight, cells)) for cells in filled)
        widths = [len(row.filled) for row in rows[:wordy]]
        is_one_header = widths[-1] > max(widths[:-1], default=2 if len(rows) < 4 else 1)
        if has_number_ids or (has_numbers and is_one_header):
            # A title is narrower than the header, and so is a row of units.
            return max(reversed(range(wordy)), key=widths.__getitem__)
    return 0 if _are_usual_names(rows) else None


def _are_usual_names(rows: list[Row]) -> bool:
    """For "sender, recipient" and "gene 1, gene 2", unless the rows below hold such names too."""
    first, names = rows[0].filled, rows[0].fields[:_MOST_COLUMNS]
    ids = [field for row in rows[1:] for field in row.filled[:2]]
    if names[:1] == [""] and all(row.fields[:1] != [""] for row in rows[1:]):
        return True  # pandas leaves the index unnamed
    if len(first) > 1 and first[0] == "0" and are_placeholders(first):
        return bool(ids) and not any(map(is_number, ids))  # pandas' default labels, unless they are an edge
    if len(first) < 2 or any(map(is_number, first)):
        return False
    columns = [Column(at, name, [row.cell(at) for row in rows[1:]]) for at, name in enumerate(names)]
    roles = {plain(name).removesuffix("s") for name in first[:2]}
    return (
        "weight" in map(str.lower, first[2:])
        or any(c.name and kind_of(c.name) is Kind.TEXT for c in columns if c.kind in (Kind.DATES, Kind.FLAGS))
        or (len(first) > 2 and len(rows) > 3 and all(is_unlike(c.name, c.cells) for c in columns))
        or (roles <= ROLES and roles.isdisjoint(plain(cell).removesuffix("s") for cell in ids))
        or any(itertools.starmap(_have_paired_names, itertools.combinations(columns, 2)))
    )


def _have_paired_names(first: Column, second: Column) -> bool:
    """Whether two words go together as names of columns do, and are unlike the ids below them."""
    a, b, below = plain(first.name), plain(second.name), first.cells + second.cells
    is_numbered = len(a) > 1 and a[:-1] == b[:-1] and a[-1:] + b[-1:] in ("12", "ab", "xy")
    if not below or a == b or not (is_numbered or are_paired(first.name, second.name)):
        return False
    if any(cell in (a, b) or (is_numbered and cell.startswith(a[:-1])) for cell in map(plain, below)):
        return False
    # Words such as a and b, A1 and A2, or left and right are nodes at least as often.
    is_long = len(a) > 3 and (is_numbered or len(words(first.name)) > 1 or a in ROLES)
    is_usual = is_long or are_placeholders([first.name, second.name]) or (a, b) == ("u", "v")
    return is_usual and (len(a) > 1 or shape(first.name) not in set(map(shape, below)))
