"""Following the remedy in an error or a warning works, with the options that the call has."""

import functools
import io
import itertools

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
import scipy.sparse

import cliquecd as cq
from support import sets

ENEMIES = [(u, v, -0.9) for u, v in itertools.combinations(range(4), 2)]


def correlations():
    """Two groups of three variables, which move against each other."""
    draw = np.random.default_rng(0)
    signal = draw.normal(size=(200, 1)) * [1, 1, 1, -1, -1, -1]
    return pd.DataFrame(signal + draw.normal(size=(200, 6)), columns=list("abcxyz")).corr()


@pytest.mark.parametrize(
    "form",
    [
        list,
        iter,
        lambda rows: nx.Graph((u, v, {"weight": w}) for u, v, w in rows),
        lambda rows: pl.DataFrame(rows, ["source", "target", "weight"], orient="row"),
        lambda rows: io.StringIO("".join(f"{u} {v} {w}\n" for u, v, w in rows)),
        cq.Graph,
    ],
)
@pytest.mark.parametrize(
    "method",
    [
        cq.clique_percolation,
        lambda graph, k, **options: cq.clique_percolation_levels(graph, [k], **options)[k],
    ],
)
def test_percolation_of_negative_weights(method, form):
    with pytest.warns(cq.GuessWarning, match="6 of 6 edges have a negative weight.*min_weight=0"):
        assert len(method(form(ENEMIES), 4)) == 1
    assert len(method(form(ENEMIES), 4, min_weight=0)) == 0
    assert len(method(form(ENEMIES), 4, weight=None)) == 1


@pytest.mark.parametrize("third", ["strong", 0, float("nan"), 1_700_000_000])
def test_percolation_does_not_mind_other_faults_in_weights_that_it_ignores(third):
    rows = [(u, v, third) for u, v, _ in ENEMIES]
    for data in iter(rows), io.StringIO("".join(f"{u} {v} {w}\n" for u, v, w in rows)):
        result = cq.clique_percolation(data, 4)
        assert (list(result), result.params["weighted"]) == ([{0, 1, 2, 3}], False)


@pytest.mark.parametrize("wrap", [lambda matrix: matrix, cq.Graph.from_matrix, scipy.sparse.csr_array])
def test_negative_entries_of_a_matrix(wrap):
    with pytest.raises(cq.InputError, match=r"Graph\.from_matrix\(matrix, min_weight=0\)") as caught:
        cq.detect(wrap(correlations()))
    assert "weight=None" not in str(caught.value)
    assert sets(cq.detect(cq.Graph.from_matrix(correlations(), min_weight=0))) == sets(["abc", "xyz"])


def test_negative_edges_are_not_advised_to_become_ties():
    with pytest.raises(cq.InputError, match="leave out the negative edges") as caught:
        cq.detect(ENEMIES)
    assert "weight=None" not in str(caught.value)


@pytest.mark.parametrize(
    "wrap", [lambda matrix: matrix, scipy.sparse.csr_array, lambda matrix: io.StringIO(matrix.to_csv())]
)
def test_the_diagonal_of_similarities(wrap):
    matrix = correlations().abs()
    with pytest.warns(cq.GuessWarning, match=r"full diagonal.*Graph\.from_matrix"):
        assert cq.Graph(wrap(matrix)).n_self_loops == 6
    assert cq.Graph.from_matrix(wrap(matrix)).n_self_loops == 0
    assert cq.Graph.from_matrix(wrap(matrix), self_loops=True).n_self_loops == 6
    matrix.loc["a", "a"] = 0
    assert cq.Graph(wrap(matrix)).n_self_loops == 5


def test_a_missing_weight():
    rows, groups = [(0, 1, float("nan")), (2, 3, 1)], [{0, 1}, {2, 3}]
    with pytest.raises(cq.InputError, match="pass weight=None"):
        cq.detect(rows)
    assert list(cq.detect(rows, weight=None)) == groups
    for member in (lambda result: result.modularity), cq.Communities.members, cq.Communities.to_graph:
        with pytest.raises(cq.InputError, match=r"Graph\(\.\.\., weight=None\)"):
            member(cq.Communities(groups, rows))
        member(cq.Communities(groups, cq.Graph(rows, weight=None)))


@pytest.mark.parametrize("method", [cq.detect, cq.clique_guided, cq.core_numbers])
def test_direction_is_advised_where_every_method_can_take_it(method):
    arcs = nx.cycle_graph(5, nx.DiGraph)
    with pytest.warns(cq.DirectedInputWarning, match=r"Graph\(\.\.\., directed=True\)"):
        method(arcs)
    method(cq.Graph(arcs, directed=True))


def test_a_threshold_without_weights():
    table = pd.DataFrame([(u, v, 0.9) for u, v, _ in ENEMIES], columns=["source", "target", "score"])
    with pytest.warns(cq.GuessWarning, match="read it with weight= to use 'score'"):
        cq.clique_percolation(cq.Graph(table), 4, min_weight=0.95)
    assert len(cq.clique_percolation(cq.Graph(table, weight="score"), 4, min_weight=0.95)) == 0


@pytest.mark.parametrize("weighting", ["count", "newman"])
def test_a_huge_group(weighting):
    groups = [range(600_000), [1, 2]]
    with pytest.raises(cq.LimitError, match="pass min_weight"):
        cq.Graph.from_groups(groups, weighting=weighting)
    least = {"count": 2, "newman": 0.5}[weighting]
    assert cq.Graph.from_groups(groups, weighting=weighting, min_weight=least).n_edges == 1


@pytest.mark.parametrize(
    "method", [cq.clique_graph, cq.moslom, cq.mscoda, functools.partial(cq.on_clique_graph, method=cq.leiden)]
)
def test_a_clique_graph_that_is_too_large(method):
    graph = cq.Graph(
        nx.compose(nx.star_graph(400_000 if method is cq.mscoda else 5000), nx.complete_graph(4))
    )
    cq.config.memory_limit = 100e6
    with pytest.raises(cq.LimitError, match="a larger min_size"):
        method(graph)
    method(graph, min_size=3)


def test_too_many_cliques_for_cbla():
    graph = nx.complete_graph(60)
    with pytest.raises(cq.LimitError, match="a larger k with maximal cliques, or leiden"):
        cq.cbla(graph, 12, cliques="all")
    assert len(cq.cbla(graph, 13, cliques="maximal")) == 1


def test_the_memory_limit():
    graph = cq.Graph(nx.path_graph(20_000))
    cq.config.memory_limit = 1e5
    with pytest.raises(cq.LimitError, match=r"raise cliquecd\.config\.memory_limit"):
        cq.detect(graph)
    cq.config.memory_limit = 1e8
    assert cq.detect(graph).is_partition


def test_more_communities_than_cliques():
    graph = nx.complete_graph(6)
    with pytest.raises(cq.InputError, match="merge from single nodes"):
        cq.clique_guided(graph, n_communities=3)
    assert len(cq.greedy_modularity(graph, n_communities=3)) == 3


@pytest.mark.parametrize(
    ("nodes", "suffix"),
    [(["a\0", "b"], "csv"), (["\ud800", "b"], "parquet"), ([1, "1"], "gexf"), (["\x01", "b"], "graphml")],
)
def test_json_holds_what_other_formats_cannot(tmp_path, nodes, suffix):
    result = cq.detect([tuple(nodes)])
    with pytest.raises(cq.InputError, match="save as JSON"):
        result.save(tmp_path / f"result.{suffix}")
    result.save(tmp_path / "result.json")
    assert cq.read_communities(tmp_path / "result.json") == result


def test_overlaps_have_their_own_scores_and_table():
    result = cq.clique_percolation(nx.windmill_graph(2, 4), 4)
    for score, advised in ("ari", "omega"), ("nmi", "onmi"):
        with pytest.raises(cq.InputError, match=f"use {advised}"):
            getattr(cq.scores, score)(result, result)
        assert getattr(cq.scores, advised)(result, result) == 1
    with pytest.raises(cq.InputError, match=r"use to_frame\(\)"):
        result.labels()
    assert len(result.to_frame()) == 8


def test_a_list_of_labels_needs_its_graph():
    graph, groups = [("a", "b"), ("c", "d")], [{"a", "b"}, {"c", "d"}]
    with pytest.raises(cq.InputError, match=r"Communities\(labels, graph\)"):
        cq.scores.ari(groups, [0, 0, 1, 1])
    assert cq.scores.ari(groups, cq.Communities([0, 0, 1, 1], graph)) == 1
