"""A table from which to choose a resolution."""

import contextlib
import itertools
import math
import statistics
from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Any

import numpy as np

from .._base.checks import Progress, check_integer, check_resolution, check_seed
from .._base.errors import InputError, holding_warnings, warn_once_each
from .._base.objectives import objective_in
from .._base.values import is_collection
from .._graph.graph import graph_and_rows
from .._methods.partitioning import with_node_weights_read
from .._methods.resolution_range import ResolutionRange
from .._methods.rules import Rules
from .._methods.shortfalls import NO_EDGE_PAYS
from .._methods.sizing import choose_resolution
from .._native.call import Call
from .._results.communities import Communities
from .._results.measures import GroupingPair
from .runs import accepted, derived_seeds, may_be_signed, run_on, with_options

if TYPE_CHECKING:
    import pandas as pd

_COLUMNS = ("resolution", "n_communities", "median_size", "modularity", "agreement")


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
        - ``modularity``: the mean over the runs, at that resolution. Under another objective, whose
          resolution means something else, it is at a resolution of 1.
        - ``agreement``: the mean adjusted Rand index between two runs, or NaN with only one.

        Its ``attrs["auto"]`` is what ``detect(resolution="auto")`` would choose with that seed, unless the
        method is a callable, or has options that rule out ``"auto"``.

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
    if options.get("n_communities") is not None and method == "detect":
        raise InputError("n_communities sets the resolution itself, so a scan of resolutions cannot take it")
    if "resolution" in options:
        raise InputError("a scan takes resolutions, a list, in place of resolution")
    if resolutions is not None and not is_collection(resolutions):
        raise InputError(f"resolutions must be an iterable of numbers, or None, not {resolutions!r}")
    shown = None if resolutions is None else sorted(set(map(check_resolution, resolutions)))
    with_options(call, method, {**options, "resolution": 1})
    graph, _, _ = graph_and_rows(
        call, graph, weight, options.get("directed"), signed=may_be_signed(method, options)
    )
    options = with_node_weights_read(options, graph)
    find, seeds = with_options(call, method, options), [seed, *derived_seeds(seed, runs - 1)]
    each_run = [{"seed": own} for own in seeds] if accepted(find, ["seed"]) else [{}]
    objective, sizes = objective_in(options), options.get("node_weight")
    if shown is None:
        directed = graph.is_directed and options.get("directed") is not False
        shown = (
            list(objective.usual_resolutions)
            or ResolutionRange(graph, objective, sizes, directed=directed).round_values()
        )
    with contextlib.closing(call), holding_warnings() as held:
        rows = [
            _describe(
                call, resolution, [run_on(graph, find, resolution=resolution, **own) for own in each_run]
            )
            for resolution in shown
        ]
    # A scan is meant to go as far as single nodes.
    warn_once_each(warning for warning in held if not warning[0].startswith(NO_EDGE_PAYS))
    frame = pd.DataFrame(rows, columns=_COLUMNS).astype(
        dict.fromkeys(_COLUMNS, float) | {"n_communities": np.int64}
    )
    if (
        isinstance(method, str)
        and Rules(objective.name, signed=may_be_signed(method, options)).can_set_resolution
    ):
        may_use_arcs = accepted(find, ["directed"]) and not options.get("overlapping")
        _, edges, directed = graph_and_rows(
            call, graph, "weight", options.get("directed") if may_use_arcs else False
        )
        frame.attrs["auto"] = choose_resolution(
            call, edges, Rules(objective.name, directed), sizes, seed
        ).resolution
    return frame


def _describe(
    call: Call, resolution: float, results: list[Communities]
) -> tuple[float, int, float, float, float]:
    pairs = itertools.combinations([result._groups for result in results], 2)
    agreements = [GroupingPair(call, *pair).score("omega") for pair in pairs]
    return (
        resolution,
        statistics.median_low(map(len, results)),
        statistics.median(
            float(np.median(result._groups.sizes)) if result else math.nan for result in results
        ),
        statistics.fmean(result._modularity_at(resolution) for result in results),
        statistics.fmean(agreements) if agreements else math.nan,
    )
