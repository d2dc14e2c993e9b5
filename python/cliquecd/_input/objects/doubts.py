"""Signs, in a table whose ends have been read, that it holds something other than plain edges."""

import re
from collections.abc import Hashable, Sequence

import numpy as np

from ..._base.arrays import Array
from ..._base.values import listing
from ..build.edges import Edges
from ..build.nodes import marks
from ..numbers import roughly
from ..request import Request
from ..sniff.names import are_paired, name_different_things, named_ends
from ..sniff.sample import Sample

_CELLS_TO_CHECK = 1000
_NO_NODE = re.compile(
    r"(?i)((grand|sub) ?)?(totals?|sum|all|average|mean):?|```.*|~~~.*|:?-{3,}:?|={3,}|_{3,}"
)


def doubt_last_row(request: Request, edges: Edges) -> None:
    """A spreadsheet may end with its totals, and a table from Markdown has a rule and a fence."""
    if isinstance(edges.nodes.stored, np.ndarray):
        return
    rows = range(len(edges.sources))
    for row in *rows[:2], *rows[-1:]:
        for end in edges.sources[row], edges.targets[row]:
            label = edges.nodes.stored[end]
            if not isinstance(label, str) or not _NO_NODE.fullmatch(label):
                continue
            is_alone = np.count_nonzero((edges.sources == end) | (edges.targets == end)) == 1
            if not label[0].isalpha() or (is_alone and row == len(edges.sources) - 1 > 1):
                request.guess(
                    f"{label!r:.40} is read as a node, "
                    "but its row may be a total or a part of the table's frame",
                    "remove that row if it is no edge",
                )
                return


def doubt_lists_in_cells(request: Request, ids: Sequence[object] | Array, column: Hashable) -> None:
    """One cell may hold all authors of a paper. "Lee, K" has a comma too, but its parts do not recur."""
    texts = [label for label in ids[:_CELLS_TO_CHECK] if isinstance(label, str)]
    for mark in ";|,":
        marked = [text for text in texts if mark in text]
        if not marked or 5 * len(marked) < len(texts):
            continue
        lists = [[part.strip(" []'\"") for part in text.split(mark)] for text in texts]
        firsts, others = {parts[0] for parts in lists}, {part for parts in lists for part in parts[1:]}
        if 10 * len(firsts & others) >= len(firsts) or (mark == ";" and request.bipartite):
            request.guess(
                f"cells of {column!r} such as {marked[0]!r:.60} look like lists, but are read as one name",
                f"split them with Series.str.split({mark!r}), then give each a row with DataFrame.explode",
            )
            return


def doubt_all_pairs(request: Request, edges: Edges, sample: Sample, spare: list[int]) -> None:
    """A survey has a row for every pair, and a column that is 0 where there is no tie."""
    n, m = len(edges.nodes), len(edges.sources)
    n_pairs = n * (n - 1) // 2
    if request.bipartite:
        n_pairs = (int(edges.sources.max(initial=0)) + 1) * (n - int(edges.sources.max(initial=0)) - 1)
    # With many rows for each pair, the table is a log of events.
    if n < 4 or not 0.9 * n_pairs <= m <= 5 * n * n:
        return
    for at in spare:
        cells, name = [cell for cell in sample.cells(at) if cell], sample.layout.names[at]
        n_zeros = sum(roughly(cell) == 0 or cell.lower() == "no" for cell in cells)
        # Among several columns, such as the goals of two teams, a few zeros are only values.
        is_tie = len(spare) == 1 or 2 * n_zeros >= len(cells) or len(set(cells)) == 2
        if is_tie and 10 * n_zeros >= len(cells) > 0 and _is_nearly_complete(edges, n_pairs):
            request.guess(
                f"nearly every pair of nodes has a row, and all are read as edges, even where {name!r} is 0",
                f"pass weight={name!r} if 0 means no tie, and min_weight= to a method that counts edges; "
                "or weight=None if all rows are edges",
                {"weight": name},
            )
            return


def _is_nearly_complete(edges: Edges, n_pairs: int) -> bool:
    low, high = np.minimum(edges.sources, edges.targets), np.maximum(edges.sources, edges.targets)
    return 10 * len(np.unique((low.astype(np.int64) << 32 | high)[low != high])) >= 9 * n_pairs


def doubt_two_sets(request: Request, edges: Edges, names: tuple[Hashable, Hashable]) -> None:
    """Authors and papers may each be numbered from 1, and then author 1 and paper 1 become one node."""
    ids = edges.nodes.stored
    if not isinstance(ids, np.ndarray) or not len(ids) or named_ends(names) or are_paired(*names):
        return
    if name_different_things(*names):
        is_suspect = bool((marks(edges.sources, len(ids)) & marks(edges.targets, len(ids))).any())
    else:
        is_suspect = _are_counted_apart(edges)
    if is_suspect:
        request.guess(
            f"the columns {listing(names)} seem to number different things, but a number in both is one node",
            "pass bipartite=True to keep them apart, or use Graph.from_groups; "
            f"source={names[0]!r}, target={names[1]!r} says that they are one set",
            {"bipartite": True},
        )


def _are_counted_apart(edges: Edges) -> bool:
    """Whether both columns use every number from the same first one, up to very different last ones."""
    sides, least_ids = (edges.sources, edges.targets), 10
    if edges.nodes.stored[0] not in (0, 1) or any(side.min() > 0 for side in sides):
        return False
    fewer, more = sorted(int(side.max()) + 1 for side in sides)
    is_lopsided = (
        least_ids <= fewer <= 0.8 * more and edges.nodes.stored[-1] == edges.nodes.stored[0] + more - 1
    )
    # A tree whose root is its own parent looks the same, but has no more rows than nodes.
    return (
        is_lopsided and len(edges.sources) > more and all(marks(side, side.max() + 1).all() for side in sides)
    )
