"""How a table is to be read. `sniff` works that out from a sample, and the readers only obey it."""

from collections.abc import Hashable, Mapping, Sequence
from typing import NamedTuple

DEFAULT_WEIGHT = "weight"
# The delimiter that stands for any run of spaces and tabs.
BLANKS = ""

Ends = tuple[int, int]


def is_default(weight: Hashable) -> bool:
    return isinstance(weight, str) and weight == DEFAULT_WEIGHT


class Options(NamedTuple):
    """What the caller has set, which is never guessed."""

    source: Hashable = None
    target: Hashable = None
    weight: Hashable = DEFAULT_WEIGHT
    bipartite: bool = False
    format: str | None = None
    header: bool | None = None
    delimiter: str | None = None
    # What the caller's function calls the options source and target.
    end_options: tuple[str, str] = ("source", "target")
    # The column of times or layers, which is neither an end nor the weight.
    aside: int | None = None


class Reason(NamedTuple):
    """A sentence on how something is read. With advice it is a warning, and else a note."""

    text: str
    advice: str = ""
    # The options that settle the matter, from which a call to paste is made.
    settling: Mapping[str, object] = {}


FULL_DIAGONAL = Reason(
    "the matrix has a full diagonal, as similarities do, and that is read as a self-loop on each node",
    "Graph.from_matrix(matrix) leaves it out, and self_loops=True there keeps it",
)


class Dialect(NamedTuple):
    """How text is cut into rows. These are the options of cliquecd_read_rows."""

    delimiter: str
    # Whether a field may start with # or %, and not be a comment.
    hashtags: bool = False
    skip_lines: int = 0


class Matrix(NamedTuple):
    """A square block of numbers in a table."""

    size: int
    # Its first column, and in text the number of lines above it.
    left: int
    skip_lines: int
    # The labels on top, and whether there are labels at the side.
    top: Sequence[Hashable] | None
    has_side: bool
    # Which of them name the nodes: "top", "side", "both" or None.
    named_by: str | None = None


class Layout(NamedTuple):
    """Columns count from 0. Without a header, those numbers are their names."""

    names: Sequence[Hashable]
    has_header: bool
    # None for a table in memory.
    dialect: Dialect | None = None
    # A table is either a matrix, or has ends and perhaps weights.
    matrix: Matrix | None = None
    ends: Ends = (0, 1)
    weight: int | None = None
    reasons: tuple[Reason, ...] = ()
