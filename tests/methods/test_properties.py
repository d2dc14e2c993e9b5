"""What holds on any small graph."""

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import cliquecd as cq
from support import CLIMBERS, CLIQUE_PARTITIONS, METHODS, OPTIMISERS, PARTITIONERS, each, sets

pytestmark = pytest.mark.filterwarnings("ignore:no edge has any weight", "ignore:no edge outweighs")

quick = settings(max_examples=25)
NODES = range(14)
ends = st.tuples(st.sampled_from(NODES), st.sampled_from(NODES)).map(sorted).map(tuple)
edge_lists = st.dictionaries(ends, st.sampled_from([0, 0.1, 1, 1, 3, 7.5]), min_size=1, max_size=60).map(
    lambda weights: [(*pair, weight) for pair, weight in weights.items()]
)


@each(METHODS)
@quick
@given(edge_lists, st.permutations("abcdefghijklmn"), st.randoms(use_true_random=False))
def test_names_and_edge_order_change_nothing_and_the_result_is_a_cover(method, edges, names, draw):
    result = method(cq.Graph(edges, nodes=NODES))
    renamed = [
        (*draw.sample([names[u], names[v]], 2), weight) for u, v, weight in draw.sample(edges, len(edges))
    ]
    assert list(method(cq.Graph(renamed, nodes=names))) == [{names[v] for v in group} for group in result]
    sizes = list(map(len, result))
    assert sizes == sorted(sizes, reverse=True)
    assert 0 not in sizes
    assert set().union(*result, result.unassigned) == set(NODES)
    assert not (method in PARTITIONERS.values() and result.unassigned)
    assert result.is_partition or method not in (OPTIMISERS | CLIQUE_PARTITIONS).values()


@each(OPTIMISERS)
@quick
@given(edge_lists, st.integers(-900, 900))
def test_scaling_weights_by_a_power_of_two_changes_nothing(method, edges, exponent):
    assert method([(u, v, weight * 2.0**exponent) for u, v, weight in edges]) == method(edges)


@each({name: method for name, method in CLIMBERS.items() if name != "louvain"})
@quick
@given(edge_lists)
def test_leiden_communities_are_connected(method, edges):
    graph = cq.Graph(edges).to_networkx()
    assert all(nx.is_connected(graph.subgraph(group)) for group in method(edges))


@given(edge_lists, st.permutations(NODES))
def test_what_has_no_ties_ignores_node_order(edges, order):
    graphs = cq.Graph(edges, nodes=NODES), cq.Graph(edges, nodes=order)
    for find in (
        cq.clique_percolation_levels,
        lambda graph: cq.k_communities(graph, 2),
        lambda graph: sets(cq.maximal_cliques(graph)),
        lambda graph: len(cq.maximum_clique(graph)),
        lambda graph: cq.core_numbers(graph).to_dict(),
        lambda graph: {(frozenset(row[:2]), row[2]) for row in cq.truss_numbers(graph).to_numpy()},
    ):
        assert find(graphs[0]) == find(graphs[1])
    halves = [NODES[:7], NODES[7:]]
    assert cq.scores.modularity(graphs[0], halves) == pytest.approx(cq.scores.modularity(graphs[1], halves))


@given(st.lists(st.sets(st.integers(0, 24), min_size=2, max_size=12), min_size=1, max_size=6))
def test_trusses_and_triangles_of_overlapping_cliques(cliques):
    graph = nx.compose_all(nx.complete_graph(clique) for clique in cliques)
    table = cq.truss_numbers(graph)
    assert nx.triangles(graph.copy(), backend="cliquecd") == nx.triangles(graph)
    for k in range(2, table.truss.max() + 2):
        assert sets(table[table.truss >= k].to_numpy()[:, :2]) == sets(nx.k_truss(graph, k).edges)
    for k, level in cq.clique_percolation_levels(graph).items():
        assert set(level) == set(nx.community.k_clique_communities(graph, k))
