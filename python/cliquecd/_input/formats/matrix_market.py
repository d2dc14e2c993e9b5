"""Reads Matrix Market files, whose nodes are 1 to n."""

import re

import numpy as np

from ..._base.arrays import Array
from ..._base.errors import InputError
from ..._native.call import Call
from ..build.edges import Edges, Rows
from ..build.matrices import from_entries
from ..request import Request
from .decoding import numbered_lines
from .numbered import number_at
from .text_rows import read_rows, texts_in

# As in the Go readers: how many more nodes than bytes a header may promise.
_UNLISTED_NODES = 2**24
_BANNER = re.compile(
    r"%%?matrixmarket\s+matrix\s+(coordinate|array)\s+(real|double|(?:unsigned-)?integer|pattern)\s+(general|symmetric)"
)


def from_matrix_market(request: Request, text: bytes) -> Edges:
    call = request.call
    lines = ((number, line) for number, line in numbered_lines(text) if line)
    number, line = next(lines, (1, ""))
    banner, is_bare = _BANNER.match(line.lower()), "matrixmarket" not in line.lower()
    if not is_bare or line.startswith("%"):
        if not banner and not is_bare:
            raise InputError(
                f"line {number}: expected '%%MatrixMarket matrix', then coordinate or array, "
                f"then real, integer or pattern, then general or symmetric, not {line!r:.80}"
            )
        number, line = next((item for item in lines if not item[1].startswith("%")), (number, ""))
    is_dense = banner is not None and banner[1] == "array"
    if not re.fullmatch(r"[0-9]{1,18}(\s+[0-9]{1,18})" + ("" if is_dense else "{2}"), line):
        wanted = "'%%MatrixMarket matrix', or " * is_bare + "the size of the matrix"
        raise InputError(
            f"line {number}: expected {wanted}, not {line!r:.60}" + "; or pass format='edgelist'" * is_bare
        )
    first_entry = read_rows(call, text, skip_lines=number, sample=1)
    has_values = bool(first_entry) and len(first_entry[0].fields) > 2
    is_pattern = banner[2] == "pattern" if banner else not has_values
    if is_pattern and has_values:
        raise InputError(
            f"line {first_entry[0].line}: the banner says that this is a pattern matrix, but it has values; "
            "put real in the place of pattern"
        )
    is_symmetric = banner is not None and banner[3] == "symmetric"
    n, columns, *listed = map(int, line.split())
    promised = listed[0] if listed else n * (n + 1) // 2 if is_symmetric else n * columns
    if n != columns and (is_symmetric or not request.bipartite):
        raise InputError(
            f"line {number}: an adjacency matrix must be square, not {n} by {columns}; "
            "pass bipartite=True if its rows and columns are different nodes"
        )
    if max(n, columns) > len(text) + _UNLISTED_NODES or promised > len(text):
        raise InputError(
            f"line {number}: the header promises {max(n, columns)} nodes and {promised} entries, "
            f"too many for a file of {len(text)} bytes"
        )
    if is_dense:
        values = _dense_values(call, text, number)
    else:
        sources, targets, values = _coordinates(call, text, number, (n, columns), is_pattern=is_pattern)
    if len(values) != promised:
        raise InputError(
            f"line {number}: the header promises {promised} entries, but the file lists {len(values)}"
            + "; pass format='edgelist' if that line is an edge" * is_bare
        )
    if is_dense:
        # The entries run down the columns.
        targets, sources = np.triu_indices(n) if is_symmetric else np.divmod(np.arange(promised), max(n, 1))
    if is_bare:
        request.guess(
            f"there is no Matrix Market banner, and line {number} is read as the size of the matrix",
            "pass format='edgelist' if it is an edge",
        )
    kept = values != 0
    if is_symmetric:
        request.refuse_bipartite("a symmetric matrix")
    edges = from_entries(request, (n, columns), (sources[kept], targets[kept], values[kept]), first=1)
    if not request.bipartite and (is_symmetric or is_bare):
        edges.rows = Rows.TABLE if is_bare else Rows.LISTED
    return edges


def _dense_values(call: Call, text: bytes, skip_lines: int) -> Array:
    rows = read_rows(call, text, skip_lines=skip_lines)
    return np.array([number_at(field, row.line) for row in rows for field in row.fields])


def _coordinates(
    call: Call, text: bytes, skip_lines: int, shape: tuple[int, int], *, is_pattern: bool
) -> tuple[Array, Array, Array]:
    layout = {"skip_lines": skip_lines, **({} if is_pattern else {"columns": 3, "weight": 2})}
    ends, names, values, spellings, lines = call.run("read_edge_list", text, len(text), **layout)
    if len(names) or (ends[0::2] > shape[0]).any() or (ends[1::2] > shape[1]).any() or (ends < 1).any():
        for row in read_rows(call, text, skip_lines=skip_lines):
            if not all(
                re.fullmatch("[1-9][0-9]{0,17}", end) and int(end) <= n
                for end, n in zip(row.fields, shape, strict=False)
            ):
                raise InputError(
                    f"line {row.line}: the position {row.fields[:2]} is not within {shape[0]} by {shape[1]}"
                )
    if len(spellings):
        values = np.array(list(map(number_at, texts_in(spellings), lines.tolist())))[values.astype(np.intp)]
    return ends[0::2] - 1, ends[1::2] - 1, np.ones(len(ends) // 2) if is_pattern else values
