"""Prints how each method's time grows on awkward shapes, and how long Ctrl-C and the extreme shapes take."""

import argparse
import functools
import os
import signal
import sys
import threading
import time
from collections.abc import Callable
from typing import Any

import numpy as np

import cliquecd as cq
from cliquecd._methods.catalogue import CATALOGUE

from . import scaling
from .datasets import load

CALLS: dict[str, Callable[..., Any]] = {
    **{name: method.function for name, method in CATALOGUE.items() if not method.usual},
    "k_communities": functools.partial(cq.k_communities, k=2),
    "clique_percolation": functools.partial(cq.clique_percolation, k=4),
    "detect, overlapping": functools.partial(cq.detect, overlapping=True),
    **{
        call.__name__: call
        for call in (
            cq.clique_percolation_levels,
            cq.count_maximal_cliques,
            cq.maximum_clique,
            cq.truss_numbers,
        )
    },
}
_INTERRUPT_AFTER = (0.03, 0.1, 0.3, 1, 2)


def _delay_of_ctrl_c(call: Callable[[], object], after: float) -> float:
    """0 if the call ends first."""
    timer = threading.Timer(after, os.kill, (os.getpid(), signal.SIGINT))
    start = time.perf_counter()
    try:
        timer.start()
        call()
        timer.cancel()
        timer.join()
    except KeyboardInterrupt:
        return time.perf_counter() - start - after
    return 0


def _seconds(call: Callable[[], object]) -> str:
    start = time.perf_counter()
    try:
        call()
    except cq.LimitError:
        return f"refused in {time.perf_counter() - start:.2f}"
    return f"{time.perf_counter() - start:.2f}"


def _print_growth(n: int, pattern: str) -> bool:
    """Returns whether every call grows slowly enough."""
    print(
        f"| call | shape | at {n:,} nodes, s | at {10 * n:,}, s | ratio | too fast |\n" + "| --- " * 6 + "|"
    )
    rows = []
    for row in scaling.growths(n, pattern):
        rows.append(row)
        if row.seconds_at_ten_times > scaling.LEAST_SECONDS:
            figures = f"{row.seconds:.3f} | {row.seconds_at_ten_times:.3f}"
            ratio = row.seconds_at_ten_times / row.seconds
            print(
                f"| {row.name} | {row.shape} | {figures} | {ratio:.0f} | {'yes' * row.is_too_fast} |",
                flush=True,
            )
    n_misses = sum(row.is_too_fast for row in rows)
    print(
        f"\n{n_misses} of {len(rows)} take over {scaling.MOST_GROWTH} times as long at ten times the size.\n"
    )
    return not n_misses


def _print_interrupts() -> None:
    large = load("lfr:1000000")
    leaves = np.arange(1, 10**6)
    shapes = [
        cq.Graph(np.column_stack(ends))
        for ends in ((leaves - 1, leaves), (0 * leaves, leaves), np.triu_indices(2000, 1))
    ]
    print("| method | longest delay of Ctrl-C, ms | path, s | star, s | clique, s |\n" + "| --- " * 5 + "|")
    for name, call in CALLS.items():
        delay = max(_delay_of_ctrl_c(functools.partial(call, large), after) for after in _INTERRUPT_AFTER)
        times = " | ".join(_seconds(functools.partial(call, shape)) for shape in shapes)
        print(f"| {name} | {1000 * delay:.0f} | {times} |", flush=True)
    pairs = large.to_frame().sample(10**6, random_state=0).astype(str)
    for dtype in str, object:
        convert = functools.partial(cq.Graph, pairs.astype(dtype))
        delay = max(_delay_of_ctrl_c(convert, step / 20) for step in range(1, 16))
        print(f"| Graph of a million pairs of {dtype.__name__} | {1000 * delay:.0f} | | | |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=["growth", "interrupts"])
    parser.add_argument("--nodes", type=int, default=10_000, help="the smaller size, for growth")
    parser.add_argument("--calls", default="", help="a part of the names of the calls to time, for growth")
    options = parser.parse_args()
    cq.config.progress = False
    has_passed = options.only == "interrupts" or _print_growth(options.nodes, options.calls)
    if options.only != "growth":
        _print_interrupts()
    sys.exit(not has_passed)


if __name__ == "__main__":
    main()
