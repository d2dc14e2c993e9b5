"""A table that is held in memory, column by column."""

import contextlib
import functools
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any

import numpy as np

from ..._base.values import as_list, is_missing
from ..build.edges import Edges, Rows, edges_from_ends, number_cells, refuse_masked
from ..build.nodes import Nodes, Numbered
from ..excerpts import Block
from ..layout import DEFAULT_WEIGHT, Layout
from ..request import Request
from ..sniff.sample import Sample, rows_to_sample
from .buffers import Ids, buffered_ids
from .numbering import number_columns
from .table import Table

# A NumPy array, a list, or a pandas array or narwhals Series of strings.
Column = Any


class ColumnTable(Table):
    def __init__(
        self, request: Request, names: Sequence[Hashable], n_rows: int, read: Callable[[int, slice], Column]
    ) -> None:
        """`read` returns some rows of a column."""
        self.request, self.names, self.n_rows, self._read = request, list(names), n_rows, read
        self.has_header, self.usual = True, list(range(len(names)))
        self.has_weights: bool | None = None
        # Returns a column as its own library holds it, if there is one.
        self.native: Callable[[int], Any] = lambda _: None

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
        return _array_if_integers(cells)

    def _ids(self, at: int) -> Ids:
        ids = buffered_ids(self.native(at)) if self.n_rows else None
        return Ids(self.column(at)) if ids is None else ids._replace(values=_array_if_integers(ids.values))

    def _cells(self, at: int, ids: Ids) -> list[Any]:
        is_whole = ids.codes is None and not isinstance(ids.values, tuple)
        return _as_ids(ids.values if is_whole else self.column(at))

    def whole_column(self, column: int, layout: Layout) -> Any:
        return self.column(column)

    def _first_cells(self, column: int) -> list[str]:
        """As a file would spell them."""
        cells = self._read(column, slice(rows_to_sample(len(self.names))))
        if isinstance(cells, np.ndarray) and cells.dtype.kind in "iu":
            return list(map(str, cells.tolist()))
        cells = list(cells) if isinstance(cells, np.ndarray) and cells.dtype.kind in "mM" else as_list(cells)
        return ["" if not isinstance(cell, np.ndarray) and is_missing(cell) else str(cell) for cell in cells]

    def ends(self, layout: Layout) -> Edges:
        columns = [self._ids(at) for at in layout.ends]
        if numbered := number_columns(self.request.call, columns):
            return Edges(numbered[0], numbered[1][0], numbered[1][1], Rows.TABLE)
        sources, targets = map(self._cells, layout.ends, columns)
        cells: list[Any] = [None] * (2 * len(sources))
        cells[0::2], cells[1::2] = sources, targets
        return edges_from_ends(cells, lambda row, side: self._describe(layout.ends[side], row))

    def sides(self, layout: Layout) -> tuple[Numbered, Numbered]:
        return self._side(layout.ends[0]), self._side(layout.ends[1])

    def _side(self, at: int) -> Numbered:
        ids = self._ids(at)
        if numbered := number_columns(self.request.call, [ids]):
            return numbered[0], numbered[1][0]
        return number_cells(self._cells(at, ids), functools.partial(self._describe, at))

    def _describe(self, column: int, row: int) -> str:
        return f"row {row} of the column {self.names[column]!r}"

    def weigh(self, edges: Edges, layout: Layout) -> None:
        assert layout.weight is not None
        cells, name = (
            self.column(layout.weight),
            self.names[layout.weight] if self.has_header else DEFAULT_WEIGHT,
        )
        edges.set_weights(cells if isinstance(cells, np.ndarray) else as_list(cells), name)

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


def _array_if_integers(cells: Column) -> Column:
    if isinstance(cells, list) and cells and type(cells[0]) is int and set(map(type, cells)) == {int}:
        with contextlib.suppress(OverflowError):
            return np.array(cells, np.int64)
    return cells


def _as_ids(cells: Column) -> list[Any]:
    """NumPy would list a time in nanoseconds as a plain number."""
    return list(cells) if isinstance(cells, np.ndarray) and cells.dtype.kind in "mM" else as_list(cells)
