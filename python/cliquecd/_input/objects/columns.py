"""A table that is held in memory, column by column."""

import contextlib
import functools
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any

import numpy as np

from ..._base.values import as_list, is_missing
from ..build.edges import Edges, Rows, edges_from_ends, number_cells, refuse_masked
from ..build.nodes import Nodes, Numbered, number_integers
from ..excerpts import Block
from ..layout import DEFAULT_WEIGHT, Layout
from ..request import Request
from ..sniff.sample import Sample, rows_to_sample
from .table import Table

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
        self.has_header, self.usual = True, list(range(len(names)))
        self.has_weights: bool | None = None

    @functools.cached_property
    def sample(self) -> Sample:
        layout = Layout(self.names, self.has_header)
        return Sample(layout, self._first_cells, self.usual, self._blocks, self.has_weights)

    def _blocks(self) -> Iterable[Block]:
        return ()

    def column(self, at: int) -> Column:
        cells = self._read(at, slice(None))
        if isinstance(cells, np.ndarray):
            refuse_masked(cells)
            return np.asarray(cells)
        if isinstance(cells, list) and cells and type(cells[0]) is int and set(map(type, cells)) == {int}:
            with contextlib.suppress(OverflowError):
                return np.array(cells, np.int64)
        return cells

    def time_cells(self, column: int, layout: Layout) -> Any:
        return self.column(column)

    def _first_cells(self, column: int) -> list[str]:
        """As a file would spell them."""
        cells = self._read(column, slice(rows_to_sample(len(self.names))))
        if isinstance(cells, np.ndarray) and cells.dtype.kind in "iu":
            return list(map(str, cells.tolist()))
        cells = list(cells) if isinstance(cells, np.ndarray) and cells.dtype.kind in "mM" else as_list(cells)
        return ["" if not isinstance(cell, np.ndarray) and is_missing(cell) else str(cell) for cell in cells]

    def ends(self, layout: Layout) -> Edges:
        sources, targets = map(self.column, layout.ends)
        if numbered := number_integers(sources, targets) or self._number_strings(sources, targets):
            return Edges(numbered[0], numbered[1][0], numbered[1][1], Rows.TABLE)
        cells: list[Any] = [None] * (2 * len(sources))
        cells[0::2], cells[1::2] = _as_ids(sources), _as_ids(targets)
        return edges_from_ends(cells, lambda row, side: self._describe(layout.ends[side], row))

    def sides(self, layout: Layout) -> tuple[Numbered, Numbered]:
        return self._side(layout.ends[0]), self._side(layout.ends[1])

    def _side(self, at: int) -> Numbered:
        cells = self.column(at)
        if numbered := number_integers(cells) or self._number_strings(cells):
            return numbered[0], numbered[1][0]
        return number_cells(_as_ids(cells), functools.partial(self._describe, at))

    def _describe(self, column: int, row: int) -> str:
        return f"row {row} of the column {self.names[column]!r}"

    def weigh(self, edges: Edges, layout: Layout) -> None:
        assert layout.weight is not None
        cells, name = (
            self.column(layout.weight),
            self.names[layout.weight] if self.has_header else DEFAULT_WEIGHT,
        )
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

    def doubt(self, edges: Edges) -> None:
        if isinstance(edges.nodes.stored, tuple) and len(edges.nodes):
            first, second = (edges.nodes.stored[side[0]] for side in (edges.sources, edges.targets))
            if isinstance(first, str) != isinstance(second, str):
                self._doubt_types(edges.nodes)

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
