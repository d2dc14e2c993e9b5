"""What the tests on public graphs guard, on generated graphs of like size and shape. These never skip."""

import functools
import gzip
import itertools
import random
import statistics

import igraph
import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse
from scipy.sparse.csgraph import connected_components
from sklearn.metrics import adjusted_rand_score

import cliquecd as cq
from support import OSLOMS, coauthors, each, sets

SHAPES = {
    "coauthors": lambda: coauthors(6000, seed=0),
    "hubs": lambda: nx.powerlaw_cluster_graph(5000, 5, 0.8, seed=0),
    "geometric": lambda: nx.random_geometric_graph(1500, 0.06, seed=0),
}


@functools.cache
def shaped(name):
    return cq.Graph(SHAPES[name](), weight=None)


@pytest.fixture(params=SHAPES)
def graph(request):
    return shaped(request.param)


def planted(n, mu, overlapping_nodes=0, memberships=2):
    sizes = {"average_degree": 20, "max_degree": 50, "min_community": 20, "max_community": 50}
    return cq.lfr(n, mu=mu, overlapping_nodes=overlapping_nodes, overlapping_memberships=memberships, **sizes)


def percolate(graph, k):
    """Joins the maximal cliques, as igraph lists them, that share k - 1 nodes."""
    cliques = graph.to_igraph().maximal_cliques(min=k)
    if not cliques:
        return set()
    rows = np.repeat(range(len(cliques)), list(map(len, cliques)))
    holds = scipy.sparse.csr_array((np.ones(len(rows), np.int16), (rows, np.concatenate(cliques))))
    count, labels = connected_components(holds @ holds.T >= k - 1)
    groups = [set() for _ in range(count)]
    for label, clique in zip(labels, cliques, strict=True):
        groups[label].update(graph.nodes[v] for v in clique)
    return sets(groups)


def test_cliques_and_cores_equal_igraphs(graph):
    peer = graph.to_igraph()
    expected = sets([graph.nodes[v] for v in clique] for clique in peer.maximal_cliques())
    assert sets(cq.maximal_cliques(graph)) == expected
    assert cq.count_maximal_cliques(graph) == len(expected)
    assert len(cq.maximum_clique(graph)) == max(map(len, expected))
    assert cq.core_numbers(graph).tolist() == peer.coreness()


def test_the_highest_truss_equals_networkxs(graph):
    numbers = cq.truss_numbers(graph)
    highest = numbers[numbers.truss == numbers.truss.max()]
    expected = nx.k_truss(graph.to_networkx(), numbers.truss.max())
    assert sets(zip(highest.source, highest.target, strict=True)) == sets(expected.edges)
    assert not nx.k_truss(expected, numbers.truss.max() + 1)


def test_percolation_equals_joining_igraphs_cliques(graph):
    expected = {k: percolate(graph, k) for k in (3, 4, 5, 6, 8)}
    assert {k: set(cq.clique_percolation(graph, k)) for k in expected} == expected
    assert {k: set(level) for k, level in cq.clique_percolation_levels(graph, expected).items()} == expected


@pytest.mark.parametrize("k", [3, 4, 5])
def test_percolation_where_the_maximal_cliques_cannot_be_stored(k):
    """Two blocks of 3**20 maximal cliques each share a triangle, which joins them up to k = 4."""
    block = nx.complete_multipartite_graph(*[3] * 20)
    other = nx.relabel_nodes(block, lambda v: v if v in (0, 3, 6) else v + 60)
    cq.config.memory_limit = 50e6
    expected = [{*block, *other}] if k <= 4 else [block, other]
    assert set(cq.clique_percolation(nx.compose(block, other), k)) == sets(expected)


@pytest.mark.parametrize(("n", "density"), [(60, 0.9), (120, 0.7), (300, 0.3)])
def test_the_clique_number_of_a_dense_graph(n, density):
    peer = nx.gnp_random_graph(n, density, seed=n)
    clique = cq.maximum_clique(peer)
    assert len(clique) == igraph.Graph.from_networkx(peer).clique_number()
    assert all(peer.has_edge(*pair) for pair in itertools.combinations(clique, 2))


def test_cbla_fits_in_little_memory_around_hubs():
    cq.config.memory_limit = 250e6
    assert not cq.cbla(shaped("hubs"), 4).unassigned


@pytest.mark.parametrize("seed", range(3))
def test_cliques_help_scoda(seed):
    graph, truth = planted(1000, 0.3, 200)
    plain, on_cliques = (cq.scores.f1(method(graph, seed=seed), truth) for method in (cq.scoda, cq.mscoda))
    assert on_cliques >= plain + 0.1


@each(OSLOMS)
@pytest.mark.parametrize(("mu", "overlapping_nodes"), [(0.5, 0), (0.4, 200)])
def test_oslom_recovers_planted_overlaps(method, mu, overlapping_nodes):
    graph, truth = planted(1000, mu, overlapping_nodes)
    assert statistics.mean(cq.scores.f1(method(graph, seed=seed), truth) for seed in range(3)) >= 0.96


@pytest.mark.parametrize("peer", [nx.karate_club_graph(), nx.les_miserables_graph(), coauthors(200, seed=1)])
def test_effort_reaches_the_best_of_igraphs_long_runs(peer):
    graph = cq.Graph(peer, weight=None)
    random.seed(0)
    best = max(
        graph.to_igraph().community_leiden("modularity", n_iterations=10).modularity for _ in range(20)
    )
    assert all(cq.detect(graph, effort=20, seed=seed).modularity >= best - 1e-9 for seed in range(5))


def test_cliques_guide_merging_above_plain_merging():
    graph = shaped("coauthors")
    assert (
        cq.clique_guided(graph).modularity
        > graph.to_igraph().community_fastgreedy().as_clustering().modularity
    )


@pytest.mark.parametrize("method", [cq.clique_guided, cq.k_community_clustering])
def test_dense_blocks_are_recovered(method):
    labels = method(nx.planted_partition_graph(9, 60, 0.4, 0.02, seed=0)).labels()
    assert adjusted_rand_score(labels.index // 60, labels) >= 0.9


def test_k_cores_find_cliques_that_paths_join():
    graph = nx.disjoint_union_all([nx.lollipop_graph(8, 2)] * 30)
    graph.add_edges_from((start + 9, (start + 10) % 300) for start in range(0, 300, 10))
    labels = cq.k_core_clustering(graph).labels()
    in_cliques = labels[labels.index % 10 < 8]
    assert adjusted_rand_score(in_cliques.index // 10, in_cliques) == 1


def test_k_communities_find_caves():
    graph = nx.relaxed_caveman_graph(60, 10, 0.05, seed=0)
    caves = [range(start, start + 10) for start in range(0, 600, 10)]
    assert (
        cq.k_community_clustering(graph).modularity >= nx.community.modularity(graph, map(set, caves)) - 0.03
    )


@pytest.mark.parametrize(
    ("name", "write"),
    [
        ("a.txt.gz", lambda graph, path: nx.write_edgelist(graph, path, data=False)),
        ("a.gml.gz", nx.write_gml),
        ("a.graphml", nx.write_graphml),
        ("a.net", nx.write_pajek),
        (
            "a.mtx",
            lambda graph, path: scipy.io.mmwrite(path, nx.to_scipy_sparse_array(graph), symmetry="symmetric"),
        ),
    ],
)
def test_files_from_other_writers_have_their_sizes(tmp_path, name, write):
    peer = nx.powerlaw_cluster_graph(2000, 3, 0.5, seed=0)
    write(peer, tmp_path / name)
    graph = cq.read_graph(tmp_path / name)
    assert (graph.n_nodes, graph.n_edges) == (len(peer), peer.size())


def test_known_communities_read_back_in_both_layouts(tmp_path):
    truth = planted(1000, 0.3, 200, 3)[1]
    lines = "".join("\t".join(map(str, sorted(group))) + "\n" for group in truth)
    labels = "".join(f"{v}\t{' '.join(map(str, truth.communities_of(v)))} \n" for v in range(1000))
    for text in lines, labels:
        (tmp_path / "known.gz").write_bytes(gzip.compress(text.encode()))
        assert cq.read_communities(tmp_path / "known.gz") == truth


def test_scores_of_a_large_cover_need_no_table_of_pairs():
    graph, truth = planted(50_000, 0.2, 5000)
    cq.config.memory_limit = 100e6
    card = cq.clique_percolation(graph, 4).scores(truth)
    assert card[["onmi", "f1", "omega"]].between(0, 1, inclusive="neither").all()
