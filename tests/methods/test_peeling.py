import itertools
from pathlib import Path

import networkx as nx
import pytest

import cliquecd as cq
from support import digit_edges, public_graph, random_graph, read_table, sets

# Verma and Butenko's Tables 1 and 2.
PAPER = read_table(Path(__file__).parents[2] / "benchmarks/papers/verma.tsv")

GRAPHS = [
    nx.Graph(),
    nx.empty_graph(3),
    *(random_graph(seed, 50, 60 + 120 * seed) for seed in range(6)),
    *(nx.powerlaw_cluster_graph(400, 2 + seed, 0.8, seed=seed) for seed in range(3)),
    nx.relaxed_caveman_graph(12, 9, 0.2, seed=0),
    nx.wheel_graph(200),
]


def without_loops(graph):
    graph = graph.copy()
    graph.remove_edges_from(list(nx.selfloop_edges(graph)))
    return graph


@pytest.mark.parametrize("graph", GRAPHS)
def test_cores_and_trusses_equal_networkx(graph):
    plain = without_loops(graph)
    assert cq.core_numbers(graph).to_dict() == nx.core_number(plain)
    numbers = cq.truss_numbers(graph)
    assert len(numbers) == plain.number_of_edges()
    for k in range(2, max(numbers["truss"], default=0) + 2):
        truss = nx.k_truss(plain, k)
        assert sets(numbers.loc[numbers["truss"] >= k, ["source", "target"]].to_numpy()) == sets(truss.edges)
        assert sets(cq.k_communities(graph, k - 2)) == sets(nx.connected_components(truss))


def test_small_trusses():
    assert cq.truss_numbers(nx.complete_graph("abcd"))["truss"].tolist() == [4] * 6
    looped = [(u, v, -1) for u, v in digit_edges("01 12 02 00")]
    assert cq.truss_numbers(looped)["truss"].tolist() == [3] * 3
    assert cq.core_numbers(looped).tolist() == [2] * 3


@pytest.mark.parametrize("graph", GRAPHS[2:])
@pytest.mark.parametrize(
    ("method", "dense"),
    [
        (cq.k_community_clustering, lambda graph, k: nx.k_truss(graph, k + 2)),
        (cq.k_core_clustering, nx.k_core),
    ],
    ids=["communities", "cores"],
)
@pytest.mark.filterwarnings("ignore:every node is alone")
def test_clusters_grow_from_what_starting_again_at_each_k_finds(graph, method, dense):
    left, seeds, tries = without_loops(graph), [], []
    for k in range(25, -1, -1):
        found = [part for part in nx.connected_components(dense(left, k)) if len(part) > 1]
        seeds += found
        left.remove_nodes_from(itertools.chain(*found))
        if k > 8:
            continue
        result = method(graph, k_min=k, k_max=k)
        clusters = [group for group in result if len(group) > 1]
        assert sorted(sum(seed <= cluster for seed in seeds) for cluster in clusters) == [1] * len(seeds)
        alone = set(graph).difference(*clusters)
        assert not nx.node_boundary(graph, alone)
        if seeds:
            tries.append(result.modularity)
    best = method(graph)
    assert best.modularity == max(tries)
    assert best == method(graph, k_min=best.params["k"], k_max=best.params["k"])


def test_a_node_joins_the_cluster_with_most_of_its_weight():
    graph = nx.disjoint_union(nx.complete_graph(5), nx.complete_graph(5))
    graph.add_weighted_edges_from([("x", 0, 1), ("x", 1, 1), ("x", 5, 3)])
    for weight, companion in (("weight", 5), (None, 0)):
        result = cq.k_community_clustering(graph, weight=weight)
        assert result.communities_of("x") == result.communities_of(companion)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: cq.k_communities([], -1), "k must be a whole number of at least 0"),
        (lambda: cq.k_core_clustering([], k_min=9), r"k_max \(8\) is below k_min \(9\)"),
        (lambda: cq.k_community_clustering([], k_max=None), "k_max must be a whole number"),
    ],
)
def test_bad_options_name_their_cause(call, message):
    with pytest.raises(cq.InputError, match=message):
        call()


def test_reference_maxima(data):
    rows = read_table(data / "reference.tsv")
    assert rows
    for row in rows:
        graph = public_graph(data, row["graph"])
        found = cq.core_numbers(graph).max(), cq.truss_numbers(graph)["truss"].max()
        assert found == (int(row["max_core"]), int(row["max_truss"])), row["graph"]


def test_the_papers_modularity_is_reached(data):
    rows = [row for row in PAPER if any(data.glob(f"graphs/{row['graph']}.graph*"))]
    assert rows
    for row in rows:
        method = cq.k_core_clustering if row["by"] == "cores" else cq.k_community_clustering
        assert method(public_graph(data, row["graph"])).modularity >= float(row["modularity"]) - 0.03, row
