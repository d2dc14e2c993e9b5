"""The ids in a file, which are all text until something says otherwise."""

import decimal
import re
from collections.abc import Hashable, Sequence

import numpy as np

from ..._base.arrays import Array
from ..build.nodes import Nodes, number_distinct_texts, number_ids
from ..request import Request

_PLAIN_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,999}")
_NUMBER = re.compile(r"-?(0|[1-9][0-9]{0,29})(\.[0-9]{1,30})?([eE]\+?[0-9]{1,2})?")


def as_ids(names: Sequence[str]) -> Sequence[Hashable]:
    """Integers if all are plain integers, so that 007 stays text."""
    return list(map(int, names)) if all(map(_PLAIN_INTEGER.fullmatch, names)) else names


def as_numbers(request: Request, texts: Sequence[str]) -> Sequence[Hashable] | None:
    """The integers that some distinct texts stand for, or None if they stay text."""
    if (ids := as_ids(texts)) is not texts:
        return ids
    if (merged := _respelt(texts)) is not None:
        request.note("ids that spell one whole number in two ways, as 2 and 2.0 do, are one node")
    return merged


def _respelt(texts: Sequence[str]) -> list[int] | None:
    """The texts as integers, if all are whole numbers without leading zeros and some number has two
    spellings.
    """
    if not all(map(_NUMBER.fullmatch, texts)):
        return None
    values = list(map(decimal.Decimal, texts))
    integers = list(map(int, values))
    return integers if integers == values and len(set(integers)) < len(texts) else None


def number_words(request: Request, words: Sequence[str]) -> tuple[Nodes, Array]:
    """As `number_ids`, for the words of a file."""
    place = {word: at for at, word in enumerate(dict.fromkeys(words))}
    numbers = as_numbers(request, list(place))
    nodes, renumbering = number_distinct_texts(list(place)) if numbers is None else number_ids(numbers)
    return nodes, renumbering[np.fromiter(map(place.__getitem__, words), np.intp, len(words))]
