"""Reads a file of communities in the format that its content, its name or the caller gives."""

import itertools
import re
from pathlib import PurePath

from ..._base.checks import File, check_choice
from ..._base.errors import InputError
from ..._native.call import Call
from ..columns import plain
from .attributed import Attributed
from .binary import sheet_as_csv
from .gml import read_gml
from .graphml import read_graphml
from .graphs import format_of
from .numbers import is_missing, is_number
from .rows import Row, as_ids, read_rows, take_sample
from .saved import Memberships, from_csv_cell, group_by_label, read_json, read_saved_parquet
from .source import opened

FORMATS = ("lines", "labels", "csv", "json", "parquet", "xlsx", "gml", "graphml")

# Compared in lower case, without spaces, punctuation or a final "id". The earlier of two wins.
_NODE_NAMES = ("node", "vertex", "", "name")
_COMMUNITY_NAMES = (
    *("community", "communities", "cluster", "module", "modularityclass", "partition", "membership"),
    *("group", "class", "gt", "value", "label"),
)
_NAME_HINTS = {"lines": r"\.(cmty|cnl|circles)\b", "labels": r"labels?\b|community\.dat|membership"}


def read_memberships(
    call: Call, file: File, format: str | None, attribute: str | None, encoding: str | None
) -> Memberships:
    if format is not None:
        check_choice("format", format, FORMATS)
    with opened(file, encoding) as source:
        found = format_of(source)
        kind = found if format is None or found == "xlsx" else format
        if kind == "json":
            return read_json(source.text)
        if kind == "parquet":
            return read_saved_parquet(source.data)
        if kind in ("gml", "graphml"):
            return _from_attribute((read_gml if kind == "gml" else read_graphml)(source.text), attribute)
        if kind in ("metis", "dimacs", "mtx", "pajek"):
            raise InputError(f"a {kind} file holds a graph, and no communities")
        text = sheet_as_csv(source.data, None) if kind == "xlsx" else source.text
        name = PurePath(source.name).name.lower()
        hint = next((layout for layout, pattern in _NAME_HINTS.items() if re.search(pattern, name)), None)
        return _from_text(call, text, format, hint, attribute)


def _find(names: list[str], candidates: tuple[str, ...]) -> int | None:
    plain_names = [plain(name) if name else None for name in names]
    return next((plain_names.index(name) for name in candidates if name in plain_names), None)


def _find_community(names: list[str], attribute: str | None) -> int | None:
    if attribute is None:
        return _find(names, _COMMUNITY_NAMES)
    return names.index(attribute) if attribute in names else None


def _from_attribute(graph: Attributed, attribute: str | None) -> Memberships:
    names = sorted({name for node in graph.nodes for name in node.attributes} - {"label"} - {attribute})
    if attribute is not None and any(attribute in node.attributes for node in graph.nodes):
        names.append(attribute)
    if (at := _find_community(names, attribute)) is None:
        raise InputError(f"pass attribute= with the one that holds the communities, among {names}")
    nodes = graph.numbering()[1].labels
    return Memberships(nodes, group_by_label(nodes, [node.attributes.get(names[at]) for node in graph.nodes]))


def _from_text(
    call: Call, text: bytes, format: str | None, hint: str | None, attribute: str | None
) -> Memberships:
    sample = take_sample(call, text, is_ragged=True)
    for at, row in enumerate(sample.rows[:20] if format != "lines" else ()):
        node, community = _find(row.fields, _NODE_NAMES), _find_community(row.fields, attribute)
        if node is not None and community is not None and node != community:
            # A saved file has no comments, and quotes any node that starts like one.
            rows = read_rows(call, text, **sample._replace(skip_lines=row.line).dialect)
            if b'\n"",' not in text:  # as a node without a name is saved
                rows = [row if "".join(row.fields[node : node + 1]) else Row(row.line, []) for row in rows]
            is_listed = sample.delimiter == "" and community == len(row.fields) - 1
            return _from_labels(rows, node, slice(community, None if is_listed else community + 1))
        if at and any(map(is_number, row.fields)):
            break
    if attribute is not None:
        raise InputError(f"there is no header with a column of nodes and the column {attribute!r}")
    if sample.delimiter == "\t" and all(
        is_number(word) for row in sample.rows for word in " ".join(row.fields[1:]).split()
    ):
        # The LFR generator has a tab after the node, and spaces between its communities.
        is_named = any(
            " " in row.fields[0] and not all(map(is_number, row.fields[0].split()))
            for row in sample.rows
            if row.fields
        )
        sample = sample if is_named else sample._replace(delimiter="")
    rows = _without_words_above(read_rows(call, text, **sample.dialect))
    layout = (
        format if format in ("lines", "labels") else "labels" if format == "csv" else hint or _layout_of(rows)
    )
    if layout == "labels":
        return _from_labels(rows, 0, slice(1, None))
    ids = iter(as_ids([field for row in rows for field in row.filled]))
    return Memberships(None, [list(itertools.islice(ids, len(row.filled))) for row in rows])


def _without_words_above(rows: list[Row]) -> list[Row]:
    """Drops a title or header: words alone, above rows that all hold a number."""
    wordy = len(list(itertools.takewhile(lambda row: not any(map(is_number, row.fields)), rows)))
    below = rows[wordy:]
    are_numbers = all(is_number(field) for row in below for field in row.filled)
    are_labelled = wordy == 1 and all(len(row.filled) == 2 and is_number(row.filled[1]) for row in below)
    return below if len(below) > wordy and (are_numbers or are_labelled) else rows


def _layout_of(rows: list[Row]) -> str:
    """Labels are few and repeat. The nodes of lines are many."""
    firsts, rest = [row.filled[0] for row in rows], [field for row in rows for field in row.filled[1:]]
    distinct, widest = len(set(rest)), max((len(row.filled) for row in rows), default=0)
    if not rows or (widest > 2 and distinct > len(rows)):
        return "lines"
    is_mixed = all(map(is_number, rest)) and not any(map(is_number, firsts))
    repeats = distinct < min(len(rest), len(rows)) and (
        len(set(firsts)) == len(rows) or 2 * distinct <= len(rows)
    )
    if rest and (is_mixed or repeats):
        return "labels"
    raise InputError(
        f"line {rows[0].line}: this could be a community, or a node and its communities; "
        "pass format='lines' or format='labels'"
    )


def _from_labels(rows: list[Row], node: int, communities: slice) -> Memberships:
    for row in rows:
        if len(row.fields) <= node:
            raise InputError(f"line {row.line}: there is no node")
    nodes = as_ids([from_csv_cell(row.fields[node]) for row in rows])
    labels = [[label for label in row.fields[communities] if not is_missing(label)] for row in rows]
    members = [member for member, own in zip(nodes, labels, strict=True) for _ in own]
    return Memberships(
        list(dict.fromkeys(nodes)), group_by_label(members, list(itertools.chain.from_iterable(labels)))
    )
