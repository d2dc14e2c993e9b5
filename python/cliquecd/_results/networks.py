"""Writes a graph with its communities as GEXF or GraphML, for Gephi and Cytoscape."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple
from xml.sax.saxutils import escape, quoteattr

import numpy as np

from .._base.arrays import row_numbers
from .._base.errors import InputError
from .._input.build.csr import Built
from .._input.formats.attributed import ID_TYPE
from .._input.formats.ids import as_ids
from .._native.call import Call
from .pictures.scene import Scene
from .pictures.style import COLOURS, GREY
from .saving import replacing, storable

_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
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


def save_network(target: Path, suffix: str, graph: Built, scene: Scene) -> None:
    network = _gather(graph, scene, has_places=suffix == ".gexf")
    with replacing(target) as partial, partial.open("w", encoding="utf-8", newline="\n") as file:
        file.write('<?xml version="1.0" encoding="UTF-8"?>\n')
        file.writelines(f"{line}\n" for line in (_gexf if suffix == ".gexf" else _graphml)(network))


def _gather(graph: Built, whole: Scene, *, has_places: bool) -> _Network:
    call, groups = Call(), whole.groups
    nodes = storable(graph.nodes.labels, as_text=False)
    ids = list(map(str, nodes))
    if len(set(ids)) < len(ids):
        raise InputError("some different nodes would be written with one id; save as JSON")
    if unfit := next(filter(_NOT_IN_XML.search, ids), None):
        raise InputError(f"XML cannot hold the node {unfit!r:.60}; save as JSON")

    scene = whole.only(call, np.flatnonzero(groups.sizes > 1), np.ones(len(ids), bool))
    if has_places:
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
        ids, attributes, (_SCALE * points).tolist(), list(zip(*columns, strict=True)), graph.arcs is not None
    )


def _channels(colour: str) -> dict[str, int]:
    return dict(zip("rgb", bytes.fromhex(colour[1:]), strict=True))


def _gexf(network: _Network) -> Iterator[str]:
    ids = list(map(quoteattr, network.ids))
    yield f'<gexf xmlns="{_GEXF}" xmlns:viz="{_GEXF}/viz" version="1.2">'
    yield f'<graph mode="static" defaultedgetype="{"directed" if network.is_directed else "undirected"}">'
    yield '<attributes class="node" mode="static">'
    for name, (kind, _) in network.attributes.items():
        yield f'<attribute id="{name}" title="{name}" type="{"integer" if kind == "int" else kind}"/>'
    yield "</attributes>\n<nodes>"
    for v, (node, (x, y)) in enumerate(zip(ids, network.points, strict=True)):
        values = "".join(
            f'<attvalue for="{name}" value="{values[v]}"/>'
            for name, (_, values) in network.attributes.items()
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
    attributes = {
        "label": ("string", [escape(node, {"\r": "&#13;"}) for node in network.ids])
    } | network.attributes
    attributes |= {name: ("int", [own[name] for own in channels]) for name in "rgb"}
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    for name, (kind, _) in attributes.items():
        yield f'<key id="{name}" for="node" attr.name="{name}" attr.type="{kind}"/>'
    if network.edges and network.edges[0][2] is not None:
        yield '<key id="weight" for="edge" attr.name="weight" attr.type="double"/>'
    yield f'<graph edgedefault="{"directed" if network.is_directed else "undirected"}">'
    for v, node in enumerate(ids):
        data = "".join(f'<data key="{name}">{values[v]}</data>' for name, (_, values) in attributes.items())
        yield f"<node id={node}>{data}</node>"
    for u, v, weight in network.edges:
        data = "" if weight is None else f'<data key="weight">{weight!r}</data>'
        yield f"<edge source={ids[u]} target={ids[v]}>{data}</edge>"
    yield "</graph>\n</graphml>"
