"""What the rows of one pair give in a window of `track`."""

import numpy as np
import pandas as pd
import pytest

import cliquecd as cq


@pytest.fixture
def calls():
    draw = np.random.default_rng(0)
    ends = np.sort(draw.integers(0, 6, (200, 2))) + np.array([0, 1])
    table = pd.DataFrame(ends, columns=["source", "target"])
    return table.assign(year=draw.integers(2020, 2023, 200), minutes=draw.integers(1, 50, 200))


def weights_by_year(data, **options):
    """What each window's graph weighs, as the method sees it."""
    seen = []

    def look(graph, directed=False):
        seen.append(graph.to_frame().set_index(["source", "target"]).weight.to_dict())
        return []

    return dict(zip(cq.track(data, method=look, **options), seen, strict=True))


@pytest.mark.parametrize("repeats", ["count", "sum", "mean", "max", "min"])
@pytest.mark.parametrize("directed", [False, True])
def test_repeats_are_combined_as_pandas_combines_them(calls, repeats, directed):
    years = dict(list(calls.groupby("year")))
    for data in calls, years:
        found = weights_by_year(data, weight="minutes", repeats=repeats, directed=directed)
        for year, rows in years.items():
            expected = rows.groupby(["source", "target"]).minutes.agg(repeats).to_dict()
            assert found[year] == pytest.approx(expected)


def test_repeats_without_weights_name_the_unused_column_once(calls):
    with pytest.warns(cq.GuessWarning, match="pass weight= to use 'minutes', or weight=None") as warned:
        cq.track(calls, repeats="max")
    assert len(warned) == 1
    assert weights_by_year(calls, repeats="sum", weight=None) == weights_by_year(calls)


def test_wrong_repeats_are_refused(calls):
    with pytest.raises(cq.InputError, match="repeats"):
        cq.track(calls, repeats="median")
    with pytest.raises(cq.InputError, match="merged already"):
        cq.track([cq.Graph([(0, 1)])], repeats="sum")


def test_a_method_keeps_its_own_option_of_that_name():
    timeline = cq.track([[(0, 1), (1, 2)]], method=lambda graph, repeats: [graph.nodes[:repeats]], repeats=2)
    assert timeline[0] == cq.Communities([{0, 1}])
