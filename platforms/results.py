"""Runs every method and score on seeded graphs, and compares what two machines found.

    results.py write FILE
    results.py compare FILE FILE

Writing needs tests/ on PYTHONPATH, for its table of every method with each of its choices.
"""

import inspect
import json
import math
import platform
import random
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np

import cliquecd as cq
from cliquecd._base.arrays import Cover
from cliquecd._native.call import Call

TOLERANCE = 1e-12

Results = Iterator[tuple[str, Any]]


def graphs() -> Iterator[tuple[str, cq.Graph]]:
    """Weights come from plain arithmetic, so both machines have the same input. Tenths make near ties."""
    from support import coauthors  # type: ignore[import-not-found]  # from tests/

    shapes = {
        "random": nx.gnm_random_graph(150, 900, seed=1),
        "caves": nx.relaxed_caveman_graph(30, 8, 0.3, seed=2),
        "coauthors": coauthors(500, seed=3),
    }
    draw = random.Random(4)
    for name, shape in shapes.items():
        yield name, cq.Graph(shape)
        for kind, weight in (("reals", draw.random), ("tenths", lambda: draw.randint(1, 9) / 10)):
            nx.set_edge_attributes(shape, {edge: weight() for edge in shape.edges}, "weight")
            yield f"{name} with {kind}", cq.Graph(shape)


def listed(communities: cq.Communities) -> list[list[int]]:
    return [sorted(community) for community in communities]


def methods(graph: cq.Graph) -> Results:
    from support import METHODS

    for name, method in METHODS.items():
        yield name, listed(method(graph))
        if "resolution" in inspect.signature(method).parameters:  # a product with 1 hides rounding
            yield f"{name} at resolution 1.3", listed(method(graph, resolution=1.3))
    yield "maximal_cliques", sorted(map(sorted, cq.maximal_cliques(graph)))
    yield "maximum_clique", sorted(cq.maximum_clique(graph))
    yield "core_numbers", cq.core_numbers(graph).tolist()
    yield "truss_numbers", cq.truss_numbers(graph).to_numpy().tolist()
    yield "clique_graph", cq.clique_graph(graph)[0].to_frame().to_numpy().tolist()
    yield "levels", [listed(level) for level in cq.clique_percolation_levels(graph).values()]


def scores(graph: cq.Graph) -> Results:
    partition, other, cover = cq.leiden(graph), cq.greedy_modularity(graph), cq.clique_percolation(graph, 3)
    for name in cq.scores.__all__:
        score = getattr(cq.scores, name)
        first = graph if "graph" in inspect.signature(score).parameters else other
        yield name, score(first, partition, **({"resolution": 0.1} if name == "cpm" else {}))
        if name in ("coverage", "f1", "omega", "onmi", "overlapping_modularity"):
            yield f"{name} of a cover", score(first, cover)
    yield "summary", partition.summary().to_numpy().tolist()


def layout(graph: cq.Graph) -> Results:
    """The centres, radii and points of `Communities.plot`."""
    number = {node: i for i, node in enumerate(graph.nodes)}
    groups = [sorted(number[node] for node in community) for community in cq.leiden(graph)]
    cover = Cover(np.cumsum([0, *map(len, groups)]), np.concatenate(groups).astype(np.int32))
    found = Call().run("layout", graph._csr, cover, overview=False)
    yield "layout", [found[i].tolist() for i in (5, 6, 7)]


def everything() -> Results:
    for graph_name, graph in graphs():
        for name, result in (*methods(graph), *scores(graph), *layout(graph)):
            yield f"{name} on {graph_name}", result
    for seed in range(5):
        sizes: dict[str, Any] = {
            "average_degree": 12.3,
            "max_degree": 50,
            "min_community": 20,
            "max_community": 80,
        }
        graph, planted = cq.lfr(1000, mu=0.3, tau1=2.3, tau2=1.4, overlapping_nodes=50, seed=seed, **sizes)
        yield f"lfr {seed}", [graph.to_frame().to_numpy().tolist(), listed(planted)]
        yield f"oslom on lfr {seed}", listed(cq.oslom(graph, runs=2, seed=seed))


def distance(a: Any, b: Any) -> float:
    """The largest difference between two floats. Any other difference is infinite."""
    if isinstance(a, list) and isinstance(b, list) and len(a) == len(b):
        return max(map(distance, a, b), default=0.0)
    if isinstance(a, float) and isinstance(b, float) and math.isfinite(a - b):
        return abs(a - b)
    return 0.0 if repr(a) == repr(b) else math.inf


def write(path: str) -> None:
    cq.config.progress = False
    found = {"machine": f"{sys.platform} {platform.machine()}", "results": dict(everything())}
    Path(path).write_text(json.dumps(found))


def compare(*paths: str) -> None:
    ours, theirs = (json.loads(Path(path).read_text()) for path in paths)
    if ours["machine"] == theirs["machine"]:
        sys.exit(f"both files are from {ours['machine']}")
    names = sorted({*ours["results"], *theirs["results"]})
    distances = {name: distance(ours["results"].get(name), theirs["results"].get(name)) for name in names}
    failed = [name for name in names if distances[name] > TOLERANCE]
    for name in failed:
        print(f"{name} differs by {distances[name]:.3g}")
    inexact = sum(map(bool, distances.values()))
    print(f"{ours['machine']} and {theirs['machine']}: {len(names)} results, {inexact} not identical")
    print(
        f"{len(failed)} differ by over {TOLERANCE}; the largest difference is {max(distances.values()):.3g}"
    )
    sys.exit(bool(failed))


if __name__ == "__main__":
    commands: dict[str, Any] = {"write": write, "compare": compare}
    commands[sys.argv[1]](*sys.argv[2:])
