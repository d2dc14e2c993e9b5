"""What `detect`, `leiden` and `louvain` share: an objective, limits, and where to start."""

import math
from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any

import numpy as np

from .._base.arrays import Cover, Int32s
from .._base.checks import check_choice, check_finite
from .._base.errors import InputError
from .._graph.graph import Graph, graph_and_rows
from .._input.build.node_values import chosen_nodes, node_weights
from .._input.build.nodes import marks
from .._native.call import Call
from .._results.communities import Communities
from .._results.found import covers_in, found_by, weight_params
from .shortfalls import check_resolution_joins, check_size_limits
from .starts import disjoint_cover_of

OBJECTIVES = ("modularity", "cpm")


@dataclass
class Rules:
    """The options as the caller gave them."""

    objective: str = "modularity"
    directed: bool | None = None
    node_weight: Any = None
    max_community: float | None = None
    min_community: float | None = None
    initial: Any = None
    fixed: Any = None

    def __post_init__(self) -> None:
        check_choice("objective", self.objective, OBJECTIVES)
        self.max_community = _check_size("max_community", self.max_community)
        self.min_community = _check_size("min_community", self.min_community)

    def in_use(self) -> dict[str, Any]:
        """Those that differ from their defaults, as a result's `params` hold them."""
        used = {name: value for name, value in vars(self).items() if value is not None}
        if self.objective == "modularity":
            del used["objective"]
        if not self.directed:
            used.pop("directed", None)
        return used | {name: "given" for name in ("node_weight", "initial", "fixed") if name in used}

    def check_together(self) -> None:
        least, most = self.min_community, self.max_community
        if (least or 0) > (most or math.inf):
            raise InputError(f"min_community, {least}, is above max_community, {most}")
        if self.fixed is not None and self.initial is None:
            raise InputError("fixed needs initial, which says where the fixed nodes are")
        if self.node_weight is not None and self.objective != "cpm" and least is None and most is None:
            raise InputError(
                "node_weight has no effect with objective='modularity'; "
                "it gives the sizes for objective='cpm', max_community and min_community"
            )
        if self.node_weight is None and most is not None and most < 1:
            raise InputError(
                f"max_community counts nodes unless there is a node_weight, so it cannot be {most}"
            )


def _check_size(name: str, value: Any) -> float | None:
    if value is None:
        return None
    if (size := check_finite(name, value)) <= 0:
        raise InputError(f"{name} must be above 0, or None, not {value!r}")
    return int(size) if size.is_integer() else size


def partition(
    method: str, call: Call, data: Any, weight: Hashable, rules: Rules, options: dict[str, Any]
) -> Communities:
    """`options` are the method's own, and checked. They come first in `params`."""
    rules.check_together()
    graph, rows, rules.directed = graph_and_rows(call, data, weight, rules.directed)
    start = None if rules.initial is None else disjoint_cover_of(call, "initial", rules.initial, graph)
    fixed = _fixed_nodes(rules.fixed, start, graph)
    given: dict[str, Any] = {
        name: options[name] for name in ("seed", "resolution", "effort", "iterations") if name in options
    }
    given |= {"min_community": rules.min_community, "max_community": rules.max_community}
    sizes = node_weights(rules.node_weight, data, graph._nodes)
    results = call.run(
        "partition",
        *(rows, start, sizes, len(fixed), fixed),
        method=method,
        constant_potts=rules.objective == "cpm",
        directed=rules.directed,
        # The C interface has 0 for no bound.
        **{name: value or 0 for name, value in given.items()},
    )
    params = {**options, **rules.in_use(), **weight_params(graph, weight)}
    result = found_by(method, graph, results, params, finer=covers_in(results)[:0:-1])
    check_resolution_joins(result, sizes)
    check_size_limits(result, sizes)
    return result


def _fixed_nodes(given: Any, start: Cover | None, graph: Graph) -> Int32s:
    if given is None or start is None:
        return np.zeros(0, np.int32)
    fixed = chosen_nodes("fixed", given, graph._nodes)
    if homeless := graph._nodes.take(fixed[~marks(start.members, graph.n_nodes)[fixed]][:1]):
        raise InputError(f"fixed holds {homeless[0]!r:.60}, which is in no group of initial")
    return fixed


def with_node_weights_read(options: dict[str, Any], data: Any, graph: Graph) -> dict[str, Any]:
    """For a method that will get the Graph, which no longer has the attributes of the caller's nodes."""
    if options.get("node_weight") is None:
        return options
    return options | {"node_weight": node_weights(options["node_weight"], data, graph._nodes)}
