"""The arrays of a graph whose weights may be negative."""

import numpy as np

from .._base.arrays import Csr
from .._base.errors import GuessWarning, InputError, warn
from .._input.build.csr import Built, weight_problem
from .._input.build.edges import Edges
from .._input.layout import FULL_DIAGONAL
from .._native.call import Call


def check_signed(graph: Built) -> None:
    """For a graph with a `weight_problem`, which may be only that some weights are negative."""
    if not all(
        np.isfinite(own).all() for own in (graph.csr.weights, graph.csr.loop_weights) if own is not None
    ):
        raise InputError(weight_problem(Edges.of(graph.nodes, graph.csr), signed=True))
    if len(graph.csr.loops) and any(FULL_DIAGONAL.text in note.lower() for note in graph.notes):
        warn(f"{FULL_DIAGONAL.text}; {FULL_DIAGONAL.advice}", GuessWarning)


def count_negative(csr: Csr) -> int:
    return 0 if csr.weights is None else int(np.count_nonzero(csr.weights < 0)) // 2


def positive_edges(call: Call, csr: Csr) -> Csr:
    """Rows that cancel leave an edge of weight zero, which goes too."""
    return csr if csr.weights is None else _above_zero(call, Csr(*call.run("drop_negative_edges", csr)))


def negative_edges(call: Call, csr: Csr) -> Csr:
    """With their absolute weights, and without self-loops."""
    weights = -np.ones(len(csr.neighbors)) if csr.weights is None else -csr.weights
    flipped = Csr(csr.offsets, csr.neighbors, weights, np.zeros(0, np.int32), np.zeros(0))
    return _above_zero(call, flipped)


def _above_zero(call: Call, csr: Csr) -> Csr:
    return Csr(*call.run("drop_light_edges", csr, min_weight=np.finfo(float).smallest_subnormal))
