"""Works out the layout of a whitespace edge list from its first rows, and has Go read it."""

import itertools
import re
from collections.abc import Hashable, Sequence
from typing import NamedTuple

import numpy as np

from ._arrays import Floats
from ._call import Call
from ._columns import Columns, choose_columns, named_ends
from ._edges import DEFAULT_WEIGHT, Edges, Rows, is_default, require_default
from ._errors import InputError
from ._nodes import Nodes, number_ids
from ._text import numbered_lines

_SAMPLE_ROWS = 100
_KONECT_BANNER = re.compile(rb"%[ \t]*(sym|asym|bip)[ \t]+(\w+)")
_KONECT_UNWEIGHTED = (b"unweighted", b"dynamic")
_INTEGER = re.compile(r"[-+]?\d+")
_PLAIN_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,99}")
_NUMBER = re.compile(r"[-+]?[\d.,]+([eE][-+]?\d+)?")
# The years 1980 to 2100, in seconds.
_TIMES = (315_532_800, 4_102_444_800)


class _Row(NamedTuple):
    line: int
    fields: list[str]


def from_edge_list(call: Call, text: bytes, source: Hashable, target: Hashable, weight: Hashable) -> Edges:
    if text[:14].lower() == b"%%matrixmarket":
        raise InputError(
            "line 1: this is a Matrix Market file; load it with scipy.io.mmread, and pass the matrix"
        )
    sample, tabs_only = _sample(text)
    if not sample:
        require_default(weight, [])
        return Edges(Nodes(()), np.empty(0, np.int32), np.empty(0, np.int32), Rows.TABLE)
    first = sample[0]
    _refuse_other_formats(sample)
    banner = _KONECT_BANNER.match(text)
    if banner and banner[1] == b"bip":
        raise InputError("line 1: this KONECT graph is bipartite, and its two columns number different nodes")

    has_header = _is_header(sample, (source, target, weight))
    names: list[Hashable] = list(first.fields) if has_header else list(range(len(first.fields)))
    columns = choose_columns(names, source, target, weight)
    is_guess = not has_header and is_default(weight) and len(names) > 2
    if is_guess:
        columns = _guess_weight(columns, first, banner[2] if banner else None)
    ends, names_text, weights = call.run(
        "read_edge_list",
        text,
        len(text),
        skip_lines=first.line if has_header else 0,
        columns=len(names),
        source=columns.source,
        target=columns.target,
        weight=-1 if columns.weight is None else columns.weight,
        tabs_only=tabs_only,
    )
    if len(names_text):
        nodes, renumbering = number_ids(_ids_from_names(names_text.tobytes().decode()))
        numbers = renumbering[ends]
    else:
        nodes, numbers = number_ids(ends)
    rows = Rows.ARCS if banner and banner[1] == b"asym" else Rows.TABLE
    edges = Edges(nodes, numbers[0::2].copy(), numbers[1::2].copy(), rows)
    if columns.weight is not None:
        if is_guess and not banner and _look_like_times(weights):
            raise _ambiguous_weight(first, f"column {columns.weight} looks like timestamps", columns.weight)
        edges.set_weights(weights, DEFAULT_WEIGHT if is_guess else names[columns.weight])
    return edges


def _ids_from_names(lines: str) -> Sequence[Hashable]:
    names = lines.split("\n")[:-1]
    # Go hands back integers beyond 64 bits as text.
    return list(map(int, names)) if all(map(_PLAIN_INTEGER.fullmatch, names)) else names


def _sample(text: bytes) -> tuple[list[_Row], bool]:
    """Splits the first rows as Go will, and says whether only tabs separate their fields."""
    content = ((number, line) for number, line in numbered_lines(text) if line and line[0] not in "#%")
    lines = list(itertools.islice(content, _SAMPLE_ROWS))

    def split(pattern: str) -> list[_Row]:
        rows = []
        for number, line in lines:
            fields = re.findall(r'"[^"]*"|' + pattern, line)
            comment = next((i for i in range(2, len(fields)) if fields[i].startswith("#")), len(fields))
            rows.append(_Row(number, [field.strip('" ') for field in fields[:comment]]))
        return rows

    by_tabs = split(r"[^ \t][^\t]*")
    if len({len(row.fields) for row in by_tabs}) == 1 and len(by_tabs[0].fields) > 1:
        # "1 2<tab>0.5" is three numbers, but "New York<tab>Boston" is two names.
        words = [field.split() for row in by_tabs for field in row.fields]
        if not any(len(parts) > 1 and all(map(_NUMBER.fullmatch, parts)) for parts in words):
            return by_tabs, not all(_NUMBER.fullmatch(field) for row in by_tabs for field in row.fields)
    return split(r"[^ \t]+"), False


def _refuse_other_formats(sample: list[_Row]) -> None:
    first = sample[0]
    for delimiter in ",;|":
        if (len(first.fields) == 1 and delimiter in first.fields[0]) or all(
            row.fields[0].endswith(delimiter) or row.fields[1:2] == [delimiter] for row in sample
        ):
            raise InputError(
                f"line {first.line}: fields are separated by {delimiter!r}, not by blanks; "
                "read the file with pandas.read_csv, and pass the frame"
            )
    if len(first.fields) < 2:
        raise InputError(
            f"line {first.line}: an edge needs two fields, but there is only {first.fields[0]!r}"
        )


def _is_header(sample: list[_Row], requested: tuple[Hashable, ...]) -> bool:
    names = sample[0].fields
    if named_ends(names, is_header=False) or any(
        isinstance(name, str) and name in names for name in requested
    ):
        return True
    if any(map(_NUMBER.fullmatch, names)) or len(sample) < 2:
        return False
    # Words above numbers are a header: above both ids, or above a further column.
    rest = [row.fields for row in sample[1:]]
    return all(_INTEGER.fullmatch(field) for fields in rest for field in fields[:2]) or (
        len(names) > 2 and all(len(fields) > 2 and _NUMBER.fullmatch(fields[2]) for fields in rest)
    )


def _guess_weight(columns: Columns, first: _Row, konect_kind: bytes | None) -> Columns:
    """Without a header, a single further column is the weight."""
    spare = [i for i in range(len(first.fields)) if i not in (columns.source, columns.target)]
    if konect_kind in _KONECT_UNWEIGHTED or first.fields[spare[0]] == "{}":
        return columns
    if len(spare) > 1 and konect_kind is None:
        raise _ambiguous_weight(first, f"there are {len(first.fields)} columns and no header", spare[0])
    return columns._replace(weight=spare[0])


def _look_like_times(values: Floats) -> bool:
    lowest, highest = values.min(), values.max()
    return any(_TIMES[0] * unit <= lowest and highest <= _TIMES[1] * unit for unit in (1, 1e3, 1e6, 1e9))


def _ambiguous_weight(first: _Row, reason: str, column: int) -> InputError:
    return InputError(
        f"line {first.line}: {reason}; pass weight=None for no weights, "
        f"or the number of their column, counted from 0, such as weight={column}"
    )
