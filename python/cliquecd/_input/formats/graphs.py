"""Reads a graph file in the format that its content, its name or the caller gives."""

import contextlib
from collections.abc import Iterator

from ..._base.checks import File, check_choice
from ..._base.errors import InputError
from ..build.edges import Edges
from ..build.matrices import from_sparse
from ..objects.frames import Frame, as_table
from ..objects.reading import from_table
from ..request import Request
from .attributed import Attributed
from .edge_list import from_edge_list
from .matrix_market import from_matrix_market
from .network_choice import choose_network
from .node_link import from_json
from .npz import read_npz
from .parquet import parquet_frame
from .registry import ATTRIBUTED, FORMATS, READ, TABLES, format_of
from .source import Source, opened
from .xlsx import sheet_as_csv


@contextlib.contextmanager
def recognised(request: Request, file: File) -> Iterator[tuple[Source, str]]:
    """Yields the content and its format, once the options are known to suit that."""
    if request.format is not None:
        check_choice("format", request.format, FORMATS)
    with opened(file, request.encoding, request.call.threads) as source:
        request.file_name = source.name
        format = (
            source.kind if source.kind and request.format in TABLES else request.format or format_of(source)
        )
        if request.sheet is not None and format != "xlsx":
            raise InputError("sheet applies only to an Excel workbook")
        if request.names is not None and format not in (*ATTRIBUTED, "json"):
            raise InputError("names applies only to GML, GraphML, GEXF and JSON, whose nodes have attributes")
        if request.network is not None and format not in (*ATTRIBUTED, "pajek"):
            raise InputError("network applies only to Pajek, GML, GraphML and GEXF, which can hold several")
        if request.delimiter is not None and format not in (*TABLES, "adjlist", "sif"):
            raise InputError(f"delimiter applies only to a table in text, and this is {READ[format].title}")
        if format == "xlsx":
            request.delimiter = ","
        request.note(f"the file is read as {READ[format].title}")
        yield source, format


def from_file(request: Request, file: File) -> Edges:
    with recognised(request, file) as (source, format):
        edges = _read(request, source, format)
        if not len(edges.nodes):
            request.guess("the file holds no nodes and no edges", "check that it was written whole")
        return edges


def table_text(request: Request, source: Source, format: str) -> bytes:
    return sheet_as_csv(source.data, request.sheet) if format == "xlsx" else source.text


def parquet_table(request: Request, source: Source) -> Frame:
    table = as_table(request, parquet_frame(source.data))
    assert table is not None
    return table


def chosen_graph(request: Request, source: Source, format: str) -> Attributed:
    graphs = ATTRIBUTED[format](source.text)
    return graphs[choose_network(request, [graph.title for graph in graphs])]


def _read(request: Request, source: Source, format: str) -> Edges:
    if format in (*TABLES, "xlsx"):
        return from_edge_list(request, table_text(request, source, format))
    if format == "parquet":
        return from_table(request, parquet_table(request, source))
    if format == "json":
        return from_json(request, source.text)
    if request.source is not None or request.target is not None:
        raise InputError(f"a {format} file has no columns for source and target to name")
    if format == "npz":
        return from_sparse(request, read_npz(source.data))
    if format == "mtx":
        return from_matrix_market(request, source.text)
    request.refuse_bipartite(f"a {format} file")
    if (read := READ[format].read) is not None:
        return read(request, source.text)
    return chosen_graph(request, source, format).to_edges(request)
