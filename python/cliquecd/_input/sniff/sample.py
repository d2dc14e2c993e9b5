"""The first rows of a table, and what each column holds."""

import enum
import functools
import itertools
import re
from collections import Counter
from collections.abc import Callable, Hashable, Iterable

from ..column_lookup import main_name
from ..excerpts import Block
from ..layout import Layout
from ..numbers import is_missing, is_weight, look_like_times
from .names import are_placeholders, names_nodes, names_rows, what_else

# The first rows show what kind a column is, but it takes more to show that two columns share values.
KIND_ROWS, _MOST_ROWS, _MOST_CELLS = 100, 1000, 20_000

_INTEGER = re.compile(r"[-+]?\d{1,99}(\.0*)?|\d(\.\d{1,15})?[eE]\+?\d\d?")
# Network addresses, phone numbers with dots and arXiv ids are made of digits too.
_DOTTED_ID = re.compile(r"\d+(\.\d+){3}|\d+\.\d+\.(\d\d?|\d{4,})|\d\d(0[1-9]|1[012])\.\d{4,5}")
_MONTH = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
_DATE = re.compile(
    r"((mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?"
    r"(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.](\d{4}|\d\d)|(19|20)\d\d-(0\d|1[012])"
    rf"|\d\d?[- ]{_MONTH}[- ]\d{{2,4}}|{_MONTH} \d\d?,? \d{{4}}|\d+ days?)(,?[T ]\d\d?:\d\d.*)?"
    r"|\d\d?:\d\d(:\d\d([.,]\d+)?)?( ?[ap]m)?",
    re.IGNORECASE,
)


def rows_to_sample(width: int) -> int:
    return max(KIND_ROWS, min(_MOST_ROWS, _MOST_CELLS // max(width, 1)))


class Kind(enum.Enum):
    """The values describe a column in a message."""

    INTEGERS = "whole numbers"
    TEXT = "text"
    FRACTIONS = "measurements"
    DATES = "dates or times"
    FLAGS = "flags"
    GAPS = "empty cells"


def kind_of(cell: int | str) -> Kind:
    if isinstance(cell, int):
        return Kind.INTEGERS
    if _DATE.fullmatch(cell):
        return Kind.DATES
    if cell.lower() in ("true", "false", "yes", "no"):
        return Kind.FLAGS
    return Kind.FRACTIONS if is_weight(cell) and not _DOTTED_ID.fullmatch(cell) else Kind.TEXT


def shape(cell: object) -> str:
    """What ids of one family have in common: "u17" and "u204" give "u9", and "Ann" and "Bob" give "Aaa"."""
    text = re.sub(r"\d+", "9", str(cell))
    if re.fullmatch(r"\D*9", text):
        return text
    return re.sub("[A-Z]+", "A", re.sub(r"[^\W\dA-Z_]{2,}", "aa", re.sub(r"\b[^\W\dA-Z_]\b", "a", text)))


def is_unlike(first: str, cells: list[str]) -> bool:
    """Whether some cells are all of one shape, and the first of their column is not."""
    shapes = set(map(shape, cells))
    return len(shapes) == 1 and shape(first) not in shapes


def _value(cell: str) -> int | str | None:
    if cell.isascii() and cell.isdigit() and len(cell) < 100:
        return int(cell)
    if _INTEGER.fullmatch(cell):
        number = float(cell) if "e" in cell.lower() else int(cell.partition(".")[0])
        return int(number) if number % 1 == 0 else cell
    return None if is_missing(cell) else cell


class Column:
    def __init__(self, at: int, name: str, cells: list[str], title: Hashable = None) -> None:
        """The name is empty where it says nothing. Messages show the title."""
        self.at, self.name, self.title, self.cells = at, name, title, cells
        # Whole numbers become ints, and gaps None.
        self.values = list(map(_value, cells))
        self.filled = [value for value in self.values if value is not None]
        self.counts = Counter(self.filled)
        kinds = Counter(map(kind_of, self.filled[:KIND_ROWS]))
        if kinds[Kind.FRACTIONS]:
            kinds[Kind.FRACTIONS] += kinds.pop(Kind.INTEGERS, 0)
        self.kind = kinds.most_common(1)[0][0] if kinds else Kind.GAPS
        self.is_numeric = self.kind in (Kind.INTEGERS, Kind.FRACTIONS)
        self.numbers = [v for v in self.filled if isinstance(v, int)] if self.kind is Kind.INTEGERS else []
        self.steps = {second - first for first, second in itertools.pairwise(self.numbers)}
        self.is_sorted = min(self.steps, default=-1) >= 0
        self.is_unique = len(self.counts) == len(cells)
        self.is_key = self.is_unique and len(cells) >= 10
        self.is_counter = self.is_key and self.steps == {1}
        self.is_flags = self.counts.keys() == {0, 1} and len(cells) >= 10 and not self.is_sorted
        # Numbers that fill much of their range are shared by chance, as text and phone numbers are not.
        span = max(self.numbers, default=0) - min(self.numbers, default=0)
        self.is_dense = self.is_numeric and span < 1000 * len(self.counts)
        self.is_labels = len(self.counts) <= min(12, len(cells) / 2)
        self.is_text_id = self.kind is Kind.TEXT and not self.is_labels and not self.is_unique
        self.is_named_otherwise = bool(by_name := what_else(name, is_numeric=self.is_numeric))
        if self.is_dense and min(self.numbers, default=0) < -1 and not names_nodes(name):
            by_name = Kind.FRACTIONS.value  # an id is seldom negative
        # What it holds, if that is surely no id. A name of one letter says too little.
        is_usable = self.kind in (Kind.INTEGERS, Kind.TEXT)
        self.what_else: str = by_name * (len(name) > 1) if is_usable else self.kind.value

    @functools.cached_property
    def is_timestamps(self) -> bool:
        return self.is_numeric and look_like_times([cell for cell in self.cells[:KIND_ROWS] if cell])

    @functools.cached_property
    def is_times(self) -> bool:
        """Whether its numbers could be timestamps, years, or a clock that ticks in whole fives."""
        is_years = min(self.numbers, default=0) >= 1900 and max(self.numbers) <= 2100
        is_ticking = self.is_sorted and any(self.steps) and all(step % 5 == 0 for step in self.steps)
        return self.is_timestamps or is_years or is_ticking

    @functools.cached_property
    def is_bookkeeping(self) -> bool:
        """Whether it looks like row numbers or times, or is half empty. Ids can look like that too."""
        is_index = self.is_unique and (names_rows(self.name) or (self.is_sorted and len(self.cells) > 4))
        is_patchy = 3 * len(self.filled) < 2 * len(self.cells)
        return is_index or is_patchy or self.is_named_otherwise or self.is_times


class Sample:
    def __init__(
        self,
        layout: Layout,
        cells: Callable[[int], list[str]],
        usual: list[int],
        blocks: Callable[[], Iterable[Block]] = list,
        has_weights: bool | None = None,
    ) -> None:
        """`usual` leaves out an index, and `has_weights` is what the source says of a third column."""
        self.layout, self.cells, self.usual, self.blocks = layout, functools.cache(cells), usual, blocks
        self.has_weights = has_weights
        self.has_names = layout.has_header and not are_placeholders([layout.names[at] for at in usual])
        self.column = functools.cache(self._column)

    def _column(self, at: int) -> Column:
        title = self.layout.names[at]
        name = str(main_name(title)) if self.has_names else ""
        # The names x1 and x2 are no pair if there is an x3.
        stem = name.rstrip("0123456789")
        return Column(at, stem if stem and f"{stem}3" in self.layout.names else name, self.cells(at), title)

    def holds_numbers(self, at: int) -> bool:
        """Quicker than a whole `column`."""
        return Column(at, "", self.cells(at)[:KIND_ROWS]).is_numeric
