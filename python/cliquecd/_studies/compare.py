"""Several methods side by side."""

from __future__ import annotations

import functools
import inspect
import itertools
import math
import time
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from .._base.checks import Progress, check_choice, check_seed, method_name
from .._base.errors import InputError
from .._base.values import as_list, is_collection
from .._graph.graph import Graph, convert_graph
from .._methods.catalogue import CATALOGUE
from .._native.call import Call, is_from_callback
from .._results.communities import Communities, grouping_of, known_grouping, wrap_communities
from .._results.measures import NODE_CHOICES, GroupingPair, match_nodes
from .runs import Finder, accepted, by_name

if TYPE_CHECKING:
    import pandas as pd

Given = str | Finder | Communities
Methods = Iterable[Given] | Mapping[Hashable, Given] | None

_DEFAULT = [name for name, method in CATALOGUE.items() if method.is_quick]
_SCORES = (
    *(
        "modularity",
        "coverage",
        "mirror_coverage",
        "performance",
        "isolated_conductance",
        "isolated_expansion",
    ),
    *("ari", "nmi", "onmi", "f1", "omega"),
)


def compare(
    graph: Any,
    methods: Methods = None,
    *,
    truth: Any = None,
    nodes: str = "all",
    seeds: Iterable[int] | None = None,
    weight: Hashable = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> pd.DataFrame:
    """Runs several methods on one graph, and scores them alike.

    Parameters
    ----------
    graph
        Anything that `Graph` takes. It is converted once, outside the times.
    methods
        Names of cliquecd's functions, or a dict from a label to a name or any callable. A callable receives a
        `Graph`, and returns anything that `Communities` takes. A name runs with its defaults, and with k = 3
        or `leiden` if it needs a k or a method. A finished `Communities` is scored as it is. By default,
        eight quick methods.
    truth
        Known communities, which add the scores that compare with them.
    nodes
        With ``"shared"``, those scores count only the nodes that both sides cover.
    seeds
        A method that has a seed runs with each, and gets a row for each. They add the column ``seed``.
    weight
        The attribute or column that holds weights. None ignores them.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.
        They apply to the methods that are given by name.

    Returns
    -------
    pandas.DataFrame
        Indexed by method, with ``seconds``, ``n_communities``, the scores and ``error``, which says why a
        method failed. Modularity is at a resolution of 1, with the graph's weights. ``ari`` and ``nmi`` are
        NaN where communities overlap.

    Examples
    --------
    >>> import networkx as nx, cliquecd as cq
    >>> methods = {"ours": "detect", "parts": lambda g: nx.connected_components(g.to_networkx())}
    >>> cq.compare(nx.barbell_graph(5, 0), methods)[["n_communities", "modularity"]].round(2)
            n_communities  modularity
    method
    ours                2        0.45
    parts               1        0.00
    """
    plan = Plan(resolve(methods, threads=threads, progress=progress), seeds, None)
    call = Call(threads, progress)
    graph = convert_graph(call, graph, weight)
    known = read_truth(call, truth, graph, nodes)
    return plan.frame([run_and_score(graph, method, known, nodes) for method in plan.methods], known)


class Plan:
    """A run for each method, and each combination of the seeds and other values that it has parameters
    for.
    """

    def __init__(
        self, labelled: Mapping[Hashable, Finder], seeds: Any, params: Mapping[str, Any] | None
    ) -> None:
        if not isinstance(params, Mapping | None):
            raise InputError(f"params must be a dict from an option to its values, not {params!r:.60}")
        self._grid = {**({} if seeds is None else {"seed": seeds}), **(params or {})}
        for name, values in self._grid.items():
            if not is_collection(values) or not (listed := as_list(values)):
                raise InputError(f"the values of {name} must be a list that is not empty, not {values!r:.60}")
            if name != "seed" and not any(accepted(method, [name]) for method in labelled.values()):
                raise InputError(f"none of the methods has the parameter {name!r}")
            self._grid[name] = list(map(check_seed, listed)) if name == "seed" else listed
        self._labels: list[Hashable] = []
        self._options: list[dict[str, Any]] = []
        self.methods: list[Finder] = []
        for label, method in labelled.items():
            names = accepted(method, self._grid)
            for values in itertools.product(*map(self._grid.__getitem__, names)):
                self._labels.append(label)
                self._options.append(dict(zip(names, values, strict=True)))
                self.methods.append(functools.partial(method, **self._options[-1]) if names else method)

    def frame(self, rows: list[dict[str, Any]], truth: Communities | None) -> pd.DataFrame:
        import pandas as pd

        frame = _as_frame(self._labels, rows, truth)
        for at, name in enumerate(self._grid):
            values = pd.Series([options.get(name) for options in self._options], dtype=object)
            frame.insert(at, f"{name} asked" if name in frame else name, values.convert_dtypes().array)
        return frame


@dataclass
class Finished:
    """Stands in for the method of a result that is there already."""

    result: Communities

    def __call__(self, _: Graph) -> Communities:
        return self.result


def read_truth(call: Call, truth: Any, graph: Graph, nodes: str) -> Communities | None:
    """A truth that cannot be matched with the graph is refused before any method runs."""
    check_choice("nodes", nodes, NODE_CHOICES)
    if truth is None:
        return None
    known = known_grouping(call, truth, graph)
    match_nodes(grouping_of(call, [], graph), known, only_shared=nodes == "shared")
    return wrap_communities(None, known, None, {})


def resolve(methods: Methods, **settings: Any) -> dict[Hashable, Finder]:
    methods = (
        _DEFAULT if methods is None else [methods] if isinstance(methods, str | Communities) else methods
    )
    if not is_collection(methods):
        raise InputError(
            f"methods must be a list of names, or a dict from a label to a callable, not {methods!r:.60}"
        )
    if not isinstance(methods, Mapping):
        listed = as_list(methods)
        methods = {
            method.method or "given" if isinstance(method, Communities) else method_name(method): method
            for method in listed
        }
        if len(methods) < len(listed):
            raise InputError("two methods have the same name; pass a dict that gives each a label")
    return {
        label: Finished(method)
        if isinstance(method, Communities)
        else method
        if callable(method)
        else by_name(method, **settings)
        for label, method in methods.items()
    }


def run_and_score(graph: Graph, method: Finder, truth: Communities | None, nodes: str) -> dict[str, Any]:
    row: dict[str, Any] = {}
    try:
        start = time.perf_counter()
        found = method(graph)
        found = list(found) if inspect.isgenerator(found) else found  # whose work is not yet done
        row["seconds"] = math.nan if isinstance(method, Finished) else time.perf_counter() - start
        result = Communities(found, graph)
        row["n_communities"] = len(result)
        row |= result._all_scores(None, nodes)
        if truth is not None:  # which read_truth has checked against the graph, once for all methods
            row |= GroupingPair(
                Call(), result._groups, truth._groups, only_shared=nodes == "shared"
            ).all_scores()
    except Exception as error:
        if is_from_callback(error):
            raise
        row["error"] = f"{type(error).__name__}: {error}"
    return row


def _as_frame(labels: list[Hashable], rows: list[dict[str, Any]], truth: Communities | None) -> pd.DataFrame:
    import pandas as pd

    numeric = ["seconds", "n_communities", *_SCORES[: None if truth is not None else _SCORES.index("ari")]]
    columns: dict[str, Any] = {name: [row.get(name, math.nan) for row in rows] for name in numeric}
    columns["n_communities"] = pd.array(columns["n_communities"], "Int64")
    index = pd.Index(labels, name="method", tupleize_cols=False)
    columns["error"] = pd.Series([row.get("error") for row in rows], dtype=object)
    return pd.DataFrame(columns).set_axis(index)
