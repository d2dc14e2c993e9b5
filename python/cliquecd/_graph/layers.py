"""Several graphs on the same nodes."""

import dataclasses
from collections import Counter
from collections.abc import Hashable, Mapping
from typing import Any

from .._base.errors import InputError, LimitError
from .._base.values import is_a_row, listing, sorted_if_possible
from .._input.build.csr import Built, build, doubt_missing_weights
from .._input.build.edges import Rows, added_up
from .._input.build.node_data import Attribute, NodeData
from .._input.request import Request
from .._native.budget import memory_budget
from .._native.config import config
from . import making
from .graph import Graph, weighted_graph

Layers = dict[Hashable, Graph]
# Every layer has a row and a few sums for every node, whether that has edges in it or not.
_BYTES_FOR_A_NODE_IN_A_LAYER = 48


def are_graphs(data: Any) -> bool:
    return isinstance(data, Mapping | list | tuple)


def read_layers(request: Request, data: Any, layer: Hashable) -> Layers:
    """By their names. They have the same nodes in the same order, and usable weights."""
    layers = _from_graphs(request, data, layer) if are_graphs(data) else _from_table(request, data, layer)
    if not layers:
        raise InputError("detect_layers needs at least one layer")
    for name, graph in layers.items():
        if (problem := graph._built.weight_problem) is not None:
            raise InputError(f"in the layer {name!r:.60}, {problem}")
    return layers


def _from_table(request: Request, data: Any, layer: Hashable) -> Layers:
    from .._input.layered import read_layered_edges

    with request.placing_advice():
        edges, rows_by_layer = read_layered_edges(request, data, layer)
    doubt_missing_weights(request, edges)
    if layer is None and len(rows_by_layer) == 1:
        request.guess(
            f"every row is read as of the one layer {listing(rows_by_layer)}",
            "pass layer= with the column of kinds",
        )
    _check_room(len(rows_by_layer), len(edges.nodes))
    layers = {}
    for name, rows in rows_by_layer.items():
        weights = None if edges.weights is None else edges.weights[rows]
        own = dataclasses.replace(
            edges, sources=edges.sources[rows], targets=edges.targets[rows], weights=weights
        )
        reading = Request(request.call, repeats=request.repeats, directed=request.directed)
        layers[name] = Graph._around(build(reading, own))
        _pass_on_notes(request, name, layers[name])
    return layers


def _from_graphs(request: Request, data: Any, layer: Hashable) -> Layers:
    for option, value in {"layer": layer, "source": request.source, "target": request.target}.items():
        if value is not None:
            raise InputError(
                f"{option} names a column of a table or file, and this is a {type(data).__name__} of graphs; "
                "pandas.DataFrame makes a table"
            )
    layers = {}
    for name, each in data.items() if isinstance(data, Mapping) else enumerate(data):
        if is_a_row(each):
            raise InputError(
                f"the layer {name!r:.60} is {each!r:.60}, which is no graph; pass rows as a data frame"
            )
        try:
            layers[name] = weighted_graph(request.call, each, request.weight)
        except InputError as error:
            raise InputError(f"in the layer {name!r:.60}, {error}") from error
        _pass_on_notes(request, name, layers[name])
    return _on_the_same_nodes(request, layers)


def _pass_on_notes(request: Request, name: Hashable, graph: Graph) -> None:
    request.notes += [f"Layer {name!r:.60}: {note}" for note in graph.notes]


def _on_the_same_nodes(request: Request, layers: Layers) -> Layers:
    """Nodes come in the order of their first layer, or sorted if those of every layer are."""
    each = [graph._nodes for graph in layers.values()]
    if all(nodes.equals(each[0]) for nodes in each):
        return layers
    _doubt_strangers(request, layers)
    labels = list(dict.fromkeys(label for nodes in each for label in nodes.labels))
    if all(list(nodes.labels) == sorted_if_possible(nodes.labels) for nodes in each):
        labels = sorted_if_possible(labels) or labels
    _check_room(len(layers), len(labels))
    return {
        name: Graph._around(making.from_built(Request(request.call), graph._built, labels))
        for name, graph in layers.items()
    }


def _doubt_strangers(request: Request, layers: Layers) -> None:
    counts = Counter(label for graph in layers.values() for label in graph.nodes)
    by_text = {str(label): label for label in counts}
    if twin := next(([label] for label in counts if by_text[str(label)] is not label), None):
        request.guess(
            f"{twin[0]!r:.60} and {by_text[str(twin[0])]!r:.60} are read as two nodes",
            "if they are one, give the ids of all layers the same type, or pass them in one table",
        )
        return
    filled = {name: graph.nodes for name, graph in layers.items() if graph.n_nodes}
    apart = [name for name, nodes in filled.items() if all(counts[label] == 1 for label in nodes)]
    if apart and len(filled) > 1:
        request.guess(
            f"no node of the layers {listing(apart)} is in any other layer",
            "check that all name their nodes alike",
        )


def _check_room(n_layers: int, n_nodes: int) -> None:
    needed = _BYTES_FOR_A_NODE_IN_A_LAYER * n_layers * n_nodes
    if needed > (config.memory_limit or memory_budget()):
        raise LimitError(
            f"{n_layers:,} layers of {n_nodes:,} nodes need {needed / 1e9:.3g} GB; "
            "join some layers, or raise cliquecd.config.memory_limit"
        )


def sum_of_layers(request: Request, layers: Layers) -> Graph:
    """An edge without a weight counts as 1. The sum is directed if every layer is."""
    graphs = [graph._built for graph in layers.values()]
    is_directed = all(graph.arcs is not None for graph in graphs)
    rows = [
        graph.arcs.rows() if graph.arcs is not None and is_directed else graph.csr.edges() for graph in graphs
    ]
    edges = added_up(graphs[0].nodes, rows, [1] * len(rows), Rows.ARCS if is_directed else Rows.EDGES)
    total = build(Request(request.call, directed=is_directed), edges)
    return Graph._around(total._replace(notes=tuple(request.notes), node_data=_merged_node_data(graphs)))


def _merged_node_data(graphs: list[Built]) -> NodeData:
    """A node's value comes from the first layer that has one."""
    merged: dict[Hashable, Attribute] = {}
    for graph in reversed(graphs):
        for name, attribute in graph.node_data.items():
            values = merged.get(name, attribute).values.astype(object)
            present = attribute.present()[0]
            values[present] = attribute.values[present]
            merged[name] = attribute._replace(values=values)
    return merged
