"""Where the windows of `track` start and end."""

import datetime
import random

import numpy as np
import pandas as pd
import pytest
from pandas.tseries import offsets

import cliquecd as cq
from timed_rows import filled_windows, numbered_rows, rows_by_window

# Havana and Sao Paulo change their clocks at midnight, and Lord Howe by half an hour.
ZONES = [None, "UTC", "Europe/Paris", "America/Havana", "America/Sao_Paulo", "Australia/Lord_Howe"]
DAYS = pd.date_range("2023-01-10", "2024-12-31")
# Each window, and the frequency at which pandas groups rows in the same way.
AS_PANDAS = [
    *((text, offsets.MonthBegin()) for text in ("month", "M", "MS", "ME", "P1M", "1mo")),
    *((text, offsets.QuarterEnd(startingMonth=12)) for text in ("quarter", "Q", "QS", "QE-DEC", "Q-DEC")),
    *((text, offsets.YearEnd()) for text in ("year", "Y", "YS", "YE-DEC", "A-DEC", "P1Y")),
    ("5 months", offsets.MonthBegin(5)),
    ("2QS", offsets.QuarterBegin(2, startingMonth=1)),
    ("QS-FEB", offsets.QuarterBegin(startingMonth=2)),
    ("YE-JUN", offsets.YearEnd(month=6)),
    ("W-MON", offsets.Week(weekday=0)),
    ("W-SUN", offsets.Week(weekday=6)),
    ("calendar day", offsets.Day()),
    ("B", offsets.BusinessDay()),
    ("3B", offsets.BusinessDay(3)),
    ("BMS", offsets.BusinessMonthBegin()),
    ("SMS", offsets.SemiMonthBegin()),
    ("SME", offsets.SemiMonthEnd()),
    *((offset, offset) for offset in (offsets.MonthEnd(), offsets.QuarterEnd(), offsets.YearEnd(month=3))),
    *((offset, offset) for offset in (offsets.Day(), offsets.WeekOfMonth(week=1, weekday=2))),
]
# Lengths in rising order. Those in one list are equally long.
LADDER = [
    ["7h", datetime.timedelta(hours=7), pd.DateOffset(hours=7), "PT7H"],
    ["24h", "1D", "calendar day", "P1D"],
    ["B"],
    ["168h", "week", "W-MON", "W-SUN", "5B", offsets.Week()],
    ["SMS"],
    ["30D", "720h"],
    ["month", offsets.MonthEnd(), pd.DateOffset(months=1), "BME", "BMS"],
    ["31D", "744h"],
    ["P1M15D"],
    ["quarter", "3M", "QE-NOV", "BQS", pd.DateOffset(3, months=1)],
    ["year", "YE-JUN", "12ME", pd.DateOffset(years=1)],
]


def random_times(draw, days):
    """Times on the half hour, from a start near the end of a month, and in no order."""
    start = pd.Timestamp(draw.randint(2012, 2017), draw.randint(1, 12), 28)
    start += pd.Timedelta(hours=draw.randrange(120))
    half_hours = [draw.randrange(48 * days) for _ in range(3000)]
    times = start + pd.to_timedelta([0, *half_hours], "min") * 30
    times = times.as_unit(draw.choice(["s", "us", "ns"]))
    zone = draw.choice(ZONES)
    return times if zone is None else times.tz_localize("UTC").tz_convert(zone)


def grouped_by_pandas(times, **grouping):
    """The rows of each group, found from its size since `times` is sorted."""
    sizes = pd.Series(0, times).resample(**grouping).size()
    return [list(range(end - size, end)) for size, end in zip(sizes, sizes.cumsum(), strict=True) if size]


def filled(times, **options):
    return [rows for rows in rows_by_window(times, **options).values() if rows]


@pytest.mark.parametrize("seed", range(80))
def test_a_step_no_longer_than_the_window_leaves_no_row_out(seed):
    draw = random.Random(seed)
    shorter = draw.randrange(len(LADDER))
    longer = draw.choice([shorter, draw.randrange(shorter, len(LADDER))])
    step, window = draw.choice(LADDER[shorter]), draw.choice(LADDER[longer])
    times = random_times(draw, [60, 220, 220, 400][shorter] if shorter < 4 else 1100)
    windows = rows_by_window(times, window=window, step=step)
    assert set().union(*windows.values()) == set(range(len(times)))
    assert list(windows) == sorted(windows)
    for start, rows in windows.items():
        # A window holds every row from its start up to its last.
        assert not rows or rows == np.flatnonzero((times >= start) & (times <= times[rows].max())).tolist()


@pytest.mark.parametrize(("window", "rule"), AS_PANDAS, ids=str)
def test_calendar_windows_are_the_groups_of_pandas(window, rule):
    for seed in range(2):
        times = random_times(random.Random(f"{window}{seed}"), 400).sort_values()
        # In local time, pandas need not place a midnight that the clocks skip or repeat.
        expected = grouped_by_pandas(times.tz_localize(None), rule=rule)
        assert filled(times, window=window) == expected
    assert filled(times, window=window, step=window) == expected


@pytest.mark.parametrize("window", ["90min", "36h", "3D"])
@pytest.mark.parametrize("seed", range(4))
def test_fixed_windows_are_the_groups_of_pandas_from_the_first_time(window, seed):
    times = random_times(random.Random(seed), 20).sort_values()
    times = times.tz_localize(None) if window == "3D" else times
    assert filled(times, window=window) == grouped_by_pandas(times, rule=pd.Timedelta(window), origin="start")


@pytest.mark.parametrize(
    ("window", "step", "length"),
    [
        ("month", "7D", pd.DateOffset(months=1)),
        (offsets.MonthEnd(2), "10D", pd.DateOffset(months=2)),
        ("quarter", "month", pd.DateOffset(months=3)),
        ("year", "month", pd.DateOffset(years=1)),
        ("YE-JUN", "W-SUN", pd.DateOffset(years=1)),
        ("W-SUN", "3D", pd.DateOffset(days=7)),
        ("month", "year", pd.DateOffset(months=1)),
        ("7D", "month", pd.DateOffset(days=7)),
    ],
    ids=str,
)
def test_sliding_windows_are_whole(window, step, length):
    for start, rows in list(rows_by_window(DAYS, window=window, step=step).items())[1:]:
        assert rows == np.flatnonzero((start <= DAYS) & (start + length > DAYS)).tolist()


@pytest.mark.parametrize(
    ("window", "step", "last_day"),
    [("month", "7D", "2023-04-09"), ("year", "month", "2024-02-29"), ("month", "year", "2023-03-31")],
)
def test_the_first_window_is_short_only_if_the_step_is_a_period_too(window, step, last_day):
    days = DAYS[DAYS >= "2023-03-10"]
    assert days[filled(days, window=window, step=step)[0][-1]] == pd.Timestamp(last_day)


@pytest.mark.parametrize(
    ("window", "second_start"),
    [
        ("P1M", "2023-02-01"),
        ("p1y6m", "2024-07-01"),
        ("P1M2D", "2023-02-12"),
        ("P1MT6H", "2023-02-10 06:00"),
        ("P2W", "2023-01-24"),
        ("P1DT12H", "2023-01-11 12:00"),
        ("PT1440M", "2023-01-11"),
        ("PT36.5H", "2023-01-11 12:30"),
        (np.timedelta64(2, "M"), "2023-03-01"),
        ("2ME", "2023-03-01"),
        (offsets.MonthEnd(2), "2023-03-01"),
        ("2W-SUN", "2023-01-23"),
        ("BME", "2023-02-01"),
        (offsets.Easter(), "2023-04-09"),
        ("BQE-APR", "2023-02-01"),
        ("3 calendar days", "2023-01-13"),
    ],
    ids=str,
)
def test_spellings_of_a_length(window, second_start):
    assert list(rows_by_window(DAYS, window=window))[1] == pd.Timestamp(second_start)


def test_a_decade_is_ten_calendar_years():
    dates = ["1994-05-05", "2003-12-31", "2004-01-01", "2020-01-01"]
    assert filled_windows(dates, window="decade") == ["1994-05-05", "2004-01-01", "2014-01-01"]


@pytest.mark.parametrize(
    "window",
    ["P", "P1.5M", "P1H", "P0D", "1,5h", "1.5", "0M", "NaT", offsets.MonthEnd(-1), pd.DateOffset(day=15)],
    ids=str,
)
def test_what_is_no_length_is_refused(window):
    with pytest.raises(cq.InputError, match="must be a time span above 0"):
        rows_by_window(DAYS, window=window)


def test_days_start_at_the_first_time_and_calendar_days_at_midnight():
    times = ["2024-05-01 15:00", "2024-05-02 09:00", "2024-05-02 16:00"]
    assert filled(times, window="day") == [[0, 1], [2]]
    assert filled(times, window="calendar day") == [[0], [1, 2]]


@pytest.mark.parametrize("day", ["2024-03-31", "2024-10-27"])
@pytest.mark.parametrize("skipped", range(0, 12, 3))
def test_local_times_that_are_skipped_or_repeated_lose_no_row(day, skipped):
    times = pd.date_range(day, periods=24, freq="20min", tz="UTC")[skipped:].tz_convert("Europe/Paris")
    window = pd.DateOffset(minutes=30)
    windows = {start: rows for start, rows in rows_by_window(times, window=window).items() if rows}
    assert [row for rows in windows.values() for row in rows] == list(range(len(times)))
    # Two windows with one start would shift the times of all later events.
    events = cq.track(numbered_rows(times), window=window, min_overlap=1).events()
    assert events[events.event == "birth"].time.unique().tolist() == list(windows)


def test_elapsed_times_have_days_but_no_months():
    times = pd.to_timedelta([0, 30, 50], unit="h")
    for window in "2D", "P2D", offsets.Day(2), pd.DateOffset(2, days=1):
        assert filled(times, window=window) == [[0, 1], [2]]
    with pytest.raises(cq.InputError, match="such as '1h' or '7D', not"):
        filled(times, window="month")


@pytest.mark.parametrize("seed", range(10))
def test_fractional_steps_leave_no_row_out(seed):
    draw = random.Random(seed)
    step = draw.choice([0.1, 1 / 3, 0.7, 1e-7 / 3])
    times = draw.uniform(-5, 5) * step + step * np.arange(100)
    assert set().union(*filled(times, window=step, step=step)) == set(range(100))
