"""compare, plots and HTML."""

import io
import itertools

import networkx as nx
import numpy as np
import pytest
from matplotlib.collections import EllipseCollection, PatchCollection
from matplotlib.figure import Figure

import cliquecd as cq


def test_compare_scores_each_method_and_survives_a_failure():
    graph = nx.relabel_nodes(nx.karate_club_graph(), lambda v: 33 - v)
    truth = dict(graph.nodes(data="club"))
    methods = {
        "fails": lambda g: 1 / 0,
        "strangers": lambda g: [{"x"}],
        "ours": "leiden",
        "overlaps": "clique_percolation",
        "igraph": lambda g: g.to_igraph().community_fastgreedy("weight").as_clustering(),
    }
    table = cq.compare(graph, methods, truth=truth)
    assert list(table.index) == list(methods)
    assert table.error.tolist()[0::2] == ["ZeroDivisionError: division by zero", None, None]
    assert "'x'" in table.error["strangers"]
    expected = cq.leiden(graph).scores(truth)
    assert table.loc["ours", expected.index].tolist() == expected.tolist()
    assert np.isnan(table.nmi["overlaps"])
    assert table.modularity["igraph"] == pytest.approx(cq.greedy_modularity(graph).modularity)


def test_compare_refuses_an_unknown_name_before_any_work():
    with pytest.raises(cq.InputError, match="must be one of 'detect'"):
        cq.compare([(0, 1)], ["leiden", "liden"])


def test_html_is_short_and_escaped():
    graph = cq.Graph(nx.relabel_nodes(nx.ring_of_cliques(500, 4), lambda v: f"<script>{v}&"))
    for view in graph._repr_html_(), cq.detect(graph)._repr_html_():
        assert "<script>" not in view
        assert "&lt;script&gt;" in view
        assert len(view) < 6000


def draw(result):
    ax = Figure().subplots()
    assert result.plot(ax) is ax
    ax.figure.savefig(io.BytesIO(), format="png")
    return ax, [discs for discs in ax.collections if isinstance(discs, EllipseCollection)]


def test_communities_stand_apart_and_every_node_is_drawn():
    result = cq.clique_percolation(nx.les_miserables_graph(), 4)
    ax, (discs, single, unassigned, shared) = draw(result)
    # Matplotlib before 3.9 has no getter for the widths, and stores their halves.
    for (a, a_width), (b, b_width) in itertools.combinations(
        zip(discs.get_offsets(), 2 * discs._widths, strict=True), 2
    ):
        assert np.hypot(*(a - b)) > (a_width + b_width) / 2
    counts = [len(nodes.get_offsets()) for nodes in (single, unassigned, shared)]
    assert (sum(counts), *counts[1:]) == (77, len(result.unassigned), len(result.overlapping_nodes))
    assert any(isinstance(pies, PatchCollection) for pies in ax.collections)
    assert [text.get_text() for text in ax.get_legend().get_texts()] == [
        "in several communities",
        "unassigned",
    ]


def test_a_name_is_not_parsed_as_maths():
    ax, _ = draw(cq.detect([(r"$\nothing{$", "b")]))
    assert r"$\nothing{$" in [text.get_text() for text in ax.texts]


def test_a_large_graph_is_drawn_as_its_communities():
    result = cq.detect(nx.ring_of_cliques(400, 10))
    _, (discs,) = draw(result)
    assert len(discs.get_offsets()) == min(len(result), 100)


@pytest.mark.parametrize("nodes", [0, 1, 5000])
def test_graphs_without_edges_and_results_without_graphs(nodes):
    graph = nx.empty_graph(nodes)
    for result in cq.detect(graph), cq.clique_percolation(graph, 3), cq.Communities([range(nodes)]):
        assert f"{len(result):,} communities" in draw(result)[0].get_title()
