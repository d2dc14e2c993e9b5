"""Reads XML with expat, so that entities are refused and faults have their lines."""

import abc
from typing import NoReturn
from xml.parsers import expat

from ..._base.errors import InputError
from .attributed import Attributed


class XmlReader(abc.ABC):
    """Tags lose their prefixes. Namespaces are not resolved, since real files declare broken ones."""

    root: str

    def __init__(self) -> None:
        self.graphs: list[Attributed] = []
        # The declared type of each attribute of the nodes.
        self.types: dict[str, str] = {}
        self._parser = parser = expat.ParserCreate("utf-8")
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.EntityDeclHandler = parser.SkippedEntityHandler = self._refuse_entity
        self._text: list[str] = []
        parser.CharacterDataHandler = self._text.append
        # Each open element's tag, its XML attributes, and the data that it has gathered.
        self.stack: list[tuple[str, dict[str, str], dict[str, str]]] = [("", {}, {})]

    def read(self, text: bytes) -> list[Attributed]:
        body = text.lstrip()
        try:
            # A declaration must come first, but the lines should keep their numbers.
            self._parser.Parse(body.replace(b">", b">" + text[: len(text) - len(body)], 1), True)
        except expat.ExpatError as error:
            raise InputError(
                f"line {error.lineno}: the XML is broken: {expat.ErrorString(error.code)}"
            ) from None
        return self.graphs

    @abc.abstractmethod
    def enter(self, tag: str, attributes: dict[str, str], data: dict[str, str]) -> None:
        """The element's parent is on top of the stack, here and in `leave`."""

    @abc.abstractmethod
    def leave(self, tag: str, attributes: dict[str, str], text: str) -> None:
        """Takes the text of a data or default element."""

    @property
    def line(self) -> int:
        return self._parser.CurrentLineNumber

    def fail(self, reason: str) -> NoReturn:
        raise InputError(f"line {self.line}: {reason}")

    def _refuse_entity(self, name: str, *_: object) -> None:
        self.fail(f"the file defines or uses the XML entity {name!r}, and entities are not expanded")

    def _start(self, qualified: str, attributes: dict[str, str]) -> None:
        tag = qualified.rpartition(":")[2]
        data: dict[str, str] = {}
        self._text.clear()
        if len(self.stack) == 1 and tag != self.root:
            self.fail(f"the root element is {tag!r}, not {self.root}")
        self.enter(tag, attributes, data)
        self.stack.append((tag, attributes, data))

    def _end(self, _: str) -> None:
        tag, attributes, _data = self.stack.pop()
        if tag in ("data", "default"):
            self.leave(tag, attributes, "".join(self._text).strip())
