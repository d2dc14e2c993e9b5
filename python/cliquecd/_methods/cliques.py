"""Finding cliques."""

import contextlib
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, overload

from .._base.arrays import Cover, split_rows
from .._base.checks import Progress, check_choice, check_count, check_flag, check_integer
from .._base.errors import InputError
from .._graph.graph import Graph, unweighted_graph
from .._input.build.node_values import node_weights
from .._native.call import Call
from .._results.communities import Communities
from .._results.found import found_by, weight_params

if TYPE_CHECKING:
    import pandas as pd

DISJOINT_METHODS = ("mach", "bkd", "tomd", "exact")


def maximal_cliques(
    graph: Any,
    *,
    min_size: int = 1,
    max_size: int | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> Iterator[tuple[Any, ...]]:
    """Streams the cliques that no other node extends. Weights and self-loops play no part.

    The search runs only a little ahead of the iterator, so memory stays bounded however many cliques
    there are. It stops when the iterator is closed or dropped.

    Parameters
    ----------
    graph
        Anything that `Graph` takes.
    min_size, max_size
        Bounds on the number of nodes. A maximal clique outside them is skipped, not trimmed.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.

    Returns
    -------
    iterator of tuples
        Each clique once, in node order within it. Their order depends on the graph alone.

    Examples
    --------
    >>> import networkx as nx, cliquecd as cq
    >>> sorted(cq.maximal_cliques(nx.lollipop_graph(3, 2)))
    [(0, 1, 2), (2, 3), (3, 4)]
    """
    sizes, call = check_sizes(min_size, max_size), Call(threads, progress)
    # Not a generator itself, so that bad input is refused here and not at the first clique.
    return _stream_cliques(call, unweighted_graph(call, graph), sizes)


def check_sizes(min_size: int, max_size: int | None) -> dict[str, Any]:
    min_size, max_size = check_integer("min_size", min_size, 1), check_count("max_size", max_size)
    if max_size is not None and max_size < min_size:
        raise InputError(f"max_size ({max_size}) is below min_size ({min_size})")
    return {"min_size": min_size, "max_size": max_size}


def _stream_cliques(call: Call, graph: Graph, sizes: dict[str, Any]) -> Iterator[tuple[Any, ...]]:
    batches = call.stream("maximal_cliques", graph._csr, **sizes)
    with contextlib.closing(batches):
        for offsets, members in filter(None, batches):
            yield from as_tuples(graph, Cover(offsets, members))


def as_tuples(graph: Graph, cliques: Cover) -> Iterator[tuple[Any, ...]]:
    return split_rows(tuple(graph._nodes.take(cliques.members)), cliques.offsets)


def count_maximal_cliques(
    graph: Any, *, min_size: int = 1, threads: int | None = None, progress: Progress = None
) -> int:
    """Counts what `maximal_cliques` would yield, without building any. An isolated node is a clique.

    Parameters
    ----------
    graph
        Anything that `Graph` takes. Weights and self-loops play no part.
    min_size
        Smaller cliques are not counted.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.

    Examples
    --------
    >>> import networkx as nx, cliquecd as cq
    >>> cq.count_maximal_cliques(nx.complete_multipartite_graph(*[3] * 10))
    59049
    """
    min_size = check_integer("min_size", min_size, 1)
    call = Call(threads, progress)
    (count,) = call.run("count_maximal_cliques", unweighted_graph(call, graph)._csr, min_size=min_size)
    return int(count[0])


def maximum_clique(
    graph: Any,
    *,
    exact: bool = True,
    node_weight: Any = None,
    threads: int | None = None,
    progress: Progress = None,
) -> frozenset[Any]:
    """Finds a largest clique, or a heaviest one. The weights of edges and self-loops play no part.

    Parameters
    ----------
    graph
        Anything that `Graph` takes.
    exact
        True uses branch and bound, which is quick on sparse graphs but can take exponential time on
        dense ones. False grows a clique from each node by always adding the candidate of highest
        degree, and returns the largest of those.
    node_weight
        Makes it a maximal clique whose nodes weigh most, and needs ``exact=True``. It is a mapping or Series
        from node to a number that is not negative, a list in node order, or the name of a node attribute of a
        NetworkX or igraph graph.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.

    Examples
    --------
    >>> import networkx as nx, cliquecd as cq
    >>> sorted(cq.maximum_clique(nx.lollipop_graph(4, 2)))
    [0, 1, 2, 3]
    """
    exact, call = check_flag("exact", exact), Call(threads, progress)
    if node_weight is not None and not exact:
        raise InputError("node_weight cannot be combined with exact=False")
    converted = unweighted_graph(call, graph)
    if node_weight is None:
        (members,) = call.run("maximum_clique", converted._csr, exact=exact)
    else:
        (members,) = call.run(
            "heaviest_clique",
            converted._csr,
            node_weights(node_weight, converted._nodes, converted._built.node_data),
        )
    return frozenset(converted._nodes.take(members))


@overload
def count_cliques(graph: Any, k: int, *, threads: int | None = ..., progress: Progress = ...) -> int: ...
@overload
def count_cliques(
    graph: Any, k: None = ..., *, threads: int | None = ..., progress: Progress = ...
) -> "pd.Series[Any]": ...
def count_cliques(
    graph: Any, k: int | None = None, *, threads: int | None = None, progress: Progress = None
) -> Any:
    """Counts all cliques of k nodes, maximal or not, without listing them [1]_.

    Parameters
    ----------
    graph
        Anything that `Graph` takes. Weights and self-loops play no part.
    k
        The number of nodes. By default every size is counted, which takes longer on a dense graph.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.

    Returns
    -------
    int or pandas.Series
        The exact number, however large. Without k, a Series from each size, 1 up to the largest, to its
        number. It holds Python's own integers if their sum is too large for 64 bits.

    Examples
    --------
    >>> import networkx as nx, cliquecd as cq
    >>> cq.count_cliques(nx.karate_club_graph()).tolist()
    [34, 78, 45, 11, 2]
    >>> cq.count_cliques(nx.complete_graph(100), 50)
    100891344545564193334812497256

    References
    ----------
    .. [1] Jain and Seshadhri. The power of pivoting for exact clique counting. 2020.
    """
    k, call = check_count("k", k), Call(threads, progress)
    (text,) = call.run("count_cliques", unweighted_graph(call, graph)._csr, k=k or 0)
    counts = [int(digits, 16) for digits in text.tobytes().split(b"\0")[:-1]]
    if k is not None:
        return counts[0]
    import pandas as pd

    kind = "int64" if sum(counts) < 2**63 else object
    return pd.Series(counts, pd.RangeIndex(1, len(counts) + 1, name="k"), kind, name="cliques")


def disjoint_cliques(
    graph: Any, *, method: str = "mach", threads: int | None = None, progress: Progress = None
) -> Communities:
    """Partitions the nodes into cliques. Weights and self-loops play no part.

    Parameters
    ----------
    graph
        Anything that `Graph` takes.
    method
        How the cliques are found.
        ``"mach"`` estimates each node's largest clique, and serves the largest estimates first [1]_.
        ``"bkd"`` repeatedly removes the first maximal clique that Bron-Kerbosch search reaches, and
        ``"tomd"`` does so with Tomita's pivots. ``"exact"`` repeatedly removes a maximum clique, which
        can take exponential time on dense graphs.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.

    Returns
    -------
    Communities
        The cliques. A node that joins none is a clique of one.

    Examples
    --------
    >>> import networkx as nx, cliquecd as cq
    >>> [sorted(clique) for clique in cq.disjoint_cliques(nx.lollipop_graph(4, 2))]
    [[0, 1, 2, 3], [4, 5]]

    References
    ----------
    .. [1] Palsetia, Patwary, Hendrix, Agrawal and Choudhary. Clique Guided Community Detection. 2014.
    """
    check_choice("method", method, DISJOINT_METHODS)
    call = Call(threads, progress)
    graph = unweighted_graph(call, graph)
    results = call.run("disjoint_cliques", graph._csr, cliques=method)
    return found_by("disjoint_cliques", graph, results, {"method": method, **weight_params(graph, None)})
