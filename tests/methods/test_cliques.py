import collections
import itertools
import math

import networkx as nx
import pytest

import cliquecd as cq
from support import public_graph, random_graph, read_table, run_python

EXPLOSION = nx.complete_multipartite_graph(*[3] * 30)


@pytest.mark.parametrize("seed", range(6))
def test_cliques_equal_networkx(seed):
    graph = nx.relabel_nodes(random_graph(seed, 50, 40 + 150 * seed, loops=3), lambda v: (str(v), v)[v % 2])
    order = list(graph).index
    expected = [tuple(sorted(clique, key=order)) for clique in nx.find_cliques(graph)]
    for least, most in [(1, None), (3, None), (2, 3), (1, 1)]:
        wanted = {clique for clique in expected if least <= len(clique) <= (most or 99)}
        found = list(cq.maximal_cliques(graph, min_size=least, max_size=most))
        assert (set(found), len(found)) == (wanted, len(wanted))
        assert cq.count_maximal_cliques(graph, min_size=least) == sum(len(c) >= least for c in expected)
    largest = cq.maximum_clique(graph)
    assert len(largest) == max(map(len, expected))
    assert {largest, cq.maximum_clique(graph, exact=False)} <= set(map(frozenset, expected))


def test_graphs_without_edges():
    assert list(cq.maximal_cliques([])) == []
    assert cq.count_maximal_cliques([]) == 0
    assert cq.maximum_clique([]) == cq.maximum_clique([], exact=False) == frozenset()
    loops = [("a", "a", -1), ("b", "b", 1)]
    assert sorted(cq.maximal_cliques(loops)) == [("a",), ("b",)]
    assert len(cq.maximum_clique(loops)) == len(cq.maximum_clique(loops, exact=False)) == 1


def test_the_heuristic_follows_degrees_where_they_mislead():
    # Each node of the K4 has its own hub, which lures it into a clique of two.
    graph = nx.complete_graph(4)
    graph.add_edges_from(
        (("hub", v), end) for v in range(4) for end in (v, *((v, leaf) for leaf in range(5)))
    )
    assert (len(cq.maximum_clique(graph, exact=False)), len(cq.maximum_clique(graph))) == (2, 4)


def test_an_endless_stream_stays_in_bounded_memory_and_stops_when_closed():
    cq.config.memory_limit = 20_000_000
    cliques = cq.maximal_cliques(EXPLOSION, threads=2)
    assert {len(clique) for clique in itertools.islice(cliques, 400_000)} == {30}
    cliques.close()  # returns only once Go has stopped
    assert list(cliques) == []


def test_an_open_stream_holds_up_neither_exit_nor_a_forked_child():
    code = """
        import os, sys, networkx as nx, cliquecd as cq
        cliques = cq.maximal_cliques(nx.complete_multipartite_graph(*[3] * 30))
        next(cliques)
        if hasattr(os, "fork") and os.fork() == 0:
            try:
                all(cliques)
            except cq.CliqueCDError as error:
                print(error)
            sys.exit()
        os.wait()
    """
    assert run_python(code) == "an iterator cannot go on in a forked child; start a new one"


@pytest.mark.parametrize("function", [cq.count_maximal_cliques, cq.maximum_clique, cq.maximal_cliques])
def test_an_endless_search_can_be_interrupted(function):
    def interrupt(*_):
        raise KeyboardInterrupt

    graph = cq.Graph(nx.gnp_random_graph(500, 0.92, seed=0))
    with pytest.raises(KeyboardInterrupt):
        list(function(graph, progress=interrupt))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"min_size": 0}, "min_size must be"),
        ({"min_size": 3, "max_size": 2}, "max_size .2. is below min_size"),
    ],
)
def test_bad_sizes_are_refused_before_the_first_clique(options, message):
    with pytest.raises(cq.InputError, match=message):
        cq.maximal_cliques([(0, 1)], **options)


def test_reference_counts(data):
    rows = read_table(data / "reference.tsv")
    assert rows
    for row in rows:
        graph = public_graph(data, row["graph"])
        found = cq.count_maximal_cliques(graph), sum(1 for _ in cq.maximal_cliques(graph))
        assert found == (int(row["maximal_cliques"]),) * 2, row["graph"]
        assert len(cq.maximum_clique(graph)) == int(row["clique_number"]), row["graph"]


def test_dimacs_clique_numbers(data):
    rows = [row for row in read_table(data / "sources.tsv") if row["format"] == "dimacs"]
    assert rows
    for row in rows:
        graph = cq.read_graph(data / row["file"])
        clique, peer = cq.maximum_clique(graph), graph.to_networkx()
        assert f"clique number {len(clique)}" == row["ground_truth"]
        assert all(peer.has_edge(*pair) for pair in itertools.combinations(clique, 2))


def test_exact_must_be_a_flag():
    with pytest.raises(cq.InputError, match="exact must be True or False"):
        cq.maximum_clique([(0, 1)], exact="no")


@pytest.mark.parametrize("seed", range(4))
def test_counts_equal_networkx(seed):
    graph = nx.gnp_random_graph(40, 0.2 + 0.15 * seed, seed=seed)
    expected = collections.Counter(map(len, nx.enumerate_all_cliques(graph)))
    assert cq.count_cliques(graph).to_dict() == expected
    assert [cq.count_cliques(graph, k) for k in range(1, 15)] == [expected[k] for k in range(1, 15)]


def test_counts_are_exact_however_large():
    assert cq.count_cliques(nx.complete_graph(300)).tolist() == [math.comb(300, k) for k in range(1, 301)]
    assert (cq.count_cliques([], 3), len(cq.count_cliques([])), cq.count_cliques([(0, 1)], 10**30)) == (
        0,
        0,
        0,
    )
    with pytest.raises(cq.InputError, match="k must be a whole number of at least 1"):
        cq.count_cliques([(0, 1)], 0)


@pytest.mark.parametrize("seed", range(4))
def test_the_heaviest_clique_weighs_what_networkx_finds(seed):
    graph = nx.gnp_random_graph(60, 0.2 + 0.15 * seed, seed=seed)
    weights = {v: 1 + v * 37 % 23 for v in graph}
    nx.set_node_attributes(graph, weights, "value")
    clique = cq.maximum_clique(graph, node_weight="value")
    assert clique == cq.maximum_clique(cq.Graph(graph), node_weight=weights)
    assert nx.density(graph.subgraph(clique)) == 1
    assert sum(map(weights.get, clique)) == nx.max_weight_clique(graph, "value")[1]
    with pytest.raises(cq.InputError, match="node_weight cannot be combined with exact=False"):
        cq.maximum_clique(graph, node_weight=weights, exact=False)
