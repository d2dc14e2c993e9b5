"""Finds the column of weights."""

from ..._base.errors import InputError
from ..._base.values import listing
from ..build.edges import require_default
from ..column_lookup import find_all
from ..layout import Ends, Options, Reason, is_default
from ..numbers import is_weight
from .sample import Sample

_ADVICE = "pass weight=None for no weights, or the number of their column, counted from 0, such as weight="


def named_weight(sample: Sample, options: Options, ends: list[int | None]) -> tuple[int | None, list[Reason]]:
    titles, weight = sample.layout.names, options.weight
    matches = [] if weight is None else find_all(titles, weight)
    if not matches:
        require_default(weight, titles)
        return None, []
    found = [titles[at] for at in matches]
    if len(found) > 1 and (len(set(found)) < len(found) or not isinstance(found[0], tuple)):
        raise InputError(f"{len(found)} columns are called {weight!r}; rename all but one")
    reading = f"of {listing(found)}, the first is read as the weights"
    doubt = Reason(reading, f"pass weight={found[0]!r}, or another", {"weight": found[0]})
    # A column that is an end is the weight only if the caller says so.
    return None if is_default(weight) and matches[0] in ends else matches[0], [doubt] * (len(found) > 1)


def unnamed_weight(sample: Sample, options: Options, ends: Ends) -> tuple[int | None, list[Reason]]:
    """Without a header, the weight is the one further column of numbers that are not times."""
    spare = [at for at in range(len(sample.layout.names)) if at not in (*ends, options.aside)]
    if sample.has_weights is False or (sample.has_weights and 2 in spare):
        return 2 if sample.has_weights else None, []
    numeric: list[int] = []
    timed: list[int] = []
    for column in map(sample.column, spare):
        cells = list(filter(None, column.cells[:100]))
        is_before = column.at < max(ends) and (column.is_times or column.steps == {1})
        if cells and 2 * sum(map(is_weight, cells)) >= len(cells) and column.cells[0] and not is_before:
            (timed if column.is_timestamps else numeric).append(column.at)
    if len(numeric) > 1:
        finding = f"{len(numeric)} columns could hold the weights of the ends in {ends}, with no header"
        line = "" if sample.layout.dialect is None else f"line {sample.layout.dialect.skip_lines + 1}: "
        raise InputError(f"{line}{finding}; {_ADVICE}{numeric[0]}")
    if timed and not numeric:
        reading = f"column {timed[0]} looks like timestamps, and is not read as weights"
        return None, [Reason(reading, f"{_ADVICE}{timed[0]}", {"weight": None})]
    if numeric and numeric[0] < max(ends) and None in (options.source, options.target):
        reading = f"column {numeric[0]} is read as the weights, though it comes before an end"
        return numeric[0], [Reason(reading, f"{_ADVICE}{numeric[0]}", {"weight": numeric[0]})]
    return (numeric[0] if numeric else None), []
