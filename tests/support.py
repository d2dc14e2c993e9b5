"""What several test modules share."""

import contextlib
import csv
import functools
import inspect
import io
import itertools
import os
import random
import subprocess
import sys
import textwrap
from fnmatch import fnmatchcase
from pathlib import Path

import networkx as nx
import pytest

import cliquecd as cq
from cliquecd._methods.catalogue import CATALOGUE

RULES = ["cnm", "dda", "dda-m1", "dda-m2", "ly", "he", "he-prime", "hn"]
FINDERS = ["mach", "bkd", "tomd", "exact"]


def _variants(method):
    """The defaults, then each other choice and each flag turned round, and what a signature cannot tell."""
    yield {}
    for name, parameter in inspect.signature(method.function).parameters.items():
        values = [False, True] if isinstance(parameter.default, bool) else method.choices.get(name, ())
        # The Potts model needs a resolution that suits the weights, and has tests of its own.
        yield from ({name: value} for value in values if value not in (parameter.default, "cpm"))
    yield from {
        "leiden": [{"iterations": None}],
        "detect": [{"effort": 3}],
        "clique_percolation": [{"k": "auto"}],
    }.get(method.function.__name__, ())


# Every method of the catalogue is under all the rules that hold everywhere, unless it is excused below.
METHODS = {
    "-".join([name, *(f"{option}={value}" for option, value in options.items())]): functools.partial(
        method.function, **{**method.usual, **options}
    )
    for name, method in CATALOGUE.items()
    for options in _variants(method)
}


def _named(*patterns):
    return {name: call for name, call in METHODS.items() if any(fnmatchcase(name, p) for p in patterns)}


def _without(methods, *excused):
    return {name: call for name, call in methods.items() if not any(name in group for group in excused)}


def _taking(parameter, methods):
    return {name: call for name, call in methods.items() if CATALOGUE[call.func.__name__].takes(parameter)}


MERGERS = _without(_named("greedy_modularity*", "clique_guided*"), _named("*refine*"))
CBLAS = _named("cbla*")
PROPAGATION = _named("label_propagation*")
OSLOMS = _named("oslom", "detect-overlapping*")
MAP_EQUATION, SIGNED = _named("*objective=map"), _named("*signed=True")
CLIMBERS = _without(_named("louvain*", "leiden*", "detect*"), OSLOMS, MAP_EQUATION)
STREAMS = _named("scoda", "mscoda")
PERCOLATIONS = _named("clique_percolation*")
CLIQUE_PARTITIONS = _named("disjoint_cliques*")
TOO_SLOW_WHEN_DENSE = set(_named("cbla-cliques=all", "moslom*", "on_clique_graph*"))
# These place every node, and give a partition where no cliques overlap.
PARTITIONERS = _without(METHODS, STREAMS, PERCOLATIONS, _named("k_communities", "*assign_homeless=False"))
WEIGHTED = _taking("weight", PARTITIONERS)
OPTIMISERS = _without(_taking("resolution", PARTITIONERS), CBLAS, OSLOMS, MAP_EQUATION)
SEEDED = _taking("seed", METHODS)


@contextlib.contextmanager
def our_priority():
    """NetworkX 3.4's own context manager does not restore this setting."""
    priority = nx.config.backend_priority
    before = priority.algos, priority.generators
    priority.algos = priority.generators = ["cliquecd"]
    try:
        yield
    finally:
        priority.algos, priority.generators = before


def each(methods):
    return pytest.mark.parametrize("method", methods.values(), ids=methods)


def sets(groups):
    return {frozenset(group) for group in groups}


def digit_edges(text):
    """Reads "01 12" as the edges 0-1 and 1-2."""
    return [(int(u), int(v)) for u, v in text.split()]


def weights_of(graph):
    """Each edge's weight, which is None in an unweighted graph, under a key such as "ab"."""
    edges = graph.to_networkx().edges(data="weight")
    return {"".join(sorted([str(u), str(v)])): weight for u, v, weight in edges}


def random_graph(seed, n=60, m=200, *, weighted=False, loops=0):
    draw = random.Random(seed)
    graph = nx.gnm_random_graph(n, m, seed=seed)
    graph.add_edges_from((v, v) for v in draw.sample(range(n), loops))
    if weighted:
        nx.set_edge_attributes(graph, {edge: draw.lognormvariate(0, 1) for edge in graph.edges}, "weight")
    return graph


def coauthors(n, seed):
    """Papers of two to nine authors, most of whom come from one lab of about thirty."""
    draw, graph = random.Random(seed), nx.Graph()
    for _ in range(n):
        lab, size = draw.randrange(n), min(9, 1 + int(draw.paretovariate(1.2)))
        authors = {(lab + draw.randrange(30 if draw.random() < 0.93 else n)) % n for _ in range(size)}
        graph.add_edges_from(itertools.combinations(sorted(authors), 2))
    return graph


@functools.cache
def public_graph(data, name):
    (path,) = (
        path for path in data.glob(f"graphs/{name}.*") if path.suffixes[0] in (".graph", ".txt", ".konect")
    )
    return cq.read_graph(path)


def lfr_graph(data, name):
    """An output of the LFR generator, and its planted communities."""
    graph = cq.read_graph(data / "lfr" / f"{name}.network.dat.gz", weight=None)
    return graph, cq.read_communities(data / "lfr" / f"{name}.community.dat")


def read_table(path):
    if not path.exists():
        pytest.skip(f"CLIQUECD_DATA has no {path.name}")
    with path.open(newline="") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def run_python(code, **environment):
    """Runs code in a fresh interpreter that can import this module, and returns what it prints."""
    done = subprocess.run(
        [sys.executable, "-c", textwrap.dedent(code)],
        env={**os.environ, **environment},
        cwd=Path(__file__).parent,
        capture_output=True,
        text=True,
        timeout=300,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()


def _with_groups(score, graph, **settings):
    return score(graph, cq.louvain(graph, progress=False), **settings)


def _of_two(score, graph, **settings):
    return score(cq.louvain(graph, progress=False), cq.scoda(graph, progress=False), **settings)


def _from_frame(read, graph, **settings):
    return read(io.StringIO(graph.to_frame().to_csv(index=False, header=False)), **settings)


# Every public function, as a call on a Graph whose result compares by value. A test keeps this complete.
CALLS = {
    **{name: METHODS[name] for name in CATALOGUE},
    "detect_layers": lambda graph, **settings: cq.detect_layers([graph, graph], **settings),
    "clique_percolation_levels": cq.clique_percolation_levels,
    "percolation_scan": lambda graph, **settings: cq.percolation_scan(graph, **settings).to_csv(),
    "count_cliques": lambda graph, **settings: cq.count_cliques(graph, **settings).tolist(),
    "count_maximal_cliques": cq.count_maximal_cliques,
    "maximum_clique": cq.maximum_clique,
    "maximal_cliques": lambda graph, **settings: list(cq.maximal_cliques(graph, **settings)),
    "clique_graph": lambda graph, **settings: cq.clique_graph(graph, **settings)[1],
    "core_numbers": lambda graph, **settings: cq.core_numbers(graph, **settings).tolist(),
    "truss_numbers": lambda graph, **settings: cq.truss_numbers(graph, **settings).truss.tolist(),
    "compare": lambda graph, **settings: cq.compare(graph, ["leiden"], **settings).modularity.tolist(),
    "consensus": functools.partial(cq.consensus, runs=2),
    "resolution_scan": lambda graph, **settings: cq.resolution_scan(graph, [1], runs=2, **settings).to_csv(),
    "rewire": lambda graph, **settings: cq.rewire(graph, **settings)._csr.neighbors.tolist(),
    "structure_test": functools.partial(cq.structure_test, runs=2),
    "track": lambda graph, **settings: cq.track([graph, graph], **settings).to_frame().to_csv(),
    "lfr": lambda graph, **settings: cq.lfr(
        graph.n_nodes, mu=0.2, average_degree=6, max_degree=20, min_community=20, max_community=50, **settings
    )[1],
    "read_graph": lambda graph, **settings: _from_frame(cq.read_graph, graph, **settings).nodes,
    "read_communities": functools.partial(
        _from_frame, functools.partial(cq.read_communities, format="lines")
    ),
    **{
        name: functools.partial(
            _of_two if name in ("ari", "nmi", "onmi", "f1", "omega") else _with_groups,
            functools.partial(cq.scores.cpm, resolution=0.1) if name == "cpm" else getattr(cq.scores, name),
        )
        for name in cq.scores.__all__
    },
}


def call_all(graph):
    return {name: call(graph) for name, call in CALLS.items()}
