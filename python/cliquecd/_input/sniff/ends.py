"""Chooses the two columns that hold the ends of the edges."""

import contextlib
import itertools
import math
from collections.abc import Callable, Iterable

from ..._base.errors import InputError
from ..._base.values import listing
from ..build.edges import Edges
from ..objects.table import Table
from ..request import Request
from .cells import Kind
from .evidence import CLEAR, GRAVE, Pair
from .names import are_twins, as_member_and_group, named_ends, names_time

Ends = tuple[int, int]

# The first two columns are the ends far more often than not.
_HEAD_START = 2.0
# Where they show a fault, a rival that trails by less than this is worth a warning.
_DOUBTFUL_LEAD = -1.0
_MOST_COLUMNS, _MOST_READ_IN_FULL = 40, 3
# A table this long, whose first columns are plainly a graph, needs no second look.
_LONG = 5000
# A third column of names that shares so many of its ids with an end could be one.
_SOME_OVERLAP = 0.1


def choose_ends(
    request: Request, table: Table, given: list[int | None], weight: int | None, read: Callable[[Ends], Edges]
) -> Ends:
    """`given` holds the columns that the caller named. `read` numbers two columns as one set of ids."""
    free = [
        at
        for at in dict.fromkeys([*table.usual, *range(len(table.names))])
        if at not in (weight, table.time_column, *given)
    ]
    named = named_ends(table.names)
    first = _fill(table, given, free, named)
    if None not in given or (named is not None and set(first) == set(named)):
        return first
    rivals = [
        (source, target)
        for source, target in itertools.permutations(
            sorted([*free[:_MOST_COLUMNS], *(at for at in given if at is not None)]), 2
        )
        if given[0] in (None, source) and given[1] in (None, target) and {source, target} != set(first)
        if source < target or given != [None, None]
    ]
    if not table.profile(first[0]).values:
        return first
    if not rivals:
        _doubt_only_pair(request, table, first)
        return first
    if request.bipartite:
        return _choose_sides(request, table, [first, *rivals])

    def in_full(ends: Ends) -> Pair:
        # A column that cannot be read is judged by its sample, so that its fault is raised if it is chosen.
        if not table.is_short and table.profile(ends[0]).kind is table.profile(ends[1]).kind:
            with contextlib.suppress(InputError):
                return Pair(table, ends, read(ends))
        return Pair(table, ends)

    if not table.is_short and not Pair(table, first).is_ruled_out:
        spare = {column for ends in rivals for column in ends} - set(first)
        if all(_is_no_end(table, column, first[1]) for column in spare):
            return first
    usual = in_full(first)
    if usual.is_named_and_sound:
        return first
    is_named_elsewhere = any(are_twins(*(table.names[at] for at in ends)) for ends in rivals)
    if usual.rows >= _LONG and not is_named_elsewhere and usual.is_plainly_a_graph:
        return first
    others = _likeliest_first(Pair(table, ends) for ends in rivals)
    if not table.is_short:
        hopeful = [pair for pair in others[:_MOST_READ_IN_FULL] if not _is_hopeless(pair)]
        others = (
            _likeliest_first(in_full(pair.columns) for pair in hopeful) or others[:1] * usual.is_ruled_out
        )
    return _decide(request, usual, others)


def _likeliest_first(pairs: Iterable[Pair]) -> list[Pair]:
    """Of several sound pairs of twins, as the numbers and the symbols of the same genes are, the earliest
    leads.
    """
    return sorted(
        pairs, key=lambda pair: (not pair.is_named_and_sound, 0 if pair.is_named_and_sound else -pair.points)
    )


def _fill(table: Table, given: list[int | None], free: list[int], named: Ends | None) -> Ends:
    """Completes what the caller named with the columns so called, or else with the first."""
    ends = list(given)
    for side in (0, 1):
        if ends[side] is None:
            preferred = [at for at in ([named[side], named[1 - side]] if named else []) if at in free]
            ends[side] = next((at for at in (*preferred, *free) if at not in ends), None)
    source, target = ends
    if source is None or target is None:
        raise InputError(
            f"an edge table needs a source and a target column, but the columns are {table.names}"
        )
    if source == target:
        raise InputError(f"source and target are both the column {table.names[source]!r}")
    return source, target


def _is_no_end(table: Table, column: int, beside: int) -> bool:
    """Whether the sample shows that a column could not be an end beside another.

    A sorted column shows few of its ids there, but any other shows its range.
    """
    own, other = table.profile(column), table.profile(beside)
    if own.kind is not other.kind or own.is_timestamps != other.is_timestamps:
        return own.kind not in (Kind.INTEGERS, Kind.TEXT) or own.is_timestamps
    small, large = ([value for value in profile.values if isinstance(value, int)] for profile in (own, other))
    return (
        own.kind is Kind.INTEGERS
        and small != sorted(small)
        and max(small) <= 100
        and 10 * max(small) < max(large)
    )


def _is_hopeless(pair: Pair) -> bool:
    first, second = pair.columns
    return pair.is_ruled_out or _is_no_end(pair.table, first, second) or _is_no_end(pair.table, second, first)


def _decide(request: Request, usual: Pair, others: list[Pair]) -> Ends:
    """`others` holds the rivals, likeliest first."""
    table, rivals = usual.table, [pair for pair in others if pair.could_replace(usual)]
    lead = rivals[0].points - usual.points - _HEAD_START if rivals else -math.inf
    is_beaten = lead > 0 and (
        usual.is_ruled_out
        or rivals[0].has_twin_names
        or rivals[0].is_proven
        or (bool(usual.faults) and lead >= CLEAR)
    )
    best = rivals[0] if is_beaten else usual
    if fault := next((fault for fault in best.faults if fault.points >= GRAVE), None):
        raise InputError(
            f"no two columns look like the ends of edges: {table.names[fault.column]!r} holds {fault.holds}; "
            f"pass {request.end_options[0]}= and {request.end_options[1]}= with two of "
            f"{listing(table.names, 12)}, "
            "or use Graph.from_matrix for a matrix"
        )
    # A pair that only ties with a later one, as numbers and symbols of the same genes do, is not in doubt.
    close = [
        pair
        for pair in rivals
        if pair is not best and best.points - pair.points < 1 and set(pair.columns) & set(best.columns)
    ]
    if is_beaten:
        close = close if _is_clear(best, usual, lead) else [usual]
    elif best.has_twin_names:
        close = rivals[:1] if lead > 0 else []
    elif lead > (_DOUBTFUL_LEAD if usual.faults else 0) or (
        rivals and _is_close_behind(rivals[0], usual, lead)
    ):
        close = rivals[:1]
    else:
        close = [
            pair for pair in close if pair.profiles[0].kind is Kind.TEXT and pair.overlap >= _SOME_OVERLAP
        ]
    if any(profile.is_counting for profile in best.profiles) and not best.has_twin_names:
        # Beside row numbers, a sorted column of ids looks just like a tree.
        close += [pair for pair in rivals if pair is not best and pair.is_proven]
    if close:
        _guess(request, table, best.columns, close[0].columns)
    for fault in usual.faults if is_beaten else ():
        if fault.column not in best.columns:
            request.note(f"the column {table.names[fault.column]!r} holds {fault.holds}")
            break
    return best.columns


def _is_clear(best: Pair, usual: Pair, lead: float) -> bool:
    """Whether the first two columns can be passed over without a warning."""
    is_unsound = bool(usual.faults) or not usual.is_of_one_kind
    if best.has_twin_names:
        return is_unsound or lead >= CLEAR
    return is_unsound and lead >= CLEAR and (usual.is_ruled_out or best.is_proven)


def _is_close_behind(rival: Pair, usual: Pair, lead: float) -> bool:
    return rival.is_proven and not usual.is_proven and lead > -_HEAD_START - 1


def _guess(request: Request, table: Table, chosen: Ends, other: Ends) -> None:
    (source, target), (first, second) = (table.names[at] for at in chosen), request.end_options
    request.guess(
        f"the columns {source!r} and {target!r} are read as the ends, though "
        f"{listing(table.names[at] for at in other)} could be",
        f"pass {first}={source!r}, {second}={target!r} if that is right, or else the right ones",
    )


def _holds_no_ids(table: Table, column: int) -> str | None:
    profile = table.profile(column)
    if profile.kind not in (Kind.INTEGERS, Kind.TEXT, Kind.GAPS):
        return str(profile.kind.value)
    name = table.names[column]
    return "times" if profile.is_numeric and names_time(name) and len(str(name)) > 1 else None


def _doubt_only_pair(request: Request, table: Table, ends: Ends) -> None:
    holds = [_holds_no_ids(table, column) for column in ends]
    if request.bipartite or holds == [None, None] or (holds[0] == holds[1] and Pair(table, ends).overlap > 0):
        return
    side, (source, target) = holds[0] is None, (table.names[at] for at in ends)
    request.guess(
        f"the column {table.names[ends[side]]!r} looks like {holds[side]}, but is read as nodes",
        f"pass source={source!r}, target={target!r} if that is meant",
    )


def _choose_sides(request: Request, table: Table, candidates: list[Ends]) -> Ends:
    """Two sets of ids need have nothing in common, so only what else a column may hold counts."""

    def points(ends: Ends) -> float:
        names = [table.names[at] for at in ends]
        is_named = as_member_and_group(*names) is not None or are_twins(*names)
        pair = Pair(table, ends)
        faults = [
            fault for side in (0, 1) for fault in pair.faults_of(side) if fault.holds != "a handful of labels"
        ]
        return 4 * is_named + _HEAD_START * (ends == candidates[0]) - sum(fault.points for fault in faults)

    best = max(candidates, key=points)
    if best != candidates[0] and points(best) - points(candidates[0]) < CLEAR:
        _guess(request, table, best, candidates[0])
    return best
