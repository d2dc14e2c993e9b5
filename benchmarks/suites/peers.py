"""Each peer's own way to do a job, at equal thread counts."""

import dataclasses
import functools
from collections.abc import Callable
from typing import Any

import igraph
import networkx as nx
import scipy.sparse

import cliquecd as cq

from ..datasets import ASTRO_PH, COND_MAT_2003, DBLP, ENRON
from ..spec import Comparison, Contender, ours
from .louvain import to_networkit


def _to_matrix(graph: cq.Graph) -> Any:
    matrix = scipy.sparse.csr_matrix(graph.to_scipy())
    matrix.indices, matrix.indptr = matrix.indices.astype("int32"), matrix.indptr.astype("int32")
    return matrix


def _partition(
    name: str, prepare: Callable[[cq.Graph], Any], labels: Callable[[Any], Any], threads: int | None = 1
) -> Contender:
    def modularity(found: Any) -> str:
        graph, labelled = found
        return f"Q {cq.scores.modularity(graph, dict(zip(graph.nodes, labelled, strict=True))):.4f}"

    return Contender(
        name,
        lambda graph: (graph, prepare(graph)),
        lambda both: (both[0], labels(both[1])),
        modularity,
        threads,
    )


def _scikit_network(name: str, matrix: Any) -> Any:
    import sknetwork.clustering

    return getattr(sknetwork.clustering, name)(return_probs=False, return_aggregate=False).fit_predict(matrix)


def _networkit(name: str, graph: Any, **settings: bool) -> Any:
    import networkit

    return getattr(networkit.community, name)(graph, **settings).run().getPartition().getVector()


def _networkit_cliques(graph: Any) -> Any:
    import networkit

    return networkit.clique.MaximalCliques(graph).run().getCliques()


def _networkit_cores(graph: Any) -> Any:
    import networkit

    graph.removeSelfLoops()
    return networkit.centrality.CoreDecomposition(graph).run().scores()


def _scikit_network_cores(matrix: Any) -> Any:
    import sknetwork.topology

    return sknetwork.topology.get_core_decomposition(matrix)


def _cdlib_percolation(graph: "nx.Graph[Any]") -> Any:
    from cdlib import algorithms

    return algorithms.kclique(graph, 4).communities


def _count(found: Any) -> str:
    return f"{len(found)} found"


def _highest(numbers: Any) -> str:
    return f"highest {max(numbers):.0f}"


def _quality(result: cq.Communities) -> str:
    return f"Q {result.modularity:.4f}"


def _against(
    mine: Contender, peer: Contender, graphs: list[str], *, has_quality: bool = False
) -> list[Comparison]:
    mine = dataclasses.replace(mine, name=f"{mine.name} against {peer.name}", threads=peer.threads)
    return [Comparison(mine, peer, [name], 1, quality_margin=0 if has_quality else None) for name in graphs]


_LOUVAIN, _LEIDEN = ours("louvain", cq.louvain, _quality), ours("detect", cq.detect, _quality)
_PROPAGATION = ours("label_propagation", cq.label_propagation, _quality)
_CORES = ours("core_numbers", cq.core_numbers, _highest)
_CLIQUES = ours("maximal_cliques", lambda graph: list(cq.maximal_cliques(graph)), _count)
_PERCOLATION = ours("clique_percolation", functools.partial(cq.clique_percolation, k=4), _count)
_IGRAPH = cq.Graph.to_igraph

_PARTITIONS = [
    (
        _LOUVAIN,
        _partition("scikit-network's Louvain", _to_matrix, functools.partial(_scikit_network, "Louvain")),
    ),
    (
        _LOUVAIN,
        _partition("igraph's Louvain", _IGRAPH, lambda graph: graph.community_multilevel().membership),
    ),
    (
        _LOUVAIN,
        _partition("NetworKit's PLM", to_networkit, functools.partial(_networkit, "PLM", refine=True), None),
    ),
    (
        _LEIDEN,
        _partition("scikit-network's Leiden", _to_matrix, functools.partial(_scikit_network, "Leiden")),
    ),
    (
        _LEIDEN,
        _partition("igraph's Leiden", _IGRAPH, lambda graph: graph.community_leiden("modularity").membership),
    ),
    (
        _LEIDEN,
        _partition("NetworKit's Leiden", to_networkit, functools.partial(_networkit, "ParallelLeiden"), None),
    ),
]
_OTHERS = [
    (
        _PROPAGATION,
        _partition("NetworKit's PLP", to_networkit, functools.partial(_networkit, "PLP"), None),
        [DBLP, ENRON],
    ),
    (_CORES, Contender("igraph's cores", _IGRAPH, igraph.Graph.coreness, _highest), [DBLP]),
    (_CORES, Contender("NetworKit's cores", to_networkit, _networkit_cores, _highest, None), [DBLP]),
    (_CORES, Contender("scikit-network's cores", _to_matrix, _scikit_network_cores, _highest), [DBLP]),
    (
        _CLIQUES,
        Contender("igraph's cliques", _IGRAPH, igraph.Graph.maximal_cliques, _count),
        [ENRON, ASTRO_PH],
    ),
    (_CLIQUES, Contender("NetworKit's cliques", to_networkit, _networkit_cliques, _count), [ENRON, ASTRO_PH]),
    (
        _PERCOLATION,
        Contender("cdlib's percolation", cq.Graph.to_networkx, _cdlib_percolation, _count),
        [COND_MAT_2003],
    ),
]

COMPARISONS = [
    *(row for mine, peer in _PARTITIONS for row in _against(mine, peer, [DBLP, ENRON], has_quality=True)),
    *(row for mine, peer, graphs in _OTHERS for row in _against(mine, peer, graphs)),
]
