"""The parts of a table that its reader hands to `sniff`."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

from .._base.arrays import Array
from .layout import Dialect, Matrix


class Row(NamedTuple):
    line: int
    fields: list[str]

    @property
    def filled(self) -> list[str]:
        return [field for field in self.fields if field]

    def cell(self, at: int) -> str:
        return self.fields[at] if at < len(self.fields) else ""


class Text(Protocol):
    data: bytes

    def rows(self, dialect: Dialect, count: int = 0) -> list[Row]:
        """All rows, or so many, of which those with misplaced quotes have no fields."""

    def comment_above(self, line: int, delimiter: str) -> list[str]:
        """The fields of the comment just above a line, if there is one."""

    def count_rows(self, dialect: Dialect, first_line: int) -> int: ...


class Block(NamedTuple):
    """A way to read a table as a square, with the first labels at its side and its top left corner."""

    matrix: Matrix
    side: Sequence[object] | None
    corner: Array
