"""A table of edges in text, whose columns Go reads."""

import re
from collections.abc import Hashable, Sequence
from typing import Any, NamedTuple, cast

import numpy as np

from ..._base.arrays import Array
from ..._base.errors import InputError
from ..build.edges import Edges, Rows
from ..build.matrices import Dense
from ..build.nodes import Nodes, Numbered, number_ids, only_present
from ..layout import BLANKS, DEFAULT_WEIGHT, Layout, Matrix, is_default
from ..numbers import may_be_thousands, read_weights
from ..objects.table import Table
from ..request import Request
from ..sniff.sample import KIND_ROWS, Sample
from . import text_doubts
from .ids import as_ids, as_numbers
from .text_matrix import read_block
from .text_rows import read_rows, texts_in


class _Read(NamedTuple):
    """The results of cliquecd_read_numbered_edges."""

    sources: Array
    targets: Array
    integer_ids: Array
    id_texts: Array
    weights: Array
    spellings: Array
    spelling_lines: Array


def _ids_of(read: _Read) -> Nodes:
    return Nodes(texts_in(read.id_texts) if len(read.id_texts) else read.integer_ids)


class TextTable(Table):
    def __init__(self, request: Request, text: bytes, sample: Sample) -> None:
        assert sample.layout.dialect is not None
        self.request, self.text, self._sample = request, text, sample
        self.names, self.has_header, self.dialect = (
            sample.layout.names,
            sample.layout.has_header,
            sample.layout.dialect,
        )
        self._latest: _Read | None = None

    @property
    def sample(self) -> Sample:
        return self._sample

    def block(self, matrix: Matrix) -> tuple[Dense, Sequence[Hashable] | None, Sequence[Hashable] | None]:
        side, values = read_block(self.request, self.text, self.dialect, matrix)
        top = None if matrix.top is None else as_ids(list(map(str, matrix.top)))
        return Dense.of_array(values), top, as_ids(side) if matrix.has_side else None

    def _read(self, layout: Layout, weight: int | None) -> _Read:
        request, (source, target) = self.request, layout.ends
        is_told = request.source is not None and request.target is not None
        if not self.has_header and request.source is None and request.target is None:
            rows = read_rows(request.call, self.text, **self.dialect._asdict(), sample=KIND_ROWS)
            text_doubts.refuse_ragged(request, rows)
        try:
            results = request.call.run(
                "read_numbered_edges",
                self.text,
                len(self.text),
                **self.dialect._asdict(),
                columns=len(self.names),
                source=source,
                target=target,
                weight=-1 if weight is None else weight,
                header=[self.names[side] if self.has_header else "" for side in layout.ends],
                spell_weights=request.decimal == ",",
                # Under a header, a longer row has a delimiter in a name, and its columns have shifted.
                ragged=is_told and not self.has_header and not is_default(request.weight),
            )
        except InputError as error:
            if self.has_header or not re.search(r": found .* fields", str(error)):
                raise
            raise InputError(f"{error}; {text_doubts.RAGGED_ADVICE}") from None
        self._latest = _Read(*results)
        return self._latest

    def ends(self, layout: Layout) -> Edges:
        read = self._read(layout, layout.weight)
        nodes, (sources, targets) = self._number(_ids_of(read), read.sources, read.targets)
        self._doubt_ids(nodes)
        return Edges(nodes, sources, targets, Rows.TABLE)

    def _number(self, ids: Nodes, *columns: Array) -> tuple[Nodes, Sequence[Array]]:
        """Go has numbered the ids, unless its texts turn out to be numbers."""
        if isinstance(ids.stored, np.ndarray):
            return ids, columns
        numbers = as_numbers(self.request, cast(Sequence[str], ids.stored))
        if numbers is None:
            return ids, columns
        nodes, renumbering = number_ids(numbers)
        return nodes, [renumbering[column] for column in columns]

    def sides(self, layout: Layout) -> tuple[Numbered, Numbered]:
        read = self._read(layout, layout.weight)
        ids = _ids_of(read)

        def side(ends: Array) -> Numbered:
            nodes, (numbers,) = self._number(*only_present(ids, ends))
            return nodes, numbers

        first, second = side(read.sources), side(read.targets)
        self._doubt_ids(first[0], second[0])
        return first, second

    def weigh(self, edges: Edges, layout: Layout) -> None:
        """The weights were read in one pass with the ends."""
        read, request, delimiter = self._latest, self.request, self.dialect.delimiter
        assert read is not None
        assert layout.weight is not None
        weights, spellings = read.weights, texts_in(read.spellings)
        # Gephi writes a column of weights even if it is empty.
        if is_default(request.weight) and spellings == [""]:
            return
        if spellings:
            values = read_weights(spellings, read.spelling_lines.tolist(), request.decimal, delimiter)
            weights = np.array(values)[weights.astype(np.intp)]
        if request.decimal is None and (
            example := may_be_thousands(spellings or self.sample.cells(layout.weight), delimiter)
        ):
            request.guess(
                f"the weight {example} is read as {float(example):g}, though its point may mark thousands",
                "pass decimal='.' if that is right, or decimal=','",
                {"decimal": "."},
            )
        is_named = self.has_header or not is_default(request.weight)
        edges.set_weights(weights, self.names[layout.weight] if is_named else DEFAULT_WEIGHT)

    def whole_column(self, column: int, layout: Layout) -> Any:
        cells = self._cells(column, layout)
        is_clock = re.compile(r"\d\d?:\d\d.*").fullmatch
        # Between blanks, the time of day is a field of its own.
        if (
            self.dialect.delimiter == BLANKS
            and cells.dtype == object
            and all(map(is_clock, self.sample.cells(column + 1)))
        ):
            return cells + " " + self._cells(column + 1, layout)
        return cells

    def _cells(self, column: int, layout: Layout) -> Array:
        read = self._read(layout, column)
        spellings = np.array(texts_in(read.spellings), object)
        return spellings[read.weights.astype(np.intp)] if len(spellings) else read.weights

    def _doubt_ids(self, *sets: Nodes) -> None:
        for nodes in sets:
            text_doubts.doubt_missing_ids(self.request, nodes)
        text_doubts.doubt_comments(self.request, self.text, self.sample.layout)
