"""Whether the communities of a graph beat those of random graphs."""

import contextlib
import math
import statistics
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Any

from .._base.checks import Progress, check_integer, check_seed
from .._base.errors import GuessWarning, InputError, holding_warnings, warn
from .._graph.graph import Graph, graph_and_rows
from .._graph.rewiring import as_a_method_sees_it, rewired
from .._methods.partitioning import with_node_weights_read
from .._native.call import Call
from .._results.chance import maximises_modularity
from .._results.communities import Communities
from .runs import Finder, accepted, derived_seeds, may_be_signed, run_on, settled_by, with_options

_LEAST_Z, _LEAST_EXCESS = 4, 0.01
# Sums of the same terms in another order differ by less.
_ROUNDING = 1e-12


@dataclass(frozen=True, repr=False)
class StructureTest:
    """The result of `structure_test`. It prints as a sentence, and is true if `has_structure` is.

    Attributes
    ----------
    observed
        The modularity of the method's communities.
    expected, deviation
        The mean and the sample standard deviation of the same on the rewired copies.
    z
        ``(observed - expected) / deviation``. At a deviation of 0, it is 0 or infinite.
    has_structure
        Whether `z` is at least 4, and `observed` at least 0.01 above `expected`.
    """

    observed: float
    expected: float
    deviation: float
    z: float
    has_structure: bool
    # A last sentence, for a graph that fails. It is no field, and so no part of the interface.
    _advice = ""

    def __bool__(self) -> bool:
        return self.has_structure

    def __repr__(self) -> str:
        verdict = (
            "has more structure than chance" if self.has_structure else "shows no structure beyond chance"
        )
        return (
            f"The graph {verdict}: its modularity is {self.observed:.3f}, against "
            f"{self.expected:.3f} on random graphs with the same degrees (z = {self.z:.1f}).{self._advice}"
        )


def structure_test(
    graph: Any,
    method: str | Callable[..., Any] = "detect",
    *,
    runs: int = 10,
    seed: int | None = 0,
    weight: Hashable = "weight",
    threads: int | None = None,
    progress: Progress = None,
    **options: Any,
) -> StructureTest:
    """Says whether a method finds better communities in the graph than in random ones with its degrees.

    Modularity alone cannot say so, since a sparse random graph reaches 0.8 [1]_. The test shows that a graph
    is not random, and not that it has groups: a grid passes too. Nor does it vouch for each community.

    Parameters
    ----------
    graph
        Anything that `Graph` takes.
    method
        The name of a method. A callable receives a `Graph`, and returns anything that `Communities` takes.
    runs
        The number of copies from `rewire`, at least 2. With fewer than the default, noise passes more often.
    seed
        That of the run on the graph itself, which decides the copies too. None draws one.
    weight
        The attribute or column that holds weights, which the copies have shuffled. None ignores them.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.
    **options
        They go to the method, such as ``resolution=2``. An ``"auto"`` is settled once, on the graph itself.

    Examples
    --------
    >>> import networkx as nx, cliquecd as cq
    >>> cq.structure_test(nx.les_miserables_graph()).has_structure
    True
    >>> noise = nx.gnm_random_graph(1000, 1000, seed=0)
    >>> round(cq.detect(noise).modularity, 1), cq.structure_test(noise).has_structure
    (0.8, False)

    References
    ----------
    .. [1] Guimerà, Sales-Pardo and Amaral. Modularity from fluctuations in random graphs and complex
       networks. 2004.
    """
    runs, seed, call = check_integer("runs", runs, 2), check_seed(seed), Call(threads, progress)
    # The bar counts copies, and not the stages within each.
    quiet = Call(call.threads, False)
    with_options(quiet, method, options)
    if given := [name for name in ("initial", "fixed", "cliques") if _is_given(options.get(name))]:
        raise InputError(
            f"structure_test cannot take {given[0]}, which would fit the graph but not its copies"
        )
    graph, _, _ = graph_and_rows(
        call, graph, weight, options.get("directed"), signed=may_be_signed(method, options)
    )
    if not graph.n_edges:
        raise InputError("structure_test needs a graph with edges")
    find = with_options(quiet, method, with_node_weights_read(options, graph))
    with contextlib.closing(call):
        test, found = _against_copies(call, graph, find, runs, seed)
        if test and _uses_direction(found):
            _doubt_opposite_arcs(call, graph, runs, seed, signed=found._is_signed)
    if not test:
        object.__setattr__(test, "_advice", _advice_after_failing(found, weight))
    return test


def _advice_after_failing(found: Communities, weight: Hashable) -> str:
    if not maximises_modularity(found.method, found._params):
        return " The method may not aim at modularity; try detect with its defaults too."
    if found._params.get("n_communities") is not None:
        return " That may hold only for this number of communities; try without n_communities too."
    has_weights = weight is not None and found._params["weighted"] and not found._is_signed
    return " Heavy edges can hide groups; try weight=None too." if has_weights else ""


def _is_given(groups: object) -> bool:
    return groups is not None and not isinstance(groups, str)


def _uses_direction(found: Communities) -> bool:
    """As its modularity does."""
    graph = found._require_graph("structure_test")
    return graph.is_directed if found.method is None else bool(found._params.get("directed"))


def _against_copies(
    call: Call, graph: Graph, find: Finder, runs: int, seed: int
) -> tuple[StructureTest, Communities]:
    """Also returns the communities of the graph itself."""
    quiet, takes_seed, stage = Call(call.threads, False), accepted(find, ["seed"]), "comparing with chance"
    call.report(stage, 0, runs + 1)
    found = run_on(graph, find, **dict.fromkeys(takes_seed, seed))
    find, resolution = settled_by(found, find), found._params.get("resolution", 1)
    original = as_a_method_sees_it(quiet, graph, uses_direction=_uses_direction(found))
    by_chance: list[float] = []
    for own in derived_seeds(seed, runs):
        call.report(stage, len(by_chance) + 1, runs + 1)
        copy = rewired(quiet, original, own)
        try:
            # What a run on a copy misses says nothing about the caller's graph.
            with holding_warnings():
                by_chance.append(
                    run_on(copy, find, **dict.fromkeys(takes_seed, own))._modularity_at(resolution)
                )
        except InputError as error:
            raise InputError(f"on a rewired copy of the graph, {error}") from error
    call.report(stage, runs + 1, runs + 1)
    return _judge(found.modularity, by_chance), found


def _judge(observed: float, by_chance: list[float]) -> StructureTest:
    expected, deviation = statistics.fmean(by_chance), statistics.stdev(by_chance)
    excess = observed - expected
    if deviation > _ROUNDING:
        z = excess / deviation
    else:
        deviation, z = 0.0, math.copysign(math.inf, excess) if abs(excess) > _ROUNDING else 0.0
    return StructureTest(observed, expected, deviation, z, z >= _LEAST_Z and excess >= _LEAST_EXCESS)


def _doubt_opposite_arcs(call: Call, graph: Graph, runs: int, seed: int, *, signed: bool) -> None:
    """Rewiring parts opposite arcs, which gives each node more neighbours, and so lowers modularity."""
    quiet = Call(call.threads, False)
    undirected = with_options(quiet, "detect", {"directed": False, "signed": signed})
    parts_pairs = rewired(quiet, graph, seed).n_edges > (1 + _LEAST_EXCESS) * graph.n_edges
    if parts_pairs and not _against_copies(call, graph, undirected, runs, seed)[0]:
        warn(
            "the structure may be only that arcs come in opposite pairs, which the rewired copies lack: "
            "without direction, the graph does not beat chance; pass directed=False to see that test",
            GuessWarning,
        )
