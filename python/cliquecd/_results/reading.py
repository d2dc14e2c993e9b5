"""Communities from files."""

from .._base.checks import File, Progress
from .._input.groups import read_groups
from .._input.nodes import Nodes
from .._native.call import Call
from .communities import Communities, wrap_communities
from .grouping import Grouping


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
    from .._input.files.memberships import read_memberships

    call = Call(threads, progress)
    saved = read_memberships(call, path, format, attribute, encoding)
    nodes, cover = read_groups(call, saved.groups, None if saved.nodes is None else Nodes(saved.nodes))
    return wrap_communities(None, Grouping(nodes, cover), saved.method, saved.params or {})
