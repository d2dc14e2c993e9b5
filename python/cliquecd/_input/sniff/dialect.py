"""Works out what separates the fields of text: whichever delimiter cuts most rows well."""

import re
from collections import Counter
from collections.abc import Sequence

from ..excerpts import Row, Text
from ..layout import BLANKS, Dialect, Options, Reason
from ..numbers import is_number

MOST_TITLE_ROWS = 20
_FIRST_ROWS = 125
# In order of preference: a file with semicolons may have decimal commas.
_DELIMITERS = ("\t", ";", "|", ",", BLANKS)
# A dialect, the first rows as it cuts them, and any doubt about it.
Cut = tuple[Dialect, list[Row], list[Reason]]


def sniff_dialect(text: Text, options: Options, *, is_ragged: bool = False) -> Cut:
    """With is_ragged, rows need not be of one width."""
    hint = re.match(rb'"?sep=([^\r\n" ])"?[\r\n]', text.data, re.IGNORECASE)  # for Excel
    told = options.delimiter if options.delimiter is not None or not hint else hint[1].decode()
    splits = {}
    for delimiter in _DELIMITERS if told is None else [told]:
        rows = text.rows(Dialect(delimiter, True, int(bool(hint))), _FIRST_ROWS)
        splits[delimiter] = [row for row in rows if not row.cell(0).startswith(("#", "%"))] or rows
    fits = {each: _fit(each, splits[each], splits.get(BLANKS, []), is_ragged) for each in splits}
    best = [each for each in fits if fits[each] == max(fits.values())]
    balanced = [each for each in best if _is_balanced(splits[each], best)]
    delimiter = (balanced or best)[0] if told is not None or max(fits.values()) else BLANKS
    dialect = Dialect(delimiter, _has_hashtags(delimiter, splits[delimiter]), int(bool(hint)))
    doubts = []
    # A tab is hardly ever a part of a name.
    if len(best) > 1 and not balanced and delimiter not in ("\t", BLANKS):
        reading = f"the fields are separated at {delimiter!r}, though {best[1]!r} would cut them as well"
        advice = f"pass delimiter={delimiter!r} if that is right, or else delimiter={best[1]!r}"
        doubts.append(Reason(reading, advice, {"delimiter": delimiter}))
    return dialect, text.rows(dialect, _FIRST_ROWS), doubts


def are_ids_numbers(rows: Sequence[Row]) -> bool:
    """The later half of the rows is past any title or header."""
    return all(is_number(field) for row in rows[len(rows) // 2 :] for field in row.filled[:2])


def commonest_width(rows: Sequence[Row]) -> int:
    """A tie goes to the last row, since titles come first."""
    widths = Counter(len(row.fields) for row in reversed(rows) if len(row.filled) > 1)
    return widths.most_common(1)[0][0] if widths else 0


def _fit(delimiter: str, rows: list[Row], by_blanks: list[Row], is_ragged: bool) -> float:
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
        is_aligned = len({len(r.fields) for r in split}) > 1 == len({len(r.fields) for r in by_blanks})
        if is_aligned and all(is_number(field) for row in last for field in row.fields):
            return 0
    elif last and all(_holds_inside(delimiter, row.fields) for row in last):
        return 0
    return len(split) / len(rows) + (1e-3 if len({len(row.fields) for row in body}) == 1 else 0)


def _is_balanced(rows: list[Row], rivals: list[str]) -> bool:
    """Of delimiters that cut equally well, the right one leaves the others equally often in both ids."""
    pairs = [row.fields for row in rows[len(rows) // 2 :] if len(row.fields) > 1]
    return all(pair[0].count(rival) == pair[1].count(rival) for pair in pairs for rival in rivals if rival)


def _holds_inside(delimiter: str, fields: list[str]) -> bool:
    """Whether a row that is cut at blanks has the delimiter in its weight, dict or quotes, or in both ids."""
    if len(fields) < 2 or any(field.strip(delimiter) != field for field in fields[:2]):
        return False
    counts = [field.count(delimiter) for field in fields[:2]]
    if counts == [0, 0]:
        # A field that holds a blank was in quotes.
        is_quoted = all(" " in field for field in fields[2:] if delimiter in field)
        return len(fields) > 2 and (fields[2].startswith("{") or is_quoted or all(map(is_number, fields[2:])))
    return counts[0] == counts[1] and delimiter == "|"


def _has_hashtags(delimiter: str, rows: list[Row]) -> bool:
    """Whether #word is a node: never among numbers, and between blanks only if it is also a target."""
    is_target = any(row.cell(1).startswith("#") for row in rows)
    return not are_ids_numbers(rows) and (delimiter != BLANKS or is_target)
