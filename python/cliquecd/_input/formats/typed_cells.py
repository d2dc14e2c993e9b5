"""Gives the text of an attribute the type that its file declares, or that all its values have."""

import math
import re
from collections.abc import Callable, Sequence
from typing import Any

from ..build.node_data import Attribute
from ..numbers import is_missing

# A number has no leading zero or plus sign, so that postcodes and phone numbers stay text.
_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,99}")
_DECIMAL = re.compile(r"-?(0|[1-9][0-9]{0,14})?(\.[0-9]+|(?<=[0-9])\.?)([eE][-+]?[0-9]{1,3})?")
_TRUTHS = {"true": True, "false": False, "1": True, "0": False}


def _truth(text: str) -> bool:
    return _TRUTHS[text.lower()]


def _whole(text: str) -> int | None:
    return None if text.lower() == "nan" else int(text)


_DECLARED: dict[str, Callable[[str], Any]] = {
    **dict.fromkeys(("int", "integer", "long", "short", "byte"), _whole),
    **dict.fromkeys(("float", "double"), float),
    "boolean": _truth,
}


def as_declared(texts: Sequence[str | None], kind: str) -> Attribute:
    """For a type of GraphML or GEXF. If a value does not have that type, all stay text."""
    convert = _DECLARED.get(kind.lower(), str)
    try:
        return Attribute.of_objects([None if text is None else convert(text) for text in texts])
    except (KeyError, ValueError):
        return Attribute.of_objects(texts)


def as_they_look(texts: Sequence[str | None], *, has_decimal_commas: bool = False) -> Attribute:
    """A word such as NA is a gap among numbers, but text among text, where it may be Namibia."""
    filled = [None if text is None or is_missing(text) else text for text in texts]
    if has_decimal_commas and not any("." in text for text in filled if text):
        filled = [text and text.replace(",", ".") for text in filled]
    if distinct := set(filter(None, filled)):
        if all(map(_INTEGER.fullmatch, distinct)):
            return as_declared(filled, "long")
        if all(_DECIMAL.fullmatch(text) and math.isfinite(float(text)) for text in distinct):
            return as_declared(filled, "double")
        if {text.lower() for text in distinct} <= {"true", "false"}:
            return as_declared(filled, "boolean")
    return Attribute.of_objects([text or None for text in texts])
