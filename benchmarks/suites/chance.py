"""What it costs to ask whether communities are real, and at which size."""

import copy
import functools
from typing import Any

import cliquecd as cq

from ..datasets import COND_MAT_2003, DBLP, ENRON
from ..spec import Comparison, Contender, describe_partition, ours

_SWAPS_PER_EDGE = 8


def _igraph_rewire(graph: Any) -> Any:
    graph.rewire(n=_SWAPS_PER_EDGE * graph.ecount())
    return graph


def _describe_copy(graph: Any) -> str:
    return f"transitivity {graph.transitivity_undirected():.5f}"


_DETECT = ours("detect, by default", cq.detect, describe_partition)
_REWIRE = Contender("rewire", lambda graph: graph, cq.rewire, lambda own: _describe_copy(own.to_igraph()))
_IGRAPH = Contender("igraph rewire", cq.Graph.to_igraph, _igraph_rewire, _describe_copy)
# A result keeps the value once it has it, and a fresh copy of the result does not.
_CHANCE = Contender(
    "chance_modularity",
    cq.detect,
    lambda result: copy.copy(result).chance_modularity,
    "Q {:.4f}".format,
    None,
)
_AUTO = ours("detect, auto", functools.partial(cq.detect, resolution="auto"), describe_partition)
_COUNT = ours("detect, 500 communities", functools.partial(cq.detect, n_communities=500), describe_partition)

COMPARISONS = [
    Comparison(_REWIRE, _IGRAPH, [DBLP], 5),
    Comparison(ours("structure_test", cq.structure_test, "z {0.z:.1f}".format), _DETECT, [DBLP], 1 / 70),
    Comparison(_CHANCE, _DETECT, [COND_MAT_2003], 1 / 8),
    *(Comparison(_AUTO, _DETECT, [graph], 1 / 20) for graph in (DBLP, ENRON)),
    Comparison(_COUNT, _DETECT, [DBLP], 1 / 10),
]
