"""Palsetia, Patwary, Hendrix, Agrawal and Choudhary: Clique Guided Community Detection."""

import functools
import statistics
from collections.abc import Callable
from typing import Any

import cliquecd as cq

from ..page import Page, beside, timed

_RULES = ("cnm", "dda", "dda-m1", "dda-m2", "ly", "he", "he-prime", "hn")
_STARTS = {"single nodes": None, "MACH": "mach", "BKD": "bkd", "TOMD": "tomd", "exact": "exact"}
# Modularity and ARI.
_TABLE_I = {
    (None, "cnm"): ("0.274", "0.261"),
    ("mach", "cnm"): ("0.345", "0.659"),
    (None, "dda-m1"): ("0.336", "0.488"),
    ("mach", "dda-m1"): ("0.347", "0.641"),
    (None, "dda-m2"): ("0.338", "0.431"),
    ("mach", "dda-m2"): ("0.347", "0.641"),
}
_COLUMNS_III = (("mach", "dda-m2"), ("mach", "dda-m1"), ("mach", "dda"), ("mach", "cnm"), (None, "cnm"))
# Modularity and seconds, for each of those columns.
_TABLE_III = {
    "amazon0302": "0.898 3.18 0.900 5.85 0.899 3.38 0.900 22.52 0.813 258.72",
    "ca-AstroPh": "0.603 0.90 0.608 1.08 0.606 0.85 0.610 1.78 0.511 9.53",
    "com-dblp": "0.813 4.87 0.812 26.98 0.814 4.89 0.811 101.27 0.733 873.43",
    "Delicious": "0.737 72.01 0.726 1613.56 0.737 82.08 0.721 2258 0.673 3738",
    "Flixster": "0.560 3642 0.570 12371 0.558 3568 0.572 93292 0.521 158477",
    "LiveJournal": "0.618 7141 0.600 31842.3 0.620 7249 0.581 127884 0.532 275020",
}


def _method(cliques: str | None, merge: str) -> Callable[[cq.Graph], cq.Communities]:
    if cliques is None:
        return functools.partial(cq.greedy_modularity, merge=merge)
    return functools.partial(cq.clique_guided, cliques=cliques, merge=merge)


def _name(cliques: str | None, merge: str) -> str:
    return " + ".join(filter(None, (cliques, merge))).upper()


@functools.cache
def _lfr(n: int, mu: float, seed: int) -> tuple[cq.Graph, cq.Communities]:
    return cq.lfr(n, mu=mu, average_degree=10, max_degree=50, min_community=50, max_community=100, seed=seed)


def _mean_ari(method: Any, mu: float) -> float:
    return statistics.mean(
        cq.scores.ari(method(graph), truth) for graph, truth in (_lfr(1000, mu, seed) for seed in range(10))
    )


def _seconds(method: Any, n: float) -> float:
    return timed(method, _lfr(int(n), 0.3, 0)[0])[1]


def write(page: Page) -> None:
    page.say("## Clique-guided merging (Palsetia et al.)")
    graph, colleges = page.graph("fb-rice-undergrad"), page.find("fb-rice-undergrad", ".labels*")
    if graph and colleges:
        truth, rows = cq.read_communities(colleges), []
        for key, (modularity, ari) in _TABLE_I.items():
            found = _method(*key)(graph)
            rows.append(
                (_name(*key), beside(found.modularity, modularity), beside(cq.scores.ari(found, truth), ari))
            )
        page.table(("Table I: fb-rice-undergrad", "modularity", "ARI against the colleges"), rows)

    table = []
    for name, figures in _TABLE_III.items():
        if graph := page.graph(name):
            runs = (timed(_method(*key), graph) for key in _COLUMNS_III)
            theirs = iter(figures.split())
            table.append(
                [
                    name,
                    *(
                        f"{beside(found.modularity, next(theirs))}, {beside(seconds, next(theirs), 2)}"
                        for found, seconds in runs
                    ),
                ]
            )
    page.table(("Table III: modularity, seconds", *(_name(*key) for key in _COLUMNS_III)), table)

    page.say(
        "LFR graphs have degree 10 and communities of 50 to 100. ARI is the mean on ten of 1,000 nodes,\n"
        "and times are at mu = 0.3. Each panel is a way to start. The three DDA rules coincide here."
    )
    for name, x, y, measure, xs in (
        ("merging-ari", "mu", "ARI", _mean_ari, (0.1, 0.2, 0.3, 0.4, 0.5, 0.6)),
        ("merging-time", "nodes", "seconds", _seconds, (1000, 10_000, 100_000)),
    ):
        panels = {
            title: {rule: {at: measure(_method(cliques, rule), at) for at in xs} for rule in _RULES}
            for title, cliques in _STARTS.items()
        }
        page.plot(name, x, y, panels, is_log=x == "nodes")
