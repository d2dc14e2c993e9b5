"""Runs the scores on flat arrays."""

import numpy as np

from .._base.arrays import Cover, Csr, row_numbers
from .._base.errors import InputError
from .._input.groups import make_cover
from .._native.call import Call
from .grouping import Grouping

_JOBS = {
    "modularity": ("modularity",),
    "separation": ("coverage", "mirror_coverage", "performance"),
    "isolation": ("isolated_conductance", "isolated_expansion"),
}


def measure(call: Call, job: str, csr: Csr, cover: Cover, **options: object) -> dict[str, float]:
    """Runs one of the jobs that score groups against their graph, and names its scores."""
    (values,) = call.run(job, csr, cover, **options)
    return dict(zip(_JOBS[job], values.tolist(), strict=True))


def scores_against_graph(call: Call, csr: Csr, groups: Grouping, modularity: float) -> dict[str, float]:
    scores = {"modularity": modularity}
    if groups.first_shared_node():
        scores["overlapping_modularity"] = modularity
    for job in ("separation", "isolation"):
        scores |= measure(call, job, csr, groups.cover)
    return scores


class GroupingPair:
    """Two sets of communities in one numbering, of the nodes that are in a community of either."""

    def __init__(self, call: Call, found: Grouping, truth: Grouping) -> None:
        self._call = call
        self._sides = {"found": found, "truth": truth}
        nodes, first, other_nodes, second = found.nodes, found.cover, truth.nodes, truth.cover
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
