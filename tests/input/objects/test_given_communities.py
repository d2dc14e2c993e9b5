"""The forms in which users give communities, as objects and as files."""

import io

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest

import cliquecd as cq
from support import sets

BARBELL = nx.barbell_graph(4, 0)
HALVES, LABELS = [frozenset(range(4)), frozenset(range(4, 8))], [0] * 4 + [1] * 4


@pytest.mark.parametrize(
    "groups",
    [
        pl.DataFrame({"node": range(8), "community": LABELS}),
        pd.DataFrame({"Gene": range(8), "Cluster": LABELS, "score": 0.5}),
        pd.DataFrame({"leiden": LABELS}),
        dict(enumerate(HALVES)),
        {"left": list(HALVES[0]), "right": list(HALVES[1])},
        LABELS,
        np.array(LABELS),
        pl.Series(["x"] * 4 + ["y"] * 4),
        {node: [label] for node, label in enumerate(LABELS)},
        {node: {label} for node, label in enumerate(LABELS)},
        {node: HALVES[label] for node, label in enumerate(LABELS)},
        {node: (label, label) for node, label in enumerate(LABELS)},
        dict(enumerate(LABELS)).items(),
    ],
)
def test_every_form_gives_the_two_halves(groups):
    assert cq.scores.modularity(BARBELL, groups) == pytest.approx(0.4231, abs=1e-4)
    assert cq.scores.nmi(cq.detect(BARBELL), groups) == cq.scores.nmi(groups, HALVES) == 1
    assert list(cq.leiden(BARBELL, initial=groups)) == list(cq.Communities(groups)) == HALVES


def test_a_list_of_labels_follows_the_graphs_order():
    graph = nx.relabel_nodes(BARBELL, dict(enumerate("hagbfced")))
    result = cq.detect(graph)
    assert cq.Communities(LABELS, graph) == result
    assert result.scores(LABELS).ari == cq.compare(graph, ["detect"], truth=LABELS).ari.item() == 1
    with pytest.raises(cq.InputError, match="for the nodes 0 to 7"):
        cq.scores.nmi(list(result), LABELS)
    with pytest.raises(cq.InputError, match="each of the 8 nodes, and this has 7"):
        cq.Communities(LABELS[1:], graph)


def test_a_node_may_list_several_communities():
    groups = {0: ["x"], 1: ["x", "y"], 2: ["y"], 3: []}
    result = cq.Communities(groups, nx.path_graph(4))
    assert (list(result), result.unassigned) == ([{0, 1}, {1, 2}], {3})
    assert cq.Communities(groups) == result


def test_forms_that_could_mean_something_else():
    with pytest.warns(cq.GuessWarning, match="keys of the mapping miss some nodes"):
        cq.Communities({0: [0], 1: [0, 1], 2: [1]}, BARBELL)
    with pytest.warns(cq.GuessWarning, match=r"dict\(pairs\)"):
        cq.Communities(list(enumerate(LABELS)), BARBELL)
    with pytest.raises(cq.InputError, match="looks like a row for each node"):
        cq.Communities(np.eye(2, dtype=int)[LABELS], BARBELL)
    with pytest.raises(cq.InputError, match="several values of k"):
        cq.Communities(pd.DataFrame({"node": [0, 1], "community": 0, "k": [3, 4]}))


def test_ids_that_match_only_as_text_are_refused():
    truth = {str(node): label for node, label in enumerate(LABELS)}
    for attempt in lambda: cq.scores.nmi(HALVES, truth), lambda: cq.compare(BARBELL, truth=truth):
        with pytest.raises(cq.InputError, match="'0' and 0 are spelt alike"):
            attempt()
    with pytest.raises(cq.InputError, match="though 0 is"):
        cq.scores.modularity(BARBELL, truth)


@pytest.mark.parametrize("wrap", [list, cq.Communities])
def test_a_start_may_name_a_node_that_is_gone(wrap):
    with pytest.warns(cq.GuessWarning, match="initial names 99"):
        assert list(cq.leiden(BARBELL, initial=wrap([HALVES[0] | {99}, HALVES[1]]))) == HALVES


@pytest.mark.parametrize("name", ["ari", "nmi", "onmi", "f1", "omega"])
def test_scores_over_the_shared_nodes(name):
    score, found, truth = getattr(cq.scores, name), [{0, 1, 2}, {3, 4, 5}, {6}], [{1, 2, 3}, {4, 5, 9}, {10}]
    expected = score([{1, 2}, {3, 4, 5}], [{1, 2, 3}, {4, 5}])
    assert score(found, truth, nodes="shared") == expected != score(found, truth)
    same_graph = [cq.Communities(side, nx.path_graph(11)) for side in (found, truth)]
    assert score(*same_graph, nodes="shared") == same_graph[0].scores(truth, nodes="shared")[name] == expected
    assert (
        cq.compare(nx.path_graph(11), {"given": lambda _: found}, truth=truth, nodes="shared")[name].item()
        == expected
    )
    with pytest.raises(cq.InputError, match="no node in common"):
        score([{0}], [{1}], nodes="shared")
    with pytest.raises(cq.InputError, match="nothing to score"):
        score({0: "x", 1: None}, [{1}], nodes="shared")


@pytest.fixture
def read(tmp_path):
    def read(name, content, **options):
        (tmp_path / name).write_text(content)
        return set(cq.read_communities(tmp_path / name, **options))

    return read


LEVELS = "node,community,k\n1,0,3\n2,0,3\n3,1,3\n7,0,4\n"
STAFF = "Id,Label,Office\n1,Pat,Oslo\n2,Quin,Oslo\n3,Ro,Rome\n"


@pytest.mark.parametrize(
    ("name", "content", "options", "expected"),
    [
        ("a.csv", "protein,cluster\np,A\nq,A\nr,B\n", {}, ["pq", "r"]),
        ("a.csv", "symbol,module,kME\np,1,0.5\nq,1,0.25\nr,2,0.1\n", {}, ["pq", "r"]),
        ("a.csv", ",symbol,cluster\n0,p,1\n1,q,1\n2,r,2\n", {}, ["pq", "r"]),
        ("a.csv", ",leiden\np,1\nq,1\nr,2\n", {}, ["pq", "r"]),
        ("a.csv", "id,target\np,1\nq,1\nr,2\n", {}, ["pq", "r"]),
        ("a.csv", STAFF, {"attribute": "Office"}, [[1, 2], [3]]),
        ("a.clu", "# v2\n# node_id module flow\n1 1 0.5\n2 1 0.25\n3 2 0.25\n", {}, [[1, 2], [3]]),
        ("a.clu", "*Vertices 3\n4\n4\n1\n", {}, [[1, 2], [3]]),
        ("0.circles", "circle0\t5\t6\ncircle1\t6\n", {}, [[5, 6], [6]]),
        ("a.csv", 'node,communities\np,"[1, 2]"\nq,[1]\nr,[]\n', {}, ["pq", "p"]),
        ("a.gml", "graph [ node [ id 1 community 1 ] node [ id 2 community NaN ] ]", {}, [[1]]),
        ("a.csv", LEVELS, {"k": 3}, [[1, 2], [3]]),
        ("a.json", pd.read_csv(io.StringIO(LEVELS)).to_json(orient="records"), {"k": 4}, [[7]]),
    ],
    ids=lambda value: str(value)[:24],
)
def test_files_of_communities(read, name, content, options, expected):
    assert read(name, content, **options) == sets(expected)


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (STAFF, {}, "pass attribute="),
        ("id,name,ml_target\n0,Pat,0\n1,Quin,1\n", {}, "pass attribute="),
        ("0\n0\n1\n1\n", {}, "each line holds one value"),
        (LEVELS, {}, r"several values of k \(3, 4\); pass k="),
        (LEVELS, {"k": 5}, "no communities for k=5"),
        ("1 2 3\n4 5 6\n", {"k": 3}, "no such level"),
    ],
)
def test_unclear_files_are_refused(read, content, options, message):
    with pytest.raises(cq.InputError, match=message):
        read("a.txt", content, **options)
