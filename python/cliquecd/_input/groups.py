"""Reads the forms in which users give communities."""

import itertools
import reprlib
import sys
from collections.abc import Hashable, Mapping
from typing import Any

import numpy as np

from .._base.arrays import Cover, Int32s, repeat_positions
from .._base.errors import InputError
from .._base.values import as_list, is_collection, is_hashable, is_missing
from .._native.call import Call
from .from_graphs import igraph_nodes
from .nodes import Nodes, distinct, number_ids

_SETS = (set, frozenset)


def read_groups(call: Call, groups: Any, nodes: Nodes | None) -> tuple[Nodes, Cover]:
    """Returns the groups over the given nodes, or over their own if there are none."""
    pandas = sys.modules.get("pandas")
    mentioned: list[Hashable]
    groups = _with_vertex_names(groups)
    if isinstance(groups, Mapping):
        mentioned = list(groups)
        members, labels = _from_labels(mentioned, list(groups.values()))
    elif pandas is not None and isinstance(groups, pandas.Series):
        mentioned = groups.index.tolist()
        members, labels = _from_labels(mentioned, groups.tolist())
    elif pandas is not None and isinstance(groups, pandas.DataFrame):
        if not {"node", "community"} <= set(groups.columns):
            raise InputError(
                f"a frame of communities needs the columns node and community, not {list(groups)}"
            )
        mentioned = groups["node"].tolist()
        members, labels = _from_labels(mentioned, groups["community"].tolist())
    else:
        members, labels = _from_sets(groups, keep_order=nodes is None)
        mentioned = members
    if nodes is None:
        nodes, _ = number_ids(mentioned)
    return nodes, make_cover(call, number_members(nodes, members), labels)


def _with_vertex_names(groups: Any) -> Any:
    """igraph's clusterings list vertex numbers, which must not pass for the nodes."""
    igraph = sys.modules.get("igraph")
    if igraph is None or not isinstance(groups, igraph.VertexClustering | igraph.VertexCover):
        return groups
    names = igraph_nodes(groups.graph).labels
    return [[names[v] for v in group] for group in groups]


def make_cover(call: Call, members: Int32s, labels: Int32s) -> Cover:
    return Cover(*call.run("cover_from_memberships", len(members), members, labels))


def number_members(nodes: Nodes, members: list[Hashable]) -> Int32s:
    try:
        return nodes.number_all(members, len(members))
    except (KeyError, TypeError):
        stranger = next(member for member in distinct(members) if member not in nodes.numbers)
        raise InputError(f"the communities hold {stranger!r}, which is not a node of the graph") from None


def _from_sets(groups: Any, *, keep_order: bool) -> tuple[list[Hashable], Int32s]:
    expected = "communities must be sets of nodes, a mapping from node to label, or a Series"
    if not is_collection(groups):
        raise InputError(f"{expected}, not {reprlib.repr(groups)}")
    lists = []
    for group in as_list(groups) if keep_order else groups:
        if not is_collection(group):
            raise InputError(f"{expected}, but one is {reprlib.repr(group)}")
        lists.append(group if isinstance(group, _SETS) and not keep_order else as_list(group))
    sizes = np.fromiter(map(len, lists), np.int64, len(lists))
    return list(itertools.chain.from_iterable(lists)), repeat_positions(sizes)


def _from_labels(nodes: list[Hashable], labels: list[Any]) -> tuple[list[Hashable], Int32s]:
    """A missing label leaves its node out."""
    try:
        number_of = {label: -1 if is_missing(label) else i for i, label in enumerate(dict.fromkeys(labels))}
    except TypeError:
        row = next(i for i, label in enumerate(labels) if not is_hashable(label))
        raise InputError(
            f"the label of {nodes[row]!r} is {reprlib.repr(labels[row])}, which is not hashable; "
            "pass a mapping from labels to nodes as mapping.values(), and overlapping communities as sets"
        ) from None
    numbers = np.fromiter(map(number_of.__getitem__, labels), np.int32, len(labels))
    assigned = numbers >= 0
    return list(itertools.compress(nodes, assigned.tobytes())), numbers[assigned]
