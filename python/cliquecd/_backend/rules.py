"""Which calls the backend declines, and why."""

import functools
import inspect
import itertools
import math
import numbers
import sys
import traceback
from collections.abc import Sized
from typing import Any

from _cliquecd_backend_info import DIRECTED_TOO

from .._base.errors import CliqueCDError
from .._input.objects.networkx import overridden_views
from .._native.library import library
from .converted import convert_to_nx, networkx_function

# Below about this many edges, NetworkX is done before the graph is converted.
_LEAST_EDGES = 400
_LEAST_EDGES_FOR_ONE_PASS = 2000
_LEAST_NODES_FOR_SEARCH = 30
# More than lie between a caller and should_run.
_FRAMES_OF_DISPATCH = 8
_ONE_PASS = {"core_number", "modularity", "overlapping_modularity", "triangles"}

_SIMPLE_GRAPHS_ONLY = {
    "clustering",
    "transitivity",
    "core_number",
    "k_core",
    "label_propagation_communities",
    "partition_quality",
}


@functools.cache
def _signatures(name: str) -> tuple[inspect.Signature, inspect.Signature]:
    """NetworkX's, and the backend's."""
    return inspect.signature(networkx_function(name)), inspect.signature(
        getattr(sys.modules[__package__], name)
    )


def _options_given(name: str, args: Any, kwargs: Any) -> tuple[Any, dict[str, Any]]:
    """The graph, and the other arguments by name, less those that are plain defaults."""
    theirs = _signatures(name)[0]
    given = dict(theirs.bind(*args, **kwargs).arguments)
    graph = convert_to_nx(given.pop("G"))
    return graph, {key: value for key, value in given.items() if value is not theirs.parameters[key].default}


def can_run(name: str, args: Any, kwargs: Any) -> bool | str:
    theirs, ours = _signatures(name)
    graph, options = _options_given(name, args, kwargs)
    # A later release of NetworkX may add a parameter, whose very default could change the answer.
    if unknown := set(theirs.parameters) - {*ours.parameters, "backend", "backend_kwargs"}:
        return f"the parameter {min(unknown)} is not supported"
    if graph.is_directed() and name not in DIRECTED_TOO:
        return "directed graphs are not supported"
    if views := overridden_views(graph):
        return f"{type(graph).__name__} has its own {min(views)}"
    if graph.is_multigraph() and name in _SIMPLE_GRAPHS_ONLY:
        return "multigraphs are not supported"
    if name == "clustering" and options.get("weight") is not None:
        return "weighted clustering is not supported"
    if "cliques" in options:
        return "given cliques are not supported"
    if callable(options.get("weight")):
        return "a function as weight is not supported"
    resolution, k = options.get("resolution", 1), options.get("k", 2)
    if not (isinstance(resolution, numbers.Real) and 0 <= float(resolution) < math.inf):
        return "the resolution must be finite and not negative"
    if name == "k_clique_communities" and not (isinstance(k, numbers.Real) and k % 1 == 0):
        return "k must be a whole number"
    if options.get("metric", "cpm") not in ("cpm", "modularity"):
        return "the metric must be cpm or modularity"
    if "theta" in options and options["theta"] != theirs.parameters["theta"].default:
        return "theta is not supported, because the refinement is greedy"
    try:
        library()
    except CliqueCDError as error:  # it cannot load under a tight limit, or in some forked children
        return str(error)
    return True


def should_run(name: str, args: Any, kwargs: Any) -> bool | str:
    graph, options = _options_given(name, args, kwargs)
    if "nodes" in options or "core_number" in options:
        return "NetworkX needs only a part of the graph"
    if name == "modularity" and _is_called_by_networkx():
        return "NetworkX's own methods break ties by the last bit of its modularity"
    if name == "partition_quality":
        # NetworkX's one loop over edges beats a conversion, but it also loops over pairs of communities.
        pairs = len(options["partition"]) ** 2 // 2 if isinstance(options["partition"], Sized) else 0
        return pairs > 10 * max(_LEAST_EDGES, graph.number_of_edges()) or "there are few communities"
    if name == "max_weight_clique" and len(graph) >= _LEAST_NODES_FOR_SEARCH:
        return True
    least = _LEAST_EDGES_FOR_ONE_PASS if name in _ONE_PASS else _LEAST_EDGES
    ends = 0
    for neighbors in graph._adj.values():
        if (ends := ends + len(neighbors)) >= 2 * least:
            return True
    return f"the graph has fewer than {least} edges"


def _is_called_by_networkx() -> bool:
    frames = itertools.islice(traceback.walk_stack(inspect.currentframe()), _FRAMES_OF_DISPATCH)
    return any(frame.f_globals.get("__name__", "").startswith("networkx.algorithms.") for frame, _ in frames)
