import itertools
from collections import Counter

import networkx as nx
import numpy as np
import pytest

import cliquecd as cq
from support import digit_edges, public_graph, random_graph, read_table, sets


@pytest.mark.parametrize("seed", range(8))
def test_communities_equal_networkx(seed):
    graph = random_graph(seed, 45, 60 + 50 * seed, loops=3)
    levels = cq.clique_percolation_levels(graph)
    assert list(levels) == list(range(3, len(cq.maximum_clique(graph)) + 1))
    for k in range(2, 9):
        result = cq.clique_percolation(graph, k)
        assert Counter(result) == Counter(nx.community.k_clique_communities(graph, k))
        assert result.unassigned == set(graph).difference(*result)
        if k in levels:
            assert (list(levels[k]), levels[k].params) == (list(result), result.params)


@pytest.mark.parametrize("width", [64, 128, 256, 512])
def test_wide_neighbourhoods_equal_networkx(width):
    graph = nx.complement(nx.gnm_random_graph(width + 4, 5, seed=width))
    graph.add_edges_from((("extra", i), v) for i in (2, 3, 5) for v in range(0, width, i))
    cliques = list(nx.find_cliques(graph))
    for k, found in cq.clique_percolation_levels(graph, [3, width // 4, width // 2, width]).items():
        assert Counter(found) == Counter(nx.community.k_clique_communities(graph, k, cliques))


@pytest.mark.parametrize("assign", [None, "eigenvector", "propagation"])
@pytest.mark.parametrize("graph", [nx.Graph(), nx.empty_graph(3), nx.Graph([(0, 0), (1, 1)])])
def test_no_edge_gives_no_community(graph, assign):
    for k in (2, 3, 10**30):
        result = cq.clique_percolation(graph, k, assign=assign)
        assert (len(result), result.unassigned) == (0, set(graph))
    assert cq.clique_percolation_levels(graph) == {}


def test_chosen_levels():
    levels = cq.clique_percolation_levels(nx.lollipop_graph(4, 1), np.array([9, 2, 4, 4]))
    assert [(k, list(level)) for k, level in levels.items()] == [
        (2, [{0, 1, 2, 3, 4}]),
        (4, [{0, 1, 2, 3}]),
        (9, []),
    ]
    assert cq.clique_percolation_levels([(0, 1)], []) == {}


def test_min_weight_drops_lighter_edges_first():
    graph = nx.les_miserables_graph()
    heavy = nx.Graph((u, v) for u, v, weight in graph.edges(data="weight") if weight >= 3)
    result = cq.clique_percolation(graph, 3, min_weight=3)
    assert sets(result) == sets(nx.community.k_clique_communities(heavy, 3))
    assert result.modularity == cq.scores.modularity(graph, result)
    assert cq.clique_percolation(graph, 3, min_weight=3, assign="propagation").unassigned >= set(graph) - set(
        heavy
    )
    assert [len(cq.clique_percolation(graph, 2, min_weight=least, weight=None)) for least in (1, 1.5)] == [
        1,
        0,
    ]


def test_weights_matter_only_with_min_weight():
    signed = [(0, 1, -1), (1, 2, 1), (0, 2, 1)]
    assert list(cq.clique_percolation(signed, 3, weight=None)) == [{0, 1, 2}]
    with pytest.raises(cq.InputError, match=r"edge \(0, 1\) has the weight -1"):
        cq.clique_percolation(signed, 3, min_weight=-1)


@pytest.mark.parametrize("assign", ["eigenvector", "propagation"])
@pytest.mark.parametrize("names", [range(5), "abcde"])
def test_a_pendant_is_attached_whatever_the_labels(assign, names):
    graph = [*itertools.combinations(names[:4], 2), (names[3], names[4])]
    assert list(cq.clique_percolation(graph, 4, assign=assign)) == [set(names)]


@pytest.mark.parametrize("seed", range(5))
def test_eigenvector_assignment_follows_its_definition(seed):
    graph = nx.powerlaw_cluster_graph(150, 3, 0.6, seed=seed)
    plain = cq.clique_percolation(graph, 4)
    expected = []
    for community in plain:
        members = list(community)
        centrality = abs(np.linalg.eigh(nx.to_numpy_array(graph, members))[1][:, -1])
        leaders = itertools.compress(members, centrality >= 0.99 * centrality.max())
        expected.append(community | (nx.node_boundary(graph, leaders) & plain.unassigned))
    assert (
        Counter(cq.clique_percolation(graph, 4, assign="eigenvector")) == Counter(expected) != Counter(plain)
    )


def test_propagation_goes_by_votes_in_rounds():
    # 8 ties, and goes to the larger community. 7 gets two votes to one in the second round, and 9 follows.
    graph = nx.Graph([*itertools.combinations(range(4), 2), *digit_edges("45 56 46 08 48 79")])
    graph.add_edges_from([(5, "p"), (6, "q"), ("p", 7), ("q", 7), (7, "r"), ("r", 1), ("x", "y")])
    result = cq.clique_percolation(graph, 3, assign="propagation")
    assert list(result) == [{4, 5, 6, "p", "q", 7, 9}, {0, 1, 2, 3, 8, "r"}]
    assert result.unassigned == {"x", "y"}


@pytest.mark.parametrize(
    ("k", "options", "message"),
    [
        (1, {}, "k must be a whole number of at least 2, not 1"),
        (2.5, {}, "k must be a whole number"),
        ("best", {}, "k must be a whole number of at least 2, or 'auto'"),
        (3, {"min_intensity": "1"}, "min_intensity must be a finite number"),
        (3, {"assign": "nearest"}, "assign must be one of 'eigenvector', 'propagation'"),
        (3, {"min_weight": float("nan")}, "min_weight must be a finite number"),
        (3, {"weight": "cost"}, "no edge has the weight 'cost'"),
    ],
)
def test_bad_options_name_their_cause(k, options, message):
    with pytest.raises(cq.InputError, match=message):
        cq.clique_percolation([(0, 1)], k, **options)


@pytest.mark.parametrize(("ks", "message"), [(4, "ks must be an iterable"), ([3, 1], "k must be")])
def test_bad_levels_name_their_cause(ks, message):
    with pytest.raises(cq.InputError, match=message):
        cq.clique_percolation_levels([(0, 1)], ks)


def test_cliques_need_not_be_listed():
    explosion = nx.complete_multipartite_graph(*[3] * 30)
    levels = cq.clique_percolation_levels(explosion)
    assert {k: list(level) for k, level in levels.items()} == {k: [set(range(90))] for k in range(3, 31)}
    assert cq.clique_percolation(explosion, 15, assign="propagation") == levels[15]
    assert list(nx.community.k_clique_communities(explosion, 15, backend="cliquecd")) == [set(range(90))]


def test_work_that_cannot_fit_is_refused():
    cq.config.memory_limit = 5e7
    noise = np.triu(np.random.default_rng(0).random((1800, 1800)) < 0.6, 1)
    with pytest.raises(cq.LimitError, match=r"too many cliques.*try a smaller k"):
        cq.clique_percolation(np.argwhere(noise), 17)


def test_reference_counts(data):
    rows = read_table(data / "reference.tsv")
    assert rows
    for row in rows:
        graph = public_graph(data, row["graph"])
        expected = {k: int(row[f"percolation_k{k}"]) for k in (3, 4, 5, 6, 8)}
        alone = {k: cq.clique_percolation(graph, k) for k in expected}
        assert {k: len(result) for k, result in alone.items()} == expected, row["graph"]
        assert cq.clique_percolation_levels(graph, expected) == alone, row["graph"]


def test_the_papers_table_on_cond_mat(data):
    levels = cq.clique_percolation_levels(public_graph(data, "cond-mat-palla"))
    assert [len(levels[k]) for k in range(3, 12)] == [3559, 4309, 3309, 2439, 1705, 1121, 682, 390, 168]


def test_every_level_of_facebook_whose_maximal_cliques_cannot_be_stored(data):
    cq.config.memory_limit = 2e8
    graph = public_graph(data, "facebook_combined")
    rows = read_table(data / "more" / "facebook_combined.percolation.tsv")
    levels = cq.clique_percolation_levels(graph)
    assert list(levels) == [int(row["k"]) for row in rows if int(row["communities"])]
    for row in rows:
        result = cq.clique_percolation(graph, int(row["k"]))
        found = [len(result), sum(map(len, result)), max(map(len, result), default=0)]
        assert found == [int(row[name]) for name in ("communities", "memberships", "largest")], row
        assert result == levels.get(int(row["k"]), result)


def test_cbla_refuses_facebook_before_it_counts(data):
    stages = set()
    with pytest.raises(cq.LimitError, match="cliques"):
        cq.cbla(public_graph(data, "facebook_combined"), progress=lambda stage, *_: stages.add(stage))
    assert "counting cliques" not in stages
