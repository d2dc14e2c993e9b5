"""Graphs from files."""

from collections.abc import Hashable

from .._base.checks import File, Progress
from .._native.call import Call
from .graph import Graph, check_weight_name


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
    from .._input.files.edge_list import TableOptions
    from .._input.files.graphs import from_file

    check_weight_name(weight)
    call, options = Call(threads, progress), TableOptions(source, target, weight, header, decimal)
    edges = from_file(call, path, options, format=format, encoding=encoding, sheet=sheet)
    return Graph.__new__(Graph)._build(call, edges)
