"""Reads who belongs to which group, for Graph.from_groups."""

import itertools
import reprlib
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from .._base.arrays import Int32s, repeat_positions
from .._base.checks import is_file
from .._base.errors import InputError
from .._base.values import as_list, is_collection, is_sparse, type_name
from .build.doubts import doubt_spellings
from .build.edges import number_cells
from .build.matrices import sparse_entries
from .build.nodes import Nodes
from .column_lookup import find_column
from .formats.edge_list import text_table
from .formats.graphs import parquet_table, recognised, table_text
from .formats.ids import number_words
from .formats.matrix_market import from_matrix_market
from .formats.npz import read_npz
from .formats.registry import TABLES
from .formats.source import Source
from .formats.text_rows import TextRows, read_rows
from .objects.doubts import doubt_lists_in_cells
from .objects.frames import as_table
from .objects.table import Table
from .request import Request
from .sniff.dialect import sniff_dialect
from .sniff.ends import sniff_ends
from .sniff.matrix import refuse_other_blocks
from .sniff.names import as_member_and_group


class Affiliations(NamedTuple):
    nodes: Nodes
    groups: Nodes
    # Side by side, a pair for each membership.
    member_numbers: Int32s
    group_numbers: Int32s


def read_affiliations(request: Request, data: Any) -> Affiliations:
    if is_file(data):
        with recognised(request, data) as (source, format):
            found = _from_file(request, source, format)
            if not len(found.nodes):
                request.guess("the file holds no members", "check that it was written whole")
            return found
    if (table := as_table(request, data)) is not None:
        return _from_table(request, table)
    request.refuse_columns(f"a {type_name(data)}")
    if is_sparse(data):
        return _from_sparse(request, data)
    if isinstance(data, Mapping):
        return _from_lists(data.values())._replace(groups=Nodes(list(data)))
    if isinstance(data, np.ndarray) and data.ndim == 2:
        raise InputError(
            "an array could be a table of memberships, a matrix of members by groups, "
            "or a group in each row; "
            "pass a data frame, scipy.sparse.csr_array(array) or array.tolist()"
        )
    if not is_collection(data) or hasattr(data, "nodes"):
        raise InputError(
            f"cannot read groups from {type_name(data)}; pass a table, a file, "
            "a sparse matrix or an iterable of groups"
        )
    return _from_lists(data)


def _from_table(request: Request, table: Table) -> Affiliations:
    given = [
        find_column(table.names, *option)
        for option in zip(request.end_options, (request.source, request.target), strict=True)
    ]
    if given == [None, None]:
        refuse_other_blocks(table.sample)
    ends, reasons = sniff_ends(table.sample, request.options(), given, None)
    if given == [None, None] and as_member_and_group(*(table.names[at] for at in ends)) == (1, 0):
        ends = ends[1], ends[0]
    (nodes, members), (groups, numbers) = table.sides(table.sample.layout._replace(ends=ends))
    if len(members):
        request.first_edge = f"the member {nodes.take(members[:1])[0]!r} of {groups.take(numbers[:1])[0]!r}"
    settling = dict(zip(request.end_options, (table.names[at] for at in ends), strict=True))
    request.tell([*table.sample.layout.reasons, *(reason._replace(settling=settling) for reason in reasons)])
    request.note(
        f"the members are the column {table.names[ends[0]]!r}, and their groups {table.names[ends[1]]!r}"
    )
    for ids, at in zip((nodes, groups), ends, strict=True):
        doubt_spellings(request, ids)
        doubt_lists_in_cells(request, ids.stored, table.names[at])
    return Affiliations(nodes, groups, members, numbers)


def _from_sparse(request: Request, matrix: Any) -> Affiliations:
    rows, columns, _ = sparse_entries(matrix)
    request.note("the members are the rows of the matrix, and any entry but zero is a membership")
    return Affiliations(
        Nodes.counted(matrix.shape[0]), Nodes.counted(matrix.shape[1]), rows, columns.astype(np.int32)
    )


def _from_lists(groups: Iterable[Any]) -> Affiliations:
    lists = []
    for group in as_list(groups):
        if not is_collection(group):
            raise InputError(f"a group must be a collection of its members, not {reprlib.repr(group)}")
        lists.append(group if isinstance(group, list | tuple) else as_list(group))
    numbers = repeat_positions(np.fromiter(map(len, lists), np.int64, len(lists)))
    nodes, members = number_cells(
        list(itertools.chain.from_iterable(lists)), lambda at: f"group {numbers[at]}"
    )
    _refuse_indicators(nodes, lists)
    return Affiliations(nodes, Nodes.counted(len(lists)), members, numbers)


def _refuse_indicators(nodes: Nodes, lists: Sequence[Sequence[object]]) -> None:
    """No group of more than two can be made of the members 0 and 1 alone."""
    if (
        len(nodes) <= 2
        and set(nodes.labels) <= {0, 1}
        and len(set(map(len, lists))) == 1
        and len(lists[0]) > 2
    ):
        raise InputError(
            "these rows hold only 0 and 1, as a matrix of members by groups does, "
            "but a row would be read as the "
            "list of a group's members; pass scipy.sparse.csr_array(rows), with a row for each member"
        )


def _from_file(request: Request, source: Source, format: str) -> Affiliations:
    if format == "parquet":
        return _from_table(request, parquet_table(request, source))
    if format == "npz":
        return _from_sparse(request, read_npz(source.data))
    if format == "mtx":
        edges = from_matrix_market(request, source.text)
        n = sum(side == 0 for side, _ in edges.nodes.take(np.arange(len(edges.nodes))))
        sides = Nodes.counted(n, 1), Nodes.counted(len(edges.nodes) - n, 1)
        return Affiliations(*sides, edges.sources, edges.targets - np.int32(n))
    if format not in (*TABLES, "xlsx"):
        raise InputError(f"a {format} file holds a graph, and no table of members and groups")
    text = table_text(request, source, format)
    dialect, rows, doubts = sniff_dialect(TextRows(request.call, text), request.options(), is_ragged=True)
    is_told = request.source is not None or request.target is not None
    is_ragged = len({len(row.fields) for row in rows[len(rows) // 4 :]}) > 1
    table = text_table(request, text) if not is_ragged or len(rows[0].fields) > 1 or is_told else None
    if table is not None and (table.has_header or is_told or not is_ragged):
        return _from_table(request, table)
    request.tell(doubts)
    request.note("each line is a group")
    rows = read_rows(request.call, text, **dialect._asdict())
    nodes, members = number_words(request, [word for row in rows for word in row.filled])
    numbers = repeat_positions(np.array([len(row.filled) for row in rows], np.int64))
    return Affiliations(nodes, Nodes([f"line {row.line}" for row in rows]), members, numbers)
