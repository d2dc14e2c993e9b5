"""Weighs how likely two columns are to be the ends of edges.

The ends of a graph draw on one set of ids. Each sign of that adds points, and each sign that a column holds
something else takes some away. A lead of CLEAR points settles the matter.
"""

import functools
import math
from collections.abc import Hashable
from typing import NamedTuple

import numpy as np

from ..build.edges import Edges, edges_from_ends
from ..build.nodes import marks
from ..objects.table import Table
from .cells import Kind, shape
from .names import (
    are_placeholders,
    are_twins,
    is_unnamed,
    names_measure,
    names_relation,
    names_rows,
    names_time,
)

CLEAR = 2.0
GRAVE = 4.0
# At most so many values, each on several rows, are labels rather than ids.
_HANDFUL = 12
_ROW_NUMBERS = "row numbers"
_ROWS_FOR_REPEATS = 5000


class Fault(NamedTuple):
    column: int
    holds: str
    points: float


class Pair:
    """Two columns, as far as they have been read."""

    def __init__(self, table: Table, columns: tuple[int, int], edges: Edges | None = None) -> None:
        """Without edges, it goes by the sample."""
        self.table, self.columns = table, columns
        self.profiles = [table.profile(column) for column in columns]
        self.edges = _sampled(*(profile.values for profile in self.profiles)) if edges is None else edges
        self._sides = [
            marks(side, len(self.edges.nodes)) for side in (self.edges.sources, self.edges.targets)
        ]
        self.distinct = [int(np.count_nonzero(side)) for side in self._sides]
        self.rows = len(self.edges.sources)
        # Of all the ids, the share that stand in both columns.
        self.overlap = sum(self.distinct) / max(len(self.edges.nodes), 1) - 1

    @property
    def names(self) -> list[Hashable]:
        return [self.table.names[column] for column in self.columns]

    @property
    def is_of_one_kind(self) -> bool:
        return self.profiles[0].kind is self.profiles[1].kind

    @functools.cached_property
    def has_twin_names(self) -> bool:
        return are_twins(*self.names) and not are_placeholders(
            [self.table.names[at] for at in self.table.usual]
        )

    @functools.cached_property
    def faults(self) -> list[Fault]:
        first, second = self.faults_of(0), self.faults_of(1)
        if self.overlap <= 0:
            return first + second
        # Ids may look like measurements or timestamps, but then they do in both columns.
        common = {fault.holds for fault in first} & {fault.holds for fault in second}
        return [
            fault._replace(points=fault.points / 4) if fault.holds in common else fault
            for fault in first + second
        ]

    def faults_of(self, side: int) -> list[Fault]:
        own, other, column = self.profiles[side], self.profiles[1 - side], self.columns[side]
        name = self.table.names[column] if self.table.has_header else None
        count, other_count = self.distinct[side], self.distinct[1 - side]
        is_handful = count <= min(_HANDFUL, self.rows / 2 if self.rows > 2 else 0) and (
            other_count >= 2 * count or self.overlap <= 0
        )
        is_reference = (
            own.kind is Kind.TEXT and self.overlap <= 0 and other_count < count and not self._has_one_shape
        )
        signs = [
            (own.kind not in (Kind.INTEGERS, Kind.TEXT), own.kind.value, GRAVE),
            (own.is_numeric and names_time(name) and not self.has_twin_names, "times", GRAVE),
            (own.is_numeric and names_measure(name), "measurements", 3.5),
            (names_relation(name) and name is not None, "kinds of relation", 3.5),
            (own.is_timestamps and not other.is_timestamps, "times", 3.5),
            (own.is_ticking and self.overlap <= 0 and not other.is_ticking, "times", 3.0),
            (
                own.is_counting and not other.is_counting and not self._is_tree,
                _ROW_NUMBERS,
                2.0 if column else 3.5,
            ),
            (own.is_counting and is_unnamed(name), _ROW_NUMBERS, 3.5),
            (
                count == self.rows and ((names_rows(name) and not self.has_twin_names) or is_reference),
                _ROW_NUMBERS,
                1.5,
            ),
            (own.is_years and not other.is_years, "years", 2.5),
            (is_handful and not self._is_tree, "a handful of labels", 2.0),
        ]
        return [Fault(column, holds, points) for is_there, holds, points in signs if is_there]

    @functools.cached_property
    def _has_one_shape(self) -> bool:
        first, second = ({shape(value) for value in profile.values[:20]} for profile in self.profiles)
        return first <= second or second <= first

    @functools.cached_property
    def _loops(self) -> int:
        return int(np.count_nonzero(self.edges.sources == self.edges.targets))

    @functools.cached_property
    def points(self) -> float:
        first, second = self.columns
        points = 3.0 * self.has_twin_names + 0.3 * (abs(first - second) == 1) - 0.01 * (first + second)
        points -= sum(fault.points for fault in self.faults)
        if self.profiles[0].kind is Kind.TEXT and self.overlap > 0 and not self._are_labels:
            # Names do not meet by chance.
            return points + 2.5 + 2 * self.overlap + self._points_as_graph
        if all(profile.is_counting for profile in self.profiles):
            return points + 1.0  # a path, or two numberings of the rows
        if not self.is_of_one_kind:
            return points - 1.0
        if self.profiles[0].kind is not Kind.INTEGERS:
            return points + self._has_one_shape + self.overlap + self._points_as_graph
        # Small numbers do, and a few rows prove little.
        trust = self.rows / (self.rows + 5)
        return (
            points
            + trust * (3 * self.overlap + 1.5 * self._ranges[0] + 1.5 * self._is_gapless)
            + self._points_as_graph
        )

    @functools.cached_property
    def _ranges(self) -> tuple[float, int]:
        """For integers, the share of their whole range that both columns span, and the length of that
        range.
        """
        ids = self.edges.nodes.stored
        if not isinstance(ids, np.ndarray):
            return 0.0, 0
        lows, highs = zip(*(ids[side][[0, -1]].tolist() for side in self._sides), strict=True)
        span = max(highs) - min(lows) + 1
        return max(0, min(highs) - max(lows) + 1) / span, span

    @property
    def _is_gapless(self) -> bool:
        return len(self.edges.nodes) == self._ranges[1]

    @functools.cached_property
    def _is_ordered(self) -> bool:
        """Whether the same column holds the lower number in every row."""
        sources, targets = self.edges.sources, self.edges.targets
        return bool(self._ranges[1]) and bool((sources < targets).all() or (sources > targets).all())

    @property
    def _is_tree(self) -> bool:
        """Whether each row brings one new node, as in a star or where children are numbered in turn."""
        is_one_set = self._is_gapless and self._is_ordered if self._ranges[1] else self._has_one_shape
        return is_one_set and max(self.distinct) == self.rows == len(self.edges.nodes) - 1

    @functools.cached_property
    def _repeats(self) -> int:
        sources, targets = self.edges.sources[:_ROWS_FOR_REPEATS], self.edges.targets[:_ROWS_FOR_REPEATS]
        return len(sources) - len(np.unique(sources.astype(np.int64) << 32 | targets))

    @functools.cached_property
    def _by_chance(self) -> tuple[float, float]:
        """The self-loops and repeated pairs that two unrelated columns would make. A graph has fewer."""
        n = len(self.edges.nodes)
        first, second = (
            np.bincount(side, minlength=n) / self.rows for side in (self.edges.sources, self.edges.targets)
        )
        pairs = math.comb(min(self.rows, _ROWS_FOR_REPEATS), 2)
        meets = [max(0.0, float(shares @ shares) - 1 / self.rows) for shares in (first, second)]
        return float(self.rows * (first @ second)), float(pairs * meets[0] * meets[1])

    @property
    def _are_labels(self) -> bool:
        """As the classes of two pupils are."""
        return len(self.edges.nodes) <= _HANDFUL and self.has_chance_loops

    @property
    def is_named_and_sound(self) -> bool:
        return self.has_twin_names and self.is_of_one_kind and not self.faults and not self._are_labels

    @property
    def is_plainly_a_graph(self) -> bool:
        is_alike = not self._ranges[1] or self._ranges[0] >= 0.5
        return self.overlap >= 0.2 and is_alike and not self.faults and not self.has_chance_loops

    @property
    def has_chance_loops(self) -> bool:
        return self._loops > 0 and self._loops >= 0.3 * self._by_chance[0]

    @property
    def _points_as_graph(self) -> float:
        if self._loops:
            return (
                -1.0 * self.has_chance_loops - 2.0 * (4 * self._loops > self.rows) - 0.5 * (self._repeats > 0)
            )
        return 1.0 * (self._repeats == 0) + 1.0 * (self._is_ordered and self.overlap > 0)

    @property
    def is_ruled_out(self) -> bool:
        """Whether a column is known to hold no ids, and does not merely look odd."""
        return any(fault.points >= 2.5 and fault.holds != _ROW_NUMBERS for fault in self.faults)

    def could_replace(self, usual: "Pair") -> bool:
        """Whether it is more than a column of ids beside some weights, which always have some numbers in
        common.
        """
        if usual.is_ruled_out or self.has_twin_names:
            return True
        if self.profiles[0].kind is not Kind.INTEGERS or not self.is_of_one_kind:
            return self.is_of_one_kind and (self.overlap > 0 or self._has_one_shape)
        is_numbered = any(fault.holds == _ROW_NUMBERS for fault in usual.faults)
        if self.faults or (self.has_chance_loops and not (is_numbered or usual.has_chance_loops)):
            return False
        return self.is_proven or (
            self._ranges[0] >= (0.45 if is_numbered else 0.65) and (is_numbered or self.overlap > 0)
        )

    @functools.cached_property
    def is_proven(self) -> bool:
        """Whether unrelated columns would hardly look so much like a graph. The sum is a log of the odds."""
        if self.profiles[0].kind is not Kind.INTEGERS or not self._ranges[1] or self.overlap <= 0:
            return self.overlap > 0
        (common, span), (loops, repeats) = self._ranges, self._by_chance
        shared = sum(self.distinct) - len(self.edges.nodes)
        odds = loops * (self._loops == 0) + repeats * (self._repeats == 0) * common
        odds += self._is_ordered * common * self.rows / 3
        odds += common * max(
            0.0, shared * math.log(shared * span / (2 * self.distinct[0] * self.distinct[1]))
        )
        return odds >= 5 and common >= 0.3


def _sampled(sources: list[int | str], targets: list[int | str]) -> Edges:
    ends = [end for pair in zip(sources, targets, strict=True) for end in pair]
    are_small = all(isinstance(end, int) and abs(end) < 2**62 for end in ends)
    return edges_from_ends(np.array(ends, np.int64) if are_small else ends, lambda row, side: "")
