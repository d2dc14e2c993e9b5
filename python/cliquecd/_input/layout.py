"""How a table is to be read."""

from collections.abc import Hashable

DEFAULT_WEIGHT = "weight"


def is_default(weight: Hashable) -> bool:
    return isinstance(weight, str) and weight == DEFAULT_WEIGHT
