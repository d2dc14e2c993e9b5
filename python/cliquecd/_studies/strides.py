"""The three ways in which a window or step moves through time. pandas does the calendar's arithmetic."""

import abc
import math
import re
from typing import Any

import numpy as np
import pandas as pd

_MONTHS_IN = {"Month": 1, "Quarter": 3, "HalfYear": 6, "Year": 12}
_MONTHLY_OFFSET = re.compile(rf"(?:B|Business|CustomBusiness)?({'|'.join(_MONTHS_IN)})(?:Begin|End)")
_SECONDS_IN_MONTH = 365.25 / 12 * 86_400
# Offsets of uneven length are measured from this date.
_PROBE = pd.Timestamp("2001-01-01").as_unit("us")


class Stride(abc.ABC):
    @abc.abstractmethod
    def boundary(self, time: Any, count: int) -> Any:
        """Where the last of `count` windows ends, if the first of them holds `time`."""

    @abc.abstractmethod
    def mean_length(self) -> float:
        """In seconds, unless the times are numbers."""

    def whole_window_end(self, start: Any) -> Any:
        return self.boundary(start, 1)


class Fixed(Stride):
    """A number or a Timedelta."""

    def __init__(self, length: Any) -> None:
        self._length = length

    def boundary(self, time: Any, count: int) -> Any:
        later = time + count * self._length
        if isinstance(self._length, float):
            # Rounding makes three steps of 0.1 end at 0.3.
            return round(later, 12 - math.floor(math.log10(self._length)))
        return later

    def mean_length(self) -> float:
        return _as_number(self._length)


class _OnCalendar(Stride):
    """An offset, which counts in local time, so that a day may have 23 or 25 hours."""

    # The length in months, or 0 if that is no whole number.
    _months: int

    @abc.abstractmethod
    def _local_boundary(self, time: pd.Timestamp, count: int) -> pd.Timestamp: ...

    def boundary(self, time: Any, count: int) -> Any:
        return _in_zone_of(time, self._local_boundary(time.tz_localize(None), count))

    def mean_length(self) -> float:
        if self._months:
            return self._months * _SECONDS_IN_MONTH
        count = 40  # whole weeks of business days or hours
        return _as_number(self.boundary(_PROBE, count + 1) - self.boundary(_PROBE, 1)) / count

    def moves_forward(self) -> bool:
        return bool(self.boundary(_PROBE, 2) > self.boundary(_PROBE, 1) > _PROBE)


class Relative(_OnCalendar):
    """An offset that counts from any time, such as DateOffset(days=7) or business hours."""

    def __init__(self, offset: Any) -> None:
        self._offset, parts = offset, offset.kwds
        months = 12 * parts.get("years", 0) + parts.get("months", 0)
        self._months = offset.n * months if parts.keys() <= {"years", "months"} else 0

    def _local_boundary(self, time: pd.Timestamp, count: int) -> pd.Timestamp:
        offset = count * self._offset
        if type(offset) is pd.DateOffset and offset.kwds:
            # pandas 2.0 adds one month at a time, so from 31 January it stays on the 29th. Plurals are spans.
            parts = {
                name: value * offset.n if name.endswith("s") else value for name, value in offset.kwds.items()
            }
            offset = pd.DateOffset(normalize=self._offset.normalize, **parts)
        later: pd.Timestamp = time + offset
        return later


class Periods(_OnCalendar):
    """An offset with anchors at midnight, such as MonthBegin, W-SUN or business days."""

    def __init__(self, offset: Any) -> None:
        self._offset = offset
        monthly = _MONTHLY_OFFSET.fullmatch(type(offset).__name__)
        self._months = offset.n * _MONTHS_IN[monthly[1]] if monthly else 0
        # Where pandas takes the anchor for a period's last day, the boundary is the midnight after it.
        self._delay = pd.Timedelta(days=int(_ends_on_anchor(offset))).as_unit("s")

    def _local_boundary(self, time: pd.Timestamp, count: int) -> pd.Timestamp:
        anchor: pd.Timestamp = self._offset.rollback(time.normalize() - self._delay)
        # Some offsets cannot be multiplied by 0.
        return (anchor + count * self._offset if count else anchor) + self._delay

    def whole_window_end(self, start: Any) -> Any:
        """A window that starts inside a period ends as far inside a later one."""
        local = start.tz_localize(None)
        delay = local - self.boundary(start, 0).tz_localize(None)
        if delay and self._months:
            return _in_zone_of(start, local + pd.DateOffset(months=self._months))
        return _in_zone_of(start, self._local_boundary(local, 1) + delay)


def _ends_on_anchor(offset: Any) -> bool:
    try:
        return bool(pd.Grouper(freq=offset).closed == "right")
    except NotImplementedError:  # pandas cannot group by Easter
        return False


def _as_number(length: Any) -> float:
    """A Timedelta gives its seconds."""
    return float(length.asm8 / np.timedelta64(1, "s") if isinstance(length, pd.Timedelta) else length)


def _in_zone_of(time: pd.Timestamp, local: pd.Timestamp) -> pd.Timestamp:
    """A local time that is repeated or skipped is settled as `resample` settles it."""
    return local.tz_localize(time.tz, ambiguous=True, nonexistent="shift_forward")
