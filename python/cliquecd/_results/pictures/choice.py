"""Turns the options of `Communities.plot` into a picture."""

import numbers
import textwrap
from collections.abc import Mapping, Set, Sized
from typing import Any

import numpy as np

from ..._base.arrays import Array, row_numbers
from ..._base.checks import check_choice, check_integer
from ..._base.errors import InputError
from ..._base.html import shorten
from ..._base.values import as_list, is_collection, is_missing
from ..._input.build.alignment import ABSENT, aligned, keyed
from ..._input.build.node_values import chosen_nodes
from ..._input.build.nodes import Nodes
from ..._native.call import Call
from .nodes import NodePicture
from .overview import draw_communities, draw_sizes
from .scene import Scene, places_by_node
from .style import axes_or_new, counted

KINDS = ("nodes", "communities", "sizes")
# Above these, the default picture shows the largest communities in place of the nodes.
_MOST_NODES, _MOST_OUTLINES, _MOST_DISCS = 5000, 500, 40
# How many nodes that are in no drawn community may recede among the others, whatever their number, and at
# most.
_FEW_LOOSE, _MOST_LOOSE = 60, 300


def plot(
    whole: Scene,
    method: str | None,
    remark: str,
    ax: Any,
    kind: str | None,
    community: Any,
    pos: Any,
    labels: Any,
    min_community: int,
) -> Any:
    """`remark`, unless it is empty, ends the caption."""
    call, sizes, least = Call(), whole.groups.sizes, check_integer("min_community", min_community, 1)
    chosen = None if community is None else _chosen(community, len(sizes))
    large = np.flatnonzero(sizes >= max(least, 2))
    if kind is None:
        is_small = whole.members_of(large).sum() <= _MOST_NODES and len(large) <= _MOST_OUTLINES
        kind = "nodes" if is_small or pos is not None or chosen is not None else "communities"
    check_choice("kind", kind, KINDS)
    if kind != "nodes" and (pos is not None or not isinstance(labels, bool | None)):
        raise InputError(f"pos, and labels other than True or False, are for kind='nodes', not {kind!r}")
    # These are refused before a figure is opened.
    names, places = _names_by_node(labels, whole.groups.nodes), places_by_node(pos, whole.groups.nodes)
    title = f"{len(sizes):,} communities" + (f" from {shorten(method)}" if method else "")
    if chosen is not None:
        listed = shorten(", ".join(map(str, chosen)))
        title = f"{'Number' if len(chosen) == 1 else 'Numbers'} {listed} of {title}"
    ax = axes_or_new(ax, (7, 4) if kind == "sizes" else (8, 8))

    if kind == "sizes":
        shown = np.flatnonzero(sizes >= least) if chosen is None else chosen
        draw_sizes(ax, sizes[shown], shown, title, _left_out(whole, shown, whole.members_of(shown)))
    elif kind == "communities":
        shown = large[:_MOST_DISCS] if chosen is None else _with_neighbours(call, whole, chosen)
        is_shown = whole.members_of(shown)
        scene = whole.only(call, shown, np.ones_like(is_shown))
        draw_communities(
            call, ax, scene, title, _left_out(whole, shown, is_shown), is_named=labels is not False
        )
    else:
        scene, caption = (
            _all_nodes(call, whole, large, least) if chosen is None else _around(call, whole, chosen)
        )
        is_outlined = np.ones(len(scene.numbers), bool) if chosen is None else np.isin(scene.numbers, chosen)
        shown_numbers = scene.groups.nodes.numbers
        texts = names and {
            shown_numbers[node]: shorten(name) for node, name in names.items() if node in shown_numbers
        }
        NodePicture(call, ax, scene, places, is_outlined).draw(title, caption, texts)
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


def _all_nodes(call: Call, whole: Scene, large: Array, least: int) -> tuple[Scene, str]:
    is_shown = whole.members_of(large)
    is_loose = ~is_shown if least == 1 else np.zeros_like(is_shown)
    if is_loose.sum() > max(_FEW_LOOSE, min(_MOST_LOOSE, is_shown.sum() // 10 or _MOST_LOOSE)):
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
