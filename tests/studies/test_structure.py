import dataclasses
import functools
import math
import pickle
import statistics

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import cliquecd as cq
from cliquecd._methods.catalogue import CATALOGUE
from cliquecd._studies.structure import _judge
from support import random_graph

GROUPS = nx.planted_partition_graph(4, 25, 0.4, 0.03, seed=0)


def mutual(graph):
    return cq.Graph(graph.to_directed(), directed=True)


NOISE = {
    "sparse": lambda seed: nx.gnm_random_graph(500, 500, seed=seed),
    "dense": lambda seed: nx.gnp_random_graph(80, 0.7, seed=seed),
    "heavy-tailed": lambda seed: nx.expected_degree_graph(
        40 / np.arange(1, 400) ** 0.5, seed, selfloops=False
    ),
    "directed": lambda seed: cq.Graph(nx.gnm_random_graph(200, 800, seed=seed, directed=True), directed=True),
    "weighted": lambda seed: random_graph(seed, 200, 800, weighted=True, loops=20),
}


@pytest.mark.parametrize("kind", NOISE)
def test_noise_has_no_structure(kind):
    assert not any(cq.structure_test(NOISE[kind](seed), seed=seed) for seed in range(6))


def test_the_figures_are_those_of_the_graph_and_its_copies():
    seen = []

    def method(graph):
        seen.append(graph.to_networkx())
        return nx.community.greedy_modularity_communities(seen[-1])

    test = cq.structure_test(GROUPS, method, runs=5)
    observed, *others = (
        nx.community.modularity(g, nx.community.greedy_modularity_communities(g)) for g in seen
    )
    assert len({frozenset(graph.edges) for graph in seen}) == 6
    assert all(dict(graph.degree) == dict(GROUPS.degree) for graph in seen)
    z = (observed - np.mean(others)) / statistics.stdev(others)
    figures = (observed, np.mean(others), statistics.stdev(others), z, True)
    assert dataclasses.astuple(test) == pytest.approx(figures)


@pytest.mark.parametrize(
    ("observed", "by_chance", "z", "verdict"),
    [
        (0.541, [0.49, 0.5, 0.51], 4.1, True),
        (0.539, [0.49, 0.5, 0.51], 3.9, False),
        (0.509, [0.499, 0.5, 0.501], 9, False),
        (0.6, [0.5, 0.5], math.inf, True),
        (0.4, [0.5, 0.5], -math.inf, False),
        (0.1 + 0.2, [0.3, 0.3], 0, False),
    ],
)
def test_structure_needs_a_high_z_and_a_real_excess(observed, by_chance, z, verdict):
    test = _judge(observed, by_chance)
    assert (test.z, test.has_structure, bool(test)) == (pytest.approx(z), verdict, verdict)


def test_the_result_is_frozen_repeats_and_prints_as_a_sentence():
    test = cq.structure_test(GROUPS, seed=3, threads=1)
    assert test == cq.structure_test(GROUPS, seed=3, threads=3) == pickle.loads(pickle.dumps(test))
    assert test.observed == cq.detect(GROUPS, seed=3).modularity
    assert str(test).startswith(
        f"The graph has more structure than chance: its modularity is {test.observed:.3f}"
    )
    assert str(cq.structure_test(nx.complete_graph(6))).startswith("The graph shows no structure")
    with pytest.raises(dataclasses.FrozenInstanceError):
        test.z = 0


@pytest.mark.parametrize("method", CATALOGUE)
def test_every_method_can_be_tested(method):
    test = cq.structure_test(nx.ring_of_cliques(12, 6), method, runs=4)
    # These two take the whole ring for one community.
    assert bool(test) != (method in ("k_core_clustering", "moslom"))
    assert bool(test) != ("try detect" in str(test))


@pytest.mark.parametrize(
    "options", [{"n_communities": 4}, {"objective": "cpm", "resolution": 0.15}, {"overlapping": True}]
)
def test_options_tell_groups_from_noise(options):
    assert cq.structure_test(GROUPS, **options)
    assert not cq.structure_test(cq.rewire(GROUPS), **options)


def test_auto_is_settled_once_on_the_graph_itself():
    ring = nx.ring_of_cliques(60, 5)
    chosen = cq.detect(ring, resolution="auto").params["resolution"]
    assert chosen > 1
    expected = cq.structure_test(ring, resolution=chosen)
    assert cq.structure_test(ring, resolution="auto") == expected
    assert cq.structure_test(ring, functools.partial(cq.detect, resolution="auto")) == expected


def test_copies_are_scored_at_the_resolution_of_the_graph_itself():
    # One community has a modularity of 1 less the resolution.
    resolutions = iter([0.01, 0.02, 0.03])
    test = cq.structure_test(GROUPS, lambda graph: cq.detect(graph, resolution=next(resolutions)), runs=2)
    assert (test.observed, test.expected, test.z) == pytest.approx((0.99, 0.99, 0))


def test_groups_that_show_only_in_the_weights_are_structure():
    graph = nx.Graph((u, v, {"weight": 3 if u % 3 == v % 3 else 1}) for u in range(30) for v in range(u))
    assert cq.structure_test(graph)
    assert not cq.structure_test(graph, weight=None)


def test_the_advice_on_heavy_edges_works():
    graph, draw = GROUPS.copy(), np.random.default_rng(0)
    nx.set_edge_attributes(graph, {edge: draw.lognormal(0, 5) for edge in graph.edges}, "weight")
    assert str(cq.structure_test(graph)).endswith("try weight=None too.")
    assert cq.structure_test(graph, weight=None)


def test_advice_fits_the_call():
    assert "weight=None" not in str(
        cq.structure_test(nx.configuration_model([10] * 100, seed=1), weight=None)
    )
    assert "without n_communities" in str(cq.structure_test(cq.rewire(GROUPS), n_communities=3))


def test_what_the_method_ignores_is_not_rewired():
    graph = nx.gnm_random_graph(150, 400, seed=0)
    expected = cq.structure_test(graph, "clique_guided")
    assert cq.structure_test(mutual(graph), "clique_guided") == expected
    padded = nx.Graph(graph)
    padded.add_edges_from(nx.non_edges(graph), weight=0)
    assert cq.structure_test(padded, "clique_guided") == expected


def test_two_sides_are_no_structure_even_without_direction():
    table = nx.to_pandas_edgelist(nx.bipartite.random_graph(12, 300, 0.2, seed=0))
    graph, seen = cq.Graph(table, bipartite=True), []
    assert not cq.structure_test(graph)
    assert not cq.structure_test(graph, lambda copy: seen.append(copy) or cq.clique_guided(copy))
    assert all(nx.is_bipartite(copy.to_networkx()) for copy in seen)


def test_noise_that_passes_by_its_opposite_arcs_is_doubted():
    noise = mutual(nx.gnm_random_graph(300, 900, seed=0))
    with pytest.warns(cq.GuessWarning, match="opposite pairs.*directed=False"):
        cq.structure_test(noise)
    assert not cq.structure_test(noise, directed=False)
    assert cq.structure_test(mutual(GROUPS))


@pytest.mark.parametrize(
    ("graph", "options", "message"),
    [
        (GROUPS, {"runs": 1}, "runs must"),
        (GROUPS, {"k": 3}, "detect cannot take"),
        (GROUPS, {"initial": [range(25)]}, "cannot take initial"),
        (GROUPS, {"method": "clique_guided", "cliques": [range(25)]}, "cannot take cliques"),
        (nx.empty_graph(4), {}, "needs a graph with edges"),
        (nx.cycle_graph(40), {"n_communities": 1}, "on a rewired copy of the graph, n_communities is 1"),
    ],
)
def test_misuse_names_its_cause(graph, options, message):
    with pytest.raises(cq.InputError, match=message):
        cq.structure_test(graph, **options)


def test_every_labelled_graph_without_signs_has_structure(data):
    graphs = pd.read_csv(data / "labelled/graphs.tsv", sep="\t").query(
        "third_column != 'sign' and edges < 30000"
    )
    assert len(graphs) > 15
    for name in graphs.graph:
        assert cq.structure_test(
            cq.read_graph(data / f"labelled/{name}.edges.gz", source=0, target=1, weight=None)
        ), name
