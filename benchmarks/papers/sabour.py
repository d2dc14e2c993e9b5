"""Sabour and Moeini: Creating a Maximal Clique Graph to Improve Community Detection."""

import functools
import itertools
import statistics
import time
from collections import defaultdict
from collections.abc import Callable
from typing import Any

import cliquecd as cq

from ..datasets import load, planted, truth
from ..page import Page, timed

_CAP_SECONDS = 60
# The file of known communities, and what the paper says of MSCoDA's F1 and NMI.
_REAL = {
    "polbooks": (".gml*", ".gml*", "0.133 and 0.023 above SCoDA's"),
    "polblogs": (".gml*", ".gml*", "0.088 and 0.049 above SCoDA's"),
    "com-dblp": (".*", "*.cmty*", "0.384 and 0.16, on all its known communities"),
    "com-amazon": (".*", "*.cmty*", "0.468 and 0.188, on all its known communities"),
}


def _infomap(graph: cq.Graph, **_: object) -> cq.Communities:
    import infomap

    run = infomap.Infomap(silent=True, two_level=True, seed=1)
    run.add_links(graph.to_igraph().get_edgelist())
    run.run()
    return cq.Communities({graph.nodes[node]: module for node, module in run.get_modules().items()}, graph)


_METHODS: dict[str, Callable[..., cq.Communities]] = {
    "SCoDA": cq.scoda,
    "MSCoDA": cq.mscoda,
    "OSLOM": cq.oslom,
    "MOSLOM": functools.partial(cq.moslom, count_shared=True, min_size=3),
    "Louvain": cq.louvain,
    "Infomap": _infomap,
}


def _sweep(
    page: Page, name: str, x: str, graphs: dict[tuple[str, float], tuple[cq.Graph, cq.Communities]]
) -> Any:
    """Plots both scores, and returns them with the seconds, by panel, method and x."""
    measured: Any = defaultdict(lambda: defaultdict(lambda: defaultdict(dict)))
    for ((panel, at), (graph, known)), (label, method) in itertools.product(graphs.items(), _METHODS.items()):
        found, seconds = timed(method, graph)
        for score, value in (
            ("F1", cq.scores.f1(found, known)),
            ("ONMI", cq.scores.onmi(found, known)),
            ("s", seconds),
        ):
            measured[score][panel][label][at] = value
    for score in ("F1", "ONMI"):
        page.plot(f"{name}-{score.lower()}", x, score, measured[score])
    return measured


def _on_real_graph(method: Any, graph: cq.Graph, known: cq.Communities) -> str:
    end = time.monotonic() + _CAP_SECONDS

    def stop_at_cap(*_: object) -> None:
        if time.monotonic() > end:
            raise TimeoutError

    try:
        found, seconds = timed(method, graph, progress=stop_at_cap)
    except TimeoutError:
        return f"over {_CAP_SECONDS} s"
    except cq.LimitError:
        return "too large"
    return f"{cq.scores.f1(found, known):.3f}, {cq.scores.onmi(found, known):.3f}, {seconds:.2g} s"


def write(page: Page) -> None:
    page.say("## The maximal clique graph (Sabour and Moeini)")
    page.say(
        "MOSLOM runs with `count_shared=True` and `min_size=3`.\n"
        "LFR graphs of 1,000 nodes and degree 20, one for each point. First without overlaps (Table II):"
    )
    disjoint = {
        (f"communities of {low} to {high}", mu / 10): cq.lfr(
            1000, mu=mu / 10, average_degree=20, max_degree=50, min_community=low, max_community=high
        )
        for (low, high), mu in itertools.product(((10, 50), (20, 100)), range(1, 10))
    }
    _sweep(page, "clique-graph-mu", "mu", disjoint)
    page.say("With a share of the nodes in several communities (Table III):")
    names = {
        (f"mu = {mu}, {nodes // 10}%", float(memberships)): planted(mu, nodes, memberships)
        for nodes, mu, memberships in itertools.product((100, 300, 500), (0.1, 0.3, 0.5), (2, 4, 6, 8))
    }
    measured = _sweep(
        page,
        "clique-graph-overlaps",
        "memberships",
        {key: (load(name), truth(name)) for key, name in names.items()},
    )
    f1 = measured["F1"]
    ahead = sum(f1[panel]["MOSLOM"][at] > f1[panel]["OSLOM"][at] for panel, at in names)
    page.say(
        f"The paper has MOSLOM ahead of the others. "
        f"Here its F1 is above OSLOM's on {ahead} of these {len(names)} graphs.\n"
        f"With 30% of the nodes in 8 communities it is at best "
        f"{max(f1[panel]['MOSLOM'][8] for panel in f1 if '30%' in panel):.3f}, "
        "against the paper's 0.679."
    )
    means = (statistics.mean(measured["s"][panel][label][at] for panel, at in names) for label in _METHODS)
    page.table(("on those graphs", *_METHODS), [("mean seconds", *(f"{mean:.2g}" for mean in means))])
    rows = []
    for name, (of_graph, of_truth, claim) in _REAL.items():
        if (graph := page.graph(name, of_graph)) and (path := page.find(name, of_truth)):
            known = cq.read_communities(path)
            rows.append(
                (name, *(_on_real_graph(method, graph, known) for method in _METHODS.values()), claim)
            )
    page.table(("F1, ONMI, time", *_METHODS, "the paper's MSCoDA"), rows)
