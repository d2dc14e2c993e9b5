"""Reads what options say about single nodes: their weights, and which are chosen."""

import itertools
import numbers
from collections.abc import Mapping
from typing import Any

import numpy as np

from .._base.arrays import Floats, Int32s
from .._base.errors import InputError
from .._base.values import as_list, is_collection, is_instance, listing, type_name
from .nodes import Nodes, distinct

_NO_WEIGHT = object()


def node_weights(given: Any, data: Any, nodes: Nodes) -> Floats | None:
    """In node order. `data` is the caller's own graph, which may hold them as an attribute."""
    if given is None:
        return None
    values = _values_in_order(given, data, nodes)
    if not all(issubclass(kind, numbers.Real | np.bool_) for kind in set(map(type, values))):
        at = next(i for i, value in enumerate(values) if not isinstance(value, numbers.Real | np.bool_))
        what = "no weight" if values[at] is _NO_WEIGHT else f"{values[at]!r:.60}, which is no number,"
        raise InputError(f"node_weight has {what} for the node {nodes.labels[at]!r:.60}")
    try:
        weights = np.array(values, np.float64)
    except OverflowError:
        raise InputError("node_weight holds a number that is too large for a float") from None
    if len(unusable := np.flatnonzero(~((weights >= 0) & (weights < np.inf)))):
        raise InputError(
            f"node_weight has {values[unusable[0]]} for the node {nodes.labels[unusable[0]]!r:.60}, "
            "but weights must be finite and not negative"
        )
    return weights


def _values_in_order(given: Any, data: Any, nodes: Nodes) -> list[Any]:
    if (by_node := _as_mapping("node_weight", given)) is not None:
        return [by_node.get(node, _NO_WEIGHT) for node in nodes.labels]
    if is_collection(given) and not isinstance(given, set | frozenset | tuple):
        if len(values := as_list(given)) != len(nodes):
            raise InputError(f"node_weight lists {len(values)} weights for {len(nodes)} nodes")
        return values
    if is_instance(data, "networkx", "Graph"):
        values = [data.nodes[node].get(given, _NO_WEIGHT) for node in nodes.labels]
        names = distinct(
            [name for _, attributes in itertools.islice(data.nodes.data(), 100) for name in attributes]
        )
        if not values or any(value is not _NO_WEIGHT for value in values):
            return values
    elif is_instance(data, "igraph", "Graph"):
        names = distinct(data.vs.attributes())
        if given in names:
            return list(data.vs[given])
    else:
        raise InputError(
            f"node_weight={given!r:.60} names an attribute, but the nodes of a {type_name(data)} have none; "
            "pass a mapping from node to weight"
        )
    raise InputError(
        f"no node has the attribute {given!r:.60} for node_weight; they have {listing(names) or 'none'}"
    )


def _as_mapping(option: str, given: Any) -> Mapping[Any, Any] | None:
    if is_instance(given, "pandas", "Series"):
        if given.index.has_duplicates:
            raise InputError(
                f"{option} has several values for {given.index[given.index.duplicated()][0]!r:.60}"
            )
        return dict(zip(given.index.tolist(), given.tolist(), strict=True))
    if is_instance(given, "networkx.classes.reportviews", "NodeDataView", "DiDegreeView"):
        return dict(given)
    return given if isinstance(given, Mapping) else None


def chosen_nodes(option: str, given: Any, nodes: Nodes) -> Int32s:
    """The numbers of some nodes, rising. They may also be marked by True, as in a mask."""
    if not is_collection(given):
        raise InputError(f"{option} must be a collection of nodes, not {given!r:.60}")
    values = as_list(given.values() if isinstance(given, Mapping) else given)
    is_mask = bool(values) and all(isinstance(value, bool | np.bool_) for value in values)
    if is_mask and (by_node := _as_mapping(option, given)) is not None:
        values = list(itertools.compress(by_node, values))
    elif is_mask:
        if len(values) != len(nodes):
            raise InputError(f"{option} is a mask of {len(values)} entries for {len(nodes)} nodes")
        return np.flatnonzero(values).astype(np.int32)
    elif isinstance(given, Mapping):
        raise InputError(
            f"{option} must be a collection of nodes, or a mapping to True and False; pass its keys"
        )
    if strangers := [node for node in distinct(values) if node not in nodes.numbers]:
        raise InputError(f"{option} holds {strangers[0]!r:.60}, which is not a node of the graph")
    return np.unique(nodes.number_all(values))
