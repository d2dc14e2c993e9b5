"""Several methods side by side."""

from __future__ import annotations

import functools
import inspect
import math
import time
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import TYPE_CHECKING, Any

from .._base.checks import Progress, check_choice, method_name
from .._base.errors import InputError
from .._base.values import as_list, is_collection
from .._graph.graph import Graph, convert_graph
from .._input.edges import DEFAULT_WEIGHT
from .._methods.catalogue import CATALOGUE
from .._native.call import Call, is_from_callback
from .._results.communities import Communities, grouping_of, known_grouping, wrap_communities
from .._results.measures import NODE_CHOICES, match_nodes

if TYPE_CHECKING:
    import pandas as pd

Finder = Callable[[Graph], Any]
Methods = Iterable[str | Finder] | Mapping[Hashable, str | Finder] | None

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
        or `leiden` if it needs a k or a method. By default, eight quick methods.
    truth
        Known communities, which add the scores that compare with them.
    nodes
        With ``"shared"``, those scores count only the nodes that both sides cover.
    threads, progress
        As for `clique_guided`. They apply to the methods that are given by name.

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
    labelled = resolve(methods, threads=threads, progress=progress)
    call = Call(threads, progress)
    graph = convert_graph(call, graph, DEFAULT_WEIGHT)
    known = read_truth(call, truth, graph, nodes)
    rows = [run_and_score(graph, method, known, nodes) for method in labelled.values()]
    return as_frame(list(labelled), rows, known)


def read_truth(call: Call, truth: Any, graph: Graph, nodes: str) -> Communities | None:
    """A truth that cannot be matched with the graph is refused before any method runs."""
    check_choice("nodes", nodes, NODE_CHOICES)
    if truth is None:
        return None
    known = known_grouping(call, truth, graph)
    match_nodes(grouping_of(call, [], graph), known)
    return wrap_communities(None, known, None, {})


def resolve(methods: Methods, **settings: Any) -> dict[Hashable, Finder]:
    methods = _DEFAULT if methods is None else [methods] if isinstance(methods, str) else methods
    if not is_collection(methods):
        raise InputError(
            f"methods must be a list of names, or a dict from a label to a callable, not {methods!r:.60}"
        )
    if not isinstance(methods, Mapping):
        listed = as_list(methods)
        methods = {method_name(method): method for method in listed}
        if len(methods) < len(listed):
            raise InputError("two methods have the same name; pass a dict that gives each a label")
    return {
        label: method if callable(method) else by_name(method, **settings)
        for label, method in methods.items()
    }


def by_name(name: str, **settings: Any) -> Finder:
    name = name.replace("-", "_") if isinstance(name, str) else name
    method = CATALOGUE[check_choice("a method", name, list(CATALOGUE))]
    return functools.partial(method.function, **{**method.usual, **settings})


def run_and_score(graph: Graph, method: Finder, truth: Communities | None, nodes: str) -> dict[str, Any]:
    row: dict[str, Any] = {}
    try:
        start = time.perf_counter()
        found = method(graph)
        found = list(found) if inspect.isgenerator(found) else found  # whose work is not yet done
        row["seconds"] = time.perf_counter() - start
        result = Communities(found, graph)
        row["n_communities"] = len(result)
        row |= result._all_scores(truth, nodes)
    except Exception as error:
        if is_from_callback(error):
            raise
        row["error"] = f"{type(error).__name__}: {error}"
    return row


def as_frame(labels: list[Hashable], rows: list[dict[str, Any]], truth: Communities | None) -> pd.DataFrame:
    import pandas as pd

    numeric = ["seconds", "n_communities", *_SCORES[: None if truth is not None else _SCORES.index("ari")]]
    columns: dict[str, Any] = {name: [row.get(name, math.nan) for row in rows] for name in numeric}
    columns["n_communities"] = pd.array(columns["n_communities"], "Int64")
    index = pd.Index(labels, name="method", tupleize_cols=False)
    columns["error"] = pd.Series([row.get("error") for row in rows], dtype=object)
    return pd.DataFrame(columns).set_axis(index)
