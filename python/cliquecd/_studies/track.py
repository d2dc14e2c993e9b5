"""Communities over time."""

import contextlib
import itertools
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np

from .._base.arrays import Array, Cover, Csr, Int32s, row_numbers
from .._base.checks import Progress, check_finite, check_seed, method_name
from .._base.errors import Held, InputError, holding_warnings, warn_once_each
from .._base.values import is_a_row
from .._graph.graph import Graph, graph_and_rows
from .._graph.thresholds import edges_in_use
from .._input.build.csr import doubt_missing_weights
from .._input.build.groups import make_cover
from .._input.build.key_order import doubt_key_order
from .._input.build.nodes import Nodes
from .._input.origin import Origin
from .._input.request import Request
from .._methods.detect import detect
from .._methods.louvain import leiden, louvain
from .._methods.partitioning import with_node_weights_read
from .._native.call import Call
from .._results.communities import Communities, wrap_communities
from .._results.grouping import Grouping
from .._results.timeline import Timeline, wrap_timeline
from .runs import accepted, may_be_signed, run_on, settled_by, with_options


def track(
    data: Any,
    *,
    time: Hashable = None,
    window: Any = None,
    step: Any = None,
    unit: str | None = None,
    source: Hashable = None,
    target: Hashable = None,
    weight: Hashable = "weight",
    repeats: str | None = None,
    method: str | Callable[..., Any] = "detect",
    min_overlap: float = 0.3,
    seed: int | None = 0,
    threads: int | None = None,
    progress: Progress = None,
    **options: Any,
) -> Timeline:
    """Finds the communities of each window of time, and follows them from one to the next.

    `detect`, `leiden` and `louvain` start from the last window's result, so that noise is not reported as
    change. A community keeps its number while it overlaps its earlier self, also after a pause. With
    percolation, it must also lie in the same community of the two windows' joint graph [1]_.

    Parameters
    ----------
    data
        A table or file with a row for each timed edge, or a list or dict of anything that `Graph` takes.
    time
        The column of times, which are numbers, datetimes or dates as text. By default, the one column with a
        name like time or date, or else with such values.
    window
        The length of a window, such as 3600, 1h, 7D, calendar day, W-SUN or month. It may also be an ISO 8601
        duration, a timedelta or a pandas offset. Windows are half-open, and the first starts at the first
        time. By default, each distinct time is a window.
    step
        How far apart the windows start, by default the length of one. If it is no longer than the window,
        every row is in a window.
    unit
        Reads numbers as times since 1970 in this unit, such as s or ms.
    source, target
        The columns of the ends. By default, those with names like source and target, or else the two that
        hold the same kind of id.
    weight
        The column or attribute of the weights. None ignores them.
    repeats
        What the rows of one pair give in a window. By default their weights add, at 1 each without
        weights, and with ``weight=None`` they are one plain edge. ``"count"`` makes the number of rows the
        weight, and ``"sum"``, ``"mean"``, ``"max"`` and ``"min"`` combine their weights. Each graph of a list
        or dict is read as `Graph` reads it. A callable method with such a parameter gets the value instead.
    method
        The name of a method. A callable receives each `Graph`, and returns anything that `Communities` takes.
    min_overlap
        The least Jaccard index, above 0 and up to 1, at which a community is the same as an earlier one.
    seed
        For a method that has one. None draws one.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.
    **options
        They go to the method, such as ``k=4`` or ``directed=True``. A resolution of ``"auto"`` is settled
        in the first window that has an edge, since a change of it would look like splits and merges.

    Examples
    --------
    >>> import networkx as nx, cliquecd as cq
    >>> timeline = cq.track([nx.barbell_graph(5, 0), nx.complete_graph(10)])
    >>> timeline.events()
       time  event  community others
    0     0  birth          0     ()
    1     0  birth          1     ()
    2     1  merge          0   (1,)

    References
    ----------
    .. [1] Palla, Barabási and Vicsek. Quantifying social group evolution. 2007.
    """
    origin = Origin(track, data, locals().copy())
    if repeats is not None and accepted(method, ["repeats"]):
        options["repeats"], repeats = repeats, None
    request = Request(
        Call(threads, progress), source, target, weight, repeats, bool(options.get("directed")), origin=origin
    )
    return track_as_read(request, data, Timing(time, window, step, unit), method, min_overlap, seed, options)


class Timing(NamedTuple):
    time: Hashable
    window: Any
    step: Any
    unit: str | None


class _Window(NamedTuple):
    result: Communities
    # The number among all nodes of each of its own.
    nodes: Int32s


def track_as_read(
    request: Request,
    data: Any,
    timing: Timing,
    method: Any,
    min_overlap: float,
    seed: int | None,
    options: dict[str, Any],
) -> Timeline:
    call, seed = request.call, check_seed(seed)
    if not 0 < check_finite("min_overlap", min_overlap) <= 1:
        raise InputError(f"min_overlap must be above 0 and at most 1, not {min_overlap!r}")
    if refused := sorted({"initial", "fixed"} & options.keys()):
        raise InputError(f"track cannot take {refused[0]}, since each window starts from the one before")
    # The bar counts windows, and not the stages within each.
    quiet = Call(call.threads, False)
    with_options(quiet, method, options)
    are_graphs = isinstance(data, Mapping | list | tuple)
    keys, nodes, graphs = (
        _given_graphs(request, quiet, data, timing, signed=may_be_signed(method, options))
        if are_graphs
        else _timed_graphs(request, quiet, data, timing)
    )
    searcher = _Searcher(quiet, method, seed, len(nodes))
    windows: list[_Window] = []
    of_all_windows: Held = []
    with contextlib.closing(call):
        for graph, active in graphs:
            call.report("finding communities", len(windows), len(keys))
            with holding_warnings() as held:
                given = with_node_weights_read(options, graph)
                windows.append(searcher.search(graph, active, given))
            of_all_windows += held
        warn_once_each(of_all_windows)
        cover, starts = _end_to_end(windows, is_sorted=not are_graphs)
        before, after = _joint_communities(quiet, windows, starts)
        numbers, events = call.run(
            "follow", len(nodes), cover, len(windows), starts, before, after, min_overlap=min_overlap
        )
    return wrap_timeline(keys, [window.result for window in windows], numbers, events.reshape(-1, 4))


_Graphs = tuple[list[Any], Nodes, Iterable[tuple[Graph, Int32s]]]


def _timed_graphs(request: Request, quiet: Call, data: Any, timing: Timing) -> _Graphs:
    from .._input.timed import read_timed_edges
    from .window_graphs import graphs_of
    from .windows import cut

    with request.placing_advice():
        edges, times = read_timed_edges(request, data, timing.time, timing.unit)
    doubt_missing_weights(request, edges)
    windows = cut(request, times, timing.window, timing.step, timing.unit)
    return windows.keys, edges.nodes, graphs_of(request, quiet, edges, windows)


def _given_graphs(request: Request, quiet: Call, data: Any, timing: Timing, *, signed: bool) -> _Graphs:
    given = timing._asdict() | {"source": request.source, "target": request.target}
    if name := next((name for name, value in given.items() if value is not None), None):
        raise InputError(
            f"{name} is for a table or file of timed edges, "
            f"and this is a {type(data).__name__} of graphs; pandas.DataFrame makes a table"
        )
    by_key = data if isinstance(data, Mapping) else dict(enumerate(data))
    doubt_key_order(request, list(by_key))
    numbers: dict[Hashable, int] = {}
    graphs = []
    for key, each in by_key.items():
        if is_a_row(each):
            raise InputError(
                f"the item {key!r} is {each!r:.60}, which is no graph; pass timed edges as a data frame"
            )
        if request.repeats is None:
            graph = graph_and_rows(quiet, each, request.weight, request.directed or None, signed=signed)[0]
        else:
            graph = Graph(each, weight=request.weight, repeats=request.repeats, directed=request.directed)
        graphs.append(
            (graph, np.array([numbers.setdefault(node, len(numbers)) for node in graph.nodes], np.int32))
        )
    return list(by_key), Nodes(list(numbers)), graphs


class _Searcher:
    """Runs the method on one window after another."""

    def __init__(self, call: Call, method: Any, seed: int, n_nodes: int) -> None:
        self._call, self._method, self._seed = call, method, seed
        # Each node's community in the last window that had any, or -1, and the nodes of that window.
        self._labels, self._last = np.full(n_nodes, -1, np.int32), np.zeros(0, np.int32)
        # The result of the first window that has an edge.
        self._first: Communities | None = None

    def search(self, graph: Graph, nodes: Int32s, options: dict[str, Any]) -> _Window:
        find = with_options(self._call, self._method, options)
        find = find if self._first is None else settled_by(self._first, find)
        given: dict[str, Any] = dict.fromkeys(accepted(find, ["seed"]), self._seed)
        if not graph.n_nodes:
            # A callable need not cope with nothing.
            nothing = Grouping(graph._nodes, Cover(np.zeros(1, np.int64), nodes))
            return _Window(wrap_communities(graph, nothing, method_name(self._method), {}), nodes)
        function, keywords = getattr(find, "func", None), getattr(find, "keywords", {})
        takes_no_start = keywords.get("overlapping") or keywords.get("n_communities") is not None
        goes_on = function in (detect, leiden, louvain) and not takes_no_start
        if goes_on and len(known := np.flatnonzero(self._labels[nodes] >= 0).astype(np.int32)):
            start = make_cover(self._call, known, self._labels[nodes[known]])
            given["initial"] = wrap_communities(graph, Grouping(graph._nodes, start), None, {})
            if function is louvain:
                # Louvain cannot split the communities that it starts from.
                given["initial"] = leiden(graph, iterations=1, **keywords | given)
        result = run_on(graph, find, **given)
        if self._first is None and graph.n_edges:
            self._first = result
        if goes_on:
            self._labels[self._last], self._last = -1, nodes
            self._labels[nodes[result._cover.members]] = row_numbers(result._cover.offsets)
        return _Window(result, nodes)


def _end_to_end(windows: list[_Window], *, is_sorted: bool) -> tuple[Cover, Array]:
    """All communities in the numbering of all nodes, and the first of each window."""
    members = np.concatenate(
        [np.zeros(0, np.int32), *(window.nodes[window.result._cover.members] for window in windows)]
    )
    offsets = np.concatenate(
        [np.zeros(1, np.int64), *(window.result._groups.sizes for window in windows)]
    ).cumsum()
    members = members if is_sorted else members[np.lexsort((members, row_numbers(offsets)))]
    return Cover(offsets, members), np.cumsum(
        [0, *(len(window.result) for window in windows)], dtype=np.int64
    )


def _joint_communities(
    call: Call, windows: list[_Window], starts: Array
) -> tuple[Array | None, Array | None]:
    """For percolation, each community's place in the joint graph with the window before, and with the one
    after.
    """
    if not all(window.result.method == "clique_percolation" for window in windows if window.result):
        return None, None
    before, after = np.zeros((2, starts[-1]), np.int32)
    for at, pair in enumerate(itertools.pairwise(windows)):
        if all(window.result for window in pair):
            after[starts[at] : starts[at + 1]], before[starts[at + 1] : starts[at + 2]] = _in_joint_graph(
                call, pair
            )
    return before, after


def _in_joint_graph(call: Call, pair: tuple[_Window, _Window]) -> list[Array]:
    nodes = np.sort(np.concatenate([window.nodes for window in pair]))
    nodes = nodes[np.diff(nodes, prepend=-1) > 0]
    places = [np.searchsorted(nodes, window.nodes).astype(np.int32) for window in pair]
    sides = [
        edges_in_use(call, result._graph, result._params, len(own)).unweighted().edges()
        for result, own in pair
    ]
    sources, targets = (
        np.concatenate([place[side[end]] for place, side in zip(places, sides, strict=True)])
        for end in (0, 1)
    )
    joint = Csr.from_results(call.run("graph_from_edges", len(nodes), len(sources), sources, targets, None))
    found = Cover(
        *call.run("clique_percolation", joint, k=min(window.result._params["k"] for window in pair))
    )
    covers = (
        result._cover._replace(members=place[result._cover.members])
        for (result, _), place in zip(pair, places, strict=True)
    )
    return [call.run("parents", len(nodes), cover, found)[0] for cover in covers]
