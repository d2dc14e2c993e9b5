"""The flat arrays that cross to Go. Their fields follow the structures of cliquecd.h."""

from collections.abc import Iterator
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Int32s = NDArray[np.int32]
Int64s = NDArray[np.int64]
Floats = NDArray[np.float64]
Entries = TypeVar("Entries", list[Any], tuple[Any, ...])


class Strings(NamedTuple):
    """A cliquecd_strings: texts in UTF-8, as Arrow lays them out."""

    offsets: Int64s
    data: NDArray[np.uint8]


class Csr(NamedTuple):
    """A cliquecd_graph."""

    offsets: Int64s
    neighbors: Int32s
    weights: Floats | None
    loops: Int32s
    loop_weights: Floats | None

    @classmethod
    def from_results(cls, results: list[Array]) -> "Csr":
        csr = cls(*results[:5])
        return csr if len(results[2]) + len(results[4]) else csr.unweighted()

    def unweighted(self) -> "Csr":
        return self._replace(weights=None, loop_weights=None)

    def edges(self) -> tuple[Int32s, Int32s, Floats | None]:
        """Each edge once, from its lower end, and then the self-loops."""
        sources = row_numbers(self.offsets)
        upper = sources < self.neighbors
        weights = None
        if self.weights is not None and self.loop_weights is not None:
            weights = np.concatenate([self.weights[upper], self.loop_weights])
        return (
            np.concatenate([sources[upper], self.loops]),
            np.concatenate([self.neighbors[upper], self.loops]),
            weights,
        )


class Arcs(NamedTuple):
    """The arcs among n nodes. The one from u to v is an edge between u and n + v."""

    both_ends: Csr

    @property
    def size(self) -> int:
        return len(self.both_ends.neighbors) // 2

    def rows(self) -> tuple[Int32s, Int32s, Floats | None]:
        """By source, and then by target."""
        offsets, neighbors, weights, _, _ = self.both_ends
        n, outgoing = len(offsets) // 2, slice(self.size)
        targets = neighbors[outgoing] - np.int32(n)
        return row_numbers(offsets[: n + 1]), targets, None if weights is None else weights[outgoing]


class Cover(NamedTuple):
    """A cliquecd_cover."""

    offsets: Int64s
    members: Int32s


def repeat_positions(counts: Array) -> Int32s:
    """Each position i, counts[i] times."""
    return np.repeat(np.arange(len(counts), dtype=np.int32), counts)


def row_numbers(offsets: Int64s) -> Int32s:
    """The row of each entry of compressed sparse rows."""
    return repeat_positions(np.diff(offsets))


def split_rows(entries: Entries, offsets: Array) -> Iterator[Entries]:
    """The slice of a list or tuple for each of compressed sparse rows."""
    ends = offsets.tolist()
    return map(entries.__getitem__, map(slice, ends, ends[1:]))
