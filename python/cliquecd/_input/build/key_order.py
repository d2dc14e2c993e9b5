"""Notices a dict of graphs whose keys are times that do not rise."""

import contextlib
import dataclasses
import itertools
import numbers
import warnings
from collections.abc import Hashable
from typing import Any

from ..._base.errors import GuessWarning, InputError
from ..request import Request


def doubt_key_order(request: Request, keys: list[Hashable]) -> None:
    for at, (earlier, later) in enumerate(itertools.pairwise(_as_times(request, keys))):
        if later < earlier:
            request.guess(
                f"the graphs are taken in the dict's order, so {keys[at]!r} comes before {keys[at + 1]!r}",
                "sort the dict by time, or pass list(graphs.values()) to keep this order",
            )
            return


def _as_times(request: Request, keys: list[Any]) -> list[Any]:
    """Empty if the keys are mere names."""
    if all(isinstance(key, int) for key in keys):
        return keys
    # Such as (year, month).
    if all(isinstance(key, tuple) and all(isinstance(part, numbers.Real) for part in key) for key in keys):
        return keys

    from .times import read_times

    with contextlib.suppress(InputError), warnings.catch_warnings():
        warnings.simplefilter("ignore", GuessWarning)
        return list(read_times(dataclasses.replace(request, notes=[]), keys, None))
    return []
