"""Methods, seeds and parameter values side by side."""

from __future__ import annotations

import functools
import inspect
import itertools
from collections.abc import Hashable, Iterable, Mapping
from typing import TYPE_CHECKING, Any

from .._base.checks import Progress, check_seed
from .._base.errors import InputError
from .._base.values import as_list, is_collection
from .._graph.graph import Graph, convert_graph
from .._input.edges import DEFAULT_WEIGHT
from .._native.call import Call
from .._results.communities import Communities
from .._studies.compare import Finder, Methods, as_frame, read_truth, resolve, run_and_score
from .cluster import compute, connected, shared, task

if TYPE_CHECKING:
    import pandas as pd


def _accepted(method: Finder, names: Iterable[str]) -> list[str]:
    try:
        parameters = inspect.signature(method).parameters
    except (TypeError, ValueError):
        return []
    return [name for name in names if name in parameters]


def _run(call: Call, inputs: tuple[Graph, Communities | None, str], method: Finder) -> dict[str, Any]:
    settings = {"threads": call.threads, "progress": call.report}
    method = functools.partial(method, **{name: settings[name] for name in _accepted(method, settings)})
    return run_and_score(inputs[0], method, *inputs[1:])


def compare(
    graph: Any,
    methods: Methods = None,
    *,
    truth: Any = None,
    nodes: str = "all",
    seeds: Iterable[int] | None = None,
    params: Mapping[str, Iterable[Any]] | None = None,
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
    if not isinstance(params, Mapping | None):
        raise InputError(f"params must be a dict from an option to its values, not {params!r:.60}")
    grid = {**({} if seeds is None else {"seed": seeds}), **(params or {})}
    labelled, runs = resolve(methods), []
    for name, values in grid.items():
        if not is_collection(values) or not (listed := as_list(values)):
            raise InputError(f"the values of {name} must be a list that is not empty, not {values!r:.60}")
        if name != "seed" and not any(_accepted(method, [name]) for method in labelled.values()):
            raise InputError(f"none of the methods has the parameter {name!r}")
        grid[name] = list(map(check_seed, listed)) if name == "seed" else listed
    for label, method in labelled.items():
        names = _accepted(method, grid)
        for values in itertools.product(*map(grid.__getitem__, names)):
            runs.append((label, method, dict(zip(names, values, strict=True))))

    call = Call(threads, progress)
    graph = convert_graph(call, graph, DEFAULT_WEIGHT)
    truth = read_truth(call, truth, graph, nodes)
    held = shared((graph, truth, nodes))
    with connected(client, call) as client:
        rows = compute(
            client,
            call,
            [task(_run, held, shared(functools.partial(method, **options))) for _, method, options in runs],
        )
    labels: list[Hashable] = [label for label, _, _ in runs]
    frame = as_frame(labels, rows, truth)
    for at, name in enumerate(grid):
        column = f"{name} asked" if name in frame else name
        frame.insert(at, column, _column([options.get(name) for _, _, options in runs]))
    return frame


def _column(values: list[Any]) -> Any:
    import pandas as pd

    return pd.Series(values, dtype=object).convert_dtypes().array
