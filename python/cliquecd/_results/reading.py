"""Communities from files."""

import numpy as np

from .._base.checks import File, Progress, check_integer
from .._input.build.groups import from_sets
from .._input.build.nodes import Nodes
from .._input.origin import Origin
from .._input.request import Request
from .._native.call import Call
from .communities import Communities, wrap_communities
from .grouping import Agreement, Grouping


def read_communities(
    path: File,
    *,
    format: str | None = None,
    attribute: str | None = None,
    delimiter: str | None = None,
    header: bool | None = None,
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
    delimiter, header
        The one character that separates fields in text, or ``" "`` for runs of spaces and tabs; and whether
        the first row names the columns. By default each is worked out.
    format
        ``"lines"`` (a community a line), ``"labels"`` (a node, then its communities), ``"csv"``, ``"json"``,
        ``"parquet"``, ``"xlsx"``, ``"gml"``, ``"graphml"`` or ``"gexf"``. By default the content or the
        name says which.
    attribute
        The column, or the nodes' attribute in GML, GraphML or GEXF, that holds the communities. By default
        one with a name like community, cluster, group or value.
    k
        Picks one level from a file of several: a k of percolation, or the number of a hierarchy's level.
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
    from .._input.formats.memberships import read_memberships

    call, origin = Call(threads, progress), Origin(read_communities, path, locals().copy())
    request = Request(
        call, format=format, header=header, encoding=encoding, delimiter=delimiter, origin=origin
    )
    saved = read_memberships(request, path, attribute, None if k is None else check_integer("k", k, 0))
    listed = from_sets(saved.groups)._replace(names=saved.names)
    groups = Grouping.of_listed(call, listed, None if saved.nodes is None else Nodes(saved.nodes))
    result = wrap_communities(None, groups, saved.method, saved.params or {})
    result._is_named = saved.is_named
    if saved.stability is not None:
        reproducibility = None if saved.reproducibility is None else np.array(saved.reproducibility)
        as_listed = Agreement(np.array(saved.stability), np.array(saved.confidence), reproducibility)
        result._agreement = as_listed.placed(groups, groups.nodes.number_all(listed.members), listed.labels)
    return result
