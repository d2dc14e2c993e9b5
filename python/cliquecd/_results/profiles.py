"""What the attributes of the nodes say about their communities."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Set
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from .._base.arrays import Array, row_numbers
from .._base.errors import InputError
from .._base.values import as_list, is_collection, is_hashable, is_missing, sorted_if_possible
from .._input.build.alignment import keyed
from .._input.build.node_data import Attribute, NodeData, named_attribute
from .grouping import Grouping

if TYPE_CHECKING:
    import pandas as pd


class Labels(NamedTuple):
    """An attribute as numbered values, in sorted order if they have one."""

    # For each node. It is -1 where the value is missing.
    codes: Array
    values: list[Any]


class Profile(NamedTuple):
    """One attribute, with an entry for each community."""

    values: list[Any]
    # None for numbers.
    shares: Array | None
    overall: Array


def as_numbers(attribute: Attribute) -> Array | None:
    """With NaN for a missing value. None unless the attribute measures something."""
    series = attribute.to_series()
    return series.to_numpy(float, na_value=np.nan) if series.dtype.kind in "iuf" else None


def as_labels(attribute: Attribute) -> Labels | None:
    """None if some value, such as a list, cannot be a label."""
    import pandas as pd

    try:
        codes, distinct = pd.Series(attribute.values, dtype=attribute.values.dtype).factorize()
    except TypeError:
        return None
    values = distinct.tolist()
    ordered = sorted_if_possible(values) or values
    place = {value: at for at, value in enumerate(ordered)}
    return Labels(np.array([*map(place.__getitem__, values), -1])[codes], ordered)


def commonest(groups: Grouping, labels: Labels) -> tuple[Array, Array]:
    """Each group's commonest code, the least in a tie or -1, and its share of those with a value."""
    codes, rows = labels.codes[groups.cover.members], row_numbers(groups.cover.offsets).astype(np.int64)
    rows, codes, width = rows[codes >= 0], codes[codes >= 0], max(1, len(labels.values))
    keys, counts = np.unique(rows * width + codes, return_counts=True)
    order = np.lexsort((-counts, keys // width))
    filled, firsts = np.unique(keys[order] // width, return_index=True)
    best, shares = np.full(len(groups), -1), np.full(len(groups), np.nan)
    best[filled] = keys[order[firsts]] % width
    shares[filled] = counts[order[firsts]] / np.bincount(rows)[filled]
    return best, shares


def means(groups: Grouping, numbers: Array) -> Array:
    values, rows = numbers[groups.cover.members], row_numbers(groups.cover.offsets)
    has_value = ~np.isnan(values)
    with np.errstate(invalid="ignore", divide="ignore"):
        sums = np.bincount(rows[has_value], values[has_value], len(groups))
        result: Array = sums / np.bincount(rows[has_value], minlength=len(groups))
    return result


def profile_of(groups: Grouping, attribute: Attribute) -> Profile | None:
    """None if the values are neither numbers nor labels."""
    if (numbers := as_numbers(attribute)) is not None:
        known = numbers[~np.isnan(numbers)]
        with np.errstate(invalid="ignore"):
            overall = known.mean() if len(known) else np.nan
        return Profile(means(groups, numbers).tolist(), None, np.full(len(groups), overall))
    if (labels := as_labels(attribute)) is None:
        return None
    best, shares = commonest(groups, labels)
    counts = np.bincount(labels.codes[labels.codes >= 0], minlength=len(labels.values))
    values = [*labels.values, None]
    return Profile(
        [values[code] for code in best], shares, np.append(counts / max(1, counts.sum()), np.nan)[best]
    )


def profile_frame(groups: Grouping, data: NodeData, columns: Any) -> pd.DataFrame:
    import pandas as pd

    if not data:
        raise InputError("profile needs attributes of the nodes; pass node_data= to Graph")
    is_one = not is_collection(columns) or (is_hashable(columns) and columns in data)
    names = list(data) if columns is None else [columns] if is_one else as_list(columns)
    profiles: dict[Hashable, Profile] = {}
    for name in names:
        if (found := profile_of(groups, named_attribute("profile", name, data))) is not None:
            profiles[name] = found
        elif columns is not None:
            raise _no_labels(name)
    rows = [
        (
            number,
            name,
            own.values[number],
            np.nan if own.shares is None else own.shares[number],
            own.overall[number],
        )
        for number in range(len(groups))
        for name, own in profiles.items()
    ]
    frame = pd.DataFrame(rows, columns=["community", "attribute", "value", "share", "overall"], dtype=object)
    return frame.astype({"community": np.int64, "share": float, "overall": float})


def _no_labels(name: Hashable) -> InputError:
    return InputError(
        f"the attribute {name!r:.60} holds values such as lists, which are neither numbers nor labels"
    )


def labels_named(option: str, name: Hashable, data: NodeData) -> Labels:
    if (labels := as_labels(named_attribute(option, name, data))) is None:
        raise _no_labels(name)
    return labels


def names_an_attribute(given: Any) -> bool:
    return not is_collection(given)


def names_by_attribute(groups: Grouping, name: Hashable, data: NodeData) -> tuple[Any, ...]:
    labels = labels_named("named", name, data)
    values = [*labels.values, None]
    return tuple(values[code] for code in commonest(groups, labels)[0])


def names_as_given(given: Any, before: tuple[Any, ...]) -> tuple[Any, ...]:
    """From a list, or a mapping from numbers. A community that a mapping lacks keeps the name that it had."""
    if isinstance(given, Set) and keyed(given) is None:
        raise InputError("names must be in the order of the communities, which a set is not")
    if (by_number := keyed(given)) is None:
        if len(names := as_list(given)) != len(before):
            raise InputError(f"there are {len(names)} names for {len(before)} communities")
    else:
        chosen: Mapping[Any, Any] = dict(zip(by_number.keys, by_number.values, strict=True))
        if strangers := [key for key in chosen if isinstance(key, bool) or key not in range(len(before))]:
            raise InputError(
                f"names has the key {strangers[0]!r:.60}, "
                f"but the communities have the numbers below {len(before)}; "
                "to name them by a value for each node, make that an attribute with Graph(..., node_data=)"
            )
        if len(chosen) < len(by_number.keys):
            raise InputError("names has several names for one community")
        names = [chosen.get(number, name) for number, name in enumerate(before)]
    if odd := [name for name in names if not is_hashable(name)]:
        raise InputError(f"a name must be a text or a number, not {odd[0]!r:.60}")
    return tuple(
        None if is_missing(name) else name.item() if isinstance(name, np.generic) else name for name in names
    )
