"""Reads the formats whose nodes are 1 to n: METIS, DIMACS, Pajek and Matrix Market."""

import re
from collections.abc import Hashable

import numpy as np

from ..._base.arrays import Array, Csr
from ..._base.errors import InputError
from ..._native.call import Call
from ..edges import DEFAULT_WEIGHT, Edges, Rows, require_default
from ..nodes import Nodes
from .decoding import numbered_lines
from .rows import as_ids, read_rows, texts_in

# As in the Go readers: how many more nodes than bytes a header may promise.
_UNLISTED_NODES = 2**24
_BANNER = re.compile(
    r"%%?matrixmarket\s+matrix\s+(coordinate|array)\s+(real|double|integer|pattern)\s+(general|symmetric)"
)


def _edges(
    n: int, sources: Array, targets: Array, weights: Array | None, rows: Rows, weight: Hashable
) -> Edges:
    require_default(weight, [] if weights is None else [DEFAULT_WEIGHT])
    ends = (np.ascontiguousarray(side, np.int32) for side in (sources, targets))
    nodes = Nodes(np.arange(1, n + 1, dtype=np.int64))
    return Edges(nodes, next(ends), next(ends), rows, None if weight is None else weights)


def _from_built(function: str, call: Call, text: bytes, weight: Hashable) -> Edges:
    csr = Csr.from_results(call.run(function, text, len(text)))
    return _edges(len(csr.offsets) - 1, *csr.edges(), Rows.EDGES, weight)


def from_metis(call: Call, text: bytes, weight: Hashable) -> Edges:
    return _from_built("read_metis", call, text, weight)


def from_dimacs(call: Call, text: bytes, weight: Hashable) -> Edges:
    return _from_built("read_dimacs", call, text, weight)


def from_pajek(call: Call, text: bytes, weight: Hashable) -> Edges:
    sources, targets, weights, labels, (n, has_arcs) = call.run("read_pajek", text, len(text))
    rows = Rows.ARCS if has_arcs else Rows.TABLE
    edges = _edges(n, sources, targets, weights if len(weights) else None, rows, weight)
    if len(set(names := texts_in(labels))) == n:
        edges.nodes = Nodes(as_ids(names))
    return edges


def from_matrix_market(call: Call, text: bytes, weight: Hashable) -> Edges:
    """As for a SciPy matrix, a zero is no edge, and a matrix of ones is unweighted."""
    lines = ((number, line) for number, line in numbered_lines(text) if line)
    number, line = next(lines, (1, ""))
    if not (banner := _BANNER.match(line.lower())):
        raise InputError(
            f"line {number}: expected '%%MatrixMarket matrix', then coordinate or array, "
            f"then real, integer or pattern, then general or symmetric, not {line!r:.80}"
        )
    is_dense, is_pattern, is_symmetric = (
        banner[1] == "array",
        banner[2] == "pattern",
        banner[3] == "symmetric",
    )
    number, line = next((item for item in lines if not item[1].startswith("%")), (number, ""))
    if not re.fullmatch(r"[0-9]{1,18}(\s+[0-9]{1,18})" + ("" if is_dense else "{2}"), line):
        raise InputError(f"line {number}: expected the size of the matrix, not {line!r:.60}")
    n, columns, *listed = map(int, line.split())
    promised = listed[0] if listed else n * (n + 1) // 2 if is_symmetric else n * n
    if n != columns:
        raise InputError(f"line {number}: an adjacency matrix must be square, not {n} by {columns}")
    if n > len(text) + _UNLISTED_NODES or promised > len(text):
        raise InputError(
            f"line {number}: the header promises {n} nodes and {promised} entries, "
            f"too many for a file of {len(text)} bytes"
        )
    if is_dense:
        values = _dense_values(call, text, number)
    else:
        sources, targets, values = _coordinates(call, text, number, n, is_pattern=is_pattern)
    if len(values) != promised:
        raise InputError(
            f"line {number}: the header promises {promised} entries, but the file lists {len(values)}"
        )
    if is_dense:
        sources, targets = np.triu_indices(n) if is_symmetric else np.divmod(np.arange(promised), max(n, 1))
    kept = values != 0
    weights = values[kept] if (values[kept] != 1).any() else None
    return _edges(
        n, sources[kept], targets[kept], weights, Rows.TABLE if is_symmetric else Rows.MATRIX, weight
    )


def _number(text: str, line: int) -> float:
    try:
        return float(text)
    except ValueError:
        raise InputError(f"line {line}: the entry {text!r:.40} is not a number") from None


def _dense_values(call: Call, text: bytes, skip_lines: int) -> Array:
    rows = read_rows(call, text, skip_lines=skip_lines)
    return np.array([_number(field, row.line) for row in rows for field in row.fields])


def _coordinates(
    call: Call, text: bytes, skip_lines: int, n: int, *, is_pattern: bool
) -> tuple[Array, Array, Array]:
    layout = {"skip_lines": skip_lines, **({} if is_pattern else {"columns": 3, "weight": 2})}
    ends, names, values, spellings, lines = call.run("read_edge_list", text, len(text), **layout)
    if len(names) or ((ends < 1) | (ends > n)).any():
        for row in read_rows(call, text, skip_lines=skip_lines):
            if not all(re.fullmatch("[1-9][0-9]{0,17}", end) and int(end) <= n for end in row.fields[:2]):
                raise InputError(f"line {row.line}: the position {row.fields[:2]} is not within 1 to {n}")
    if len(spellings):
        values = np.array(list(map(_number, texts_in(spellings), lines.tolist())))[values.astype(np.intp)]
    return ends[0::2] - 1, ends[1::2] - 1, np.ones(len(ends) // 2) if is_pattern else values
