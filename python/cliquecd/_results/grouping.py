"""Groups of labelled nodes as flat arrays, on which scores, pictures and files are worked out."""

import functools
from collections.abc import Hashable, Sequence
from typing import Any, NamedTuple

import numpy as np

from .._base.arrays import Array, Cover, Int32s, Int64s, repeat_positions, row_numbers, split_rows
from .._input.build.alignment import Naming
from .._input.build.groups import Listed, labels_in_order, make_cover, number_members
from .._input.build.nodes import Nodes, number_ids
from .._native.call import Call


class Grouping:
    def __init__(
        self,
        nodes: Nodes,
        cover: Cover,
        naming: Naming = Naming.MEMBERS,
        names: tuple[Any, ...] | None = None,
    ) -> None:
        self.nodes, self.cover, self.naming = nodes, cover, naming
        # One for each group, where None stands for no name.
        self.names = names

    @classmethod
    def of_listed(cls, call: Call, listed: Listed, nodes: Nodes | None) -> "Grouping":
        """Over the given nodes, or over their own if there are none."""
        nodes = number_ids(listed.mentioned)[0] if nodes is None else nodes
        members = number_members(nodes, listed.members, listed.naming)
        return cls._sorted(call, nodes, members, listed.labels, listed.names)

    @classmethod
    def _sorted(
        cls, call: Call, nodes: Nodes, members: Int32s, labels: Int32s, names: Sequence[Any] | None
    ) -> "Grouping":
        cover = make_cover(call, members, labels)
        if names is None or not len(members):
            return cls(nodes, cover)
        order = labels_in_order(cover, members, labels, len(nodes))
        return cls(nodes, cover, names=tuple(map(names.__getitem__, order.tolist())))

    def __len__(self) -> int:
        return len(self.cover.offsets) - 1

    def members_of(self, number: int) -> Int32s:
        offsets, members = self.cover
        return members[offsets[number] : offsets[number + 1]]

    @functools.cached_property
    def sizes(self) -> Array:
        return np.diff(self.cover.offsets)

    @functools.cached_property
    def counts(self) -> Array:
        """The number of groups that hold each node."""
        return np.bincount(self.cover.members, minlength=len(self.nodes))

    @functools.cached_property
    def by_node(self) -> tuple[Int64s, Int32s]:
        """Each node's groups, as compressed sparse rows."""
        offsets = np.concatenate([[0], np.cumsum(self.counts)])
        return offsets, row_numbers(self.cover.offsets)[np.argsort(self.cover.members, kind="stable")]

    def per_node(self) -> list[tuple[int, ...]]:
        offsets, groups = self.by_node
        return list(split_rows(tuple(groups.tolist()), offsets))

    def as_texts(self) -> list[str]:
        """Each node's groups, as "3", "[0, 2]" or ""."""
        return [str(list(own)) if len(own) > 1 else "".join(map(str, own)) for own in self.per_node()]

    def last_in_common(self, sources: Array, targets: Array) -> Array:
        """For each pair of nodes, the last group that holds both, or -1."""
        (offsets, groups), counts = self.by_node, self.counts
        keys = row_numbers(offsets).astype(np.int64) * len(self) + groups
        # Each group of the end that has fewer is looked up for the other.
        few, many = np.where(counts[sources] <= counts[targets], (sources, targets), (targets, sources))
        pairs = repeat_positions(counts[few])
        tried = groups[offsets[few][pairs] + np.arange(len(pairs)) - np.searchsorted(pairs, pairs)]
        is_common = np.isin(many[pairs].astype(np.int64) * len(self) + tried, keys)
        last = np.full(len(sources), -1)
        np.maximum.at(last, pairs[is_common], tried[is_common])
        return last

    def odd_nodes(self) -> dict[str, int]:
        """How many nodes keep this from being a partition, by kind."""
        return {"shared": int((self.counts > 1).sum()), "unassigned": int((self.counts == 0).sum())}

    def first_shared_node(self) -> list[Hashable]:
        """The first node that is in several groups, in a list that is empty if there is none."""
        is_member = np.zeros(len(self.nodes), bool)
        is_member[self.cover.members] = True
        if np.count_nonzero(is_member) == len(self.cover.members):
            return []
        return self.nodes.take(np.flatnonzero(self.counts > 1)[:1])

    def over(self, call: Call, nodes: Nodes) -> "Grouping":
        """The same groups in the numbering of other nodes, which must include every member."""
        if nodes is self.nodes:
            return self
        members = number_members(nodes, self.nodes.take(self.cover.members))
        return self._sorted(call, nodes, members, row_numbers(self.cover.offsets), self.names)

    def if_within(self, call: Call, nodes: Nodes) -> "Grouping | None":
        """As `over`, but None if a member is not among the nodes."""
        if nodes.equals(self.nodes):
            return Grouping(nodes, self.cover)
        members = nodes.find(self.nodes)[self.cover.members]
        if (members < 0).any():
            return None
        return Grouping(nodes, make_cover(call, members, row_numbers(self.cover.offsets)))


class Agreement(NamedTuple):
    """How far the runs of a consensus agree: on each of its disjoint communities, and on each node."""

    stability: Array
    confidence: Array
    # What version 0.2.0 stored lacks it.
    reproducibility: Array | None = None

    def placed(self, groups: Grouping, members: Array, labels: Array) -> "Agreement":
        """For `groups`, where this one is for a list of memberships: of `members` in the groups `labels`."""
        confidence, label_of = np.zeros(len(groups.nodes)), np.zeros(len(groups.nodes), np.int64)
        confidence[members], label_of[members] = self.confidence, labels
        order = label_of[groups.cover.members[groups.cover.offsets[:-1]]]
        reproducibility = None if self.reproducibility is None else self.reproducibility[order]
        return Agreement(self.stability[order], confidence, reproducibility)

    def renumbered(self, before: Grouping, after: Grouping) -> "Agreement":
        """For the same communities, in another order of nodes."""
        offsets, members = before.cover
        listed = self._replace(confidence=self.confidence[members])
        return listed.placed(after, after.nodes.find(before.nodes)[members], row_numbers(offsets))
