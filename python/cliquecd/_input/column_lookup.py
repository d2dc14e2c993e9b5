"""Finds the column that an option names."""

from collections.abc import Hashable, Sequence

from .._base.errors import InputError
from .layout import DEFAULT_WEIGHT, is_default


def main_name(name: Hashable) -> Hashable:
    """After an aggregation in pandas, a name such as ("weight", "sum") starts with the old one."""
    return name[0] if isinstance(name, tuple) and name else name


def is_unnamed(name: Hashable) -> bool:
    """As the column of an index is in a file, and in a frame that was read from one."""
    return name == "" or str(name).startswith("Unnamed: ")


def find_all(names: Sequence[Hashable], name: Hashable) -> list[int]:
    """The default weight may be in any letter case."""
    matches = [at for at, other in enumerate(names) if other == name]
    matches = matches or [at for at, other in enumerate(names) if main_name(other) == name]
    if not matches and is_default(name):
        return [
            at for at, other in enumerate(names) if str(main_name(other)).strip().lower() == DEFAULT_WEIGHT
        ]
    return matches


def find_column(names: Sequence[Hashable], option: str, name: Hashable) -> int | None:
    """The column that an option names, or None if it is None."""
    if name is None:
        return None
    matches = find_all(names, name)
    if not matches:
        raise InputError(f"{option}={name!r} is not a column; the columns are {list(names)}")
    if len(matches) > 1:
        raise InputError(f"{len(matches)} columns are called {name!r}; rename all but one")
    return matches[0]
