"""The errors and warnings that users see."""

import contextlib
import sys
import warnings
from collections.abc import Iterable, Iterator
from contextvars import ContextVar
from types import FrameType


class CliqueCDError(Exception):
    """The base of every error that cliquecd raises."""


class InputError(CliqueCDError, ValueError):
    """A graph, file or option is wrong. The message names the cause."""


# With its bases the other way round, it cannot be rebuilt after a trip from a Dask worker.
class LimitError(MemoryError, CliqueCDError):
    """The work does not fit a limit. The message says which, and what to try."""


class DirectedInputWarning(UserWarning):
    """A directed graph was read as undirected."""


class GuessWarning(UserWarning):
    """Input may be meant another way, or a result misses what was asked for. The message names the remedy."""


Held = list[tuple[str, type[Warning]]]
# Unlike warnings.catch_warnings, a context variable leaves other threads alone.
_held: ContextVar[Held | None] = ContextVar("held", default=None)


@contextlib.contextmanager
def holding_warnings() -> Iterator[Held]:
    """Gathers our own warnings in a list, and does not show them."""
    held: Held = []
    token = _held.set(held)
    try:
        yield held
    finally:
        _held.reset(token)


def warn_once_each(held: Iterable[tuple[str, type[Warning]]]) -> None:
    """Shows the first of the warnings that are alike up to their first colon."""
    told: set[str] = set()
    for message, category in held:
        if (heading := message.partition(":")[0]) not in told:
            told.add(heading)
            warn(message, category)


def callers_frame() -> tuple[FrameType | None, int]:
    """The user's own frame, however deep in the package the call is, and how many frames lie below it."""
    depth = 0
    frame: FrameType | None = sys._getframe(1)
    ours = (__name__.partition(".")[0], "functools", "contextlib")
    while frame is not None and frame.f_globals.get("__name__", "").partition(".")[0] in ours:
        depth, frame = depth + 1, frame.f_back
    return frame, depth


def warn(message: str, category: type[Warning] = UserWarning) -> None:
    """Warns at the user's own line."""
    if (held := _held.get()) is None:
        warnings.warn(message, category, stacklevel=callers_frame()[1] + 1)
    else:
        held.append((message, category))
