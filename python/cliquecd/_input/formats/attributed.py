"""What GML, GraphML and GEXF have in common: nodes and edges, each with attributes as text."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ..._base.errors import InputError
from ..._base.values import listing
from ..build.edges import Edges, Rows, count_parallel_edges, require_default
from ..build.node_data import NodeData, from_records
from ..build.nodes import Nodes
from ..layout import is_default
from ..numbers import is_number
from ..request import Request
from .ids import as_ids
from .typed_cells import as_declared, as_they_look

# The attribute in which a saved result says whether an id is "text", an "integer" or stands in for the
# "empty" text, where that does not show.
ID_TYPE = "cliquecd_id_type"


class Element(NamedTuple):
    line: int
    # A node's id, or an edge's source and target.
    ids: tuple[str | None, ...]
    attributes: dict[str, str]


@dataclass
class Attributed:
    title: str = ""
    nodes: list[Element] = field(default_factory=list)
    edges: list[Element] = field(default_factory=list)
    # For each edge.
    is_arc: list[bool] = field(default_factory=list)
    is_directed: bool = False
    is_multigraph: bool = False
    # The attribute that names the nodes, if all have it and none repeats.
    label: str | None = None
    # The attributes that change over time on some edge, of which the last value is kept.
    changing: set[str] = field(default_factory=set)
    # The types that the file declares for the attributes of nodes. GML declares none.
    types: dict[str, str] | None = None

    def numbering(self, names: str | None = None) -> tuple[dict[str | None, int], Nodes]:
        """`names` is the attribute that the caller wants as ids."""
        number_of: dict[str | None, int] = {}
        for line, (node,), _ in self.nodes:
            if node is None or node in number_of:
                raise InputError(
                    f"line {line}: a node has " + ("no id" if node is None else f"the id {node!r} again")
                )
            number_of[node] = len(number_of)
        label = self.label if names is None else names
        labels = [node.attributes[label] for node in self.nodes if label in node.attributes]
        if len(set(labels)) == len(number_of):
            return number_of, Nodes(as_ids(labels))
        if names is not None and (labels or names != "id"):
            raise self._bad_names(names)
        ids, kinds = list(map(str, number_of)), [node.attributes.get(ID_TYPE) for node in self.nodes]
        if all(kinds):
            return number_of, Nodes(list(map(_typed_id, ids, kinds)))
        return number_of, Nodes(as_ids(ids))

    def _bad_names(self, names: str) -> InputError:
        choices = sorted({name for node in self.nodes for name in node.attributes})
        if names not in choices:
            return InputError(
                f"no node has the attribute {names!r} for names=; "
                f"the choices are {listing(['id', *choices], 12)}"
            )
        first_with = {node.attributes.get(names): node for node in reversed(self.nodes)}
        line, _, attributes = next(
            node
            for node in self.nodes
            if names not in node.attributes or first_with[node.attributes[names]] is not node
        )
        fault = f"has the {names} {attributes[names]!r} again" if names in attributes else f"has no {names}"
        return InputError(f"line {line}: a node {fault}, so names={names!r} cannot tell the nodes apart")

    def to_edges(self, request: Request) -> Edges:
        number_of, nodes = self.numbering(request.names)
        try:
            ends = np.array([number_of[end] for edge in self.edges for end in edge.ids], np.int32)
        except KeyError as error:
            (end,) = error.args
            line = next(edge.line for edge in self.edges if end in edge.ids)
            fault = "lacks its source or target" if end is None else f"ends at {end!r}, which is not a node"
            raise InputError(f"line {line}: an edge {fault}") from None
        rows = (
            Rows.ARCS
            if self.is_directed or any(self.is_arc)
            else Rows.EDGES
            if self.is_multigraph
            else Rows.LISTED
        )
        edges = Edges(nodes, ends[0::2].copy(), ends[1::2].copy(), rows)
        if any(self.is_arc) and not all(self.is_arc):
            edges.two_way = ~np.array(self.is_arc)
        edges.node_data = self._node_data(request, nodes)
        self._note_names(request)
        self._weigh(request, edges)
        if self.is_multigraph:
            count_parallel_edges(edges)
        return edges

    def _node_data(self, request: Request, nodes: Nodes) -> NodeData:
        """An attribute that only repeats the ids is left out."""
        ids, data = list(map(str, nodes.labels)), {}
        for name, attribute in from_records(request, [node.attributes for node in self.nodes]).items():
            texts = attribute.values.tolist()
            if name != ID_TYPE and not (name in ("label", request.names) and texts == ids):
                kind = self.types and self.types.get(str(name), "string")
                data[name] = (
                    as_they_look(texts) if self.types is None else as_declared(texts, kind or "string")
                )
        return data

    def _note_names(self, request: Request) -> None:
        others = [name for name in ("name", "label") if self.nodes and name in self.nodes[0].attributes]
        if request.names is not None:
            request.note(f"the nodes are their attribute {request.names!r}")
        elif others and self.label not in others:
            request.note(f"the nodes are their ids; names={others[0]!r} would take that attribute")

    def _weigh(self, request: Request, edges: Edges) -> None:
        weight, names = request.weight, sorted({name for edge in self.edges for name in edge.attributes})
        matches = [
            name for name in names if name == weight or (is_default(weight) and name.lower() == weight)
        ]
        if matches:
            edges.set_weights([_weight(edge, matches[-1]) for edge in self.edges], weight)
            request.note(f"the weights are the attribute {matches[-1]!r}")
            if matches[-1] in self.changing:
                request.guess(
                    "the weights change over time, and each edge's last one is read",
                    "export one moment from Gephi, or a table of timed edges for track, or pass weight=None",
                )
            return
        require_default(weight, names)
        first = self.edges[0].attributes if self.edges else {}
        request.leave_unused(
            [name for name, text in first.items() if is_number(text) and name not in ("id", "key")]
        )


def _typed_id(text: str, kind: str | None) -> Hashable:
    return "" if kind == "empty" else text if kind == "text" else as_ids([text])[0]


def _weight(edge: Element, name: str) -> float:
    text = edge.attributes.get(name, "1")
    try:
        return float(text)
    except ValueError:
        raise InputError(
            f"line {edge.line}: the weight {text!r:.40} is not a number; pass weight=None to ignore weights"
        ) from None
