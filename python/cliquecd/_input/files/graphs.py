"""Reads a graph file in the format that its content, its name or the caller gives."""

import re
from collections.abc import Callable, Hashable

from ..._base.checks import File, check_choice, check_flag
from ..._base.errors import InputError
from ..._native.call import Call
from ..edges import Edges
from ..from_tables import as_table, from_table
from . import numbered
from .binary import read_parquet, sheet_as_csv
from .edge_list import TableOptions, from_edge_list
from .gml import read_gml
from .graphml import read_graphml
from .source import Source, opened

_TABLES = ("edgelist", "csv", "tsv")
_WITHOUT_COLUMNS: dict[str, Callable[[Call, bytes, Hashable], Edges]] = {
    "metis": numbered.from_metis,
    "dimacs": numbered.from_dimacs,
    "mtx": numbered.from_matrix_market,
    "pajek": numbered.from_pajek,
    "gml": lambda _, text, weight: read_gml(text).to_edges(weight),
    "graphml": lambda _, text, weight: read_graphml(text).to_edges(weight),
}
FORMATS = (*_TABLES, "parquet", "xlsx", *_WITHOUT_COLUMNS)

_SUFFIXES = {
    **{f".{format}": format for format in FORMATS},
    ".graph": "metis",
    ".clq": "dimacs",
    ".col": "dimacs",
    ".mm": "mtx",
    ".paj": "pajek",
    ".pq": "parquet",
}
_SIGNATURES = {
    "mtx": rb"%%?matrixmarket\s",
    "graphml": rb"<\?xml\s|<graphml[\s>]|<!--|<!doctype\s",
    "gml": rb"(?:(?:#|creator\s|version\s|comment\s)[^\n]*\n\s*)*graph\s*\[",
    "pajek": rb"(?:[%#][^\n]*\n\s*)*\*(?:vertices|network)\s",
    "dimacs": rb"(?:c(?:[ \t][^\r\n]*)?[\r\n]\s*)*p[ \t]+(?:edges?|col|clq)[ \t]+\d+[ \t]+\d",
    "json": rb"[\[{]\s*[\[{\"]",
}


def format_of(source: Source) -> str:
    if source.kind is not None:
        return source.kind
    if _SUFFIXES.get(source.suffix) not in ("parquet", "xlsx"):
        head = source.text[:16384].lstrip()
        for format, signature in _SIGNATURES.items():
            if re.match(signature, head, re.IGNORECASE):
                return format
    return "json" if source.suffix == ".json" else _SUFFIXES.get(source.suffix, "edgelist")


def from_file(
    call: Call,
    file: File,
    options: TableOptions,
    *,
    format: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
) -> Edges:
    for name, value, choices in (("format", format, FORMATS), ("decimal", options.decimal, (".", ","))):
        if value is not None:
            check_choice(name, value, choices)
    if options.header is not None:
        options = options._replace(header=check_flag("header", options.header))
    with opened(file, encoding) as source:
        format = format or format_of(source)
        if format == "json":
            raise InputError(
                "JSON is not a graph format here; load it with NetworkX or pandas, and pass the result"
            )
        if format == "xlsx":
            return from_edge_list(call, sheet_as_csv(source.data, sheet), source.name, options)
        if sheet is not None:
            raise InputError("sheet applies only to an Excel workbook")
        if format in _TABLES:
            return from_edge_list(call, source.text, source.name, options)
        if format == "parquet":
            table = as_table(read_parquet(source.data))
            assert table is not None
            return from_table(call, table, *options[:3])
        if options.source is not None or options.target is not None:
            raise InputError(f"a {format} file has no columns for source and target to name")
        return _WITHOUT_COLUMNS[format](call, source.text, options.weight)
