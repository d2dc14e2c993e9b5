"""Finding cliques."""

from typing import Any

from ._call import Call
from ._communities import Communities, found_by, weight_params
from ._graph import as_topology
from ._options import Progress, check_choice

DISJOINT_METHODS = ("mach", "bkd", "tomd", "exact")


def disjoint_cliques(
    graph: Any, *, method: str = "mach", threads: int | None = None, progress: Progress = None
) -> Communities:
    """Partitions the nodes into cliques. Weights and self-loops play no part.

    Parameters
    ----------
    graph
        Anything that `Graph` takes.
    method
        ``"mach"`` estimates each node's largest clique, and serves the largest estimates first [1]_.
        ``"bkd"`` repeatedly removes the first maximal clique that Bron-Kerbosch search reaches, and
        ``"tomd"`` does so with Tomita's pivots. ``"exact"`` repeatedly removes a maximum clique, which
        can take exponential time on dense graphs.
    threads, progress
        As for `clique_guided`.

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
    graph = as_topology(call, graph)
    results = call.run("disjoint_cliques", graph._csr, cliques=method)
    return found_by("disjoint_cliques", graph, results, {"method": method, **weight_params(graph, None)})
