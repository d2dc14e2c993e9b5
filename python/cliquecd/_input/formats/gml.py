"""Reads GML. NetworkX's reader refuses the repeated edges and the accents that real files have."""

import html
import re
from collections.abc import Iterator

from ..._base.errors import InputError
from .attributed import Attributed, Element

# After any blanks and comments: the end of a list; a key, and its value or list; anything else; the end.
_ITEM = re.compile(
    r'\s*(?:#[^\n]*(?:\n\s*|\Z))*(?:(\])|([^\W\d][\w.-]*)(?:\s*(?:(\[)|"([^"]*)")|\s+([^\s\[\]"]+))|(\S{1,40})|\Z)'
)
_ENTITY = re.compile(r"&#?\w{1,10};")
_DEEPEST = 100


def _items(text: str) -> Iterator[tuple[int, str | None, str | None]]:
    """Yields a line, a key and a value. A list starts with no value, and ends with no key."""
    line, counted = 1, 0
    for item in _ITEM.finditer(text):
        if item.lastindex is None:
            return
        line, counted = line + text.count("\n", counted, item.end()), item.end()
        _, key, _, quoted, bare, stray = item.groups()
        if stray:
            raise InputError(f"line {line}: expected a key and its value, not {stray!r}")
        if quoted and "&" in quoted:
            quoted = _ENTITY.sub(lambda entity: html.unescape(entity[0]), quoted)
        yield line, key, bare if quoted is None else quoted


def read_gml(text: bytes) -> list[Attributed]:
    graph, graphs = Attributed(label="label"), []
    # Each open list's key, line and plain values.
    stack: list[tuple[str, int, dict[str, str]]] = [("", 1, {})]
    for line, key, value in _items(text.decode().replace("\r\n", "\n").replace("\r", "\n")):
        if key is None:
            if len(stack) == 1:
                raise InputError(f"line {line}: this ] closes no list")
            kind, start, values = stack.pop()
            if len(stack) == 1 and kind == "graph":
                graph.is_directed = values.get("directed", "0") != "0"
                graph.is_multigraph = values.get("multigraph", "0") != "0"
                graph.title = values.get("label") or values.get("name", "")
                graphs.append(graph)
                graph = Attributed(label="label")
            elif len(stack) == 2 and stack[1][0] == "graph" and kind in ("node", "edge"):
                ids = tuple(
                    values.pop(name, None) for name in (("id",) if kind == "node" else ("source", "target"))
                )
                (graph.nodes if kind == "node" else graph.edges).append(Element(start, ids, values))
        elif value is not None:
            is_keyword = key.lower() in ("id", "label", "source", "target", "directed")
            stack[-1][2].setdefault(key.lower() if is_keyword else key, value)
        elif len(stack) < _DEEPEST:
            stack.append((key.lower(), line, {}))
        else:
            raise InputError(f"line {line}: lists are nested over {_DEEPEST} deep")
    if len(stack) > 1:
        raise InputError(
            f"line {stack[-1][1]}: the list {stack[-1][0]!r} is never closed; is the file cut short?"
        )
    return graphs
