"""Numbers the members of communities."""

import itertools
import reprlib
from collections.abc import Hashable, Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np

from ..._base.arrays import Array, Cover, Int32s, repeat_positions
from ..._base.errors import GuessWarning, InputError, warn
from ..._base.values import as_list, is_collection, is_hashable, is_missing
from ..._native.call import Call
from .alignment import Naming, remedy, spelt_alike
from .nodes import Nodes, distinct, number_ids

SETS = (set, frozenset)
EXPECTED = "communities must be sets of nodes, a mapping from node to label, a Series or a list of labels"


class Listed(NamedTuple):
    """Communities before their nodes are numbered."""

    # Every node that was named, in a community or not. It may repeat.
    mentioned: list[Any]
    # Side by side, a pair for each membership.
    members: list[Any]
    labels: Int32s
    naming: Naming = Naming.MEMBERS
    # What the caller calls each of the labels, if anything.
    names: list[Any] | None = None


def number_groups(call: Call, listed: Listed, nodes: Nodes | None) -> tuple[Nodes, Cover]:
    """Returns the groups over the given nodes, or over their own if there are none."""
    if nodes is None:
        nodes, _ = number_ids(listed.mentioned)
    return nodes, make_cover(call, number_members(nodes, listed.members, listed.naming), listed.labels)


def labels_in_order(cover: Cover, members: Int32s, labels: Int32s, n_nodes: int) -> Array:
    """For each group of a cover, which `make_cover` has sorted, the label that it was made from."""
    starts = cover.offsets[:-1]
    if np.bincount(cover.members, minlength=1).max() <= 1 and len(members) == len(cover.members):
        label_of = np.zeros(n_nodes, np.int64)
        label_of[members] = labels
        return label_of[cover.members[starts]]
    # Groups that overlap are told apart by a sum of random numbers over their members.
    tokens = np.random.default_rng(0).integers(2**64, size=n_nodes, dtype=np.uint64)
    pairs = np.unique(labels.astype(np.int64) << 32 | members)
    present, firsts = np.unique(pairs >> 32, return_index=True)
    given, made = (
        np.add.reduceat(tokens[pairs & 2**32 - 1], firsts),
        np.add.reduceat(tokens[cover.members], starts),
    )
    order = np.empty(len(made), np.int64)
    order[np.argsort(made, kind="stable")] = present[np.argsort(given, kind="stable")]
    return order


def make_cover(call: Call, members: Int32s, labels: Int32s) -> Cover:
    return Cover(*call.run("cover_from_memberships", len(members), members, labels))


def number_members(nodes: Nodes, members: list[Hashable], naming: Naming = Naming.MEMBERS) -> Int32s:
    try:
        return nodes.number_all(members, len(members))
    except (KeyError, TypeError):
        stranger = next(member for member in distinct(members) if member not in nodes.numbers)
    finding = f"the communities hold {stranger!r}, which is not a node of the graph"
    if pair := spelt_alike([stranger], nodes):
        raise InputError(f"{finding}, though {pair[1]!r} is; give both the same type")
    raise InputError(finding if naming is Naming.MEMBERS else f"{finding}; {remedy(naming)}")


def without_strangers(option: str, listed: Listed, nodes: Nodes) -> Listed:
    """Leaves out, with a warning, the members that are no longer nodes.

    If none is a node, they stay to be refused.
    """
    strangers = [member for member in distinct(listed.members) if member not in nodes.numbers]
    is_known = [member in nodes.numbers for member in listed.members] if strangers else []
    if not any(is_known):
        return listed
    count = f"{len(strangers)} nodes, such as " if strangers[1:] else ""
    advice = "" if listed.naming is Naming.MEMBERS else f". If that is not meant: {remedy(listed.naming)}"
    warn(
        f"{option} names {count}{strangers[0]!r:.60}, which the graph lacks; that is ignored{advice}",
        GuessWarning,
    )
    members = list(itertools.compress(listed.members, is_known))
    return Listed(members, members, listed.labels[np.array(is_known)])


def from_sets(groups: Iterable[Any], *, keep_order: bool = True) -> Listed:
    lists = []
    for group in groups:
        if not is_collection(group):
            raise InputError(f"{EXPECTED}, but one is {reprlib.repr(group)}")
        lists.append(group if isinstance(group, SETS) and not keep_order else as_list(group))
    members = list(itertools.chain.from_iterable(lists))
    return Listed(members, members, repeat_positions(np.fromiter(map(len, lists), np.int64, len(lists))))


def from_labels(nodes: list[Any], labels: list[Any], naming: Naming = Naming.KEYS) -> Listed:
    """A missing label leaves its node out, and a list or set of labels gives it several."""
    mentioned = nodes
    if not all(kind.__hash__ for kind in set(map(type, labels))):
        lists = [as_list(label) if _is_several(label) else [label] for label in labels]
        nodes = [node for node, own in zip(nodes, lists, strict=True) for _ in own]
        labels = list(itertools.chain.from_iterable(lists))
    try:
        number_of = {label: -1 if is_missing(label) else i for i, label in enumerate(dict.fromkeys(labels))}
    except TypeError:
        row = next(i for i, label in enumerate(labels) if not is_hashable(label))
        raise InputError(
            f"the label of {nodes[row]!r} is {reprlib.repr(labels[row])}, which is not hashable"
        ) from None
    numbers = np.fromiter(map(number_of.__getitem__, labels), np.int32, len(labels))
    assigned = numbers >= 0
    members = list(itertools.compress(nodes, assigned.tobytes()))
    return Listed(mentioned, members, numbers[assigned], naming, list(number_of))


def _is_several(label: object) -> bool:
    return is_collection(label) and not isinstance(label, Mapping) and not is_hashable(label)
