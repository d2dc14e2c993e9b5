"""Gives each window of time the graph of its rows."""

from collections.abc import Iterator

import numpy as np

from .._base.arrays import Array, Int32s
from .._graph.graph import Graph
from .._input.build.csr import build
from .._input.build.edges import Edges, Rows
from .._input.request import Request
from .._native.call import Call
from .windows import Windows


def graphs_of(request: Request, call: Call, edges: Edges, windows: Windows) -> Iterator[tuple[Graph, Int32s]]:
    """Yields each window's graph, and the numbers of its nodes among all.

    No window takes time for the other nodes.
    """
    marks = np.unique(np.concatenate([windows.starts, windows.ends]))
    # Rows are sorted by the stretch between two marks that they fall in, which is quicker than by their
    # times.
    stretches = _marks_passed(marks, windows.ticks).astype(np.min_scalar_type(len(marks)))
    order, firsts = (
        np.argsort(stretches, kind="stable"),
        np.cumsum(np.bincount(stretches, minlength=len(marks))),
    )
    # With both its ends in one word, a row is fetched from memory once.
    pairs = np.column_stack([edges.sources, edges.targets]).view(np.int64).ravel()
    places = np.zeros(len(edges.nodes), np.int32)
    repeats = request.repeats or (None if request.weight is None else "sum")
    for start, end in zip(
        *(firsts[np.searchsorted(marks, side)].tolist() for side in (windows.starts, windows.ends)),
        strict=True,
    ):
        rows = order[start:end]
        ends = pairs[rows].view(np.int32)
        # Of the positions of one node, only one is left in its place.
        positions = places[ends] = np.arange(len(ends), dtype=np.int32)
        active = np.sort(ends[places[ends] == positions])
        places[active] = positions[: len(active)]
        sources, targets = places[ends[0::2]], places[ends[1::2]]
        weights = None if edges.weights is None else edges.weights[rows]
        own = Edges(
            edges.nodes.subset(active),
            sources,
            targets,
            Rows.EDGES if not request.directed else Rows.TABLE,
            weights,
            edges.weight_name,
            edges.precision,
        )
        reading = Request(call, directed=request.directed, repeats=repeats)
        yield Graph._around(build(reading, own)), active


def _marks_passed(marks: Array, ticks: Array) -> Array:
    """How many marks lie at or before each tick.

    Most windows are evenly spaced, and then no search is needed.
    """
    gaps = np.diff(marks)
    if (
        marks.dtype.kind == ticks.dtype.kind == "i"
        and len(gaps)
        and (gaps == gaps[0]).all()
        and int(ticks.max()) - int(marks[0]) < 2**63
    ):
        passed: Array = np.minimum((ticks - marks[0]) // gaps[0] + 1, len(marks))
        return passed
    return np.searchsorted(marks, ticks, "right")
