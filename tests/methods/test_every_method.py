"""The rules that hold everywhere, and inputs that have broken other libraries."""

import copy
import itertools
import random

import networkx as nx
import pytest

import cliquecd as cq
from support import (
    CLIQUE_PARTITIONS,
    MERGERS,
    METHODS,
    OPTIMISERS,
    PARTITIONERS,
    SIGNED,
    WEIGHTED,
    digit_edges,
    each,
    random_graph,
    run_python,
    sets,
)


@each(PARTITIONERS)
@pytest.mark.parametrize(
    ("edges", "nodes", "expected", "modularity"),
    [
        ("", [], [], 0.0),
        ("", [0, 1, 2], [{0}, {1}, {2}], 0.0),
        ("00 11", [], [{0}, {1}], 0.5),
        ("01", [0, 1, 2], [{0, 1}, {2}], 0.0),
    ],
)
def test_tiny_graphs(method, edges, nodes, expected, modularity):
    graph = nx.Graph(digit_edges(edges))
    graph.add_nodes_from(nodes)
    result = method(graph)
    assert list(result) == expected
    assert result.modularity == modularity
    assert result.is_partition
    assert len(result.summary()) == len(expected)
    assert len(result.to_frame()) == len(result.labels()) == len(graph)


@each(MERGERS)
def test_tied_gains_end(method):
    assert 0 < method(digit_edges("01 02 05 06 12 14 23 25 26 34")).modularity <= 0.155 + 1e-12


@each(METHODS)
@pytest.mark.parametrize(
    "rename",
    [str, lambda v: (v % 3, v), lambda v: [v, str(v), (v,), frozenset([v])][v % 4], lambda v: 10**v - 7],
    ids=["strings", "tuples", "mixed", "gaps"],
)
def test_labels_do_not_matter(method, rename):
    graph = random_graph(1)
    expected = [{rename(v) for v in group} for group in method(graph)]
    assert list(method(nx.relabel_nodes(graph, rename))) == expected


@each(METHODS)
@pytest.mark.parametrize("weighted", [False, True])
def test_edge_order_threads_and_memory_limit_do_not_matter(method, weighted):
    graph = random_graph(2, 700, 4000, weighted=weighted, loops=5)
    expected = list(method(graph, threads=1))
    draw = random.Random(0)
    rows = [(*draw.sample([u, v], 2), data) for u, v, data in graph.edges(data=True)]
    draw.shuffle(rows)
    cq.config.memory_limit = 8_000_000
    assert list(method(cq.Graph(rows, nodes=graph), threads=4)) == expected


def test_kernel_and_hash_seed_do_not_matter():
    code = """
        import networkx as nx, cliquecd as cq, support
        sparse = {(str(u), v) for u, v in support.random_graph(3).edges}
        dense = cq.Graph(nx.complement(nx.gnm_random_graph(560, 8, seed=1)))
        print(cq.cpu_info()["kernel"])
        print(hash(tuple(cq.maximal_cliques(dense, min_size=549))), sorted(cq.maximum_clique(dense)))
        for name, method in support.METHODS.items():
            graphs = [sparse] if name in support.TOO_SLOW_WHEN_DENSE else [sparse, dense]
            print([method(graph).to_frame().to_numpy().tolist() for graph in graphs])
    """
    kernels = cq.cpu_info()["supported_kernels"]
    outputs = [
        run_python(code, CLIQUECD_KERNEL=kernel, PYTHONHASHSEED=str(seed)).split("\n", 1)
        for seed, kernel in enumerate([*kernels, kernels[0]])
    ]
    assert [kernel for kernel, _ in outputs[:-1]] == kernels
    assert len({results for _, results in outputs}) == 1


@each(OPTIMISERS)
@pytest.mark.parametrize("weight", ["weight", None])
@pytest.mark.parametrize("resolution", [1, 0.4, 2.5])
def test_modularity_equals_networkx(method, weight, resolution):
    graph = random_graph(4, weighted=True, loops=6)
    result = method(graph, weight=weight, resolution=resolution)
    expected = nx.community.modularity(graph, result, weight=weight, resolution=resolution)
    assert result.modularity == pytest.approx(expected, abs=1e-9)
    assert result.params["weight"] == weight
    assert result.params["weighted"] == (weight is not None)


@each(WEIGHTED)
def test_an_edge_of_weight_zero_joins_nothing(method):
    edges = [("a", "b", 1), ("b", "c", 1), ("a", "c", 1), ("d", "e", 10), ("b", "d", 0)]
    for order in itertools.permutations("abcde"):
        assert list(method(cq.Graph(edges, nodes=order))) == [set("abc"), set("de")]
    with pytest.warns(cq.GuessWarning, match="no edge has any weight"):
        nothing = method([(0, 1, 0), (1, 2, 0)])
    assert (len(nothing), nothing.modularity) == (3, 0.0)


@each(WEIGHTED)
@pytest.mark.parametrize("exponent", [-1000, -90, 90, 1015])
def test_the_scale_of_weights_does_not_matter(method, exponent):
    graph = random_graph(5, weighted=True, loops=3)
    scaled = method([(u, v, weight * 2.0**exponent) for u, v, weight in graph.edges(data="weight")])
    assert scaled == method(graph)
    assert scaled.modularity == method(graph).modularity


@each(WEIGHTED)
@pytest.mark.parametrize("bad", [-1, float("nan"), float("inf")])
def test_a_bad_weight_is_named_where_it_is_used(method, bad):
    graph = cq.Graph([("a", "b", 1), ("b", "c", bad)])
    if bad == -1 and method in SIGNED.values():
        assert list(method(graph)) == [set("ab"), {"c"}]
        return
    with pytest.raises(cq.InputError, match=rf"edge \('b', 'c'\) has the weight {float(bad)}"):
        method(graph)
    assert list(method(graph, weight=None)) == [set("abc")]


@each(CLIQUE_PARTITIONS)
def test_cliques_ignore_weights_and_loops(method):
    edges = [(0, 1, -1), (1, 2, 0), (0, 2, float("nan")), (0, 0, 1)]
    assert list(method(cq.Graph(edges))) == list(method([*edges, (1, 1, "text")])) == [{0, 1, 2}]


@each(CLIQUE_PARTITIONS)
@pytest.mark.parametrize("seed", range(5))
def test_cliques_partition_the_nodes(method, seed):
    graph = random_graph(seed, 50, 200 * (seed + 1), loops=2)
    result = method(graph)
    assert nx.community.is_partition(graph, result)
    assert all(graph.has_edge(*pair) for group in result for pair in itertools.combinations(group, 2))


@each(METHODS)
def test_the_callers_graph_is_unchanged(method):
    graph = random_graph(6, weighted=True, loops=2)
    before = copy.deepcopy(graph)
    method(graph)
    assert nx.utils.graphs_equal(graph, before)


@each(PARTITIONERS)
def test_directed_input_warns_once_at_the_callers_line(method):
    with pytest.warns(cq.DirectedInputWarning) as caught:
        result = method(nx.DiGraph(digit_edges("01 10 12 20 34")))
    assert sets(result) == sets([{0, 1, 2}, {3, 4}])
    assert [warning.filename for warning in caught] == [__file__]


@each(METHODS)
def test_the_memory_limit_holds(method):
    graph = cq.Graph(nx.path_graph(5000))
    cq.config.memory_limit = 30_000
    with pytest.raises(cq.LimitError, match=r"limit is 30 kB.*cliquecd\.config\.memory_limit") as caught:
        method(graph)
    assert isinstance(caught.value, MemoryError)


@each(METHODS)
def test_progress_reaches_the_callback(method):
    reports = []
    method(cq.Graph(random_graph(7)), progress=lambda *report: reports.append(report))
    assert all(stage and 0 <= done <= total for stage, done, total in reports)
    assert reports[-1][1] == reports[-1][2] > 0
