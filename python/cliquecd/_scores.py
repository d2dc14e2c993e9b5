"""The functions behind cliquecd.scores."""

from collections.abc import Hashable
from typing import Any

from ._call import Call
from ._communities import as_cover
from ._graph import as_graph
from ._options import Progress, check_resolution


def modularity(
    graph: Any,
    communities: Any,
    *,
    resolution: float = 1.0,
    weight: Hashable = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> float:
    """The share of weight inside communities, less the share expected by chance.

    ``Q = 1/2m Σ_c Σ_{i,j in c} (A_ij - resolution * k_i * k_j / 2m) / (O_i * O_j)``, where k is a node's
    strength, 2m the sum of strengths, and O the number of communities that hold the node. On a partition
    this is NetworkX's modularity, self-loops included; where communities overlap it is Shen's form.
    A node in no community counts as one of its own. Q is 0.0 for a graph without any weight.

    Parameters
    ----------
    graph
        Anything that `Graph` takes.
    communities
        Anything that `Communities` takes.
    resolution, weight, threads, progress
        As for `clique_guided`.

    Examples
    --------
    >>> import cliquecd as cq
    >>> cq.scores.modularity([(0, 1), (2, 3)], [{0, 1}, {2, 3}])
    0.5
    """
    resolution = check_resolution(resolution)
    call = Call(threads, progress)
    graph = as_graph(call, graph, weight)
    (value,) = call.run("modularity", graph._csr, as_cover(call, communities, graph), resolution=resolution)
    return float(value[0])
