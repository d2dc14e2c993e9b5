"""Scores of communities."""

from collections.abc import Hashable
from typing import Any

import numpy as np

from .._base.arrays import Cover
from .._base.errors import InputError
from .._graph.graph import Graph
from .._input.build.groups import from_sets, number_groups
from .converted import Converted, quiet_call


def _as_cover(graph: Graph, communities: list[Any], *, may_overlap: bool) -> Cover | None:
    """None unless the graph has an edge of some weight, and the communities hold just its nodes."""
    weights = graph._csr.weights
    if not graph.n_edges or (weights is not None and not weights.any()):
        return None
    try:
        listed = sum(map(len, communities))
        _, cover = number_groups(quiet_call(), from_sets(communities, keep_order=False), graph._nodes)
    except (InputError, TypeError):
        return None
    counts = np.bincount(cover.members, minlength=graph.n_nodes)
    is_sound = len(cover.members) == listed and counts.all() and (may_overlap or listed == graph.n_nodes)
    return cover if is_sound else None


def _modularity(
    name: str, converted: Converted, communities: Any, weight: Hashable, resolution: float
) -> Any:
    # The graph comes first: if it is declined, a generator of communities must still be whole.
    graph, communities = converted.weighted(weight), list(communities)
    cover = _as_cover(graph, communities, may_overlap=name == "overlapping_modularity")
    if cover is None:
        return converted.ask_networkx(name, communities, weight=weight, resolution=resolution)
    return modularity_of(graph, cover, resolution)


def modularity_of(graph: Graph, cover: Cover, resolution: float) -> Any:
    options = {"resolution": float(resolution), "directed": graph.is_directed}
    return quiet_call().run("modularity", graph._rows, cover, **options)[0].item()


def modularity(G: Converted, communities: Any, weight: Hashable = "weight", resolution: float = 1) -> Any:
    return _modularity("modularity", G, communities, weight, resolution)


def overlapping_modularity(
    G: Converted, communities: Any, *, weight: Hashable = "weight", resolution: float = 1
) -> Any:
    return _modularity("overlapping_modularity", G, communities, weight, resolution)


def partition_quality(G: Converted, partition: Any) -> Any:
    graph, partition = G.topology(), list(partition)
    cover = _as_cover(graph, partition, may_overlap=False)
    if cover is None:
        return G.ask_networkx("partition_quality", partition)
    coverage, _, performance = quiet_call().run("separation", graph._csr, cover)[0].tolist()
    # NetworkX counts each self-loop as one more pair that is right.
    pairs = graph.n_nodes * (graph.n_nodes - 1) // 2
    return coverage, (round(performance * pairs) + graph.n_self_loops) / pairs
