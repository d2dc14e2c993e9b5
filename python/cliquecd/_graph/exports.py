"""A graph's arrays as the objects of other libraries."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, cast

import numpy as np

from .._base.arrays import Floats, Int32s
from .._base.extras import import_extra
from .._input.build.csr import Built
from .._input.layout import DEFAULT_WEIGHT

if TYPE_CHECKING:
    import networkx as nx
    import pandas as pd


def _rows(graph: Built) -> tuple[Int32s, Int32s, Floats | None]:
    return graph.csr.edges() if graph.arcs is None else graph.arcs.rows()


def to_networkx(graph: Built) -> nx.Graph[Any]:
    import networkx as nx

    sources, targets, weights = _rows(graph)
    result: Any = nx.Graph() if graph.arcs is None else nx.DiGraph()
    result.add_nodes_from(graph.nodes.labels)
    for name, attribute in graph.node_data.items():
        for v, value in zip(*attribute.present(), strict=True):
            result.nodes[graph.nodes.labels[v]][name] = value
    ends = graph.nodes.take(sources), graph.nodes.take(targets)
    if weights is None:
        result.add_edges_from(zip(*ends, strict=True))
    else:
        result.add_weighted_edges_from(zip(*ends, weights.tolist(), strict=True))
    return cast("nx.Graph[Any]", result)


def to_igraph(graph: Built) -> Any:
    igraph = import_extra("igraph", None)
    sources, targets, weights = _rows(graph)
    return igraph.Graph(
        n=len(graph.nodes),
        edges=list(zip(sources.tolist(), targets.tolist(), strict=True)),
        directed=graph.arcs is not None,
        vertex_attrs={str(name): own.values.tolist() for name, own in graph.node_data.items()}
        | {"name": list(graph.nodes.labels)},
        edge_attrs={} if weights is None else {DEFAULT_WEIGHT: weights.tolist()},
    )


def to_scipy(graph: Built) -> Any:
    sparse = import_extra("scipy.sparse", None)
    sources, targets, weights = _rows(graph)
    values = np.ones(len(sources)) if weights is None else weights
    mirrored = slice(len(graph.csr.neighbors) // 2 if graph.arcs is None else 0)
    positions = np.concatenate([sources, targets[mirrored]]), np.concatenate([targets, sources[mirrored]])
    values = np.concatenate([values, values[mirrored]])
    return sparse.csr_array((values, positions), shape=(len(graph.nodes), len(graph.nodes)))


def to_frame(graph: Built) -> pd.DataFrame:
    import pandas as pd

    sources, targets, weights = _rows(graph)
    index = graph.nodes.index
    frame = pd.DataFrame({"source": index.take(sources), "target": index.take(targets)}, copy=False)
    return frame if weights is None else frame.assign(weight=weights)


def node_frame(graph: Built) -> pd.DataFrame:
    import pandas as pd

    columns = {at: own.to_series() for at, own in enumerate(graph.node_data.values())}
    frame = pd.DataFrame(columns, index=pd.RangeIndex(len(graph.nodes)))
    return frame.set_axis(graph.nodes.index.copy()).set_axis(
        pd.Index(list(graph.node_data), tupleize_cols=False), axis=1
    )
