"""Cuts times into windows, and gives each its graph."""

import datetime
import math
import numbers
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from pandas.tseries import offsets
from pandas.tseries.frequencies import to_offset

from .._base.arrays import Array, Int32s
from .._base.errors import InputError
from .._graph.graph import Graph
from .._input.build import build
from .._input.edges import Edges, Rows
from .._input.request import Request
from .._native.call import Call

MOST_WINDOWS = 100_000
# pandas' own letters for these change with its version, and some anchor at a period's last day.
_CALENDAR = {
    r"M[SE]?|(?i:months?)": offsets.MonthBegin,
    r"Q[SE]?|(?i:quarters?)": lambda count: offsets.QuarterBegin(count, startingMonth=1),
    r"[YA][SE]?|(?i:years?)": offsets.YearBegin,
    r"W|(?i:weeks?)": lambda count: pd.DateOffset(days=7 * count),
    r"(?i:d|days?)": lambda count: pd.DateOffset(days=count),
    r"H|(?i:hours?)": offsets.Hour,
}


class Windows(NamedTuple):
    keys: list[Any]
    # Each window is from its start up to its end, in the ticks of the times.
    starts: Array
    ends: Array
    ticks: Array


def cut(times: Any, window: Any, step: Any, unit: str | None) -> Windows:
    ticks = np.asarray(times) if times.dtype.kind in "if" else times.as_unit("ns").asi8
    if window is None and step is not None:
        raise InputError("step needs a window")
    if window is None:
        distinct = times.unique().sort_values()
        _check_count(len(distinct), "each distinct time is a window; pass window=")
        starts = np.unique(ticks)
        return Windows(distinct.tolist(), starts, np.append(starts[1:], _just_after(starts[-1:])), ticks)
    window = _length("window", window, times, unit)
    step = window if step is None else _length("step", step, times, unit)
    if not len(times):
        return Windows([], ticks, ticks, ticks)
    first, last = times[ticks.argmin()], times[ticks.argmax()]
    try:
        bounds = _bounds(first, last, step)
        ends = bounds[1:] if window is step else [_advance(start, window, 1) for start in bounds[:-1]]
        if times.dtype.kind in "if":
            return Windows(bounds[:-1], np.array(bounds[:-1]), np.array(ends), ticks)
        starts, stops = (np.array([time.value for time in side]) for side in (bounds[:-1], ends))
        return Windows(bounds[:-1], starts, stops, ticks)
    except InputError:
        raise
    except (OverflowError, ValueError) as error:
        raise InputError(f"the windows reach beyond the times that can be held: {error}") from None


def _just_after(ticks: Array) -> Array:
    after: Array = np.nextafter(ticks, np.inf) if ticks.dtype.kind == "f" else ticks + 1
    return after


def _check_count(count: float, advice: str) -> None:
    if count > MOST_WINDOWS:
        raise InputError(
            f"there would be {count:,.0f} windows, and at most {MOST_WINDOWS:,} are allowed; {advice}"
        )


def _length(name: str, value: Any, times: Any, unit: str | None) -> Any:
    """A number, a Timedelta or a pandas offset, as suits the times."""
    is_number = isinstance(value, numbers.Real) and not isinstance(value, bool | np.timedelta64)
    if is_number and not 0 < value < math.inf:
        raise InputError(f"{name} must be above 0 and finite, not {value!r}")
    if times.dtype.kind in "if":
        if not is_number:
            raise InputError(
                f"the times are numbers, so {name} must be one, not {value!r}; "
                "unit='s' reads them as times since 1970"
            )
        return int(value) if value % 1 == 0 else float(value)
    length = pd.Timedelta(value, unit) if is_number and unit else None if is_number else _span(value)  # type: ignore[call-overload]
    if times.dtype.kind == "m" and isinstance(length, pd.DateOffset):
        length = pd.Timedelta(**length.kwds) if set(length.kwds) == {"days"} else None
    probe = pd.Timestamp("2001-01-01")
    if length is None or not probe + length > probe:
        raise InputError(f"{name} must be a time span above 0, such as '1h', '7D' or 'month', not {value!r}")
    return length


def _span(value: Any) -> Any:
    if isinstance(value, datetime.timedelta | np.timedelta64):
        return pd.Timedelta(value)
    if not isinstance(value, str):
        return _fixed_if_possible(value) if isinstance(value, offsets.BaseOffset) else None
    for letters, make in _CALENDAR.items():
        if match := re.fullmatch(rf"(\d*) ?(?:{letters})", value.strip()):
            return _fixed_if_possible(make(int(match[1] or 1)))  # type: ignore[operator]
    for read in pd.Timedelta, to_offset:
        try:
            return None if value.strip().isdigit() else _fixed_if_possible(read(value))
        except ValueError:
            continue
    return None


def _fixed_if_possible(length: Any) -> Any:
    return pd.Timedelta(length) if isinstance(length, offsets.Tick) else length


def _advance(start: Any, length: Any, count: int) -> Any:
    if isinstance(length, float):
        # So that three steps of 0.1 end at 0.3.
        return round(float(start) + count * length, 12 - math.floor(math.log10(length)))
    if isinstance(length, int):
        return (int(start) if isinstance(start, numbers.Integral) else float(start)) + count * length
    if isinstance(length, pd.Timedelta):
        return start + count * length
    # The calendar counts by the clock on the wall. A month, quarter or year of it starts at midnight.
    later = start.tz_localize(None) + count * length
    later = (
        later
        if type(length) is pd.DateOffset or isinstance(length, offsets.BusinessHour)
        else later.normalize()
    )
    return later.tz_localize(start.tz, ambiguous=True, nonexistent="shift_forward")


def _bounds(first: Any, last: Any, step: Any) -> list[Any]:
    """The starts of the windows, and one more."""
    first = first.item() if isinstance(first, np.generic) else first
    # The first step may be short, as when it ends a month.
    usual = _advance(first, step, 2) - _advance(first, step, 1)
    _check_count(
        (last - first) / usual if usual else math.inf,
        "pass a longer window or step, in the units of the times",
    )
    bounds = [first]
    while bounds[-1] <= last:
        bounds.append(_advance(first, step, len(bounds)))
    return bounds


def graphs_of(
    call: Call, edges: Edges, windows: Windows, *, adds_rows: bool, directed: bool
) -> Iterator[tuple[Graph, Int32s]]:
    """Yields each window's graph, and the numbers of its nodes among all.

    No window takes time for the other nodes.
    """
    marks = np.unique(np.concatenate([windows.starts, windows.ends]))
    # Rows are sorted by the stretch between two marks that they fall in, which is quicker than by their
    # times.
    stretches = _marks_passed(marks, windows.ticks).astype(np.min_scalar_type(len(marks)))
    order, firsts = (
        np.argsort(stretches, kind="stable"),
        np.cumsum(np.bincount(stretches, minlength=len(marks))),
    )
    # With both its ends in one word, a row is fetched from memory once.
    pairs = np.column_stack([edges.sources, edges.targets]).view(np.int64).ravel()
    places = np.zeros(len(edges.nodes), np.int32)
    for start, end in zip(
        *(firsts[np.searchsorted(marks, side)].tolist() for side in (windows.starts, windows.ends)),
        strict=True,
    ):
        rows = order[start:end]
        ends = pairs[rows].view(np.int32)
        # Of the positions of one node, only one is left in its place.
        positions = places[ends] = np.arange(len(ends), dtype=np.int32)
        active = np.sort(ends[places[ends] == positions])
        places[active] = positions[: len(active)]
        sources, targets = places[ends[0::2]], places[ends[1::2]]
        weights = None if edges.weights is None else edges.weights[rows]
        own = Edges(
            edges.nodes.subset(active),
            sources,
            targets,
            Rows.EDGES if not directed else Rows.TABLE,
            weights,
            edges.weight_name,
            edges.precision,
        )
        request = Request(call, directed=directed, repeats="sum" if adds_rows else None)
        yield Graph._around(build(request, own)), active


def _marks_passed(marks: Array, ticks: Array) -> Array:
    """How many marks lie at or before each tick.

    Most windows are evenly spaced, and then no search is needed.
    """
    gaps = np.diff(marks)
    if (
        marks.dtype.kind == ticks.dtype.kind == "i"
        and len(gaps)
        and (gaps == gaps[0]).all()
        and int(ticks.max()) - int(marks[0]) < 2**63
    ):
        passed: Array = np.minimum((ticks - marks[0]) // gaps[0] + 1, len(marks))
        return passed
    return np.searchsorted(marks, ticks, "right")
