"""detect with resolution="auto", and with n_communities."""

import networkx as nx
import numpy as np
import pytest
from matplotlib.figure import Figure
from sklearn.metrics import adjusted_mutual_info_score

import cliquecd as cq
from support import random_graph, sets

RING = nx.ring_of_cliques(100, 5)
CLIQUES = sets(range(first, first + 5) for first in range(0, 500, 5))
SIZES = {"average_degree": 20, "max_degree": 50, "min_community": 20, "max_community": 100}


def groups_in_weights(count, size):
    """The edges are random, and those inside a group are heavy."""
    graph = nx.gnp_random_graph(count * size, 0.5, seed=0)
    nx.set_edge_attributes(
        graph, {(u, v): 20 if u // size == v // size else 1 for u, v in graph.edges}, "weight"
    )
    return graph, sets(range(first, first + size) for first in range(0, count * size, size))


@pytest.mark.parametrize("mu", [0.3, 0.6])
def test_auto_finds_planted_groups_that_the_default_merges(mu):
    graph, truth = cq.lfr(10_000, mu=mu, **SIZES)
    plain, auto = (cq.detect(graph, resolution=resolution).labels() for resolution in (1, "auto"))
    assert (
        adjusted_mutual_info_score(truth.labels(), auto)
        > 0.98
        > adjusted_mutual_info_score(truth.labels(), plain)
    )


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"directed": True},
        {"objective": "cpm"},
        {"overlapping": True},
        {"max_community": 50},
        {"effort": 2},
    ],
)
def test_auto_gives_what_its_number_gives_and_says_why(options):
    result = cq.detect(RING, resolution="auto", seed=4, **options)
    chosen = result.params["resolution"]
    assert result == cq.detect(RING, resolution=chosen, seed=4, **options)
    assert set(result) == CLIQUES
    assert result.notes[-1].startswith(f"resolution='auto' chose {chosen:.4g}: the communities there")


def test_auto_lowers_the_resolution_where_the_default_cuts_groups_up():
    graph = nx.planted_partition_graph(2, 200, 0.03, 0.001, seed=0)
    result = cq.detect(graph, resolution="auto")
    large = [community for community in result if len(community) > 2]
    assert result.params["resolution"] < 1
    assert len(large) == 2 < sum(len(community) > 2 for community in cq.detect(graph))


@pytest.mark.parametrize("scale", [1e-200, 1, 1e200])
@pytest.mark.parametrize("objective", ["modularity", "cpm"])
def test_groups_that_show_only_in_the_weights_are_found_at_any_scale(scale, objective):
    graph, groups = groups_in_weights(8, 20)
    edges = [(u, v, weight * scale) for u, v, weight in graph.edges(data="weight")]
    assert set(cq.detect(edges, objective=objective, resolution="auto")) == groups
    assert set(cq.detect(edges, objective=objective, n_communities=8)) == groups


@pytest.mark.parametrize(
    "graph", [random_graph(0, 500, 3000), nx.complete_graph(9), nx.empty_graph(3), nx.Graph()]
)
def test_auto_stays_at_one_without_groups_and_says_so(graph):
    result = cq.detect(graph, resolution="auto")
    assert (result.params["resolution"], result) == (1, cq.detect(graph))
    assert "nodes in one group" in result.notes[-1]


@pytest.mark.parametrize("method", [cq.leiden, cq.louvain, cq.detect_hierarchy, cq.clique_guided, cq.cbla])
def test_other_methods_say_that_only_detect_has_auto(method):
    with pytest.raises(cq.InputError, match="only detect chooses"):
        method(RING, resolution="auto")


def test_a_consensus_and_a_timeline_settle_auto_once():
    chosen = cq.detect(RING, resolution="auto").params["resolution"]
    agreed = cq.consensus(RING, resolution="auto", runs=3)
    assert (agreed.params["resolution"], set(agreed)) == (chosen, CLIQUES)
    assert agreed.notes[-1].startswith("resolution='auto' chose")
    timeline = cq.track([nx.empty_graph(3), RING, random_graph(0, 500, 3000)], resolution="auto")
    assert [timeline[time].params["resolution"] for time in (1, 2)] == [chosen, chosen]


@pytest.mark.parametrize("options", [{}, {"objective": "cpm"}, {"directed": True, "seed": 2}])
def test_a_scan_records_what_auto_would_choose_and_its_picture_marks_it(options):
    scan = cq.resolution_scan(RING, [0.1, 0.5], runs=1, **options)
    chosen = cq.detect(RING, resolution="auto", **options).params["resolution"]
    assert scan.attrs["auto"] == chosen
    ax = cq.plot_scan(scan, Figure().subplots())
    assert [text.xy[0] for text in ax.texts] == [chosen]
    assert ax.get_xlim()[0] < chosen < ax.get_xlim()[1]
    scan.attrs.clear()
    assert not cq.plot_scan(scan, Figure().subplots()).texts


@pytest.mark.parametrize(
    "graph",
    [
        nx.les_miserables_graph(),
        nx.star_graph(40),
        nx.complete_graph(41),
        nx.path_graph(50),
        nx.barabasi_albert_graph(300, 1, seed=0),
        random_graph(0, weighted=True, loops=10),
    ],
    ids=["novel", "star", "clique", "path", "tree", "weighted"],
)
@pytest.mark.parametrize("options", [{}, {"directed": True}, {"objective": "cpm", "effort": 2}])
def test_a_count_is_exact_and_connected(graph, options):
    for count in 1, 2, 3, 7, 20, len(graph) - 1, len(graph):
        result = cq.detect(graph, n_communities=count, **options)
        assert (len(result), result.is_partition, result.params["n_communities"]) == (count, True, count)
        assert all(nx.is_connected(graph.subgraph(community)) for community in result)


def test_the_true_count_gives_the_true_groups():
    assert set(cq.detect(RING, n_communities=100)) == CLIQUES
    graph, truth = cq.lfr(5000, mu=0.5, **SIZES)
    result = cq.detect(graph, n_communities=len(truth), threads=1)
    assert adjusted_mutual_info_score(truth.labels(), result.labels()) > 0.98
    assert result == cq.detect(graph, n_communities=len(truth), threads=3)
    expected = nx.community.modularity(graph.to_networkx(), result, resolution=result.params["resolution"])
    assert result.modularity == pytest.approx(expected)


@pytest.mark.parametrize("sizes", [[500, 500, *[10] * 10], [2000, 100]])
def test_small_clear_groups_beside_large_ones_are_kept(sizes):
    odds = np.full((len(sizes), len(sizes)), 0.5 / sum(sizes))
    np.fill_diagonal(odds, [min(1, 10 / (size - 1)) for size in sizes])
    for seed in range(3):
        graph = nx.stochastic_block_model(sizes, odds.tolist(), seed=seed)
        result = cq.detect(graph, n_communities=len(sizes), seed=seed)
        assert cq.scores.ari(result, graph.graph["partition"]) > 0.95


def test_the_counts_that_an_error_names_are_the_nearest_that_work():
    graph = nx.disjoint_union_all([nx.path_graph(100), *[nx.path_graph(4)] * 25])
    with pytest.raises(cq.InputError, match=r"26 components .* ask for 4 or 26,"):
        cq.detect(graph, n_communities=10)
    assert len(cq.detect(graph, n_communities=4)) == 4
    assert "take up 26 of the communities" in cq.detect(graph, n_communities=26).notes[-1]
    for count in 5, 25:
        with pytest.raises(cq.InputError, match="ask for 4 or 26,"):
            cq.detect(graph, n_communities=count)


def test_a_small_count_gives_no_crumbs():
    for seed in range(5):
        sizes = [
            len(community)
            for community in cq.detect(nx.powerlaw_cluster_graph(1000, 3, 0.5, seed), n_communities=4)
        ]
        assert np.min(sizes) > 25


def test_tiny_components_stay_unassigned_with_a_note():
    graph = nx.disjoint_union_all([nx.ring_of_cliques(5, 19), nx.path_graph(4), nx.empty_graph(1)])
    result = cq.detect(graph, n_communities=2)
    assert (len(result), result.unassigned) == (2, set(range(95, 100)))
    assert result.notes[-1].startswith("5 of 100 nodes are unassigned")
    # A tenth of the mean size is now 3.3 nodes, and then exactly 1.
    assert cq.detect(graph, n_communities=3).unassigned == {99}
    assert cq.detect(graph, n_communities=10).is_partition


def test_a_consensus_and_a_timeline_keep_the_count():
    graph = nx.disjoint_union(nx.star_graph(60), nx.empty_graph(1))
    for own, count in (graph, 2), (nx.les_miserables_graph(), 4), (RING, 7):
        agreed = cq.consensus(own, n_communities=count, runs=4)
        assert (len(agreed), agreed.unassigned) == (count, cq.detect(own, n_communities=count).unassigned)
    timeline = cq.track([RING, RING], n_communities=5)
    assert [len(timeline[time]) for time in (0, 1)] == [5, 5]


@pytest.mark.parametrize(
    ("graph", "options", "message"),
    [
        (RING, {"n_communities": 0}, "n_communities must"),
        (RING, {"n_communities": 501}, "only 500 nodes"),
        (nx.caveman_graph(4, 5), {"n_communities": 3}, "4 components"),
        (nx.empty_graph(100), {"n_communities": 2}, "100 components, and only 0 nodes"),
        ([(0, 1, 1), (1, 2, 0), (2, 3, 1)], {"n_communities": 1}, "2 components"),
        (RING, {"n_communities": 3, "resolution": 2}, "n_communities sets the resolution"),
        (RING, {"n_communities": 3, "resolution": "auto"}, "n_communities sets the resolution"),
        (RING, {"n_communities": 3, "overlapping": True}, "n_communities .* overlapping"),
        (RING, {"n_communities": 3, "max_community": 9}, "n_communities .* max_community"),
        (RING, {"n_communities": 3, "initial": CLIQUES}, "n_communities .* initial"),
        (RING, {"resolution": "Auto"}, "or 'auto', not 'Auto'"),
    ],
)
def test_misuse_names_its_cause(graph, options, message):
    with pytest.raises(cq.InputError, match=message):
        cq.detect(graph, **options)
