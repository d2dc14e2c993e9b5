"""Unchanged NetworkX code gets NetworkX's answers. `make test` runs this under several releases."""

import ast
import collections
import statistics
from pathlib import Path

import networkx as nx
import pytest
from networkx.algorithms.approximation.kcomponents import _AntiGraph

import cliquecd as cq
from _cliquecd_backend_info import get_info
from cliquecd._backend import rules
from support import our_priority, sets

community = nx.community
OURS = set(get_info()["functions"])


@pytest.fixture(autouse=True)
def _on_any_graph(monkeypatch):
    monkeypatch.setattr(rules, "_LEAST_EDGES", 0)
    monkeypatch.setattr(rules, "_LEAST_EDGES_FOR_ONE_PASS", 0)
    with nx.config(cache_converted_graphs=False):
        yield


def with_priority(call):
    with our_priority():
        return call()


def callers():
    """The functions of NetworkX that call one of ours, or a private function that does."""
    uses = collections.defaultdict(set)
    for path in Path(nx.__file__).parent.rglob("*.py"):
        text = "" if "tests" in path.parts else path.read_text(encoding="utf-8")
        functions = ast.walk(ast.parse(text)) if any(name in text for name in OURS) else ()
        for function in (node for node in functions if isinstance(node, ast.FunctionDef)):
            own = {
                node.id
                for node in ast.walk(function)
                if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)
            }
            own |= {argument.arg for argument in function.args.args}
            uses[function.name] |= {
                node.attr for node in ast.walk(function) if isinstance(node, ast.Attribute)
            }
            uses[function.name] |= {
                node.id for node in ast.walk(function) if isinstance(node, ast.Name)
            } - own
    private = {name for name, used in uses.items() if name.startswith("_") and used & OURS}
    return {name for name, used in uses.items() if used & (OURS | private)} - private - OURS


def shape(graph):
    return set(graph), sets(graph.edges)


def cliques_of(bipartite):
    return sets(bipartite[node] for node, side in bipartite.nodes(data="bipartite") if side == 0)


def shuffled(graph):
    return nx.relabel_nodes(graph, {node: (node * 7 + 3) % 1009 for node in graph})


CALLERS = {
    "k_components": lambda g: {k: sets(groups) for k, groups in nx.approximation.k_components(g).items()},
    "make_clique_bipartite": lambda g: cliques_of(nx.make_clique_bipartite(g)),
    "node_clique_number": lambda g: (dict(nx.node_clique_number(g)), nx.node_clique_number(g, [0, 1])),
    "number_of_cliques": lambda g: dict(nx.number_of_cliques(g)),
    "average_clustering": nx.average_clustering,
    "sigma": lambda g: nx.sigma(g, niter=1, nrand=1, seed=1),
    "k_shell": lambda g: shape(nx.k_shell(g, 3)),
    "k_crust": lambda g: shape(nx.k_crust(g)),
    "k_corona": lambda g: shape(nx.k_corona(g, 3)),
    "could_be_isomorphic": lambda g: [
        nx.could_be_isomorphic(g, other) for other in (shuffled(g), nx.double_edge_swap(g.copy(), seed=1))
    ],
    "fast_could_be_isomorphic": lambda g: nx.fast_could_be_isomorphic(g, shuffled(g)),
    "non_randomness": lambda g: pytest.approx(
        nx.non_randomness(nx.planted_partition_graph(3, len(g), 0.4, 0.01, seed=1))
    ),
    "naive_greedy_modularity_communities": lambda g: community.naive_greedy_modularity_communities(
        g.subgraph(range(16)).copy()
    ),
    "greedy_node_swap_bipartition": lambda g: community.greedy_node_swap_bipartition(
        g, init_split=(set(range(9)), set(g) - set(range(9)))
    ),
}


def test_every_caller_is_compared():
    assert {"k_components", "k_shell"} <= callers() <= set(CALLERS)


@pytest.mark.parametrize("name", CALLERS)
@pytest.mark.parametrize(
    "graph",
    [
        nx.Graph(nx.karate_club_graph().edges),
        nx.powerlaw_cluster_graph(50, 4, 0.7, seed=1),
        nx.gnm_random_graph(40, 160, seed=2),
    ],
)
def test_a_caller_gives_the_same_with_the_priority_on(name, graph):
    if name == "greedy_node_swap_bipartition" and not hasattr(community, name):
        pytest.skip("NetworkX 3.6 added it")
    found, expected = with_priority(lambda: CALLERS[name](graph)), CALLERS[name](graph)
    assert getattr(found, "expected", found) == expected


def test_a_subclass_with_its_own_neighbours():
    complement = _AntiGraph(nx.cycle_graph(7))
    with pytest.raises(NotImplementedError):
        nx.core_number(complement, backend="cliquecd")
    assert set(with_priority(lambda: nx.core_number(complement)).values()) == {4}
    assert sets(cq.Graph(complement).to_networkx().edges) == sets(nx.complement(nx.cycle_graph(7)).edges)


@pytest.mark.parametrize(
    "name", ["louvain_communities", "asyn_lpa_communities", "fast_label_propagation_communities"]
)
def test_a_weight_in_text_is_left_to_networkx(name):
    graph = nx.Graph([(0, 1, {"weight": "2"}), (1, 2, {"weight": 1})])
    with pytest.raises(NotImplementedError):
        getattr(community, name)(graph, weight="weight", backend="cliquecd")
    with pytest.raises(TypeError):
        with_priority(lambda: list(getattr(community, name)(graph, weight="weight")))


SHAPES = {
    "grid": nx.convert_node_labels_to_integers(nx.grid_2d_graph(16, 16)),
    "tree-like": nx.barabasi_albert_graph(400, 2, seed=0),
    "random": nx.gnm_random_graph(300, 450, seed=0),
}
SEEDS = 30


def samples(name, graph, backend, **options):
    found = [
        list(getattr(community, name)(graph, seed=seed, backend=backend, **options)) for seed in range(SEEDS)
    ]
    return [len(groups) for groups in found], [cq.scores.modularity(graph, groups) for groups in found]


def standard_error(ours, theirs):
    return ((statistics.variance(ours) + statistics.variance(theirs)) / SEEDS) ** 0.5


@pytest.mark.parametrize("graph", SHAPES.values(), ids=SHAPES)
@pytest.mark.parametrize("name", ["asyn_lpa_communities", "fast_label_propagation_communities"])
@pytest.mark.parametrize("has_loops", [False, True])
def test_propagation_has_networkxs_distribution(name, graph, has_loops):
    graph = nx.compose(graph, nx.Graph((v, v) for v in range(0, len(graph), 3))) if has_loops else graph
    for ours, theirs in zip(samples(name, graph, "cliquecd"), samples(name, graph, "networkx"), strict=True):
        assert abs(statistics.mean(ours) - statistics.mean(theirs)) <= 3.5 * standard_error(ours, theirs)
        assert 0.5 < statistics.stdev(ours) / statistics.stdev(theirs) < 2


@pytest.mark.parametrize("graph", SHAPES.values(), ids=SHAPES)
@pytest.mark.parametrize("name", ["louvain_communities", "leiden_communities"])
def test_optimisers_find_as_many_communities_and_no_worse(name, graph):
    if name == "leiden_communities" and tuple(map(int, nx.__version__.split(".")[:2])) < (3, 7):
        pytest.skip("NetworkX 3.7 added its own Leiden")
    options = {"metric": "modularity"} if name == "leiden_communities" else {}
    (counts, scores), (their_counts, their_scores) = (
        samples(name, graph, backend, **options) for backend in ("cliquecd", "networkx")
    )
    assert statistics.mean(counts) == pytest.approx(statistics.mean(their_counts), rel=0.1)
    assert statistics.mean(scores) >= statistics.mean(their_scores) - 3.5 * standard_error(
        scores, their_scores
    )
