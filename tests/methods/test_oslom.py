import itertools
import random

import networkx as nx
import numpy as np
import pytest

import cliquecd as cq
from support import OSLOMS, each, lfr_graph, sets

LAWS = {
    "exponential": lambda draw, count: draw.exponential(size=count),
    "lognormal": lambda draw, count: draw.lognormal(0, 1.5, count),
    "zipf-1.3": lambda draw, count: draw.zipf(1.3, count),
    "zipf-2": lambda draw, count: draw.zipf(2, count),
    "zipf-4": lambda draw, count: draw.zipf(4, count),
}


def weighted(edges, weights):
    return cq.Graph([(u, v, float(weight)) for (u, v), weight in zip(edges, weights, strict=True)])


@pytest.mark.parametrize("seed", range(5))
def test_a_random_graph_is_mostly_homeless(seed):
    graph = nx.gnm_random_graph(600, 3000, seed=seed)
    assert len(cq.oslom(graph, assign_homeless=False, seed=seed).unassigned) >= 0.8 * 600
    assert not cq.oslom(graph, seed=seed).unassigned


@each(OSLOMS)
@pytest.mark.parametrize("size", [6, 7, 10, 16, 25, 50])
@pytest.mark.parametrize("seed", range(5))
def test_two_cliques_both_keep_the_node_they_share(method, size, seed):
    expected = [range(size), [0, *range(size, 2 * size - 1)]]
    assert set(method(nx.windmill_graph(2, size), seed=seed)) == sets(expected)


@each(OSLOMS)
@pytest.mark.parametrize("density", [0.8, 0.9, 1])
@pytest.mark.parametrize("size", [15, 25, 60])
def test_dense_groups_are_not_split(method, density, size):
    graph = nx.planted_partition_graph(8, size, density, 0.01, seed=size)
    assert set(method(graph)) == sets(graph.graph["partition"])


def test_an_isolated_node_is_never_lost():
    graph = nx.ring_of_cliques(5, 8)
    graph.add_node("alone")
    for method in (cq.oslom, cq.moslom):
        assert all({"alone"} in level for level in method(graph).levels)
        assert all("alone" in level.unassigned for level in method(graph, assign_homeless=False).levels)


def test_a_homeless_node_joins_every_group_that_ties_for_it():
    assert cq.oslom(nx.windmill_graph(3, 5), assign_homeless=False).unassigned == {0}
    assert cq.oslom(nx.windmill_graph(3, 5)).communities_of(0) == (0, 1, 2)


def test_homeless_nodes_join_their_best_group():
    graph = nx.ring_of_cliques(6, 8)
    nx.add_path(graph, [3, "a", "b", "c", "d"])
    assert cq.oslom(graph, assign_homeless=False).unassigned >= {"b"}
    assert cq.oslom(graph)[0] == {*range(8), *"abcd"}


def test_levels_go_from_groups_to_groups_of_groups():
    chances = [[0.9 if a == b else 0.12 if a // 4 == b // 4 else 0.004 for b in range(20)] for a in range(20)]
    result = cq.oslom(nx.stochastic_block_model([20] * 20, chances, seed=1))
    assert result.levels[0] is result
    assert [len(level) for level in result.levels] == [20, 5]
    for level, size in zip(result.levels, (20, 80), strict=True):
        assert cq.scores.f1(level, [range(start, start + size) for start in range(0, 400, size)]) > 0.99


@each(OSLOMS)
def test_weights_reveal_groups_that_edges_do_not(method):
    graph, draw = nx.gnp_random_graph(120, 0.5, seed=1), random.Random(1)
    for u, v, data in graph.edges(data=True):
        data["weight"] = draw.expovariate(1) * (12 if u % 4 == v % 4 else 1)
    truth = [range(start, 120, 4) for start in range(4)]
    assert cq.scores.f1(method(graph), truth) > 0.9
    assert cq.scores.f1(method(graph, weight=None), truth) < 0.6


def test_equal_weights_change_nothing():
    edges = list(nx.les_miserables_graph().edges)
    assert cq.oslom([(*edge, 2.5) for edge in edges]) == cq.oslom(edges)


def test_a_higher_tolerance_accepts_more():
    graph = cq.Graph(nx.gnm_random_graph(600, 3000, seed=1))
    homeless = [len(cq.oslom(graph, tolerance=t, assign_homeless=False).unassigned) for t in (1e-6, 0.1, 0.5)]
    assert homeless[0] == 600
    assert all(more > fewer for more, fewer in itertools.pairwise(homeless))


@each(OSLOMS)
@pytest.mark.parametrize(
    ("name", "reference"),
    [
        ("n1000-k20-mu0.5", 1.000),
        ("n700-mu0.4-on140-om2", 0.979),
        ("n700-mu0.4-on140-om5", 0.745),
        ("n1100-mu0.4-on220-om3", 0.935),
    ],
)
def test_f1_is_near_the_reference_programs(data, method, name, reference):
    """The references are what pyoslom 0.1.6 scores."""
    graph, truth = lfr_graph(data, name)
    least = reference - 0.03
    if method.func is cq.oslom and name.endswith("om5"):
        least = 0.694  # the manual reports this miss, with its range over seeds
    assert all(cq.scores.f1(method(graph, seed=seed), truth) >= least for seed in range(3))


def test_moslom_is_oslom_on_the_clique_graph():
    graph = nx.les_miserables_graph()
    assert cq.moslom(graph, seed=3) == cq.on_clique_graph(graph, lambda g: cq.oslom(g, seed=3))


@pytest.mark.parametrize("method", [cq.oslom, cq.moslom])
@pytest.mark.parametrize(
    ("option", "value"),
    [("tolerance", 0), ("tolerance", 1), ("runs", 0), ("coverage", 1.5), ("assign_homeless", "no")],
)
def test_bad_options_are_named(method, option, value):
    with pytest.raises(cq.InputError, match=f"{option} must"):
        method([(0, 1)], **{option: value})


@pytest.mark.parametrize("resolution", [5, 50, 1e300])
@pytest.mark.parametrize("count", [8, 20, 200])
def test_a_high_resolution_never_collapses(count, resolution):
    assert len(cq.detect(nx.ring_of_cliques(count, 10), overlapping=True, resolution=resolution)) >= count


def test_upper_levels_use_weights():
    graph = nx.planted_partition_graph(20, 20, 0.6, 0.02, seed=1)
    nx.set_edge_attributes(graph, {(u, v): 20 if u // 80 == v // 80 else 1 for u, v in graph.edges}, "weight")
    blocks, families = cq.oslom(graph).levels
    assert len(blocks) == 20
    assert cq.scores.f1(families, [v // 80 for v in graph]) > 0.98


@pytest.mark.parametrize("degree", [5, 10, 15, 20, 40, 100])
def test_dense_noise_is_no_structure(degree):
    result = cq.oslom(nx.gnm_random_graph(1000, 500 * degree, seed=0), assign_homeless=False)
    assert len(result.unassigned) >= 900
    assert (result.significance > 0.05).all()


@pytest.mark.parametrize("seed", range(4))
def test_weights_that_agree_with_the_structure_do_not_hurt(seed):
    draw, labs = random.Random(seed), [[(20 * lab + i) % 300 for i in range(22)] for lab in range(15)]
    graph = cq.Graph.from_groups([draw.sample(draw.choice(labs), draw.randint(2, 5)) for _ in range(900)])
    assert cq.scores.f1(cq.oslom(graph), labs) > max(
        0.99, cq.scores.f1(cq.oslom(graph, weight=None), labs) - 0.005
    )


def test_significance_belongs_to_the_oslom_family():
    graph = nx.planted_partition_graph(5, 30, 0.4, 0.02, seed=0)
    for result in cq.oslom(graph), cq.detect(graph, overlapping=True):
        assert list(result.significance.index) == list(range(5))
        assert result.significance.between(0, 1e-20).all()
    assert cq.detect(graph).significance is None


def test_overlapping_detect_beats_percolation_on_coauthors(data):
    graph = cq.read_graph(data / "graphs/com-dblp.txt.gz")
    result = cq.detect(graph, overlapping=True)
    assert not result.unassigned
    for name, least in ("graphs/com-dblp.top5000.cmty.txt.gz", 0.46), ("more/com-dblp.all.cmty.txt.gz", 0.42):
        assert cq.scores.f1(result, cq.read_communities(data / name)) >= least


def test_counting_shared_nodes_reaches_the_papers_accuracy():
    sizes = {"average_degree": 20, "max_degree": 50, "min_community": 20, "max_community": 50}
    graph, truth = cq.lfr(1000, mu=0.1, overlapping_nodes=300, overlapping_memberships=8, **sizes)
    assert (
        cq.scores.f1(cq.moslom(graph, count_shared=True, min_size=3), truth)
        > 0.66
        > cq.scores.f1(cq.oslom(graph), truth)
    )


@pytest.mark.parametrize("law", LAWS)
@pytest.mark.parametrize(("nodes", "density"), [(150, 1), (30, 1), (400, 0.05), (800, 0.008)])
def test_random_weights_make_no_group_significant(law, nodes, density):
    edges = nx.gnp_random_graph(nodes, density, seed=0).edges
    graph = weighted(edges, LAWS[law](np.random.default_rng(0), len(edges)))
    assert (cq.oslom(graph, runs=4).significance >= 0.01).all()
    assert (cq.detect(graph, overlapping=True).significance >= 0.01).all()


@pytest.mark.parametrize("law", LAWS)
def test_weights_of_any_law_help_where_they_agree_with_the_groups(law):
    plain = nx.planted_partition_graph(6, 40, 0.3, 0.12, seed=0)
    edges, truth = plain.edges, plain.graph["partition"]
    factors = [200 if u // 40 == v // 40 else 1 for u, v in edges]
    found = cq.oslom(weighted(edges, factors * LAWS[law](np.random.default_rng(0), len(edges))))
    by_edges = cq.oslom(plain)
    assert cq.scores.f1(found, truth) > cq.scores.f1(by_edges, truth) + 0.1
    assert found.significance.min() < 1e-3 * by_edges.significance.min()


def test_only_the_order_of_weights_matters():
    edges = list(nx.les_miserables_graph().edges(data="weight"))
    first, second = cq.oslom(edges), cq.oslom([(u, v, 2.0**weight) for u, v, weight in edges])
    assert first == second
    assert list(first.significance) == list(second.significance)


@pytest.mark.parametrize("seed", range(3))
def test_a_quick_search_finds_large_groups_that_only_weights_show(seed):
    edges = nx.gnp_random_graph(200, 0.3, seed=seed).edges
    factors = [8 if u % 2 == v % 2 else 1 for u, v in edges]
    graph = weighted(edges, factors * np.random.default_rng(seed).exponential(size=len(edges)))
    largest = list(cq.detect(graph, overlapping=True))[:2]
    assert cq.scores.f1(largest, [range(0, 200, 2), range(1, 200, 2)]) > 0.95


def test_the_karate_club_keeps_its_two_groups_with_weights():
    found = cq.oslom(nx.karate_club_graph(), assign_homeless=False)
    assert len(found) == 2
    assert found == cq.oslom(nx.karate_club_graph(), assign_homeless=False, weight=None)


@pytest.mark.parametrize("seed", range(8))
def test_weights_that_say_nothing_lose_no_weak_groups(seed):
    edges = list(nx.karate_club_graph().edges)
    graph = weighted(edges, np.random.default_rng(seed).uniform(1, 2, len(edges)))
    with_weights, without = (
        cq.oslom(graph, assign_homeless=False, seed=seed, weight=weight) for weight in ("weight", None)
    )
    assert len(with_weights.unassigned) <= max(17, len(without.unassigned))


def test_a_weak_group_that_only_weights_show_stays_if_the_edges_find_nothing():
    edges = nx.planted_partition_graph(6, 40, 0.3, 0.12, seed=0).edges
    factors = [20 if u // 40 == v // 40 else 1 for u, v in edges]
    graph = weighted(edges, factors * LAWS["zipf-1.3"](np.random.default_rng(0), len(edges)))
    assert not cq.oslom(graph, assign_homeless=False, weight=None)
    assert cq.oslom(graph, assign_homeless=False).significance.max() == 1


def test_groups_of_light_edges_and_one_of_heavy_edges_are_all_found():
    chances = [[0.9 if a == b < 6 else 0.2 for a in range(7)] for b in range(7)]
    graph = nx.stochastic_block_model([20] * 6 + [180], chances, seed=0)
    for u, v, data in graph.edges(data=True):
        data["weight"] = 1 if u // 20 == v // 20 < 6 else 3 if min(u, v) >= 260 else 2
    truth = [*graph.graph["partition"][:6], range(260, 300)]
    found = cq.oslom(graph, assign_homeless=False)
    assert len(found) == 7
    assert cq.scores.f1(found, truth) > 0.9


@pytest.mark.parametrize(
    ("mu", "max_degree", "max_community", "overlapping_nodes", "reference"),
    [
        (0.05, 20, 30, 0, 0.974),
        (0.1, 30, 50, 150, 0.871),
        (0.1, 50, 100, 150, 0.771),
        (0.3, 50, 50, 0, 0.842),
    ],
)
def test_sparse_planted_groups_do_not_pass_for_cliques(
    mu, max_degree, max_community, overlapping_nodes, reference
):
    """The references are what 0.1.0 scores, which runs a short OSLOM everywhere."""
    sizes = {"max_degree": max_degree, "min_community": 10, "max_community": max_community}
    graph, truth = cq.lfr(1500, mu=mu, average_degree=6, overlapping_nodes=overlapping_nodes, **sizes)
    assert cq.scores.f1(cq.detect(graph, overlapping=True), truth) > reference - 0.02


@pytest.mark.parametrize(("size", "density", "bridges"), [(400, 0.6, 0), (400, 0.6, 200), (150, 0.9, 20)])
def test_a_dense_random_block_among_cliques_needs_little_memory(size, density, bridges):
    cliques = [range(start, start + 5) for start in range(size, size + 10_000, 5)]
    graph = nx.gnp_random_graph(size, density, seed=0)
    graph.add_edges_from(pair for clique in cliques for pair in itertools.combinations(clique, 2))
    graph.add_edges_from((v, cliques[v][0]) for v in range(bridges))
    cq.config.memory_limit = 30_000_000
    assert set(cq.detect(graph, overlapping=True)) == sets([range(size), *cliques])
