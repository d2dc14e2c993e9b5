"""Intensities, scans and the choice of k."""

import itertools
import math
import random
from collections import Counter
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import cliquecd as cq
from support import coauthors, public_graph, random_graph, sets


def tied_graph(seed):
    graph, draw = nx.gnp_random_graph(32, 0.5, seed=seed), random.Random(seed)
    nx.set_edge_attributes(
        graph, {e: draw.choice([0, 0.25, 0.5, 0.5, 1, 1, 2]) for e in graph.edges}, "weight"
    )
    return graph


def by_exact_products(graph, k, threshold):
    faces = nx.Graph()
    for clique in (sorted(clique) for clique in nx.enumerate_all_cliques(graph) if len(clique) == k):
        weights = [Fraction(graph[u][v]["weight"]) for u, v in itertools.combinations(clique, 2)]
        if math.prod(weights) >= Fraction(threshold) ** len(weights):
            nx.add_path(faces, itertools.combinations(clique, k - 1))
    return Counter(frozenset(itertools.chain(*part)) for part in nx.connected_components(faces))


@pytest.mark.parametrize("seed", range(4))
def test_intensity_equals_brute_force(seed):
    graph = tied_graph(seed)
    for k, threshold in itertools.product((2, 3, 4, 5), (0, 0.25, 0.5, 0.7, 1, 2)):
        result = cq.clique_percolation(graph, k, min_intensity=threshold)
        assert Counter(result) == by_exact_products(graph, k, threshold)
        assert result.params["min_intensity"] == threshold


def test_both_thresholds_apply():
    graph = tied_graph(0)
    heavy = nx.Graph(edge for edge in graph.edges(data=True) if edge[2]["weight"] >= 1)
    both = Counter(cq.clique_percolation(graph, 3, min_weight=1, min_intensity=0.79))
    assert both == by_exact_products(heavy, 3, 0.79) != by_exact_products(graph, 3, 0.79)


def test_an_intensity_needs_weights_that_are_not_negative():
    with pytest.raises(cq.InputError, match="negative"):
        cq.clique_percolation([(0, 1, 1.0), (1, 2, 1.0), (0, 2, -1.0)], 3, min_intensity=0.5)
    with pytest.warns(cq.GuessWarning, match="no edge passes min_intensity=2"):
        assert not cq.clique_percolation(nx.complete_graph(3), 3, min_intensity=2)


def test_thresholds_are_rounded_as_float32_weights_were():
    graph = cq.Graph.from_matrix(np.full((3, 3), 0.7, np.float32))
    assert len(cq.clique_percolation(graph, 3, min_intensity=0.7)) == 1
    assert cq.percolation_scan(graph, thresholds=[0.7]).n_communities.tolist() == [1]


def measures(result, n):
    sizes, counts = sorted(map(len, result), reverse=True), Counter(itertools.chain(*result))
    shares = [sum(1 / counts[v] for v in group) / n for group in result] + [1 - len(counts) / n]
    return {
        "n_communities": len(sizes),
        "covered": len(counts) / n,
        "largest": max(sizes, default=0),
        "ratio": sizes[0] / sizes[1] if len(sizes) > 1 else math.nan,
        "chi": sum(size**2 for size in sizes[1:]) / max(1, sum(sizes)) ** 2,
        "entropy": -sum(share * math.log2(share) for share in shares if share > 0),
    }


@pytest.mark.parametrize("by", ["weight", "intensity"])
@pytest.mark.parametrize(
    "graph", [nx.les_miserables_graph(), tied_graph(1), random_graph(0, 40, 300, weighted=True)]
)
def test_each_row_of_a_scan_equals_the_single_call(graph, by):
    scan = cq.percolation_scan(graph, by=by)
    assert list(scan) == ["k", "threshold", *measures([], 1)]
    assert scan.k.unique().tolist() == list(cq.clique_percolation_levels(graph))
    assert len(scan) == scan.k.nunique() * scan.threshold.nunique()
    for row in scan.to_dict("records"):
        result = cq.clique_percolation(graph, row.pop("k"), **{f"min_{by}": row.pop("threshold")})
        assert row == pytest.approx(measures(result, len(graph)), nan_ok=True, abs=1e-12)


def test_the_thresholds_of_a_scan():
    path = [(v, v + 1, float(v)) for v in range(100)]
    assert cq.percolation_scan(path, [2]).threshold.tolist() == list(range(0, 100, 5))
    assert cq.percolation_scan(path, [2], thresholds=np.array([7, 2, 7])).threshold.tolist() == [2, 7]
    plain = cq.percolation_scan(nx.karate_club_graph(), weight=None)
    assert (plain.n_communities.tolist(), plain.threshold.isna().all()) == ([3, 3, 1], True)
    assert cq.percolation_scan(path, thresholds=[]).shape == cq.percolation_scan(path, []).shape == (0, 8)
    signed = [*path, (0, 2, -0.5)]
    assert cq.percolation_scan(signed, [2], thresholds=[0]).largest.tolist() == [101]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"thresholds": 0.5}, "thresholds must be an iterable"),
        ({"thresholds": [math.nan]}, "a threshold must be a finite number"),
        ({"by": "size"}, "by must be one of"),
        ({"ks": [1]}, "k must be"),
        ({}, "negative"),
    ],
)
def test_a_bad_scan_names_its_cause(options, message):
    with pytest.raises(cq.InputError, match=message):
        cq.percolation_scan([(0, 1, -1.0)], **options)


def test_levels_take_a_threshold():
    graph = nx.les_miserables_graph()
    nx.set_edge_attributes(graph, nx.get_edge_attributes(graph, "weight"), "scenes")
    for k, level in cq.clique_percolation_levels(graph, min_weight=3, weight="scenes").items():
        single = cq.clique_percolation(graph, k, min_weight=3, weight="scenes")
        assert (level, level.params) == (single, single.params)


@pytest.mark.parametrize(
    "graph", [coauthors(300, 0), coauthors(300, 1), nx.karate_club_graph(), nx.complete_graph(6)]
)
def test_auto_follows_its_rule(graph):
    levels = {k: list(nx.community.k_clique_communities(graph, k)) for k in range(3, 12)}
    sizes = {k: sorted(map(len, level), reverse=True) for k, level in levels.items()}
    balanced = [k for k, size in sizes.items() if len(size) > 1 and size[0] <= 2 * size[1]]
    k = min(balanced, default=max(sizes, key=lambda k: len(sizes[k])))
    result = cq.clique_percolation(graph, "auto")
    assert (result.params["k"], set(result)) == (k, sets(levels[k]))


def test_auto_without_a_triangle():
    result = cq.clique_percolation(nx.path_graph(4), "auto")
    assert (len(result), result.params["k"]) == (0, 3)


def test_auto_on_dblp(data):
    assert cq.clique_percolation(public_graph(data, "com-dblp"), "auto").params["k"] == 5
