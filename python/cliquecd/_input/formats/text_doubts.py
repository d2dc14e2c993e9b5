"""Signs that a table in text is not what it is read as."""

import re

import numpy as np

from ..._base.errors import InputError
from ..build.nodes import Nodes
from ..excerpts import Row
from ..layout import BLANKS, Layout, is_default
from ..numbers import is_missing, is_number, is_weight
from ..request import Request
from .decoding import line_at

RAGGED_ADVICE = (
    "if only some rows have a weight, give one to all; "
    "if a row lists a node and its neighbours, pass format='adjlist'; "
    "to read the first two fields alone, pass source=0, target=1, weight=None"
)
_SPREADSHEET_ERROR = rb"#(?:N/A|REF!|NAME\?|VALUE!|DIV/0!|NULL!|NUM!)"


def refuse_ragged(request: Request, rows: list[Row]) -> None:
    """With a delimiter, a row may leave out its last fields. That must not hide neighbours or weights."""
    if len({len(row.filled) for row in rows}) == 1 or request.format == "edgelist":
        return
    ids = {field for row in rows for field in row.filled[:2]}
    further = [field for row in rows for field in row.filled[2:]]
    short, long = min(rows, key=lambda row: len(row.fields)), max(rows, key=lambda row: len(row.fields))
    if len(short.fields) == len(long.fields) and all(map(is_number, further)):
        return
    are_nodes = len(long.filled) > 3 or not all(map(is_number, further))
    are_nodes = are_nodes and 2 * sum(field in ids for field in further) >= len(further) > 0
    hides_weights = (
        is_default(request.weight) and len(rows[0].fields) == 2 and further and all(map(is_weight, further))
    )
    if are_nodes or hides_weights:
        first = next(row for row in rows if len(row.filled) != len(rows[0].filled))
        more = len(first.filled) > len(rows[0].filled)
        found = "more than" if more else f"{len(first.filled)} of"
        raise InputError(
            f"line {first.line}: found {found} the {len(rows[0].filled)} fields that the first row has; "
            f"{RAGGED_ADVICE}"
        )


def doubt_missing_ids(request: Request, nodes: Nodes) -> None:
    """Among numbers, NA is a gap. Among names, it may be a name."""
    if isinstance(nodes.stored, np.ndarray) or len(nodes) < 3:
        return
    words = []
    for label in nodes.stored:
        if isinstance(label, str) and not label.isdigit() and not is_number(label):
            if not is_missing(label):
                return
            words.append(label)
    if 0 < len(words) < len(nodes) - 1:
        request.guess(
            f"{words[0]!r} is read as a node, and makes all ids text, but may stand for a missing one",
            "remove its rows if it does",
        )


def doubt_comments(request: Request, text: bytes, layout: Layout) -> None:
    """A row whose first id starts with # passes for a comment."""
    dialect, width = layout.dialect, len(layout.names)
    if dialect is None or dialect.hashtags or b"#" not in text:
        return
    if dialect.delimiter == BLANKS:
        pattern = _SPREADSHEET_ERROR + rb"[ \t]"
    else:
        cut = re.escape(dialect.delimiter.encode())
        pattern = rb"#[^\s#%b][^\r\n%b]*(?:%b[^\r\n%b]*){%d}(?![^\r\n])" % (cut, cut, cut, cut, width - 1)
    row, at = re.compile(pattern), -1
    while (at := text.find(b"#", at + 1)) >= 0:
        if text[at - 1 : at] in (b"\n", b"\r") and (found := row.match(text, at)):
            first = found[0].decode().split(dialect.delimiter or None)[0]
            is_header = layout.has_header and first.lstrip("#") == layout.names[0]
            line = line_at(text, at)
            if not is_header and (
                line > dialect.skip_lines or (layout.has_header and re.match(_SPREADSHEET_ERROR, found[0]))
            ):
                request.guess(
                    f"line {line} is passed over as a comment, "
                    f"but may be a row that starts with {first!r:.40}",
                    "put that in double quotes if it is a node, or a space after the # if not",
                )
                return
