"""How well the methods find known groups when nothing says how many there are."""

from collections.abc import Iterable

import numpy as np

from ..page import Page
from . import labelled, methods
from .labelled import Labelled

_METHODS = {
    "`detect`": methods.detect(),
    '`"auto"`': methods.detect(resolution="auto"),
    '`"map"`': methods.detect(objective="map"),
    "Leiden": methods.leiden,
    "Infomap": methods.infomap,
}


def _scores(cases: Iterable[Labelled]) -> dict[str, list[float]]:
    return {case.name: [methods.mean_score(case, method) for method in _METHODS.values()] for case in cases}


def _cells(scores: Iterable[float]) -> list[str]:
    return [f"{score:.3f}" for score in scores]


def write(page: Page) -> None:
    page.say("## The size of the groups")
    scores, credits = _scores(labelled.public_graphs()), labelled.catalogue().credit
    rows = [[name, *_cells(own), credits[name]] for name, own in scores.items()]
    mean = [f"mean of {len(scores)}", *_cells(np.mean(list(scores.values()), axis=0)), ""]
    page.table(["graph", *_METHODS, "data and labels by"], [*rows, mean])
    page.say(
        "Large, weighted and planted graphs. LFR's groups have 20 to 100 nodes, whose mean degree is 20."
    )
    planted = labelled.lfr(10_000, 0.5)
    others = [
        labelled.dblp(),
        *labelled.weighted_graphs(),
        *(labelled.lfr(n, mu) for n in (10_000, 100_000) for mu in (0.3, 0.6)),
        labelled.with_weights(planted, inside=3),
        labelled.with_weights(planted, inside=1),
        *(labelled.ring(1000, size) for size in (4, 5, 10)),
    ]
    page.table(["graph", *_METHODS], [[name, *_cells(own)] for name, own in _scores(others).items()])
