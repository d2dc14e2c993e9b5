"""Cuts times into windows."""

from typing import Any, NamedTuple

import numpy as np

from .._base.arrays import Array
from .._base.errors import InputError
from .._input.build.digit_dates import as_dates, doubt_arithmetic
from .._input.build.times import TICKS_IN_SECOND
from .._input.request import Request
from .lengths import is_number, read_length
from .strides import Periods, Stride

MOST_WINDOWS = 100_000
_TOO_SHORT = "pass a longer window or step, in the units of the times"


class Windows(NamedTuple):
    keys: list[Any]
    # Each window is from its start up to its end, in the ticks of the times.
    starts: Array
    ends: Array
    ticks: Array


def cut(request: Request, times: Any, window: Any, step: Any, unit: str | None) -> Windows:
    if window is None and step is not None:
        raise InputError("step needs a window; pass window= too")
    if window is None:
        return _one_for_each_time(times)
    if unit is None and is_number(window):
        doubt_arithmetic(request, times)
    elif unit is None:
        times = as_dates(request, times)
    length = read_length(request, "window", window, times, unit)
    stride = None if step is None else read_length(request, "step", step, times, unit)
    if not len(times):
        return _one_for_each_time(times)
    try:
        bounds = _bounds(times, stride or length)
        ends = bounds[1:] if stride is None else _ends(bounds, length, stride)
        return _in_ticks(times, bounds[:-1], ends)
    except InputError:
        raise
    except (OverflowError, ValueError) as error:
        raise InputError(f"the windows reach beyond the times that can be held: {error}") from None


def _one_for_each_time(times: Any) -> Windows:
    distinct = times.unique().sort_values()
    _check_count(len(distinct), "each distinct time is a window; pass window=")
    starts = _ticks(distinct)
    end = np.nextafter(starts[-1:], np.inf) if starts.dtype.kind == "f" else starts[-1:] + 1
    return Windows(distinct.tolist(), starts, np.append(starts[1:], end), _ticks(times))


def _ticks(times: Any) -> Array:
    return np.asarray(times if times.dtype.kind in "if" else times.asi8)


def _check_count(count: float, advice: str) -> None:
    if count > MOST_WINDOWS:
        raise InputError(
            f"there would be {count:,.0f} windows, and at most {MOST_WINDOWS:,} are allowed; {advice}"
        )


def _bounds(times: Any, step: Stride) -> list[Any]:
    """The starts of the windows, and one more. They rise strictly."""
    ticks = _ticks(times)
    first, last = times[[ticks.argmin(), ticks.argmax()]].tolist()
    extent = ticks.max().item() - ticks.min().item()
    extent /= 1 if times.dtype.kind in "if" else TICKS_IN_SECOND[times.unit]
    _check_count(extent / step.mean_length(), _TOO_SHORT)
    bounds = [first]
    # The mean length only estimates the count.
    for count in range(1, 2 * MOST_WINDOWS):
        # Two boundaries fall together where the clocks skip an hour.
        if (bound := step.boundary(first, count)) > bounds[-1]:
            bounds.append(bound)
        if bound > last:
            return bounds
    raise InputError(f"the windows do not reach the last time; {_TOO_SHORT}")


def _ends(bounds: list[Any], window: Stride, step: Stride) -> list[Any]:
    starts = bounds[:-1]
    if isinstance(window, Periods) and isinstance(step, Periods):
        # The first time may lie inside a period. Its window ends as if it had begun with that period.
        starts[0] = max(window.boundary(starts[0], 0), step.boundary(starts[0], 0))
    # Months and days vary in length, so a step that equals the window on average could leave rows out.
    earliest = bounds[1:] if step.mean_length() <= window.mean_length() else bounds[:-1]
    return list(map(max, map(window.whole_window_end, starts), earliest))


def _in_ticks(times: Any, starts: list[Any], ends: list[Any]) -> Windows:
    if times.dtype.kind in "if":
        return Windows(starts, np.array(starts), np.array(ends), _ticks(times))
    unit = max({time.unit for time in (*starts, *ends)}, key=TICKS_IN_SECOND.__getitem__)
    first, second = (
        np.array([time.as_unit(unit).asm8 for time in side]).view(np.int64) for side in (starts, ends)
    )
    return Windows(starts, first, second, _ticks(times.as_unit(unit)))
