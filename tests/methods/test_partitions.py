"""Objectives, direction, limits and hierarchies. The Go tests check single moves by brute force."""

import itertools
import pickle
import random

import leidenalg
import networkx as nx
import numpy as np
import pandas as pd
import pytest

import cliquecd as cq
from support import each, random_graph, sets

THREE = {"detect": cq.detect, "leiden": cq.leiden, "louvain": cq.louvain}


def digraph(seed, *, weighted):
    graph, draw = nx.gnm_random_graph(50, 300, seed=seed, directed=True), random.Random(seed)
    graph.add_edges_from([(3, 3), (7, 7)])
    if weighted:
        nx.set_edge_attributes(graph, {edge: draw.uniform(0.1, 3) for edge in graph.edges}, "weight")
    return graph


@each({**THREE, "hierarchy": cq.detect_hierarchy})
@pytest.mark.parametrize("weighted", [False, True])
def test_directed_modularity_equals_networkx(method, weighted):
    graph = digraph(1, weighted=weighted)
    result = method(graph, directed=True, resolution=1.3)
    expected = pytest.approx(nx.community.modularity(graph, result, resolution=1.3))
    assert result.modularity == pickle.loads(pickle.dumps(result)).modularity == expected
    assert cq.scores.modularity(graph, result, resolution=1.3, directed=True) == expected
    kept = cq.Graph(graph, directed=True)
    assert method(kept, resolution=1.3) == result
    assert cq.scores.modularity(kept, result, resolution=1.3) == expected
    assert cq.Communities(result, kept).modularity == pytest.approx(nx.community.modularity(graph, result))
    with pytest.warns(cq.DirectedInputWarning):
        undirected = method(graph)
    assert method(kept, directed=False) == undirected
    assert method(kept, directed=False).modularity == pytest.approx(undirected.modularity)


def test_direction_takes_weights_by_name_and_undirected_graphs():
    graph = digraph(2, weighted=True)
    renamed = nx.to_pandas_edgelist(graph).rename(columns={"weight": "calls"})
    result = cq.detect(renamed, directed=True, weight="calls")
    assert (result, result.params["weight"]) == (cq.detect(graph, directed=True), "calls")
    assert cq.detect(graph, directed=True, weight=None) == cq.detect(
        digraph(2, weighted=False), directed=True
    )
    plain = cq.Graph(random_graph(1))
    assert cq.detect(plain, directed=True) == cq.detect(plain)


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("has_sizes", [False, True])
def test_the_potts_score_equals_leidenalg(directed, has_sizes):
    graph = digraph(3, weighted=True) if directed else random_graph(3, 50, weighted=True, loops=4)
    graph, sizes = cq.Graph(graph, directed=directed), [1 + v % 3 for v in range(50)] if has_sizes else None
    labels = [v % 4 for v in range(50)]
    theirs = leidenalg.CPMVertexPartition(
        graph.to_igraph(), labels, "weight", sizes, resolution_parameter=0.07, correct_self_loops=False
    )
    ours = cq.scores.cpm(graph, labels, resolution=0.07, node_weight=sizes)
    assert ours * (1 if directed else 2) == pytest.approx(theirs.quality())


@each(THREE)
def test_the_potts_model_has_no_resolution_limit(method):
    ring = nx.ring_of_cliques(200, 5)
    result = method(ring, objective="cpm", resolution=0.3)
    assert len(method(ring)) < len(result) == 200
    assert result.modularity == pytest.approx(nx.community.modularity(ring, result))
    assert result.params["objective"] == "cpm"


@each(THREE)
def test_planted_bipartite_blocks_are_recovered(method):
    draw = random.Random(0)
    pairs = itertools.product(range(120), range(80))
    rows = [(user, item) for user, item in pairs if draw.random() < (0.5 if user % 4 == item % 4 else 0.02)]
    graph = cq.Graph(pd.DataFrame(rows, columns=["user", "item"]), bipartite=True)
    assert cq.scores.ari(method(graph), {node: node[1] % 4 for node in graph.nodes}) == 1


@each(THREE)
@pytest.mark.filterwarnings("ignore:m.._community=.* is not met")
def test_limits_hold_and_a_heavy_node_stays_alone(method):
    graph = random_graph(4, 300, 900)
    sizes = {v: 100 if v == 7 else 1 + v % 3 for v in graph}
    result = method(graph, node_weight=sizes, max_community=25)
    assert {7} in result
    assert max(sum(map(sizes.get, group)) for group in result if 7 not in group) == 25
    assert min(map(len, method(graph, resolution=8))) < 12
    assert all(
        len(group) >= 12 or not graph[min(group)] for group in method(graph, resolution=8, min_community=12)
    )


def test_node_weights_come_in_any_form():
    graph = nx.relabel_nodes(random_graph(5), str)
    sizes = {node: 1 + len(graph[node]) % 4 for node in graph}
    nx.set_node_attributes(graph, sizes, "cells")
    other = cq.Graph(graph).to_igraph()
    other.vs["cells"] = list(sizes.values())
    expected = cq.detect(graph, max_community=12, node_weight=sizes)
    assert expected != cq.detect(graph, max_community=12)
    for given in "cells", pd.Series(sizes)[::-1], np.array([*sizes.values()]), graph.nodes(data="cells"):
        assert cq.detect(graph, max_community=12, node_weight=given) == expected
    assert cq.detect(other, max_community=12, node_weight="cells") == expected


@each(THREE)
def test_fixed_nodes_stay_together_and_apart(method):
    graph, initial = nx.ring_of_cliques(6, 6), [{0, 18}, {1}]
    result = method(graph, initial=initial, fixed=[0, 1, 18])
    assert result.communities_of(0) == result.communities_of(18) != result.communities_of(1)
    assert set(range(24, 30)) in result
    mask = [v in (0, 1, 18) for v in graph]
    for fixed in mask, np.array(mask), pd.Series(mask)[::-1], dict(enumerate(mask)):
        assert method(graph, initial=initial, fixed=fixed) == result


def test_detect_goes_on_from_an_earlier_result():
    graph = random_graph(6, 400, 1200)
    before = cq.detect(graph, effort=5)
    assert cq.detect(graph, initial=before).modularity >= before.modularity > cq.detect(graph).modularity
    graph.add_edge(-1, 0)
    for grown in graph, np.array(graph.edges):
        present = cq.Communities([group & set(cq.Graph(grown).nodes) for group in before])
        assert cq.detect(grown, initial=present) == cq.detect(grown, initial=list(present))
    assert len(cq.detect(nx.ring_of_cliques(8, 5), initial=[range(40)])) == 8


@pytest.mark.parametrize("options", [{}, {"objective": "cpm", "resolution": 0.001}, {"directed": True}])
def test_the_levels_of_a_hierarchy_nest_and_cover(options):
    graph = nx.gnm_random_graph(600, 2000, seed=1, directed="directed" in options)
    result = cq.detect_hierarchy(graph, max_community=8, **options)
    assert result == result.levels[-1] == cq.detect(graph, **options)
    assert len(result.levels) > 2
    assert all(level.is_partition for level in result.levels)
    for fine, coarse in itertools.pairwise(result.levels):
        assert all(len(set(map(coarse.communities_of, group))) == 1 for group in fine)
        assert {group for group in coarse if len(group) <= 8} <= sets(fine)
    assert np.mean([len(group) > 8 for group in result.levels[0]]) < 0.05


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"objective": "potts"}, "objective must be one of"),
        ({"min_community": 5, "max_community": 4}, "min_community, 5, is above max_community, 4"),
        ({"max_community": 0}, "max_community must be above 0"),
        ({"max_community": 0.5}, "counts nodes"),
        ({"fixed": [0]}, "fixed needs initial"),
        ({"fixed": [9], "initial": [{0}]}, "9, which is not a node"),
        ({"fixed": [1], "initial": [{0}]}, "1, which is in no group of initial"),
        ({"fixed": [True], "initial": [{0}]}, "fixed lists 1 values for 3 nodes"),
        ({"fixed": [0, 1], "initial": [{0, 1}], "max_community": 1}, "fixed keeps .* but max_community"),
        ({"node_weight": [1, 1, 1]}, "node_weight has no effect with objective='modularity'"),
        ({"node_weight": {0: 1, 1: 1}, "objective": "cpm"}, "no weight for the node 2"),
        ({"node_weight": [1, "2", 1], "objective": "cpm"}, "no number, for the node 1"),
        ({"node_weight": [1, -1, 1], "objective": "cpm"}, "-1 for the node 1"),
        ({"node_weight": "size", "objective": "cpm"}, "no node has the attribute 'size'"),
        ({"directed": "yes"}, "directed must be True or False"),
        *(
            ({"overlapping": True, name: value}, f"{name} is for partitions.*overlapping=True")
            for name, value in {
                "objective": "cpm",
                "directed": True,
                "max_community": 2,
                "initial": [{0}],
            }.items()
        ),
    ],
)
def test_options_that_cannot_hold_are_named(options, message):
    with pytest.raises(cq.InputError, match=message):
        cq.detect(nx.path_graph(3), **options)
