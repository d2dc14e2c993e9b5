"""The evidence that two columns hold one set of ids: their names, and the values that they share."""

from .names import are_paired, as_member_and_group
from .sample import Column, Kind, shape

# How much two columns look like the ends of edges, from the least to the most.
UNLIKE, POSSIBLE, SHARED, PAIRED = range(4)


class Pair:
    def __init__(self, first: Column, second: Column, are_two_sets: bool = False) -> None:
        self.columns, self.ends = (first, second), (first.at, second.at)
        self.kind = first.kind if first.kind is second.kind else None
        self.has_paired_names = are_paired(first.name, second.name)
        self.is_member_and_group = as_member_and_group(first.name, second.name) is not None
        self._shared = first.counts.keys() & second.counts.keys()
        # The share of all values that stand in both columns.
        self.overlap = len(self._shared) / max(len(first.counts) + len(second.counts) - len(self._shared), 1)
        self.has_few_rows = len(first.cells) < 8
        if are_two_sets:
            self.likeness = PAIRED if self.is_member_and_group else SHARED * self.has_paired_names
        else:
            self.likeness = POSSIBLE if self.is_member_and_group else self._as_one_set(first, second)
        is_told = self.has_few_rows or self.likeness == PAIRED
        self.rank = (
            (self.likeness, 0, False)
            if is_told
            else (self.likeness, self.overlap, self.likeness == SHARED and self.kind is Kind.TEXT)
        )

    def _as_one_set(self, first: Column, second: Column) -> int:
        are_synonyms = self.kind is Kind.TEXT and first.is_key and second.is_key and not self._shared
        are_times = self.has_paired_names and first.is_times and second.is_times
        if self.kind is None or are_synonyms or are_times:
            return UNLIKE
        rows = [(a, b) for a, b in zip(first.values, second.values, strict=True) if None not in (a, b)]
        loops = sum(a == b for a, b in rows)
        loops_by_chance = sum(first.counts[v] * second.counts[v] for v in self._shared) / max(len(rows), 1)
        # Two ages or two classes are equal as often as chance has it. The ends of an edge seldom are.
        meet_by_chance = all(c.is_dense or c.is_labels or self.has_few_rows for c in self.columns)
        if 2 * loops > len(rows) or (meet_by_chance and loops > 0 and loops >= 0.3 * loops_by_chance):
            return UNLIKE
        if self.has_paired_names:
            return PAIRED
        if not meet_by_chance or self.kind is Kind.TEXT:
            if 10 * len(self._shared) >= min(len(first.counts), len(second.counts)):
                return SHARED
        elif not loops and (loops_by_chance >= 5 or self._is_in_one_order(rows)):
            return SHARED
        return POSSIBLE if self.overlap >= 0.3 or _are_of_one_family(first, second) else UNLIKE

    def _is_in_one_order(self, rows: list[tuple[int | str | None, int | str | None]]) -> bool:
        """Many lists of edges have the smaller id first in every row."""
        orders = {a < b for a, b in rows if isinstance(a, int) and isinstance(b, int)}
        return len(orders) == 1 and self.overlap >= 0.2 and not self.has_few_rows

    def challenges(self, first: "Pair") -> bool:
        """Whether this pair is a second reading, beside the first two columns."""
        if (first.has_paired_names and not self.has_paired_names) or self._describes(first):
            return False
        if self.likeness == first.likeness == PAIRED:
            return (self.kind is Kind.TEXT and not self.columns[0].is_labels) or first.groups(self)
        if self.likeness == first.likeness == SHARED:
            return self.overlap * (2 if self.kind is Kind.TEXT else 1) > first.overlap
        # Weights and ids often span one range, and round amounts recur. Neither speaks against the first two.
        is_weak = self.likeness == POSSIBLE or (self.likeness == SHARED and not self.columns[0].is_dense)
        is_weak = is_weak and self.kind is Kind.INTEGERS and not self.is_member_and_group
        if is_weak and (self.has_few_rows or any(column.is_text_id for column in first.columns)):
            return False
        return self.likeness > first.likeness

    def groups(self, other: "Pair") -> bool:
        """Whether it puts the recurring ids of another pair into groups, as families do with persons."""
        return all(2 * len(c.counts) <= len(c.cells) for c in other.columns) and self._describes(other)

    def _describes(self, other: "Pair") -> bool:
        """Whether each id of another likely pair always has the same value here, such as its name."""
        if other.likeness < POSSIBLE or not {*self.ends}.isdisjoint(other.ends):
            return False
        ids, values = ([*pair.columns[0].values, *pair.columns[1].values] for pair in (other, self))
        return len(set(zip(ids, values, strict=True))) == len(set(ids))


def _are_of_one_family(first: Column, second: Column) -> bool:
    """The first rows of a large graph may share no ids, but only their pattern or their range."""
    if first.kind is not Kind.INTEGERS:
        shapes = {shape(value) for value in first.filled[:20] + second.filled[:20]}
        return len(shapes) == 1 and "9" in shapes.pop()
    lows, highs = ([end(column.numbers) for column in (first, second)] for end in (min, max))
    # The first rows of a sorted column show little of its range.
    is_within = first.is_sorted and 2 * lows[1] - highs[1] - 1 <= lows[0] <= highs[0] <= highs[1]
    return is_within or min(highs) - max(lows) + 1 >= 0.3 * (max(highs) - min(lows) + 1)
