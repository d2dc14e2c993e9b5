"""Communities by clique percolation."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, replace
from typing import Any, Literal

from .._base.arrays import Array
from .._base.checks import Progress, check_choice, check_finite, check_integer
from .._base.errors import InputError
from .._base.values import is_collection
from .._graph.graph import Graph
from .._graph.thresholds import as_rounded, graph_without_threshold, thresholded_graph
from .._native.call import Call
from .._results.communities import Communities
from .._results.found import found_by, weight_params

ASSIGNMENTS = ("eigenvector", "propagation")


def clique_percolation(
    graph: Any,
    k: int | Literal["auto"],
    *,
    min_weight: float | None = None,
    min_intensity: float | None = None,
    assign: str | None = None,
    weight: Hashable = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> Communities:
    """Finds the k-clique communities, exactly [1]_.

    Two cliques of k nodes are adjacent if they share k - 1, and a community is the union of a connected
    set of them. Communities may overlap, and a node in no k-clique is unassigned.

    Parameters
    ----------
    graph
        Anything that `Graph` takes.
    k
        The size of the cliques, or "auto". The least is 2, which gives the components that have an edge.
        Above the size of the largest clique there are no communities. ``"auto"`` takes the least k from 3 up
        with two communities or more, the largest at most twice the second, or else the least k with the most
        communities. ``params["k"]`` holds the choice.
    min_weight
        Drops the lighter edges first. Without it or `min_intensity`, weights play no part, and a negative one
        gives a warning.
    min_intensity
        Only those k-cliques count whose weights have at least this geometric mean. That is weighted
        percolation [2]_. The comparison allows a relative 1e-12.
    assign
        Places the unassigned nodes. With ``"eigenvector"`` (PercoMCV), a node joins each community in
        which it has a neighbour whose eigenvector centrality there is within 1% of the highest. With
        ``"propagation"``, nodes join the community of most of their neighbours, in rounds, until only
        those with no path to a community are left.
    weight
        The attribute or column that holds the weights.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.

    Raises
    ------
    LimitError
        If the graph has too many cliques for `config.memory_limit`.

    Examples
    --------
    >>> import networkx as nx, cliquecd as cq
    >>> result = cq.clique_percolation(nx.karate_club_graph(), 4)
    >>> [sorted(community) for community in result], sorted(result.overlapping_nodes)
    ([[0, 1, 2, 3, 7, 13], [8, 30, 32, 33], [23, 29, 32, 33]], [32, 33])

    References
    ----------
    .. [1] Palla, Derényi, Farkas and Vicsek. Uncovering the overlapping community structure of complex
       networks in nature and society. 2005.
    .. [2] Farkas, Ábel, Palla and Vicsek. Weighted network modules. 2007.
    """
    call = Call(threads, progress)
    asked = prepare_percolation(call, graph, k, weight, min_weight, min_intensity, assign)
    return asked.wrap(call.run(asked.kernel, asked.graph._csr, **asked.options))


@dataclass(frozen=True)
class Percolation:
    """A checked call. k is None where the kernel is to choose it."""

    graph: Graph
    k: int | None
    params: dict[str, Any]
    weight: Hashable

    @property
    def kernel(self) -> str:
        return "clique_percolation_auto" if self.k is None else "clique_percolation"

    @property
    def options(self) -> dict[str, Any]:
        return as_rounded(self.graph, self.params) | ({} if self.k is None else {"k": self.k})

    def wrap(self, results: list[Array]) -> Communities:
        k = int(results[2][0]) if self.k is None else self.k
        params = {"k": k, **self.params, **weight_params(self.graph, self.weight)}
        return found_by("clique_percolation", self.graph, results, params)


def prepare_percolation(
    call: Call,
    graph: Any,
    k: int | str,
    weight: Hashable,
    min_weight: float | None,
    min_intensity: float | None = None,
    assign: str | None = None,
) -> Percolation:
    if isinstance(k, str) and k != "auto":
        raise InputError(f"k must be a whole number of at least 2, or 'auto', not {k!r}")
    size = None if isinstance(k, str) else check_integer("k", k, 2)
    params: dict[str, Any] = {
        "min_weight": None if min_weight is None else check_finite("min_weight", min_weight),
        "assign": None if assign is None else check_choice("assign", assign, ASSIGNMENTS),
    }
    if min_intensity is not None:
        params["min_intensity"] = check_finite("min_intensity", min_intensity)
    if option := next(
        (name for name in ("min_weight", "min_intensity") if params.get(name) is not None), None
    ):
        return Percolation(
            thresholded_graph(call, graph, weight, params[option], option), size, params, weight
        )
    return Percolation(graph_without_threshold(call, graph, weight), size, params, weight)


def check_ks(ks: Iterable[int] | None) -> list[int] | None:
    if ks is not None and not is_collection(ks):
        raise InputError(f"ks must be an iterable of whole numbers, or None, not {ks!r}")
    return None if ks is None else [check_integer("k", k, 2) for k in ks]


def clique_percolation_levels(
    graph: Any,
    ks: Iterable[int] | None = None,
    *,
    min_weight: float | None = None,
    weight: Hashable = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> dict[int, Communities]:
    """Runs `clique_percolation` for several k, and shares the work among them.

    Parameters
    ----------
    graph
        Anything that `Graph` takes.
    ks
        By default, every k from 3 to the size of the largest clique.
    min_weight
        Drops the lighter edges first. Without it, weights play no part.
    weight
        The attribute or column that holds the weights.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.

    Returns
    -------
    dict
        From each k, rising, to its communities.

    Examples
    --------
    >>> import networkx as nx, cliquecd as cq
    >>> {k: len(level) for k, level in cq.clique_percolation_levels(nx.karate_club_graph()).items()}
    {3: 3, 4: 3, 5: 1}
    """
    ks, call = check_ks(ks), Call(threads, progress)
    asked = prepare_percolation(call, graph, "auto", weight, min_weight)
    found, *covers = call.run("clique_percolation_levels", asked.graph._csr, ks=ks, **asked.options)
    return {k: replace(asked, k=k).wrap(covers[2 * i :]) for i, k in enumerate(found.tolist())}
