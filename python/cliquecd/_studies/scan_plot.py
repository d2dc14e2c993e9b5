"""Draws the table of either kind of scan."""

from typing import Any

import numpy as np

from .._base.errors import InputError
from .._base.values import is_instance
from .._results.pictures.style import COLOURS, GREY, axes_or_new

_MOST_LINES = 8
# Their shares of the height.
_UPPER_PANEL, _LOWER_PANEL = 0.56, 0.38


def plot_scan(frame: Any, ax: Any = None) -> Any:
    """Draws what `resolution_scan` or `percolation_scan` returned, and returns the matplotlib axes.

    For resolutions it shows the number of communities, and how far the runs agree, and what ``"auto"`` would
    choose. For percolation it shows the ratio of the two largest communities, which is 2 at the usual choice,
    and the share of the nodes covered. The first of each pair is drawn on the axes, and the second in a
    panel below it, which is their child. It needs ``cliquecd[plot]``.

    Parameters
    ----------
    frame
        The table, or some of its rows. Of a scan over thresholds, the eight least k are drawn.
    ax
        The axes to draw on. By default, those of a new figure.
    """
    columns = set(frame.columns) if is_instance(frame, "pandas", "DataFrame") else set()
    if {"resolution", "n_communities", "agreement"} <= columns:
        draw = _draw_resolutions
    elif {"k", "threshold", "ratio", "covered"} <= columns:
        draw = _draw_thresholds if frame.threshold.nunique() > 1 else _draw_ks
    else:
        raise InputError("plot_scan needs the frame of resolution_scan or percolation_scan, with its columns")
    ax = axes_or_new(ax, (7, 5.5))
    shares = ax.inset_axes((0, 0, 1, _LOWER_PANEL), sharex=ax)
    shares.set_ylim(0, 1.04)
    draw(frame, ax, shares)
    _keep_to_the_top(ax)
    shares.spines[["top", "right"]].set_visible(False)
    shares.tick_params(which="both", bottom=False, labelbottom=False)
    return ax


def _keep_to_the_top(ax: Any) -> None:
    """Stretches the axes downwards, so that their own lines and ticks stay above the lower panel."""
    from matplotlib.ticker import NullLocator

    scale, (low, high) = ax.yaxis.get_transform(), ax.get_ylim()
    ticks = [tick for tick in ax.get_yticks() if low <= tick <= high]
    start, end = scale.transform([low, high])
    ax.set_yticks(ticks)
    ax.yaxis.set_minor_locator(NullLocator())
    ax.set_ylim(scale.inverted().transform([end - (end - start) / _UPPER_PANEL])[0], high)
    ax.yaxis.label.set_y(1 - _UPPER_PANEL / 2)
    ax.spines[["top", "right"]].set_visible(False)
    ax.spines["left"].set_bounds(low, high)
    ax.axhline(low, color="black", linewidth=0.8)


def _in_powers(axis: Any) -> None:
    """Plain numbers on a logarithmic axis."""
    from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

    low, high = axis.get_view_interval()
    axis.set_major_locator(LogLocator(subs=(1, 2, 5) if 0 < high < 1000 * low else (1,)))
    axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:,g}"))
    axis.set_minor_formatter(NullFormatter())


def _draw_pair(ax: Any, shares: Any, x: Any, counts: Any, share: Any, names: tuple[str, str]) -> None:
    for each, values, name, colour, style in (
        (ax, counts, names[0], COLOURS[0], "o-"),
        (shares, share, names[1], COLOURS[5], "o-"),
    ):
        each.plot(x, values, style, color=colour, markersize=4)
        each.set_ylabel(name)


def _scale(ax: Any, counts: Any) -> None:
    if (counts > 0).any():
        ax.set_yscale("log")
        _in_powers(ax.yaxis)


def _draw_resolutions(frame: Any, ax: Any, shares: Any) -> None:
    names = "communities", "agreement of runs (ARI)"
    _draw_pair(ax, shares, frame.resolution, frame.n_communities, frame.agreement, names)
    if (auto := frame.attrs.get("auto")) is not None:
        ax.axvline(auto, 1 - _UPPER_PANEL, color=GREY, linewidth=1, linestyle=":")
        shares.axvline(auto, color=GREY, linewidth=1, linestyle=":")
        above = {"xycoords": ax.get_xaxis_transform(), "ha": "center", "va": "bottom"}
        ax.annotate(f"auto: {auto:.3g}", (auto, 1), fontsize=9, **above)
    if len(frame) and (frame.resolution > 0).all():
        ax.set_xscale("log")
        _in_powers(ax.xaxis)
    ax.set_xlabel("resolution")
    _scale(ax, frame.n_communities)


def _draw_ks(frame: Any, ax: Any, shares: Any) -> None:
    from matplotlib.ticker import MaxNLocator

    _draw_pair(
        ax,
        shares,
        frame.k,
        frame.ratio,
        frame.covered,
        ("largest / second largest", "share covered"),
    )
    ax.xaxis.set_major_locator(MaxNLocator(integer=True))
    ax.set_xlabel("k")
    _mark_two(ax, frame)


def _draw_thresholds(frame: Any, ax: Any, shares: Any) -> None:
    for k, colour in zip(np.unique(frame.k)[:_MOST_LINES], COLOURS, strict=False):
        rows = frame[frame.k == k]
        ax.plot(rows.threshold, rows.ratio, "o-", color=colour, markersize=4, label=f"k = {k}")
        shares.plot(rows.threshold, rows.covered, "o-", color=colour, markersize=3)
    ax.set(xlabel="threshold", ylabel="largest / second largest")
    shares.set_ylabel("share covered")
    ax.legend(frameon=False, ncols=2, fontsize=9, loc="upper right")
    _mark_two(ax, frame)


def _mark_two(ax: Any, frame: Any) -> None:
    ax.axhline(2, color=GREY, linewidth=0.8, linestyle=":")
    _scale(ax, frame.ratio)
