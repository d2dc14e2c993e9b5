"""A table that is held in memory, column by column."""

import contextlib
import functools
from collections.abc import Callable, Hashable, Sequence
from typing import Any

import numpy as np

from ..._base.values import as_list, is_missing
from ..build.edges import Edges, Rows, edges_from_ends, number_cells, refuse_masked
from ..build.nodes import Nodes, Numbered, number_integers
from ..layout import DEFAULT_WEIGHT
from ..request import Request
from ..sniff.cells import Kind
from ..sniff.names import named_ends
from .table import SAMPLE_ROWS, Table

# A NumPy array, a list, or a pandas array or narwhals Series of strings.
Column = Any

# So many strings fit in the cache, and do not hold up Ctrl-C.
_CELLS_PER_STEP = 1 << 13


class ColumnTable(Table):
    def __init__(
        self, request: Request, names: Sequence[Hashable], n_rows: int, read: Callable[[int, slice], Column]
    ) -> None:
        """`read` returns some rows of a column."""
        self.request, self.names, self.n_rows, self._read = request, list(names), n_rows, read
        self.has_header, self.usual, self.is_short = True, list(range(len(names))), n_rows <= SAMPLE_ROWS

    def column(self, at: int) -> Column:
        cells = self._read(at, slice(None))
        if isinstance(cells, np.ndarray):
            refuse_masked(cells)
            return np.asarray(cells)
        if isinstance(cells, list) and cells and type(cells[0]) is int and set(map(type, cells)) == {int}:
            with contextlib.suppress(OverflowError):
                return np.array(cells, np.int64)
        return cells

    def time_cells(self, column: int) -> Any:
        return self.column(column)

    def sample(self, column: int) -> list[str]:
        cells = self._read(column, slice(SAMPLE_ROWS))
        if isinstance(cells, np.ndarray) and cells.dtype.kind in "iu":
            return list(map(str, cells.tolist()))
        cells = list(cells) if isinstance(cells, np.ndarray) and cells.dtype.kind in "mM" else as_list(cells)
        return ["" if not isinstance(cell, np.ndarray) and is_missing(cell) else str(cell) for cell in cells]

    def ends(self, source: int, target: int, likely_weight: int | None = None) -> Edges:
        sources, targets = self.column(source), self.column(target)
        if numbered := number_integers(sources, targets) or self._number_strings(sources, targets):
            return Edges(numbered[0], numbered[1][0], numbered[1][1], Rows.TABLE)
        cells: list[Any] = [None] * (2 * len(sources))
        cells[0::2], cells[1::2] = _as_ids(sources), _as_ids(targets)
        return edges_from_ends(cells, lambda row, side: self._describe((source, target)[side], row))

    def sides(self, source: int, target: int) -> tuple[Numbered, Numbered]:
        return self._side(source), self._side(target)

    def _side(self, at: int) -> Numbered:
        cells = self.column(at)
        if numbered := number_integers(cells) or self._number_strings(cells):
            return numbered[0], numbered[1][0]
        return number_cells(_as_ids(cells), functools.partial(self._describe, at))

    def _describe(self, column: int, row: int) -> str:
        return f"row {row} of the column {self.names[column]!r}"

    def weigh(self, edges: Edges, source: int, target: int, weight: int) -> None:
        cells, name = self.column(weight), self.names[weight] if self.has_header else DEFAULT_WEIGHT
        edges.set_weights(cells if isinstance(cells, np.ndarray) else as_list(cells), name)

    def _number_strings(self, *columns: Column) -> tuple[Nodes, list[Any]] | None:
        """Lets Go number columns of strings. None if they hold anything else, or a zero byte."""
        if any(isinstance(column, np.ndarray) for column in columns) or not self.n_rows:
            return None
        pieces = []
        for column in columns:
            for start in range(0, len(column), _CELLS_PER_STEP):
                cells = column[start : start + _CELLS_PER_STEP]
                cells = cells if isinstance(cells, list) else cells.to_numpy().tolist()
                if set(map(type, cells)) != {str}:
                    return None
                pieces.append("\0".join([*cells, ""]).encode(errors="surrogatepass"))
        text = b"".join(pieces)
        del pieces
        numbers, names = self.request.call.run("number_names", text, len(text))
        if len(numbers) != len(columns) * self.n_rows:
            return None
        # UTF-8 sorts as the code points do, and so as Python does.
        nodes = Nodes(names.tobytes().decode(errors="surrogatepass").split("\0")[:-1])
        return nodes, np.split(numbers, len(columns))

    def doubt(self, edges: Edges, ends: tuple[int, int]) -> None:
        if self.has_header and self.request.source is None and self.request.target is None:
            self._doubt_header(edges, ends)
        if isinstance(edges.nodes.stored, tuple) and len(edges.nodes):
            first, second = (edges.nodes.stored[side[0]] for side in (edges.sources, edges.targets))
            if isinstance(first, str) != isinstance(second, str):
                self._doubt_types(edges.nodes)

    def _doubt_header(self, edges: Edges, ends: tuple[int, int]) -> None:
        """A frame from a file without a header has lost its first edge to the names of its columns."""
        names = [name for name in (self.names[at] for at in ends) if isinstance(name, str)]
        if len(names) < 2 or named_ends(names):
            return
        if all(self.profile(at).kind is Kind.INTEGERS for at in ends):
            is_edge = all(name.isdecimal() for name in names)
        else:
            is_edge = all(len(name) > 1 for name in names) and any(
                name in self.profile(at).values for name in names for at in ends
            )
        if is_edge:
            self.request.guess(
                f"the names of the columns, {names[0]!r} and {names[1]!r}, look like an edge, "
                "but are not read as one",
                "read the file without a header if it has none, or pass source= and target=",
            )

    def _doubt_types(self, nodes: Nodes) -> None:
        texts = {label for label in nodes.labels if isinstance(label, str)}
        for label in nodes.labels:
            if not isinstance(label, str) and str(label) in texts:
                self.request.guess(
                    f"the ids {label!r} and {str(label)!r} differ only in their types, and are two nodes",
                    "give both columns one type if they are one, or pass bipartite=True",
                )
                return


def _as_ids(cells: Column) -> list[Any]:
    """NumPy would list a time in nanoseconds as a plain number."""
    return list(cells) if isinstance(cells, np.ndarray) and cells.dtype.kind in "mM" else as_list(cells)
