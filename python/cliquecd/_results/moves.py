"""Who changed community between the windows of a timeline."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from .._base.arrays import Array
from .._input.build.node_data import Attribute
from .grouping import Grouping

if TYPE_CHECKING:
    import pandas as pd


def moves_between(results: Sequence[Grouping], numbers: Array) -> tuple[Array, "pd.DataFrame"]:
    """The window of each move, and its other columns. `numbers` has each membership's number for life."""
    import pandas as pd

    everyone = pd.Index([], dtype=object).append([result.nodes.index.astype(object) for result in results])
    codes = everyone.factorize()[0]
    windows = np.repeat(np.arange(len(results)), [len(result.nodes) for result in results])
    starts = np.cumsum([0, *(len(result.nodes) for result in results)])
    # A visit is a node's presence in a window. Each is compared with the node's visit before.
    following = pd.Series(np.arange(len(codes))).groupby(codes).shift(-1, fill_value=-1).to_numpy()
    members = (start + result.cover.members for start, result in zip(starts, results, strict=False))
    visits = np.concatenate([np.zeros(0, np.int64), *members])
    before = pd.DataFrame({"visit": following[visits], "number": numbers})
    after = pd.DataFrame({"visit": visits, "number": numbers})
    both = before[before.visit >= 0].merge(after[after.visit.isin(following)], how="outer", indicator="side")
    left, joined = (
        both.loc[both.side == side, ["visit", "number"]]
        .rename(columns={"number": name})
        .astype({name: "Int64"})
        for side, name in (("left_only", "before"), ("right_only", "after"))
    )
    moves = left.merge(joined, on="visit", how="outer").sort_values(
        ["visit", "before", "after"], ignore_index=True
    )
    at = moves.pop("visit").to_numpy()
    moves.insert(0, "node", Attribute.of_objects(everyone.take(at).tolist()).to_series())
    return windows[at], moves
