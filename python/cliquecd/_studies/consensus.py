"""The partition that several runs agree on."""

import contextlib
import sys
from collections.abc import Callable, Hashable
from typing import Any

import numpy as np

from .._base.arrays import Arcs, Array, Csr, row_numbers
from .._base.checks import Progress, check_integer, check_seed, method_name
from .._base.errors import InputError, holding_warnings, warn_once_each
from .._base.objectives import objective_in
from .._graph.graph import Graph, graph_and_rows
from .._input.layout import DEFAULT_WEIGHT
from .._methods.detect import detect
from .._methods.partitioning import notes_on_signs, with_node_weights_read
from .._native.call import Call
from .._results.communities import Communities, wrap_communities
from .._results.found import weight_params
from .._results.grouping import Agreement
from .runs import accepted, chooses_resolution, derived_seeds, may_be_signed, run_on, settled_by, with_options


def consensus(
    graph: Any,
    method: str | Callable[..., Any] = "detect",
    *,
    runs: int = 20,
    seed: int | None = 0,
    weight: Hashable = "weight",
    threads: int | None = None,
    progress: Progress = None,
    **options: Any,
) -> Communities:
    """Finds the partition that several runs of a method agree on, and says how far they do.

    An edge's agreement is the share of the runs that keep it inside a community. The method runs once more
    with each weight multiplied by that [1]_, which under ``"cpm"`` is first divided by the agreement that is
    usual at the edge's ends. A negative weight is multiplied by the share of the other runs. If the method
    ignores weights or gives no partition, `detect` runs in its place, on the edges that at least half of
    the runs keep inside.

    Parameters
    ----------
    graph
        Anything that `Graph` takes.
    method
        The name of a method that has a seed. A callable receives a `Graph` and ``seed=``.
    runs
        The number of runs.
    seed
        Decides the seeds of the runs. None draws one, and records it in ``params``.
    weight
        The attribute or column that holds weights. None ignores them.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.
    **options
        They go to the method, such as ``resolution=2``. An ``"auto"`` is settled once, for all runs.

    Returns
    -------
    Communities
        Its ``reproducibility`` is each community's Jaccard index with its best match in a run, averaged over
        the runs [2]_. Its ``stability`` is the mean agreement over each community's inside edges, and the
        ``confidence`` of its ``members()`` the same over each node's. Those two are 0 without such an edge,
        and high on sparse noise too.

    Examples
    --------
    >>> import networkx as nx, cliquecd as cq
    >>> cq.consensus(nx.ring_of_cliques(3, 5)).reproducibility.tolist()
    [1.0, 1.0, 1.0]

    References
    ----------
    .. [1] Lancichinetti and Fortunato. Consensus clustering in complex networks. 2012.
    .. [2] Hennig. Cluster-wise assessment of cluster stability. 2007.
    """
    runs, seed, call = check_integer("runs", runs, 1), check_seed(seed), Call(threads, progress)
    if not accepted(with_options(call, method, options), ["seed"]):
        raise InputError(
            f"consensus needs a method with a seed, and {method_name(method)} has none; "
            "all its runs would agree"
        )
    graph, _, _ = graph_and_rows(
        call, graph, weight, options.get("directed"), signed=may_be_signed(method, options)
    )
    find = with_options(call, method, with_node_weights_read(options, graph))
    last_seed, *seeds = derived_seeds(seed, runs + 1)
    with contextlib.closing(call):
        notes: tuple[str, ...] = ()
        if chooses_resolution(find):
            with holding_warnings():
                found = run_on(graph, find, seed=seed)
            find, notes = settled_by(found, find), found._notes[:1]
        edges = arcs = None
        are_partitions, covers = True, []
        for own in seeds:
            with holding_warnings() as of_a_run:
                found = run_on(graph, find, seed=own)
            # A given count leaves out tiny components, the same ones in each run.
            has_count = found.method == "detect" and "n_communities" in found._params
            are_partitions &= has_count or found.is_partition
            covers.append(found._cover)
            (edges,) = call.run("count_inside", graph._csr, found._cover, edges)
            if graph.is_directed:
                (arcs,) = call.run("count_inside", graph._rows, found._cover, arcs, directed=True)
        assert edges is not None
        agreement, of_arcs = edges / runs, None if arcs is None else arcs / runs
        is_potts = objective_in(found.params).charges_by_size or objective_in(options).charges_by_size
        # Only a method that reads weights can heed the agreement. Ours for the Potts model do, also in a
        # callable.
        runs_last = are_partitions and bool(accepted(find, ["weight"]) or is_potts)
        with holding_warnings() as of_the_last:
            if runs_last:
                factors = _keeping_scale if is_potts else _as_they_are
                weighted = _reweighted(graph, agreement, of_arcs, _uncut(factors) if has_count else factors)
                final = run_on(weighted, find, seed=last_seed)
                runs_last = final.params.get("weighted", True)
            if not runs_last:
                majority = _reweighted(graph, agreement, of_arcs, _of_majority)
                final = detect(
                    majority,
                    signed=found._is_signed,
                    seed=last_seed,
                    threads=call.threads,
                    progress=call.report,
                )
        # The last run speaks of the result, but only a run on the graph itself can say why nothing was
        # joined.
        warn_once_each(of_the_last if runs_last and agreement.any() else of_a_run)
        stability, of_members = call.run("mean_inside", graph._csr, final._cover, agreement)
        matches = sum(call.run("best_matches", graph.n_nodes, final._cover, own)[0] for own in covers)

    params = {
        **found.params,
        "method": method_name(method),
        "runs": runs,
        "seed": seed,
        **weight_params(graph, weight),
    }
    result = wrap_communities(graph, final._groups, "consensus", params)
    confidence = np.zeros(graph.n_nodes)
    confidence[final._cover.members] = of_members
    result._agreement = Agreement(stability, confidence, np.divide(matches, runs))
    result._notes = found._notes if has_count else (*notes, *notes_on_signs(graph) * found._is_signed)
    return result


def _as_they_are(_: Csr, agreement: Array) -> Array:
    return agreement


def _uncut(factors: Callable[[Csr, Array], Array]) -> Callable[[Csr, Array], Array]:
    """Leaves every edge a trace of its weight, so that the components stay those of the graph."""
    return lambda csr, agreement: np.maximum(factors(csr, agreement), 1e-6)


def _of_majority(_: Csr, agreement: Array) -> Array:
    return np.where(agreement >= 0.5, agreement, 0)


def _keeping_scale(csr: Csr, agreement: Array) -> Array:
    """Divides by the agreement that is usual at an edge's ends.

    The Potts model sets weights against its resolution, so where the runs disagree, lighter weights would
    leave single nodes. A node's usual agreement is the mean over the edges that the runs keep inside, 1 if
    all agree.
    """
    rows, n_rows = row_numbers(csr.offsets), len(csr.offsets) - 1
    sums, squares = (np.bincount(rows, values, n_rows) for values in (agreement, agreement**2))
    usual = np.divide(squares, sums, out=np.ones(n_rows), where=sums > 0)
    factors: Array = agreement / np.sqrt(usual[rows] * usual[csr.neighbors])
    return factors


def _reweighted(
    graph: Graph, of_edges: Array, of_arcs: Array | None, factors: Callable[[Csr, Array], Array]
) -> Graph:
    def scaled(csr: Csr, agreement: Array) -> Csr:
        with np.errstate(over="ignore"):
            weights = factors(csr, agreement) * (1 if csr.weights is None else csr.weights)
        if csr.weights is not None:
            # A negative edge speaks for the runs that keep its ends apart.
            weights = np.where(csr.weights < 0, (1 - agreement) * csr.weights, weights)
        weights = np.minimum(weights, sys.float_info.max)
        return csr._replace(
            weights=weights,
            loop_weights=np.ones(len(csr.loops)) if csr.loop_weights is None else csr.loop_weights,
        )

    arcs = None if of_arcs is None else Arcs(scaled(graph._rows, of_arcs))
    return Graph._around(
        graph._built._replace(csr=scaled(graph._csr, of_edges), arcs=arcs, weight_name=DEFAULT_WEIGHT)
    )
