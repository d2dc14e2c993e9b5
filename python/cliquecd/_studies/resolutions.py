"""A table from which to choose a resolution."""

import bisect
import contextlib
import itertools
import math
import statistics
from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Any

import numpy as np

from .._base.checks import Progress, check_integer, check_resolution, check_seed
from .._base.errors import InputError
from .._base.values import is_collection
from .._graph.graph import Graph, graph_and_rows
from .._methods.partitioning import with_node_weights_read
from .._native.call import Call
from .._results.communities import Communities
from .._results.measures import GroupingPair
from .runs import accepted, derived_seeds, run_on, with_options

if TYPE_CHECKING:
    import pandas as pd

_COLUMNS = ("resolution", "n_communities", "median_size", "modularity", "agreement")
_SAMPLED_EDGES, _MOST_STEPS = 100_000, 16


def resolution_scan(
    graph: Any,
    resolutions: Iterable[float] | None = None,
    *,
    runs: int = 5,
    seed: int | None = 0,
    weight: Hashable = "weight",
    threads: int | None = None,
    progress: Progress = None,
    **options: Any,
) -> "pd.DataFrame":
    """Runs `detect` several times at each resolution, and describes the results.

    A good resolution lies where the runs agree and the number of communities changes little.

    Parameters
    ----------
    graph
        Anything that `Graph` takes.
    resolutions
        By default, round values from where the graph is nearly one community to where most of its edges are
        cut.
    runs
        The number of runs at each resolution.
    seed
        That of the first run, which decides those of the others.
    weight
        The attribute or column that holds weights. None ignores them.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.
    **options
        They go to `detect`, such as ``objective="cpm"``. With ``method=``, another method runs.

    Returns
    -------
    pandas.DataFrame
        A row for each ``resolution``, rising, with these:

        - ``n_communities`` and ``median_size``: the medians over the runs.
        - ``modularity``: the mean of the runs' own, which is at that resolution.
        - ``agreement``: the mean adjusted Rand index between two runs, or NaN with only one.

    Examples
    --------
    >>> import networkx as nx, cliquecd as cq
    >>> cq.resolution_scan(nx.ring_of_cliques(4, 5), [0.01, 1]).round(2)
       resolution  n_communities  median_size  modularity  agreement
    0        0.01              1         20.0        0.99        1.0
    1        1.00              4          5.0        0.66        1.0
    """
    import pandas as pd

    runs, seed, call = check_integer("runs", runs, 1), check_seed(seed), Call(threads, progress)
    method = options.pop("method", "detect")
    if "resolution" in options:
        raise InputError("a scan takes resolutions, a list, in place of resolution")
    if resolutions is not None and not is_collection(resolutions):
        raise InputError(f"resolutions must be an iterable of numbers, or None, not {resolutions!r}")
    shown = None if resolutions is None else sorted(set(map(check_resolution, resolutions)))
    with_options(call, method, {**options, "resolution": 1})
    data = graph
    graph, _, _ = graph_and_rows(call, data, weight, options.get("directed"))
    options = with_node_weights_read(options, data, graph)
    find, seeds = with_options(call, method, options), [seed, *derived_seeds(seed, runs - 1)]
    each_run = [{"seed": own} for own in seeds] if accepted(find, ["seed"]) else [{}]
    with contextlib.closing(call):
        rows = [
            (
                resolution,
                *_describe(call, [run_on(graph, find, resolution=resolution, **own) for own in each_run]),
            )
            for resolution in (_useful_range(graph, options) if shown is None else shown)
        ]
    return pd.DataFrame(rows, columns=_COLUMNS).astype(
        dict.fromkeys(_COLUMNS, float) | {"n_communities": np.int64}
    )


def _describe(call: Call, results: list[Communities]) -> tuple[int, float, float, float]:
    pairs = itertools.combinations([result._groups for result in results], 2)
    agreements = [GroupingPair(call, *pair).score("omega") for pair in pairs]
    return (
        statistics.median_low(map(len, results)),
        statistics.median(
            float(np.median(result._groups.sizes)) if result else math.nan for result in results
        ),
        statistics.fmean(result.modularity for result in results),
        statistics.fmean(agreements) if agreements else math.nan,
    )


def _useful_range(graph: Graph, options: dict[str, Any]) -> list[float]:
    """It ends where three edges in four no longer pay for joining their own two ends."""
    sources, targets, weights = graph._csr.edges()
    weights = np.ones(len(sources)) if weights is None else weights
    sample = np.flatnonzero((weights > 0) & (sources != targets))
    sample = sample[:: 1 + len(sample) // _SAMPLED_EDGES]
    if not len(sample):
        return [1.0]
    if options.get("objective") == "cpm":
        masses = np.ones(graph.n_nodes) if options.get("node_weight") is None else options["node_weight"]
        unit, lowest = 1.0, weights.sum() / (masses.sum() or 1) ** 2
    else:
        weights = weights / weights.max()
        masses = np.bincount(sources, weights, graph.n_nodes) + np.bincount(targets, weights, graph.n_nodes)
        unit, lowest = masses.sum(), 0.1
    products = masses[sources[sample]] * masses[targets[sample]]
    is_charged = products > 0
    highest = (
        np.quantile(unit * weights[sample][is_charged] / products[is_charged], 0.75)
        if is_charged.any()
        else 0
    )
    return _round_values(lowest, max(highest, 10 * lowest))


def _round_values(lowest: float, highest: float) -> list[float]:
    """The finest ladder, such as 1, 2, 5, 10, that takes few enough steps from one to the other."""
    decades = range(math.floor(math.log10(lowest)), math.ceil(math.log10(highest)) + 1)
    for steps in (1, 1.5, 2, 3, 5, 7), (1, 2, 5), (1, 3), (1,):
        values = [float(f"{step}e{decade}") for decade in decades for step in steps]
        first, last = bisect.bisect_right(values, lowest) - 1, bisect.bisect_left(values, highest)
        if last - first < _MOST_STEPS:
            break
    return values[max(first, 0) : last + 1 : 1 + (last - first) // _MOST_STEPS]
