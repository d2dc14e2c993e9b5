"""Checks of option values, which run before any long work."""

import math
import numbers
from collections.abc import Callable, Sequence
from typing import Any

from ._errors import InputError

ProgressCallback = Callable[[str, int, int], object]
Progress = ProgressCallback | bool | None

_MAX_INTEGER = 2**63 - 1


def check_choice(name: str, value: object, choices: Sequence[str]) -> str:
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}")
    return value


def _is_number(value: object) -> bool:
    return isinstance(value, numbers.Real) and not isinstance(value, bool)


def check_count(name: str, value: Any) -> int | None:
    """Accepts None, or a whole number of at least 1, which may be written like 4e9."""
    if value is None:
        return None
    if _is_number(value) and 1 <= value < math.inf and value % 1 == 0:
        return min(int(value), _MAX_INTEGER)
    raise InputError(f"{name} must be a whole number of at least 1, or None, not {value!r}")


def check_resolution(value: Any) -> float:
    if _is_number(value) and 0 <= value < math.inf:
        return float(value)
    raise InputError(f"resolution must be a finite number that is not negative, not {value!r}")


def check_progress(value: Progress) -> Progress:
    if value is None or isinstance(value, bool) or callable(value):
        return value
    raise InputError(f"progress must be None, True, False or a callable (stage, done, total), not {value!r}")
