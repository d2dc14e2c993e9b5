"""Tables and graphs that describe communities, from flat arrays."""

import itertools
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from .._base.arrays import Array, Cover, Csr, row_numbers
from .._graph.signs import negative_edges
from .._input.build.csr import Built, build
from .._input.build.edges import Edges, Rows, added_up
from .._input.build.node_data import Attribute
from .._input.build.nodes import Nodes
from .._input.request import Request
from .._native.call import Call
from .grouping import Grouping

if TYPE_CHECKING:
    import pandas as pd


def counted_summary(call: Call, csr: Csr, cover: Cover) -> dict[str, Array]:
    names = ("internal_edges", "cut_edges", "density", "conductance")
    return dict(zip(names, call.run("summarize", csr, cover), strict=True))


def weighted_summary(call: Call, csr: Csr, cover: Cover) -> dict[str, Array]:
    """As `counted_summary`, with sums of weights in place of counts."""
    n, rows, sizes = len(csr.offsets) - 1, row_numbers(cover.offsets), np.diff(cover.offsets)
    members, inside = call.run("members", csr, cover)[:2]
    strengths = np.bincount(row_numbers(csr.offsets), csr.weights, n).astype(float)
    volumes = strengths + 2 * np.bincount(csr.loops, csr.loop_weights, n)
    ends, cut, volume = (
        np.bincount(rows, own, len(sizes)).astype(float)
        for own in (inside, strengths[members] - inside, volumes[members])
    )
    # The rest's volume is at least the cut, which rounding must not hide.
    smaller = np.minimum(volume, np.maximum(volumes.sum() - volume, cut))
    return {
        "internal_edges": ends / 2,
        "cut_edges": cut,
        "density": ends / np.maximum(1, sizes * (sizes - 1)),
        "conductance": np.divide(cut, smaller, out=np.zeros(len(cut)), where=cut > 0),
    }


def with_names(frame: "pd.DataFrame", names: Sequence[Any] | None) -> "pd.DataFrame":
    """Adds the column name after the column community, or first if that is the index."""
    if names is not None:
        is_column = "community" in frame.columns
        numbers = (frame.community if is_column else frame.index).to_numpy()
        place = list(frame.columns).index("community") + 1 if is_column else 0
        frame.insert(place, "name", Attribute.of_objects(names).to_series().array.take(numbers))
    return frame


def members_frame(call: Call, csr: Csr, groups: Grouping, confidence: Array | None) -> "pd.DataFrame":
    """`confidence` has an entry for each node."""
    import pandas as pd

    nodes, *roles = call.run("members", csr, groups.cover)
    columns = {
        "node": groups.nodes.index.take(nodes),
        "community": row_numbers(groups.cover.offsets).astype(np.int64),
    }
    columns |= dict(zip(("inside", "share", "z", "participation"), roles, strict=True))
    return pd.DataFrame(columns | ({} if confidence is None else {"confidence": confidence[nodes]}))


def ranked_members(call: Call, csr: Csr, cover: Cover) -> Array:
    """The members of each group, by falling weight inside it."""
    return call.run("members", csr, cover)[0]


def leaders_of(
    call: Call, csr: Csr, groups: Grouping, count: int, first: int | None = None
) -> list[tuple[Any, ...]]:
    """Up to `count` leading nodes of each group, or of the `first` so many."""
    offsets = groups.cover.offsets[: None if first is None else first + 1]
    ranked = ranked_members(call, csr, Cover(offsets, groups.cover.members))
    return [
        tuple(groups.nodes.take(ranked[start:end][:count]))
        for start, end in itertools.pairwise(offsets.tolist())
    ]


def overlap_graph(call: Call, groups: Grouping) -> Csr:
    """Joins the groups that share nodes, with the number of those."""
    offsets, members = groups.cover
    found = call.run(
        "graph_from_groups", len(groups), len(groups.nodes), len(members), row_numbers(offsets), members
    )
    return Csr(*found)


def net_links(call: Call, positive_links: Csr, csr: Csr, cover: Cover) -> Built:
    """Takes the negative weight between communities from the positive weight."""
    nodes = Nodes.counted(len(cover.offsets) - 1)
    negative_links = Csr(*call.run("links", negative_edges(call, csr), cover))
    net = added_up(nodes, [positive_links.edges(), negative_links.edges()], [1, -1], Rows.EDGES)
    # Only the sums can say whether the new graph has negative weights.
    return build(Request(call), Edges.of(nodes, build(Request(call), net).csr))


def tree_frame(call: Call, n_nodes: int, levels: Sequence[Cover]) -> "pd.DataFrame":
    import pandas as pd

    sizes = [np.diff(level.offsets) for level in levels]
    parents = [call.run("parents", n_nodes, fine, coarse)[0] for fine, coarse in itertools.pairwise(levels)]
    parent = np.concatenate([*parents, np.full(len(sizes[-1]), -1)]).astype(np.int64)
    return pd.DataFrame(
        {
            "level": np.repeat(np.arange(len(levels)), list(map(len, sizes))),
            "community": np.concatenate([np.arange(len(own)) for own in sizes]),
            "parent": pd.arrays.IntegerArray(parent, parent < 0),
            "size": np.concatenate(sizes),
        }
    )
