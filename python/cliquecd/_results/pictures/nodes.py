"""The picture of the nodes, inside the outlines of their communities."""

import itertools
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from ..._base.arrays import Array, row_numbers, split_rows
from ..._base.html import shorten
from ..._native.call import Call
from ..tables import ranked_members
from .names import Names
from .paint import Paint
from .scene import Scene, given_points
from .style import COLOURS, INK, discs, frame, lines, rgba

_MOST_EDGES, _MOST_PIES = 40_000, 1500
# Up to this many nodes, each is named if there is room.
_FEW_NODES = 120
_MOST_NAMES, _NAMES_FOR_EACH = 30, 3
_MOST_TAGS = 150
_SIDES = np.array([(0, 1), (0, -1), (1, 0), (-1, 0), (0.7, 0.7), (-0.7, 0.7)])


class Look(NamedTuple):
    """How the nodes are to be drawn."""

    # Each node's place, if the caller gave any.
    places: Mapping[Any, Any] | None
    is_by_force: bool
    paint: Paint | None
    has_outlines: bool
    # The texts of some nodes, or None. They are all written, unless the picture is to choose among them.
    texts: Mapping[Any, Any] | None
    chooses_texts: bool
    has_tags: bool


class NodePicture:
    def __init__(self, call: Call, ax: Any, scene: Scene, look: Look, is_outlined: Array) -> None:
        self.call, self.ax, self.scene, self.look, self.is_outlined = call, ax, scene, look, is_outlined
        self.groups, n = scene.groups, len(scene.groups.nodes)
        self.is_by_community = look.places is None and not look.is_by_force
        if look.places is not None:
            self.points = given_points(look.places, self.groups.nodes)
        else:
            self.points = scene.points_by_force(call) if look.is_by_force else scene.points(call)
        # About half the distance between neighbouring nodes.
        self.unit = 1.0
        if n and not self.is_by_community:
            self.unit = (
                (0.28 if look.is_by_force else 0.22) * (np.ptp(self.points, axis=0).max() or 1) / n**0.5
            )
        centres, radii = scene.discs_around(self.points)
        self.colours = scene.colours(call, centres, radii + self.unit)
        # Where colours show an attribute, none may stand for a community.
        self.tints = rgba(self.colours if look.paint is None else np.full(len(self.colours), -1))
        degrees = np.diff(scene.csr.offsets)
        self.radii = self.unit * (0.42 + 0.4 * np.sqrt(degrees / degrees.max(initial=1)))
        # Few nodes fill the canvas with less.
        self.radii *= np.where(self.groups.counts == 0, 0.7, 1) * min(1.1, (n / 1200) ** 0.22)
        # Lines thin out as the picture fills.
        self.fineness = float(np.clip(12 / np.sqrt(n + 1), 0.12, 1))

    def draw(self, title: str, left_out: str) -> None:
        offsets, corners = self.call.run(
            "outline", len(self.points), self.points.ravel(), self.groups.cover, distance=0.95 * self.unit
        )
        corners = corners.reshape(-1, 2)
        polygons = np.split(corners, offsets[1:-1])[: len(self.groups)]
        if self.look.has_outlines:
            self._outlines(polygons)
        key = self._edges() + self._nodes()
        extent = np.concatenate([corners, self.points - self.unit, self.points + self.unit])
        frame(self.ax, extent, title, [" ".join(key), left_out, self._how_placed()])
        if self.look.paint is not None:
            self.look.paint.add_legend(self.ax)
        names = Names(self.ax)
        if self.look.has_tags:
            self._tags(names, polygons)
        self._names(names)

    def _how_placed(self) -> str:
        if self.is_by_community:
            return "Nodes are placed by community, which makes any graph look clustered."
        return "Nodes are placed by their edges alone." * self.look.is_by_force

    def _outlines(self, polygons: list[Array]) -> None:
        from matplotlib.collections import PolyCollection

        # Among nodes that are placed otherwise, outlines overlap, and their fills would add up.
        colours, fill = self.tints[self.is_outlined], 0.13 if self.is_by_community else 0.06
        drawn = PolyCollection(
            list(itertools.compress(polygons, self.is_outlined)),
            facecolors=colours * (1, 1, 1, fill),
            edgecolors=colours * (1, 1, 1, 0.8 if self.is_by_community else 0.5),
            linewidths=0.3 + 0.8 * self.fineness,
            zorder=0,
            gid="outlines",
        )
        self.ax.add_collection(drawn, autolim=False)

    def _tags(self, names: Names, polygons: list[Array]) -> None:
        """The largest come first. A tag sits on the outline, or amid the nodes where that may lie far off."""
        tags, shown = self.scene.tags(), np.flatnonzero(self.is_outlined)[:_MOST_TAGS]
        for c in shown.tolist():
            members, outline = self.points[self.groups.members_of(c)], polygons[c]
            middle = np.median(members, axis=0)
            if self.look.has_outlines and (self.is_by_community or len(self.points) <= _FEW_NODES):
                places = [*(outline[((outline - middle) @ way).argmax()] for way in _SIDES), middle]
            else:
                reach = np.quantile(np.hypot(*(members - middle).T), 0.3) + 2 * self.unit
                places = [*(middle + reach * way for way in _SIDES), middle]
            colour = self.tints[c] * (1 if self.look.paint is None else (0.55, 0.55, 0.55, 1))
            names.tag(places, tags[c], colour, 8.5 if len(shown) <= 20 else 7 if c < 20 else 5.5)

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
        colours = np.concatenate([self.tints, rgba(np.array([-1]))])[homes]
        # Where places do not show the communities, the few edges between them must not fade among the rest.
        between = (
            0.7 * faint
            if self.is_by_community
            else np.clip(6 / np.sqrt((homes < 0).sum() + 1), 0.7 * faint, 0.45)
        )
        colours[:, 3] = np.minimum(0.9, np.where(homes < 0, between, 1.2 * faint) * (1 + heft))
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
        is_hollow, outer = (counts == 0)[:, None], rgba(np.array([-1]))
        if self.look.paint is not None:
            outer = self.look.paint.of_nodes(self.groups.nodes)
            fills = np.where(is_hollow, fills, outer)
        rims = np.where(is_hollow, outer, 1.0)
        rim = 0.7 * self.fineness if self.fineness > 0.25 else 0
        widths = np.where(counts == 0, max(rim, 0.3) * (1 if self.look.paint is None else 2), rim)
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
        if self.look.paint is None:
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

    def _names(self, names: Names) -> None:
        texts, is_few = self.look.texts, len(self.points) <= _FEW_NODES
        if is_few:
            names.avoid(self.points, self.radii)
        if texts is not None and not self.look.chooses_texts:
            for label, text in texts.items():
                if (node := self.groups.nodes.numbers.get(label)) is not None:
                    names.beside(self.points[node], self.radii[node], shorten(text), must=True, fontsize=8)
            return
        leaders, others = self._by_importance(is_few)
        for node in [*leaders, *others]:
            style: dict[str, Any] = (
                {"fontsize": 8.5, "weight": "bold"} if node in leaders else {"fontsize": 7.5}
            )
            style["color"] = INK if self.groups.counts[node] else "#6b6b6b"
            (label,) = self.groups.nodes.take(np.array([node]))
            if texts is None or label in texts:
                text = shorten(label if texts is None else texts[label], 18)
                names.beside(self.points[node], self.radii[node], text, **style)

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
