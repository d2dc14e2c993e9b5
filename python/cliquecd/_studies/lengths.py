"""Reads the length of a window or step, in any of its spellings."""

import contextlib
import datetime
import math
import numbers
import re
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
from pandas.tseries import offsets
from pandas.tseries.frequencies import to_offset

from .._base.errors import InputError
from .._input.request import Request
from .strides import Fixed, Periods, Relative, Stride

_WORDS: dict[str, Callable[[int], Any]] = {
    r"(?i:decades?)": lambda count: offsets.YearBegin(10 * count),
    r"(?i:(?:calendar[ -])?years?)": offsets.YearBegin,
    r"(?i:(?:calendar[ -])?quarters?)": lambda count: offsets.QuarterBegin(count, startingMonth=1),
    r"(?i:(?:calendar[ -])?months?)|mo": offsets.MonthBegin,
    r"(?i:calendar[ -]weeks?)": lambda count: offsets.Week(count, weekday=6),
    r"(?i:w|weeks?)": lambda count: pd.DateOffset(days=7 * count),
    r"(?i:calendar[ -]days?)": offsets.Day,
    r"(?i:d|days?)": lambda count: pd.DateOffset(days=count),
    r"H|(?i:hours?)": offsets.Hour,
    r"(?i:minutes?)": offsets.Minute,
    r"(?i:seconds?)": offsets.Second,
}
_PERIOD_LETTERS = re.compile(r"(\d*) ?(B|CB|S|)([MQYA])([SE]?)(-\w+|)")
_ISO_DURATION = re.compile(
    r"P(?:(\d+)Y)?(?:(\d+)M)?(?:(#)W)?(?:(#)D)?(?:T(?:(#)H)?(?:(#)M)?(?:(#)S)?)?".replace(
        "#", r"\d+(?:\.\d+)?"
    )
)


def read_length(request: Request, name: str, value: Any, times: Any, unit: str | None) -> Stride:
    """`name` is the option that holds the value."""
    if is_number(value) and not 0 < value < math.inf:
        raise InputError(f"{name} must be above 0 and finite, not {value!r}")
    if times.dtype.kind in "if":
        if not is_number(value):
            raise InputError(
                f"the times are numbers, so {name} must be one, not {value!r}; "
                f"unit={_likely_unit(times)!r} reads them as times since 1970"
            )
        return Fixed(int(value) if value % 1 == 0 else float(value))
    are_dates, stride = times.dtype.kind == "M", None
    with contextlib.suppress(ValueError, OverflowError):
        span = pd.Timedelta(value, unit) if is_number(value) and unit else _span(value)  # type: ignore[call-overload]
        stride = _stride(span if are_dates else _without_calendar(span))
    if stride is None:
        examples = "'1h', '7D' or 'month'" if are_dates else "'1h' or '7D'"
        raise InputError(f"{name} must be a time span above 0, such as {examples}, not {value!r}")
    if are_dates and isinstance(value, str) and len(times):
        _doubt_letter(request, name, value.strip(), times)
    return stride


def is_number(length: Any) -> bool:
    return isinstance(length, numbers.Real) and not isinstance(length, bool | np.timedelta64)


def _likely_unit(times: Any) -> str:
    """The coarsest unit that puts the times before the year 5000 or so."""
    largest = np.abs(np.asarray(times, float)).max(initial=0)
    return next((unit for unit, limit in (("s", 1e11), ("ms", 1e14), ("us", 1e17)) if largest < limit), "ns")


def _doubt_letter(request: Request, name: str, text: str, times: Any) -> None:
    if match := re.fullmatch(r"(\d*) ?[Ww]", text):
        first, count = times.min().tz_localize(None), int(match[1] or 1)
        if first.weekday() or first != first.normalize():
            request.guess(
                f"the {name} {text!r} is read as {7 * count} days from the first time",
                f"pass '{match[1]}W-SUN' for weeks from Monday to Sunday, or '{7 * count}D' to keep this",
            )
    elif (match := re.fullmatch(r"(\d+) ?m", text)) and times.is_normalized:
        request.guess(
            f"the {name} {text!r} is read as minutes, but the times are whole days",
            f"pass '{match[1]}M' for months, or '{match[1]}min' to keep this",
        )


def _span(value: Any) -> Any:
    """A Timedelta, an offset or None."""
    if isinstance(value, np.timedelta64) and np.datetime_data(value.dtype)[0] in "YM":
        return offsets.MonthBegin(value.astype("m8[M]").astype(int))
    if isinstance(value, datetime.timedelta | np.timedelta64):
        return pd.Timedelta(value)
    if isinstance(value, str):
        return _from_text(value.strip())
    return value if isinstance(value, offsets.BaseOffset) else None


def _from_text(text: str) -> Any:
    for word, make in _WORDS.items():
        if match := re.fullmatch(rf"(\d*) ?(?:{word})", text):
            return make(int(match[1] or 1))
    if match := _PERIOD_LETTERS.fullmatch(text):
        return _from_period_letters(*match.groups())
    if text.upper().startswith("P"):
        return _from_iso_duration(text.upper().replace(",", "."))
    # pandas would read a bare number as nanoseconds, and 1,5h as 15 hours.
    if re.search(r"^[-+\d.]*$|\d[, ]\d", text):
        return None
    try:
        return pd.Timedelta(text)
    except ValueError:
        return to_offset(text)


def _from_period_letters(count: str, kind: str, period: str, side: str, anchor: str) -> Any:
    """pandas 2.2 renamed M, Q and A to ME, QE and YE. Both spellings work here, with any release."""
    try:
        return to_offset(f"{count}{kind}{period.replace('A', 'Y')}{side or 'E'}{anchor}")
    except ValueError:
        return to_offset(f"{count}{kind}{period.replace('Y', 'A')}{side.replace('E', '')}{anchor}")


def _from_iso_duration(text: str) -> Any:
    """pandas reads the M of P1M as a minute, and has no years."""
    if not (match := _ISO_DURATION.fullmatch(text)):
        return None
    years, months, weeks, days, hours, minutes, seconds = (float(part or 0) for part in match.groups())
    total_months = int(12 * years + months)
    rest = pd.Timedelta(days=7 * weeks + days) + pd.to_timedelta(3600 * hours + 60 * minutes + seconds, "s")
    if total_months and rest:
        return pd.DateOffset(months=total_months, seconds=rest.total_seconds())  # type: ignore[arg-type]
    if total_months:
        return offsets.MonthBegin(total_months) if months else offsets.YearBegin(int(years))
    is_in_days = not (hours or minutes or seconds) and rest == pd.Timedelta(days=rest.days)
    return pd.DateOffset(days=rest.days) if is_in_days else rest


def _without_calendar(span: Any) -> Any:
    """Among elapsed times, a day has 24 hours and a month has no length."""
    if isinstance(span, offsets.Day):
        return pd.Timedelta(days=span.n)
    if type(span) is pd.DateOffset and set(span.kwds) == {"days"}:
        return span.n * pd.Timedelta(**span.kwds)
    return span if isinstance(span, pd.Timedelta | offsets.Tick) else None


def _stride(span: Any) -> Stride | None:
    """None unless each stride moves forward."""
    if span is None or span is pd.NaT:
        return None
    if isinstance(span, offsets.Week) and span.kwds.get("weekday") is None:
        span = offsets.Day(7 * span.n)
    # Before pandas 3, a Day is a Tick.
    if isinstance(span, pd.Timedelta | offsets.Tick) and not isinstance(span, offsets.Day):
        length = pd.Timedelta(span)
        # Nanoseconds reach only from 1677 to 2262.
        length = length if length.nanoseconds else length.as_unit("us")
        return Fixed(length) if length > pd.Timedelta(0) else None
    is_relative = type(span) is pd.DateOffset or isinstance(span, offsets.BusinessHour)
    stride = Relative(span) if is_relative else Periods(span)
    return stride if stride.moves_forward() else None
