"""Chooses the source, target and weight among the columns of a table or file."""

import re
from collections.abc import Hashable, Sequence
from typing import NamedTuple

from .._base.errors import InputError
from .edges import DEFAULT_WEIGHT, is_default, require_default

# Compared in lower case, without spaces or punctuation.
_END_NAMES = (
    ("source", "target"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("src", "trg"),
    ("source", "destination"),
    ("origin", "destination"),
    ("from", "to"),
    ("fromnode", "tonode"),
    ("sourcenode", "targetnode"),
    ("node1", "node2"),
    ("nodea", "nodeb"),
    ("vertex1", "vertex2"),
    ("protein1", "protein2"),
    ("sender", "receiver"),
    ("sender", "recipient"),
)


class Columns(NamedTuple):
    source: int
    target: int
    weight: int | None


def plain(name: Hashable) -> str:
    return re.sub(r"[\W_]+", "", str(name).lower()).removesuffix("id")


def named_ends(names: Sequence[Hashable], *, is_header: bool = True) -> tuple[int, int] | None:
    """The columns whose names say that they are the source and the target."""
    plain_names = [plain(name) for name in names]
    for source, target in (*_END_NAMES, ("u", "v")) if is_header else _END_NAMES:
        if source in plain_names and target in plain_names:
            return plain_names.index(source), plain_names.index(target)
    return None


def choose_columns(
    names: Sequence[Hashable], source: Hashable, target: Hashable, weight: Hashable
) -> Columns:
    weight_column = None if weight is None else _find(names, weight)
    if weight_column is None:
        require_default(weight, names)
    ends = [_require(names, option, name) for option, name in (("source", source), ("target", target))]
    # A column that is an end is the weight only if the caller says so.
    if is_default(weight) and weight_column in ends:
        weight_column = None
    named = named_ends(names)
    for side in (0, 1):
        if ends[side] is None:
            preferred = [named[side], named[1 - side]] if named else []
            free = [i for i in (*preferred, *range(len(names))) if i not in ends and i != weight_column]
            ends[side] = free[0] if free else None
    if ends[0] is None or ends[1] is None:
        raise InputError(
            f"an edge table needs a source and a target column, but the columns are {list(names)}"
        )
    if ends[0] == ends[1]:
        raise InputError(f"source and target are both the column {names[ends[0]]!r}")
    return Columns(ends[0], ends[1], weight_column)


def _find(names: Sequence[Hashable], name: Hashable) -> int | None:
    matches = [i for i, candidate in enumerate(names) if candidate == name]
    if not matches and is_default(name):
        matches = [i for i, candidate in enumerate(names) if str(candidate).strip().lower() == DEFAULT_WEIGHT]
    if len(matches) > 1:
        raise InputError(f"{len(matches)} columns are called {name!r}; rename all but one")
    return matches[0] if matches else None


def _require(names: Sequence[Hashable], option: str, name: Hashable) -> int | None:
    if name is None:
        return None
    column = _find(names, name)
    if column is None:
        raise InputError(f"{option}={name!r} is not a column; the columns are {list(names)}")
    return column
