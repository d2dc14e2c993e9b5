import itertools
import random

import networkx as nx
import pytest

import cliquecd as cq
from support import OSLOMS, each, lfr_graph, sets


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
