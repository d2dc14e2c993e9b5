"""Numbers columns of ids that are all integers or all strings."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..._base.arrays import Int32s, Strings
from ..._base.errors import InputError
from ..._native.call import Call
from ..build.nodes import Nodes, number_integers
from .buffers import Ids

# So many strings fit in the cache, and do not hold up Ctrl-C.
_CELLS_PER_STEP = 1 << 13


def number_columns(call: Call, columns: Sequence[Ids]) -> tuple[Nodes, list[Int32s]] | None:
    """Numbers the columns as one set of ids. None if they hold anything else, or a zero byte."""
    numbered = number_integers(*(column.values for column in columns)) or _number_strings(call, columns)
    if numbered is None:
        return None
    nodes, numbers = numbered
    pairs = zip(numbers, columns, strict=True)
    return nodes, [values if column.codes is None else values[column.codes] for values, column in pairs]


def _number_strings(call: Call, columns: Sequence[Ids]) -> tuple[Nodes, list[Int32s]] | None:
    parts: list[Strings] = []
    for column in columns:
        strings = column.values if isinstance(column.values, tuple) else _lay_out(column.values)
        if not strings:
            return None
        parts += strings
    try:
        numbers, names = call.run("number_strings", len(parts), parts)
    except InputError as error:
        if "zero byte" not in str(error):
            raise
        return None
    # UTF-8 sorts as the code points do, and so as Python does.
    nodes = Nodes(names.tobytes().decode(errors="surrogatepass").split("\0")[:-1])
    return nodes, np.split(numbers, np.cumsum([column.count_values() for column in columns[:-1]], dtype=int))


def _lay_out(column: Any) -> list[Strings] | None:
    """Takes a list, or a pandas array or narwhals Series of Python's strings."""
    if isinstance(column, np.ndarray):
        return None
    parts = []
    for start in range(0, len(column), _CELLS_PER_STEP):
        cells = column[start : start + _CELLS_PER_STEP]
        cells = cells if isinstance(cells, list) else cells.to_numpy().tolist()
        if set(map(type, cells)) != {str}:
            return None
        # Finding separators is quicker than measuring each string.
        joined = np.frombuffer("\0".join(["", *cells, ""]).encode(errors="surrogatepass"), np.uint8)
        separators = np.flatnonzero(joined == 0).astype(np.int64, copy=False)
        if len(separators) > len(cells) + 1:
            return None
        parts.append(Strings(separators - np.arange(len(separators)), joined[joined != 0]))
    return parts
