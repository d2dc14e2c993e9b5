"""Graphs with planted communities."""

import numpy as np

from .._base.arrays import Csr
from .._base.checks import Progress, check_finite, check_integer, check_seed
from .._graph.graph import Graph, wrap_graph
from .._input.build.nodes import Nodes
from .._native.call import Call
from .._results.communities import Communities
from .._results.found import found_by, weight_params


def lfr(
    n: int,
    *,
    mu: float,
    average_degree: float,
    max_degree: int,
    min_community: int,
    max_community: int,
    tau1: float = 2,
    tau2: float = 1,
    overlapping_nodes: int = 0,
    overlapping_memberships: int = 2,
    seed: int | None = 0,
    threads: int | None = None,
    progress: Progress = None,
) -> tuple[Graph, Communities]:
    """Generates an LFR benchmark: a graph whose degrees and community sizes follow power laws [1]_.

    Parameters
    ----------
    n
        The nodes are 0 to n - 1.
    mu
        The share of edges that join nodes with no community in common.
    average_degree, max_degree, tau1
        The mean, bound and exponent of the degrees. The lowest degree follows from them. Degrees also
        stay low enough for a node's internal edges to fit in `max_community`.
    min_community, max_community, tau2
        The bounds and exponent of the community sizes.
    overlapping_nodes, overlapping_memberships
        So many nodes are each in so many communities, and the others in one.
    seed
        None draws one, and records it in the communities' ``params``.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.

    Returns
    -------
    Graph, Communities
        A graph without self-loops or repeated edges, and its planted communities.

    Raises
    ------
    InputError
        If the parameters cannot be met. The message names them.

    Examples
    --------
    >>> import cliquecd as cq
    >>> sizes = {"min_community": 20, "max_community": 100}
    >>> graph, truth = cq.lfr(1000, mu=0.3, average_degree=20, max_degree=50, **sizes)
    >>> graph.n_nodes, round(cq.scores.coverage(graph, truth), 2)
    (1000, 0.7)

    References
    ----------
    .. [1] Lancichinetti, Fortunato and Radicchi. Benchmark graphs for testing community detection
       algorithms. 2008.
    """
    options = {
        "n": check_integer("n", n, 2),
        "mu": check_finite("mu", mu),
        "average_degree": check_finite("average_degree", average_degree),
        "max_degree": check_integer("max_degree", max_degree, 1),
        "min_community": check_integer("min_community", min_community, 1),
        "max_community": check_integer("max_community", max_community, 1),
        "tau1": check_finite("tau1", tau1),
        "tau2": check_finite("tau2", tau2),
        "overlapping_nodes": check_integer("overlapping_nodes", overlapping_nodes, 0),
        "overlapping_memberships": check_integer("overlapping_memberships", overlapping_memberships, 0),
        "seed": check_seed(seed),
    }
    results = Call(threads, progress).run("lfr", **options)
    graph = wrap_graph(Nodes(np.arange(options["n"], dtype=np.int64)), Csr.from_results(results))
    return graph, found_by("lfr", graph, results[5:], options | weight_params(graph, None))
