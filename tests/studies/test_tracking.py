import datetime
import io
import itertools
import pickle
import random

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
from matplotlib.figure import Figure

import cliquecd as cq
from support import each, random_graph

ALL_KINDS = ["birth", "death", "growth", "contraction", "merge", "split", "return"]


def planted(seed):
    """Graphs in which one thing of each kind happens at each step, and those events with the nodes they
    concern.
    """
    draw, fresh = random.Random(seed), itertools.count()

    def new(size):
        return [next(fresh) for _ in range(size)]

    groups, paused, graphs, events = [new(draw.randint(24, 36)) for _ in range(16)], None, [], []
    for time in range(7):
        if time:
            draw.shuffle(groups)
            groups.sort(key=lambda group: not 24 <= len(group) <= 40)
            dead, grown, shrunk, first, second, away, *groups = groups
            whole = max(groups, key=len)
            groups.remove(whole)
            born, half = new(30), len(whole) // 2
            happened = {
                "birth": born,
                "growth": grown,
                "contraction": shrunk,
                "merge": first + second,
                "split": whole,
            }
            events += [(time, kind, nodes) for kind, nodes in (happened | {"death": dead}).items()]
            groups += [
                born,
                grown + new(12),
                shrunk[: 2 * len(shrunk) // 3],
                first + second,
                whole[:half],
                whole[half:],
            ]
            if paused:
                events.append((time, "return", paused))
            groups += [paused] * bool(paused) + [away] * (time == 6)
            paused = away
        edges = [
            pair
            for group in groups
            for pair in itertools.combinations(group, 2)
            if draw.random() < 14 / len(group)
        ]
        nodes = list(itertools.chain(*groups))
        graphs.append(edges + [tuple(draw.sample(nodes, 2)) for _ in range(len(edges) // 20)])
    return graphs, events


@pytest.mark.parametrize("method", ["detect", "leiden", "louvain"])
def test_planted_events_are_found(method):
    found = wanted = reported = 0
    for seed in range(4):
        graphs, events = planted(seed)
        timeline = cq.track(graphs, method=method, resolution=1.5)
        members = timeline.to_frame().groupby(["time", "community"]).node.agg(set)
        rows = list(timeline.events().query("time > 0").itertuples())
        assert {row.event for row in rows} == set(ALL_KINDS)
        for time, kind, nodes in events:
            sides = [
                members[row.time - (kind == "death"), row.community]
                for row in rows
                if (row.time, row.event) == (time, kind)
            ]
            found += any(len(side & set(nodes)) > len(side) / 2 for side in sides)
        wanted, reported = wanted + len(events), reported + len(rows)
    assert found >= 0.95 * max(wanted, reported)


@each(
    {name: name for name in ("detect", "leiden", "oslom", "clique_percolation")}
    | {"callable": lambda g: cq.cbla(g)}
)
def test_the_same_graph_repeated_gives_only_births(method):
    timeline = cq.track([nx.les_miserables_graph()] * 4, method=method)
    assert timeline.events()[["time", "event"]].to_numpy().tolist() == [[0, "birth"]] * len(timeline[0])


def test_a_warm_start_keeps_what_a_fresh_run_would_change():
    graph = random_graph(0, 500, 1500)
    shuffled = nx.Graph(random.Random(0).sample(list(graph.edges), 1500))
    timeline = cq.track([graph, shuffled])
    assert cq.scores.ari(timeline[0], timeline[1]) > 0.7 > 2 * cq.scores.ari(timeline[0], cq.detect(shuffled))


@pytest.mark.parametrize(("window", "step"), [(10, None), (10, 4), (8, 12)])
def test_each_window_of_percolation_equals_the_single_call(window, step):
    draw = np.random.default_rng(0)
    table = pd.DataFrame(draw.integers(0, 40, (2000, 2)), columns=["source", "target"])
    table["t"] = draw.choice([*range(5, 30), *range(60, 80)], 2000)
    timeline = cq.track(table, window=window, step=step, method="clique_percolation", k=3, min_weight=2)
    assert list(timeline) == list(range(5, 80, step or window))
    assert any(timeline.values())
    for start, result in timeline.items():
        graph = cq.Graph(table[(start <= table.t) & (table.t < start + window)], repeats="count")
        assert result == (
            cq.clique_percolation(graph, 3, min_weight=2) if graph.n_nodes else cq.Communities([])
        )
        assert result._graph.nodes == graph.nodes


def test_percolation_matches_only_within_the_joint_graph():
    # Both strips hold the nodes 0, 3 and 6, but no triangle of one shares an edge with any of the other.
    def strip(nodes):
        return [pair for at in range(5) for pair in itertools.combinations(nodes[at : at + 3], 2)]

    graphs = [strip([0, 1, 2, 3, 4, 5, 6]), strip([0, 11, 12, 3, 14, 15, 6])]
    assert cq.track(graphs, method="clique_percolation", min_overlap=0.2).to_frame().community.nunique() == 2
    assert (
        cq.track(graphs, method=lambda graph: [graph.nodes], min_overlap=0.2).to_frame().community.nunique()
        == 1
    )


def test_rows_add_up_unless_weights_are_off():
    table = pd.DataFrame(
        {"year": 2020, "source": list("abab"), "target": list("babc"), "calls": [1, 2, 4, 8]}
    )
    for options, expected in (
        ({}, [3, 1]),
        ({"weight": "calls"}, [7, 8]),
        ({"weight": None}, []),
        ({"directed": True}, [2, 1, 1]),
    ):
        assert list(cq.track(table, **options)[2020]._graph.to_frame().get("weight", [])) == expected


def timed(times, **options):
    table = pd.DataFrame({"source": "a", "target": "b", "when": times})
    return [str(key) for key, result in cq.track(table, **options).items() if result]


@pytest.mark.parametrize(
    "times",
    [
        ["2024-03-13", "2024-01-02"],
        ["13/03/2024", "2/1/2024"],
        ["13.03.2024 00:00", "02.01.2024 00:00"],
        ["3/13/24", "1/2/24"],
        ["March 13, 2024", "2 Jan 2024"],
        ["2024/03/13 12:00 AM", "2024-01-02T00:00:00"],
        [datetime.date(2024, 3, 13), datetime.date(2024, 1, 2)],
        pd.to_datetime(["2024-03-13", "2024-01-02"]).as_unit("s"),
        pd.PeriodIndex(["2024-03-13", "2024-01-02"], freq="D"),
    ],
    ids=str,
)
def test_dates_in_their_usual_spellings(times):
    assert timed(times, window="1D") == ["2024-01-02 00:00:00", "2024-03-13 00:00:00"]


def test_windows_follow_the_calendar_and_the_zone():
    days = ["2024-01-31 09:00", "2024-02-01 00:00", "2024-03-31 09:00"]
    assert (
        timed(days, window="month")
        == timed(days, window=pd.offsets.MonthBegin())
        == [f"{days[0]}:00", f"{days[1]}:00", "2024-03-01 00:00:00"]
    )
    assert timed(days, window=pd.DateOffset(months=1)) == [f"{days[0]}:00", f"{days[2]}:00"]
    paris = pd.to_datetime(["2024-03-30", "2024-04-01"]).tz_localize("Europe/Paris")
    assert timed(paris, window="1D")[1] == "2024-04-01 00:00:00+02:00"
    assert timed(paris, window="24h")[1] == "2024-03-31 00:00:00+01:00"
    assert timed(["2024-01-01T01:00+01:00", "2024-01-01T00:30Z"], window="1h") == [
        "2024-01-01 00:00:00+00:00"
    ]
    assert timed([86_400, 90_000], window=3600, unit="s") == ["1970-01-02 00:00:00", "1970-01-02 01:00:00"]
    assert timed([0.0, 0.3], window=0.1) == ["0.0", "0.3"]
    assert timed(pd.to_timedelta([0, 50], unit="h"), window="1D") == ["0 days 00:00:00", "2 days 00:00:00"]
    frame = pl.DataFrame({"source": "a", "target": "b", "when": paris.to_pydatetime().tolist()})
    assert list(cq.track(frame, window="1D"))[2] == paris[1]


@pytest.mark.parametrize(
    ("times", "options", "message"),
    [
        (["01/02/2024", "03/02/2024"], {}, "'01/02/2024' is ambiguous"),
        (["13/02/2024", "02/13/2024"], {}, "do not have the month in one place"),
        (["2024-01-01 10:00Z", "2024-01-01 11:00"], {}, "has a zone, and .* has none"),
        (["10:30", "11:00"], {}, "'10:30' is no time"),
        (["2024-02-30", "2024-01-01"], {}, "'2024-02-30' is no time"),
        ([1, None], {}, "row 1 has no time"),
        ([0, 1e9], {"window": 1}, "1,000,000,000 windows"),
        (["2000-01-01", "2024-01-01"], {"window": "1ns"}, "windows, and at most"),
        ([0, 1], {"window": "1h"}, "unit='s'"),
        (["2024-01-01"] * 2, {"window": 5}, "must be a time span"),
        (["2024-01-01"] * 2, {"window": "-1h"}, "must be a time span above 0"),
        ([0, 1], {"window": 0}, "must be above 0"),
        ([0, 1], {"min_overlap": 0}, "min_overlap must be"),
        ([0, 1], {"k": 3}, "detect cannot take"),
    ],
)
def test_what_cannot_be_meant_is_named(times, options, message):
    with pytest.raises(cq.InputError, match=message):
        timed(times, **options)


def test_files_with_and_without_headers():
    for text in (
        "from,date,to\na,2024-01-01 10:00,b\nb,2024-01-01 11:00,c\n",
        "a b 2024-01-01 10:00\nb c 2024-01-01 11:00\n",
    ):
        assert cq.track(io.StringIO(text), window="1h")["2024-01-01 11:00"] == cq.Communities([{"b", "c"}])
    with pytest.raises(cq.InputError, match="no column looks like the times"):
        cq.track(io.StringIO("5 6 1\n6 7 2\n"))
    assert dict(cq.track(io.StringIO("1 5 6\n2 6 7\n"), time=0)) == {
        1: cq.Communities([{5, 6}]),
        2: cq.Communities([{6, 7}]),
    }


def test_a_timeline_pickles_and_draws():
    timeline = cq.track({"spring": nx.barbell_graph(5, 0), "summer": [], "$fall": nx.complete_graph(10)})
    again = pickle.loads(pickle.dumps(timeline))
    assert again == timeline
    assert again.events().event.tolist() == ["birth", "birth", "death", "return"]
    for each_one, bars in (timeline, 3), (cq.track([[]]), 0), (cq.track([]), 0), (cq.track([[(0, 1)]]), 1):
        ax = each_one.plot(Figure().subplots())
        ax.figure.savefig(io.BytesIO(), format="png")
        assert sum(len(drawn.get_paths()) for drawn in ax.collections if drawn.get_gid() == "bars") == bars


def test_school_classes_keep_their_numbers_through_both_days(data):
    contacts = pd.read_csv(
        data / "more/sociopatterns-primary-school.tsv.gz", sep="\t", names=["t", "i", "j", "ci", "cj"]
    )
    classes = dict(zip(contacts.i, contacts.ci, strict=True)) | dict(
        zip(contacts.j, contacts.cj, strict=True)
    )
    rows = cq.track(contacts, source="i", target="j", window="1h", unit="s").to_frame()
    lessons = (
        rows[rows.time.dt.hour.isin([8, 9, 10, 14, 15])]
        .assign(group=rows.node.map(classes))
        .query("group != 'Teachers'")
    )
    numbers = (
        lessons.groupby(["group", "time"]).community.agg(lambda own: own.mode()[0]).groupby("group").nunique()
    )
    assert (numbers == 1).sum() >= 6
