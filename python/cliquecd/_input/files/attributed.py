"""What GML and GraphML have in common: nodes and edges, each with attributes as text."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ..._base.errors import InputError
from ..edges import Edges, Rows, is_default, require_default
from ..nodes import Nodes
from .rows import as_ids


class Element(NamedTuple):
    line: int
    # A node's id, or an edge's source and target.
    ids: tuple[str | None, ...]
    attributes: dict[str, str]


@dataclass
class Attributed:
    nodes: list[Element] = field(default_factory=list)
    edges: list[Element] = field(default_factory=list)
    is_directed: bool = False
    # The attribute that names the nodes, if all have it and none repeats.
    label: str | None = None

    def numbering(self) -> tuple[dict[str | None, int], Nodes]:
        number_of: dict[str | None, int] = {}
        for line, (node,), _ in self.nodes:
            if node is None or node in number_of:
                raise InputError(
                    f"line {line}: a node has " + ("no id" if node is None else f"the id {node!r} again")
                )
            number_of[node] = len(number_of)
        labels = [node.attributes[self.label] for node in self.nodes if self.label in node.attributes]
        names = labels if len(set(labels)) == len(number_of) else list(map(str, number_of))
        return number_of, Nodes(as_ids(names))

    def to_edges(self, weight: Hashable) -> Edges:
        number_of, nodes = self.numbering()
        try:
            ends = np.array([number_of[end] for edge in self.edges for end in edge.ids], np.int32)
        except KeyError as error:
            (end,) = error.args
            line = next(edge.line for edge in self.edges if end in edge.ids)
            fault = "lacks its source or target" if end is None else f"ends at {end!r}, which is not a node"
            raise InputError(f"line {line}: an edge {fault}") from None
        edges = Edges(
            nodes, ends[0::2].copy(), ends[1::2].copy(), Rows.ARCS if self.is_directed else Rows.TABLE
        )
        names = sorted({name for edge in self.edges for name in edge.attributes})
        matches = [
            name for name in names if name == weight or (is_default(weight) and name.lower() == weight)
        ]
        if not matches:
            require_default(weight, names)
            return edges
        edges.set_weights([_weight(edge, matches[-1]) for edge in self.edges], weight)
        return edges


def _weight(edge: Element, name: str) -> float:
    text = edge.attributes.get(name, "1")
    try:
        return float(text)
    except ValueError:
        raise InputError(
            f"line {edge.line}: the weight {text!r:.40} is not a number; pass weight=None to ignore weights"
        ) from None
