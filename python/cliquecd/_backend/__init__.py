"""The NetworkX backend. NetworkX's defaults, return types and exceptions rule here.

NetworkX looks its functions up by name in this module, and passes them every argument.
"""

from .cliques import (
    enumerate_all_cliques,
    find_cliques,
    k_clique_communities,
    make_max_clique_graph,
    max_weight_clique,
)
from .communities import (
    asyn_lpa_communities,
    fast_label_propagation_communities,
    greedy_modularity_communities,
    label_propagation_communities,
    leiden_communities,
    leiden_partitions,
    louvain_communities,
    louvain_partitions,
)
from .converted import convert_from_nx, convert_to_nx
from .expected_failures import on_start_tests
from .peeling import clustering, core_number, k_core, k_truss, transitivity, triangles
from .quality import modularity, overlapping_modularity, partition_quality
from .rules import can_run, should_run

__all__ = [
    "asyn_lpa_communities",
    "can_run",
    "clustering",
    "convert_from_nx",
    "convert_to_nx",
    "core_number",
    "enumerate_all_cliques",
    "fast_label_propagation_communities",
    "find_cliques",
    "greedy_modularity_communities",
    "k_clique_communities",
    "k_core",
    "k_truss",
    "label_propagation_communities",
    "leiden_communities",
    "leiden_partitions",
    "louvain_communities",
    "louvain_partitions",
    "make_max_clique_graph",
    "max_weight_clique",
    "modularity",
    "on_start_tests",
    "overlapping_modularity",
    "partition_quality",
    "should_run",
    "transitivity",
    "triangles",
]
