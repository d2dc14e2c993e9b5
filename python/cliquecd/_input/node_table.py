"""The option `node_data`: a table or file with a row for each node."""

import itertools
from collections import Counter
from collections.abc import Hashable
from typing import Any, NamedTuple

import numpy as np

from .._base.arrays import Array
from .._base.checks import is_file
from .._base.errors import InputError
from .._base.values import as_list, is_hashable, is_instance, is_missing, listing, type_name
from .build.alignment import Naming, check_match, spelt_alike
from .build.node_data import Attribute, NodeData, from_records
from .build.nodes import Nodes
from .column_lookup import is_unnamed
from .excerpts import Row
from .formats.parquet import read_parquet
from .formats.registry import READ, TABLES, format_of
from .formats.saved import from_csv_cell, parse_json
from .formats.source import opened
from .formats.text_rows import ragged_dialect, read_rows
from .formats.typed_cells import as_they_look
from .formats.xlsx import sheet_as_csv
from .objects.community_columns import find_node
from .objects.frames import as_table
from .request import Request
from .sniff.dialect import MOST_TITLE_ROWS
from .sniff.names import names_id, plain


class _Key(NamedTuple):
    """A column, or the index, that could say which node each row is about."""

    title: str
    ids: list[Any]
    # Whether its name or its place says so.
    is_declared: bool
    # The attribute that it would otherwise be.
    column: tuple[Hashable, ...] = ()


def read_node_data(request: Request, given: Any, nodes: Nodes) -> NodeData:
    columns, keys = read_columns(request, given, nodes) if is_file(given) else _from_frame(request, given)
    if not columns or not len(nodes):
        return {}
    key, numbers = _choose_key(request, keys, nodes)
    matched = np.flatnonzero(numbers >= 0)
    if len(np.unique(numbers[matched])) < len(matched):
        repeated = nodes.labels[np.bincount(numbers[matched]).argmax()]
        raise InputError(
            f"node_data has several rows for {repeated!r:.60} in {key.title}; keep one for each node"
        )
    rows = np.full(len(nodes), -1)
    rows[numbers[matched]] = matched
    gaps = [
        f"{count:,} {what}"
        for count, what in (
            (len(nodes) - len(matched), f"of {len(nodes):,} nodes have no row"),
            (len(numbers) - len(matched), f"of {len(numbers):,} rows name no node of the graph"),
        )
        if count
    ]
    request.note("; ".join([f"the attributes are matched with the nodes by {key.title}", *gaps]))
    return {name: attribute.take(rows) for name, attribute in columns.items() if (name,) != key.column}


def _choose_key(request: Request, keys: list[_Key], nodes: Nodes) -> tuple[_Key, Array]:
    """The declared key that names the most nodes, or if none names any, the other that does.

    Small integers match by accident, so it is a guess where another names as many in another way.
    """
    found = [(key, nodes.find(Nodes(key.ids))) for key in keys]
    counts = [len(np.unique(numbers[numbers >= 0])) for _, numbers in found]
    unmatched = [key for key, count in zip(keys, counts, strict=True) if not count]
    is_settled = any(key.is_declared and count for key, count in zip(keys, counts, strict=True))
    for key in () if is_settled else unmatched:
        if (key.is_declared or not any(counts)) and (alike := spelt_alike(key.ids, nodes)):
            raise InputError(
                f"{key.title} of node_data names no node of the graph, though {alike[0]!r:.60} and "
                f"{alike[1]!r:.60} are spelt alike; give their ids the same type"
            )
    if not any(counts):
        raise InputError(
            "node_data names no node of the graph; "
            f"put nodes such as {nodes.labels[0]!r:.60} in its index, or in a column called node"
        )
    best = max(range(len(keys)), key=lambda at: (keys[at].is_declared and counts[at] > 0, counts[at]))
    key, numbers = found[best]
    rivals = [
        other.title
        for (other, theirs), count in zip(found, counts, strict=True)
        if count >= counts[best]
        and other.is_declared >= key.is_declared
        and not np.array_equal(theirs, numbers)
    ]
    if rivals:
        request.guess(
            f"node_data is matched by {key.title}, but {rivals[0]} could hold the nodes too",
            "call the right column node, or pass a frame whose index is called that",
        )
    elif not is_settled and (passed := [other.title for other in unmatched if _is_called_ids(other)]):
        request.guess(
            f"node_data is matched by {key.title}, since {passed[0]} names no node of the graph",
            "check that both name their nodes alike, or rename that column",
        )
    naming = Naming.KEYS if key.column or key.is_declared else Naming.ROW_NUMBERS
    check_match("node_data", Nodes(key.ids), naming, "the graph", nodes, int(np.count_nonzero(numbers >= 0)))
    return key, numbers


def _is_called_ids(key: _Key) -> bool:
    return any(names_id(name) or plain(name) in ("node", "vertex") for name in key.column)


def _keys_among(cells: dict[Hashable, list[Any]]) -> list[_Key]:
    """The column that is named as the nodes comes first. Any other is a key only if no value repeats."""
    names = list(cells)
    usual = find_node(names)
    keys = []
    for at, (name, ids) in enumerate(cells.items()):
        is_declared = at == usual or names_id(name) or (at == 0 and is_unnamed(name))
        if all(map(is_hashable, ids)):
            filled = [value for value in ids if not is_missing(value)]
            if at == usual or len(set(filled)) == len(filled):
                keys.append(_Key(f"the column {name!r}", ids, is_declared, (name,)))
    keys.sort(key=lambda key: usual is None or key.column != (names[usual],))
    return keys[:1] + [key._replace(is_declared=False) for key in keys[1:]] if _has_node(keys) else keys


def _has_node(keys: list[_Key]) -> bool:
    """A column called node leaves no doubt."""
    return bool(keys) and keys[0].column == ("node",)


def _check_names(names: list[Hashable]) -> None:
    if repeated := [name for name, count in Counter(names).items() if count > 1]:
        raise InputError(f"there are several columns called {listing(repeated)}; rename all but one")


def _from_frame(request: Request, given: Any) -> tuple[NodeData, list[_Key]]:
    import pandas as pd

    if is_instance(given, "pandas", "Series"):
        columns, keys = _from_frame(request, given.to_frame("value" if given.name is None else given.name))
        return columns, [key for key in keys if not key.column]
    if not is_instance(given, "pandas", "DataFrame"):
        if (table := as_table(request, given)) is None:
            raise InputError(f"node_data must be a data frame or a file, not {type_name(given)}")
        cells = {name: as_list(table.column(at)) for at, name in enumerate(table.names)}
        kinds = given.collect_schema() if hasattr(given, "collect_schema") else {}
        return {
            name: Attribute.of_objects(values)._replace(
                is_categorical=str(kinds.get(name)).startswith(("Categorical", "Enum"))
            )
            for name, values in cells.items()
        }, _keys_among(cells)
    _check_names(list(given.columns))
    columns = {name: Attribute.of_series(series) for name, series in given.items()}
    index = given.index
    # Integers without a name are usually what is left of pandas' own row numbers.
    is_declared = index.name is not None or not pd.api.types.is_integer_dtype(index.dtype)
    own = _Key("its index", index.tolist(), is_declared)
    others = _keys_among({name: attribute.values.tolist() for name, attribute in columns.items()})
    if index.name == "node":
        others = [key._replace(is_declared=False) for key in others]
    return columns, [own, *others] if is_declared else [*others, own]


def read_columns(
    request: Request, file: Any, nodes: Nodes, *, counts_rows: bool = False
) -> tuple[NodeData, list[_Key]]:
    """The columns of a file with a header, and those of them that could hold the nodes.

    Where the rows are counted, an empty one cannot be passed over.
    """
    reading = Request(request.call)
    with opened(file, None, request.call.threads) as source:
        reading.file_name, format = source.name, format_of(source)
        if format == "parquet":
            return _from_frame(request, read_parquet(source.data).to_pandas(integer_object_nulls=True))
        if format == "json":
            records = parse_json(source.text)
            if not isinstance(records, list) or not all(isinstance(record, dict) for record in records):
                raise InputError("the JSON must be a list with a record for each node")
            columns = from_records(request, records)
            return columns, _keys_among({name: own.values.tolist() for name, own in columns.items()})
        if format not in (*TABLES, "xlsx"):
            raise InputError(f"the file must be a table, and this is {READ[format].title}")
        reading.delimiter = "," if format == "xlsx" else None
        text = sheet_as_csv(source.data, None, usual="nodes") if format == "xlsx" else source.text
        return _from_text(reading, text, nodes, counts_rows=counts_rows)


def _is_header_of_one_value(row: Row) -> bool:
    """pandas writes a Series so, with no name over its index."""
    return len(row.fields) == 2 and not row.fields[0]


def _from_text(
    request: Request, text: bytes, nodes: Nodes, *, counts_rows: bool
) -> tuple[NodeData, list[_Key]]:
    """Ids are matched by their text, since each file decides by itself whether they are integers."""
    dialect = ragged_dialect(request, text)[0]._replace(hashtags=True)
    rows = [row for row in read_rows(request.call, text, **dialect._asdict()) if row.filled]
    if not rows:
        raise InputError("the file holds no rows")
    # A title has one cell, above rows of several.
    titles = next((at for at, row in enumerate(rows[:MOST_TITLE_ROWS]) if len(row.filled) > 1), 0)
    rows = rows[titles if len(rows[titles].filled) > 1 and not _is_header_of_one_value(rows[0]) else 0 :]
    for above, below in itertools.pairwise(rows[1:] if counts_rows else ()):
        if below.line > above.line + 1 + "".join(above.fields).count("\n"):
            raise InputError(
                f"line {below.line - 1}: the row is empty or a comment; fill it in, or remove it"
            )
    header, by_text = rows.pop(0), {str(node): node for node in nodes.labels}
    names: list[Hashable] = list(header.fields)
    while len(names) > 1 and not names[-1] and not any(row.cell(len(names) - 1) for row in rows):
        names.pop()
    if header.fields[0] in by_text and find_node(names) is None:
        raise InputError(
            f"line {header.line}: this is the node {header.fields[0]!r}, but node_data needs a header"
        )
    _check_names(names)
    if wide := next((row for row in rows if any(row.fields[len(names) :])), None):
        raise InputError(
            f"line {wide.line}: there are {len(wide.fields)} fields, but the header has {len(names)}"
        )
    texts = {name: [from_csv_cell(row.cell(at)) for row in rows] for at, name in enumerate(names)}
    ids = {name: [by_text.get(cell, cell or None) for cell in cells] for name, cells in texts.items()}
    has_commas = dialect.delimiter == ";"
    return {
        name: as_they_look(cells, has_decimal_commas=has_commas) for name, cells in texts.items()
    }, _keys_among(ids)
