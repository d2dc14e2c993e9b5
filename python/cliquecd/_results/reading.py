"""Communities from files."""

from .._base.checks import File, Progress, check_count
from .._input.groups import from_sets, number_groups
from .._input.nodes import Nodes
from .._input.request import Request
from .._native.call import Call
from .communities import Communities, wrap_communities
from .grouping import Grouping


def read_communities(
    path: File,
    *,
    format: str | None = None,
    attribute: str | None = None,
    encoding: str | None = None,
    k: int | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> Communities:
    r"""Reads known communities, or those that `Communities.save` wrote.

    Parameters
    ----------
    path
        A path or an open file, which may be compressed with gzip, bzip2, xz or zip.
    encoding
        That of the text. By default it is worked out.
    format
        ``"lines"`` (a community a line), ``"labels"`` (a node, then its communities), ``"csv"``, ``"json"``,
        ``"parquet"``, ``"xlsx"``, ``"gml"``, ``"graphml"`` or ``"gexf"``. By default the content or the
        name says which.
    attribute
        The column, or the nodes' attribute in GML, GraphML or GEXF, that holds the communities. By default
        one with a name like community, cluster, group or value.
    k
        Picks one level of percolation from a file of several.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.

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
    from .._input.files.memberships import read_memberships

    call = Call(threads, progress)
    request = Request(call, format=format, encoding=encoding)
    saved = read_memberships(request, path, attribute, check_count("k", k))
    nodes, cover = number_groups(
        call, from_sets(saved.groups), None if saved.nodes is None else Nodes(saved.nodes)
    )
    return wrap_communities(None, Grouping(nodes, cover), saved.method, saved.params or {})
