"""The NetworkX backend. `make test` runs this under several releases of NetworkX."""

import importlib.util
import os
import pickle
import random
import subprocess
import sys
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from _cliquecd_backend_info import get_info
from cliquecd import _backend
from cliquecd._native.call import Call
from support import our_priority, random_graph, run_python

community = nx.community
FUNCTIONS = {
    name: function
    for name in get_info()["functions"]
    if (function := getattr(nx, name, None) or getattr(community, name, None))
}
HAS_CPM = tuple(map(int, nx.__version__.split(".")[:2])) >= (3, 7)
MODULARITY = {"metric": "modularity"} if HAS_CPM else {}
needs_leiden = pytest.mark.skipif("leiden_communities" not in FUNCTIONS, reason="NetworkX 3.5 added Leiden")
needs_cpm = pytest.mark.skipif(not HAS_CPM, reason="NetworkX 3.7 added the metric")
thorough = settings(max_examples=150, deadline=None, derandomize=True)

LABELS = [0, 1, -7, 2**70, "", "a", "NA", (1, 2), (), frozenset({1}), 2.5, b"x"]


@pytest.fixture(autouse=True, scope="module")
def _without_cache():
    with nx.config(cache_converted_graphs=False):
        yield


@pytest.fixture
def jobs(monkeypatch):
    """The names of the Go jobs that have run."""
    names, stream = [], Call.stream
    monkeypatch.setattr(
        Call, "stream", lambda self, name, *args, **kw: names.append(name) or stream(self, name, *args, **kw)
    )
    return names


@st.composite
def graphs(draw, *, multi=True):
    graph = draw(st.sampled_from([nx.Graph, nx.MultiGraph] if multi else [nx.Graph]))(title=["kept"])
    nodes = draw(st.permutations(LABELS))[: draw(st.integers(0, len(LABELS)))]
    graph.add_nodes_from((node, {"colour": i}) for i, node in enumerate(nodes))
    has_loops, source = draw(st.booleans()), random.Random(draw(st.integers(0, 2**32)))
    for _ in range(draw(st.integers(0, 50)) if nodes else 0):
        u, v = source.choices(nodes, k=2)
        if has_loops or u != v:
            graph.add_edge(
                u, v, **source.choice([{}, {"weight": source.randint(0, 5)}, {"weight": 0.3, "w": 2}])
            )
    return graph


def outcome(backend, name, read, *args, **kwargs):
    try:
        result = FUNCTIONS[name](*args, **kwargs, backend=backend)
        return read(result)
    except (nx.NetworkXException, ArithmeticError, KeyError, ValueError) as error:
        return type(error)


def agree(name, read, *args, **kwargs):
    ours, theirs = (outcome(backend, name, read, *args, **kwargs) for backend in ("cliquecd", "networkx"))
    assert ours == (pytest.approx(theirs, abs=1e-12) if isinstance(theirs, float) else theirs)
    assert type(ours) is type(theirs)


def same(value):
    return value


def typed_sets(groups):
    groups = list(groups)
    return len(groups), {(type(group), frozenset(group)) for group in groups}


def contents(graph):
    return type(graph), graph.graph, graph._node, graph._adj


@thorough
@given(graphs(), st.integers(0, 5), st.lists(st.sampled_from(LABELS), max_size=2))
def test_cliques_agree(graph, k, nodes):
    agree("find_cliques", typed_sets, graph)
    agree("find_cliques", typed_sets, graph, nodes)
    agree("k_clique_communities", typed_sets, graph, k)
    agree("make_max_clique_graph", lambda result: (type(result), sorted(dict(result.degree).values())), graph)
    cliques = list(map(set, nx.find_cliques(graph, backend="cliquecd")))
    overlaps = nx.make_max_clique_graph(graph, nx.DiGraph, backend="cliquecd")
    assert set(overlaps.edges) == {(i, j) for j in overlaps for i in range(j) if cliques[i] & cliques[j]}


@thorough
@given(graphs(), st.sampled_from([-1, 0, 1, 2, 2.5, 3, 4, 5, 10**30]), st.sampled_from(LABELS[:7]))
def test_peeling_agrees(graph, k, node):
    if not graph.is_multigraph():
        agree("core_number", lambda cores: list(cores.items()), graph)
        agree("k_core", contents, graph)
        agree("k_core", contents, graph, k)
    agree("k_truss", contents, graph, k)
    agree("triangles", lambda counts: [(v, count, type(count)) for v, count in counts.items()], graph)
    agree("triangles", same, graph, node)
    agree("triangles", same, graph, [node, 1])


@thorough
@given(graphs(), st.sampled_from([None, "weight", "w", "absent"]), st.sampled_from([0, 1, 2.5]), st.data())
def test_scores_agree(graph, weight, resolution, data):
    groups = [set() for _ in range(4)]
    for node in graph:
        groups[data.draw(st.integers(0, 3))].add(node)
    if data.draw(st.booleans()):
        groups[0] ^= {data.draw(st.sampled_from(LABELS))}
    for name in {"modularity", "overlapping_modularity"} & set(FUNCTIONS):
        agree(name, same, graph, groups, weight=weight, resolution=resolution)
    if not graph.is_multigraph():
        agree("partition_quality", same, graph, groups)


@thorough
@given(graphs(multi=False))
def test_semi_synchronous_propagation_agrees(graph):
    agree("label_propagation_communities", lambda groups: (type(groups), list(groups)), graph)


def test_semi_synchronous_propagation_agrees_on_a_larger_graph():
    agree("label_propagation_communities", list, nx.powerlaw_cluster_graph(2000, 3, 0.8, seed=1))


@thorough
@given(st.integers(0, 999), st.integers(0, 30), st.integers(0, 17), st.none() | st.integers(0, 17))
def test_greedy_merging_agrees_where_nothing_ties(seed, edges, cutoff, best_n):
    graph = random_graph(seed, 16, edges, weighted=True, loops=seed % 3)
    is_uniting = best_n is not None and 1 < best_n < nx.number_connected_components(graph)
    read = (lambda groups: list(map(len, groups))) if is_uniting else typed_sets
    agree("greedy_modularity_communities", read, graph, "weight", 0.5 + seed % 2, cutoff, best_n)


def test_greedy_merging_is_unweighted_by_default():
    graph = nx.karate_club_graph()
    found = community.greedy_modularity_communities(graph, backend="cliquecd")
    assert community.modularity(graph, found, weight=None) == pytest.approx(0.380671, abs=1e-6)


@pytest.mark.parametrize(
    "name", [name for name in FUNCTIONS if name.startswith(("louvain", "leiden", "asyn", "fast"))]
)
@pytest.mark.parametrize("seeded", [int, random.Random, np.random.RandomState, np.random.default_rng])
def test_seeds_repeat(name, seeded):
    graph = nx.powerlaw_cluster_graph(200, 2, 0.5, seed=1)
    options = {"backend": "cliquecd"} | (MODULARITY if name.startswith("leiden") else {})
    results = [list(FUNCTIONS[name](graph, seed=seeded(seed), **options)) for seed in (1, 1, 2)]
    assert results[0] == results[1] != results[2]
    partition = results[0][-1] if name.endswith("partitions") else results[0]
    assert community.is_partition(graph, partition)
    assert {type(group) for group in partition} == {set}


def test_louvain_stops_at_the_threshold():
    graph = nx.path_graph(500)
    levels = list(community.louvain_partitions(graph, seed=1, backend="cliquecd"))
    gains = np.diff([community.modularity(graph, level) for level in levels])
    assert len(levels) > 2
    assert (
        community.louvain_communities(graph, seed=1, threshold=gains[0] + 1e-9, backend="cliquecd")
        == levels[1]
    )
    assert community.louvain_communities(graph, seed=1, max_level=1, backend="cliquecd") == levels[0]


@needs_leiden
def test_leiden_is_weighted_by_default():
    graph = nx.karate_club_graph()
    found = community.leiden_communities(graph, seed=1, backend="cliquecd", **MODULARITY)
    assert community.modularity(graph, found) > 0.44


@needs_cpm
@pytest.mark.parametrize("scale", [1, 2.0**-400, 1e9])
@pytest.mark.parametrize("resolution", [0.02, 0.3, 1])
def test_the_constant_potts_model_is_optimised(scale, resolution):
    graph = random_graph(1, 200, 800, weighted=True, loops=3)
    scaled = nx.Graph((u, v, {"weight": weight * scale}) for u, v, weight in graph.edges(data="weight"))
    scaled.add_nodes_from(graph)

    def quality(groups):
        inside = sum(graph.subgraph(group).size("weight") for group in groups)
        return inside - resolution * sum(len(group) * (len(group) - 1) / 2 for group in groups)

    ours = community.leiden_communities(scaled, resolution=resolution * scale, seed=1, backend="cliquecd")
    assert quality(ours) > 0.98 * quality(community.leiden_communities(graph, resolution=resolution, seed=1))


class Subclass(nx.Graph):
    pass


@pytest.mark.parametrize("kind", [nx.Graph, Subclass])
def test_subgraphs_share_no_attributes_with_the_graph(kind):
    graph = kind(nx.karate_club_graph())
    agree("k_truss", contents, graph, 4)
    for result in nx.k_core(graph, 2, backend="cliquecd"), nx.k_truss(graph, 3, backend="cliquecd"):
        result.graph["name"] = result.nodes[0]["club"] = result[0][1]["weight"] = None
        assert nx.utils.graphs_equal(graph, nx.karate_club_graph())


DIRECTED = nx.gnp_random_graph(80, 0.4, seed=1, directed=True)
SIGNED = nx.Graph((u, v, {"weight": -1 if u == 0 else 2}) for u, v in nx.complete_graph(60).edges)
HALVES = [set(range(30)), set(range(30, 60))]


@pytest.mark.parametrize(
    ("name", "args", "kwargs"),
    [
        ("core_number", (DIRECTED,), {}),
        ("modularity", (SIGNED, HALVES), {}),
        ("modularity", (SIGNED, HALVES, None, -1), {}),
        ("louvain_partitions", (SIGNED,), {"seed": 1}),
        ("k_clique_communities", (SIGNED, 3), {"cliques": [[1, 2, 3]]}),
        ("k_clique_communities", (SIGNED, 2.5), {}),
        ("partition_quality", (nx.MultiGraph(SIGNED), HALVES), {}),
        ("greedy_modularity_communities", (nx.Graph([(0, 1, {"w": 0}), (1, 2), (2, 3)]), "w"), {}),
    ],
)
def test_what_would_differ_is_left_to_networkx(name, args, kwargs):
    with pytest.raises(NotImplementedError):
        FUNCTIONS[name](*args, **kwargs, backend="cliquecd")

    def run():
        result = FUNCTIONS[name](*args, **kwargs)
        return list(result) if hasattr(result, "__next__") else result

    expected = run()
    with our_priority():
        assert run() == expected


@needs_cpm
def test_another_theta_is_declined():
    assert _backend.can_run("leiden_communities", (SIGNED,), {"theta": 0.01}) is True
    assert "theta" in _backend.can_run("leiden_communities", (SIGNED,), {"theta": 0.5})


def test_small_graphs_stay_with_networkx(jobs):
    with our_priority():
        list(nx.find_cliques(nx.path_graph(10)))
        assert not jobs
        list(nx.find_cliques(nx.path_graph(5000)))
        assert "maximal_cliques" in jobs


@pytest.mark.filterwarnings("ignore:(?s).*cache")
def test_the_cache_spares_conversions_and_never_serves_a_stale_graph(jobs):
    graph = nx.karate_club_graph()
    halves, view = [set(range(17)), set(range(17, 34))], graph.subgraph(range(10))
    with nx.config(cache_converted_graphs=True):
        for weight in ("weight", None, "weight", None):
            nx.k_truss(graph, 3, backend="cliquecd")
            agree("modularity", same, graph, halves, weight)
        assert jobs.count("graph_from_edges") == 2
        for _ in range(2):
            agree("triangles", same, graph)
            agree("triangles", same, view)
            graph.remove_edges_from([(0, 1)])
        nx.triangles(graph, backend="cliquecd")
        stored = pickle.dumps(graph)
        assert b"_backend" not in stored
        agree("triangles", same, pickle.loads(stored))


def test_importing_networkx_loads_nothing_heavy():
    code = """
        import sys, networkx as nx
        assert "cliquecd" in nx.find_cliques.__doc__
        print({"cliquecd", "pandas", "cffi", "_cffi_backend"} & set(sys.modules))
    """
    assert run_python(code) == "set()"


def test_the_environment_turns_the_backend_on():
    code = """
        import networkx as nx
        from cliquecd._native.call import Call
        run = Call.run
        Call.run = lambda self, name, *args, **kw: print(name) or run(self, name, *args, **kw)
        nx.community.greedy_modularity_communities(nx.path_graph(2000))
        nx.k_truss(nx.path_graph(2000), 2)
    """
    printed = run_python(
        code, NETWORKX_BACKEND_PRIORITY="cliquecd", NETWORKX_BACKEND_PRIORITY_GENERATORS="cliquecd"
    )
    assert {"merge_between", "truss"} <= set(printed.split())


def test_the_description_lists_every_function():
    hooks = {"can_run", "should_run", "convert_from_nx", "convert_to_nx", "on_start_tests"}
    assert set(get_info()["functions"]) == set(_backend.__all__) - hooks


def test_networkx_own_tests_pass_and_reach_every_function(tmp_path):
    names = ["tests.test_clique", "tests.test_core", "tests.test_cluster", "tests.test_max_weight_clique"]
    topics = ("kclique", "label_propagation", "leiden", "louvain", "modularity_max", "quality")
    names += [f"community.tests.test_{topic}" for topic in topics]
    modules = filter(importlib.util.find_spec, (f"networkx.algorithms.{name}" for name in names))
    search_path = [str(Path(__file__).parent), *filter(None, [os.environ.get("PYTHONPATH")])]
    environment = {
        "NETWORKX_TEST_BACKEND": "cliquecd",
        "NETWORKX_FALLBACK_TO_NX": "True",  # for the generators that make the tests' graphs
        "PYTHONPATH": os.pathsep.join(search_path),
    }
    command = [sys.executable, "-m", "pytest", "-q", "-p", "networkx_probe", "-o", "xfail_strict=true"]
    done = subprocess.run(
        [*command, "--pyargs", *modules],
        env=os.environ | environment,
        cwd=tmp_path,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout[-5000:]
    assert f"reached: {' '.join(sorted(FUNCTIONS))}\n" in done.stdout


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize("weight", ["weight", None])
def test_directed_graphs_get_directed_modularity(jobs, kind, weight):
    graph = kind(nx.planted_partition_graph(4, 20, 0.5, 0.02, seed=1, directed=True))
    graph.add_weighted_edges_from([(0, 1, 2.5), (0, 1, 2), (2, 2, 3)])
    blocks = [set(range(start, start + 20)) for start in range(0, 80, 20)]
    expected = community.modularity(graph, blocks, weight, 1.2, backend="networkx")
    assert community.modularity(graph, blocks, weight, 1.2, backend="cliquecd") == pytest.approx(expected)
    assert community.louvain_communities(graph, weight, seed=0, backend="cliquecd") == blocks
    assert "partition" in jobs


@needs_cpm
def test_the_directed_potts_model_charges_both_orders_of_a_pair():
    for resolution, count in (0.4, 1), (0.6, 2):
        for backend in "networkx", "cliquecd":
            found = community.leiden_communities(
                nx.DiGraph([(0, 1)]), resolution=resolution, metric="cpm", backend=backend
            )
            assert len(found) == count


@pytest.mark.parametrize("graph", [random_graph(1, 40, 300, loops=3), nx.star_graph(4), nx.Graph()], ids=str)
def test_clustering_and_all_cliques_equal_networkx(graph):
    graph = nx.Graph(list(graph.edges)[::-1])
    nx.set_node_attributes(graph, {v: 1 + v % 7 for v in graph}, "weight")
    for function, shown in (
        (nx.clustering, repr),
        (nx.transitivity, repr),
        (nx.enumerate_all_cliques, list),
        (nx.max_weight_clique, lambda found: found[1]),
    ):
        assert shown(function(graph, backend="cliquecd")) == shown(function(graph, backend="networkx"))


@pytest.mark.skipif(not hasattr(os, "fork"), reason="it needs fork")
def test_a_forked_child_that_cannot_load_the_library_falls_back_to_networkx():
    code = """
        import os, networkx as nx, cliquecd as cq
        cq.detect([(0, 1)])
        vars(os).pop("memfd_create", None)
        if not os.fork():
            try:
                print(max(nx.core_number(nx.complete_graph(100)).values()), flush=True)
            finally:
                os._exit(0)
        os.wait()
    """
    assert run_python(code, NETWORKX_BACKEND_PRIORITY="cliquecd") == "99"
