"""Reads GraphML with expat, so that entities are refused and faults have their lines."""

from xml.parsers import expat

from ..._base.errors import InputError
from .attributed import Attributed, Element


class _Reader:
    def __init__(self) -> None:
        self.graph, self.graphs = Attributed(), 0
        self.parser = expat.ParserCreate("utf-8", " ")
        self.parser.buffer_text = True
        self.parser.StartElementHandler, self.parser.EndElementHandler = self._start, self._end
        self.parser.EntityDeclHandler = self.parser.SkippedEntityHandler = self._refuse_entity
        self._text: list[str] = []
        self.parser.CharacterDataHandler = self._text.append
        self._names: dict[str, str] = {}
        self._defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
        # Each open element's tag, its XML attributes, and the data that it has gathered.
        self._stack: list[tuple[str, dict[str, str], dict[str, str]]] = [("", {}, {})]

    def _fail(self, reason: str) -> None:
        raise InputError(f"line {self.parser.CurrentLineNumber}: {reason}")

    def _refuse_entity(self, name: str, *_: object) -> None:
        self._fail(f"the file defines or uses the XML entity {name!r}, and entities are not expanded")

    def _start(self, qualified: str, attributes: dict[str, str]) -> None:
        tag, parent, line = qualified.rpartition(" ")[2], self._stack[-1][0], self.parser.CurrentLineNumber
        data: dict[str, str] = {}
        self._text.clear()
        if not parent and tag != "graphml":
            self._fail(f"the root element is {tag!r}, not graphml")
        if tag == "key":
            self._names[attributes.get("id", "")] = attributes.get("attr.name", attributes.get("id", ""))
        elif tag == "graph":
            self.graphs += parent == "graphml"
        elif tag == "hyperedge":
            self._fail("hyperedges are not supported")
        elif tag == "node" and parent == "graph":
            data |= self._defaults[tag]
            self.graph.nodes.append(Element(line, (attributes.get("id"),), data))
        elif tag == "edge" and parent == "graph":
            data |= self._defaults[tag]
            self.graph.edges.append(Element(line, (attributes.get("source"), attributes.get("target")), data))
            by_default = self._stack[-1][1].get("edgedefault") == "directed"
            self.graph.is_directed |= attributes.get("directed", str(by_default)).lower() in ("true", "1")
        self._stack.append((tag, attributes, data))

    def _end(self, _: str) -> None:
        tag, attributes, _data = self._stack.pop()
        parent, of_parent, data = self._stack[-1]
        if tag == "data" and (value := "".join(self._text).strip()):
            key = attributes.get("key", "")
            data[self._names.get(key, key)] = value
        elif tag == "default" and parent == "key":
            for kind, defaults in self._defaults.items():
                if of_parent.get("for", "all") in (kind, "all"):
                    defaults[self._names[of_parent.get("id", "")]] = "".join(self._text).strip()


def read_graphml(text: bytes) -> Attributed:
    reader = _Reader()
    body = text.lstrip()
    try:
        # A declaration must come first, but the lines should keep their numbers.
        reader.parser.Parse(body.replace(b">", b">" + text[: len(text) - len(body)], 1), True)
    except expat.ExpatError as error:
        raise InputError(f"line {error.lineno}: the XML is broken: {expat.ErrorString(error.code)}") from None
    if reader.graphs != 1:
        raise InputError(f"a GraphML file must hold one graph, and this holds {reader.graphs}")
    return reader.graph
