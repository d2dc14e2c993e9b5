"""Signs that a table in text is not what it is read as."""

import re

import numpy as np

from ..._base.errors import InputError
from ..build.edges import Edges
from ..build.nodes import Nodes
from ..layout import is_default
from ..numbers import is_missing, is_number, is_weight
from ..request import Request
from ..sniff.cells import shape
from ..sniff.names import are_placeholders
from .decoding import line_at
from .header import Head
from .rows import BLANKS, Row, Sample

RAGGED_ADVICE = (
    "if only some rows have a weight, give one to all; "
    "if a row lists a node and its neighbours, pass format='adjlist'"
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


def doubt_first_row(request: Request, edges: Edges, rows: list[Row], ends: tuple[int, int]) -> None:
    first, advice = rows[0], "pass header=True if it is no edge, or header=False"
    if len(rows) < 3:
        return
    if _counts_the_rest(edges, first):
        reading = f"line {first.line} is read as an edge, but may be the counts of nodes and edges"
    elif _may_be_header(edges, rows, ends):
        reading = f"line {first.line} is read as the {edges.describe(0)}, but may name the columns"
    else:
        return
    request.guess(reading, advice)


def _counts_the_rest(edges: Edges, first: Row) -> bool:
    if len(first.fields) > 3 or not all(re.fullmatch("[0-9]{1,18}", field) for field in first.fields):
        return False
    numbers, rest = list(map(int, first.fields)), len(edges.sources) - 1
    if rest not in (numbers[-1], numbers[1], 2 * numbers[1]):
        return False
    others = edges.nodes.take(np.unique([edges.sources[1:], edges.targets[1:]]))
    if not all(isinstance(node, int) for node in others):
        return numbers[0] == len(others)
    # A graph may have isolated nodes, which only its highest ids would show.
    return numbers[0] == len(others) or (
        numbers[0] >= max(others) and min(others) >= 0 and numbers[0] <= 2 * len(others)
    )


def _may_be_header(edges: Edges, rows: list[Row], ends: tuple[int, int]) -> bool:
    first, is_default_labels = rows[0].fields, rows[0].fields[0] == "0" and are_placeholders(rows[0].fields)
    if isinstance(edges.nodes.stored, np.ndarray) and not (is_default_labels and rows[0].line == 1):
        return False
    if is_default_labels and len(first) > 2 and all("." in "".join(row.fields[2:]) for row in rows[1:]):
        return True
    pair = [edges.sources[0], edges.targets[0]]
    sides = edges.sources[1:], edges.targets[1:]
    if any(((side == pair[0]) | (side == pair[1])).any() for side in sides):
        return False
    degrees = np.bincount(np.concatenate(sides))
    stand_alone = int(np.count_nonzero((degrees[sides[0]] == 1) & (degrees[sides[1]] == 1)))
    shapes = {shape(row.fields[at]) for row in rows[1:] for at in ends if at < len(row.fields)}
    is_unlike = len(shapes) == 1 and shapes.isdisjoint(shape(first[at]) for at in ends)
    return is_unlike or (len(sides[0]) >= max(10, len(edges.nodes)) and 50 * stand_alone < len(sides[0]))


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


def doubt_comments(request: Request, text: bytes, sample: Sample, head: Head, width: int) -> None:
    """A row whose first id starts with # passes for a comment."""
    if sample.hashtags or not head.body or b"#" not in text:
        return
    if sample.delimiter == BLANKS:
        pattern = _SPREADSHEET_ERROR + rb"[ \t]"
    else:
        cut = re.escape(sample.delimiter.encode())
        pattern = rb"#[^\s#%b][^\r\n%b]*(?:%b[^\r\n%b]*){%d}(?![^\r\n])" % (cut, cut, cut, cut, width - 1)
    row, at = re.compile(pattern), -1
    while (at := text.find(b"#", at + 1)) >= 0:
        if text[at - 1 : at] in (b"\n", b"\r") and (found := row.match(text, at)):
            first = found[0].decode().split(sample.delimiter or None)[0]
            is_header = head.names is not None and first.lstrip("#") == head.names[0]
            line = line_at(text, at)
            if not is_header and (
                line > head.skip_lines or (head.names and re.match(_SPREADSHEET_ERROR, found[0]))
            ):
                request.guess(
                    f"line {line} is passed over as a comment, "
                    f"but may be a row that starts with {first!r:.40}",
                    "put that in double quotes if it is a node, or a space after the # if not",
                )
                return
