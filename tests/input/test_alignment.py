"""Whatever is given for each node is aligned with the graph by one set of rules."""

import matplotlib
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
from matplotlib.figure import Figure

import cliquecd as cq
from support import sets

matplotlib.use("agg")

NUMBERED = nx.barbell_graph(4, 0)
NAMED = nx.relabel_nodes(NUMBERED, dict(enumerate("abcdefgh")))
FROM_ONE = nx.convert_node_labels_to_integers(NUMBERED, 1)
SIDES = [0, 0, 0, 0, 1, 1, 1, 1]


def drawn(graph, **options):
    return cq.detect(graph).plot(Figure().subplots(), **options)


def texts_of(ax):
    return {text.get_text() for text in ax.texts}


# Each option, with values for the eight nodes, and a call whose outcome shows how they were aligned.
OPTIONS = {
    "ari": (SIDES, lambda graph, given: cq.scores.ari(cq.detect(graph), given)),
    "f1, turned round": (SIDES, lambda graph, given: cq.scores.f1(given, cq.detect(graph))),
    "shared": (SIDES, lambda graph, given: cq.scores.nmi(cq.detect(graph), given, nodes="shared")),
    "scores": (SIDES, lambda graph, given: cq.detect(graph).scores(given).to_dict()),
    "compare": (
        SIDES,
        lambda graph, given: cq.compare(graph, ["detect", "leiden"], truth=given).ari.tolist(),
    ),
    "modularity": (SIDES, cq.scores.modularity),
    "initial": (SIDES[::-1], lambda graph, given: cq.leiden(graph, initial=given, fixed=set(graph))),
    "fixed": (
        [True, False, False, False, False, False, False, True],
        lambda graph, given: cq.detect(graph, initial=[set(graph)], fixed=given),
    ),
    "node_weight": ([1] * 7 + [9], lambda graph, given: cq.maximum_clique(graph, node_weight=given)),
    "labels": ([f"text {i}" for i in range(8)], lambda graph, given: texts_of(drawn(graph, labels=given))),
    "pos": ([(i, i * i) for i in range(8)], lambda graph, given: drawn(graph, pos=given).get_ylim()),
}
each_option = pytest.mark.parametrize(("values", "call"), OPTIONS.values(), ids=OPTIONS)


@each_option
def test_a_mapping_a_series_and_a_sequence_agree(values, call):
    mapping = dict(reversed(list(zip(NAMED, values, strict=True))))
    expected = call(NAMED, mapping)
    assert call(NAMED, pd.Series(mapping)) == expected
    assert call(NAMED, values) == expected
    assert call(NAMED, np.array(values)) == expected


@each_option
@pytest.mark.parametrize(("graph", "index"), [(NAMED, None), (NUMBERED, list(NAMED))])
def test_a_series_with_no_node_in_its_index_is_refused_and_the_remedy_works(values, call, graph, index):
    column = pd.Series(values, index)
    with pytest.raises(cq.InputError, match=r"\.to_numpy\(\)"):
        call(graph, column)
    assert call(graph, column.to_numpy()) == call(graph, dict(zip(graph, values, strict=True)))


@each_option
def test_row_numbers_that_are_one_off_the_nodes_are_never_silent(values, call):
    with pytest.raises((cq.GuessWarning, cq.InputError), match=r"\.to_numpy\(\)"):
        call(FROM_ONE, pd.Series(values))


@each_option
def test_keys_of_another_type_are_refused(values, call):
    with pytest.raises(cq.InputError, match="the same type"):
        call(NUMBERED, {str(node): value for node, value in enumerate(values)})


@each_option
def test_a_sequence_of_another_length_is_refused(values, call):
    with pytest.raises(cq.InputError):
        call(NAMED, values[1:])


def test_few_nodes_in_common_give_one_warning_unless_only_they_are_scored():
    truth = dict(zip("abeSTUVW", [0, 0, 1, 1, 2, 2, 3, 3], strict=True))
    with pytest.warns(cq.GuessWarning, match="only 3 of 8 nodes in common") as caught:
        cq.compare(NAMED, ["detect", "leiden"], truth=truth)
    assert len(caught) == 1
    assert cq.scores.ari(cq.detect(NAMED), truth, nodes="shared") == 1


def test_one_side_may_be_a_part_of_the_other():
    found = cq.detect(NUMBERED)
    assert cq.scores.ari(found, pd.Series(SIDES + [2] * 20), nodes="shared") == 1
    assert cq.scores.f1(found, {0: "x", 1: "x"}) > 0


def test_sets_with_no_node_in_common_keep_their_score():
    with pytest.warns(cq.GuessWarning, match="no node in common"):
        assert cq.scores.f1([{1, 2}], [{3, 4}]) == 0


@pytest.mark.parametrize("graph", [NAMED, NUMBERED])
def test_lists_of_labels_may_lack_a_node_and_have_another(graph):
    truth = {node: [side] for node, side in zip(graph, SIDES, strict=True)}
    del truth[list(graph)[3]]
    truth[99] = [0]
    assert cq.scores.f1(cq.detect(graph), truth) == (0.75 + 1) / 2


def test_communities_by_name_may_hold_mostly_other_nodes():
    truth = {"left": [0, 1, 2, 3, *range(100, 120)], "right": [4, 5, 6, 7]}
    assert cq.scores.f1(cq.detect(NUMBERED), truth, nodes="shared") == 1


def test_a_mapping_that_reads_both_ways_warns_and_both_remedies_work():
    mapping = {0: [1, 2], 1: [3], 2: [4]}
    with pytest.warns(cq.GuessWarning, match="its values are read as the communities"):
        assert sets(cq.Communities(mapping, NUMBERED)) == sets(mapping.values())
    assert sets(cq.Communities(mapping.values(), NUMBERED)) == sets(mapping.values())
    assert len(cq.Communities({node: [] for node in NUMBERED} | mapping, NUMBERED)) >= 3


@pytest.mark.parametrize("form", [list, tuple, np.array, lambda bits: np.array(bits, float), pd.Series])
@pytest.mark.parametrize("method", [cq.detect, cq.leiden, cq.louvain])
def test_fixed_may_be_a_mask_of_zeros_and_ones(method, form):
    found = method(NUMBERED, initial=[range(8)], fixed=form([0, 0, 1, 1, 1, 1, 0, 0]))
    assert found == method(NUMBERED, initial=[range(8)], fixed={2, 3, 4, 5})
    assert found != method(NUMBERED, initial=[range(8)], fixed={0, 1})


def test_zero_and_one_are_nodes_unless_they_could_be_a_mask():
    apart = [{0}, {1}]
    assert cq.detect(NUMBERED, initial=apart, fixed=[0, 1]) == cq.detect(
        NUMBERED, initial=apart, fixed={0, 1}
    )
    with pytest.warns(cq.GuessWarning, match="list of the nodes 0 and 1"):
        assert len(cq.detect([(0, 1)], initial=apart, fixed=[0, 1])) == 2
    assert len(cq.detect([(0, 1)], initial=apart, fixed={0, 1})) == 2
    assert len(cq.detect([(0, 1)], initial=apart, fixed=[False, True])) == 1
    assert len(cq.detect([("a", "b")], initial=["x", "y"], fixed=[1, 1])) == 2
    with pytest.warns(cq.GuessWarning, match="each of the 8 nodes"):
        cq.detect(NUMBERED, initial=apart, fixed=[0, 0, 1, 1])


def test_labels_may_still_pick_nodes():
    for picked in ["a", "h"], pd.Series(["a", "h"]), iter("ah"), NAMED.subgraph("ah").nodes:
        assert texts_of(drawn(NAMED, labels=picked)) & set(NAMED) == {"a", "h"}


def test_positions_may_be_a_frame():
    frame = pd.DataFrame({"x": range(8), "y": np.arange(8) ** 2}, list(NAMED))
    for given in frame.iloc[::-1, ::-1], pl.DataFrame(frame[["y", "x"]].to_dict("list")):
        assert drawn(NAMED, pos=given).get_ylim() == drawn(NAMED, pos=frame.to_numpy()).get_ylim()


def test_a_mask_may_be_a_view_of_an_attribute_or_an_iterator():
    graph = NUMBERED.copy()
    nx.set_node_attributes(graph, {node: node in (2, 7) for node in graph}, "pin")
    expected = cq.detect(graph, initial=[range(8)], fixed={2, 7})
    for mask in graph.nodes(data="pin"), dict(graph.nodes(data="pin")).items(), (v in (2, 7) for v in graph):
        assert cq.detect(graph, initial=[range(8)], fixed=mask) == expected
    with pytest.raises(cq.InputError, match="a mapping to True and False"):
        cq.detect(graph, initial=[range(8)], fixed=dict(zip(graph, range(8), strict=True)).items())
