"""The colours and marks that all pictures share."""

from typing import Any

import numpy as np

from ..._base.arrays import Array
from ..._base.extras import import_extra
from ..._base.html import shorten

# Okabe and Ito's palette without black, five of Tol's colours, and a brown.
COLOURS = (
    *("#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00"),
    *("#332288", "#999933", "#882255", "#8C5A2B", "#DDC800", "#AA4499"),
)
INK, GREY = "#222222", "#8a8a8a"
# Neither "$" nor a LaTeX setting may turn a name into a formula.
AS_TEXT = {"parse_math": False, "usetex": False}


def axes_or_new(ax: Any, size: tuple[float, float]) -> Any:
    import_extra("matplotlib", "plot")
    if ax is not None:
        return ax
    return import_extra("matplotlib.pyplot", "plot").subplots(figsize=size, layout="constrained")[1]


def rgba(colours: Array) -> Array:
    """For numbers in the palette, where -1 is grey."""
    from matplotlib.colors import to_rgba_array

    table: Array = to_rgba_array([*COLOURS, GREY])
    return table[colours]


def ink_on(colour: Array) -> str:
    return "white" if colour[:3] @ (0.3, 0.6, 0.1) < 0.6 else "black"


def tag_of(number: int, name: Any, longest: int = 22) -> str:
    """What a picture calls a community."""
    return str(number) if name is None or str(name) == str(number) else f"{number}: {shorten(name, longest)}"


def discs(ax: Any, centres: Array, radii: Any, **style: Any) -> None:
    """Their sizes are in the units of the layout, so they never overlap in a small figure."""
    from matplotlib.collections import EllipseCollection

    if len(centres):
        widths = np.broadcast_to(2 * radii, len(centres))
        drawn = EllipseCollection(
            widths, widths, 0, units="xy", offsets=centres, offset_transform=ax.transData, **style
        )
        ax.add_collection(drawn, autolim=False)


def lines(ax: Any, points: Array, sources: Array, targets: Array, **style: Any) -> None:
    from matplotlib.collections import LineCollection

    if len(sources):
        segments = list(np.stack([points[sources], points[targets]], axis=1))
        ax.add_collection(LineCollection(segments, **style), autolim=False)


def frame(ax: Any, points: Array, title: str, caption: list[str]) -> None:
    """Shows the plane around some points, to scale and without axes, between a title and a caption."""
    low, high = (points.min(axis=0), points.max(axis=0)) if len(points) else (np.zeros(2), np.ones(2))
    margin = 0.05 * (high - low).max()
    ax.set(xlim=(low[0] - margin, high[0] + margin), ylim=(low[1] - margin, high[1] + margin))
    ax.set(xticks=[], yticks=[], frame_on=False, aspect="equal")
    ax.set_title(title, fontsize=11, **AS_TEXT)
    ax.set_xlabel("\n".join(filter(None, caption)), fontsize=8.5, color="#555555", **AS_TEXT)


def counted(count: int, noun: str, plural: str | None = None) -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"
