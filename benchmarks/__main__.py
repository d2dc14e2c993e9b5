"""Prints a Markdown table for each suite."""

import argparse
import importlib.metadata
import math
import os
import platform
import re
import statistics
from collections.abc import Iterator

import cliquecd as cq

from . import datasets, release
from .measure import Measurement, measure, with_equal_runs
from .spec import Comparison, Contender
from .suites import SUITES

COLUMNS = ("graph", "ours", "s", "MB", "quality", "peer", "s", "MB", "quality", "peer / ours", "target")
PACKAGES = (
    *("cliquecd", "cdlib", "graspologic-native", "igraph", "leidenalg", "networkit", "networkx", "numpy"),
    *("pyoslom", "scikit-network"),
)
# A run this long is measured once, and serves every row that needs it.
LONG_SECONDS = 10


class Runner:
    def __init__(self, threads: int, slow: bool, cap_seconds: float, rounds: int) -> None:
        self.threads, self.slow, self.rounds = threads, slow, rounds
        self.cap_seconds = None if slow else cap_seconds
        self._long_runs: dict[tuple[str, cq.Graph], Measurement] = {}

    def _measure(self, contender: Contender, graph: cq.Graph) -> Measurement:
        key = contender.name, graph
        if key in self._long_runs:
            return self._long_runs[key]
        result = measure(contender.name, graph, self.threads, self.cap_seconds)
        if result.seconds > LONG_SECONDS or not result.finished:
            self._long_runs[key] = result
        return result

    def _best_of_rounds(self, contenders: list[Contender], graph: cq.Graph) -> list[Measurement]:
        """The contenders take turns, so that a slow spell of the machine does not fall on one alone."""
        rounds = []
        for _ in range(self.rounds):
            rounds.append(with_equal_runs([self._measure(contender, graph) for contender in contenders]))
            if any((contender.name, graph) in self._long_runs for contender in contenders):
                break  # that one is not run again, so neither is its rival
        return [min(results, key=lambda result: result.seconds) for results in zip(*rounds, strict=True)]

    def rows(self, comparison: Comparison) -> Iterator[list[str]]:
        peer = comparison.peer if self.slow or not comparison.slow_peer else None
        if peer is not None and peer.is_release:
            release.folder()
        speedups, is_bound, measured = [], False, []
        for name in comparison.graphs:
            graph = datasets.load(name)
            ours, *others = self._best_of_rounds([comparison.ours, *([peer] if peer else [])], graph)
            measured.append(ours)
            row = [datasets.short_name(name), *self._cells(comparison.ours, ours)]
            verdicts = _limit_verdicts(comparison, ours, graph)
            if comparison.max_growth is not None and len(measured) == len(comparison.graphs):
                verdicts += _growth_verdicts(measured[0], ours, *comparison.max_growth)
            if comparison.min_quality is not None:
                verdicts += _quality_verdict(ours, comparison.min_quality)
            if peer is None:
                row += ["needs --slow" if comparison.peer else "", "", "", "", ""]
            else:
                (theirs,) = others
                speedups.append(theirs.seconds / ours.seconds)
                is_bound |= not theirs.finished
                row += [*self._cells(peer, theirs), _ratio(speedups[-1], not theirs.finished)]
                if comparison.quality_margin is not None and theirs.finished:
                    verdicts += _quality_verdict(ours, _first_number(theirs) - comparison.quality_margin)
                if comparison.quality_share is not None and theirs.finished:
                    verdicts += _quality_verdict(ours, _first_number(theirs) * comparison.quality_share)
                if len(comparison.graphs) == 1:
                    verdicts = _speed_verdict(comparison, speedups[0]) + verdicts
            yield [*row, "; ".join(verdicts)]
        if len(speedups) > 1 and comparison.min_speedup is not None:
            mean = statistics.geometric_mean(speedups)
            cells = [_ratio(mean, is_bound), *_speed_verdict(comparison, mean)]
            yield ["geometric mean", comparison.ours.name, *[""] * 7, *cells]

    def _cells(self, contender: Contender, result: Measurement) -> list[str]:
        return [
            f"{contender.name} ({contender.threads or self.threads}t)",
            f"{_ratio(result.seconds, not result.finished)} (of {len(result.times)})",
            "" if result.peak_bytes is None else f"{result.peak_bytes / 1e6:.0f}",
            result.quality,
        ]


def _ratio(value: float, is_bound: bool) -> str:
    return ("> " if is_bound else "") + (f"{value:.3g}" if value < 1000 else f"{value:.0f}")


def _speed_verdict(comparison: Comparison, speedup: float) -> list[str]:
    if comparison.min_speedup is None:
        return []
    return [f"{comparison.min_speedup:.3g}: {'met' if speedup >= comparison.min_speedup else 'MISSED'}"]


def _first_number(result: Measurement) -> float:
    return float(re.findall(r"-?\d+\.\d+", result.quality)[0]) if result.finished else -math.inf


def _quality_verdict(ours: Measurement, least: float) -> list[str]:
    return [f"quality {least:.5f}: {'met' if _first_number(ours) >= least else 'MISSED'}"]


def _growth_verdicts(
    small: Measurement, large: Measurement, most_time: float, most_memory: float
) -> list[str]:
    growths = [("time", large.seconds / small.seconds, most_time)]
    if small.peak_bytes and large.peak_bytes:
        growths.append(("memory", large.peak_bytes / small.peak_bytes, most_memory))
    return [
        f"{most:g} times the {what}: {'met' if grown <= most else 'MISSED'} ({grown:.3g})"
        for what, grown, most in growths
    ]


def _limit_verdicts(comparison: Comparison, ours: Measurement, graph: cq.Graph) -> list[str]:
    checks = [(comparison.max_seconds, ours.seconds, "s")]
    if ours.peak_bytes is not None:
        checks += [
            (comparison.max_bytes_per_edge, ours.peak_bytes / max(graph.n_edges, 1), "bytes an edge"),
            (comparison.max_megabytes, ours.peak_bytes / 1e6, "MB"),
        ]
    return [
        f"{allowed:g} {unit}: {'met' if used <= allowed else 'MISSED'} ({used:.3g})"
        for allowed, used, unit in checks
        if allowed is not None
    ]


def main() -> None:
    info = cq.cpu_info()
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("suites", nargs="*", help=f"among {', '.join(SUITES)}; by default all")
    parser.add_argument("--threads", type=int, default=info["threads"], help="for cliquecd and NetworKit")
    parser.add_argument("--cap", type=float, default=120, help="seconds after which a run is stopped")
    parser.add_argument("--slow", action="store_true", help="run the peers that need many minutes, uncapped")
    parser.add_argument("--rounds", type=int, default=1, help="fresh processes for each contender, in turns")
    arguments = parser.parse_args()
    if unknown := set(arguments.suites) - set(SUITES):
        parser.error(f"there is no suite {unknown.pop()!r}; the choices are {', '.join(SUITES)}")

    versions = ", ".join(f"{name} {importlib.metadata.version(name)}" for name in PACKAGES)
    print(f"{info['processor']}, {os.cpu_count()} cores, {platform.system()}, kernel {info['kernel']}")
    print(f"Python {platform.python_version()}, {info['go']}, {versions}")
    runner = Runner(arguments.threads, arguments.slow, arguments.cap, arguments.rounds)
    for name in arguments.suites or SUITES:
        print(f"\n## {name}\n\n| {' | '.join(COLUMNS)} |\n{'| --- ' * len(COLUMNS)}|")
        for comparison in SUITES[name]:
            try:
                for row in runner.rows(comparison):
                    print(f"| {' | '.join(row)} |", flush=True)
            except datasets.UnavailableError as reason:
                print(f"| skipped: {reason} | {comparison.ours.name} |{' |' * (len(COLUMNS) - 2)}")


if __name__ == "__main__":
    main()
