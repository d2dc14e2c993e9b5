"""Reads dates that are stored as whole numbers, such as 20190131."""

import datetime
from typing import Any

import numpy as np
import pandas as pd

from ..._base.errors import InputError
from ..request import Request

# The digits of a year, month, day, minute and second. An hour has ten, as seconds since 1970 do.
_DIGIT_COUNTS = (4, 6, 8, 12, 14)
_FIRST_YEAR, _LAST_YEAR = 1000, 2200
# With fewer digits than a day has, many a count would pass for a date.
_DIGITS_IN_DAY = 8


def as_dates(request: Request, times: "pd.Index[Any]") -> "pd.Index[Any]":
    """The dates that the numbers spell, or else the numbers."""
    if not (digits := _digits(times)):
        return times
    places, numbers = pd.factorize(times)
    dates = [_date(number) for number in numbers]
    wrong = [number for number, date in zip(numbers, dates, strict=True) if date is None]
    if 2 * len(wrong) > len(numbers):
        return times
    if wrong:
        raise InputError(
            f"the times look like dates, but {wrong[0]} is none; correct it, "
            "or pass unit= if they count from 1970"
        )
    reading = f"the time {numbers[0]} is read as the date {dates[0]}"
    if digits < _DIGITS_IN_DAY:
        request.guess(reading, "if the times count from 1970, pass unit=")
    else:
        request.note(reading)
    return pd.DatetimeIndex(np.array(dates, "M8[s]")).take(places)


def doubt_arithmetic(request: Request, times: "pd.Index[Any]") -> None:
    """Warns where a number is to be added to dates, for which 20190131 + 1 is not the next day."""
    if _digits(times) >= _DIGITS_IN_DAY and all(map(_date, times.unique())):
        request.guess(
            f"the times look like dates, such as {times[0]}, but are read as numbers since the window is one",
            "pass window='7D' or another span to read them as dates",
        )


def _digits(times: "pd.Index[Any]") -> int:
    """How many digits all the numbers have, if they start with a year. Otherwise 0."""
    if times.dtype.kind != "i" or not len(times):
        return 0
    least, most = str(times.min()), str(times.max())
    has_years = len(least) == len(most) and int(least[:4]) >= _FIRST_YEAR and int(most[:4]) <= _LAST_YEAR
    return len(least) if has_years and len(least) in _DIGIT_COUNTS else 0


def _date(number: int) -> datetime.datetime | None:
    text = str(number)
    year, month, day = int(text[:4]), *(int(text[at : at + 2] or 1) for at in (4, 6))
    clock = [int(text[at : at + 2]) for at in range(8, len(text), 2)]
    try:
        return datetime.datetime(year, month, day, *clock)  # type: ignore[arg-type]
    except ValueError:
        return None
