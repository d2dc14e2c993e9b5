"""How well the methods find known groups when they are told how many there are."""

import timeit

import numpy as np

import cliquecd as cq

from ..page import Page
from . import labelled, methods
from .labelled import Labelled


def _seconds(case: Labelled, method: methods.Method) -> float:
    return min(
        timeit.repeat(lambda: [method(case.graph, seed) for seed in methods.SEEDS], number=1, repeat=3)
    )


def _figures(case: Labelled, count: int) -> list[float]:
    counted, plain = methods.detect(n_communities=count), methods.detect()
    if any(len(counted(case.graph, seed)) != count for seed in methods.SEEDS):
        raise AssertionError(f"{case.name} does not get {count} communities")
    return [
        methods.mean_score(case, counted),
        methods.mean_score(case, plain),
        case.score(cq.clique_guided(case.graph, n_communities=count)),
        methods.mean_score(case, methods.spectral(count)),
        _seconds(case, counted) / _seconds(case, plain),
    ]


def write(page: Page) -> None:
    page.say("## A given number of communities")
    page.say(
        "On the largest component. The count is that of the known groups with 1% of the nodes or more,\n"
        "and plain `detect` is not told it. *Spectral* is scikit-learn's clustering, with LOBPCG. The last\n"
        "column is the time of `n_communities` over that of `detect`. The school's data is SocioPatterns'."
    )
    cases = [case.largest_component() for case in labelled.public_graphs() if case.labels is not None]
    cases.append(labelled.school())
    figures = [_figures(case, case.count_groups()) for case in cases]
    heads: list[list[object]] = [
        *([case.name, case.count_groups()] for case in cases),
        [f"mean of {len(cases)}", ""],
    ]
    page.table(
        ["graph", "count", "`n_communities`", "`detect`", "`clique_guided`", "spectral", "time"],
        [
            [*head, *(f"{score:.3f}" for score in own[:-1]), f"{own[-1]:.1f}"]
            for head, own in zip(heads, [*figures, np.mean(figures, axis=0).tolist()], strict=True)
        ],
    )
