"""How `track` reads a column of times, from frames and files."""

import datetime
import io
import zoneinfo

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import cliquecd as cq
from timed_rows import filled_windows, numbered_rows, rows_by_window

DATES = pd.to_datetime(["2019-01-31", "2019-02-01", "2019-04-30"])
MONTHS = ["2019-01-31", "2019-02-01", "2019-04-01"]


def written(frame, kind, **options):
    file = io.BytesIO()
    getattr(frame, f"to_{kind}")(file, **options)
    return io.BytesIO(file.getvalue())


@pytest.mark.parametrize("layout", ["%Y%m%d", "%Y%m%d%H%M", "%Y%m%d%H%M%S"])
@pytest.mark.parametrize("kind", [int, float, str])
def test_dates_as_digits(layout, kind):
    times = [kind(text) for text in DATES.strftime(layout)]
    assert filled_windows(times, window="month") == MONTHS
    assert filled_windows(written(numbered_rows(times), "csv", index=False), window="month") == MONTHS


def test_dates_with_points_are_no_numbers():
    assert filled_windows(DATES.strftime("%Y.%m.%d"), window="month") == MONTHS


def test_digits_stay_numbers_without_a_span_or_with_a_unit():
    assert filled_windows([20190131, 20190201]) == ["20190131", "20190201"]
    assert filled_windows([20190131, 20190201], window="1h", unit="s") == ["1970-08-22 16:22:11"]
    assert filled_windows([2019, 2020, 2024], window=5) == ["2019", "2024"]


def test_years_and_months_as_digits_are_a_guess():
    with pytest.warns(cq.GuessWarning, match="1995 is read as the date 1995-01-01"):
        assert filled_windows([1995, 2004, 2005], window="decade") == ["1995-01-01", "2005-01-01"]
    with pytest.warns(cq.GuessWarning, match="201902 is read as the date 2019-02-01"):
        assert filled_windows([201902, 201903, 201912], window="quarter") == ["2019-02-01", "2019-10-01"]


@pytest.mark.parametrize(
    "text",
    [
        "Mon, 01 Jan 2024 10:00:00 -0500",
        "Mon, 1 Jan 2024 10:00:00 -0500 (EST)",
        "Mon, 01 Jan 2024 15:00:00 GMT",
        "Mon Jan 01 10:00:00 -0500 2024",
        "Mon Jan 01 2024 16:00:00 GMT+0100 (Central European Standard Time)",
        "Mon Jan 1 16:00:00 UTC+0100 2024",
        "2024-01-01 10:00 UTC-05:00",
        "2024-01-01 17:00:00 GMT+2",
    ],
)
def test_zones_as_mail_and_browsers_write_them(text):
    moment = pd.Timestamp("2024-01-01 15:00Z")
    assert rows_by_window([text, text]) == {moment: [0, 1]}
    assert rows_by_window([text, "Mon, 01 Jan 2024 11:00:00 -0400"]) == {moment: [0, 1]}


def test_one_offset_is_kept_and_the_column_is_found_by_its_values():
    times = ["Mon, 01 Jan 2024 23:00:00 -0500", "Tue, 02 Jan 2024 01:00:00 -0500"]
    table = numbered_rows(times).rename(columns={"when": "header"})
    starts = filled_windows(table, window="calendar day")
    assert starts == ["2024-01-01 23:00:00-05:00", "2024-01-02 00:00:00-05:00"]


def test_objects_in_one_zone_keep_it_over_a_change_of_the_clocks():
    times = [datetime.datetime(2024, month, 1, tzinfo=zoneinfo.ZoneInfo("Europe/Rome")) for month in (1, 7)]
    starts = filled_windows(pd.Series(times, dtype=object), window="month")
    assert starts == ["2024-01-01 00:00:00+01:00", "2024-07-01 00:00:00+02:00"]


@pytest.mark.parametrize("year", [1650, 2400])
@pytest.mark.parametrize("window", [None, "year", "365D", "8760h", pd.DateOffset(years=1), "YE"], ids=str)
def test_dates_that_nanoseconds_cannot_hold(year, window):
    texts = [f"{year + 1}-01-01", f"{year + 2}-01-01"]
    days = np.array(texts, "M8[D]")
    for data in (
        texts,
        days.tolist(),
        days.astype("M8[s]"),
        pl.DataFrame(numbered_rows(texts).to_dict("list")),
    ):
        assert filled_windows(data, window=window) == texts
    timeline = cq.track(numbered_rows(texts), window=window, step=window)
    assert [time.year for time in timeline.to_frame().time] == [year + 1] * 2 + [year + 2] * 2
    assert timeline[texts[1]] == cq.Communities([{1, -1}])


def test_centuries_of_dates():
    assert filled_windows(["1650-06-01", "2024-01-01"], window="100Y") == ["1650-06-01", "1950-01-01"]


@pytest.mark.parametrize(
    "kind", [pa.timestamp("ns"), pa.timestamp("s"), pa.date32(), pa.date64(), pa.string()], ids=str
)
def test_arrow_columns(kind):
    cells = pa.array(DATES).cast(pa.date32()).cast(kind)
    table = pa.table({"source": [0, 1, 2], "target": [-1] * 3, "when": cells})
    for data in table, table.to_pandas(types_mapper=pd.ArrowDtype), pl.from_arrow(table):
        assert filled_windows(data, window="month") == MONTHS


def test_arrow_backed_zones_spans_numbers_and_gaps():
    def backed(values):
        return pd.Series(pd.arrays.ArrowExtensionArray(pa.array(values)))

    in_tokyo = backed(DATES.tz_localize("Asia/Tokyo"))
    assert filled_windows(in_tokyo, window="month") == [f"{day} 00:00:00+09:00" for day in MONTHS]
    assert filled_windows(backed(DATES - DATES[0]), window="50D") == ["0 days", "50 days"]
    assert filled_windows(backed([3, 4, 9]), window=5) == ["3", "8"]
    with pytest.raises(cq.InputError, match="row 1 has no time"):
        filled_windows(backed([DATES[0], None]))


@pytest.mark.parametrize("frequency", ["M", "D", "Q"])
def test_periods_are_their_first_moments(frequency):
    frame = numbered_rows(DATES.to_period(frequency))
    expected = rows_by_window(DATES.to_period(frequency).start_time)
    for data in (
        written(frame, "parquet"),
        written(frame.set_index("when"), "parquet"),
        pa.Table.from_pandas(frame),
        frame.astype({"when": object}),
        frame.astype({"when": "category"}),
    ):
        assert rows_by_window(data) == expected


@pytest.mark.skipif(not hasattr(pl, "Extension"), reason="older releases of Polars drop the type")
def test_periods_that_polars_read_are_refused():
    file = written(numbered_rows(DATES.to_period("M")), "parquet")
    with pytest.raises(cq.InputError, match="pass the Parquet file or a pandas frame"):
        cq.track(pl.read_parquet(file))


def test_json_records():
    file = written(numbered_rows(DATES), "json", orient="records", date_format="iso")
    assert filled_windows(file, window="month") == MONTHS


@pytest.mark.parametrize(
    ("text", "time"),
    [
        ("Mon, 01 Jan 2024 10:00:00 EST", "2024-01-01 15:00Z"),
        ("2025-W01-1", "2024-12-30"),
        ("2024-060", "2024-02-29"),
    ],
)
def test_zone_names_of_mail_and_rare_iso_dates(text, time):
    rows = pd.DataFrame({"source": [0], "target": [1], "time": [text]})
    assert list(cq.track(rows)) == [pd.Timestamp(time)]


@pytest.mark.parametrize(("word", "letters"), [("calendar week", "W-SUN"), ("calendar month", "MS")])
def test_calendar_words(word, letters):
    rows = pd.DataFrame({"source": 0, "target": 1, "time": pd.date_range("2024-01-10 15:00", periods=40)})
    assert list(cq.track(rows, window=word)) == list(cq.track(rows, window=letters))
