import collections
import itertools
import pickle

import networkx as nx
import pandas as pd
import pytest
import scipy.stats

import cliquecd as cq
from support import random_graph


def weights(graph):
    return sorted(weight for _, _, weight in graph.edges(data="weight"))


@pytest.mark.parametrize("m", [1, 200, 1700])
def test_nodes_degrees_self_loops_and_weights_stay(m):
    graph = nx.relabel_nodes(random_graph(0, m=m, weighted=True, loops=5), "n{}".format)
    copy = cq.rewire(graph).to_networkx()
    assert list(copy.degree) == list(graph.degree)
    assert list(nx.selfloop_edges(copy, data=True)) == list(nx.selfloop_edges(graph, data=True))
    assert weights(copy) == weights(graph)
    assert (set(copy.edges) == set(graph.edges)) == (m == 1)
    assert not cq.rewire(graph, weight=None).is_weighted


def test_arcs_keep_their_degrees_in_and_out():
    graph = nx.gnm_random_graph(40, 500, seed=0, directed=True)
    graph.add_edge(3, 3)
    nx.set_edge_attributes(graph, {edge: 1 + at for at, edge in enumerate(graph.edges)}, "weight")
    rewired = cq.rewire(cq.Graph(graph, directed=True))
    copy = rewired.to_networkx()
    assert (list(copy.in_degree), list(copy.out_degree)) == (list(graph.in_degree), list(graph.out_degree))
    assert (weights(copy), copy[3][3]) == (weights(graph), graph[3][3])
    assert set(copy.edges) != set(graph.edges)
    # The methods that ignore direction see the same graph as after reading those arcs.
    assert cq.clique_guided(rewired).modularity == cq.clique_guided(cq.Graph(copy, directed=True)).modularity
    assert pickle.loads(pickle.dumps(rewired)).to_frame().equals(rewired.to_frame())
    with pytest.warns(cq.DirectedInputWarning):
        assert not cq.rewire(graph).is_directed


def test_two_sides_stay_apart():
    table = pd.DataFrame([(u, (u * v) % 17) for u in range(30) for v in (1, 2, 5)], columns=["user", "item"])
    graph = cq.Graph(table, bipartite=True)
    before, after = graph.to_frame(), cq.rewire(graph).to_frame()
    assert not after.equals(before)
    assert all(sorted(after[end]) == sorted(before[end]) for end in ("source", "target"))


def test_all_graphs_with_the_degrees_are_about_equally_frequent():
    graph = nx.path_graph(5)
    pairs = itertools.combinations(graph, 2)
    alike = [
        own for own in itertools.combinations(pairs, 4) if dict(nx.Graph(own).degree) == dict(graph.degree)
    ]
    drawn = collections.Counter(
        tuple(sorted(cq.rewire(graph, seed=s).to_networkx().edges)) for s in range(700)
    )
    assert set(drawn) == set(alike)
    assert scipy.stats.chisquare(list(drawn.values())).pvalue > 0.001


def test_a_seed_gives_one_graph_for_any_threads_and_order_of_edges():
    edges = list(random_graph(0, weighted=True).edges(data="weight"))
    copy = cq.rewire(edges, seed=5, threads=1).to_frame()
    assert copy.equals(cq.rewire([(v, u, w) for u, v, w in reversed(edges)], seed=5, threads=3).to_frame())
    assert not copy.equals(cq.rewire(edges, seed=6).to_frame())
    assert cq.rewire(nx.empty_graph(3)).nodes == (0, 1, 2)
