"""What a suite of benchmarks is made of."""

import statistics
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import cliquecd as cq

# How many seeds a mean score has.
SEEDS = 5


@dataclass(frozen=True)
class Contender:
    """One way to do one job. Only `run` is timed."""

    name: str
    # Converts the graph to what `run` takes.
    prepare: Callable[[cq.Graph], Any]
    run: Callable[[Any], Any]
    # Describes the result, so that speed is never read without quality. A target reads its first number.
    quality: Callable[[Any], str]
    # None takes the harness's --threads.
    threads: int | None = 1
    # For CLIQUECD_KERNEL.
    kernel: str | None = None
    # Whether it calls the last release in place of today's package.
    is_release: bool = False


@dataclass(frozen=True)
class Comparison:
    """Ours against a peer. Over several graphs, the target is for the geometric mean."""

    ours: Contender
    peer: Contender | None
    # Names for datasets.load.
    graphs: Sequence[str]
    # The least ratio of the peer's time to ours.
    min_speedup: float | None = None
    max_bytes_per_edge: float | None = None
    max_seconds: float | None = None
    max_megabytes: float | None = None
    # The most that time and memory may grow from the first graph to the last.
    max_growth: tuple[float, float] | None = None
    # The least quality, and how far it may fall short of the peer's.
    min_quality: float | None = None
    quality_margin: float | None = None
    # The least ratio of our quality to the peer's.
    quality_share: float | None = None
    # The peer needs many minutes, so it runs only under --slow.
    slow_peer: bool = False


def ours(name: str, run: Callable[[cq.Graph], Any], quality: Callable[[Any], str]) -> Contender:
    return Contender(name, lambda graph: graph, run, quality, threads=None)


def describe_partition(result: Any) -> str:
    return f"Q {result.modularity:.4f}, {len(result)} groups"


def seeded(
    name: str,
    convert: Callable[[cq.Graph], Any],
    run: Callable[[Any, int], Any],
    score: Callable[[cq.Graph, Any], float],
    remark: Callable[[Any], str] = lambda _: "",
) -> Contender:
    """Times the seed 0, and gives the mean score of several."""

    def quality(timed: tuple[cq.Graph, Any, Any]) -> str:
        graph, data, first = timed
        scores = [score(graph, first), *(score(graph, run(data, seed)) for seed in range(1, SEEDS))]
        return f"{statistics.mean(scores):.5f}{remark(first)}"

    return Contender(
        name, lambda graph: (graph, convert(graph)), lambda both: (*both, run(both[1], 0)), quality
    )
