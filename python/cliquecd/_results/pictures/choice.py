"""Turns the options of `Communities.plot` into a picture."""

import numbers
import textwrap
from collections.abc import Mapping, Set, Sized
from typing import Any, NamedTuple

import numpy as np

from ..._base.arrays import Array, row_numbers
from ..._base.checks import check_choice, check_flag, check_integer
from ..._base.errors import InputError
from ..._base.html import shorten
from ..._base.values import as_list, is_collection, is_missing
from ..._input.build.alignment import ABSENT, aligned, keyed
from ..._input.build.node_data import NodeData, named_attribute
from ..._input.build.node_values import chosen_nodes
from ..._input.build.nodes import Nodes
from ..._native.call import Call
from ..profiles import names_an_attribute
from .nodes import Look, NodePicture
from .overview import draw_communities, draw_sizes
from .paint import Paint
from .scene import Scene, places_by_node
from .style import axes_or_new, counted

KINDS = ("nodes", "communities", "sizes")
LAYOUTS = ("communities", "force")
# Above these, the default picture shows the largest communities in place of the nodes.
_MOST_NODES, _MOST_OUTLINES, _MOST_DISCS = 5000, 500, 40
# How many nodes that are in no drawn community may recede among the others, whatever their number, and at
# most.
_FEW_LOOSE, _MOST_LOOSE = 60, 300


class Wishes(NamedTuple):
    """The options of `Communities.plot`, as the caller gave them."""

    kind: str | None
    community: Any
    pos: Any
    labels: Any
    min_community: int
    layout: str
    color_by: Any
    outlines: bool


def _look_of(wishes: Wishes, kind: str, nodes: Nodes, data: NodeData) -> Look:
    pos, labels, is_by_force = wishes.pos, wishes.labels, wishes.layout == "force"
    is_attribute = not isinstance(labels, bool | None) and names_an_attribute(labels)
    is_for_discs = isinstance(labels, bool | None) or (
        kind == "communities" and (is_attribute or keyed(labels) is not None)
    )
    if kind != "nodes" and (pos is not None or not is_for_discs):
        raise InputError(f"pos, and labels that choose nodes, are for kind='nodes', not {kind!r}")
    if is_by_force and (pos is not None or kind != "nodes"):
        raise InputError(
            f"layout='force' cannot be combined with {f'kind={kind!r}' if pos is None else 'pos'}"
        )
    if kind == "sizes" and wishes.color_by is not None:
        raise InputError("color_by cannot be combined with kind='sizes'")
    texts: dict[Any, Any] | None
    if is_attribute:
        present, values = named_attribute("labels", labels, data).present()
        texts = dict(zip(nodes.take(np.array(present, int)), values, strict=True))
    else:
        texts = _names_by_node(labels, nodes)
    paint = None if wishes.color_by is None else Paint(wishes.color_by, nodes, data)
    has_outlines = check_flag("outlines", wishes.outlines)
    return Look(
        places_by_node(pos, nodes), is_by_force, paint, has_outlines, texts, is_attribute, labels is not False
    )


def plot(whole: Scene, data: NodeData, method: str | None, remark: str, ax: Any, wishes: Wishes) -> Any:
    """`remark`, unless it is empty, ends the caption."""
    call, sizes, least = Call(), whole.groups.sizes, check_integer("min_community", wishes.min_community, 1)
    chosen = None if wishes.community is None else _chosen(wishes.community, len(sizes))
    large, kind = np.flatnonzero(sizes >= max(least, 2)), wishes.kind
    is_placed = check_choice("layout", wishes.layout, LAYOUTS) == "force" or wishes.pos is not None
    if kind is None:
        is_small = whole.members_of(large).sum() <= _MOST_NODES and len(large) <= _MOST_OUTLINES
        kind = "nodes" if is_small or is_placed or chosen is not None else "communities"
    # Bad options are refused before a figure is opened.
    look = _look_of(wishes, check_choice("kind", kind, KINDS), whole.groups.nodes, data)
    title = f"{len(sizes):,} communities" + (f" from {shorten(method)}" if method else "")
    if chosen is not None:
        listed = shorten(", ".join(map(str, chosen)))
        title = f"{'Number' if len(chosen) == 1 else 'Numbers'} {listed} of {title}"
    ax = axes_or_new(ax, (7, 4) if kind == "sizes" else (8, 8))

    if kind == "sizes":
        shown = np.flatnonzero(sizes >= least) if chosen is None else chosen
        draw_sizes(ax, whole.groups, shown, title, _left_out(whole, shown, whole.members_of(shown)))
    elif kind == "communities":
        shown = large[:_MOST_DISCS] if chosen is None else _with_neighbours(call, whole, chosen)
        is_shown = whole.members_of(shown)
        scene = whole.only(call, shown, np.ones_like(is_shown))
        draw_communities(call, ax, scene, look, title, _left_out(whole, shown, is_shown))
    else:
        scene, caption = (
            _all_nodes(call, whole, large, least, shows_all=look.is_by_force)
            if chosen is None
            else _around(call, whole, chosen)
        )
        is_outlined = np.ones(len(scene.numbers), bool) if chosen is None else np.isin(scene.numbers, chosen)
        NodePicture(call, ax, scene, look, is_outlined).draw(title, caption)
    if remark:
        ax.xaxis.label.set_text(f"{ax.get_xlabel()}\n{textwrap.fill(remark, 80)}.".lstrip())
    return ax


def _chosen(community: Any, count: int) -> Array:
    listed = as_list(community) if is_collection(community) else [community]
    for number in listed or [community]:
        if (
            isinstance(number, bool)
            or not isinstance(number, numbers.Integral)
            or not 0 <= int(number) < count
        ):
            raise InputError(
                f"community must be a number below {count}, or a list of them, not {number!r:.60}"
            )
    return np.unique(listed)


def _all_nodes(call: Call, whole: Scene, large: Array, least: int, *, shows_all: bool) -> tuple[Scene, str]:
    """Unless it shows all, it leaves out the nodes in no large community where they are many."""
    is_shown = whole.members_of(large)
    is_loose = ~is_shown if least == 1 else np.zeros_like(is_shown)
    if not shows_all and is_loose.sum() > max(
        _FEW_LOOSE, min(_MOST_LOOSE, is_shown.sum() // 10 or _MOST_LOOSE)
    ):
        is_loose[:] = False
    is_alone = whole.groups.counts[is_loose] > 0
    counts = {"unassigned": int((~is_alone).sum()), "alone": int(is_alone.sum())}
    kinds = [f"{kind} ({count})" for kind, count in counts.items() if count]
    shown = large if not is_loose.any() else np.arange(len(whole.groups))
    caption = [f"Hollow nodes are {' or '.join(kinds)}."] * bool(kinds) + [
        _left_out(whole, shown, is_shown | is_loose)
    ]
    return whole.only(call, large, is_shown | is_loose), " ".join(caption).strip()


def _around(call: Call, whole: Scene, chosen: Array) -> tuple[Scene, str]:
    """The chosen communities, and the outside nodes that have most edges to them."""
    is_member = whole.members_of(chosen)
    edges = np.bincount(
        whole.csr.neighbors[is_member[row_numbers(whole.csr.offsets)]], minlength=len(is_member)
    )
    edges[is_member] = 0
    count = np.count_nonzero(edges)
    near = np.argsort(-edges, kind="stable")[: min(count, max(_FEW_LOOSE, is_member.sum() // 2))]
    is_member[near] = True
    which = (
        f"the {len(near):,} most tied of its {count:,} neighbours" if len(near) < count else "its neighbours"
    )
    return whole.only(call, np.arange(len(whole.groups)), is_member), f"Around it are {which}." * bool(count)


def _with_neighbours(call: Call, whole: Scene, chosen: Array) -> Array:
    offsets, neighbors, weights, _, _ = call.run("links", whole.csr, whole.groups.cover)
    is_tie = np.isin(row_numbers(offsets), chosen)
    ties = np.bincount(neighbors[is_tie], weights[is_tie], len(whole.groups))
    return np.union1d(
        chosen, np.argsort(-ties, kind="stable")[: min(np.count_nonzero(ties), _MOST_DISCS // 2)]
    )


def _left_out(whole: Scene, shown: Array, is_shown: Array) -> str:
    sizes = np.delete(whole.groups.sizes, shown)
    groups, unassigned = sizes[sizes > 1], int((~is_shown & (whole.groups.counts == 0)).sum())
    parts = [
        f"{counted(len(groups), 'community', 'communities')} of up to {groups.max():,} nodes"
        if len(groups)
        else "",
        counted(len(sizes) - len(groups), "singleton") if len(sizes) > len(groups) else "",
        counted(unassigned, "unassigned node") if unassigned else "",
    ]
    return f"Left out: {'; '.join(filter(None, parts))}." if any(parts) else ""


def _names_by_node(labels: Any, nodes: Nodes) -> dict[Any, Any] | None:
    """None leaves the choice to the picture."""
    if labels is None or labels is False:
        return None if labels is None else {}
    if labels is True:
        return {node: node for node in nodes.labels}
    if is_collection(labels) and not isinstance(labels, Sized):
        labels = list(labels)
    if _are_texts(labels, nodes):
        texts = zip(nodes.labels, aligned("labels", labels, nodes), strict=True)
        return {node: text for node, text in texts if text is not ABSENT and not is_missing(text)}
    return {node: node for node in nodes.take(chosen_nodes("labels", labels, nodes))}


def _are_texts(labels: Any, nodes: Nodes) -> bool:
    """Whether `labels` gives each node its text, and does not pick the nodes to name."""
    if isinstance(labels, Set) or not is_collection(labels):
        return False
    if isinstance(labels, Mapping):
        return True
    by_node = keyed(labels)
    values = as_list(labels) if by_node is None else by_node.values
    texts = {value for value in values if isinstance(value, str)}
    return (
        bool(texts) and texts.isdisjoint(nodes.numbers) and (by_node is not None or len(values) == len(nodes))
    )
