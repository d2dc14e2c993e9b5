"""Pictures without nodes: the communities as discs, and their sizes."""

from typing import Any, NamedTuple

import numpy as np

from ..._base.arrays import Array, Csr
from ..._base.html import shorten
from ..._native.call import Call
from ..grouping import Grouping
from ..tables import leaders_of, overlap_graph
from .names import Names
from .nodes import Look
from .scene import Scene
from .style import AS_TEXT, COLOURS, GREY, INK, discs, frame, lines, rgba, tag_of

_LINKS_FOR_EACH, _MOST_COUNTED_LINKS, _MOST_BARS = 3, 25, 40


class Discs(NamedTuple):
    """The communities of a scene as discs, with what ties them."""

    centres: Array
    radii: Array
    # Numbers in the palette.
    colours: Array
    between: Csr
    shared: Csr


def as_discs(call: Call, scene: Scene) -> Discs:
    shared = overlap_graph(call, scene.groups)
    between = Csr.from_results(call.run("links", scene.csr, scene.groups.cover))
    radii = 20 * np.sqrt(scene.groups.sizes / scene.groups.sizes.max(initial=1))
    # Overlaps say more than edges, so they decide the places where there are any.
    centres = call.run("place_discs", shared if len(shared.neighbors) else between, radii)[0].reshape(-1, 2)
    return Discs(centres, radii, scene.colours(call, centres, radii), between, shared)


def draw_communities(call: Call, ax: Any, scene: Scene, look: Look, title: str, left_out: str) -> None:
    sizes, is_named = scene.groups.sizes, look.has_tags
    centres, radii, palette, between, shared = as_discs(call, scene)
    colours = rgba(palette) if look.paint is None else look.paint.of_communities(scene.groups)
    key = [] if look.paint is None else [look.paint.summing_up]
    if len(between.neighbors):
        sources, targets, weights = strongest(between)
        widths = 0.3 + (2 if len(shared.neighbors) else 6) * weights / weights.max()
        lines(ax, centres, sources, targets, colors=GREY, linewidths=widths, alpha=0.4, zorder=1, gid="edges")
        key.append("Grey lines are the strongest ties by edges.")
    sources, targets, counts = strongest(shared)
    if len(counts):
        widths = 0.7 + 5 * counts / max(counts.max(), 10)
        lines(
            ax, centres, sources, targets, colors=INK, linewidths=widths, alpha=0.75, zorder=1, gid="overlaps"
        )
        key.append("Dark lines show shared nodes.")
    discs(
        ax,
        centres,
        radii,
        facecolors=0.62 + 0.38 * colours if look.paint is None else 0.35 + 0.65 * colours,
        edgecolors=colours,
        linewidths=1.2,
        zorder=2,
        gid="communities",
    )
    frame(
        ax,
        np.concatenate([centres - radii[:, None], centres + radii[:, None]]),
        title,
        ["Each disc names its leaders and (its size)." * is_named, " ".join(key), left_out],
    )
    if look.paint is not None:
        look.paint.add_legend(ax)
    if not is_named:
        return
    names, leaders = Names(ax), leaders_of(call, scene.csr, scene.groups, 2)
    if look.texts is not None:
        leaders = [tuple(look.texts.get(node, node) for node in own) for own in leaders]
    for centre, radius, tag, colour in zip(centres, radii, scene.tags(), colours, strict=True):
        names.tag([centre + np.array([0, side * radius]) for side in (1, -1)], tag, colour, 7)
    _name_discs(names, leaders, sizes, centres, radii)
    if len(counts) <= _MOST_COUNTED_LINKS:
        for a, b, count in zip(sources, targets, counts, strict=True):
            way = centres[b] - centres[a]
            middle = centres[a] + way * (1 + (radii[a] - radii[b]) / np.hypot(*way)) / 2
            names.within(middle, np.inf, f"{count:,.0f}", fontsize=7, style="italic")


def strongest(links: Csr) -> tuple[Array, Array, Array]:
    """The links that are among the few strongest of either end."""
    sources, targets, weights = links.edges()
    if weights is None or not len(weights):
        return sources, targets, np.ones(len(sources))
    ends, order = np.concatenate([sources, targets]), np.tile(np.arange(len(weights)), 2)
    by_end = np.lexsort((-weights[order], ends))
    ranks = np.arange(len(ends)) - links.offsets[ends[by_end]]
    kept = np.unique(order[by_end][ranks < _LINKS_FOR_EACH])
    return sources[kept], targets[kept], weights[kept]


def _name_discs(
    names: Names, leaders: list[tuple[Any, ...]], sizes: Array, centres: Array, radii: Array
) -> None:
    unnamed = []
    for centre, radius, size, own in zip(centres, radii, sizes.tolist(), leaders, strict=True):
        texts = ["\n".join([*(shorten(node, 18) for node in own[:count]), f"({size:,})"]) for count in (2, 1)]
        if not any(
            names.within(centre, radius, text, fontsize=points, path_effects=[])
            for points in (8.5, 7)
            for text in texts
        ):
            unnamed.append((centre, radius, texts[-1]))
    names.avoid(centres, radii)
    for centre, radius, text in unnamed:
        if not names.beside(centre, radius, text, fontsize=7):
            names.beside(centre, radius, text.replace("\n", " "), fontsize=6)


def draw_sizes(ax: Any, groups: Grouping, numbers: Array, title: str, left_out: str) -> None:
    from matplotlib.ticker import MaxNLocator

    sizes = groups.sizes[numbers]
    if len(sizes) <= _MOST_BARS:
        ax.bar(numbers, sizes, color=COLOURS[0])
        ax.xaxis.set_major_locator(MaxNLocator(integer=True))
        ax.yaxis.set_major_locator(MaxNLocator(integer=True))
        if groups.names is not None:
            tags = [tag_of(number, groups.names[number]) for number in numbers.tolist()]
            ax.set_xticks(numbers, tags, fontsize=8, rotation=45, ha="right", **AS_TEXT)
    else:
        ax.loglog(numbers + 1, sizes, color=COLOURS[0], drawstyle="steps-mid")
    ax.set_xlabel("\n".join(filter(None, ["community" if len(sizes) <= _MOST_BARS else "rank", left_out])))
    ax.set_ylabel("nodes")
    ax.set_title(title, fontsize=11, **AS_TEXT)
    ax.spines[["top", "right"]].set_visible(False)
