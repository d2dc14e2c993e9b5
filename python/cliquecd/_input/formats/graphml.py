"""Reads GraphML."""

from .attributed import Attributed, Element
from .markup import XmlReader


class _Reader(XmlReader):
    root = "graphml"

    def __init__(self) -> None:
        super().__init__()
        self._names: dict[str, str] = {}
        self._defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}}

    def enter(self, tag: str, attributes: dict[str, str], data: dict[str, str]) -> None:
        parent, of_parent, _ = self.stack[-1]
        if tag == "key":
            key = attributes.get("id", "")
            self._names[key] = attributes.get("attr.name", key)
            if attributes.get("for", "all") in ("node", "all"):
                self.types[self._names[key]] = attributes.get("attr.type", "string")
        elif tag == "graph" and parent == "graphml":
            self.graphs.append(Attributed(attributes.get("id", ""), types=self.types))
        elif tag == "hyperedge":
            self.fail("hyperedges are not supported")
        elif tag == "node" and parent == "graph" and self.graphs:
            data |= self._defaults[tag]
            self.graphs[-1].nodes.append(Element(self.line, (attributes.get("id"),), data))
        elif tag == "edge" and parent == "graph" and self.graphs:
            data |= self._defaults[tag]
            self.graphs[-1].edges.append(
                Element(self.line, (attributes.get("source"), attributes.get("target")), data)
            )
            by_default = of_parent.get("edgedefault") == "directed"
            self.graphs[-1].is_arc.append(
                attributes.get("directed", str(by_default)).lower() in ("true", "1")
            )

    def leave(self, tag: str, attributes: dict[str, str], text: str) -> None:
        parent, of_parent, data = self.stack[-1]
        if tag == "data" and text:
            key = attributes.get("key", "")
            data[self._names.get(key, key)] = text
        elif tag == "default" and parent == "key":
            for kind, defaults in self._defaults.items():
                if of_parent.get("for", "all") in (kind, "all"):
                    defaults[self._names[of_parent.get("id", "")]] = text


def read_graphml(text: bytes) -> list[Attributed]:
    return _Reader().read(text)
