"""Describes the NetworkX backend. Every `import networkx` loads this, so it stands outside the package."""

_TIES = "Ties between equal gains may be broken differently."
_RANDOM = "A seed gives a repeatable result, but not the one that NetworkX draws."
_ORDER = "The order may differ."

_FUNCTIONS = {
    "asyn_lpa_communities": _RANDOM,
    "clustering": "`weight` is not supported.",
    "core_number": "",
    "enumerate_all_cliques": "",
    "fast_label_propagation_communities": _RANDOM,
    "find_cliques": _ORDER,
    "greedy_modularity_communities": _TIES,
    "k_clique_communities": f"{_ORDER} `cliques` is not supported.",
    "k_core": "",
    "k_truss": "",
    "label_propagation_communities": "",
    "leiden_communities": _RANDOM,
    "leiden_partitions": _RANDOM,
    "louvain_communities": _RANDOM,
    "louvain_partitions": _RANDOM,
    "make_max_clique_graph": "Cliques are numbered in the order of this backend's `find_cliques`.",
    "max_weight_clique": "Of several heaviest cliques, another may be returned.",
    "modularity": "",
    "overlapping_modularity": "",
    "partition_quality": "",
    "transitivity": "",
    "triangles": "",
}
DIRECTED_TOO = {
    "leiden_communities",
    "leiden_partitions",
    "louvain_communities",
    "louvain_partitions",
    "modularity",
}


def get_info() -> dict[str, object]:
    return {
        "backend_name": "cliquecd",
        "project": "cliquecd",
        "package": "cliquecd",
        "short_summary": "Cliques, cores and communities on compiled kernels.",
        "functions": {
            name: {
                "additional_docs": note if name in DIRECTED_TOO else f"Undirected graphs only. {note}".strip()
            }
            for name, note in _FUNCTIONS.items()
        },
    }
