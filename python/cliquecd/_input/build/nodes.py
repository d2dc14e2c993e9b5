"""The caller's node labels, and their numbering."""

from __future__ import annotations

import functools
import itertools
import reprlib
from collections.abc import Hashable, Iterable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from ..._base.arrays import Array, Int32s, Int64s
from ..._base.errors import InputError, LimitError
from ..._base.values import in_steps, is_hashable, sorted_if_possible, sorted_places

if TYPE_CHECKING:
    import pandas as pd

# Integer ids are looked up in a plain table while it is at most this many times their number.
_MAX_TABLE_SPARSITY = 8
_MAX_NODES = 2**31 - 1


def check_node_count(count: int) -> None:
    if count > _MAX_NODES:
        raise LimitError(f"a graph can have at most {_MAX_NODES} nodes, not {count}; use a smaller graph")


class Nodes:
    """Distinct labels in node order. Integers stay in an array until Python objects are asked for."""

    def __init__(self, labels: Int64s | Sequence[Hashable]) -> None:
        self.stored = labels if isinstance(labels, np.ndarray) else tuple(labels)

    def __len__(self) -> int:
        return len(self.stored)

    @functools.cached_property
    def labels(self) -> tuple[Hashable, ...]:
        return tuple(self.stored.tolist()) if isinstance(self.stored, np.ndarray) else self.stored

    @functools.cached_property
    def numbers(self) -> dict[Hashable, int]:
        return dict(zip(in_steps(self.labels), itertools.count()))

    @functools.cached_property
    def _array(self) -> Array:
        if isinstance(self.stored, np.ndarray):
            return self.stored
        return np.fromiter(self.stored, object, len(self))

    @functools.cached_property
    def index(self) -> pd.Index[Any]:
        import pandas as pd

        index = pd.Index(self._array, name="node", tupleize_cols=False, copy=True)
        # Inferring a type for mixed labels would turn 1 into 1.0.
        return index.infer_objects() if index.dtype == object and len(set(map(type, index))) == 1 else index

    @classmethod
    def counted(cls, count: int, first: int = 0) -> Nodes:
        check_node_count(count)
        return cls(np.arange(first, first + count, dtype=np.int64))

    def subset(self, numbers: Array) -> Nodes:
        return Nodes(self.stored[numbers] if isinstance(self.stored, np.ndarray) else self.take(numbers))

    def take(self, numbers: Array) -> list[Any]:
        """The labels of some node numbers."""
        labels: list[Any] = self._array[numbers].tolist()
        return labels

    def equals(self, other: Nodes) -> bool:
        if isinstance(self.stored, np.ndarray) and isinstance(other.stored, np.ndarray):
            return np.array_equal(self.stored, other.stored)
        return self is other or (len(self) == len(other) and self.labels == other.labels)

    def find(self, others: Nodes) -> Int32s:
        """The number here of each of the others, or -1."""
        if isinstance(self.stored, np.ndarray) and isinstance(others.stored, np.ndarray) and len(self):
            order = np.argsort(self.stored, kind="stable")
            nearest = order[np.searchsorted(self.stored, others.stored, sorter=order).clip(max=len(self) - 1)]
            return np.where(self.stored[nearest] == others.stored, nearest, -1).astype(np.int32)
        found = map(self.numbers.get, others.labels, itertools.repeat(-1))
        return np.fromiter(in_steps(found), np.int32, len(others))

    def number_of(self, node: Hashable) -> int:
        try:
            return self.numbers[node]
        except (KeyError, TypeError):
            raise InputError(f"{node!r} is not a node of the graph") from None

    def number_all(self, labels: Iterable[Hashable], count: int = -1) -> Int32s:
        """The numbers of some labels. An unknown one raises KeyError."""
        return np.fromiter(in_steps(map(self.numbers.__getitem__, labels)), np.int32, count)


# Distinct ids, and the number of each one that was given.
Numbered = tuple[Nodes, Int32s]


def number_ids(ids: Array | Sequence[Hashable]) -> Numbered:
    """Numbers the distinct ids in sorted order, or by first appearance if they cannot be sorted."""
    if isinstance(ids, np.ndarray):
        if numbered := number_integers(ids):
            return numbered[0], numbered[1][0]
        ids = list(ids) if ids.dtype.kind in "mM" else ids.tolist()
    labels = list(distinct(ids))
    nodes = Nodes(sorted_if_possible(labels) or labels)
    return nodes, nodes.number_all(ids, len(ids))


def number_distinct_texts(texts: Sequence[str]) -> Numbered:
    """As `number_ids`, without the hashing that only repeats need."""
    order = np.array(sorted_places(texts), np.intp)
    labels = np.fromiter(texts, object, len(texts))[order]
    if (labels[1:] == labels[:-1]).any():
        return number_ids(texts)
    numbers = np.empty(len(texts), np.int32)
    numbers[order] = np.arange(len(texts), dtype=np.int32)
    return Nodes(labels.tolist()), numbers


def marks(numbers: Array, count: int) -> Array:
    """For each of so many nodes, whether it is among the numbers."""
    is_present = np.zeros(count, bool)
    is_present[numbers] = True
    return is_present


def only_present(nodes: Nodes, numbers: Int32s) -> Numbered:
    is_present = marks(numbers, len(nodes))
    renumbering = np.cumsum(is_present, dtype=np.int32) - np.int32(1)
    return nodes.subset(np.flatnonzero(is_present)), renumbering[numbers]


def number_integers(*columns: object) -> tuple[Nodes, list[Int32s]] | None:
    """As `number_ids`, for several arrays. None unless they hold integers that fit an int64."""
    arrays = [ids for ids in columns if isinstance(ids, np.ndarray) and ids.dtype.kind in "iu" and len(ids)]
    if len(arrays) < len(columns):
        return None
    lowest, highest = min(int(ids.min()) for ids in arrays), max(int(ids.max()) for ids in arrays)
    if highest > np.iinfo(np.int64).max:
        return None
    arrays, span = [ids.astype(np.int64, copy=False) for ids in arrays], highest - lowest + 1
    if span > _MAX_TABLE_SPARSITY * sum(map(len, arrays)):
        labels, positions = np.unique(np.concatenate(arrays), return_inverse=True)
        return Nodes(labels), np.split(positions.astype(np.int32), np.cumsum([0, *map(len, arrays)])[1:-1])
    offsets, is_present = [ids - lowest if lowest else ids for ids in arrays], np.zeros(span, bool)
    for column in offsets:
        is_present[column] = True
    nodes = Nodes(np.flatnonzero(is_present).astype(np.int64, copy=False) + lowest)
    if len(nodes) == span:
        return nodes, [column.astype(np.int32) for column in offsets]
    numbers = np.cumsum(is_present, dtype=np.int32) - np.int32(1)
    return nodes, [numbers[column] for column in offsets]


def distinct(labels: Sequence[Any]) -> dict[Hashable, None]:
    try:
        return dict.fromkeys(in_steps(labels))
    except TypeError:
        culprit = next(label for label in labels if not is_hashable(label))
        raise InputError(f"{reprlib.repr(culprit)} cannot be a node, because it is not hashable") from None
