"""Graphs from files."""

from collections.abc import Hashable
from typing import Any

from .._base.checks import File, Progress, is_file
from .._base.errors import InputError
from .._input.origin import Origin
from .._input.request import Request
from .._native.call import Call
from .graph import Graph
from .making import from_anything, with_node_data


def read_graph(
    path: File,
    *,
    format: str | None = None,
    source: Hashable = None,
    target: Hashable = None,
    weight: Hashable = "weight",
    header: bool | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    repeats: str | None = None,
    directed: bool = False,
    bipartite: bool = False,
    names: str | None = None,
    network: str | int | None = None,
    node_data: Any = None,
    threads: int | None = None,
    progress: Progress = None,
) -> Graph:
    r"""Reads a graph from a file, which may be compressed with gzip, bzip2, xz or zip.

    Parameters
    ----------
    path
        A path or an open file. Ids that are all plain integers become `int`; ``007`` stays text.
    format
        ``"edgelist"``, ``"csv"`` or ``"tsv"`` (a table, whose separator is worked out), ``"matrix"``,
        ``"adjlist"``, ``"parquet"``, ``"xlsx"``, ``"metis"``, ``"dimacs"``, ``"mtx"``, ``"npz"``,
        ``"pajek"``, ``"gml"``, ``"graphml"``, ``"gexf"``, ``"json"``, ``"sif"`` or ``"lgl"``.
        By default the content says which, or else the name.
    source, target, weight
        Columns of a table: by name if it has a header, and else by number from 0. Without a header, a third
        column of numbers is the weight, unless they look like timestamps.
    header, decimal, encoding, sheet
        Whether a table has a header; its decimal mark, ``"."`` or ``","``; the text's encoding; and the
        name of a workbook's sheet. By default each is worked out.
    delimiter
        The one character that separates fields in text, or ``" "`` for runs of spaces and tabs. By default it
        is worked out.
    repeats
        What the rows of one pair give: ``"count"``, or the ``"sum"``, ``"mean"``, ``"max"`` or ``"min"`` of
        their weights. By default weights add, unless every edge is listed once from each end.
    directed
        True keeps the direction of the edges.
    bipartite
        True keeps the ids of the two columns apart, as nodes ``(column name, id)``.
    names
        The attribute of the nodes to take as their ids, in GML, GraphML, GEXF or JSON.
    network
        Picks one of several in a file, by its name or its number from 0.
    node_data
        Attributes of the nodes: a frame or file with a row for each, and the node in its index or in a
        column. By default, those in a GML, GraphML, GEXF or JSON file.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.

    Raises
    ------
    InputError
        If the file is missing, broken or ambiguous. The message names the file and the line.

    Examples
    --------
    >>> import io, cliquecd as cq
    >>> cq.read_graph(io.StringIO("Calls in May\nFrom;To;Weight\nNA;007;0,5\n")).to_frame()
      source target  weight
    0    007     NA     0.5
    """
    if not is_file(path):
        raise InputError(f"path must be a string, a path or an open file, not {type(path).__name__}")
    origin = Origin(read_graph, path, locals().copy())
    request = Request(
        Call(threads, progress),
        source=source,
        target=target,
        weight=weight,
        repeats=repeats,
        directed=directed,
        bipartite=bipartite,
        format=format,
        header=header,
        delimiter=delimiter,
        decimal=decimal,
        encoding=encoding,
        sheet=sheet,
        names=names,
        network=network,
        origin=origin,
    )
    return Graph._around(with_node_data(request.call, from_anything(request, path), node_data))
