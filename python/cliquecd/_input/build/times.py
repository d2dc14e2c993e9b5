"""Reads a column of times: numbers, datetimes, or dates in their usual spellings."""

import contextlib
import datetime
import email.utils
import numbers
import re
import warnings
from typing import Any

import numpy as np
import pandas as pd

from ..._base.errors import InputError
from ..._base.values import as_list
from ..numbers import is_missing, is_number, read_weights
from ..request import Request

_DAY_AND_MONTH = re.compile(r"(\d\d?)([./-]) ?(\d\d?)\2 ?(\d{4}|\d\d)(?![\d:]),?(.*)")
_ZONE = re.compile(r":\d\d(?:[.,]\d+)? ?(?:[AP]M ?)?(?:Z|UTC|GMT|[+-]\d)")
# Mail and JavaScript write GMT+0100 (CET). pandas refuses the name, and after GMT it reverses the sign.
_AROUND_OFFSET = re.compile(r"(?:GMT|UTC)(?=[+-]\d)|(?<=[+-]\d{4}) \(.*\)$")
# In mail, these names stand for the zones of North America (RFC 5322).
_MAIL_WITH_ZONE_NAME = re.compile(r"\w{3}, \d\d? \w{3} \d{4} \d\d:\d\d(:\d\d)? [ECMP][SD]T")
# The week dates and ordinal dates of ISO 8601, which pandas does not read.
_OTHER_ISO_DATES = {r"\d{4}-W\d\d-\d": "%G-W%V-%u", r"\d{4}-\d{3}": "%Y-%j"}
_DOTTED_DATE = re.compile(r"\d{4}\.\d\d?\.\d\d?")
TICKS_IN_SECOND = {"s": 1, "ms": 10**3, "us": 10**6, "ns": 10**9}
_ADVICE = "write them as in 2024-01-31, or convert the column with pandas.to_datetime"


def read_times(request: Request, cells: Any, unit: str | None) -> "pd.Index[Any]":
    """Numbers, datetimes or time spans. With a unit, numbers become the times since 1970 in UTC."""
    times = pd.Index(
        cells
        if isinstance(cells, np.ndarray | pd.Series | pd.Index)
        else pd.Series(as_list(cells), dtype=object)
    )
    if isinstance(times.dtype, pd.ArrowDtype):
        times = pd.Index(times.array.__arrow_array__().to_pandas(date_as_object=False))  # type: ignore[attr-defined]
    if isinstance(times, pd.PeriodIndex):
        times = times.to_timestamp()
    if times.hasnans:
        raise InputError(f"row {int(times.isna().argmax())} has no time; drop such rows, or fill them in")
    if times.dtype.kind not in "iufMm":
        places, distinct = pd.factorize(times)
        times = _from_objects(request, list(distinct)).take(places)
    if times.dtype.kind in "Mm":
        if unit is not None:
            raise InputError(f"unit={unit!r} is for times that are numbers, and these are not")
        return times
    values = np.asarray(times, np.float64 if times.dtype.kind == "f" else np.int64)
    if not np.isfinite(values).all():
        raise InputError(f"row {int(np.isfinite(values).argmin())} has no finite time")
    if values.dtype.kind == "f" and (np.abs(values) < 2**62).all() and not (values % 1).any():
        values = values.astype(np.int64)
    try:
        return pd.Index(values) if unit is None else pd.DatetimeIndex(pd.to_datetime(values, unit=unit))  # type: ignore[call-overload]
    except (ValueError, OverflowError) as error:
        raise InputError(f"the times cannot be read with unit={unit!r}: {error}") from None


def _from_objects(request: Request, values: list[Any]) -> "pd.Index[Any]":
    kinds = set(map(type, values))
    if bool not in kinds and all(issubclass(kind, numbers.Number) for kind in kinds):
        plain: pd.Index[Any] = pd.Index(np.array(values) if kinds == {int} else np.array(values, float))
        return plain
    if all(issubclass(kind, datetime.timedelta) for kind in kinds):
        return pd.TimedeltaIndex(values)
    if kinds == {pd.Period}:
        return _in_one_zone([period.start_time for period in values])
    if all(issubclass(kind, datetime.date | np.datetime64) for kind in kinds):
        return _in_one_zone(list(map(pd.Timestamp, values)))
    if not all(issubclass(kind, str) for kind in kinds):
        names = " and ".join(sorted(kind.__name__ for kind in kinds))
        raise InputError(f"the times must be all numbers, all datetimes or all text, but are of type {names}")
    texts = [" ".join(text.split()) for text in values]
    if any(not text or is_missing(text) for text in texts):
        raise InputError("a row has no time; drop such rows, or fill them in")
    if not all(map(is_number, texts)) or _DOTTED_DATE.fullmatch(texts[0]):
        return _parse(_with_year_first(request, texts))
    try:
        return pd.Index(read_weights(texts, [0] * len(texts), request.decimal, ""))
    except InputError:
        # That error's advice is about weights.
        raise InputError(
            "the times are numbers whose decimal mark is unclear; write them as in 1234 or 1234.5"
        ) from None


def _with_year_first(request: Request, texts: list[str]) -> list[str]:
    """Rewrites dates such as 31/01/2024. Some row must show which number is the day."""
    parts = list(map(_DAY_AND_MONTH.fullmatch, texts))
    found = [part for part in parts if part]
    day_first, month_first = (next((part for part in found if int(part[at]) > 12), None) for at in (1, 3))
    if day_first and month_first:
        raise InputError(
            f"the dates {day_first[0]!r} and {month_first[0]!r} do not have the month in one place; {_ADVICE}"
        )
    if not (day_first or month_first) and (
        unclear := next((part for part in found if int(part[1]) != int(part[3])), None)
    ):
        raise InputError(
            f"the date {unclear[0]!r} is ambiguous, as no row shows which number is the day; {_ADVICE}"
        )
    if day_first and len(day_first[4]) == 2:
        request.guess(
            f"the date {day_first[0]!r} is read as day, month and year", f"if the year comes first, {_ADVICE}"
        )

    def rewritten(part: re.Match[str]) -> str:
        day, month = (part[1], part[3]) if day_first else (part[3], part[1])
        # Two digits are read as POSIX reads them.
        century = "" if len(part[4]) == 4 else "19" if int(part[4]) >= 69 else "20"
        return f"{century}{part[4]}-{month:0>2}-{day:0>2}{part[5]}"

    return [text if part is None else rewritten(part) for text, part in zip(texts, parts, strict=True)]


def _parse(texts: list[str]) -> "pd.Index[Any]":
    texts = [_AROUND_OFFSET.sub("", text) for text in texts]
    has_zone = [_ZONE.search(text) is not None for text in texts]
    if any(has_zone) and not all(has_zone):
        raise _mixed_zones(texts[has_zone.index(True)], texts[has_zone.index(False)])
    # Older releases of pandas warn where newer ones refuse, as of a zone that they drop.
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        try:
            if all(re.match(r"\d{4}", text) for text in texts):
                return pd.DatetimeIndex(pd.to_datetime(texts, format="ISO8601"))
        except (ValueError, Warning):
            pass
        return _in_one_zone(list(map(_parse_one, texts)))


def _parse_one(text: str) -> pd.Timestamp:
    # pandas would fill in a missing year, or take a time of day for today's.
    has_year = re.search(r"\d{4}|^\d\d?[ -][A-Za-z]{3,9}[ -]\d\d\b(?!:)", text)
    for pattern, form in _OTHER_ISO_DATES.items():
        if re.fullmatch(pattern, text):
            with contextlib.suppress(ValueError):
                return pd.Timestamp(datetime.datetime.strptime(text, form))
    try:
        if _MAIL_WITH_ZONE_NAME.fullmatch(text):
            return pd.Timestamp(email.utils.parsedate_to_datetime(text))
        if has_year:
            return pd.Timestamp(text)
    except (ValueError, OverflowError, Warning):
        pass
    raise InputError(f"{text!r:.60} is no time that can be read; {_ADVICE}")


def _in_one_zone(times: list[pd.Timestamp]) -> "pd.Index[Any]":
    """Times of several zones go to UTC."""
    aware, naive = ([time for time in times if (time.tz is None) == is_naive] for is_naive in (False, True))
    if aware and naive:
        raise _mixed_zones(aware[0], naive[0])
    # NumPy keeps the unit, where pandas 2 would take nanoseconds, which begin in 1677.
    unit = max({time.unit for time in times}, key=TICKS_IN_SECOND.__getitem__)
    try:
        index = pd.DatetimeIndex(np.array([time.as_unit(unit).asm8 for time in times], f"M8[{unit}]"))
    except ValueError as error:
        raise InputError(f"the times span too many years to be held in nanoseconds: {error}") from None
    if not aware:
        return index
    # dateutil's zones cannot be hashed, and pytz has an object for each offset of a zone.
    zones = {str(time.tz) for time in aware}
    return index.tz_localize("UTC").tz_convert(aware[0].tz if len(zones) == 1 else "UTC")


def _mixed_zones(aware: object, naive: object) -> InputError:
    return InputError(
        f"the time {str(aware)!r} has a zone, and {str(naive)!r} has none; give all a zone, or none"
    )
