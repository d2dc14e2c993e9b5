"""Graphs and communities from files."""

from __future__ import annotations

from collections.abc import Hashable
from typing import TYPE_CHECKING

from ._call import Call
from ._communities import Communities, wrap_communities
from ._graph import Graph, check_weight_name
from ._groups import read_groups
from ._nodes import Nodes
from ._options import Progress

if TYPE_CHECKING:
    from ._files.source import File


def read_graph(
    path: File,
    *,
    format: str | None = None,
    source: Hashable = None,
    target: Hashable = None,
    weight: Hashable = "weight",
    header: bool | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> Graph:
    r"""Reads a graph from a file, which may be compressed with gzip, bzip2, xz or zip.

    Parameters
    ----------
    path
        A path or an open file. Ids that are all plain integers become `int`; ``007`` stays text.
    format
        ``"edgelist"``, ``"csv"`` or ``"tsv"`` (a table, whose separator is worked out), ``"parquet"``,
        ``"xlsx"``, ``"metis"``, ``"dimacs"``, ``"mtx"``, ``"pajek"``, ``"gml"`` or ``"graphml"``.
        By default the content says which, or else the name.
    source, target, weight
        Columns of a table: by name if it has a header, and else by number from 0. Without a header, a third
        column of numbers is the weight, unless they look like timestamps.
    header, decimal, encoding, sheet
        Whether a table has a header; its decimal mark, ``"."`` or ``","``; the text's encoding; and the
        name of a workbook's sheet. By default each is worked out.
    threads, progress
        As for `clique_guided`.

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
    from ._files.edge_list import TableOptions
    from ._files.graphs import from_file

    check_weight_name(weight)
    call, options = Call(threads, progress), TableOptions(source, target, weight, header, decimal)
    edges = from_file(call, path, options, format=format, encoding=encoding, sheet=sheet)
    return Graph.__new__(Graph)._build(call, edges)


def read_communities(
    path: File,
    *,
    format: str | None = None,
    attribute: str | None = None,
    encoding: str | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> Communities:
    r"""Reads known communities, or those that `Communities.save` wrote.

    Parameters
    ----------
    path, encoding, threads, progress
        As for `read_graph`.
    format
        ``"lines"`` (a community a line), ``"labels"`` (a node, then its communities), ``"csv"``, ``"json"``,
        ``"parquet"``, ``"xlsx"``, ``"gml"`` or ``"graphml"``. By default the content or the name says which.
    attribute
        The column, or the nodes' attribute in GML or GraphML, that holds the communities. By default one
        with a name like community, cluster, group or value.

    Returns
    -------
    Communities
        Without a graph. ``Communities(result, graph)`` adds one.

    Examples
    --------
    >>> import io, cliquecd as cq
    >>> [sorted(group) for group in cq.read_communities(io.StringIO("1 2\n3 4 5\n"), format="lines")]
    [[3, 4, 5], [1, 2]]
    """
    from ._files.memberships import read_memberships

    call = Call(threads, progress)
    saved = read_memberships(call, path, format, attribute, encoding)
    nodes, cover = read_groups(call, saved.groups, None if saved.nodes is None else Nodes(saved.nodes))
    return wrap_communities(None, nodes, cover, saved.method, saved.params or {})
