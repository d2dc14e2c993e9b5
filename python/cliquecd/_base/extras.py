"""Imports the libraries that only some functions need."""

import importlib
from types import ModuleType

from .errors import CliqueCDError


class MissingExtraError(CliqueCDError, ImportError):
    """An optional library is not installed."""


def import_extra(module: str, extra: str | None) -> ModuleType:
    try:
        return importlib.import_module(module)
    except ImportError as error:
        package = module.partition(".")[0]
        requirement = package if extra is None else f"'cliquecd[{extra}]'"
        raise MissingExtraError(f"this needs {package}: pip install {requirement}") from error
