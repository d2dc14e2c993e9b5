"""Srivastava et al.: KCUF, k-clique communities by union-find."""

from collections import Counter

import cliquecd as cq

from ..page import Page, beside, timed

# The k whose sizes the paper plots, and its number of communities at each k.
_TABLES = {
    "cond-mat-palla": (4, dict(enumerate((3559, 4309, 3309, 2439, 1705, 1121, 682, 390, 168), 3))),
    "com-amazon": (6, dict(enumerate((23134, 10942, 2621, 30), 4))),
}


def write(page: Page) -> None:
    page.say("## Percolation (Srivastava et al.)")
    for name, (plotted, counts) in _TABLES.items():
        if graph := page.graph(name):
            runs = {
                k: min((timed(cq.clique_percolation, graph, k) for _ in range(5)), key=lambda run: run[1])
                for k in counts
            }
            page.table(
                (f"{name}, k", *map(str, counts)),
                [
                    ("communities", *(beside(len(found), counts[k], 0) for k, (found, _) in runs.items())),
                    ("ms", *(f"{1000 * seconds:.0f}" for _, seconds in runs.values())),
                ],
            )
            sizes: dict[float, float] = dict(sorted(Counter(map(len, runs[plotted][0])).items()))
            page.plot(f"{name}-sizes", "size", "communities", {name: {f"k = {plotted}": sizes}}, is_log=True)
