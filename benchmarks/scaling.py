"""Times every public method at n and 10n nodes, on shapes that make naive algorithms quadratic."""

import functools
import itertools
import math
import tempfile
import time
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from matplotlib.figure import Figure

import cliquecd as cq
from cliquecd._methods.catalogue import CATALOGUE

MOST_GROWTH = 30
# Below this, the larger run is too short for its ratio to mean anything.
LEAST_SECONDS = 0.1
_GIVE_UP_AFTER = 20


def _star(n: int) -> Any:
    return np.column_stack([np.zeros(n - 1, int), np.arange(1, n)])


def _path(n: int) -> Any:
    return np.column_stack([np.arange(n - 1), np.arange(1, n)])


def _rising_path(n: int) -> Any:
    return np.column_stack([_path(n), np.arange(1, n)])


def _grid(n: int) -> Any:
    cells = np.arange(math.isqrt(n) ** 2).reshape(math.isqrt(n), -1)
    return np.concatenate(
        [np.column_stack([rows[:-1].ravel(), rows[1:].ravel()]) for rows in (cells, cells.T)]
    )


def _cliques_of(teams: Any) -> Any:
    return np.concatenate([teams[:, list(pair)] for pair in itertools.combinations(range(teams.shape[1]), 2)])


def _teams_around_a_hub(n: int) -> Any:
    return _cliques_of(np.insert(np.arange(1, n // 3 * 3 + 1).reshape(-1, 3), 0, 0, axis=1))


def _tiny_components(n: int) -> Any:
    return _cliques_of(np.arange(n // 3 * 3).reshape(-1, 3))


SHAPES = {
    "star": _star,
    "path": _path,
    "rising path": _rising_path,
    "grid": _grid,
    "hub": _teams_around_a_hub,
    "components": _tiny_components,
}


def _saved(result: cq.Communities, suffix: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        result.save(Path(folder, f"result.{suffix}"))


def _one_huge_group(graph: cq.Graph) -> cq.Graph:
    return cq.Graph.from_groups([graph.nodes, graph.nodes[:2], graph.nodes[2:4]], min_weight=2)


def _limited(method: Callable[..., Any], graph: cq.Graph, **shares: float) -> Any:
    return method(graph, **{name: int(share * graph.n_nodes) for name, share in shares.items()})


_STABLE_LEIDEN = functools.partial(cq.leiden, iterations=None)
ON_GRAPHS: dict[str, Callable[[cq.Graph], Any]] = {
    **{name: functools.partial(method.function, **method.usual) for name, method in CATALOGUE.items()},
    **{
        function.__name__: function
        for function in (
            *(cq.clique_graph, cq.clique_percolation_levels, cq.core_numbers, cq.truss_numbers),
            *(cq.count_cliques, cq.count_maximal_cliques, cq.maximum_clique, cq.percolation_scan),
        )
    },
    "maximal_cliques": lambda graph: sum(1 for _ in cq.maximal_cliques(graph)),
    "detect, overlapping": functools.partial(cq.detect, overlapping=True),
    "detect, effort 3": functools.partial(cq.detect, effort=3),
    "detect, Potts": functools.partial(cq.detect, objective="cpm", resolution=0.1),
    "detect, directed": functools.partial(cq.detect, directed=True),
    "detect, tight limits": functools.partial(cq.detect, min_community=8, max_community=10),
    "detect, wide limits": functools.partial(_limited, cq.detect, min_community=0.1, max_community=0.12),
    "leiden until stable": _STABLE_LEIDEN,
    "leiden until stable, least size": functools.partial(_limited, _STABLE_LEIDEN, min_community=0.1),
    "clique_guided, 5 communities": functools.partial(cq.clique_guided, n_communities=5),
    "percolation, propagation": functools.partial(cq.clique_percolation, k=3, assign="propagation"),
    "percolation, eigenvector": functools.partial(cq.clique_percolation, k=3, assign="eigenvector"),
    "consensus": functools.partial(cq.consensus, runs=3),
    "resolution_scan": functools.partial(cq.resolution_scan, resolutions=[0.5, 2], runs=2),
    "compare": functools.partial(cq.compare, methods=["detect", "clique_percolation"]),
    "track": lambda graph: cq.track([graph, graph]),
    "track, percolation": lambda graph: cq.track([graph, graph], method="clique_percolation", k=3),
    "from_groups, one huge group": _one_huge_group,
}
ON_RESULTS: dict[str, Callable[[cq.Communities], Any]] = {
    "members": cq.Communities.members,
    "summary": functools.partial(cq.Communities.summary, hubs=3),
    "scores": lambda result: result.scores(list(result)[::2]),
    "to_graph": cq.Communities.to_graph,
    "plot": lambda result: result.plot(Figure().subplots(), kind="communities"),
    **{f"save {suffix}": functools.partial(_saved, suffix=suffix) for suffix in ("json", "gexf", "graphml")},
}
FINDERS: dict[str, Callable[[cq.Graph], cq.Communities]] = {
    "a partition": cq.detect,
    "overlaps": functools.partial(cq.clique_percolation, k=3),
}

# A hub's cliques all meet, so the clique graph, and the graph of their communities, has an edge for each
# pair.
_ON_THE_CLIQUE_GRAPH = ("clique_graph", "on_clique_graph", "moslom", "mscoda")
QUADRATIC_OUTPUT = {
    *itertools.product(_ON_THE_CLIQUE_GRAPH, ("star", "hub")),
    ("to_graph of overlaps", "hub"),
}


class Growth(NamedTuple):
    name: str
    shape: str
    seconds: float
    seconds_at_ten_times: float

    @property
    def is_too_fast(self) -> bool:
        return self.seconds_at_ten_times >= max(LEAST_SECONDS, MOST_GROWTH * self.seconds)


def _seconds(call: Callable[[], object]) -> float:
    """The least CPU time of up to three runs, which is infinite for one that is refused or given up."""
    times: list[float] = []
    while len(times) < 3 and sum(times) < 1:
        start = time.process_time()

        def give_up(*_: object, deadline: float = start + _GIVE_UP_AFTER) -> None:
            if time.process_time() > deadline:
                raise TimeoutError

        cq.config.progress = give_up
        try:
            call()
        except (TimeoutError, cq.LimitError):
            return math.inf
        finally:
            cq.config.progress = False
        times.append(time.process_time() - start)
    return min(times)


def _calls(graph: cq.Graph) -> dict[str, Callable[[], object]]:
    calls: dict[str, Callable[[], object]] = {
        name: functools.partial(call, graph) for name, call in ON_GRAPHS.items()
    }
    for kind, find in FINDERS.items():
        result = find(graph)
        calls |= {f"{name} of {kind}": functools.partial(call, result) for name, call in ON_RESULTS.items()}
    return calls


def growths(n: int, pattern: str) -> Iterator[Growth]:
    """Of the calls whose names hold the pattern, on one thread."""
    cq.config.threads = 1
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", cq.GuessWarning)
        for shape, edges_of in SHAPES.items():
            small, large = (_calls(cq.Graph(edges_of(size), source=0, target=1)) for size in (n, 10 * n))
            for name in small:
                if pattern in name and (name, shape) not in QUADRATIC_OUTPUT:
                    yield Growth(name, shape, _seconds(small[name]), _seconds(large[name]))
    cq.config.threads = None
