"""Each error or warning of `track` that names a remedy, and what comes of following it."""

import datetime
import io
import json
import shlex
import sys

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import cliquecd as cq
from cliquecd._cli import main
from timed_rows import filled_windows, numbered_rows

TWO_DAYS = ["2024-01-03", "2024-01-09"]


@pytest.mark.parametrize(
    ("times", "options", "advice", "remedy", "starts"),
    [
        (np.arange(100_001), {}, "pass window=", {"window": 10**5}, ["0", "100000"]),
        ([0, 10**6], {"window": 1}, "a longer window", {"window": 10**6}, ["0", "1000000"]),
        ([0, 10**6], {"window": 9, "step": 1}, "longer window or step", {"step": 10**6}, ["0", "1000000"]),
        ([0, 1], {"step": 1}, "pass window=", {"window": 1}, ["0", "1"]),
        (TWO_DAYS, {"window": 5}, "'1h'", {"window": "1h"}, TWO_DAYS),
        (TWO_DAYS, {"window": "soon"}, "'7D'", {"window": "7D"}, TWO_DAYS[:1]),
        (TWO_DAYS, {"window": "7D", "step": 5}, "'month'", {"step": "month"}, TWO_DAYS[:1]),
        (TWO_DAYS, {"unit": "s"}, "is for times that are numbers", {"unit": None}, TWO_DAYS),
        (
            [20190101, 20190230],
            {"window": "9D"},
            "20190230 is none.*unit=",
            {"unit": "s"},
            ["1970-08-22 16:21:41"],
        ),
        *(
            ([1_704_240_000 * ticks], {"window": "1h"}, f"unit='{unit}'", {"unit": unit}, TWO_DAYS[:1])
            for unit, ticks in (("s", 1), ("ms", 10**3), ("us", 10**6), ("ns", 10**9))
        ),
    ],
)
def test_options_that_errors_advise(times, options, advice, remedy, starts):
    with pytest.raises(cq.InputError, match=advice):
        filled_windows(times, **options)
    assert filled_windows(times, **options | remedy) == starts


@pytest.mark.parametrize(
    ("times", "window", "advice", "remedy", "starts"),
    [
        (TWO_DAYS, "W", "'W-SUN'", {"window": "W-SUN"}, ["2024-01-03", "2024-01-08"]),
        (TWO_DAYS, "2W", "'14D' to keep", {"window": "14D"}, TWO_DAYS[:1]),
        (TWO_DAYS, "60m", "'60M' for months", {"window": "60M"}, TWO_DAYS[:1]),
        (TWO_DAYS, "60m", "'60min' to keep", {"window": "60min"}, TWO_DAYS),
        ([20190131, 20190201], 7, "window='7D'", {"window": "7D"}, ["2019-01-31"]),
        ([1995, 1996], "365D", "pass unit=", {"unit": "D"}, ["1975-06-19"]),
    ],
)
def test_options_that_warnings_advise(times, window, advice, remedy, starts):
    with pytest.warns(cq.GuessWarning, match=advice):
        filled_windows(times, window=window)
    assert filled_windows(times, **{"window": window} | remedy) == starts


def test_letters_that_can_mean_one_thing_give_no_warning():
    assert filled_windows(["2024-01-01", "2024-01-09"], window="W") == ["2024-01-01", "2024-01-08"]
    assert filled_windows(["2024-01-01 10:00", "2024-01-01 10:04"], window="5m") == ["2024-01-01 10:00:00"]


@pytest.mark.parametrize(
    ("texts", "layout"),
    [(["03/01/2024", "09/01/2024"], "%d/%m/%Y"), (["3 of 1, 24", "9 of 1, 24"], "%d of %m, %y")],
)
def test_unreadable_dates_can_be_converted(texts, layout):
    with pytest.raises(
        cq.InputError, match=r"as in 2024-01-31, or convert the column with pandas\.to_datetime"
    ):
        filled_windows(texts)
    assert filled_windows(pd.to_datetime(texts, format=layout)) == filled_windows(TWO_DAYS) == TWO_DAYS


def test_a_year_of_two_digits_can_be_put_first():
    texts = ["24/01/03", "24/01/09"]
    with pytest.warns(cq.GuessWarning, match=r"if the year comes first.*pandas\.to_datetime"):
        assert filled_windows(texts) == ["2003-01-24", "2009-01-24"]
    assert filled_windows(pd.to_datetime(texts, format="%y/%m/%d")) == TWO_DAYS


@pytest.mark.parametrize("gap", [None, "", "NA"])
def test_rows_without_a_time_can_be_dropped_or_filled(gap):
    times = pd.Series([TWO_DAYS[0], gap, TWO_DAYS[1]])
    with pytest.raises(cq.InputError, match="drop such rows, or fill them in"):
        filled_windows(times)
    assert filled_windows(times[[0, 2]]) == filled_windows(times.where(times.index != 1).ffill()) == TWO_DAYS


def test_numbers_with_an_unclear_mark_can_be_rewritten():
    with pytest.raises(cq.InputError, match=r"write them as in 1234 or 1234\.5$"):
        filled_windows(["1,234", "1,235"])
    assert filled_windows(["1234", "1234.5"]) == ["1234.0", "1234.5"]


def test_all_times_can_get_a_zone_or_none():
    with pytest.raises(cq.InputError, match="give all a zone, or none"):
        filled_windows(["2024-01-03 00:00Z", "2024-01-09 00:00"])
    assert len(filled_windows(["2024-01-03 00:00Z", "2024-01-09 00:00Z"])) == 2
    assert filled_windows(["2024-01-03 00:00", "2024-01-09 00:00"]) == TWO_DAYS


def test_the_column_of_times_can_be_named():
    table = numbered_rows(TWO_DAYS).assign(created=[5, 6])
    with pytest.raises(cq.InputError, match=r"pass time= with one of .*'created'"):
        filled_windows(table)
    assert filled_windows(table, time="created") == ["5", "6"]


@pytest.mark.parametrize("orient", ["records", "list", "rows"])
def test_rows_in_a_list_or_dict_can_go_into_a_frame(orient):
    table = numbered_rows(TWO_DAYS)
    data = table.to_numpy().tolist() if orient == "rows" else table.to_dict(orient)
    with pytest.raises(cq.InputError, match="pass timed edges as a data frame"):
        cq.track(data)
    with pytest.raises(cq.InputError, match=r"pandas\.DataFrame makes a table"):
        cq.track(data, window="1D")
    assert filled_windows(pd.DataFrame(data), window="1D") == TWO_DAYS


def test_node_link_json_can_be_written_as_records():
    links = numbered_rows(TWO_DAYS).to_dict("records")
    with pytest.raises(cq.InputError, match="a list with a record for each edge"):
        cq.track(io.StringIO(json.dumps({"nodes": [], "links": links})))
    assert filled_windows(io.StringIO(json.dumps(links))) == TWO_DAYS


@pytest.mark.parametrize(
    "keys",
    [
        [2020, 2021],
        [0.5, 1.5],
        ["9", "10"],
        ["2020-12", "2021-01"],
        ["Dec 2020", "Apr 2021"],
        [(2020, 12), (2021, 1)],
        [datetime.date(2020, 1, 1), datetime.date(2021, 1, 1)],
        list(pd.period_range("2020", periods=2, freq="Q")),
    ],
    ids=str,
)
def test_a_dict_that_runs_backwards_can_be_sorted_or_listed(keys):
    backwards = {keys[1]: nx.complete_graph(10), keys[0]: nx.barbell_graph(5, 0)}
    with pytest.warns(cq.GuessWarning, match=r"sort the dict by time, or pass list\(graphs.values\(\)\)"):
        assert cq.track(backwards).events().event.iloc[-1] == "split"
    assert cq.track(list(backwards.values())).events().event.iloc[-1] == "split"
    assert cq.track({key: backwards[key] for key in keys}).events().event.iloc[-1] == "merge"


@pytest.mark.parametrize("keys", [["winter", "spring"], [2, "one"], [None, 1], [("b", 1), ("a", 2)]], ids=str)
def test_keys_that_are_names_may_be_in_any_order(keys):
    assert list(cq.track(dict.fromkeys(keys, nx.path_graph(3)))) == keys


@pytest.fixture
def command(monkeypatch, capsys):
    """Runs `cliquecd track` on a table, and returns its status, its output and its messages."""

    def run(table, flags):
        monkeypatch.setattr(sys, "argv", ["cliquecd", "track", "-", *shlex.split(flags)])
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(table.to_csv(index=False).encode())))
        with pytest.raises(SystemExit) as stop:
            main()
        return stop.value.code, *capsys.readouterr()

    return run


@pytest.mark.filterwarnings("always::cliquecd.GuessWarning")
@pytest.mark.parametrize(
    ("table", "flags", "advice", "remedy", "start"),
    [
        (numbered_rows([1_704_240_000_000]), "--window 1h", "--unit 'ms'", "--unit 'ms'", "2024-01-03"),
        (numbered_rows([20240103]), "--window 7", "--window '7D'", "--window '7D'", "2024-01-03"),
        (numbered_rows([7]), "--step 1", "--window", "--window 1", "7"),
        (numbered_rows([7]).assign(created=8), "", "--time", "--time created", "8"),
        (numbered_rows([7]).assign(calls=3), "--repeats max", "--unweighted", "--unweighted", "7"),
    ],
)
def test_flags_that_the_command_advises(command, table, flags, advice, remedy, start):
    assert advice in command(table, f"-q {flags}")[2]
    status, out, err = command(table, f"-q {flags} {remedy}")
    assert (status, err) == (0, "")
    assert pd.read_csv(io.StringIO(out), dtype=str).time[0] == start


def test_the_command_takes_repeats_and_calendar_days(command):
    times = ["2024-01-01 15:00"] * 6 + ["2024-01-02 09:00"] * 3
    table = pd.DataFrame({"source": list("abc") * 3, "target": list("bca") * 3, "when": times, "weight": 1})
    flags = "--window calendar-day --method clique-percolation -k 3 --option min_weight=2 --repeats"
    assert command(table, f"{flags} count")[1].count("2024-01-0") == 3
    status, out, err = command(table, f"{flags} max")
    assert (status, out.count("2024-01-0")) == (0, 0)
    assert "2 windows" in err
