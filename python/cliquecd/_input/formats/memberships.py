"""Reads a file of communities in the format that its content, its name or the caller gives."""

import itertools
import re
from collections.abc import Sequence
from pathlib import PurePath
from typing import Any, NamedTuple

from ..._base.checks import File, check_choice
from ..._base.errors import InputError
from ..._base.values import as_list, listing
from ..excerpts import Row
from ..layout import BLANKS, Dialect
from ..numbers import is_missing, is_number
from ..objects.columns import ColumnTable
from ..objects.community_columns import choose_columns, find_community, find_node
from ..objects.frames import as_table
from ..request import Request
from ..sniff.dialect import MOST_TITLE_ROWS
from .attributed import Attributed
from .decoding import numbered_lines
from .ids import as_ids
from .node_link import records_table
from .parquet import read_parquet
from .registry import ATTRIBUTED, READ, TABLES, format_of
from .saved import (
    Memberships,
    from_csv_cell,
    from_json_content,
    from_saved_parquet,
    group_by_label,
    parse_json,
)
from .source import Source, opened
from .text_rows import ragged_dialect, read_rows
from .xlsx import sheet_as_csv

FORMATS = ("lines", "labels", "csv", "json", "parquet", "xlsx", *ATTRIBUTED)

_NAME_HINTS = {"lines": r"\.(cmty|cnl|circles)\b", "labels": r"labels?\b|community\.dat|membership"}
# A cell such as "[1, 2]", as pandas writes a list.
_LIST = re.compile(r"\[(.*)\]")


class _Cells(NamedTuple):
    """A row's part of a column."""

    line: int
    texts: list[str]

    def __str__(self) -> str:
        return " ".join(self.texts)


def read_memberships(request: Request, file: File, attribute: str | None, k: int | None) -> Memberships:
    if request.format is not None:
        check_choice("format", request.format, FORMATS)
    with opened(file, request.encoding, request.call.threads) as source:
        request.file_name = source.name
        found = _read(request, source, attribute, k)
        if k is not None and not found.is_level and (found.params or {}).get("k") != k:
            raise InputError(f"k={k} picks one level of percolation, but the file has no such level")
        if not source.data.strip():
            request.guess("the file is empty", "check that it was written whole")
        return found


def _read(request: Request, source: Source, attribute: str | None, k: int | None) -> Memberships:
    kind = source.kind if source.kind == "xlsx" else request.format or format_of(source)
    if request.delimiter is not None and kind in ("json", "parquet", "xlsx", "pajek", *ATTRIBUTED):
        raise InputError(f"delimiter applies only to a table in text, and this is {READ[kind].title}")
    if kind == "json":
        content = parse_json(source.text)
        if isinstance(content, dict) and ("links" in content or "edges" in content):
            content = content.get("nodes") or content  # D3 keeps each node's group among its attributes
        table = records_table(request, content)
        return from_json_content(content) if table is None else _from_columns(table, attribute, k)
    if kind == "parquet":
        arrow = read_parquet(source.data)
        if b"cliquecd" in (arrow.schema.metadata or {}):
            return from_saved_parquet(arrow)
        table = as_table(request, arrow)
        assert table is not None
        return _from_columns(table, attribute, k)
    if kind in ATTRIBUTED:
        graphs = ATTRIBUTED[kind](source.text)
        if len(graphs) != 1:
            raise InputError(f"the file must hold one graph, and this holds {len(graphs)}")
        return _from_attribute(graphs[0], attribute)
    if kind == "pajek":
        return _from_pajek_partition(source.text)
    if kind not in (*TABLES, *FORMATS, "lgl"):
        raise InputError(f"a file of {READ[kind].title} holds a graph, and no communities")
    request.delimiter = "," if kind == "xlsx" else request.delimiter
    text = sheet_as_csv(source.data, None, usual="members") if kind == "xlsx" else source.text
    return _from_text(request, text, PurePath(source.name).name.lower(), attribute, k)


def _from_columns(table: ColumnTable, attribute: str | None, k: int | None) -> Memberships:
    nodes, labels = choose_columns(
        table.names, lambda at: as_list(table.column(at)), attribute, k, is_file=True
    )
    lists = [label if isinstance(label, list) else [label] for label in labels]
    if not set(map(type, nodes)) <= {int, str} or any(
        isinstance(one, list | dict) for own in lists for one in own
    ):
        raise InputError("its nodes must be integers or text, and its communities plain values")
    return _from_lists(nodes, lists)._replace(is_level=True)


def _from_lists(nodes: Sequence[Any], labels: list[list[Any]]) -> Memberships:
    members = [member for member, own in zip(nodes, labels, strict=True) for _ in own]
    groups = group_by_label(members, list(itertools.chain.from_iterable(labels)))
    names = as_ids(list(groups)) if all(isinstance(label, str) for label in groups) else groups
    return Memberships(list(dict.fromkeys(nodes)), list(groups.values()), names=list(names))


def _with_saved_names(found: Memberships, labels: list[str], names: list[str]) -> Memberships:
    """A saved file repeats a community's name in each of its rows. Other names are those of the nodes."""
    name_of = dict(zip(labels, names, strict=True))
    if list(map(name_of.get, labels)) != names or list(name_of) != list(map(str, range(len(found.groups)))):
        return found
    return found._replace(names=[name or None for name in name_of.values()], is_named=True)


def _each_in(cell: str) -> list[str]:
    listed = _LIST.fullmatch(cell)
    return [cell] if listed is None else [part.strip(" '\"") for part in listed[1].split(",")]


def _from_cells(nodes: list[str], labels: list[list[str]]) -> Memberships:
    lists = [
        [label for cell in cells for label in _each_in(cell) if not is_missing(label)] for cells in labels
    ]
    return _from_lists(as_ids(list(map(from_csv_cell, nodes))), lists)


def _from_attribute(graph: Attributed, attribute: str | None) -> Memberships:
    if not graph.nodes:
        return Memberships([], [])
    names = sorted({name for node in graph.nodes for name in node.attributes} - {"label"} - {attribute})
    if attribute is not None and any(attribute in node.attributes for node in graph.nodes):
        names.append(attribute)
    if (at := find_community(names, attribute)) is None:
        raise InputError(f"pass attribute= with the one that holds the communities, among {names}")
    nodes, labels = graph.numbering()[1].labels, [node.attributes.get(names[at], "") for node in graph.nodes]
    # igraph writes NaN for a node that has no value.
    return _from_lists(nodes, [[] if label.lower() == "nan" else _each_in(label) for label in labels])


def _from_pajek_partition(text: bytes) -> Memberships:
    """A line *Vertices, and then a number for each node from 1."""
    lines = [line for _, line in numbered_lines(text) if line and line[0] not in "%#"]
    count = re.fullmatch(r"(?i)\*vertices\s+([0-9]{1,18})", lines[0]) if lines else None
    if count is None or len(lines) - 1 != int(count[1]) or not all(map(str.isdecimal, lines[1:])):
        raise InputError("a file of Pajek that is no partition holds a graph, and no communities")
    return _from_lists(range(1, len(lines)), [[line] for line in lines[1:]])


def _from_text(request: Request, text: bytes, name: str, attribute: str | None, k: int | None) -> Memberships:
    call, format = request.call, request.format
    dialect, first_rows = ragged_dialect(request, text)
    if format != "lines" and request.header is not False:
        header = _header(first_rows, dialect, text, attribute) or (
            first_rows[0] if request.header and first_rows else None
        )
        if header is not None and (format != "labels" or not request.header or len(header.fields) != 2):
            return _from_headed(request, text, dialect, header, attribute, k)
    if attribute is not None:
        raise InputError(f"there is no header with a column of nodes and the column {attribute!r}")
    if request.delimiter is None and _is_from_lfr(dialect, first_rows):
        dialect = dialect._replace(delimiter=BLANKS)
    rows = read_rows(call, text, **dialect._asdict())
    if request.header is not None:
        rows = rows[request.header :]
    elif len(below := _without_words_above(rows)) < len(rows):
        names = rows[-len(below) - 1].filled
        if format is None and len(names) > 2 and all(len(row.fields) == len(names) for row in below):
            raise InputError(
                f"this is a table with the columns {listing(names, 12)}; "
                "pass attribute= with the one that holds "
                "the communities, or format='lines' if each row is a community"
            )
        rows = below
    if format != "lines" and len(rows) > 1 and all(len(row.filled) == 1 for row in rows):
        raise InputError(
            "each line holds one value, and does not say whose label it is; load the values, "
            "and pass them as "
            "a list with the graph, or pass format='lines' if each is a community of one"
        )
    hint = next((layout for layout, pattern in _NAME_HINTS.items() if re.search(pattern, name)), None)
    layout = (
        format if format in ("lines", "labels") else "labels" if format == "csv" else hint or _layout_of(rows)
    )
    if layout == "labels":
        return _from_cells(
            [row.fields[0] for row in rows], _without_scores(request, [row.fields[1:] for row in rows])
        )
    lists = _without_titles(request, [row.filled for row in rows], is_circles=".circles" in name)
    titles = [row.filled[0] for row in rows] if rows and len(lists[0]) < len(rows[0].filled) else None
    ids = iter(as_ids([field for fields in lists for field in fields]))
    return Memberships(None, [list(itertools.islice(ids, len(fields))) for fields in lists], names=titles)


def _is_from_lfr(dialect: Dialect, rows: list[Row]) -> bool:
    """The LFR generator has a tab after the node, and spaces between its communities."""
    are_numbers = all(is_number(word) for row in rows for word in " ".join(row.fields[1:]).split())
    has_long_names = any(" " in row.cell(0) and not all(map(is_number, row.cell(0).split())) for row in rows)
    return dialect.delimiter == "\t" and are_numbers and not has_long_names


def _header(rows: list[Row], dialect: Dialect, text: bytes, attribute: str | None) -> Row | None:
    """A row that names the column of nodes or that of communities, or a last comment that names both."""
    for at, row in enumerate(rows[:MOST_TITLE_ROWS]):
        node, community = find_node(row.fields), find_community(row.fields, attribute)
        if node is not None and community is not None and node != community:
            return row
        below = rows[at + 1 :]
        is_as_wide = len(row.fields) > 1 and {len(other.fields) for other in below} == {len(row.fields)}
        has_name = (node, community) != (None, None) and not any(map(is_number, row.fields))
        if is_as_wide and has_name and not any(set(row.filled) & set(other.fields) for other in below):
            return row
        if at and any(map(is_number, row.fields)):
            break
    above = list(itertools.islice(numbered_lines(text), rows[0].line - 1)) if rows else []
    for number, line in above[-1:]:
        fields = [field.strip() for field in line.lstrip("#% ").split(dialect.delimiter or None)]
        if len(fields) == len(rows[0].fields) > 2 and None not in (
            find_node(fields),
            find_community(fields, attribute),
        ):
            return Row(number, fields)
    return None


def _from_headed(
    request: Request, text: bytes, dialect: Dialect, header: Row, attribute: str | None, k: int | None
) -> Memberships:
    # A saved file has no comments, and quotes any node that starts like one.
    rows = read_rows(request.call, text, **dialect._replace(skip_lines=header.line)._asdict())
    last = len(header.fields) - 1

    def read(at: int) -> list[_Cells]:
        # Between blanks, the last column may list several communities.
        cells = slice(at, None if dialect.delimiter == BLANKS and at == last else at + 1)
        return [_Cells(row.line, row.fields[cells]) for row in rows]

    nodes, labels = choose_columns(header.fields, read, attribute, k, is_file=True)
    may_be_empty = b'\n"",' in text  # as a node without a name is saved
    for line, cells in nodes:
        if not cells or not (cells[0] or may_be_empty):
            raise InputError(f"line {line}: there is no node")
    found = _from_cells([cells[0] for _, cells in nodes], [cells for _, cells in labels])
    if header.fields[:3] == ["node", "community", "name"] and attribute is None and len(nodes) == len(rows):
        names = [from_csv_cell(row.cell(2)) for row in rows]
        found = _with_saved_names(found, [row.cell(1) for row in rows], names)
    return found._replace(is_level=True)


def _without_scores(request: Request, labels: list[list[str]]) -> list[list[str]]:
    """Infomap follows a node's module with its flow."""
    if any(len(cells) != 2 or "." in cells[0] for cells in labels):
        return labels
    if not any(is_number(score) and "." in score for _, score in labels):
        return labels
    request.guess(
        "the third column holds measurements, and is not read as communities", "give the file a header"
    )
    return [cells[:1] for cells in labels]


def _without_titles(request: Request, lists: list[list[str]], *, is_circles: bool) -> list[list[str]]:
    """SNAP's circles start each line with a name."""
    firsts = {fields[0] for fields in lists}
    are_titles = len(firsts) == len(lists) > 0 and not any(map(is_number, firsts))
    if (
        not are_titles
        or not all(is_number(field) for fields in lists for field in fields[1:])
        or max(map(len, lists)) < 2
    ):
        return lists
    if not is_circles and request.format == "lines":
        return lists
    if not is_circles:
        request.guess(
            "the word that starts each line is read as its community's name",
            "pass format='lines' if it is a node, or format='labels'",
            {"format": "lines"},
        )
    return [fields[1:] for fields in lists]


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
