"""Runs `detect`, `leiden` or `louvain` under a set of rules."""

from collections.abc import Hashable, Iterator
from typing import Any

import numpy as np

from .._base.arrays import Cover, Int32s
from .._base.errors import GuessWarning, InputError, warn
from .._base.objectives import MAP_EQUATION
from .._base.values import listing
from .._graph.graph import Graph, graph_and_rows
from .._graph.signs import count_negative
from .._input.build.node_values import chosen_nodes, node_weights
from .._input.build.nodes import marks
from .._native.call import Call
from .._results.communities import Communities
from .._results.found import covers_in, found_by, weight_params
from .rules import Rules
from .shortfalls import check_resolution_joins, check_size_limits
from .sizing import is_auto, settle_auto
from .starts import disjoint_cover_of

_NEARLY_ALL = 0.9


def partition(
    method: str, call: Call, data: Any, weight: Hashable, rules: Rules, options: dict[str, Any]
) -> Communities:
    """`options` are the method's own, and checked. They come first in `params`."""
    rules.check_together(method)
    if is_auto(options["resolution"]):
        rules.require_to_set_resolution("resolution='auto'")
    graph, rows, rules.directed = graph_and_rows(call, data, weight, rules.directed, signed=rules.signed)
    start = None if rules.initial is None else disjoint_cover_of(call, "initial", rules.initial, graph)
    fixed = _fixed_nodes(rules.fixed, start, graph)
    sizes = node_weights(rules.node_weight, graph._nodes, graph._built.node_data)
    options, notes = settle_auto(call, rows, rules, sizes, options)
    given: dict[str, Any] = {
        name: options[name] for name in ("seed", "resolution", "effort", "iterations") if name in options
    }
    given |= {"min_community": rules.min_community, "max_community": rules.max_community}
    results = call.run(
        "partition",
        *(rows, start, sizes, len(fixed), fixed),
        method=method,
        **rules.objective_options(),
        # The C interface has 0 for no bound.
        **{name: value or 0 for name, value in given.items()},
    )
    params = {**options, **rules.in_use(), **weight_params(graph, weight)}
    result = found_by(method, graph, results, params, finer=covers_in(results)[:0:-1])
    result._notes = (*notes, *_notes_on_the_objective(result, rules))
    check_resolution_joins(result, sizes)
    check_size_limits(result, sizes)
    return result


def notes_on_signs(graph: Graph) -> tuple[str, ...]:
    if not (count := count_negative(graph._csr)):
        return ("signed=True found no edge with a negative weight.",)
    return (
        f"{count:,} of {graph.n_edges:,} edges are negative. "
        "Leaders, pictures and the other scores of this result follow the positive ones.",
    )


def _notes_on_the_objective(result: Communities, rules: Rules) -> Iterator[str]:
    graph = result._require_graph("a method")
    if rules.signed:
        yield from notes_on_signs(graph)
        if not graph.is_weighted and graph._built.unused:
            warn(
                f"signed=True finds no weights; pass weight= to use {listing(graph._built.unused)}",
                GuessWarning,
            )
    if rules.aim is MAP_EQUATION and graph.n_edges and result._groups.sizes[0] >= _NEARLY_ALL * graph.n_nodes:
        yield (
            "One community holds all or nearly all nodes, as is usual for the map equation on a dense graph; "
            "try a higher resolution, or modularity."
        )


def _fixed_nodes(given: Any, start: Cover | None, graph: Graph) -> Int32s:
    if given is None or start is None:
        return np.zeros(0, np.int32)
    fixed = chosen_nodes("fixed", given, graph._nodes)
    if homeless := graph._nodes.take(fixed[~marks(start.members, graph.n_nodes)[fixed]][:1]):
        raise InputError(f"fixed holds {homeless[0]!r:.60}, which is in no group of initial")
    return fixed


def with_node_weights_read(options: dict[str, Any], graph: Graph) -> dict[str, Any]:
    """Reads them once, for a method that will run many times."""
    if options.get("node_weight") is None:
        return options
    return options | {
        "node_weight": node_weights(options["node_weight"], graph._nodes, graph._built.node_data)
    }
