"""The errors and warnings that users see."""

import sys
import warnings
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
    """Input was read one way, and may be meant another. The message names the option that settles it."""


def warn(message: str, category: type[Warning] = UserWarning) -> None:
    """Warns at the user's own line, however deep in the package the call is."""
    level = 1
    frame: FrameType | None = sys._getframe()
    ours = (__name__.partition(".")[0], "functools")
    while frame is not None and frame.f_globals.get("__name__", "").partition(".")[0] in ours:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, category, stacklevel=level)
