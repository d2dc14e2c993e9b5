"""What a threshold on weights asks of a graph."""

import contextlib
from collections.abc import Callable, Hashable, Iterator
from typing import Any

import numpy as np

from .._base.arrays import Csr
from .._base.checks import is_file
from .._base.errors import GuessWarning, InputError, holding_warnings, warn
from .._base.values import listing
from .._input.build.csr import weight_problem
from .._input.build.edges import Edges
from .._input.layout import DEFAULT_WEIGHT, is_default
from .._native.call import Call
from .graph import Graph, convert_graph
from .signs import positive_edges


def thresholded_graph(
    call: Call, data: Any, weight: Hashable, least: float, option: str = "min_weight"
) -> Graph:
    """The graph for a method that applies a threshold itself.

    Negative weights do no harm if it drops them. An intensity drops no edge.
    """
    graph = convert_graph(call, data, weight)
    built, csr = graph._built, graph._csr
    # An edge without a weight weighs 1, as does each entry of a matrix of ones.
    if not graph.is_weighted and weight is not None and graph.n_edges and (built.unused or least != 1):
        advice = (
            f"read it with weight= to use {listing(built.unused)}"
            if built.unused
            else "give the edges weights"
        )
        outcome = "every edge passes" if least <= 1 else "no edge passes"
        warn(f"the graph has no weights, so {outcome} {option}={least:g}; {advice}", GuessWarning)
    if built.weight_problem is None:
        return graph
    assert csr.weights is not None
    assert csr.loop_weights is not None
    weights = np.concatenate([csr.weights, csr.loop_weights])
    negative = weights[weights < 0]
    if not len(negative) or negative.max() >= least or option == "min_intensity":
        raise InputError(built.weight_problem)
    rest = Csr(*call.run("drop_negative_edges", csr))
    if problem := weight_problem(Edges.of(built.nodes, rest)):
        raise InputError(problem)
    return Graph._around(built._replace(csr=rest, arcs=None, weight_problem=None))


def graph_without_threshold(call: Call, data: Any, weight: Hashable) -> Graph:
    """The graph, without weights, for a method that has a threshold but was given none.

    Every edge then counts alike, which is seldom meant for a negative one.
    """
    if weight is None or not is_default(weight):
        # A misspelt weight is an error even when it is not used.
        return _screened(convert_graph(call, data, weight))
    data = list(data) if isinstance(data, Iterator) and not is_file(data) else data
    return screened_for_signs(lambda weight: convert_graph(call, data, weight), data)


def screened_for_signs(read: Callable[[Hashable], Graph], data: Any) -> Graph:
    """`read` takes a weight. Faults and doubts in weights that are not used must not reach the caller."""
    is_stream = hasattr(data, "read")
    if is_stream and not (hasattr(data, "seekable") and data.seekable()):
        return read(None)._with_weight(None)
    start, graph = data.tell() if is_stream else 0, None
    with holding_warnings() as doubts, contextlib.suppress(InputError):
        graph = read(DEFAULT_WEIGHT)
    graph = graph and _screened(graph)
    if graph is not None and not doubts:
        return graph
    if is_stream:
        data.seek(start)
    return read(None)._with_weight(None)


def _screened(graph: Graph) -> Graph:
    weights = graph._csr.weights
    if graph._built.weight_problem is not None and weights is not None and (weights < 0).any():
        warn(
            f"{np.count_nonzero(weights < 0) // 2:,} of {graph.n_edges:,} edges have a negative weight, "
            "and count "
            "like any other; pass min_weight=0 or higher to drop them, or weight=None if they are ties too",
            GuessWarning,
        )
    return graph._with_weight(None)


def rounded_as_weights(graph: Graph, threshold: float) -> float:
    """Rounds a threshold as the weights were rounded, so that a float32 of 0.7 is not under 0.7."""
    with np.errstate(over="ignore"):
        rounded = float(np.dtype(graph._built.precision).type(threshold))
    return rounded if np.isfinite(rounded) else threshold


def as_rounded(graph: Graph, options: dict[str, Any]) -> dict[str, Any]:
    given = [name for name in ("min_weight", "min_intensity") if options.get(name) is not None]
    return options | {name: rounded_as_weights(graph, options[name]) for name in given}


def edges_in_use(call: Call, graph: Graph | None, params: dict[str, Any], n_nodes: int) -> Csr:
    """The edges to show with a result: those that its `min_weight` kept, or the positive ones under `signed`.

    They have weights only if those are usable.
    """
    if graph is None:
        return Csr(np.zeros(n_nodes + 1, np.int64), np.zeros(0, np.int32), None, np.zeros(0, np.int32), None)
    if params.get("signed"):
        return positive_edges(call, graph._csr)
    csr = graph._csr if graph._built.weight_problem is None else graph._csr.unweighted()
    if params.get("min_weight") is None:
        return csr
    return Csr.from_results(
        call.run("drop_light_edges", csr, min_weight=rounded_as_weights(graph, params["min_weight"]))
    )
