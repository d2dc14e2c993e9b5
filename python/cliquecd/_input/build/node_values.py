"""Reads what options say about single nodes: their weights, and which are chosen."""

import numbers
from collections.abc import Iterator, Mapping, Set
from typing import Any

import numpy as np

from ..._base.arrays import Floats, Int32s
from ..._base.errors import GuessWarning, InputError, warn
from ..._base.values import as_list, is_collection, is_instance, listing
from .alignment import ABSENT, aligned, keyed
from .node_data import NodeData, named_attribute
from .nodes import Nodes, distinct


def node_weights(given: Any, nodes: Nodes, attributes: NodeData) -> Floats | None:
    """In node order. A name is that of one of the attributes."""
    if given is None:
        return None
    values = _values_in_order(given, nodes, attributes)
    if not all(issubclass(kind, numbers.Real | np.bool_) for kind in set(map(type, values))):
        at = next(i for i, value in enumerate(values) if not isinstance(value, numbers.Real | np.bool_))
        what = "no weight" if values[at] is ABSENT else f"{values[at]!r:.60}, which is no number,"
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


def _values_in_order(given: Any, nodes: Nodes, attributes: NodeData) -> list[Any]:
    # A tuple can be the name of an attribute.
    is_name = isinstance(given, tuple) and len(given) != len(nodes)
    if is_collection(given) and not isinstance(given, set | frozenset) and not is_name:
        return aligned("node_weight", given, nodes)
    if not len(nodes):
        return []
    values = named_attribute("node_weight", given, attributes).values.tolist()
    return [ABSENT if value is None else value for value in values]


def chosen_nodes(option: str, given: Any, nodes: Nodes) -> Int32s:
    """The numbers of some nodes, rising. They are listed, or marked in a mask."""
    if not is_collection(given):
        raise InputError(f"{option} must be a collection of nodes, not {given!r:.60}")
    # A graph's view of its nodes is a mapping too, and its view of their attributes a set.
    if is_instance(given, "networkx.classes.reportviews", "NodeView"):
        given = set(given)
    elif isinstance(given, Iterator):
        given = list(given)
    by_node = keyed(given)
    if by_node is not None and isinstance(given, Set):
        given = dict(zip(by_node.keys, by_node.values, strict=True))
    values = as_list(given) if by_node is None else by_node.values
    if _is_mask(option, given, values, nodes):
        marks = [value is not ABSENT and bool(value) for value in aligned(option, given, nodes)]
        return np.flatnonzero(marks).astype(np.int32)
    if isinstance(given, Mapping):
        raise InputError(
            f"{option} must be a collection of nodes, or a mapping to True and False; pass its keys"
        )
    if strangers := [node for node in distinct(values) if node not in nodes.numbers]:
        raise InputError(f"{option} holds {strangers[0]!r:.60}, which is not a node of the graph")
    return np.unique(nodes.number_all(values))


def _is_mask(option: str, given: Any, values: list[Any], nodes: Nodes) -> bool:
    """A mask may hold 0 and 1 for False and True, and those can be nodes too."""
    are_bits = all(isinstance(value, numbers.Real | np.bool_) and value in (0, 1) for value in values)
    if not values or not are_bits or isinstance(given, Set | range):
        return False
    if isinstance(given, Mapping) or all(isinstance(value, bool | np.bool_) for value in values):
        return True
    has_all = len(values) == len(nodes)
    # More than two such values repeat, which a list of nodes has no reason to do.
    if len(values) > 2 and (has_all or keyed(given) is not None):
        return True
    if not all(value in nodes.numbers for value in values):
        return has_all or len(values) > 2
    if has_all or len(values) > 2:
        warn(
            f"{option} is read as a list of the nodes {listing(sorted(set(values)))}; pass them as a set, "
            f"or pass True and False for each of the {len(nodes)} nodes if it is a mask",
            GuessWarning,
        )
    return False
