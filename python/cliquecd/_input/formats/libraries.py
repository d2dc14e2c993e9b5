"""Guards the optional libraries that parse binary files."""

import contextlib
import warnings
from collections.abc import Iterator

from ..._base.errors import CliqueCDError, InputError


@contextlib.contextmanager
def parsing(kind: str) -> Iterator[None]:
    """These libraries raise errors of almost any class on a damaged file."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions
            yield
    except (CliqueCDError, MemoryError):
        raise
    except Exception as error:
        raise InputError(f"the {kind} is truncated or damaged ({error})") from error
