"""Chooses the two columns that hold the ends of the edges. Silence must be earned: all else is a warning."""

import itertools

from ..._base.errors import InputError
from ..._base.values import listing
from ..layout import Ends, Options, Reason
from .names import are_paired, named_ends, names_id, names_nodes
from .pairs import PAIRED, POSSIBLE, SHARED, Pair
from .sample import Column, Kind, Sample

_MOST_COLUMNS = 40
_BLOCK = (
    "the table looks like measurements for Graph.from_points, "
    "or a matrix of members by groups for Graph.from_groups"
)
_RECORDS = "the table may have a row for each node or record, and not for each edge"
Found = tuple[Ends, list[Reason]]


def sniff_ends(sample: Sample, options: Options, given: list[int | None], weight: int | None) -> Found:
    """`given` holds the source and the target where the caller named them."""
    titles, known = sample.layout.names, [at for at in given if at is not None]
    if len(known) == 2 and known[0] == known[1]:
        raise InputError(f"source and target are both the column {titles[known[0]]!r}")
    free = [at for at in sample.usual if at not in (weight, options.aside, *known)]
    # An index is an end only if there are too few other columns.
    spare = [at for at in range(len(titles)) if at not in (weight, options.aside, *known, *free)]
    places = known + free + spare[: max(0, 2 - len(known + free))]
    if len(places) < 2:
        raise InputError(f"an edge table needs a source and a target column, but the columns are {titles}")
    ends, doubt = (places[0], places[1]), ""
    named = _named(sample, free)
    if named and {*known} <= {*named} and {*named}.isdisjoint([weight, options.aside]):
        ends = named
    elif len(known) < 2 and sample.cells(places[0]):
        pair, doubt = _choose(list(map(sample.column, places[:_MOST_COLUMNS])), len(known), options)
        ends = pair.ends
    if given[0] == ends[1] or given[1] == ends[0]:
        ends = ends[1], ends[0]
    settling = dict(zip(options.end_options, (titles[at] for at in ends), strict=True))
    passing = ", ".join(f"{option}={title!r}" for option, title in settling.items())
    reading = f"the columns {listing(settling.values())} are read as the ends, though {doubt}"
    return ends, [Reason(reading, f"pass {passing} if that is right", settling)] if doubt else []


def _named(sample: Sample, free: list[int]) -> Ends | None:
    named = named_ends(sample.layout.names)
    if named is None:
        # KONECT's banner, which says whether there are weights, also fixes the order of the columns.
        return (0, 1) if sample.has_weights is not None and sample.layout.dialect is not None else None
    # From and to may be the dates of a tie between two earlier columns.
    is_late = sum(at < min(named) for at in free) > 1
    is_period = is_late and all(c.kind is Kind.DATES or c.is_times for c in map(sample.column, named))
    return None if is_period else named


def _choose(columns: list[Column], n_given: int, options: Options) -> tuple[Pair, str]:
    """Returns the ends, and the doubt about them if there is one. A given column comes first."""
    # Kinds of relation come one to a row, so source_type and target_type are kinds of node.
    couples = itertools.combinations([c for c in columns if c.kind is Kind.TEXT and c.what_else], 2)
    kept = columns[:n_given] + [c for a, b in couples if are_paired(a.name, b.name) for c in (a, b)]
    ids = [column for column in columns if column in kept or not column.what_else]
    if len(ids) < 2:
        return _choose_among_too_few(columns, options)
    pairs = [
        Pair(*two, options.bipartite)
        for two in itertools.combinations(ids, 2)
        if two[0] is ids[0] or not n_given
    ]
    # The first witness passes over row numbers and times, unless they fit their neighbour better.
    plain = [p for p in pairs if p.has_paired_names or not any(c.is_bookkeeping for c in p.columns[n_given:])]
    first = max([*plain[:1], pairs[0]], key=lambda pair: (*pair.rank, pair.likeness and pair is pairs[0]))
    others = [pair for pair in pairs if pair in plain or pair.likeness >= SHARED]
    rival = _best_rival(first, others)
    if rival is not None and _completes(first, rival, len(columns)):
        first, rival = rival, _best_rival(rival, others)
    if rival is None:
        return first, _other_kind_of_table(first, ids, columns) or _lack_of_evidence(first, ids, columns)
    displaced = [column for column in first.columns if column not in rival.columns]
    holds_ids = first.likeness >= POSSIBLE and not any(column.is_bookkeeping for column in displaced)
    has_text = any(column.is_text_id for column in displaced) and rival.kind is not Kind.TEXT
    is_kept = (holds_ids or has_text) and not first.groups(rival)
    chosen, other = (first, rival) if is_kept else (rival, first)
    doubt = _other_kind_of_table(chosen, ids, columns) or _RECORDS * _has_key(chosen, ids)
    return chosen, f"{listing(c.title for c in other.columns)} could be{f', and {doubt}' if doubt else ''}"


def _best_rival(first: Pair, pairs: list[Pair]) -> Pair | None:
    return max(
        (p for p in pairs if p is not first and p.challenges(first)), key=lambda p: p.rank, default=None
    )


def _completes(first: Pair, rival: Pair, width: int) -> bool:
    """Whether the witnesses agree on one end, whose partner stands past an attribute or a relation."""
    between, *more = [column for column in first.columns if column not in rival.columns]
    is_triple = rival.likeness == SHARED and width == 3 and between.is_labels and not between.name
    return not more and first.likeness < SHARED and (rival.likeness == PAIRED or is_triple)


def _has_key(pair: Pair, ids: list[Column]) -> bool:
    return not pair.has_paired_names and any(c.is_key and c.name for c in ids if c.at <= max(pair.ends))


def _other_kind_of_table(pair: Pair, ids: list[Column], columns: list[Column]) -> str:
    """What the table looks like, if that is no list of edges."""
    if pair.has_paired_names or len(columns) == 2:
        return ""
    if len(ids) > 4 and pair.likeness < SHARED and all(column.is_numeric for column in columns[1:]):
        return _BLOCK
    is_attribute = pair.is_member_and_group or (len(ids) > 2 and any(c.is_key for c in pair.columns))
    if _has_key(pair, ids) and (pair.likeness < POSSIBLE or (is_attribute and len(columns) > 3)):
        return _RECORDS
    is_measured = sum(column.kind is Kind.FRACTIONS for column in columns) > 2
    return (
        "most of the table holds measurements for Graph.from_points"
        if is_measured and pair.likeness < SHARED
        else ""
    )


def _lack_of_evidence(pair: Pair, ids: list[Column], columns: list[Column]) -> str:
    """The first two columns need none, if what follows is a weight or holds no ids."""
    rest = [column for column in ids if column not in pair.columns]
    is_sure = pair.has_paired_names or pair.likeness >= SHARED
    if len(columns) > 3 and any(c.is_flags or (rest and c.is_counter and not is_sure) for c in pair.columns):
        return "one of them holds only 0 and 1, or counts the rows"
    is_first, is_narrow = pair.columns == (*columns[:2],), len(columns) <= 3
    is_plain = is_first + is_narrow + bool(pair.likeness and not rest) >= 2
    are_values = any(
        (c.is_numeric or c.is_labels) and c.name and not names_nodes(c.name) for c in pair.columns
    )
    if are_values and not (is_sure or is_plain):
        return (
            "nothing shows that they hold ids, and this may be a table of measurements for Graph.from_points"
        )
    could_be_ends = len(rest) > 1 or any(
        c.kind is Kind.TEXT or names_id(c.name) or c.at < pair.ends[0] for c in rest
    )
    return "other columns could be" if could_be_ends and not (is_sure or pair.likeness) else ""


def _choose_among_too_few(columns: list[Column], options: Options) -> tuple[Pair, str]:
    """At most one column looks like ids. But ids can look like fractions or dates, if both ends do."""
    first, odd = Pair(columns[0], columns[1]), next(column for column in columns if column.what_else)
    are_alike = first.likeness >= POSSIBLE and not any(column.is_named_otherwise for column in first.columns)
    if are_alike and (len(columns) <= 3 or (first.has_paired_names and first.overlap >= 0.1)):
        return first, ""
    finding = f"{odd.title!r} looks like {odd.what_else}"
    if len(columns) == 2:
        are_numbers = first.kind is Kind.INTEGERS and (first.has_paired_names or not odd.is_named_otherwise)
        return first, "" if options.bipartite or odd.kind is Kind.GAPS or are_numbers else finding
    usable = [column for column in columns if column.kind in (Kind.INTEGERS, Kind.TEXT)]
    if len(usable) > 1 or are_alike:
        pair = Pair(usable[0], usable[1]) if len(usable) > 1 else first
        return pair, f"{finding}, as in a table of measurements for Graph.from_points"
    raise InputError(
        f"no two columns look like the ends of edges: {finding}, as in a table of measurements; "
        f"pass {'= and '.join(options.end_options)}= with two of {listing((c.title for c in columns), 12)}, "
        "or use Graph.from_points for rows of measurements, or Graph.from_matrix for a matrix"
    )
