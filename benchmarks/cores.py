"""Projects any method's time on more cores from a run on one, and checks that against two real threads."""

import argparse
import contextlib
import functools
import multiprocessing
import os
import time
from collections.abc import Iterator
from multiprocessing.pool import Pool
from unittest import mock

import cliquecd as cq

from . import datasets, release
from .scaling import ON_GRAPHS

FOUR = (datasets.DBLP, datasets.CNR, datasets.EPINIONS, datasets.ENRON)
USUAL = [
    *(("detect", graph) for graph in FOUR),
    *((method, "lfr-20:1000000") for method in ("percolation, k = 4", "count_cliques")),
    *((method, datasets.DBLP) for method in ("count_maximal_cliques", "detect, overlapping")),
    *((method, datasets.DBLP) for method in ("truss_numbers", "clique_guided")),
]
METHODS = ON_GRAPHS | {"percolation, k = 4": functools.partial(cq.clique_percolation, k=4)}
_SEEDS = 20


def _clock() -> float:
    """In a process that projects, this runs slower by what the further cores would save."""
    return time.perf_counter() - float(cq.cpu_info().get("seconds_saved", 0))


def _seconds(method: str, name: str, threads: int) -> float:
    graph = datasets.load(name)
    cq.config.threads, cq.config.progress = threads, False
    start = _clock()
    METHODS[method](graph)
    return _clock() - start


@contextlib.contextmanager
def _process(projected_cores: int) -> Iterator[Pool]:
    """The library reads the number when it loads."""
    with mock.patch.dict(os.environ, {"CLIQUECD_PROJECTED_CORES": str(projected_cores)}):
        pool = multiprocessing.get_context("spawn").Pool(1)
    with pool:
        yield pool


def print_projections(rows: list[tuple[str, str]], cores: int, rounds: int) -> None:
    heads = "work", "graph", "one thread, s", "two, s", "two projected, s", "error", f"{cores} projected, s"
    print(f"| {' | '.join(heads)} | speed-up |\n" + "| --- " * 8 + "|")
    with _process(0) as real, _process(2) as on_two, _process(cores) as on_many:
        ways = (real, 1), (real, 2), (on_two, 1), (on_many, 1)
        for method, name in rows:
            # The ways take turns, so that a slow spell of the machine does not fall on one alone.
            times = [[pool.apply(_seconds, (method, name, n)) for pool, n in ways] for _ in range(rounds)]
            one, two, projected, many = map(min, zip(*times, strict=True))
            print(
                f"| {method} | {datasets.short_name(name)} | {one:.3g} | {two:.3g} | {projected:.3g} "
                f"| {projected / two - 1:+.0%} | {many:.3g} | {one / many:.1f} |",
                flush=True,
            )


def print_beside_release(names: list[str]) -> None:
    """Both versions take turns at each seed, since a seed also decides whether there is a second cycle."""
    print("| graph | time on one thread | on two | modularity | the release's |\n" + "| --- " * 5 + "|")
    packages = cq, release.load()
    for name in names:
        graphs = [release.own_graph(package, datasets.load(name)) for package in packages]
        seconds = {threads: [0.0, 0.0] for threads in (1, 2)}
        modularities = [0.0, 0.0]
        for seed in range(_SEEDS):
            for side, (package, graph) in enumerate(zip(packages, graphs, strict=True)):
                for threads, sums in seconds.items():
                    start = time.perf_counter()
                    result = package.detect(graph, seed=seed, threads=threads, progress=False)
                    sums[side] += time.perf_counter() - start
                modularities[side] += result.modularity / _SEEDS
        cells = [f"{ours / theirs:.2f}" for ours, theirs in seconds.values()]
        cells += [f"{modularity:.4f}" for modularity in modularities]
        print(f"| {datasets.short_name(name)} | {' | '.join(cells)} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.cores", description=__doc__)
    parser.add_argument("methods", nargs="*", help=f"among {'; '.join(METHODS)}")
    parser.add_argument("--graphs", nargs="+", default=FOUR, help="files under CLIQUECD_DATA, or lfr:100000")
    parser.add_argument("--cores", type=int, default=16)
    parser.add_argument("--rounds", type=int, default=15)
    parser.add_argument("--release", action="store_true", help="compare detect with the last release instead")
    arguments = parser.parse_args()
    if unknown := set(arguments.methods) - set(METHODS):
        parser.error(f"there is no method {unknown.pop()!r}")
    if arguments.release:
        print_beside_release(arguments.graphs)
    else:
        rows = [(method, name) for method in arguments.methods for name in arguments.graphs]
        print_projections(rows or USUAL, arguments.cores, arguments.rounds)


if __name__ == "__main__":
    main()
