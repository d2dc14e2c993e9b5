"""Reads graphs in JSON: the node-link form of NetworkX and D3, and a list of records."""

from collections.abc import Hashable
from typing import Any

import numpy as np

from ..._base.errors import InputError
from ..._base.values import listing
from ..build.edges import Edges, Rows, count_parallel_edges, numeric_keys, require_default
from ..build.node_data import from_records
from ..build.nodes import Nodes
from ..objects.columns import ColumnTable
from ..objects.reading import from_table
from ..request import Request
from .saved import parse_json

_DEEPEST = 20


def from_json(request: Request, text: bytes) -> Edges:
    content = parse_json(text)
    if (table := records_table(request, content)) is not None:
        return from_table(request, table)
    links: Any = content.get("links", content.get("edges")) if isinstance(content, dict) else None
    if not _are_records(links) or not _are_records(content.get("nodes")):
        raise InputError(
            "this JSON is not a graph format that is read: neither node-link data, "
            "with nodes and links or edges, "
            "nor a list of records; load it with NetworkX or pandas, and pass the result"
        )
    request.refuse_columns("node-link data")
    request.refuse_bipartite("node-link data")
    return _from_node_link(request, content, links)


def _are_records(items: Any) -> bool:
    return isinstance(items, list) and all(isinstance(item, dict) for item in items)


def records_table(request: Request, content: Any) -> ColumnTable | None:
    if not content or not _are_records(content):
        return None
    names = list(dict.fromkeys(name for record in content for name in record))
    return ColumnTable(
        request, names, len(content), lambda at, rows: [record.get(names[at]) for record in content[rows]]
    )


def _as_id(value: Any, depth: int = 0) -> Hashable:
    """JSON makes a list of a tuple."""
    if isinstance(value, list) and depth < _DEEPEST:
        return tuple(_as_id(part, depth + 1) for part in value)
    if not isinstance(value, str | int | float) or value != value:
        raise InputError(f"{value!r:.60} cannot be a node")
    return value


def _ids(nodes: list[dict[str, Any]], key: str) -> list[Hashable]:
    if not all(key in node for node in nodes):
        raise InputError(
            f"not every node has the attribute {key!r}; the first has {listing(nodes[0], 12) or 'none'}"
        )
    ids = [_as_id(node[key]) for node in nodes]
    if len(set(ids)) < len(ids):
        raise InputError(f"several nodes have the same {key}")
    return ids


def _numbers_of_other_ends(
    request: Request, ids: list[Hashable], ends: list[Hashable]
) -> dict[Hashable, int]:
    """For links that name no id. D3 gives the places of the nodes in their list."""
    by_place: dict[Hashable, int] = {at: at for at in range(len(ids))}
    by_text = {str(node): at for at, node in enumerate(ids)}
    if not all(str(end) in by_text for end in ends):
        return by_place
    by_spelling = {end: by_text[str(end)] for end in ends}
    if any(by_place.get(end) != at for end, at in by_spelling.items()):
        are_places = all(end in by_place for end in by_spelling)
        reading = (
            "the places of the nodes in their list, though they spell ids too"
            if are_places
            else "the ids that they spell"
        )
        request.guess(
            f"the ends of the links differ from the ids in type, and are read as {reading}",
            "give both one type",
        )
        return by_place if are_places else by_spelling
    return by_place


def _from_node_link(request: Request, content: dict[str, Any], links: list[dict[str, Any]]) -> Edges:
    records = content["nodes"]
    key = next((key for key in ("id", "key", "name") if records and key in records[0]), None)
    ids = list[Hashable](range(len(records))) if key is None else _ids(records, key)
    sides = (
        ("from", "to") if links and "from" in links[0] and "source" not in links[0] else ("source", "target")
    )
    if not all(side in link for link in links for side in sides):
        raise InputError("a link lacks its source or target")
    ends = [_as_id(link[side]) for link in links for side in sides]
    number_of = {node: at for at, node in enumerate(ids)}
    if number_of.keys().isdisjoint(ends):
        number_of = _numbers_of_other_ends(request, ids, ends)
    if stray := [end for end in ends if end not in number_of]:
        raise InputError(f"a link ends at {stray[0]!r:.60}, which is not a node")
    numbers = np.fromiter(map(number_of.__getitem__, ends), np.int32, len(ends))
    is_multigraph = content.get("multigraph") is True
    rows = Rows.ARCS if content.get("directed") is True else Rows.EDGES if is_multigraph else Rows.LISTED
    if "directed" not in content:
        # Graphology gives the type among its options.
        options = content["options"] if isinstance(content.get("options"), dict) else content
        rows = Rows.LISTED if options.get("type") == "undirected" else Rows.TABLE
    nodes = Nodes(ids if request.names is None else _ids(records, request.names))
    edges = Edges(nodes, numbers[0::2].copy(), numbers[1::2].copy(), rows)
    if rows is not Rows.LISTED and any(link.get("undirected") is True for link in links):
        edges.two_way = np.array([link.get("undirected") is True for link in links])
    # Graphology keeps the attributes of an edge apart from its ends.
    attributes = [link["attributes"] if isinstance(link.get("attributes"), dict) else link for link in links]
    names = {name for data in attributes for name in data} - set(sides)
    if request.weight in names:
        edges.set_weights([data.get(str(request.weight), 1) for data in attributes], request.weight)
    else:
        require_default(request.weight, names)
        request.leave_unused(
            [
                name
                for name in numeric_keys(attributes[0] if links else {})
                if name not in (*sides, "key", "id")
            ]
        )
    of_nodes = [own["attributes"] if isinstance(own.get("attributes"), dict) else own for own in records]
    taken_as_ids = key if request.names is None else request.names
    edges.node_data = {
        name: own for name, own in from_records(request, of_nodes).items() if name != taken_as_ids
    }
    if is_multigraph:
        count_parallel_edges(edges)
    return edges
