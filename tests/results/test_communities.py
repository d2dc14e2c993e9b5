import pickle

import networkx as nx
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import cliquecd as cq
from support import digit_edges, random_graph

LABELS = {"e": "y", "d": "y", "a": "z", "c": "x", "b": "x"}


@pytest.mark.parametrize(
    "groups",
    [
        [{"a"}, set(), ["e", "d", "d"], frozenset("bc")],
        (group for group in [("a",), ("d", "e"), ("b", "c")]),
        LABELS,
        pd.Series(LABELS),
        cq.Communities(LABELS),
        cq.Communities(LABELS).to_frame(),
        pickle.loads(pickle.dumps(cq.Communities(LABELS))),
    ],
)
def test_every_form_gives_the_same_sequence(groups):
    result = cq.Communities(groups)
    assert list(result) == result[:] == [set("bc"), set("de"), set("a")]
    assert (len(result), result[-1], type(result[0])) == (3, {"a"}, frozenset)
    assert result.is_partition
    assert result.levels == (result,)
    with pytest.raises(IndexError, match="no community 3 among 3"):
        result[3]


def test_ties_follow_the_graphs_node_order_and_equality_does_not():
    plain = cq.Communities(LABELS)
    ordered = cq.Communities(plain, cq.Graph([], nodes=list("edcba")))
    assert list(ordered) == [set("de"), set("bc"), set("a")]
    assert ordered == plain != cq.Communities([set("abcde")])
    assert hash(ordered) == hash(plain)


def test_overlapping_and_unassigned_nodes():
    graph = nx.path_graph(5)
    result = cq.Communities([{2, 3}, {0, 1, 2}], graph)
    assert (result.is_partition, result.unassigned, result.overlapping_nodes) == (False, {4}, {2})
    assert [result.communities_of(node) for node in graph] == [(0,), (0,), (0, 1), (1,), ()]
    assert result.to_frame().to_dict("list") == {"node": [0, 1, 2, 2, 3], "community": [0, 0, 0, 1, 1]}
    with pytest.raises(cq.InputError, match=r"overlap \(at 2\).*to_frame"):
        result.labels()
    result.annotate(graph)
    assert dict(graph.nodes(data="community")) == {0: (0,), 1: (0,), 2: (0, 1), 3: (1,), 4: ()}


def test_labels_keep_the_callers_nodes():
    graph = nx.Graph([((1, 2), (3, 4)), (1, 2.5)])
    result = cq.Communities([[(1, 2), (3, 4)], [1]], graph)
    labels = result.labels()
    assert list(map(repr, labels.index)) == list(map(repr, graph))
    assert labels.tolist() == [0, 0, 1, pd.NA]
    assert cq.Communities(labels) == result
    result.annotate(graph, "team")
    assert list(dict(graph.nodes(data="team")).values()) == [0, 0, 1, None]


def test_summary_equals_networkx():
    graph = random_graph(0, weighted=True, loops=4)
    result = cq.Communities([range(40), range(30, 50), [55]], graph)
    for group, row in zip(result, result.summary().itertuples(), strict=True):
        inside = nx.Graph(edge for edge in graph.subgraph(group).edges if edge[0] != edge[1])
        inside.add_nodes_from(group)
        assert (row.size, row.internal_edges) == (len(group), inside.number_of_edges())
        assert row.cut_edges == nx.cut_size(graph, group)
        assert row.density == pytest.approx(nx.density(inside))
        assert row.conductance == pytest.approx(nx.conductance(graph, group))


def test_a_result_is_immutable_and_pickles():
    result = cq.clique_guided(nx.les_miserables_graph(), resolution=2)
    result.params["resolution"] = 1
    labels = result.labels()
    labels.iloc[0] = 99
    for name in ("modularity", "method", "params"):
        with pytest.raises(AttributeError):
            setattr(result, name, 0)
    loaded = pickle.loads(pickle.dumps(result))
    assert (loaded, loaded.modularity, loaded.method) == (result, result.modularity, "clique_guided")
    assert loaded.params["resolution"] == 2
    assert result.labels().max() == len(result) - 1
    assert b"cliquecd._" not in pickle.dumps(result)


def test_modularity_counts_self_loops_as_networkx_does():
    value = cq.scores.modularity(digit_edges("11 12 13 14 24 35"), [{1, 2, 4}, {3, 5}])
    assert type(value) is float
    assert value == pytest.approx(0.208333, abs=1e-6)


@given(st.lists(st.sets(st.integers(0, 11), min_size=1), max_size=4), st.floats(0, 3))
def test_modularity_of_covers_follows_shens_formula(groups, resolution):
    graph = random_graph(1, 12, 30, weighted=True, loops=3)
    matrix = nx.to_numpy_array(graph)
    matrix[range(12), range(12)] *= 2
    strength, total = matrix.sum(axis=0), matrix.sum()
    whole = groups + [{v} for v in set(graph).difference(*groups)]
    count = [sum(v in group for group in whole) for v in graph]
    expected = sum(
        (matrix[i, j] - resolution * strength[i] * strength[j] / total) / (count[i] * count[j] * total)
        for group in whole
        for i in group
        for j in group
    )
    assert cq.scores.modularity(graph, groups, resolution=resolution) == pytest.approx(expected, abs=1e-12)


@pytest.mark.parametrize(
    ("action", "message"),
    [
        (lambda: cq.Communities([{0}, 0]), "must be sets of nodes.*one is 0"),
        (lambda: cq.Communities(["ab"]), "must be sets of nodes.*one is 'ab'"),
        (lambda: cq.Communities({0: {1, 2}}), r"the label of 0 is \{1, 2\}.*mapping.values"),
        (lambda: cq.Communities([[[1]]], [(0, 1)]), r"\[1\] cannot be a node"),
        (lambda: cq.Communities([{"0"}], [(0, 1)]), "'0', which is not a node"),
        (lambda: cq.Communities(pd.DataFrame({"a": [1]})), "needs the columns node and community"),
        (lambda: cq.Communities([{0}]).modularity, "modularity needs the graph"),
        (lambda: cq.Communities([{0}]).summary(), "summary needs the graph"),
        (lambda: cq.Communities([{0}]).communities_of(1), "1 is not a node"),
        (lambda: cq.Communities([{0}]).annotate([]), "needs a NetworkX graph"),
    ],
)
def test_misuse_names_its_cause(action, message):
    with pytest.raises(cq.InputError, match=message):
        action()
