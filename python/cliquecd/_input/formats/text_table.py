"""A table of edges in text, whose columns Go reads."""

import re
from collections.abc import Hashable
from typing import Any, NamedTuple

import numpy as np

from ..._base.arrays import Array
from ..._base.errors import InputError
from ..build.edges import Edges, Rows
from ..build.matrices import Dense
from ..build.nodes import Nodes, Numbered, number_ids
from ..layout import DEFAULT_WEIGHT, is_default
from ..numbers import is_weight, look_like_times, may_be_thousands, read_weights
from ..objects.table import SAMPLE_ROWS, Table
from ..request import Request
from ..sniff.names import is_unnamed
from . import text_doubts
from .header import find_head
from .ids import number_texts
from .rows import BLANKS, Sample, commonest_width, read_rows, require_fields, texts_in
from .text_matrix import find_matrix

_SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas", BLANKS: "blanks"}
_WEIGHT_ADVICE = (
    "pass weight=None for no weights, or the number of their column, counted from 0, such as weight="
)


class _Read(NamedTuple):
    """The results of cliquecd_read_edge_list."""

    ends: Array
    id_texts: Array
    weights: Array
    spellings: Array
    spelling_lines: Array


class TextTable(Table):
    def __init__(self, request: Request, text: bytes, sample: Sample, has_weights: bool | None) -> None:
        """`has_weights` is what a banner says, if there is one."""
        self.request, self.text, self.whole_sample, self._has_weights = request, text, sample, has_weights
        asked = (request.source, request.target, None if is_default(request.weight) else request.weight)
        self.head = head = find_head(request.call, text, sample, asked, request.header)
        self.body, self.delimiter = head.body[:SAMPLE_ROWS], sample.delimiter
        self.has_header, self.is_short = (
            head.names is not None,
            sample.is_whole and len(head.body) <= SAMPLE_ROWS,
        )
        if head.names is not None:
            self.names = list[Hashable](head.names)
            kept = [at for at, name in enumerate(self.names) if not is_unnamed(name)]
        else:
            first = len(self.body[0].fields)
            if first < 2:
                read_rows(request.call, text, **sample.dialect)  # which names any misplaced quote
                require_fields(self.body[0], 2, "an edge needs two fields")
            self.names = list(
                range(first if self.delimiter == BLANKS else max(commonest_width(self.body), first))
            )
            # A table need not start in the first column.
            kept = [at for at in range(len(self.names)) if any(self.sample(at))]
        self.usual = kept if len(kept) > 1 else list(range(len(self.names)))
        self._latest: dict[tuple[int, int], tuple[int | None, _Read]] = {}

    def describe(self) -> str:
        header = "has no header" if self.head.names is None else "has a header"
        return (
            f"the table {header}, and {_SEPARATORS.get(self.delimiter, repr(self.delimiter))} part its fields"
        )

    def sample(self, column: int) -> list[str]:
        return [row.fields[column] if column < len(row.fields) else "" for row in self.body]

    def as_matrix(self) -> Dense | None:
        return find_matrix(self.request, self.text, self.whole_sample)

    def _read(self, source: int, target: int, weight: int | None) -> _Read:
        try:
            results = self.request.call.run(
                "read_edge_list",
                self.text,
                len(self.text),
                **self.whole_sample._replace(skip_lines=self.head.skip_lines).dialect,
                columns=len(self.names),
                source=source,
                target=target,
                weight=-1 if weight is None else weight,
                header=[self.names[side] if self.has_header else "" for side in (source, target)],
                spell_weights=self.request.decimal == ",",
            )
        except InputError as error:
            if self.has_header or not re.search(r": found .* fields", str(error)):
                raise
            raise InputError(f"{error}; {text_doubts.RAGGED_ADVICE}") from None
        self._latest[source, target] = weight, _Read(*results)
        return _Read(*results)

    def ends(self, source: int, target: int, likely_weight: int | None = None) -> Edges:
        read = self._read(source, target, None if likely_weight in (source, target) else likely_weight)
        if len(read.id_texts):
            nodes, numbers = number_texts(self.request, texts_in(read.id_texts), read.ends)
        else:
            nodes, numbers = number_ids(read.ends)
        return Edges(nodes, numbers[0::2].copy(), numbers[1::2].copy(), Rows.TABLE)

    def sides(self, source: int, target: int) -> tuple[Numbered, Numbered]:
        read = self._read(source, target, None)
        texts = np.array(texts_in(read.id_texts), object)

        def side(ends: Array) -> Numbered:
            if not len(texts):
                return number_ids(ends)
            used, places = number_ids(ends)
            return number_texts(self.request, texts[np.asarray(used.stored, np.intp)].tolist(), places)

        first, second = side(read.ends[0::2]), side(read.ends[1::2])
        self._doubt_ids(first[0], second[0])
        return first, second

    def weigh(self, edges: Edges, source: int, target: int, weight: int) -> None:
        with_weight, read = self._latest[source, target]
        if with_weight != weight:
            read = self._read(source, target, weight)
        weights, spellings, request = read.weights, texts_in(read.spellings), self.request
        # Gephi writes a column of weights even if it is empty.
        if is_default(request.weight) and spellings == [""]:
            return
        if spellings:
            values = read_weights(spellings, read.spelling_lines.tolist(), request.decimal, self.delimiter)
            weights = np.array(values)[weights.astype(np.intp)]
        if request.decimal is None and (
            example := may_be_thousands(spellings or self.sample(weight), self.delimiter)
        ):
            request.guess(
                f"the weight {example} is read as {float(example):g}, though its point may mark thousands",
                "pass decimal='.' if that is right, or decimal=','",
            )
        is_named = self.has_header or not is_default(request.weight)
        edges.set_weights(weights, self.names[weight] if is_named else DEFAULT_WEIGHT)

    def time_cells(self, column: int) -> Any:
        """Call it once the ends have been read."""
        cells = self._cells(column)
        is_clock = re.compile(r"\d\d?:\d\d.*").fullmatch
        # Between blanks, the time of day is a field of its own.
        if self.delimiter == BLANKS and cells.dtype == object and all(map(is_clock, self.sample(column + 1))):
            return cells + " " + self._cells(column + 1)
        return cells

    def _cells(self, column: int) -> Array:
        read = self._read(*next(iter(self._latest)), column)
        spellings = np.array(texts_in(read.spellings), object)
        return spellings[read.weights.astype(np.intp)] if len(spellings) else read.weights

    def unnamed_weight(self, ends: tuple[int, int]) -> int | None:
        """Without a header, the weight is the one further column of numbers that are not times."""
        if self.has_header:
            return None
        if self._has_weights is not None:
            return (
                2
                if self._has_weights and len(self.body[0].fields) > 2 and 2 not in (*ends, self.time_column)
                else None
            )
        numeric: list[int] = []
        timed: list[int] = []
        for at in sorted(set(range(len(self.body[0].fields))) - {*ends, self.time_column}):
            cells = list(filter(None, self.sample(at)))
            if 2 * sum(map(is_weight, cells)) >= len(cells) > 0 and not (
                at < max(ends) and self.is_bookkeeping(at)
            ):
                (timed if look_like_times(cells) else numeric).append(at)
        if len(numeric) > 1:
            reason = (
                f"{len(numeric)} columns could hold the weights of the ends in {ends}, and there is no header"
            )
            raise InputError(f"line {self.body[0].line}: {reason}; {_WEIGHT_ADVICE}{numeric[0]}")
        if timed and not numeric:
            reading = f"column {timed[0]} looks like timestamps, and is not read as weights"
            self.request.guess(reading, f"{_WEIGHT_ADVICE}{timed[0]}")
        if numeric and numeric[0] < max(ends) and None in (self.request.source, self.request.target):
            reading = f"column {numeric[0]} is read as the weights, though it comes before an end"
            self.request.guess(reading, f"{_WEIGHT_ADVICE}{numeric[0]}")
        return numeric[0] if numeric else None

    def check(self) -> None:
        self.request.note(self.describe())
        if not self.has_header and self.request.source is None and self.request.target is None:
            text_doubts.refuse_ragged(self.request, self.body)

    def doubt(self, edges: Edges, ends: tuple[int, int]) -> None:
        if not self.has_header and self.request.header is None:
            text_doubts.doubt_first_row(self.request, edges, self.body, ends)
        self._doubt_ids(edges.nodes)

    def _doubt_ids(self, *sets: Nodes) -> None:
        for nodes in sets:
            text_doubts.doubt_missing_ids(self.request, nodes)
        text_doubts.doubt_comments(self.request, self.text, self.whole_sample, self.head, len(self.names))
