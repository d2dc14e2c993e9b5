"""Louvain, Leiden, label propagation, detect, and refining with Leiden."""

import collections
import functools
import itertools
import pickle
import random
import statistics

import networkx as nx
import pytest

import cliquecd as cq
from support import (
    CLIMBERS,
    PROPAGATION,
    SEEDED,
    digit_edges,
    each,
    public_graph,
    random_graph,
    read_table,
    sets,
)

LEVELLED = {"louvain": cq.louvain, "leiden": cq.leiden}
CONNECTED = {name: method for name, method in CLIMBERS.items() if name != "louvain"}
REFINABLE = {
    method.__name__: method
    for method in (cq.clique_guided, cq.greedy_modularity, cq.k_community_clustering, cq.k_core_clustering)
}


def varied_graph(seed):
    if seed % 3 == 0:
        return nx.barabasi_albert_graph(400, 1 + seed % 2, seed=seed)
    return random_graph(seed, 300, 250 + 40 * seed, weighted=seed % 3 == 1, loops=seed % 4)


def all_connected(graph, groups):
    return all(nx.is_connected(graph.subgraph(group)) for group in groups)


def weights_by_community(graph, result, node):
    weights = collections.Counter()
    for _, neighbor, weight in graph.edges(node, data="weight", default=1):
        if neighbor != node:
            weights[result.communities_of(neighbor)[0]] += weight
    return weights


@each(CLIMBERS)
def test_tied_gains_end_for_many_seeds(method):
    graph = cq.Graph(digit_edges("01 02 05 06 12 14 23 25 26 34"))
    assert max(method(graph, seed=seed).modularity for seed in range(200)) == pytest.approx(0.155)


@each(CLIMBERS | PROPAGATION)
@pytest.mark.parametrize("weight", [1, 0.1, 1 / 3])
def test_graphs_made_of_ties_end(method, weight):
    for graph in nx.complete_bipartite_graph(7, 7), nx.cycle_graph(101), nx.hypercube_graph(6):
        nx.set_edge_attributes(graph, weight, "weight")
        assert all(method(graph, seed=seed).is_partition for seed in range(5))


@each(CONNECTED | PROPAGATION)
def test_every_community_is_connected(method):
    for seed in range(24):
        graph = varied_graph(seed)
        assert all_connected(graph, method(graph, seed=seed))


@pytest.mark.parametrize("resolution", [0, 0.05, 1, 30])
def test_leiden_splits_a_disconnected_start(resolution):
    graph = varied_graph(2)
    for initial in ([graph], {v: v % 3 for v in graph}):
        result = cq.leiden(graph, initial=initial, iterations=1, resolution=resolution)
        assert all(all_connected(graph, level) for level in result.levels)


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("resolution", [0.5, 1, 3])
def test_no_move_improves_leiden_without_a_bound(seed, resolution):
    graph = random_graph(seed, 40, 90, weighted=seed % 2, loops=seed % 3)
    result = cq.leiden(graph, iterations=None, seed=seed, resolution=resolution)
    assert result.params["iterations"] is None
    for node, target in itertools.product(graph, range(len(result) + 1)):
        moved = [*(group - {node} for group in result), frozenset()]
        moved[target] |= {node}
        assert nx.community.modularity(graph, moved, resolution=resolution) <= result.modularity + 1e-10


@each(LEVELLED)
@pytest.mark.parametrize("seed", range(9))
def test_levels_are_nested_and_end_with_the_result(method, seed):
    graph = varied_graph(seed)
    result = method(graph, seed=seed)
    assert len(result.levels) > 1
    assert result.levels[-1] is result
    for finer, coarser in itertools.pairwise(result.levels):
        assert nx.community.is_partition(graph, finer)
        assert len(finer) > len(coarser)
        assert all(len({coarser.communities_of(v) for v in group}) == 1 for group in finer)
        assert finer.modularity == pytest.approx(nx.community.modularity(graph, finer))
    stored = pickle.dumps(result)
    assert pickle.loads(stored).levels == result.levels
    assert b"cliquecd._" not in stored


@each(LEVELLED)
def test_the_start_is_used_and_never_made_worse(method):
    graph = varied_graph(4)
    good = cq.detect(graph, effort=10)
    assert method(graph).modularity < good.modularity <= method(graph, initial=good).modularity
    assert method(graph, initial=good.labels()) == method(graph, initial=list(good))
    assert method(graph, initial=[]) == method(graph)
    assert method(graph, initial=good[:2]).params["initial"] == "given"
    with pytest.raises(cq.InputError, match="initial must be disjoint, but 1 is in more than one"):
        method(graph, initial=[{0, 1}, {1, 2}])


@each(CLIMBERS)
def test_resolution_sets_the_scale(method):
    graph = varied_graph(2)
    assert sets(method(graph, resolution=0)) == sets(nx.connected_components(graph))
    assert len(method(graph, resolution=0.3)) < len(method(graph)) < len(method(graph, resolution=5))
    with pytest.warns(cq.GuessWarning, match="no edge outweighs"):
        assert len(method(graph, resolution=1e308)) == len(graph)


@each(SEEDED)
def test_a_drawn_seed_is_recorded(method):
    graph = cq.Graph(nx.powerlaw_cluster_graph(200, 3, 0.7, seed=8))
    results = [method(graph, seed=None) for _ in range(3)]
    assert len({result.params["seed"] for result in results}) == 3
    assert all(method(graph, seed=result.params["seed"]) == result for result in results)
    assert len({method(graph, seed=seed) for seed in (0, 1, 2, 2**64 - 1)}) > 1
    with pytest.raises(cq.InputError, match="seed must be"):
        method(graph, seed=-1)


@pytest.mark.parametrize("seed", range(9))
def test_every_node_has_a_heaviest_label(seed):
    graph = varied_graph(seed)
    result = cq.label_propagation(graph, seed=seed)
    for node in graph:
        weights = weights_by_community(graph, result, node)
        assert weights[result.communities_of(node)[0]] >= max(weights.values(), default=0) - 1e-9


@each(CLIMBERS | PROPAGATION)
def test_planted_communities_are_found(method):
    graph, truth = cq.lfr(1000, mu=0.3, average_degree=20, max_degree=50, min_community=30, max_community=60)
    assert cq.scores.nmi(method(graph), truth) > 0.98


@pytest.mark.parametrize(
    ("ours", "peer"),
    [(cq.louvain, "community_multilevel"), (cq.leiden, "community_leiden"), (cq.detect, "community_leiden")],
)
def test_modularity_is_no_lower_than_igraphs(ours, peer):
    graph = cq.Graph(nx.powerlaw_cluster_graph(3000, 3, 0.6, seed=0))
    arguments = ["modularity"] if peer == "community_leiden" else []
    random.seed(0)  # igraph draws from Python's generator
    theirs = statistics.mean(getattr(graph.to_igraph(), peer)(*arguments).modularity for _ in range(20))
    assert statistics.mean(ours(graph, seed=seed).modularity for seed in range(20)) >= theirs


@pytest.mark.parametrize("seed", range(4))
def test_more_effort_never_gives_less(seed):
    graph = cq.Graph(varied_graph(seed + 7))
    values = [cq.detect(graph, effort=effort, seed=seed).modularity for effort in range(1, 9)]
    assert values == sorted(values)
    assert values[-1] > values[0]


@pytest.mark.parametrize("name", ["karate", "dolphins", "polbooks", "football", "jazz"])
def test_effort_reaches_the_best_known_modularity(data, name):
    (row,) = (row for row in read_table(data / "reference.tsv") if row["graph"] == name)
    for seed in range(5):
        result = cq.detect(public_graph(data, name), weight=None, effort=20, seed=seed)
        assert result.modularity == pytest.approx(float(row["leiden_best"]), abs=1e-5)


@each(REFINABLE)
@pytest.mark.parametrize("resolution", [0.5, 1])
def test_refining_is_leiden_from_the_result(method, resolution):
    for seed in range(6):
        graph = cq.Graph(varied_graph(seed))
        plain, refined = (method(graph, refine=refine, resolution=resolution) for refine in (False, True))
        assert refined == cq.leiden(graph, initial=plain, resolution=resolution)
        assert refined.modularity >= plain.modularity
        assert (plain.params["refine"], refined.params["refine"]) == (False, True)


@pytest.mark.parametrize("method", [cq.clique_guided, cq.greedy_modularity])
@pytest.mark.parametrize("count", [2, 7, 60])
def test_refining_keeps_the_number_asked_for(method, count):
    gains = []
    for seed in range(6):
        graph = nx.powerlaw_cluster_graph(300, 2, 0.5, seed=seed)
        plain, refined = (method(graph, n_communities=count, refine=refine) for refine in (False, True))
        assert len(refined) == count
        assert all_connected(graph, refined)
        gains.append(refined.modularity - plain.modularity)
    assert 0 <= min(gains) < max(gains)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (functools.partial(cq.detect, effort=0), "effort must be a whole number of at least 1, not 0"),
        (functools.partial(cq.detect, effort=1.5), "effort must be a whole number"),
        (functools.partial(cq.leiden, iterations=-1), "iterations must be a whole number of at least 1"),
        (functools.partial(cq.louvain, resolution=-1), "resolution must be"),
        (functools.partial(cq.louvain, initial=[{9}]), "9"),
        (functools.partial(cq.cbla, k=1), "k must be a whole number of at least 2"),
        (functools.partial(cq.cbla, cliques="some"), "cliques must be one of 'maximal', 'all'"),
    ],
)
def test_bad_options_are_named(call, message):
    with pytest.raises(cq.InputError, match=message):
        call([(0, 1)])
