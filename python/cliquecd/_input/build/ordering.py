"""The option `nodes`."""

import dataclasses
import operator
from collections import Counter
from collections.abc import Hashable, Iterable

from ..._base.errors import InputError
from ..._base.values import as_list, is_collection
from ..request import Request
from .edges import Edges
from .node_data import taken
from .nodes import Nodes, check_node_count, distinct


def listed_nodes(nodes: Iterable[Hashable]) -> list[Hashable]:
    if not is_collection(nodes):
        raise InputError(f"nodes must be an iterable of nodes, not {nodes!r}")
    check_node_count(operator.length_hint(nodes))
    listed = as_list(nodes)
    if len(distinct(listed)) < len(listed):
        raise InputError(f"nodes lists {Counter(listed).most_common(1)[0][0]!r} more than once")
    return listed


def with_node_order(request: Request, edges: Edges, listed: list[Hashable]) -> Edges:
    """Puts the listed nodes first, and keeps the order of any others."""
    order, old_labels = dict.fromkeys(listed), edges.nodes.labels
    if edges.is_unlabelled and len(order) == len(old_labels) and order.keys() != set(old_labels):
        return dataclasses.replace(edges, nodes=Nodes(listed))
    if edges.is_unlabelled and listed and old_labels and order.keys().isdisjoint(old_labels):
        request.guess(
            f"nodes has {len(listed)} labels and the matrix {len(old_labels)} rows, "
            "so they are further nodes and do not name the rows",
            "to name them, pass nodes= with one label for each row",
        )
    ordered = Nodes(list(order | dict.fromkeys(old_labels)))
    number = ordered.number_all(old_labels)
    data = edges.node_data and taken(edges.node_data, edges.nodes.find(ordered))
    return dataclasses.replace(
        edges, nodes=ordered, sources=number[edges.sources], targets=number[edges.targets], node_data=data
    )
