"""compare and HTML."""

import networkx as nx
import numpy as np
import pytest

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


def test_compare_takes_seeds_weights_and_finished_results():
    graph = nx.Graph(
        (u, v, {"scenes": weight}) for u, v, weight in nx.les_miserables_graph().edges(data="weight")
    )
    done = cq.clique_guided(graph, weight="scenes")
    table = cq.compare(graph, ["label_propagation", done], seeds=[3, 4], weight="scenes")
    assert list(table.index) == ["label_propagation", "label_propagation", "clique_guided"]
    expected = [cq.label_propagation(graph, seed=seed, weight="scenes").modularity for seed in (3, 4)]
    assert table.modularity.tolist() == [*expected, done.modularity]
    assert table.seed.isna().tolist() == table.seconds.isna().tolist() == [False, False, True]


def test_html_shows_modularity_and_leaders():
    result = cq.detect(nx.les_miserables_graph())
    view = result._repr_html_()
    assert f"modularity {result.modularity:.4f}" in view
    assert all(f">{first}, {second}," in view for first, second in result.summary(hubs=2).hubs)
    assert "modularity" not in cq.Communities([{0, 1}], [(0, 1, -1.0)])._repr_html_()
