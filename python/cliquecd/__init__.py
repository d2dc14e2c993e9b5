"""Fast and reproducible community detection built on cliques.

Examples
--------
>>> import networkx as nx, cliquecd as cq
>>> result = cq.detect(nx.barbell_graph(4, 0))
>>> [sorted(community) for community in result]
[[0, 1, 2, 3], [4, 5, 6, 7]]
"""

import importlib
import sys

from . import scores
from ._base.errors import CliqueCDError, DirectedInputWarning, GuessWarning, InputError, LimitError
from ._base.version import __version__ as __version__
from ._graph.graph import Graph
from ._graph.reading import read_graph
from ._graph.rewiring import rewire
from ._methods.clique_graph import clique_graph, on_clique_graph
from ._methods.cliques import (
    count_cliques,
    count_maximal_cliques,
    disjoint_cliques,
    maximal_cliques,
    maximum_clique,
)
from ._methods.detect import detect, detect_hierarchy
from ._methods.layers import detect_layers
from ._methods.lfr import lfr
from ._methods.louvain import cbla, label_propagation, leiden, louvain
from ._methods.merge import clique_guided, greedy_modularity
from ._methods.oslom import moslom, oslom
from ._methods.peeling import (
    core_numbers,
    k_communities,
    k_community_clustering,
    k_core_clustering,
    truss_numbers,
)
from ._methods.percolation import clique_percolation, clique_percolation_levels
from ._methods.scoda import mscoda, scoda
from ._native.config import config
from ._native.cpu import cpu_info
from ._results.communities import Communities
from ._results.reading import read_communities
from ._results.timeline import Timeline
from ._studies.compare import compare
from ._studies.consensus import consensus
from ._studies.resolutions import resolution_scan
from ._studies.scan import percolation_scan
from ._studies.scan_plot import plot_scan
from ._studies.structure import StructureTest, structure_test
from ._studies.track import track

__all__ = [
    "CliqueCDError",
    "Communities",
    "DirectedInputWarning",
    "Graph",
    "GuessWarning",
    "InputError",
    "LimitError",
    "StructureTest",
    "Timeline",
    "cbla",
    "clique_graph",
    "clique_guided",
    "clique_percolation",
    "clique_percolation_levels",
    "compare",
    "config",
    "consensus",
    "core_numbers",
    "count_cliques",
    "count_maximal_cliques",
    "cpu_info",
    "detect",
    "detect_hierarchy",
    "detect_layers",
    "disjoint_cliques",
    "greedy_modularity",
    "k_communities",
    "k_community_clustering",
    "k_core_clustering",
    "label_propagation",
    "leiden",
    "lfr",
    "louvain",
    "maximal_cliques",
    "maximum_clique",
    "moslom",
    "mscoda",
    "on_clique_graph",
    "oslom",
    "percolation_scan",
    "plot_scan",
    "read_communities",
    "read_graph",
    "resolution_scan",
    "rewire",
    "scoda",
    "scores",
    "structure_test",
    "track",
    "truss_numbers",
]

# Pickles and tracebacks then name the public path, which outlives any private module.
for _name in set(__all__) - {"config", "scores"}:
    globals()[_name].__module__ = __name__

# What version 0.1.0 pickled is named by the private module that held it then.
for _name in (
    *("clique_graph", "cliques", "compare", "cpu", "detect", "lfr", "louvain", "merge", "oslom", "peeling"),
    *("percolation", "read", "scoda"),
):
    sys.modules[f"{__name__}._{_name}"] = sys.modules[__name__]
sys.modules[f"{__name__}._scores"] = sys.modules[f"{__name__}._comparisons"] = scores
sys.modules[f"{__name__}._config"] = sys.modules[type(config).__module__]


def __getattr__(name: str) -> object:
    if name in ("distributed", "sklearn"):  # which are slow to import, and optional
        return importlib.import_module(f".{name}", __name__)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
