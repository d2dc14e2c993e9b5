"""Reads files with a row for each node, as the command line takes them. Ids stay text."""

from ..._base.checks import File
from ..._base.errors import InputError
from ..._native.call import Call
from ..numbers import is_weight, read_weights
from ..request import Request
from .source import Source, opened
from .text_rows import ragged_dialect, read_rows


def _text(source: Source) -> bytes:
    if source.kind is not None:
        raise InputError(f"this is {source.kind}, and not text; save it as CSV")
    return source.text


def read_node_weights(call: Call, file: File) -> dict[str, float]:
    """Two columns, the node and its weight, under a header or none."""
    with opened(file, None, call.threads) as source:
        dialect, _ = ragged_dialect(Request(call), _text(source))
        rows = [row for row in read_rows(call, source.text, **dialect._asdict()) if row.filled]
        for row in rows:
            if len(row.filled) != 2:
                raise InputError(
                    f"line {row.line}: a row needs a node and its weight, but has {len(row.filled)} fields"
                )
        rows = rows[1:] if rows and not is_weight(rows[0].filled[1]) else rows
        for row in rows:
            if not is_weight(row.filled[1]):
                raise InputError(
                    f"line {row.line}: the weight {row.filled[1]!r:.40} is not a number; the node comes first"
                )
        weights = read_weights(
            [row.filled[1] for row in rows], [row.line for row in rows], None, dialect.delimiter
        )
        by_node: dict[str, float] = {}
        for row, weight in zip(rows, weights, strict=True):
            if row.filled[0] in by_node:
                raise InputError(f"line {row.line}: {row.filled[0]!r:.60} has a weight already")
            by_node[row.filled[0]] = weight
        return by_node


def read_node_names(call: Call, file: File) -> list[str]:
    """A whole line for each node, which may be in quotes."""
    with opened(file, None, call.threads) as source:
        rows = read_rows(call, _text(source), delimiter="\t", hashtags=True)
        if not rows:
            raise InputError("the file names no node")
        return [name for row in rows for name in row.filled]
