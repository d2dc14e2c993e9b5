"""chance_modularity and reproducibility, and the views that show them."""

import json
import pickle

import networkx as nx
import numpy as np
import pytest
from matplotlib.figure import Figure

import cliquecd as cq
from cliquecd._results import chance
from support import random_graph

GRAPH = nx.les_miserables_graph()


@pytest.mark.parametrize(
    "method",
    [
        cq.detect,
        cq.leiden,
        cq.louvain,
        cq.detect_hierarchy,
        cq.clique_guided,
        cq.greedy_modularity,
        cq.consensus,
    ],
)
@pytest.mark.parametrize("options", [{}, {"resolution": 2, "weight": None}])
def test_chance_is_what_detect_reaches_on_a_rewired_copy(method, options):
    result = method(GRAPH, **options)
    expected = cq.detect(cq.rewire(GRAPH, weight=options.get("weight", "weight")), **options).modularity
    assert result.chance_modularity == pickle.loads(pickle.dumps(result)).chance_modularity == expected


def test_chance_follows_the_direction_that_was_used():
    arcs = cq.Graph(GRAPH.to_directed(), directed=True, weight=None)
    assert cq.detect(arcs).chance_modularity == cq.detect(cq.rewire(arcs)).modularity
    assert (
        cq.detect(arcs, directed=False).chance_modularity == cq.detect(GRAPH, weight=None).chance_modularity
    )


def test_there_is_no_chance_value_unless_modularity_was_maximised_on_a_graph(tmp_path):
    cq.detect(GRAPH).save(tmp_path / "saved.json")
    for result in (
        cq.read_communities(tmp_path / "saved.json"),
        cq.Communities(cq.detect(GRAPH), GRAPH),
        cq.detect(GRAPH, objective="cpm", resolution=0.5),
        cq.detect(GRAPH, overlapping=True),
        cq.label_propagation(GRAPH),
        cq.consensus(GRAPH, "label_propagation"),
        cq.clique_percolation(GRAPH, 4),
    ):
        assert result.chance_modularity is None
        assert "random graph" not in result._repr_html_()


@pytest.mark.parametrize("kind", ["nodes", "communities", "sizes"])
def test_views_give_the_chance_value_up_to_a_size(monkeypatch, kind):
    def views(most_edges):
        monkeypatch.setattr(chance, "MOST_EDGES_IN_A_VIEW", most_edges)
        result = cq.detect(GRAPH)
        return result, result._repr_html_(), result.plot(Figure().subplots(), kind=kind).get_xlabel()

    result, page, caption = views(254)
    assert f"modularity {result.modularity:.4f}, against {result.chance_modularity:.4f}" in page
    assert f"Modularity {result.modularity:.2f}, against {result.chance_modularity:.2f}" in caption
    result, page, caption = views(253)
    assert "against" not in page + caption
    assert "_chance_modularity" not in vars(result)


def test_a_view_says_where_the_comparison_is_unfair():
    one_way = nx.gnm_random_graph(300, 900, seed=0, directed=True)
    assert "no limits" in cq.detect(GRAPH, n_communities=2)._repr_html_()
    assert "opposite arcs" in cq.detect(GRAPH.to_directed(), directed=True)._repr_html_()
    for fair in cq.detect(one_way, directed=True), cq.clique_guided(GRAPH):
        assert "same degrees</p>" in fair._repr_html_()


@pytest.mark.parametrize("overlapping", [False, True])
def test_reproducibility_is_the_mean_best_jaccard_index(overlapping):
    runs = []

    def method(graph, seed):
        runs.append(cq.detect(graph, seed=seed, overlapping=overlapping))
        return runs[-1]

    result = cq.consensus(nx.powerlaw_cluster_graph(150, 3, 0.5, seed=0), method, runs=6)
    expected = [
        np.mean([max(len(own & other) / len(own | other) for other in run) for run in runs[:6]])
        for own in result
    ]
    assert result.reproducibility.tolist() == pytest.approx(expected)
    assert min(expected) < 1
    assert f'<td style="text-align:left">{expected[0]:.2f}</td>' in result._repr_html_()
    assert runs[0].reproducibility is None


def test_reproducibility_tells_sparse_noise_from_groups_where_stability_does_not():
    noise = cq.consensus(random_graph(0, 2000, 3000))
    is_large = noise.summary()["size"] >= 10
    assert noise.reproducibility[is_large].median() < 0.4 < 0.6 < noise.stability[is_large].median()
    groups = cq.lfr(2000, mu=0.2, average_degree=15, max_degree=40, min_community=20, max_community=60)[0]
    assert cq.consensus(groups, resolution="auto").reproducibility.median() > 0.9


@pytest.mark.parametrize("suffix", ["json", "parquet"])
def test_each_community_keeps_its_reproducibility_when_stored_or_renumbered(tmp_path, suffix):
    graph = random_graph(1, 200, 400)
    result = cq.consensus(graph, resolution=4)
    result.save(path := tmp_path / f"saved.{suffix}")
    expected = dict(zip(result, result.reproducibility, strict=True))
    backwards = cq.Communities(cq.read_communities(path), cq.Graph(graph, nodes=list(graph)[::-1]))
    assert list(backwards) != list(result)
    for again in pickle.loads(pickle.dumps(result)), cq.read_communities(path), backwards:
        assert dict(zip(again, again.reproducibility, strict=True)) == expected


def test_a_file_may_lack_reproducibility_but_not_have_it_damaged(tmp_path):
    cq.consensus(GRAPH).save(path := tmp_path / "saved.json")
    content = json.loads(path.read_text())
    path.write_text(json.dumps(content | {"reproducibility": [0.5]}))
    with pytest.raises(cq.InputError, match="its reproducibility must be a list of 6 shares"):
        cq.read_communities(path)
    del content["reproducibility"]
    path.write_text(json.dumps(content))
    older = cq.read_communities(path)
    assert (older.reproducibility, older.stability.tolist()) == (None, content["stability"])
    assert "reproducibility" not in older._repr_html_()
