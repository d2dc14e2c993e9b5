"""What the option `min_weight` asks of a graph."""

from collections.abc import Hashable
from typing import Any

import numpy as np

from .._base.arrays import Csr
from .._base.errors import GuessWarning, InputError, warn
from .._base.values import listing
from .._input.build import weight_problem
from .._input.edges import Edges
from .._native.call import Call
from .graph import Graph, convert_graph


def thresholded_graph(call: Call, data: Any, weight: Hashable, min_weight: float) -> Graph:
    """The graph for a method that drops light edges itself.

    Negative weights that it would drop do no harm.
    """
    graph = convert_graph(call, data, weight)
    built, csr = graph._built, graph._csr
    # An edge without a weight weighs 1, as does each entry of a matrix of ones.
    if not graph.is_weighted and weight is not None and graph.n_edges and (built.unused or min_weight != 1):
        advice = f"pass weight= to use {listing(built.unused)}" if built.unused else "give the edges weights"
        outcome = "every edge passes" if min_weight <= 1 else "no edge passes"
        warn(f"the graph has no weights, so {outcome} min_weight={min_weight:g}; {advice}", GuessWarning)
    if built.weight_problem is None:
        return graph
    assert csr.weights is not None
    assert csr.loop_weights is not None
    weights = np.concatenate([csr.weights, csr.loop_weights])
    negative = weights[weights < 0]
    if not len(negative) or negative.max() >= min_weight:
        raise InputError(built.weight_problem)
    rest = Csr(*call.run("drop_negative_edges", csr))
    if problem := weight_problem(Edges.of(built.nodes, rest)):
        raise InputError(problem)
    return Graph._around(built._replace(csr=rest, arcs=None, weight_problem=None))


def as_rounded(graph: Graph, options: dict[str, Any]) -> dict[str, Any]:
    """Rounds min_weight as the weights were rounded, so that a float32 of 0.7 is not under 0.7."""
    if options["min_weight"] is None:
        return options
    with np.errstate(over="ignore"):
        rounded = float(np.dtype(graph._built.precision).type(options["min_weight"]))
    return options | {"min_weight": rounded if np.isfinite(rounded) else options["min_weight"]}
