"""A table from which to choose percolation's k and threshold."""

import math
from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Any

import numpy as np

from .._base.checks import Progress, check_choice, check_finite
from .._base.errors import InputError
from .._base.values import is_collection
from .._graph.graph import Graph, convert_graph, weighted_graph
from .._graph.thresholds import rounded_as_weights, thresholded_graph
from .._methods.percolation import check_ks
from .._native.call import Call

if TYPE_CHECKING:
    import pandas as pd

SCAN_CHOICES = ("weight", "intensity")
_QUANTILES = 20


def percolation_scan(
    graph: Any,
    ks: Iterable[int] | None = None,
    *,
    thresholds: Iterable[float] | None = None,
    by: str = "weight",
    weight: Hashable = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> "pd.DataFrame":
    """Describes the k-clique communities for each k and threshold.

    The usual choice lies just past where one giant community breaks up: ``ratio`` falls to about 2, and
    ``chi`` and ``entropy`` peak.

    Parameters
    ----------
    graph
        Anything that `Graph` takes.
    ks
        By default, every k from 3 that has a community at some threshold.
    thresholds
        By default, the distinct weights at the quantiles 0, 0.05, ..., 0.95. A graph without weights then
        has one row for each k, with a threshold of NaN.
    by
        Whether a threshold is the least weight of an edge, or the least intensity of a clique. Those are
        `min_weight` and `min_intensity` of `clique_percolation`.
    weight
        The attribute or column that holds the weights.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.

    Returns
    -------
    pandas.DataFrame
        A row for each ``k`` and ``threshold``, both rising, with ``n_communities`` and these:

        - ``covered``: the share of the nodes that are in a community.
        - ``largest``: the size of the largest community.
        - ``ratio``: that over the size of the second, or NaN if there is no second.
        - ``chi``: the sum of the squared sizes of all but the largest, over the squared sum of all sizes.
        - ``entropy``: Shannon's, in bits, over the communities and one more group of the unassigned nodes.
          A shared node is split equally.

    Examples
    --------
    >>> import networkx as nx, cliquecd as cq
    >>> cq.percolation_scan(nx.les_miserables_graph(), [4], thresholds=[1, 3]).round(2)
       k  threshold  n_communities  covered  largest  ratio   chi  entropy
    0  4        1.0              4     0.62       33   4.12  0.05     1.86
    1  4        3.0              4     0.34        9   1.12  0.16     1.57
    """
    import pandas as pd

    ks, call = check_ks(ks), Call(threads, progress)
    option = "min_" + check_choice("by", by, SCAN_CHOICES)
    if thresholds is None:
        graph = weighted_graph(call, graph, weight)
        shown = _quantiles(graph)
    elif is_collection(thresholds):
        shown = sorted({check_finite("a threshold", threshold) for threshold in thresholds})
        graph = (
            thresholded_graph(call, graph, weight, shown[0], option)
            if shown
            else convert_graph(call, graph, weight)
        )
    else:
        raise InputError(f"thresholds must be an iterable of numbers, or None, not {thresholds!r}")
    used = [0 if math.isnan(threshold) else rounded_as_weights(graph, threshold) for threshold in shown]
    counts, measures = call.run(
        "percolation_scan", graph._csr, ks=ks, thresholds=used, by_intensity=by == "intensity"
    )
    k, n_communities, largest = counts.reshape(-1, 3).T
    covered, ratio, chi, entropy = measures.reshape(-1, 4).T
    return pd.DataFrame(
        {
            "k": k,
            "threshold": np.resize(np.array(shown, float), len(k)),
            "n_communities": n_communities,
            "covered": covered,
            "largest": largest,
            "ratio": ratio,
            "chi": chi,
            "entropy": entropy,
        }
    )


def _quantiles(graph: Graph) -> list[float]:
    weights = graph._csr.weights
    if weights is None or not len(weights):
        return [math.nan]
    ranks = np.arange(_QUANTILES) * len(weights) // _QUANTILES
    return sorted(set(np.sort(weights)[ranks].tolist()))
