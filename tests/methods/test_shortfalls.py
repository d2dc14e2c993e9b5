"""A result that misses what was asked for says so, and the remedy that it names works."""

import functools
import re

import networkx as nx
import numpy as np
import pytest

import cliquecd as cq
from support import sets

KARATE = nx.Graph(nx.karate_club_graph().edges)
THREE = pytest.mark.parametrize("method", [cq.detect, cq.leiden, cq.louvain])


def the_warning(call, pattern):
    with pytest.warns(cq.GuessWarning, match=pattern) as caught:
        result = call()
    (only,) = caught
    assert only.filename == __file__
    return result, str(only.message)


def largest_component(message, graph):
    return eval(re.search(r"Graph\(graph\)\S+ 2\)\[0\]\)", message)[0], vars(cq) | {"graph": graph})


@pytest.mark.parametrize("method", [cq.detect, cq.leiden, cq.louvain, cq.detect_hierarchy, cq.consensus])
@pytest.mark.parametrize(
    ("graph", "options"),
    [
        (KARATE, {"objective": "cpm"}),
        (KARATE.to_directed(), {"objective": "cpm", "directed": True}),
        ([(u, v, 0.01) for u, v in KARATE.edges], {"objective": "cpm", "resolution": 0.5}),
        (KARATE, {"resolution": 1000}),
    ],
)
def test_a_resolution_that_no_edge_outweighs(method, graph, options):
    result, message = the_warning(lambda: method(graph, **options), "no edge outweighs the resolution")
    assert len(result) == 34
    advised = float(re.search(r"try resolution=(\S+),", message)[1])
    assert 1 < len(method(graph, **options | {"resolution": advised})) < 34
    highest = float(re.search(r"to under (\S+);", message)[1])
    assert len(cq.detect(graph, **options | {"resolution": 0.99 * highest})) < 34


def test_sizes_and_a_least_size_do_not_hide_such_a_resolution():
    for options in {"node_weight": [10] * 34, "resolution": 0.1}, {"min_community": 3}:
        the_warning(functools.partial(cq.detect, KARATE, objective="cpm", **options), "no edge outweighs")
    the_warning(lambda: cq.greedy_modularity(KARATE, resolution=1000), "no edge outweighs")


def test_single_nodes_that_were_asked_for_give_no_warning():
    assert len(cq.detect(KARATE, max_community=1)) == 34
    assert len(cq.detect(nx.empty_graph(3), objective="cpm")) == 3
    assert len(cq.detect(KARATE, initial=list(range(34)), fixed=set(KARATE))) == 34
    assert len(cq.greedy_modularity(KARATE, n_communities=34)) == 34
    assert cq.resolution_scan(KARATE, [0.1, 1, 2], objective="cpm").n_communities.tolist()[1:] == [34, 34]


@pytest.mark.parametrize("method", [cq.k_core_clustering, cq.k_community_clustering])
def test_a_k_that_nothing_reaches(method):
    the_warning(lambda: method(KARATE, k_min=7), "try k_min=0")
    assert len(method(KARATE, k_min=0)) < 34


@THREE
@pytest.mark.parametrize(
    ("graph", "least", "most"),
    [(nx.lollipop_graph(4, 2), 3, 4), (nx.cycle_graph(20), 5, 5), (nx.grid_2d_graph(12, 12), 8, 10)],
)
def test_both_limits_are_met_where_they_can_be(method, graph, least, most):
    result = method(graph, min_community=least, max_community=most)
    assert all(least <= len(group) <= most for group in result)
    assert method is cq.louvain or all(nx.is_connected(graph.subgraph(group)) for group in result)


@THREE
def test_limits_that_cannot_be_met(method):
    star = nx.star_graph(9)
    _, message = the_warning(
        lambda: method(star, min_community=3, max_community=4), "min_community=3 is not met"
    )
    assert "6 of 7" in message
    assert len(method(star, min_community=3, max_community=10)) == 1

    scattered = nx.disjoint_union_all([KARATE, nx.path_graph(2), nx.path_graph(3)])
    _, message = the_warning(lambda: method(scattered, min_community=3), "down to 2")
    kept = eval(re.search(r"Graph\(graph\).* in part\)", message)[0], vars(cq) | {"graph": scattered})
    assert kept.n_nodes == 37
    assert min(map(len, method(kept, min_community=3))) >= 3

    heavy = functools.partial(method, KARATE, node_weight=[30] + [1] * 33)
    the_warning(lambda: heavy(max_community=20), "max_community=20 is not met.*up to 30")
    heavy(max_community=31)
    the_warning(lambda: method(KARATE, node_weight=[10] * 34, max_community=15), "raise max_community to 20")
    assert len(method(nx.complete_graph(3), node_weight=[0.1] * 3, max_community=0.3)) == 1


def test_many_runs_warn_once():
    scattered = nx.disjoint_union(KARATE, nx.path_graph(2))
    the_warning(lambda: cq.consensus(scattered, min_community=3), "is not met")
    the_warning(lambda: cq.resolution_scan(scattered, min_community=3), "is not met")
    the_warning(
        lambda: cq.track([scattered, nx.disjoint_union(scattered, KARATE)], min_community=3), "not met"
    )


@pytest.mark.parametrize("method", [cq.clique_guided, cq.greedy_modularity])
@pytest.mark.parametrize("extra", [nx.empty_graph(4), nx.empty_graph(2), nx.path_graph(2), nx.empty_graph(9)])
def test_components_that_use_up_the_count(method, extra):
    graph = nx.disjoint_union(nx.ring_of_cliques(5, 25), extra)
    _, message = the_warning(lambda: method(graph, n_communities=5), "components used up n_communities=5")
    assert [len(group) for group in method(largest_component(message, graph), n_communities=5)] == [25] * 5


def test_unequal_components_that_are_just_as_many_as_asked_for():
    graph = nx.disjoint_union_all([KARATE, KARATE, nx.path_graph(2), nx.path_graph(2)])
    the_warning(lambda: cq.greedy_modularity(graph, n_communities=4), "each community is a whole component")


def test_a_callable_that_runs_one_of_our_methods_makes_the_last_run_too():
    graph, options = nx.gnm_random_graph(200, 1000, 1), {"objective": "cpm", "resolution": 0.3}
    wrapped = cq.consensus(graph, lambda graph, seed: cq.leiden(graph, seed=seed, **options))
    assert wrapped == cq.consensus(graph, "leiden", **options)


def test_large_components_may_be_the_communities():
    assert len(cq.clique_guided(nx.caveman_graph(3, 5), n_communities=3)) == 3


@pytest.mark.parametrize("directed", [False, True])
def test_a_consensus_keeps_the_scale_of_the_weights(directed):
    # The runs pair the ring's nodes in different ways, and all agree on the cliques.
    graph = nx.disjoint_union(nx.cycle_graph(60), nx.caveman_graph(20, 10))
    options = {"objective": "cpm", "resolution": 0.8, "directed": directed}
    agreed = cq.consensus(graph, **options)
    assert sets(agreed[:20]) == sets(range(start, start + 10) for start in range(60, 260, 10))
    assert abs(len(agreed) - len(cq.detect(graph, **options))) <= 4


def test_without_weights_a_consensus_keeps_the_edges_of_half_of_the_runs():
    turns = iter(range(10))

    def method(graph, seed):
        turn = next(turns)
        return [pair for pair, runs in {(0, 1): 10, (2, 3): 5, (4, 5): 4}.items() if turn < runs]

    assert sets(cq.consensus([(0, 1), (2, 3), (4, 5)], method, runs=10)) == sets([(0, 1), (2, 3), [4], [5]])


def test_a_scan_gives_means_at_the_resolution_of_each_row():
    graph = nx.path_graph(6)
    answers = [[{0, 1, 2}, {3, 4, 5}], [{0, 1}, {2, 3}, {4, 5}], [{0, 1, 2}, {3, 4}, {5}]]
    turns = iter(answers * 2)
    scan = cq.resolution_scan(graph, [0.5, 2], runs=3, method=lambda graph, resolution, seed: next(turns))
    assert scan.modularity.tolist() == pytest.approx(
        [np.mean([nx.community.modularity(graph, own, resolution=at) for own in answers]) for at in (0.5, 2)]
    )
    agreement = np.mean([cq.scores.ari(answers[a], answers[b]) for a, b in [(0, 1), (0, 2), (1, 2)]])
    assert scan.agreement.tolist() == pytest.approx([agreement] * 2)


@pytest.mark.parametrize(("weight", "size"), [(1e308, 1), (1e300, 1e-10), (1e-300, 1e10), (1, 1e300)])
def test_a_scan_beyond_the_floats_is_refused_and_its_remedies_work(weight, size):
    edges, options = (
        [(u, v, weight) for u, v in KARATE.edges],
        {"objective": "cpm", "node_weight": [size] * 34},
    )
    with pytest.raises(cq.InputError, match="divide them by their largest, or pass resolutions="):
        cq.resolution_scan(edges, **options)
    assert len(cq.resolution_scan(edges, resolutions=[1], **options)) == 1


def test_a_scan_follows_the_scale_of_the_weights():
    plain, heavy = (
        cq.resolution_scan([(u, v, weight) for u, v in KARATE.edges], objective="cpm")
        for weight in (1, 1e300)
    )
    assert heavy.resolution.tolist() == pytest.approx((1e300 * plain.resolution).tolist())
    with pytest.raises(cq.InputError, match="finite number"):
        cq.resolution_scan(KARATE, [10**400])


@pytest.mark.parametrize("n", [62, 63, 64, 66, 70])
def test_the_counts_of_cliques_can_be_added_up(n):
    assert cq.count_cliques(nx.complete_graph(n)).sum() == 2**n - 1
