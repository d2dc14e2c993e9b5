"""Runs the scores on flat arrays."""

from typing import Any

import numpy as np

from .._base.arrays import Array, Cover, Csr, row_numbers
from .._base.errors import GuessWarning, InputError, warn
from .._base.values import is_instance
from .._input.build.alignment import Naming, check_match
from .._input.build.groups import make_cover
from .._input.build.nodes import marks
from .._native.call import Call
from .grouping import Grouping

NODE_CHOICES = ("all", "shared")
_JOBS = {
    "modularity": ("modularity",),
    "separation": ("coverage", "mirror_coverage", "performance"),
    "isolation": ("isolated_conductance", "isolated_expansion"),
}


def measure(call: Call, job: str, csr: Csr, cover: Cover, **options: object) -> dict[str, float]:
    """Runs one of the jobs that score groups against their graph, and names its scores."""
    (values,) = call.run(job, csr, cover, **options)
    return dict(zip(_JOBS[job], values.tolist(), strict=True))


def modularity_of(call: Call, rows: Csr, cover: Cover, **options: object) -> float:
    return measure(call, "modularity", rows, cover, **options)["modularity"]


def scores_against_graph(call: Call, csr: Csr, groups: Grouping, modularity: float) -> dict[str, float]:
    scores = {"modularity": modularity}
    if groups.first_shared_node():
        scores["overlapping_modularity"] = modularity
    for job in ("separation", "isolation"):
        scores |= measure(call, job, csr, groups.cover)
    return scores


class GroupingPair:
    """Two sets of communities in one numbering, of the nodes that are in a community of either."""

    def __init__(
        self,
        call: Call,
        found: Grouping,
        truth: Grouping,
        numbers: Array | None = None,
        *,
        only_shared: bool = False,
    ) -> None:
        """`numbers` are those of `match_nodes`, where the caller has them."""
        if numbers is None and truth.nodes is not found.nodes:
            numbers = found.nodes.find(truth.nodes)
        if only_shared:
            found, truth = _cut_down(
                call, found, truth, np.arange(len(found.nodes)) if numbers is None else numbers
            )
        self._call, self._sides = call, {"found": found, "truth": truth}
        nodes, first, other_nodes, second = found.nodes, found.cover, truth.nodes, truth.cover
        members, n_nodes = second.members, len(nodes)
        if numbers is not None:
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
            if shared := side.first_shared_node():
                return f"the communities of {name} overlap at {shared[0]!r}"
        return None

    def require_disjoint(self, score: str, alternative: str) -> "GroupingPair":
        if overlap := self.overlap():
            raise InputError(f"{score} needs disjoint communities, but {overlap}; use {alternative}")
        return self

    def score(self, name: str) -> float:
        (value,) = self._call.run("compare_covers", self._n_nodes, *self._covers, score=name)
        return float(value[0])

    def all_scores(self) -> dict[str, float]:
        omega = self.score("omega")
        disjoint = {} if self.overlap() else {"ari": omega, "nmi": self.score("nmi")}
        return disjoint | {"onmi": self.score("onmi-lfk"), "f1": self.score("f1"), "omega": omega}


def doubt_row_order(listed: Grouping, other: Any) -> None:
    """Labels for the rows of a shuffled frame look like those of the nodes 0, 1, 2 and so on."""
    if listed.naming is not Naming.POSITIONS or not is_instance(other, "pandas", "Series"):
        return
    if other.index.dtype.kind in "iu" and not other.index.is_monotonic_increasing:
        warn(
            "a list of labels is for the nodes 0, 1, 2 and so on, and the Series is matched by its index, "
            "which is in another order; pass series.to_numpy() if the two go row by row, "
            "or else series.sort_index()",
            GuessWarning,
        )


def match_nodes(found: Grouping, truth: Grouping, *, only_shared: bool) -> Array | None:
    """For each node of the truth, its number in what was found, or -1. None if they share their nodes.

    It refuses ids that cannot be meant so, and warns where few match.
    """
    if truth.nodes is found.nodes:
        return None
    numbers = found.nodes.find(truth.nodes)
    n_shared = int(np.count_nonzero(numbers >= 0))
    for side, other in ((found, truth), (truth, found)):
        if side.naming is Naming.POSITIONS and n_shared < len(other.nodes):
            raise InputError(
                f"a list of {len(side.nodes)} labels is for the nodes 0 to {len(side.nodes) - 1}, "
                "but the other side "
                "has other nodes; pass it as Communities(labels, graph), or as a mapping from node to label"
            )
    # The side whose way of naming nodes is the easier to get wrong is the one to speak of.
    sides = sorted([("truth", truth), ("found", found)], key=lambda side: side[1].naming, reverse=True)
    (name, suspect), (other_name, other) = sides
    check_match(
        name, suspect.nodes, suspect.naming, other_name, other.nodes, n_shared, only_shared=only_shared
    )
    return numbers


def _cut_down(call: Call, found: Grouping, truth: Grouping, numbers: Array) -> tuple[Grouping, Grouping]:
    """Keeps the memberships of the nodes that both cover."""
    is_shared = (numbers >= 0) & (truth.counts > 0)
    is_shared[is_shared] = found.counts[numbers[is_shared]] > 0
    if not is_shared.any():
        raise InputError("nodes='shared' leaves nothing to score, as no node is in a community of both sides")

    def keeping(side: Grouping, is_kept: Array) -> Grouping:
        offsets, members = side.cover
        kept = is_kept[members]
        return Grouping(side.nodes, make_cover(call, members[kept], row_numbers(offsets)[kept]))

    return keeping(found, marks(numbers[is_shared], len(found.nodes))), keeping(truth, is_shared)
