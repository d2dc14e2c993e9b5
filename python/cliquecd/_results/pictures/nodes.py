"""The picture of the nodes, inside the outlines of their communities."""

import itertools
from collections.abc import Mapping
from typing import Any

import numpy as np

from ..._base.arrays import Array, row_numbers, split_rows
from ..._base.html import shorten
from ..._native.call import Call
from ..tables import ranked_members
from .names import Names
from .scene import Scene, given_points
from .style import COLOURS, INK, discs, frame, lines, rgba

_MOST_EDGES, _MOST_PIES = 40_000, 1500
# Up to this many nodes, each is named if there is room.
_FEW_NODES = 120
_MOST_NAMES, _NAMES_FOR_EACH = 30, 3


class NodePicture:
    def __init__(self, call: Call, ax: Any, scene: Scene, pos: Any, is_outlined: Array) -> None:
        self.call, self.ax, self.scene, self.is_outlined = call, ax, scene, is_outlined
        self.groups, n = scene.groups, len(scene.groups.nodes)
        self.points = scene.points(call) if pos is None else given_points(pos, self.groups.nodes)
        # About half the distance between neighbouring nodes.
        self.unit = 1.0 if pos is None or not n else 0.22 * (np.ptp(self.points, axis=0).max() or 1) / n**0.5
        centres, radii = scene.discs_around(self.points)
        self.colours = scene.colours(call, centres, radii + self.unit)
        degrees = np.diff(scene.csr.offsets)
        self.radii = self.unit * (0.42 + 0.4 * np.sqrt(degrees / degrees.max(initial=1)))
        # Few nodes fill the canvas with less.
        self.radii *= np.where(self.groups.counts == 0, 0.7, 1) * min(1.1, (n / 1200) ** 0.22)
        # Lines thin out as the picture fills.
        self.fineness = float(np.clip(12 / np.sqrt(n + 1), 0.12, 1))

    def draw(self, title: str, left_out: str, labels: Mapping[int, str] | None) -> None:
        corners = self._outlines()
        key = self._edges() + self._nodes()
        extent = np.concatenate([corners, self.points - self.unit, self.points + self.unit])
        frame(self.ax, extent, title, [" ".join(key), left_out])
        self._names(labels)

    def _outlines(self) -> Array:
        from matplotlib.collections import PolyCollection

        offsets, corners = self.call.run(
            "outline", len(self.points), self.points.ravel(), self.groups.cover, distance=0.95 * self.unit
        )
        corners = corners.reshape(-1, 2)
        polygons = list(itertools.compress(np.split(corners, offsets[1:-1]), self.is_outlined))
        colours = rgba(self.colours[self.is_outlined])
        drawn = PolyCollection(
            polygons,
            facecolors=colours * (1, 1, 1, 0.13),
            edgecolors=colours * (1, 1, 1, 0.8),
            linewidths=0.3 + 0.8 * self.fineness,
            zorder=0,
            gid="outlines",
        )
        self.ax.add_collection(drawn, autolim=False)
        return corners

    def _edges(self) -> list[str]:
        sources, targets, weights = self.scene.csr._replace(
            loops=np.zeros(0, np.int32), loop_weights=np.zeros(0)
        ).edges()
        key, heft = [], np.zeros(len(sources))
        if weights is not None and len(weights) and weights.min() < weights.max():
            heft = np.sqrt((weights - weights.min()) / (weights.max() - weights.min()))
            key.append("Wider edges are heavier.")
        if len(sources) > _MOST_EDGES:
            kept = np.argsort(np.random.default_rng(0).random(len(sources)) / (0.1 + heft))[:_MOST_EDGES]
            key.append(f"{_MOST_EDGES:,} of {len(sources):,} edges are drawn.")
            sources, targets, heft = sources[kept], targets[kept], heft[kept]
        homes = self.groups.last_in_common(sources, targets)
        faint = float(np.clip(12 / np.sqrt(len(sources) + 1), 0.04, 0.55))
        colours = rgba(np.append(self.colours, -1)[homes])
        colours[:, 3] = np.minimum(0.9, np.where(homes < 0, 0.7, 1.2) * faint * (1 + heft))
        widths = (0.25 + 0.6 * self.fineness) * (1 + 3.5 * heft)
        order = np.lexsort((heft, homes >= 0))
        lines(
            self.ax,
            *(self.points, sources[order], targets[order]),
            colors=colours[order],
            linewidths=widths[order],
            zorder=1,
            gid="edges",
        )
        return key

    def _nodes(self) -> list[str]:
        counts, (offsets, members) = self.groups.counts, self.groups.cover
        fills = np.ones((len(counts), 4))
        fills[members] = rgba(self.colours[row_numbers(offsets)])
        rims = np.where((counts == 0)[:, None], rgba(np.array([-1])), 1.0)
        rim = 0.7 * self.fineness if self.fineness > 0.25 else 0
        widths = np.where(counts == 0, max(rim, 0.3), rim)
        discs(
            self.ax,
            self.points,
            self.radii,
            facecolors=fills,
            edgecolors=rims,
            linewidths=widths,
            zorder=2,
            gid="nodes",
        )
        shared = np.flatnonzero(counts > 1)
        self._pies(shared[:_MOST_PIES])
        discs(
            self.ax,
            self.points[shared],
            self.radii[shared],
            facecolors="none",
            edgecolors=INK,
            linewidths=0.15 + rim,
            zorder=4,
        )
        return ["Ringed nodes are in several communities."] * bool(len(shared))

    def _pies(self, shared: Array) -> None:
        from matplotlib.collections import PatchCollection
        from matplotlib.patches import Wedge

        offsets, communities = self.groups.by_node
        wedges, slices = [], []
        for node in shared.tolist():
            own = communities[offsets[node] : offsets[node + 1]][: len(COLOURS)].tolist()
            angles = itertools.pairwise(np.linspace(90, 450, len(own) + 1))
            wedges += [Wedge(self.points[node], self.radii[node], *pair) for pair in angles]
            slices += own
        if wedges:
            pies = PatchCollection(wedges, facecolors=rgba(self.colours[slices]), linewidths=0, zorder=3)
            self.ax.add_collection(pies, autolim=False)

    def _names(self, labels: Mapping[int, str] | None) -> None:
        names, is_few = Names(self.ax), len(self.points) <= _FEW_NODES
        if is_few:
            names.avoid(self.points, self.radii)
        if labels is not None:
            for node, text in labels.items():
                names.beside(self.points[node], self.radii[node], text, must=True, fontsize=8)
            return
        leaders, others = self._by_importance(is_few)
        for node in [*leaders, *others]:
            style: dict[str, Any] = (
                {"fontsize": 8.5, "weight": "bold"} if node in leaders else {"fontsize": 7.5}
            )
            style["color"] = INK if self.groups.counts[node] else "#6b6b6b"
            (label,) = self.groups.nodes.take(np.array([node]))
            names.beside(self.points[node], self.radii[node], shorten(label, 18), **style)

    def _by_importance(self, is_few: bool) -> tuple[list[int], list[int]]:
        """Each community's leader, and then other nodes that are worth a name."""
        ranked = list(
            split_rows(
                ranked_members(self.call, self.scene.csr, self.groups.cover).tolist(),
                self.groups.cover.offsets,
            )
        )
        named = list(itertools.compress(ranked, self.is_outlined))[:_MOST_NAMES]
        leaders = list(dict.fromkeys(group[0] for group in named))
        if is_few:
            others = np.argsort(-self.radii, kind="stable").tolist()
        else:
            # The next in rank of a large community have room of their own.
            each = max(_NAMES_FOR_EACH, 24 // max(1, len(named)))
            others = [
                node
                for group in named
                for node in group[1 : min(each, 1 + 24 * len(group) // len(self.points))]
            ]
        return leaders, [node for node in dict.fromkeys(others) if node not in leaders]
