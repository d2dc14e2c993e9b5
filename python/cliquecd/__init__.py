"""Fast, exact and reproducible community detection built on cliques.

>>> import networkx as nx, cliquecd as cq
>>> result = cq.clique_guided(nx.barbell_graph(4, 0))
>>> [sorted(community) for community in result]
[[0, 1, 2, 3], [4, 5, 6, 7]]
"""

from . import scores
from ._cliques import disjoint_cliques
from ._communities import Communities
from ._config import config
from ._cpu import cpu_info
from ._errors import CliqueCDError, DirectedInputWarning, InputError, LimitError
from ._graph import Graph, read_graph
from ._merge import clique_guided, greedy_modularity

__version__ = "0.1.0"

__all__ = [
    "CliqueCDError",
    "Communities",
    "DirectedInputWarning",
    "Graph",
    "InputError",
    "LimitError",
    "clique_guided",
    "config",
    "cpu_info",
    "disjoint_cliques",
    "greedy_modularity",
    "read_graph",
    "scores",
]

# Pickles and tracebacks then name the public path, which outlives any private module.
for _public in (CliqueCDError, Communities, DirectedInputWarning, Graph, InputError, LimitError):
    _public.__module__ = __name__
