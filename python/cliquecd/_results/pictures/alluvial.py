"""The alluvial diagram of a timeline."""

import itertools
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from ..._base.arrays import Array
from ..._base.html import shorten
from .names import Names
from .style import AS_TEXT, COLOURS, axes_or_new, counted, ink_on, rgba, tag_of

# In each window, the communities beyond so many, or under this share of the fullest window, are drawn as one.
_MOST_BARS, _LEAST_SHARE = 15, 0.008
_REST = -1
# A band must carry this share of the smaller of its two bars.
_LEAST_BAND = 0.15
_BAR_WIDTH, _MOST_TICKS, _SWEEPS, _MOST_NAMES = 0.3, 24, 4, 24
# As a share of the picture's width.
_WIDTH_OF_A_LETTER = 0.008


def draw_alluvial(
    ax: Any, keys: list[Any], windows: Array, nodes: Array, numbers: Array, names: Mapping[int, Any]
) -> Any:
    """The three arrays have an entry for each membership, and `names` one for some numbers."""
    ax = axes_or_new(ax, (11, 6))
    ax.set_title(
        f"{counted(len(np.unique(numbers)), 'community', 'communities')} over {counted(len(keys), 'window')}",
        fontsize=11,
    )
    ax.set(yticks=[], xticks=[], frame_on=False)
    if not len(windows):
        return ax
    filled, columns = np.unique(windows, return_inverse=True)
    rows = _lump_small(pd.DataFrame({"column": columns, "node": nodes, "number": numbers}))
    bars, bands = rows.groupby(["column", "number"]).size().rename("nodes").to_frame(), _bands(rows)
    # A stretch of empty windows takes the room of one.
    has_gap = np.diff(filled) > 1
    xs = np.arange(len(filled)) + np.insert(has_gap.cumsum(), 0, 0)
    _stack(bars, bands)
    colours = _colours(bars)
    _draw_bands(ax, bars, bands, xs, colours)
    _draw_bars(ax, bars, xs, colours)
    _label_times(ax, [keys[window] for window in filled], xs)
    caption = [
        f"The fullest window has {bars.nodes.groupby('column').sum().max():,} members.",
        f"A band shows nodes that move, if they are {_LEAST_BAND:.0%} of either end.",
        "Grey holds the small communities." * bool((rows.number == _REST).any()),
        "A wide gap skips empty windows." * bool(has_gap.any()),
    ]
    ax.set_xlabel(" ".join(filter(None, caption)), fontsize=8.5, color="#555555")
    _name_lives(ax, bars, xs, names)
    return ax


def _lump_small(rows: pd.DataFrame) -> pd.DataFrame:
    sizes = rows.groupby(["column", "number"]).size()
    ranks = sizes.groupby("column").rank(method="first", ascending=False)
    is_shown = (ranks <= _MOST_BARS) & (
        (sizes >= _LEAST_SHARE * sizes.groupby("column").sum().max()) | (ranks == 1)
    )
    is_kept = is_shown.reindex(pd.MultiIndex.from_frame(rows[["column", "number"]])).to_numpy()
    return rows.assign(number=rows.number.where(is_kept, _REST)).drop_duplicates()


def _bands(rows: pd.DataFrame) -> pd.DataFrame:
    """The nodes that go from each bar to each of the next column."""
    pairs = rows.merge(rows.assign(column=rows.column - 1), on=["column", "node"], suffixes=("", "_next"))
    return pairs.groupby(["column", "number", "number_next"]).size().rename("nodes").reset_index()


def _stack(bars: pd.DataFrame, bands: pd.DataFrame) -> None:
    """Adds each bar's top.

    A bar moves to the mean height of where its nodes come from, or go to, so that few bands cross.
    """
    sizes: dict[Any, dict[Any, int]] = {
        column: own.droplevel("column").to_dict() for column, own in bars.nodes.groupby("column")
    }
    gap = 0.02 * bars.nodes.groupby("column").sum().max()
    ties: dict[tuple[int, int, int], list[tuple[int, float]]] = {}
    for column, left, right, count in bands.itertuples(index=False):
        ties.setdefault((column + 1, right, -1), []).append((left, float(count) ** 2))
        ties.setdefault((column, left, 1), []).append((right, float(count) ** 2))
    tops: dict[tuple[int, int], float] = {}

    def middle(column: int, number: int) -> float:
        return float(tops[column, number] + sizes[column][number] / 2)

    def wish(column: int, number: int, side: int) -> float:
        others = [tie for tie in ties.get((column, number, side), []) if (column + side, tie[0]) in tops]
        if number == _REST or not (others or (column, number) in tops):
            return np.inf if number == _REST else 1e18 + 1000 * number
        if not others:
            return middle(column, number)
        return float(
            np.average(
                [middle(column + side, other) for other, _ in others], weights=[pull for _, pull in others]
            )
        )

    for side in (-1, 1) * _SWEEPS + (-1,):
        for column in sorted(sizes, reverse=side > 0):
            top = -(sum(sizes[column].values()) + gap * len(sizes[column])) / 2
            for _, number in sorted((wish(column, number, side), number) for number in sizes[column]):
                tops[column, number], top = top, top + sizes[column][number] + gap
    bars["top"] = [tops[key] for key in bars.index]


def _colours(bars: pd.DataFrame) -> dict[int, Any]:
    """The longest-lived choose first.

    Each takes the colour that is least seen in its windows and those beside them.
    """
    seen = np.zeros((bars.index.get_level_values("column").max() + 3, len(COLOURS)))
    chosen, uses = {_REST: -1}, np.zeros(len(COLOURS))
    by_number = bars.nodes.groupby("number")
    for number in (
        by_number.sum().drop(_REST, errors="ignore").sort_values(ascending=False, kind="stable").index
    ):
        own = by_number.get_group(number)
        columns = own.index.get_level_values("column").to_numpy() + 1
        chosen[number] = int((seen[columns].sum(axis=0) + 1e-3 * uses).argmin())
        uses[chosen[number]] += 1
        for shift, share in (-1, 0.3), (0, 1), (1, 0.3):
            seen[columns + shift, chosen[number]] += share * own.to_numpy()
    return dict(zip(chosen, rgba(np.array(list(chosen.values()))), strict=True))


def _draw_bands(ax: Any, bars: pd.DataFrame, bands: pd.DataFrame, xs: Array, colours: dict[int, Any]) -> None:
    from matplotlib.collections import PolyCollection

    left, right = (
        bars.reindex(pd.MultiIndex.from_arrays([bands.column + shift, bands[name]])).reset_index(drop=True)
        for shift, name in ((0, "number"), (1, "number_next"))
    )
    bands = bands.assign(top=left.top, top_next=right.top, room=left.nodes, room_next=right.nodes)
    bands = bands[bands.nodes >= _LEAST_BAND * np.minimum(bands.room, bands.room_next)].copy()
    # At each end, the bands lie in the order of their other ends. Where overlaps make them too many, they
    # narrow.
    for own, other in ("", "_next"), ("_next", ""):
        by_bar = bands.sort_values(f"top{other}").groupby(["column", f"number{own}"]).nodes
        scale = np.minimum(1, bands[f"room{own}"] / by_bar.transform("sum"))
        bands[f"high{own}"] = bands[f"top{own}"] + (by_bar.cumsum() - bands.nodes) * scale
        bands[f"low{own}"] = bands[f"high{own}"] + bands.nodes * scale
    along = np.linspace(0, 1, 16)
    ease, shapes, fills = along**2 * (3 - 2 * along), [], []
    for band in bands.sort_values("nodes").to_dict("records"):
        x = np.interp(
            along, (0, 1), (xs[band["column"]] + _BAR_WIDTH / 2, xs[band["column"] + 1] - _BAR_WIDTH / 2)
        )
        high, low = (
            np.column_stack([x, band[edge] + ease * (band[f"{edge}_next"] - band[edge])])
            for edge in ("high", "low")
        )
        shapes.append(np.concatenate([high, low[::-1]]))
        # A band has the colour of its smaller end, so that a community can be seen going into a merge and
        # out of it.
        number = band["number"] if band["room"] <= band["room_next"] else band["number_next"]
        fills.append(
            colours[number] * (1, 1, 1, 0.5 if band["number"] == band["number_next"] != _REST else 0.3)
        )
    ax.add_collection(PolyCollection(shapes, facecolors=fills, linewidths=0, gid="bands"), autolim=False)


def _draw_bars(ax: Any, bars: pd.DataFrame, xs: Array, colours: dict[int, Any]) -> None:
    from matplotlib.collections import PolyCollection

    x, numbers = xs[bars.index.get_level_values("column")], bars.index.get_level_values("number")
    tops, bottoms = bars.top.to_numpy(), (bars.top + bars.nodes).to_numpy()
    sides = x - _BAR_WIDTH / 2, x + _BAR_WIDTH / 2
    corners = np.array(
        [(sides[0], tops), (sides[1], tops), (sides[1], bottoms), (sides[0], bottoms)]
    ).transpose(2, 0, 1)
    ax.add_collection(
        PolyCollection(
            list(corners), facecolors=[colours[number] for number in numbers], linewidths=0, gid="bars"
        ),
        autolim=False,
    )
    height = bottoms.max() - tops.min()
    ax.set(
        xlim=(-0.5, xs[-1] + 0.5),
        ylim=(bottoms.max() + height / 50, tops.min() - height / 50),
    )
    has_room = (bottoms - tops > height / 45) & (numbers != _REST) & (xs[-1] < _MOST_TICKS)
    for at in np.flatnonzero(has_room).tolist():
        ax.text(
            x[at],
            (tops[at] + bottoms[at]) / 2,
            str(numbers[at]),
            ha="center",
            va="center_baseline",
            fontsize=7,
            color=ink_on(colours[numbers[at]]),
        )


def _name_lives(ax: Any, bars: pd.DataFrame, xs: Array, names: Mapping[int, Any]) -> None:
    """Names each community once, the largest first.

    The name is in the margin if it is there from the start, or else beside its first large bar with room.
    """
    lives = bars.drop(_REST, level="number", errors="ignore").groupby("number")
    # Where the bars are too narrow for their numbers, those go with the names.
    texts = {
        number: shorten(names[number], 24) if xs[-1] < _MOST_TICKS else tag_of(number, names.get(number))
        for number in lives.nodes.sum().sort_values(ascending=False, kind="stable").index[:_MOST_NAMES]
        if number in names or xs[-1] >= _MOST_TICKS
    }
    if not texts:
        return
    margin = (xs[-1] + 1) * _WIDTH_OF_A_LETTER * max(map(len, texts.values()))
    ax.set_xlim(-0.5 - margin, xs[-1] + 0.5 + margin / 2)
    written = Names(ax)
    for number, text in texts.items():
        own = lives.get_group(number)
        columns, middles = own.index.get_level_values("column"), (own.top + own.nodes / 2).to_numpy()
        if columns[0] != 0 or not written.next_to(
            [np.array([-_BAR_WIDTH / 2, middles[0]])], -1, text, fontsize=8
        ):
            places = np.column_stack([xs[columns] + _BAR_WIDTH / 2, middles])
            written.next_to(places[(own.nodes >= own.nodes.max() / 2).to_numpy()], 1, text, fontsize=8)


def _label_times(ax: Any, keys: list[Any], xs: Array) -> None:
    every = 1 + (len(keys) - 1) // _MOST_TICKS
    keys, xs = keys[::every], xs[::every]
    if len(keys) > 1 and all(isinstance(key, pd.Timestamp) for key in keys):
        labels = _short_times(keys)
    else:
        labels = [shorten(key, 19) for key in keys]
    is_crowded = len(labels) * max(len(line) for label in labels for line in label.split("\n")) > 130
    ax.set_xticks(
        xs, labels, fontsize=8, rotation=45 * is_crowded, ha="right" if is_crowded else "center", **AS_TEXT
    )
    ax.tick_params(length=0)


def _short_times(times: list[pd.Timestamp]) -> list[str]:
    """The time of day matters only for windows under a day apart, and a date is then written once."""
    least = min(later - earlier for earlier, later in itertools.pairwise(times))
    if np.median([(later - earlier).days for earlier, later in itertools.pairwise(times)]) >= 1:
        return [f"{time:%Y-%m-%d}" for time in times]
    clock = "%H:%M" if least >= pd.Timedelta("1min") else "%H:%M:%S"
    dates = [None, *(time.date() for time in times)]
    return [
        time.strftime(clock if time.date() == before else f"{clock}\n%b %d")
        for time, before in zip(times, dates, strict=False)
    ]
