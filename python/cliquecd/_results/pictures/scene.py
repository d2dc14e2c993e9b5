"""Chooses what a picture shows, and gives it places and colours. It needs no matplotlib."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._base.arrays import Array, Cover, Csr, row_numbers
from ..._base.errors import InputError
from ..._base.values import is_collection, is_instance
from ..._input.build.alignment import ABSENT, aligned
from ..._input.build.nodes import Nodes, marks
from ..._native.call import Call
from ..grouping import Grouping
from .style import COLOURS, tag_of


@dataclass
class Scene:
    """Some communities of a result and the nodes that go with them, each numbered from 0."""

    groups: Grouping
    csr: Csr
    # The number of each of those communities in the result.
    numbers: Array

    def only(self, call: Call, communities: Array, is_shown: Array) -> "Scene":
        """Keeps some communities, which rise, and of all nodes those that are marked."""
        offsets, members = self.groups.cover
        rows = row_numbers(offsets)
        is_kept = marks(communities, len(self.groups))[rows] & is_shown[members]
        sizes = np.bincount(rows[is_kept], minlength=len(self.groups))[communities]
        renumbering = np.cumsum(is_shown, dtype=np.int32) - np.int32(1)
        cover = Cover(
            np.insert(sizes[sizes > 0].cumsum(), 0, 0).astype(np.int64), renumbering[members[is_kept]]
        )
        nodes, csr = self.groups.nodes, self.csr
        if not is_shown.all():
            kept = np.flatnonzero(is_shown).astype(np.int32)
            nodes, csr = nodes.subset(kept), Csr.from_results(call.run("subgraph", csr, len(kept), kept))
        kept, names = communities[sizes > 0], self.groups.names
        groups = Grouping(nodes, cover, names=names and tuple(names[number] for number in kept))
        return Scene(groups, csr, self.numbers[kept])

    def tags(self) -> list[str]:
        names = self.groups.names or (None,) * len(self.numbers)
        return list(map(tag_of, self.numbers.tolist(), names))

    def members_of(self, communities: Array) -> Array:
        """Marks the nodes of some communities."""
        offsets, members = self.groups.cover
        return marks(
            members[marks(communities, len(self.groups))[row_numbers(offsets)]], len(self.groups.nodes)
        )

    def points(self, call: Call) -> Array:
        return call.run("place", self.csr, self.groups.cover)[0].reshape(-1, 2)

    def points_by_force(self, call: Call) -> Array:
        """Turned so that they spread most from left to right."""
        points = call.run("place_by_force", self.csr, None)[0].reshape(-1, 2)
        if len(points) < 3:
            return points
        (xx, xy), (_, yy) = np.cov(points.T)
        turned: Array = points.view(complex) * np.exp(-0.5j * np.arctan2(2 * xy, xx - yy))
        return turned.view(float)

    def colours(self, call: Call, centres: Array, radii: Array) -> Array:
        """For communities that are drawn as these discs."""
        arguments = self.csr, self.groups.cover, np.ascontiguousarray(centres).ravel(), radii
        return call.run("colour", *arguments, colours=len(COLOURS))[0]

    def discs_around(self, points: Array) -> tuple[Array, Array]:
        """The centre and radius of each community's points."""
        starts, members, sizes = self.groups.cover.offsets[:-1], self.groups.cover.members, self.groups.sizes
        if not len(members):
            return np.zeros((0, 2)), np.zeros(0)
        centres = np.add.reduceat(points[members], starts) / sizes[:, None]
        return centres, np.maximum.reduceat(
            np.hypot(*(points[members] - centres.repeat(sizes, axis=0)).T), starts
        )


def places_by_node(pos: Any, nodes: Nodes) -> dict[Any, Any] | None:
    if pos is None:
        return None
    if is_instance(pos, "pandas", "DataFrame"):
        pos = pos[_axes_in(pos.columns)].apply(tuple, axis=1)
    elif is_instance(pos, "polars", "DataFrame"):
        pos = pos.select(_axes_in(pos.columns)).rows()
    if not is_collection(pos):
        raise InputError(f"pos must be a mapping from each node to its x and y, not {type(pos).__name__}")
    places = zip(nodes.labels, aligned("pos", pos, nodes), strict=True)
    return {node: place for node, place in places if place is not ABSENT}


def _axes_in(columns: Any) -> list[Any]:
    return ["x", "y"] if {"x", "y"} <= set(columns) else list(columns)


def given_points(pos: Mapping[Any, Any], nodes: Nodes) -> Array:
    if missing := [node for node in nodes.labels if node not in pos]:
        raise InputError(f"pos has no place for the node {missing[0]!r:.60}")
    try:
        points = np.array([pos[node] for node in nodes.labels], float).reshape(len(nodes), 2)
    except (TypeError, ValueError):
        points = np.array([np.nan])
    if not np.isfinite(points).all():
        raise InputError("pos must give each node two finite numbers")
    return points
