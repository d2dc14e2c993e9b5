"""Reads igraph graphs."""

import itertools
from collections import Counter
from typing import Any

import numpy as np

from ..._base.errors import InputError
from ..build.edges import Edges, Rows, numeric_keys, require_default
from ..build.node_data import Attribute
from ..build.nodes import Nodes, distinct
from ..request import Request

_IDS = ("name", "_nx_name")


def igraph_nodes(graph: Any) -> Nodes:
    """The nodes are the vertex names where there are any, and else the vertex numbers."""
    for attribute in _IDS:
        if attribute in graph.vs.attributes():
            names = graph.vs[attribute]
            if len(distinct(names)) < len(names):
                repeated = Counter(names).most_common(1)[0][0]
                raise InputError(
                    f"several vertices have the {attribute} {repeated!r}; "
                    "make those unique, or delete the attribute to use vertex numbers"
                )
            return Nodes(names)
    return Nodes.counted(graph.vcount())


def from_igraph(request: Request, graph: Any) -> Edges:
    nodes, weight = igraph_nodes(graph), request.weight
    ends = np.fromiter(itertools.chain.from_iterable(graph.get_edgelist()), np.int32, 2 * graph.ecount())
    edges = Edges(
        nodes, ends[0::2].copy(), ends[1::2].copy(), Rows.ARCS if graph.is_directed() else Rows.EDGES
    )
    if weight is not None and weight in graph.es.attributes():
        # igraph fills in None or NaN for the edges that were never given the attribute.
        edges.set_weights(
            [1 if value is None or value != value else value for value in graph.es[weight]], weight
        )
    else:
        require_default(weight, graph.es.attributes())
        request.leave_unused(numeric_keys(graph.es[0].attributes()) if graph.ecount() else [])
        if graph.has_multiple():
            edges.weights = np.ones(graph.ecount())
    names = graph.vs.attributes()
    ids = next((name for name in _IDS if name in names), None)
    edges.node_data = {name: Attribute.of_objects(graph.vs[name]) for name in names if name != ids}
    return edges
