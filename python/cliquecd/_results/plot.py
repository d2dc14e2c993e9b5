"""Draws communities with matplotlib. Go works out where everything stands."""

from typing import Any, NamedTuple

import numpy as np

from .._base.arrays import Array, Cover, Csr, row_numbers
from .._base.extras import import_extra
from .._base.html import shorten
from .._native.call import Call
from .grouping import Grouping

# Above these, the picture shows the largest communities in place of the nodes.
_MOST_NODES, _MOST_DISCS, _DISCS_IN_OVERVIEW = 3000, 1000, 100
_MOST_EDGES, _MOST_LINKS = 20_000, 400
_MOST_NAMED_NODES, _MOST_NAMED_DISCS = 40, 24
# Okabe and Ito's palette without black, and three of Tol's muted colours.
_COLOURS = [
    "#0072B2",
    "#E69F00",
    "#009E73",
    "#CC79A7",
    "#56B4E9",
    "#D55E00",
    "#332288",
    "#F0E442",
    "#882255",
    "#999933",
]
_INK, _GREY = "#222222", "#8a8a8a"
# Neither "$" nor a LaTeX setting may turn a name into a formula.
_AS_TEXT = {"parse_math": False, "usetex": False}


class _Layout(NamedTuple):
    links: Csr
    centres: Array
    radii: Array
    points: Array


def plot(result: Grouping, edges: Csr | None, method: str | None, ax: Any) -> Any:
    import_extra("matplotlib", "plot")
    if ax is None:
        ax = import_extra("matplotlib.pyplot", "plot").subplots(figsize=(8, 8), layout="constrained")[1]
    n, (offsets, members) = len(result.nodes), result.cover
    no_edges = Csr(np.zeros(n + 1, np.int64), np.zeros(0, np.int32), None, np.zeros(0, np.int32), None)
    csr = no_edges if edges is None else edges
    is_overview = n > _MOST_NODES or len(result) > _MOST_DISCS
    shown = min(len(result), _DISCS_IN_OVERVIEW) if is_overview else len(result)
    found = Call().run("layout", csr, Cover(offsets[: shown + 1], members), overview=is_overview)
    layout = _Layout(Csr.from_results(found), found[5].reshape(-1, 2), found[6], found[7].reshape(-1, 2))

    title = f"{len(result):,} communities" + (f" from {shorten(method)}" if method else "")
    if is_overview:
        _draw_overview(ax, layout)
        title += f"\narea shows size; the largest {shown}" if shown < len(result) else "\narea shows size"
        title += "".join(f"; {count:,} {kind} nodes" for kind, count in result.odd_nodes().items() if count)
    else:
        _draw_nodes(ax, result, csr, layout)
    drawn = layout.radii > 0
    if drawn.any():
        reach = layout.radii[drawn, None] + 1
        low, high = (layout.centres[drawn] - reach).min(axis=0), (layout.centres[drawn] + reach).max(axis=0)
        margin = 0.04 * (high - low).max()
        ax.set(xlim=(low[0] - margin, high[0] + margin), ylim=(low[1] - margin, high[1] + margin))
    ax.set_title(title, fontsize=11, **_AS_TEXT)
    ax.set_aspect("equal")
    ax.set_axis_off()
    return ax


def _colours(communities: Array) -> Any:
    return np.array(_COLOURS)[communities % len(_COLOURS)]


def _discs(ax: Any, centres: Array, radii: Any, **style: Any) -> None:
    """Their sizes are in the units of the layout, so they never overlap in a small figure."""
    from matplotlib.collections import EllipseCollection

    if len(centres):
        widths = np.broadcast_to(2 * radii, len(centres))
        discs = EllipseCollection(
            widths, widths, 0, units="xy", offsets=centres, offset_transform=ax.transData, **style
        )
        ax.add_collection(discs, autolim=False)


def _lines(ax: Any, points: Array, sources: Array, targets: Array, **style: Any) -> None:
    from matplotlib.collections import LineCollection

    if len(sources):
        ax.add_collection(LineCollection(list(np.stack([points[sources], points[targets]], axis=1)), **style))


def _label(ax: Any, point: Any, text: str, **style: Any) -> None:
    from matplotlib.patheffects import withStroke

    halo = [withStroke(linewidth=2.5, foreground="white")]
    ax.text(
        *point,
        text,
        **{"ha": "center", "va": "center", "color": _INK, "zorder": 5} | style,
        path_effects=halo,
        **_AS_TEXT,
    )


def _draw_overview(ax: Any, layout: _Layout) -> None:
    count = len(layout.radii) - 1
    sources, targets, weights = layout.links.edges()
    if weights is not None:
        between = np.flatnonzero((sources != targets) & (targets < count))
        kept = between[np.argsort(-weights[between], kind="stable")[:_MOST_LINKS]]
        widths = 0.2 + 4 * weights[kept] / weights[kept].max(initial=1)
        _lines(
            ax,
            layout.centres,
            sources[kept],
            targets[kept],
            colors=_GREY,
            linewidths=widths,
            alpha=0.4,
            zorder=1,
        )
    _discs(
        ax,
        layout.centres[:count],
        layout.radii[:count],
        facecolors=_colours(np.arange(count)),
        edgecolors="white",
        zorder=2,
    )
    span = np.abs(layout.centres).max() + layout.radii.max()
    for number in np.flatnonzero(layout.radii[:count] > span / 50).tolist():
        _label(ax, layout.centres[number], str(number), fontsize=8)


def _draw_nodes(ax: Any, result: Grouping, csr: Csr, layout: _Layout) -> None:
    points, counts, rest = layout.points, result.counts, len(result)
    homes = np.full(len(points), rest)
    homes[result.cover.members] = row_numbers(result.cover.offsets)
    _discs(
        ax,
        layout.centres[:rest],
        layout.radii[:rest] * 1.04 + 0.3 * (layout.radii[:rest] > 0),
        facecolors=_colours(np.arange(rest)),
        alpha=0.12,
        zorder=0,
    )

    sources, targets, _ = csr.edges()
    sources, targets = (ends[:: 1 + len(ends) // _MOST_EDGES] for ends in (sources, targets))
    faint = float(np.clip(8 / np.sqrt(len(sources) + 1), 0.06, 0.5))
    inside = (homes[sources] == homes[targets]) & (homes[sources] < rest)
    _lines(
        ax,
        points,
        sources[~inside],
        targets[~inside],
        colors=_GREY,
        linewidths=0.3 + faint,
        alpha=faint,
        zorder=1,
    )
    colours = _colours(homes[sources[inside]])
    _lines(
        ax,
        points,
        sources[inside],
        targets[inside],
        colors=colours,
        linewidths=0.3 + faint,
        alpha=1.5 * faint,
        zorder=2,
    )

    degrees = np.diff(csr.offsets)
    radii = 0.35 + 0.4 * np.sqrt(degrees / degrees.max(initial=1))
    once, never = counts == 1, counts == 0
    outline = 0.3 + faint
    _discs(
        ax,
        points[once],
        radii[once],
        facecolors=_colours(homes[once]),
        edgecolors="white",
        linewidths=faint,
        zorder=3,
    )
    _discs(
        ax, points[never], radii[never], facecolors="white", edgecolors=_GREY, linewidths=outline, zorder=3
    )
    _draw_shared(ax, result, points, np.maximum(radii, 0.6), 2 * outline)
    _add_names(ax, result, layout, degrees, radii)
    _add_legend(
        ax,
        {
            "in several communities": ((counts > 1).any(), _COLOURS[0], _INK),
            "unassigned": (never.any(), "white", _GREY),
        },
    )


def _draw_shared(ax: Any, result: Grouping, points: Array, radii: Array, outline: float) -> None:
    """A shared node is a pie of its communities' colours, in a dark ring."""
    from matplotlib.collections import PatchCollection
    from matplotlib.patches import Wedge

    shared, (offsets, communities) = np.flatnonzero(result.counts > 1), result.by_node
    wedges, colours = [], []
    for node in shared.tolist():
        own = communities[offsets[node] : offsets[node + 1]][: len(_COLOURS)]
        step = 360 / len(own)
        wedges += [
            Wedge(points[node], radii[node], 90 + i * step, 90 + (i + 1) * step) for i in range(len(own))
        ]
        colours += _colours(own).tolist()
    if wedges:
        ax.add_collection(PatchCollection(wedges, facecolors=colours, linewidths=0, zorder=3), autolim=False)
    _discs(
        ax, points[shared], radii[shared], facecolors="none", edgecolors=_INK, linewidths=outline, zorder=4
    )


def _add_names(ax: Any, result: Grouping, layout: _Layout, degrees: Array, radii: Array) -> None:
    """A small graph has every node's name. Otherwise a large community has that of its busiest node."""
    is_small = len(degrees) <= _MOST_NAMED_NODES
    if is_small:
        for point, radius, node in zip(layout.points, radii, result.nodes.labels, strict=True):
            _label(ax, (point[0], point[1] - radius), shorten(node, 16), fontsize=8, va="top")
    span = np.abs(layout.centres).max() + layout.radii.max()
    for number in np.flatnonzero(layout.radii[: min(len(result), _MOST_NAMED_DISCS)] > span / 20).tolist():
        group = result.members_of(number)
        (busiest,) = result.nodes.take(group[[np.argmax(degrees[group] / result.counts[group] ** 3)]])
        top = layout.centres[number] + (0, layout.radii[number] * 1.04 + 0.3)
        is_named = isinstance(busiest, str) and not is_small
        _label(
            ax,
            top,
            f"{number}: {shorten(busiest, 18)}" if is_named else str(number),
            fontsize=9,
            weight="bold",
        )


def _add_legend(ax: Any, kinds: dict[str, tuple[Any, str, str]]) -> None:
    from matplotlib.lines import Line2D

    handles = [
        Line2D(
            [],
            [],
            linestyle="",
            marker="o",
            markersize=9,
            fillstyle="full" if fill == "white" else "left",
            markerfacecolor=fill,
            markerfacecoloralt=_COLOURS[1],
            markeredgecolor=edge,
            label=label,
        )
        for label, (is_present, fill, edge) in kinds.items()
        if is_present
    ]
    if handles:
        ax.legend(
            handles=handles,
            loc="upper center",
            bbox_to_anchor=(0.5, 0.02),
            ncols=2,
            frameon=False,
            fontsize=9,
        )
