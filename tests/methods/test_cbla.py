"""The clique-based Louvain algorithm."""

import networkx as nx
import pytest

import cliquecd as cq
from support import public_graph, random_graph, sets


def test_karate_matches_the_paper():
    karate = nx.karate_club_graph()
    for seed in range(10):
        result = cq.cbla(karate, 3, weight=None, seed=seed)
        assert cq.scores.omega(result, dict(karate.nodes(data="club"))) >= 0.491


@pytest.mark.parametrize("cliques", ["maximal", "all"])
@pytest.mark.parametrize("k", [2, 3, 4, 50])
def test_every_node_is_placed_and_every_clique_stays_whole(cliques, k):
    graph = random_graph(k, 80, 420, weighted=True, loops=3)
    graph.add_node("alone")
    result = cq.cbla(graph, k, cliques=cliques)
    assert set().union(*result) == set(graph)
    assert {"alone"} in list(result)
    if cliques == "all":
        units = [set(clique) for clique in nx.enumerate_all_cliques(graph) if len(clique) == k]
    else:
        units = [set(clique) for clique in nx.find_cliques(graph) if len(clique) >= k]
    assert all(any(unit <= group for group in result) for unit in units)
    assert all(sum(node in unit for unit in units) > 1 for node in result.overlapping_nodes)


def test_without_cliques_it_is_louvain():
    graph = nx.grid_2d_graph(12, 12)
    assert cq.cbla(graph, seed=3) == cq.louvain(graph, seed=3)


@pytest.mark.parametrize("cliques", ["maximal", "all"])
def test_two_cliques_keep_the_node_they_share(cliques):
    result = cq.cbla(nx.windmill_graph(2, 6), cliques=cliques)
    assert sets(result) == sets([range(6), [0, *range(6, 11)]])


def test_hubs_need_no_dense_product():
    graph = nx.windmill_graph(20_000, 3)  # the product would have 200 million edges
    cq.config.memory_limit = 60_000_000
    result = cq.cbla(graph)
    assert sets(result) == sets({0, v, v + 1} for v in range(1, len(graph), 2))
    assert sets(cq.cbla(nx.windmill_graph(50, 3))) <= sets(result)  # small enough for the exact product


def test_too_many_cliques_are_refused_with_advice():
    with pytest.raises(cq.LimitError, match="try a larger k with maximal cliques, or leiden"):
        cq.cbla(nx.complete_graph(200), 20, cliques="all")


def test_enron_fits_in_a_gigabyte(data):
    cq.config.memory_limit = 1e9
    assert not cq.cbla(public_graph(data, "email-Enron"), 4).unassigned
