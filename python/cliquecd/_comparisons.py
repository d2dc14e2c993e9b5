"""Scores of how alike two sets of communities are."""

from typing import Any

import numpy as np

from ._arrays import Cover, row_numbers
from ._call import Call
from ._communities import Communities, first_shared_node
from ._errors import InputError
from ._groups import make_cover, read_groups
from ._nodes import Nodes
from ._options import Progress, check_choice


class CoverPair:
    """Two sets of communities in one numbering, of the nodes that are in a community of either."""

    def __init__(self, call: Call, found: Any, truth: Any) -> None:
        self._call = call
        self._sides = {"found": _read(call, found), "truth": _read(call, truth)}
        (nodes, first), (other_nodes, second) = self._sides.values()
        members, n_nodes = second.members, len(nodes)
        if other_nodes is not nodes:
            numbers = np.fromiter((nodes.numbers.get(label, -1) for label in other_nodes.labels), np.int32)
            is_new = numbers < 0
            numbers[is_new] = np.arange(n_nodes, n_nodes + np.count_nonzero(is_new))
            members = numbers[members]
        is_covered = np.zeros(n_nodes + len(other_nodes), bool)
        is_covered[first.members] = is_covered[members] = True
        self._n_nodes = int(np.count_nonzero(is_covered))
        if not is_covered[: self._n_nodes].all():
            renumbering = np.cumsum(is_covered, dtype=np.int32) - np.int32(1)
            first, members = first._replace(members=renumbering[first.members]), renumbering[members]
        if other_nodes is nodes:
            self._covers = first, second._replace(members=members)
        else:
            self._covers = first, make_cover(call, members, row_numbers(second.offsets))

    def overlap(self) -> str | None:
        """Says where communities overlap, if any do."""
        for name, side in self._sides.items():
            if shared := first_shared_node(*side):
                return f"the communities of {name} overlap at {shared[0]!r}"
        return None

    def require_disjoint(self, score: str, alternative: str) -> "CoverPair":
        if overlap := self.overlap():
            raise InputError(f"{score} needs disjoint communities, but {overlap}; use {alternative}")
        return self

    def score(self, name: str) -> float:
        (value,) = self._call.run("compare_covers", self._n_nodes, *self._covers, score=name)
        return float(value[0])


def _read(call: Call, groups: Any) -> tuple[Nodes, Cover]:
    return (
        (groups._nodes, groups._cover) if isinstance(groups, Communities) else read_groups(call, groups, None)
    )


def ari(found: Any, truth: Any, *, threads: int | None = None, progress: Progress = None) -> float:
    """The adjusted Rand index of disjoint communities: 1 if they are equal, and about 0 by chance.

    It runs over the nodes that either side covers. A node that one side lacks stands alone there.

    Examples
    --------
    >>> import cliquecd as cq
    >>> round(cq.scores.ari([{0, 1}, {2, 3}], [{0, 1}, {2}, {3}]), 3)
    0.571
    """
    return CoverPair(Call(threads, progress), found, truth).require_disjoint("ari", "omega").score("omega")


def nmi(found: Any, truth: Any, *, threads: int | None = None, progress: Progress = None) -> float:
    """The mutual information of disjoint communities, over the mean of their entropies.

    It runs over the nodes that either side covers. A node that one side lacks stands alone there.

    Examples
    --------
    >>> import cliquecd as cq
    >>> round(cq.scores.nmi([{0, 1}, {2, 3}], [{0, 1}, {2}, {3}]), 3)
    0.8
    """
    return CoverPair(Call(threads, progress), found, truth).require_disjoint("nmi", "onmi").score("nmi")


def onmi(
    found: Any, truth: Any, *, variant: str = "lfk", threads: int | None = None, progress: Progress = None
) -> float:
    """Normalised mutual information for communities that may overlap, from 0 to 1.

    Each community is a binary variable over the nodes that either side covers, explained by its best match
    on the other side. ``variant="lfk"`` averages the share explained of each (Lancichinetti, Fortunato and
    Kertész). ``"max"`` divides the total by the larger side's entropy (McDaid, Greene and Hurley).

    Examples
    --------
    >>> import cliquecd as cq
    >>> round(cq.scores.onmi([{0, 1}, {2, 3}], [{0, 1}, {2}, {3}]), 3)
    0.622
    """
    check_choice("variant", variant, ("lfk", "max"))
    return CoverPair(Call(threads, progress), found, truth).score("onmi-" + variant)


def f1(found: Any, truth: Any, *, threads: int | None = None, progress: Progress = None) -> float:
    """The mean F1 score of each community with its best match, averaged over both directions.

    A node that one side lacks lowers the scores of the communities that hold it on the other.

    Examples
    --------
    >>> import cliquecd as cq
    >>> round(cq.scores.f1([{0, 1}, {2, 3}], [{0, 1}, {2}, {3}]), 3)
    0.806
    """
    return CoverPair(Call(threads, progress), found, truth).score("f1")


def omega(found: Any, truth: Any, *, threads: int | None = None, progress: Progress = None) -> float:
    """The share of pairs that have equally many communities in common on both sides, adjusted for chance.

    It runs over the nodes that either side covers. A node that one side lacks has no community in common
    with any other there. On disjoint communities it equals `ari`.

    Examples
    --------
    >>> import cliquecd as cq
    >>> round(cq.scores.omega([{0, 1}, {2, 3}], [{0, 1}, {2}, {3}]), 3)
    0.571
    """
    return CoverPair(Call(threads, progress), found, truth).score("omega")
