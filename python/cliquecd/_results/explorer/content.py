"""Chooses what the explorer's page holds, as plain lists that its script reads."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ..._base.arrays import Array, Cover, Csr, row_numbers, split_rows
from ..._base.html import shorten
from ..._base.values import listing
from ..._input.build.node_data import Attribute, NodeData
from ..._native.call import Call
from .. import profiles
from ..grouping import Grouping
from ..pictures.overview import as_discs, strongest
from ..pictures.scene import Scene
from ..pictures.style import COLOURS
from ..tables import overlap_graph

# These keep a page within about 15 MB. Each is for all levels together.
_MOST_COMMUNITIES, _MOST_LISTED, _MOST_CELLS = 60_000, 1_000_000, 1_500_000
# A level's pictures have so many nodes and edges in all, and one picture at most the second number.
_DRAWN_NODES, _DRAWN_EDGES = (100_000, 250), (400_000, 3000)
_MOST_DISCS, _MOST_TIES, _MOST_ATTRIBUTES, _LONGEST_TEXT = 40, 6, 12, 200
# Places are whole numbers up to this.
_SIDE = 999


class Story(NamedTuple):
    """All that a result has to tell."""

    title: str
    facts: Sequence[str]
    notes: Sequence[str]
    scene: Scene
    # The levels below the result's, finest first.
    finer: Sequence[Cover]
    node_data: NodeData
    reproducibility: Array | None


def content_of(story: Story) -> dict[str, Any]:
    return _Gatherer(story).content()


def _text(value: object) -> str | None:
    return (
        None
        if value is None
        else f"{value:.10g}"
        if isinstance(value, float)
        else shorten(value, _LONGEST_TEXT)
    )


def _texts(attribute: Attribute) -> list[str | None]:
    texts: list[str | None] = [None] * len(attribute.values)
    for node, value in zip(*attribute.present(), strict=True):
        texts[node] = _text(value)
    return texts


def _within_budget(sizes: Array, budget: int, most: int) -> Array:
    """The sizes, cut to the highest bound of 1 or more at which their sum keeps to the budget."""
    low, high = 1, most
    while low < high:
        middle = (low + high + 1) // 2
        low, high = (middle, high) if np.minimum(sizes, middle).sum() <= budget else (low, middle - 1)
    cut: Array = np.minimum(sizes, low)
    return cut


def _heads(offsets: Array, lengths: Array) -> tuple[Array, Array]:
    """The new offsets of rows that are cut to some lengths, and the positions of what is left."""
    kept = np.insert(lengths.cumsum(), 0, 0).astype(np.int64)
    return kept, np.arange(kept[-1]) + np.repeat(offsets[:-1] - kept[:-1], lengths)


class _Gatherer:
    def __init__(self, story: Story) -> None:
        self.story, self.call, self.left_out = story, Call(), list[str]()
        self.groups, self.csr = story.scene.groups, story.scene.csr
        self.attributes = self._shown_attributes()

    def _shown_attributes(self) -> NodeData:
        data = {
            name: own for name, own in self.story.node_data.items() if profiles.as_labels(own) is not None
        }
        room = min(_MOST_ATTRIBUTES, max(1, _MOST_CELLS // max(1, min(len(self.groups.nodes), _MOST_LISTED))))
        shown = dict(itertools.islice(data.items(), room))
        if others := [name for name in self.story.node_data if name not in shown]:
            self.left_out.append(f"The attributes {listing(others)} are not included.")
        return shown

    def content(self) -> dict[str, Any]:
        levels = self._levels()
        loose = np.flatnonzero(self.groups.counts == 0)[: _MOST_LISTED // 4]
        nodes = np.unique(np.concatenate([loose, *(level["members"] for level in levels)]))
        if len(nodes) < len(self.groups.nodes):
            self.left_out.append(
                f"Lists and the search hold {len(nodes):,} of {len(self.groups.nodes):,} nodes, "
                "leaders first."
            )
        for level in levels:
            level["members"] = np.searchsorted(nodes, level["members"]).tolist()
        titles = self._titles()
        return {
            "title": self.story.title,
            "facts": list(self.story.facts),
            "notes": list(self.story.notes),
            "colours": COLOURS,
            "ids": [shorten(label, _LONGEST_TEXT) for label in self.groups.nodes.take(nodes)],
            "titles": None if titles is None else list(self.attributes).index(titles),
            "attributes": [
                {
                    "name": shorten(name),
                    "values": _texts(own.take(nodes)),
                }
                for name, own in self.attributes.items()
            ],
            "homes": self.groups.counts[nodes].tolist(),
            "levels": levels,
            "overview": self._overview(),
            "leftOut": self.left_out,
        }

    def _titles(self) -> Any:
        """The attribute by which to call the nodes, if one is meant for that."""
        return next(
            (
                name
                for name in self.attributes
                if str(name).lower() in ("name", "label", "title") and _is_about_unique(self.attributes[name])
            ),
            None,
        )

    def _levels(self) -> list[dict[str, Any]]:
        """The result's own, and then the finer ones for which there is room."""
        top = self.groups
        if len(top) > _MOST_COMMUNITIES:
            self.left_out.append(
                f"The {_MOST_COMMUNITIES:,} largest of {len(top):,} communities are included."
            )
            offsets = top.cover.offsets[: _MOST_COMMUNITIES + 1]
            top = Grouping(top.nodes, Cover(offsets, top.cover.members[: offsets[-1]]), names=top.names)
        levels, above = [self._level(top)], top
        if self.story.reproducibility is not None:
            levels[0]["reproducibility"] = self.story.reproducibility[: len(top)].round(2).tolist()
        communities, listed = len(top), len(top.cover.members)
        for cover in reversed(self.story.finer):
            communities, listed = communities + len(cover.offsets) - 1, listed + len(cover.members)
            if communities > _MOST_COMMUNITIES or listed > _MOST_LISTED:
                missing = len(self.story.finer) + 1 - len(levels)
                self.left_out.append(f"Finer levels that are not included: {missing}.")
                break
            parents = self.call.run("parents", len(top.nodes), cover, above.cover)[0]
            above = Grouping(top.nodes, cover)
            levels.append(self._level(above) | {"parents": parents.tolist()})
        for depth, level in enumerate(levels):
            level["number"] = len(self.story.finer) - depth
        if any(level["drawn"] != level["sizes"] for level in levels):
            self.left_out.append(
                "The picture of a large community shows only its leading members, and says how many."
            )
        return levels

    def _level(self, groups: Grouping) -> dict[str, Any]:
        ranked, inside = self.call.run("members", self.csr, groups.cover)[:2]
        listed = _within_budget(groups.sizes, _MOST_LISTED, len(groups.nodes))
        offsets, kept = _heads(groups.cover.offsets, listed)
        drawn = _within_budget(listed, *_DRAWN_NODES)
        drawn_offsets, drawn_at = _heads(groups.cover.offsets, drawn)
        return {
            "sizes": groups.sizes.tolist(),
            "names": groups.names
            and [
                None if name is None else shorten(name, _LONGEST_TEXT) for name in groups.names[: len(groups)]
            ],
            "offsets": offsets.tolist(),
            "members": ranked[kept],
            "drawn": drawn.tolist(),
            "profiles": self._profiles(groups),
            "ties": _ties(Csr(*self.call.run("links", self.csr, groups.cover))),
            "overlaps": _ties(overlap_graph(self.call, groups)) if groups.first_shared_node() else None,
            **self._pictures(drawn_offsets, ranked[drawn_at], inside[drawn_at]),
        }

    def _pictures(self, offsets: Array, members: Array, inside: Array) -> dict[str, Any]:
        """Each member's place and size, and each community's edges between the ranks of their ends."""
        rows, starts = row_numbers(offsets), offsets[:-1]
        if not len(rows):
            return {"starts": [0], "x": [], "y": [], "heft": [], "edges": [], "edgeCounts": []}
        by_node = np.lexsort((members, rows))
        cover, points = Cover(offsets, members[by_node]), np.empty((len(rows), 2))
        points[by_node] = self.call.run("place_by_force", self.csr, cover)[0].reshape(-1, 2)
        points -= np.minimum.reduceat(points, starts)[rows]
        points *= _SIDE / np.maximum(np.maximum.reduceat(points, starts).max(axis=1), 1e-9)[rows, None]
        heft = (inside / np.maximum(inside[starts], np.finfo(float).tiny)[rows]) ** 0.75
        firsts, seconds = (by_node[ends] for ends in self.call.run("edges_inside", self.csr, cover))
        ranks = np.sort(np.column_stack([firsts, seconds]) - starts[rows[firsts], None], axis=1)
        counts = np.bincount(rows[firsts], minlength=len(starts))
        # Where not all edges fit, each member keeps those to the highest ranks, so that none is left without
        # any.
        turns = _turns(rows[firsts], ranks)
        kept_offsets, kept = _heads(np.insert(counts.cumsum(), 0, 0), _within_budget(counts, *_DRAWN_EDGES))
        edges = ranks[np.lexsort((turns, rows[firsts]))[kept]]
        x, y = points.round().astype(int).T.tolist()
        return {
            "starts": offsets.tolist(),
            "x": x,
            "y": y,
            "heft": (9 * heft).round().astype(int).tolist(),
            "edges": list(split_rows(edges.ravel().tolist(), 2 * kept_offsets)),
            "edgeCounts": counts.tolist(),
        }

    def _profiles(self, groups: Grouping) -> list[dict[str, Any]]:
        """An attribute that tells each node from the others says nothing of a community."""
        found = []
        for name, attribute in self.attributes.items():
            profile = profiles.profile_of(groups, attribute)
            assert profile is not None
            if profile.shares is None:
                values = [None if np.isnan(mean) else f"{mean:,.4g}" for mean in profile.values]
                found.append(
                    {"name": shorten(name), "values": values, "mean": f"{profile.overall[:1].sum():,.4g}"}
                )
            elif not _is_about_unique(attribute):
                shares, overall = (
                    np.nan_to_num(100 * own).round().astype(int).tolist()
                    for own in (profile.shares, profile.overall)
                )
                found.append(
                    {
                        "name": shorten(name),
                        "values": list(map(_text, profile.values)),
                        "shares": shares,
                        "overall": overall,
                    }
                )
        return found

    def _overview(self) -> dict[str, Any]:
        shown = np.arange(
            min(_MOST_DISCS, _MOST_COMMUNITIES, np.count_nonzero(self.groups.sizes > 1) or len(self.groups))
        )
        discs = as_discs(
            self.call, self.story.scene.only(self.call, shown, np.ones(len(self.groups.nodes), bool))
        )
        links = {}
        for name, csr in ("between", discs.between), ("shared", discs.shared):
            sources, targets, weights = strongest(csr)
            widths = (weights / weights.max(initial=np.finfo(float).tiny)).round(2)
            links[name] = list(zip(sources.tolist(), targets.tolist(), widths.tolist(), strict=True))
        x, y = discs.centres.round(2).T.tolist()
        return {
            "x": x,
            "y": y,
            "radii": discs.radii.round(2).tolist(),
            "colours": discs.colours.tolist(),
            **links,
        }


def _is_about_unique(attribute: Attribute) -> bool:
    labels = profiles.as_labels(attribute)
    return labels is not None and len(labels.values) > 0.8 * int(np.count_nonzero(labels.codes >= 0))


def _turns(communities: Array, ranks: Array) -> Array:
    """For each edge, how many others its lower-ranked end has to ranks that are higher still."""
    order = np.lexsort((ranks[:, 0], ranks[:, 1], communities))
    ends = communities[order].astype(np.int64) << 32 | ranks[order, 1]
    turns = np.empty(len(order), np.int64)
    turns[order] = np.arange(len(order)) - np.searchsorted(ends, ends)
    return turns


def _ties(links: Csr) -> list[list[Any]]:
    """For each community, its strongest ties as a number and a weight, and again."""
    weights = np.ones(len(links.neighbors)) if links.weights is None else links.weights
    offsets, kept = _heads(links.offsets, np.minimum(np.diff(links.offsets), _MOST_TIES))
    best = np.lexsort((-weights, row_numbers(links.offsets)))[kept]
    texts = [
        f"{weight:,.0f}" if 100 <= weight < 1e12 else f"{weight:.3g}" for weight in weights[best].tolist()
    ]
    pairs = list(itertools.chain.from_iterable(zip(links.neighbors[best].tolist(), texts, strict=True)))
    return list(split_rows(pairs, 2 * offsets))
