"""Declares each method. Its command, its place in `compare` and its contract tests follow from this."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from .._base.objectives import OBJECTIVES
from .._results.communities import Communities
from .clique_graph import on_clique_graph
from .cliques import DISJOINT_METHODS, disjoint_cliques
from .detect import detect, detect_hierarchy
from .louvain import CBLA_CLIQUES, cbla, label_propagation, leiden, louvain
from .merge import MERGE_RULES, clique_guided, greedy_modularity
from .oslom import moslom, oslom
from .peeling import k_communities, k_community_clustering, k_core_clustering
from .percolation import ASSIGNMENTS, clique_percolation
from .scoda import mscoda, scoda


@dataclass(frozen=True)
class Method:
    """What a function's signature and docstring do not say."""

    function: Callable[..., Communities]
    # The words that each option of text takes.
    choices: Mapping[str, Sequence[str]] = field(default_factory=dict)
    # A usual value for each argument that has no default.
    usual: Mapping[str, object] = field(default_factory=dict)
    # Whether `compare` runs it by default.
    is_quick: bool = False
    # Whether its result can have other levels than itself.
    has_levels: bool = False

    def takes(self, name: str) -> bool:
        return name in inspect.signature(self.function).parameters


_WITH_CHARGES = [name for name, objective in OBJECTIVES.items() if objective.has_charges]
_DECLARED = (
    Method(detect, {"objective": list(OBJECTIVES)}, is_quick=True),
    Method(leiden, {"objective": _WITH_CHARGES}, is_quick=True, has_levels=True),
    Method(louvain, {"objective": _WITH_CHARGES}, is_quick=True, has_levels=True),
    Method(detect_hierarchy, {"objective": _WITH_CHARGES}, has_levels=True),
    Method(label_propagation, is_quick=True),
    Method(clique_guided, {"cliques": DISJOINT_METHODS, "merge": MERGE_RULES}, is_quick=True),
    Method(greedy_modularity, {"merge": MERGE_RULES}, is_quick=True),
    Method(disjoint_cliques, {"method": DISJOINT_METHODS}),
    Method(k_community_clustering, is_quick=True),
    Method(k_core_clustering),
    Method(k_communities, usual={"k": 3}),
    Method(clique_percolation, {"assign": ASSIGNMENTS}, usual={"k": 3}, is_quick=True),
    Method(cbla, {"cliques": CBLA_CLIQUES}),
    Method(oslom, has_levels=True),
    Method(moslom),
    Method(scoda),
    Method(mscoda),
    Method(on_clique_graph, usual={"method": leiden}),
)
CATALOGUE = {method.function.__name__: method for method in _DECLARED}
