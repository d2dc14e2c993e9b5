"""Writes a graph with its communities as GEXF or GraphML, for Gephi and Cytoscape."""

import datetime
import numbers
import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple
from xml.sax.saxutils import escape, quoteattr

import numpy as np

from .._base.arrays import row_numbers
from .._base.errors import InputError
from .._base.values import listing
from .._input.build.csr import Built
from .._input.build.node_data import Attribute, NodeData
from .._input.formats.attributed import ID_TYPE
from .._input.formats.ids import as_ids
from .._native.call import Call
from .pictures.scene import Scene
from .pictures.style import COLOURS, GREY
from .saving import replacing, storable

_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# A parser would turn a bare carriage return into a line feed.
_LINE_ENDS = {"\r": "&#13;"}
_GEXF = "http://www.gexf.net/1.2draft"
# Gephi draws a node with a radius of 10, and the layout has about 2 between neighbours.
_SCALE = 15


class _Network(NamedTuple):
    ids: list[str]
    # By name: the type, and a value for each node.
    attributes: dict[str, tuple[str, list[Any]]]
    points: list[list[float]]
    edges: list[tuple[int, int, float | None]]
    is_directed: bool
    # What was left out, as a sentence, or "".
    note: str


def save_network(target: Path, suffix: str, graph: Built, scene: Scene, names: Sequence[Any] | None) -> str:
    """Returns a note on the attributes that it left out, which the file holds too, or ""."""
    network = _gather(graph, scene, names, is_gexf=suffix == ".gexf")
    with replacing(target) as partial, partial.open("w", encoding="utf-8", newline="\n") as file:
        file.write('<?xml version="1.0" encoding="UTF-8"?>\n')
        file.writelines(f"{line}\n" for line in (_gexf if suffix == ".gexf" else _graphml)(network))
    return network.note


def _typed(attribute: Attribute) -> tuple[str, list[Any]] | None:
    """The type and texts of an attribute, with None where a value is missing. None if XML cannot hold it."""
    nodes, values = attribute.present()
    kinds = set(map(type, values))
    if np.timedelta64 in kinds:  # which passes for an integer
        name, texts = "string", list(map(str, values))
    elif all(issubclass(kind, bool | np.bool_) for kind in kinds):
        name, texts = "boolean", ["true" if value else "false" for value in values]
    elif all(issubclass(kind, numbers.Integral) for kind in kinds):
        is_long = all(-(2**63) <= value < 2**63 for value in values)
        name, texts = "long" if is_long else "string", [str(int(value)) for value in values]
    elif all(issubclass(kind, numbers.Real) for kind in kinds):
        name, texts = "double", [str(value + 0.0).replace("inf", "Infinity") for value in values]
    elif all(issubclass(kind, str | numbers.Number | datetime.date) for kind in kinds):
        name, texts = "string", list(map(str, values))
    else:
        return None
    if any(map(_NOT_IN_XML.search, texts)):
        return None
    cells = np.full(len(attribute.values), None, object)
    cells[nodes] = np.array(texts, object)
    return name, cells.tolist()


def _add_node_data(attributes: dict[str, tuple[str, list[Any]]], data: NodeData, ours: set[str]) -> str:
    """Returns a note on those that it leaves out."""
    left_out = []
    for name, attribute in data.items():
        title = str(name)
        typed = None if title in ours or not title or _NOT_IN_XML.search(title) else _typed(attribute)
        if typed is None:
            left_out.append(name)
        else:
            attributes[title] = typed
            ours.add(title)
    return (
        f"The file lacks the attributes {listing(left_out)}, whose values it cannot hold or names it uses."
        if left_out
        else ""
    )


def _gather(graph: Built, whole: Scene, names: Sequence[Any] | None, *, is_gexf: bool) -> _Network:
    call, groups = Call(), whole.groups
    nodes = storable(graph.nodes.labels, as_text=False)
    ids = list(map(str, nodes))
    if len(set(ids)) < len(ids):
        raise InputError("some different nodes would be written with one id; save as JSON")
    if unfit := next(filter(_NOT_IN_XML.search, ids), None):
        raise InputError(f"XML cannot hold the node {unfit!r:.60}; save as JSON")

    scene = whole.only(call, np.flatnonzero(groups.sizes > 1), np.ones(len(ids), bool))
    if is_gexf:
        points = scene.points(call)
        centres, radii = scene.discs_around(points)
    else:
        # With the communities far apart in a row, only their shared nodes and edges decide the colours.
        points, radii = np.zeros((0, 2)), np.zeros(len(scene.groups))
        centres = np.column_stack([10.0 * np.arange(len(radii)), radii])
    # A shared node has the colour of its smallest community.
    colours = np.full(len(ids), -1)
    colours[scene.groups.cover.members] = scene.colours(call, centres, radii + 1)[
        row_numbers(scene.groups.cover.offsets)
    ]
    # Without any value, a reader would not find the attribute.
    texts = groups.as_texts() if len(groups) else ["[]"] * len(ids)
    attributes = {
        "community": ("int" if (groups.counts == 1).all() else "string", texts),
        "color": ("string", np.array([*COLOURS, GREY])[colours].tolist()),
    }
    if list(as_ids(ids)) != nodes or "" in ids:
        kinds = ["empty" if node == "" else "text" if isinstance(node, str) else "integer" for node in nodes]
        attributes[ID_TYPE] = ("string", kinds)
    if names is not None:
        shown = ["" if name is None else _NOT_IN_XML.sub(" ", str(name)) for name in names]
        attributes["name"] = (
            "string",
            ["; ".join(shown[c] for c in own) or None for own in groups.per_node()],
        )
    # NetworkX reads the place and colour of GEXF as the attribute viz.
    ours = {*attributes, ID_TYPE, "label", *(("viz",) if is_gexf else "rgb")}
    note = _add_node_data(attributes, graph.node_data, ours)
    if "" in ids:
        # Gephi refuses an empty id. One that is longer than any other cannot clash.
        ids[ids.index("")] = "(empty)".ljust(max(map(len, ids)) + 1, "_") if "(empty)" in ids else "(empty)"
    sources, targets, weights = graph.csr.edges() if graph.arcs is None else graph.arcs.rows()
    columns = (
        sources.tolist(),
        targets.tolist(),
        [None] * len(sources) if weights is None else weights.tolist(),
    )
    return _Network(
        ids,
        attributes,
        (_SCALE * points).tolist(),
        list(zip(*columns, strict=True)),
        graph.arcs is not None,
        note,
    )


def _keys(names: Iterable[str]) -> dict[str, str]:
    """A user's name for an attribute need not be a valid id, or may be that of the weights."""
    own = ("community", "color", "label", "r", "g", "b", ID_TYPE)
    return {name: name if name in own else f"a{at}" for at, name in enumerate(names)}


def _channels(colour: str) -> dict[str, int]:
    return dict(zip("rgb", bytes.fromhex(colour[1:]), strict=True))


def _gexf(network: _Network) -> Iterator[str]:
    ids = list(map(quoteattr, network.ids))
    yield f'<gexf xmlns="{_GEXF}" xmlns:viz="{_GEXF}/viz" version="1.2">'
    if network.note:
        yield f"<meta><description>{escape(network.note)}</description></meta>"
    yield f'<graph mode="static" defaultedgetype="{"directed" if network.is_directed else "undirected"}">'
    yield '<attributes class="node" mode="static">'
    keys = _keys(network.attributes)
    for name, (kind, _) in network.attributes.items():
        spelt = "integer" if kind == "int" else kind
        yield f'<attribute id="{keys[name]}" title={quoteattr(name)} type="{spelt}"/>'
    yield "</attributes>\n<nodes>"
    for v, (node, (x, y)) in enumerate(zip(ids, network.points, strict=True)):
        values = "".join(
            f'<attvalue for="{keys[name]}" value={quoteattr(values[v])}/>'
            for name, (_, values) in network.attributes.items()
            if values[v] is not None
        )
        colour = " ".join(
            f'{name}="{value}"' for name, value in _channels(network.attributes["color"][1][v]).items()
        )
        yield (
            f"<node id={node} label={node}><attvalues>{values}</attvalues>"
            f'<viz:color {colour}/><viz:position x="{x:.2f}" y="{y:.2f}" z="0"/></node>'
        )
    yield "</nodes>\n<edges>"
    for number, (u, v, weight) in enumerate(network.edges):
        weighs = "" if weight is None else f' weight="{weight!r}"'
        yield f'<edge id="{number}" source={ids[u]} target={ids[v]}{weighs}/>'
    yield "</edges>\n</graph>\n</gexf>"


def _graphml(network: _Network) -> Iterator[str]:
    ids = list(map(quoteattr, network.ids))
    # Gephi takes its colours from r, g and b.
    channels = list(map(_channels, network.attributes["color"][1]))
    attributes = {"label": ("string", network.ids)} | network.attributes
    attributes |= {name: ("int", [own[name] for own in channels]) for name in "rgb"}
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    if network.note:
        yield f"<desc>{escape(network.note)}</desc>"
    keys = _keys(attributes)
    for name, (kind, _) in attributes.items():
        yield f'<key id="{keys[name]}" for="node" attr.name={quoteattr(name)} attr.type="{kind}"/>'
    if network.edges and network.edges[0][2] is not None:
        yield '<key id="weight" for="edge" attr.name="weight" attr.type="double"/>'
    yield f'<graph edgedefault="{"directed" if network.is_directed else "undirected"}">'
    for v, node in enumerate(ids):
        data = "".join(
            f'<data key="{keys[name]}">{escape(str(values[v]), _LINE_ENDS)}</data>'
            for name, (_, values) in attributes.items()
            if values[v] is not None
        )
        yield f"<node id={node}>{data}</node>"
    for u, v, weight in network.edges:
        data = "" if weight is None else f'<data key="weight">{weight!r}</data>'
        yield f"<edge source={ids[u]} target={ids[v]}>{data}</edge>"
    yield "</graph>\n</graphml>"
