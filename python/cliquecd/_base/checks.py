"""Checks of option values, which run before any long work."""

import math
import numbers
import os
from collections.abc import Callable, Sequence
from typing import IO, Any

import numpy as np

from .errors import InputError

ProgressCallback = Callable[[str, int, int], object]
Progress = ProgressCallback | bool | None
FilePath = str | os.PathLike[str]
File = FilePath | IO[Any]

_MAX_INTEGER = 2**62


def check_choice(name: str, value: object, choices: Sequence[str]) -> str:
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}")
    return value


def _is_number(value: object) -> bool:
    return isinstance(value, numbers.Real) and not isinstance(value, bool)


def _fits_a_float(number: Any) -> bool:
    try:
        return math.isfinite(number)
    except OverflowError:
        return False


def check_integer(name: str, value: Any, least: int) -> int:
    """Accepts a whole number, which may be written like 4e9."""
    if _is_number(value) and least <= value < math.inf and value % 1 == 0:
        return min(int(value), _MAX_INTEGER)
    raise InputError(f"{name} must be a whole number of at least {least}, not {value!r}")


def check_count(name: str, value: Any) -> int | None:
    return None if value is None else check_integer(name, value, 1)


def check_finite(name: str, value: Any) -> float:
    if _is_number(value) and _fits_a_float(value):
        return float(value)
    raise InputError(f"{name} must be a finite number, not {value!r:.60}")


def check_resolution(value: Any, *, or_auto: bool = False) -> float:
    """`or_auto` says that the caller takes "auto" too, and has looked for it."""
    if _is_number(value) and value >= 0 and _fits_a_float(value):
        return float(value)
    auto = ", or 'auto'" if or_auto else ""
    where = "; only detect chooses its own" if isinstance(value, str) and value == "auto" else ""
    raise InputError(
        f"resolution must be a finite number that is not negative{auto}, not {value!r:.60}{where}"
    )


def check_flag(name: str, value: object) -> bool:
    if isinstance(value, numbers.Integral | np.bool_) and value in (0, 1):
        return bool(value)
    raise InputError(f"{name} must be True or False, not {value!r}")


def check_seed(seed: Any) -> int:
    """Draws a seed for None."""
    if seed is None:
        return int.from_bytes(os.urandom(8), "little") >> 1
    if isinstance(seed, numbers.Integral) and not isinstance(seed, bool) and 0 <= int(seed) < 2**64:
        return int(seed)
    raise InputError(f"seed must be a whole number from 0 to 2**64 - 1, or None, not {seed!r}")


def check_progress(value: Progress) -> Progress:
    if value is None or isinstance(value, bool) or callable(value):
        return value
    raise InputError(f"progress must be None, True, False or a callable (stage, done, total), not {value!r}")


def method_name(method: object) -> str:
    function = getattr(method, "func", method)
    return method if isinstance(method, str) else getattr(function, "__name__", type(method).__name__)


def is_file(data: object) -> bool:
    return isinstance(data, str | os.PathLike) or callable(getattr(data, "read", None))
