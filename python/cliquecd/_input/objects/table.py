"""What the layout needs to know of a table, wherever it comes from."""

import abc
import functools
from collections.abc import Hashable
from typing import Any

from ..build.edges import Edges
from ..build.matrices import Dense
from ..build.nodes import Numbered
from ..sniff.cells import Profile, profile

SAMPLE_ROWS = 100


class Table(abc.ABC):
    """Columns count from 0. Without a header, those numbers are their names."""

    names: list[Hashable]
    has_header: bool
    # The columns that the ends are likeliest to be among, in turn. It leaves out an index.
    usual: list[int]
    # Whether the sample holds every row.
    is_short: bool
    # A column that is neither an end nor the weight.
    time_column: int | None = None

    @abc.abstractmethod
    def sample(self, column: int) -> list[str]:
        """The first cells, as a file would spell them."""

    @abc.abstractmethod
    def ends(self, source: int, target: int, likely_weight: int | None = None) -> Edges:
        """Numbers two columns as one set of ids. A file reads the likely weights in the same pass."""

    @abc.abstractmethod
    def sides(self, source: int, target: int) -> tuple[Numbered, Numbered]:
        """Numbers two columns apart."""

    @abc.abstractmethod
    def weigh(self, edges: Edges, source: int, target: int, weight: int) -> None:
        """Gives the weights in a column to the edges of two others."""

    @abc.abstractmethod
    def time_cells(self, column: int) -> Any:
        """A whole column, as something that `pandas.Series` takes without losing its type."""

    def as_matrix(self) -> Dense | None:
        return None

    def unnamed_weight(self, ends: tuple[int, int]) -> int | None:
        """The column of weights, where no name says which."""
        return None

    def check(self) -> None:
        """Refuses what cannot be a table of edges."""
        return

    def doubt(self, edges: Edges, ends: tuple[int, int]) -> None:
        """Warns of what can go wrong with this kind of table alone."""
        return

    def is_bookkeeping(self, column: int) -> bool:
        """Whether a column of numbers holds row numbers or times."""
        found = self.profile(column)
        return found.is_counting or found.is_timestamps or found.is_ticking or found.is_years

    @functools.cached_property
    def _profiles(self) -> dict[int, Profile]:
        return {}

    def profile(self, column: int) -> Profile:
        if column not in self._profiles:
            self._profiles[column] = profile(self.sample(column))
        return self._profiles[column]
