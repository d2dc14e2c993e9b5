"""Reads GEXF, Gephi's format. Times and the hierarchy of nodes are passed over."""

from .attributed import Attributed, Element
from .markup import XmlReader

_TIME_KEYS = frozenset(["start", "end", "startopen", "endopen", "timestamp"])


class _Reader(XmlReader):
    root = "gexf"

    def __init__(self) -> None:
        super().__init__()
        # By the class of the attribute, "node" or "edge", and its id.
        self._titles: dict[tuple[str, str], str] = {}
        self._defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
        self._edge_type = "undirected"

    def enter(self, tag: str, attributes: dict[str, str], data: dict[str, str]) -> None:
        parent, of_parent, _ = self.stack[-1]
        if tag == "graph" and parent == "gexf":
            self.graphs.append(Attributed(attributes.get("name", ""), types=self.types))
            self._edge_type = attributes.get("defaultedgetype", "undirected")
        elif tag == "attribute" and parent == "attributes":
            key = attributes.get("id", "")
            self._titles[of_parent.get("class", "node"), key] = attributes.get("title", key)
            if of_parent.get("class", "node") == "node":
                self.types[attributes.get("title", key)] = attributes.get("type", "string")
        elif tag in ("node", "edge") and parent == f"{tag}s" and self.graphs:
            data |= self._defaults[tag] | {
                name: attributes[name] for name in ("label", "weight") if name in attributes
            }
            self._add(self.graphs[-1], tag, attributes, data)
        elif tag == "attvalue" and parent == "attvalues" and attributes.get("value"):
            owner, _, of_owner = self.stack[-2]
            key = attributes.get("for", attributes.get("id", ""))
            title = self._titles.get((owner, key), key)
            has_times = not _TIME_KEYS.isdisjoint(attributes)
            if (
                owner == "edge"
                and has_times
                and self.graphs
                and of_owner.get(title, attributes["value"]) != attributes["value"]
            ):
                self.graphs[-1].changing.add(title)
            of_owner[title] = attributes["value"]

    def _add(self, graph: Attributed, tag: str, attributes: dict[str, str], data: dict[str, str]) -> None:
        if tag == "node":
            graph.nodes.append(Element(self.line, (attributes.get("id"),), data))
        else:
            graph.edges.append(Element(self.line, (attributes.get("source"), attributes.get("target")), data))
            graph.is_arc.append(attributes.get("type", self._edge_type) == "directed")

    def leave(self, tag: str, attributes: dict[str, str], text: str) -> None:
        if tag == "default" and self.stack[-1][0] == "attribute" and self.stack[-2][0] == "attributes":
            kind = self.stack[-2][1].get("class", "node")
            self._defaults.get(kind, {})[self._titles[kind, self.stack[-1][1].get("id", "")]] = text


def read_gexf(text: bytes) -> list[Attributed]:
    return _Reader().read(text)
