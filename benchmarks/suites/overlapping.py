"""OSLOM, SCoDA, their forms on the clique graph, and detect with overlaps."""

import functools
import itertools
from collections.abc import Callable
from typing import Any

import networkx as nx

import cliquecd as cq

from ..datasets import CNR, DBLP, planted, short_name, truth
from ..release import against_release
from ..spec import Comparison, Contender, ours

_FIVE = [
    "lfr/n1000-k20-mu0.5.network.dat.gz",
    "lfr/n700-mu0.4-on140-om2.network.dat.gz",
    "lfr/n700-mu0.4-on140-om5.network.dat.gz",
    "lfr/n1100-mu0.4-on220-om3.network.dat.gz",
    "lfr/n5000-mu0.3-on1000-om2.nse.gz",
]
_METHODS: dict[str, Callable[[cq.Graph], cq.Communities]] = {
    "oslom": cq.oslom,
    "moslom": cq.moslom,
    "scoda": cq.scoda,
    "mscoda": cq.mscoda,
    "leiden": cq.leiden,
    "overlapping detect": functools.partial(cq.detect, overlapping=True),
    "percolation, k = 4": functools.partial(cq.clique_percolation, k=4),
}


def _accuracy(name: str, found: Any) -> str:
    known = truth(name)
    return (
        f"F1 {cq.scores.f1(found, known):.3f}, ONMI {cq.scores.onmi(found, known):.3f}, {len(found)} groups"
    )


def _ours(method: str, name: str) -> Contender:
    return ours(f"{method} on {short_name(name)}", _METHODS[method], functools.partial(_accuracy, name))


def _pyoslom(graph: "nx.Graph[int]") -> list[list[int]]:
    import pyoslom

    return list(pyoslom.OSLOM(random_state=1).fit_transform(graph)["clusters"][0].values())


def _reference(name: str) -> Contender:
    accuracy = functools.partial(_accuracy, name)
    return Contender(f"pyoslom on {short_name(name)}", cq.Graph.to_networkx, _pyoslom, accuracy)


OSLOM = [
    Comparison(_ours(method, name), _reference(name), [name], speedup, quality_margin=0.03)
    for name in _FIVE
    for method, speedup in (("oslom", 20), ("overlapping detect", 100))
]

ON_DBLP = [
    Comparison(_ours(method, DBLP), None, [DBLP], max_seconds=seconds)
    for method, seconds in (
        ("overlapping detect", 60),
        ("oslom", None),
        ("mscoda", 10),
        ("scoda", None),
        ("leiden", None),
        ("percolation, k = 4", None),
    )
]

MOSLOM = [
    Comparison(_ours("moslom", name), _ours("oslom", name), [name], max_seconds=60)
    for name in itertools.starmap(planted, itertools.product((0.1, 0.3, 0.5), (100, 300, 500), (2, 4, 6, 8)))
]


def _against_release(name: str, run: Callable[..., Any], graph: str, **targets: Any) -> list[Comparison]:
    def quality(found: Any) -> str:
        return f"{len(found)} groups" if graph == CNR else _accuracy(graph, list(found))

    return against_release(f"{name} on {short_name(graph)}", run, quality, [graph], **targets)


_DETECT = functools.partial(
    _against_release, "overlapping detect", lambda package, graph: package.detect(graph, overlapping=True)
)
_OSLOM = functools.partial(_against_release, "oslom", lambda package, graph: package.oslom(graph))

SINCE_RELEASE = [
    *_DETECT(DBLP, min_speedup=5, min_quality=0.46),
    *_DETECT(CNR, min_speedup=3),
    *(row for name in _FIVE for row in _DETECT(name, min_speedup=0.5, quality_margin=0.01)),
    *(row for name in _FIVE for row in _OSLOM(name, quality_margin=0.01)),
]


_ON_BLOCK = ours(
    "overlapping detect beside a dense block",
    _METHODS["overlapping detect"],
    lambda found: f"{len(found)} groups",
)
# These are what 0.1.0 takes on one thread, and what it scores. It runs a short OSLOM everywhere.
_BLOCK_SECONDS = {"block:100": 0.04, "block:600": 0.08, "joined-block:600": 0.1, "joined-block:1500": 0.33}
_SPARSE_F1 = {
    planted(0.1, 0, 2, degree=6): 0.922,
    planted(0.1, 100, 2, degree=6): 0.831,
    planted(0.3, 0, 2, degree=6): 0.778,
    planted(0.3, 100, 2, degree=6): 0.758,
}

# Graphs that look rich in cliques, and on which percolation would be too slow or less accurate than OSLOM.
LOOKALIKES = [
    *(
        Comparison(_ON_BLOCK, None, [name], max_seconds=10 * seconds)
        for name, seconds in _BLOCK_SECONDS.items()
    ),
    *(
        Comparison(_ours("overlapping detect", name), None, [name], min_quality=f1 - 0.02)
        for name, f1 in _SPARSE_F1.items()
    ),
]
