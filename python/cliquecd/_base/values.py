"""Questions about the caller's own values, and long loops over them."""

import contextlib
import itertools
import operator
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

_STEP = 1 << 14


def _steps(items: Iterable[Any]) -> Iterator[list[Any]]:
    rest = iter(items)
    while step := list(itertools.islice(rest, _STEP)):
        yield step


def in_steps(items: Iterable[Any]) -> Iterator[Any]:
    """The same items. A loop in C that reads them returns to Python often enough to notice Ctrl-C."""
    return itertools.chain.from_iterable(_steps(items))


def sorted_if_possible(labels: Iterable[Any]) -> list[Any] | None:
    with contextlib.suppress(TypeError):
        # Sorting in runs leaves only their merging to hold up Ctrl-C.
        ordered = sorted(itertools.chain.from_iterable(map(sorted, _steps(labels))))
        # Sets sort without an error, but not into one order.
        if all(map(operator.lt, in_steps(ordered), ordered[1:])):
            return ordered
    return None


def sorted_places(texts: Sequence[str]) -> list[int]:
    """The places of texts in their sorted order."""
    runs = (sorted(run, key=texts.__getitem__) for run in _steps(range(len(texts))))
    return sorted(itertools.chain.from_iterable(runs), key=texts.__getitem__)


def _stable_text(item: object) -> str:
    """Like repr, but independent of PYTHONHASHSEED."""
    if isinstance(item, frozenset):
        return repr(sorted(map(_stable_text, item)))
    return repr(tuple(map(_stable_text, item)) if isinstance(item, tuple) else item)


def is_hashable(value: object) -> bool:
    try:
        hash(value)
    except TypeError:
        return False
    return True


def is_missing(label: Any) -> bool:
    """Whether a value is None, NaN, NaT or pandas.NA."""
    try:
        return label is None or bool(label != label)
    except TypeError:
        return True


def as_list(values: Iterable[Any]) -> list[Any]:
    """Lists a set in a stable order, and an array or Series as Python's own numbers and strings."""
    if isinstance(values, set | frozenset):
        return sorted_if_possible(values) or sorted(values, key=_stable_text)
    for method in ("to_pylist", "to_list", "tolist"):
        if hasattr(values, method):
            return list(getattr(values, method)())
    return list(values)


def is_collection(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes)


def is_instance(data: object, module: str, *names: str) -> bool:
    """Imports nothing: a library that is not loaded cannot have made the data."""
    return any(isinstance(data, getattr(sys.modules.get(module), name, ())) for name in names)


def is_sparse(data: object) -> bool:
    return is_instance(data, "scipy.sparse", "sparray", "spmatrix")


def type_name(data: object) -> str:
    """In full, since many libraries have a class called Graph."""
    return f"{type(data).__module__}.{type(data).__qualname__}".removeprefix("builtins.")


def listing(items: Iterable[object], most: int = 6) -> str:
    """Such as "'a', 'b' and 'c'", for a message."""
    texts = [f"{item!r:.40}" for item in items]
    if len(texts) > most:
        texts[most - 1 :] = [f"{len(texts) - most + 1} more"]
    return " and ".join(filter(None, [", ".join(texts[:-1]), *texts[-1:]]))


def is_a_row(item: object) -> bool:
    """Whether an item that should be a graph holds single values, as one edge does."""
    if not isinstance(item, tuple | list | Mapping) or not item:
        return False
    return not any(map(is_collection, item.values() if isinstance(item, Mapping) else item))
