"""Graphs with known groups, and the score of a result against those."""

import gzip
import itertools
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from sklearn.metrics import adjusted_mutual_info_score

import cliquecd as cq

from .. import datasets

SCHOOL = "more/sociopatterns-primary-school.tsv.gz"


@dataclass(frozen=True)
class Labelled:
    """It has either a label for some nodes, or groups that may overlap."""

    name: str
    graph: cq.Graph
    labels: pd.Series | None = None
    groups: list[set[object]] | None = None

    def score(self, found: cq.Communities) -> float:
        """The AMI on the labelled nodes, or else the F1 score on the nodes that are in some group."""
        if self.labels is not None:
            ours = found.labels().fillna(-1).reindex(self.labels.index).dropna()
            return float(adjusted_mutual_info_score(self.labels[ours.index], ours.astype(int)))
        assert self.groups is not None
        known = set().union(*self.groups)
        return cq.scores.f1([part for community in found if (part := community & known)], self.groups)

    def largest_component(self) -> "Labelled":
        assert self.labels is not None
        nodes = cq.clique_percolation(self.graph, 2)[0]
        return Labelled(self.name, self.graph.subgraph(nodes), self.labels[self.labels.index.isin(nodes)])

    def count_groups(self) -> int:
        """The groups that hold 1% of the nodes or more."""
        assert self.labels is not None
        return int((self.labels.value_counts() >= self.graph.n_nodes / 100).sum())


def _columns(name: str) -> pd.DataFrame:
    return pd.read_csv(datasets.find(name), sep=r"\s+", header=None, dtype=str, keep_default_na=False)


def catalogue() -> pd.DataFrame:
    """The graphs without signs, with the kind of their third column and the credit for their labels."""
    table = pd.read_csv(datasets.find("labelled/graphs.tsv"), sep="\t", index_col="graph")
    return table[table.third_column != "sign"]


def load(name: str, *, weighted: bool = False) -> Labelled:
    rows = _columns(f"labelled/{name}.edges.gz")
    if weighted:
        graph = cq.Graph(rows.astype({2: float}), source=0, target=1, weight=2)
    else:
        graph = cq.Graph(rows[[0, 1]], source=0, target=1, weight=None)
    try:
        return Labelled(name, graph, _columns(f"labelled/{name}.labels.gz").set_index(0)[1])
    except datasets.UnavailableError:
        with gzip.open(datasets.find(f"labelled/{name}.cmty.gz"), "rt") as lines:
            return Labelled(name, graph, groups=[set(line.split()) for line in lines])


def public_graphs() -> Iterator[Labelled]:
    return map(load, catalogue().index)


def weighted_graphs() -> list[Labelled]:
    cases = [load(name, weighted=True) for name in catalogue().query("third_column == 'weight'").index]
    return [replace(case, name=f"{case.name}, weighted") for case in [*cases, school(weighted=True)]]


def with_weights(case: Labelled, inside: float) -> Labelled:
    """Random heavy-tailed weights, of which those inside a group are multiplied by `inside`."""
    assert case.labels is not None
    edges = case.graph.to_frame()
    factors = np.where(edges.source.map(case.labels) == edges.target.map(case.labels), inside, 1)
    graph = cq.Graph(edges.assign(weight=factors * np.random.default_rng(0).lognormal(size=len(edges))))
    kind = "random weights" if inside == 1 else f"weights {inside:g} times as high inside"
    return Labelled(f"{case.name}, {kind}", graph, case.labels)


def school(*, weighted: bool = False) -> Labelled:
    """Contacts in a primary school, whose groups are the classes and the teachers."""
    rows = _columns(SCHOOL)
    classes = dict(itertools.chain(zip(rows[1], rows[3], strict=True), zip(rows[2], rows[4], strict=True)))
    graph = cq.Graph(rows[[1, 2]], source=1, target=2, repeats="count" if weighted else None)
    return Labelled("primary-school", graph, pd.Series(classes))


def dblp() -> Labelled:
    groups = [set(group) for group in datasets.truth(datasets.DBLP)]
    return Labelled("com-dblp", datasets.load(datasets.DBLP), groups=groups)


def lfr(n: int, mu: float) -> Labelled:
    graph, truth = cq.lfr(n, mu=mu, average_degree=20, max_degree=50, min_community=20, max_community=100)
    return Labelled(f"LFR of {n:,}, mu {mu}", graph, truth.labels())


def ring(count: int, size: int) -> Labelled:
    """Cliques, each of which has one edge to the next."""
    n = count * size
    edges = [
        pair for first in range(0, n, size) for pair in itertools.combinations(range(first, first + size), 2)
    ]
    edges += [(first + 1, (first + size) % n) for first in range(0, n, size)]
    return Labelled(f"ring of {count:,} K{size}", cq.Graph(edges), pd.Series([v // size for v in range(n)]))
