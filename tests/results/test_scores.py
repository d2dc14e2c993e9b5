import gzip
import itertools
import math
from collections import Counter

import networkx as nx
import numpy as np
import pytest
from cdlib import NodeClustering, evaluation
from hypothesis import assume, given
from hypothesis import strategies as st
from sklearn.metrics import adjusted_rand_score, normalized_mutual_info_score

import cliquecd as cq
from cliquecd import scores
from support import public_graph, random_graph

N = 14
GRAPH = random_graph(0, N, 35, weighted=True, loops=2)
LABELINGS = st.lists(st.integers(0, 4), min_size=N, max_size=N)
COVERS = st.lists(st.frozensets(st.integers(0, N - 1), min_size=1), max_size=5, unique=True)


def close(value):
    return pytest.approx(value, abs=1e-12)


def together(cover, nodes):
    return [sum(u in group and v in group for group in cover) for u, v in itertools.combinations(nodes, 2)]


@given(LABELINGS, LABELINGS, st.sets(st.integers(0, N - 1), max_size=4))
def test_partitions_score_as_in_scikit_learn(first, second, missing):
    found, truth = dict(enumerate(first)), {v: label for v, label in enumerate(second) if v not in missing}
    second = [truth.get(v, -1 - v) for v in range(N)]
    assert scores.ari(found, truth) == scores.omega(found, truth) == close(adjusted_rand_score(first, second))
    assert scores.nmi(found, truth) == close(normalized_mutual_info_score(first, second))


@given(LABELINGS)
def test_partitions_score_as_in_networkx(labels):
    groups = cq.Communities(dict(enumerate(labels)))
    assert scores.coverage(GRAPH, groups) == close(nx.community.partition_quality(GRAPH, groups)[0])
    # NetworkX counts a self-loop as a correct pair, which can take its performance above 1.
    plain = nx.restricted_view(GRAPH, [], nx.selfloop_edges(GRAPH))
    assert scores.performance(GRAPH, groups) == close(nx.community.partition_quality(plain, groups)[1])
    assume(len(groups) > 1)
    for weight in ("weight", None):
        for ours, theirs in (
            (scores.isolated_conductance, nx.conductance),
            (scores.isolated_expansion, nx.edge_expansion),
        ):
            expected = np.mean([theirs(GRAPH, group, weight=weight) for group in groups])
            assert ours(GRAPH, groups, weight=weight) == close(expected)


@given(COVERS)
def test_covers_separate_pairs_as_defined(cover):
    adjacent = [GRAPH.has_edge(*pair) for pair in itertools.combinations(GRAPH, 2)]
    pairs = Counter(zip(adjacent, map(bool, together(cover, GRAPH)), strict=True))
    assert scores.coverage(GRAPH, cover) == close((pairs[True, True] + 2) / GRAPH.number_of_edges())
    assert scores.mirror_coverage(GRAPH, cover) == close(pairs[False, False] / adjacent.count(False))
    assert scores.performance(GRAPH, cover) == close(
        (pairs[True, True] + pairs[False, False]) / len(adjacent)
    )
    assert scores.overlapping_modularity(GRAPH, cover) == scores.modularity(GRAPH, cover)


@pytest.mark.filterwarnings("ignore:truth and found have")
@given(COVERS, COVERS)
def test_omega_and_f1_equal_brute_force(found, truth):
    nodes = frozenset().union(*found, *truth)
    first, second = together(found, nodes), together(truth, nodes)
    expected = 1.0
    if first != second:
        chance = sum(first.count(times) * second.count(times) for times in set(first)) / len(first) ** 2
        expected = (np.mean(np.equal(first, second)) - chance) / (1 - chance)
    assert scores.omega(found, truth) == close(expected)

    if found and truth:
        table = np.array([[2 * len(a & b) / (len(a) + len(b)) for b in truth] for a in found])
        assert scores.f1(found, truth) == close((table.max(axis=0).mean() + table.max(axis=1).mean()) / 2)
    else:
        assert scores.f1(found, truth) == scores.onmi(found, truth) == (found == truth)


def explained(cover, by, n):
    """Each community's entropy, and what the best of all matches leaves of it."""

    def h(*counts):
        return sum(-count / n * math.log2(count / n) for count in counts if count)

    rows = []
    for a in cover:
        left = [h(len(a), n - len(a))]
        for b in by:
            alike, unlike = h(len(a & b), n - len(a | b)), h(len(a - b), len(b - a))
            if alike > unlike:
                left.append(alike + unlike - h(len(b), n - len(b)))
        rows.append((left[0], min(left)))
    return np.array(rows).T


# One node against most of the others: the best match of a community can be disjoint from it.
LOPSIDED = [frozenset([0]), frozenset(range(1, 100))], [frozenset(range(5, 95))]


@pytest.mark.filterwarnings("ignore:truth and found have")
@given(st.tuples(COVERS, COVERS) | st.just(LOPSIDED))
def test_onmi_equals_brute_force_and_cdlib(covers):
    found, truth = covers
    nodes = frozenset().union(*found, *truth)
    assume(found and truth and nodes not in found + truth)
    sides = explained(found, truth, len(nodes)), explained(truth, found, len(nodes))
    lfk = 1 - np.mean([np.mean(left / entropy) for entropy, left in sides])
    mcdaid = np.mean([sum(entropy - left) for entropy, left in sides]) / max(
        sum(entropy) for entropy, _ in sides
    )
    peers = [NodeClustering([list(group) for group in cover], None, overlap=True) for cover in covers]
    assert scores.onmi(found, truth) == close(lfk)
    assert scores.onmi(found, truth, variant="max") == close(mcdaid)
    assert lfk == close(evaluation.overlapping_normalized_mutual_information_LFK(*peers).score)
    assert mcdaid == close(evaluation.overlapping_normalized_mutual_information_MGH(*peers).score)


@given(COVERS, COVERS)
def test_onmi_stays_within_0_and_1(found, truth):
    assert 0 <= scores.onmi(found, truth) <= 1
    assert 0 <= scores.onmi(found, truth, variant="max") <= 1
    assert scores.onmi(found, found[::-1]) == 1


@pytest.mark.parametrize("seed", range(3))
def test_omega_equals_cdlib(seed):
    options = {"mu": 0.2, "average_degree": 6, "max_degree": 10, "min_community": 10, "max_community": 30}
    covers = [cq.lfr(120, overlapping_nodes=30, seed=2 * seed + i, **options)[1] for i in range(2)]
    peers = [NodeClustering([list(group) for group in cover], None, overlap=True) for cover in covers]
    assert scores.omega(*covers) == close(evaluation.omega(*peers).score)


def test_a_hub_in_very_many_communities():
    blades = 100_000
    edges = [
        (u, v) for leaf in range(1, 2 * blades, 2) for u, v in ((0, leaf), (0, leaf + 1), (leaf, leaf + 1))
    ]
    result = cq.clique_percolation(edges, 3)
    assert set(result.summary()[["internal_edges", "cut_edges"]].itertuples(index=False)) == {
        (3, 2 * blades - 2)
    }
    card = result.scores()
    assert card["isolated_expansion"] == pytest.approx((2 * blades - 2) / 3)
    # Each blade holds 1 + 2/blades of the weight, and a volume of 6.
    assert card["modularity"] == close((blades + 2) / (3 * blades) - 1 / blades)
    assert scores.omega(result, result) == 1


def test_graphs_with_nothing_to_count():
    assert scores.performance([(0, 0), (0, 1)], [{0}, {1}]) == 0
    assert cq.clique_guided([]).scores([]).to_dict() == {
        "modularity": 0,
        **dict.fromkeys(["coverage", "mirror_coverage", "performance"], 1),
        **dict.fromkeys(["isolated_conductance", "isolated_expansion"], 0),
        **dict.fromkeys(["ari", "nmi", "onmi", "f1", "omega"], 1),
    }


def test_a_result_gives_every_score_that_applies():
    graph = nx.karate_club_graph()
    clubs = dict(graph.nodes(data="club"))
    for result, absent in (
        (cq.clique_guided(graph), {"overlapping_modularity"}),
        (cq.Communities(cq.clique_percolation(graph, 3), graph), {"ari", "nmi"}),
    ):
        card = result.scores(clubs)
        assert set(card.index) == set(scores.__all__) - absent - {"cpm", "codelength"}
        for name, value in card.items():
            arguments = (graph, result) if name in result.scores() else (result, clubs)
            assert value == getattr(scores, name)(*arguments)
    assert list(cq.Communities(clubs).scores(clubs)) == [1] * 5


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: scores.ari([{0, 1}, {1, 2}], [{0}]), "of found overlap at 1; use omega"),
        (lambda: scores.nmi([{"a"}], [{"a"}, {"a", "b"}]), "of truth overlap at 'a'; use onmi"),
        (lambda: scores.onmi([], [], variant="sum"), "variant must be one of 'lfk', 'max'"),
        (lambda: scores.isolated_expansion([(0, 1, -1)], []), "has the weight -1"),
        (lambda: cq.Communities([{0}]).scores(), "needs a truth, or the graph"),
    ],
)
def test_misuse_names_its_cause(call, message):
    with pytest.raises(cq.InputError, match=message):
        call()


def test_a_large_graph_against_its_known_communities(data):
    with gzip.open(data / "graphs/com-dblp.top5000.cmty.txt.gz", "rt") as lines:
        truth = [set(map(int, line.split())) for line in lines]
    cq.config.memory_limit = 500e6
    card = cq.clique_percolation(public_graph(data, "com-dblp"), 4).scores(truth)
    assert card[["onmi", "f1", "omega"]].between(0, 1, inclusive="neither").all()
