"""Reads the forms in which users give communities."""

import reprlib
import sys
from collections.abc import Collection
from typing import Any

import numpy as np

from ..._base.errors import GuessWarning, InputError, warn
from ..._base.values import as_list, is_collection, is_hashable, type_name
from ..._native.call import Call
from ..build.alignment import Keyed, Naming, keyed
from ..build.edges import refuse_masked
from ..build.groups import EXPECTED, SETS, Listed, from_labels, from_sets
from ..build.nodes import Nodes, distinct
from ..request import Request
from .igraph import igraph_nodes


def list_groups(call: Call, groups: Any, graph_nodes: Nodes | None, *, keep_order: bool = True) -> Listed:
    """The nodes of a graph tell what a list of labels, or a mapping to collections, means."""
    groups = _with_vertex_names(groups)
    if (by_key := keyed(groups)) is not None:
        return _from_mapping(by_key, graph_nodes)
    if not isinstance(groups, list | tuple | set | frozenset):
        from .community_columns import community_columns
        from .frames import as_table

        if (table := as_table(Request(call), groups)) is not None:
            return from_labels(*community_columns(table, lambda at: as_list(table.column(at))))
    if not is_collection(groups):
        raise InputError(f"{EXPECTED}, not {reprlib.repr(groups)}")
    if isinstance(groups, np.ndarray):
        _check_array(groups)
    items = as_list(groups)
    if items and not isinstance(groups, SETS) and not any(map(is_collection, items)):
        return _from_label_list(items, graph_nodes)
    _doubt_pairs(items, graph_nodes)
    return from_sets(items, keep_order=keep_order)


def _with_vertex_names(groups: Any) -> Any:
    """igraph's clusterings list vertex numbers, which must not pass for the nodes."""
    igraph = sys.modules.get("igraph")
    if igraph is None or not isinstance(groups, igraph.VertexClustering | igraph.VertexCover):
        return groups
    names = igraph_nodes(groups.graph).labels
    return [[names[v] for v in group] for group in groups]


def _from_mapping(mapping: Keyed, graph_nodes: Nodes | None) -> Listed:
    keys, values, naming = mapping
    kinds = set(map(type, values))
    are_collections = bool(kinds) and all(
        issubclass(kind, list | set | frozenset | tuple | range | np.ndarray) for kind in kinds
    )
    if are_collections and _holds_groups(keys, values, graph_nodes):
        return from_sets(values)._replace(names=keys)
    return from_labels(keys, values, naming)


def _holds_groups(keys: list[Any], values: list[Any], graph_nodes: Nodes | None) -> bool:
    """Whether a mapping goes from labels to their nodes, and not from nodes to their labels."""
    if graph_nodes is not None and graph_nodes.numbers.keys() <= set(keys):
        return False
    are_hashable = all(map(is_hashable, values))
    if are_hashable and len(set(values)) < len(values):  # labels repeat, and groups do not
        return False
    inside = distinct([item for value in values for item in as_list(value)])
    if graph_nodes is not None:
        return _values_are_nodes(keys, inside, graph_nodes)
    # Without a graph, there are taken to be more nodes than communities.
    if are_hashable:
        return len(inside) > len(keys) > 1 and not any(isinstance(value, tuple) for value in values)
    if len(inside) == len(keys) or (len(keys) == 1 and inside):
        raise InputError(
            f"the label of {keys[0]!r} is {reprlib.repr(values[0])}, "
            "which could be its nodes or its communities; "
            "pass a mapping from labels to nodes as mapping.values(), or pass the graph too"
        )
    return len(inside) > len(keys)


def _values_are_nodes(keys: list[Any], inside: Collection[Any], graph_nodes: Nodes) -> bool:
    """The side of a mapping that names more of the graph's nodes holds the nodes."""
    in_keys, in_values = (sum(item in graph_nodes.numbers for item in side) for side in (keys, inside))
    are_nodes = in_values >= max(in_keys, 1)
    fewer, more = sorted([in_keys, in_values])
    if more < len(graph_nodes) and 2 * fewer > more:
        reading = "its values are read as the communities" if are_nodes else "its keys are read as the nodes"
        warn(
            f"the keys of the mapping miss some nodes, and so do its values; {reading}. If the values are "
            "the labels of the keys, add the other nodes with [], and else pass mapping.values()",
            GuessWarning,
        )
    return are_nodes


def _from_label_list(labels: list[Any], graph_nodes: Nodes | None) -> Listed:
    if graph_nodes is None:
        if len(distinct(labels)) == len(labels) and all(isinstance(label, str) for label in labels):
            raise InputError(f"{EXPECTED}, but one is {labels[0]!r:.60}; for one community, put it in a list")
        return from_labels(list(range(len(labels))), labels, Naming.POSITIONS)
    if len(labels) != len(graph_nodes):
        raise InputError(
            f"a list of labels needs one for each of the {len(graph_nodes)} nodes, "
            f"and this has {len(labels)}; "
            "for one community, put it in a list"
        )
    return from_labels(list(graph_nodes.labels), labels)


def _check_array(array: Any) -> None:
    refuse_masked(array)
    is_table = array.ndim == 2 and array.dtype.kind in "biuf" and array.size > 2
    if is_table and (array.shape[1] == 1 or ((array >= 0) & (array <= 1)).all()):
        raise InputError(
            f"this {type_name(array)} of shape {array.shape} looks like a row for each node, "
            "but a row would be read "
            "as a community; pass a flat array with a label for each node, or sets of nodes"
        )


def _doubt_pairs(items: list[Any], graph_nodes: Nodes | None) -> None:
    """Pairs of a node and its label would pass for communities of two."""
    if len(items) < 4 or not all(isinstance(item, tuple | list) and len(item) == 2 for item in items):
        return
    firsts, seconds = (distinct([item[side] for item in items]) for side in (0, 1))
    if len(firsts) == len(items) >= 2 * len(seconds) and (
        graph_nodes is None or len(graph_nodes) == len(items)
    ):
        warn(
            "each pair is read as a community of two; "
            "pass dict(pairs) if they are nodes and their labels, or sets",
            GuessWarning,
        )
