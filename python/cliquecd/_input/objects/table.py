"""What it takes to read a table by a layout, wherever the table comes from."""

import abc
from collections.abc import Hashable, Sequence
from typing import Any

from ..build.edges import Edges
from ..build.matrices import Dense
from ..build.nodes import Numbered
from ..layout import Layout, Matrix
from ..sniff.sample import Sample


class Table(abc.ABC):
    """Columns count from 0. Without a header, those numbers are their names."""

    names: Sequence[Hashable]

    @property
    @abc.abstractmethod
    def sample(self) -> Sample: ...

    @abc.abstractmethod
    def ends(self, layout: Layout) -> Edges:
        """Numbers the two ends as one set of ids."""

    @abc.abstractmethod
    def sides(self, layout: Layout) -> tuple[Numbered, Numbered]:
        """Numbers the two ends apart."""

    @abc.abstractmethod
    def weigh(self, edges: Edges, layout: Layout) -> None:
        """Gives the layout's weights to the edges that were read by it."""

    @abc.abstractmethod
    def whole_column(self, column: int, layout: Layout) -> Any:
        """A whole column, as something that `pandas.Series` takes without losing its type."""

    def block(self, matrix: Matrix) -> tuple[Dense, Sequence[Hashable] | None, Sequence[Hashable] | None]:
        """The entries of a block that the sample offered, and its labels on top and at the side."""
        raise NotImplementedError

    def doubt(self, edges: Edges) -> None:
        """Warns of what can go wrong with this kind of table alone."""
        return
