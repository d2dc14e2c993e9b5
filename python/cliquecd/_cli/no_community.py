"""Explains a percolation that found nothing."""

from typing import Any

from .._graph.graph import Graph
from .._methods.cliques import maximum_clique
from .._methods.percolation import clique_percolation_levels


def why_no_community(graph: Graph, params: dict[str, Any]) -> str:
    k, least = params["k"], params["min_weight"]
    largest, subject = len(maximum_clique(graph)), "the graph"
    if least is not None:
        heavy = clique_percolation_levels(graph, range(2, min(k, largest) + 1), min_weight=least)
        largest = max((size for size, level in heavy.items() if level), default=1)
        subject = f"without its edges under {least:g}, the graph"
    if largest >= k:
        return f"no clique of {k} nodes has an intensity of {params['min_intensity']:g}"
    advice = f"the largest k that has one is {largest}" if largest >= 2 else "it has no edges"
    return f"{subject} has no clique of {k} nodes; {advice}"
