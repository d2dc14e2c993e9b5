"""Percolation in shards: summaries, a shuffle on their roots, and a tree of reductions."""

import itertools
import math
from collections.abc import Hashable
from typing import Any, Literal

import numpy as np

from .._base.arrays import Array, Csr
from .._base.checks import Progress
from .._methods.percolation import prepare_percolation
from .._native.call import Call
from .._results.communities import Communities
from .cluster import compute, connected, shard_count, shared, task

_FAN_IN = 4


def _run(call: Call, function: str, csr: Csr, options: dict[str, Any]) -> list[Array]:
    return call.run(function, csr, **options)


def _pick(_: Call, tapes: list[Array], bucket: int) -> Array:
    return tapes[bucket]


def _join(call: Call, function: str, parts: list[Array]) -> Array:
    whole = np.concatenate(parts)
    return call.run(function, whole, len(whole))[0]


def _assemble(call: Call, csr: Csr, parts: list[Array], options: dict[str, Any]) -> list[Array]:
    facts = np.concatenate(parts)
    return call.run("assemble_facts", csr, facts, len(facts), **options)


def clique_percolation(
    graph: Any,
    k: int | Literal["auto"],
    *,
    min_weight: float | None = None,
    min_intensity: float | None = None,
    assign: str | None = None,
    weight: Hashable = "weight",
    client: Any = None,
    threads: int | None = None,
    progress: Progress = None,
) -> Communities:
    """As `cliquecd.clique_percolation`, on a cluster. A task holds the cliques of one root node at a time."""
    call = Call(threads, progress)
    asked = prepare_percolation(call, graph, k, weight, min_weight, min_intensity, assign)
    csr, options = asked.graph._csr, asked.options
    with connected(client, call) as client:
        bounds = costs = np.empty(0)
        if asked.k is not None:
            bounds, costs = call.run("plan_percolation", csr, **options, shards=shard_count(client, call))
        held, buckets = shared(csr), math.isqrt(len(costs))
        shards = [
            options | {"shard": shard, "buckets": buckets} for shard in itertools.pairwise(bounds.tolist())
        ]
        summaries = [task(_run, "summarise_shard", held, shard) for shard in shards]
        facts = [
            task(_join, "resolve_bucket", [task(_pick, tapes, bucket) for tapes in summaries])
            for bucket in range(buckets)
        ]
        while len(facts) > _FAN_IN:
            facts = [
                task(_join, "reduce_facts", facts[i : i + _FAN_IN]) for i in range(0, len(facts), _FAN_IN)
            ]
        last = task(_assemble, held, facts, options) if shards else task(_run, asked.kernel, held, options)
        (results,) = compute(client, call, [last], summaries)
    return asked.wrap(results)
