"""Every benchmark. A new suite is a module with a list of comparisons, named here."""

from ..spec import Comparison, Contender
from . import (
    backend,
    chance,
    cliques,
    constructing,
    conversion,
    growth,
    kernels,
    louvain,
    merging,
    objectives,
    overlapping,
    partitions,
    peeling,
    peers,
    percolation,
    pictures,
    reading,
    regressions,
    scoring,
    tables,
    tracking,
    understanding,
)

SUITES: dict[str, list[Comparison]] = {
    "detect": louvain.DETECT,
    "recipes": louvain.RECIPES,
    "effort": louvain.EFFORT,
    "louvain": louvain.LOUVAIN,
    "directed": partitions.DIRECTED,
    "potts": partitions.POTTS,
    "map": objectives.MAP,
    "map-directed": objectives.DIRECTED_MAP,
    "signs": objectives.SIGNS,
    "layers": objectives.LAYERS,
    "capped": partitions.CAPPED,
    "hierarchy": partitions.HIERARCHY,
    "warm": partitions.WARM,
    "oslom": overlapping.OSLOM,
    "overlapping": overlapping.ON_DBLP,
    "overlapping-lookalikes": overlapping.LOOKALIKES,
    "overlapping-release": overlapping.SINCE_RELEASE,
    "moslom": overlapping.MOSLOM,
    "merging": merging.AGAINST_IGRAPH,
    "hubs": merging.AROUND_HUBS,
    "conversion": conversion.COMPARISONS,
    "reading": reading.COMPARISONS,
    "input": constructing.READING,
    "tables": tables.COMPARISONS,
    "constructors": constructing.CONSTRUCTORS,
    "backend": backend.COMPARISONS,
    "cliques": cliques.LISTING,
    "maximum-clique": cliques.MAXIMUM,
    "percolation": cliques.PERCOLATION,
    "dense": percolation.DENSE,
    "sparse": percolation.ELSEWHERE,
    "weighted": percolation.WEIGHTED,
    "peeling": peeling.COMPARISONS,
    "scoring": scoring.COMPARISONS,
    "understanding": understanding.COMPARISONS,
    "pictures": pictures.COMPARISONS,
    "chance": chance.COMPARISONS,
    "tracking": tracking.COMPARISONS,
    "parallel": kernels.PARALLEL,
    "search": kernels.SEARCH,
    "vectors": kernels.VECTORS,
    "threads": kernels.THREADS,
    "scaling": cliques.SCALING,
    "serial": growth.SERIAL,
    "growth": growth.GROWTH,
    "scale": growth.SCALE,
    "scale-detect": growth.SCALE_OF_DETECT,
    "peers": peers.COMPARISONS,
    "release": regressions.COMPARISONS,
}

# A child process finds its contender by name.
CONTENDERS: dict[str, Contender] = {
    contender.name: contender
    for suite in SUITES.values()
    for comparison in suite
    for contender in (comparison.ours, comparison.peer)
    if contender is not None
}
