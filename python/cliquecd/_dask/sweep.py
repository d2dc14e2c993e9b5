"""Methods, seeds and parameter values side by side."""

from __future__ import annotations

import functools
from collections.abc import Hashable, Iterable, Mapping
from typing import TYPE_CHECKING, Any

from .._base.checks import Progress
from .._graph.graph import Graph, convert_graph
from .._native.call import Call
from .._results.communities import Communities
from .._studies.compare import Methods, Plan, read_truth, resolve, run_and_score
from .._studies.runs import Finder, accepted
from .cluster import compute, connected, shared, task

if TYPE_CHECKING:
    import pandas as pd


def _run(call: Call, inputs: tuple[Graph, Communities | None, str], method: Finder) -> dict[str, Any]:
    settings = {"threads": call.threads, "progress": call.report}
    if names := accepted(method, settings):
        method = functools.partial(method, **{name: settings[name] for name in names})
    return run_and_score(inputs[0], method, *inputs[1:])


def compare(
    graph: Any,
    methods: Methods = None,
    *,
    truth: Any = None,
    nodes: str = "all",
    seeds: Iterable[int] | None = None,
    params: Mapping[str, Iterable[Any]] | None = None,
    weight: Hashable = "weight",
    client: Any = None,
    threads: int | None = None,
    progress: Progress = None,
) -> pd.DataFrame:
    """As `cliquecd.compare`, with a task for each row.

    Parameters
    ----------
    seeds, params
        Seeds, and values for other options, such as ``{"resolution": [0.5, 1, 2], "k": [3, 4]}``. A method
        runs with every combination of those that it has parameters for. Each becomes a column.
    """
    plan, call = Plan(resolve(methods), seeds, params), Call(threads, progress)
    graph = convert_graph(call, graph, weight)
    truth = read_truth(call, truth, graph, nodes)
    held = shared((graph, truth, nodes))
    with connected(client, call) as client:
        rows = compute(client, call, [task(_run, held, shared(method)) for method in plan.methods])
    return plan.frame(rows, truth)
