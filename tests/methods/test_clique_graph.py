"""The maximal clique graph, and SCoDA with and without it."""

import collections
import itertools

import networkx as nx
import pytest

import cliquecd as cq
from support import lfr_graph, random_graph, sets


@pytest.mark.parametrize("seed", range(8))
def test_the_clique_graph_equals_networkx(seed):
    graph = nx.relabel_nodes(random_graph(seed, 40, 20 + 45 * seed, loops=2), str)
    overlaps, cliques = cq.clique_graph(graph)
    theirs = list(map(frozenset, nx.find_cliques(graph)))
    expected = nx.relabel_nodes(nx.make_max_clique_graph(graph), dict(enumerate(theirs)))
    found = nx.relabel_nodes(overlaps.to_networkx(), dict(enumerate(map(frozenset, cliques))))
    assert cliques == list(cq.maximal_cliques(graph))
    assert set(found) == set(expected)
    assert sets(found.edges) == sets(expected.edges)
    assert all(weight == len(a & b) for a, b, weight in found.edges(data="weight"))


def test_min_size_leaves_small_cliques_out():
    graph = nx.barbell_graph(4, 1)
    assert cq.clique_graph(graph)[0].n_edges == 3
    overlaps, cliques = cq.clique_graph(graph, min_size=3)
    assert (sorted(cliques), overlaps.n_edges) == ([(0, 1, 2, 3), (5, 6, 7, 8)], 0)
    assert cq.clique_graph(graph, min_size=5)[1] == []
    for method in (cq.mscoda, cq.moslom):
        assert method(graph, min_size=3).unassigned == {4}
        assert method(graph, min_size=5).unassigned == set(graph)


@pytest.mark.parametrize(
    ("graph", "size"),
    [
        (nx.star_graph(3000), "3000 cliques and 4498500 edges"),
        (nx.star_graph(100_000), "about 100000 cliques and 4999950000 edges"),
        (nx.complete_multipartite_graph(*[3] * 30), r"at least \d+ cliques and \d+ edges"),
    ],
    ids=["counted", "sampled", "exploding"],
)
@pytest.mark.parametrize("build", [cq.clique_graph, cq.moslom])
def test_a_vast_clique_graph_is_refused_with_its_size(graph, size, build):
    cq.config.memory_limit = 20_000_000
    with pytest.raises(cq.LimitError, match=f"has {size}.*min_size, or a method"):
        build(graph)


def test_mscoda_stores_no_edges_and_refuses_an_endless_stream():
    cq.config.memory_limit = 3_000_000
    assert cq.mscoda(nx.star_graph(3000), threads=2).overlapping_nodes <= {0}
    cq.config.memory_limit = None
    with pytest.raises(cq.LimitError, match=r"pairs of cliques.*min_size"):
        cq.mscoda(nx.complete_multipartite_graph(*[3] * 30))


@pytest.mark.parametrize("weighted", [False, True])
def test_any_method_runs_on_the_clique_graph(weighted):
    graph, seen = nx.les_miserables_graph(), []

    def peer(overlaps):
        assert overlaps.is_weighted == weighted
        seen.extend(nx.community.louvain_communities(overlaps.to_networkx(), seed=1))
        return seen

    result = cq.on_clique_graph(graph, peer, min_size=3, weighted=weighted)
    cliques = cq.clique_graph(graph, min_size=3)[1]
    assert set(result) == sets({v for number in group for v in cliques[number]} for group in seen)
    assert result.unassigned == {v for v, count in nx.triangles(graph).items() if count == 0}
    assert result.params["method"] == "peer"


def test_a_bad_method_is_named():
    with pytest.raises(cq.InputError, match=r"method must be a function.*'leiden'"):
        cq.on_clique_graph([(0, 1)], "leiden")
    with pytest.raises(cq.InputError, match="7"):
        cq.on_clique_graph([(0, 1)], lambda _: [[7]])


def scoda_in_order(nodes, edges, threshold):
    """The paper's Algorithm 1."""
    met, label = dict.fromkeys(nodes, 0), {v: v for v in nodes}
    for u, v in edges:
        met[u] += 1
        met[v] += 1
        if max(met[u], met[v]) <= threshold:
            follower, leader = (u, v) if met[u] <= met[v] else (v, u)
            label[follower] = label[leader]
    return cq.Communities(label)


@pytest.mark.parametrize("threshold", [1, 2, 3])
def test_scoda_draws_every_order_alike(threshold):
    edges = [(0, 1), (1, 2), (0, 2), (2, 3)]
    orders = [
        [edge[::step] for edge, step in zip(order, steps, strict=True)]
        for order in itertools.permutations(edges)
        for steps in itertools.product([1, -1], repeat=4)
    ]
    expected = collections.Counter(scoda_in_order(range(4), order, threshold) for order in orders)
    graph, draws = cq.Graph(edges), 2000
    found = collections.Counter(cq.scoda(graph, threshold=threshold, seed=seed) for seed in range(draws))
    assert found.keys() == expected.keys()
    for result, count in expected.items():
        assert found[result] / draws == pytest.approx(count / len(orders), abs=0.04)


@pytest.mark.parametrize("seed", range(4))
def test_the_default_threshold_is_the_commonest_degree_above_one(seed):
    def commonest(graph):
        counts = nx.degree_histogram(graph)
        return counts.index(max(counts[2:]), 2)

    graph = random_graph(seed, 200, 150 * (seed + 1))
    assert cq.scoda(graph).params["threshold"] == commonest(graph)
    assert cq.mscoda(graph).params["threshold"] == commonest(nx.make_max_clique_graph(graph))
    assert cq.scoda(graph, threshold=commonest(graph)) == cq.scoda(graph)
    with pytest.raises(cq.InputError, match="threshold must be"):
        cq.scoda(graph, threshold=0)


@pytest.mark.parametrize("name", ["n700-mu0.4-on140-om2", "n1100-mu0.4-on220-om3"])
@pytest.mark.parametrize("seed", range(3))
def test_cliques_help_scoda(data, name, seed):
    graph, truth = lfr_graph(data, name)
    plain, on_cliques = (cq.scores.f1(method(graph, seed=seed), truth) for method in (cq.scoda, cq.mscoda))
    assert on_cliques >= plain + 0.1
