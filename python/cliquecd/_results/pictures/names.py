"""Writes names on a picture where there is room for them."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from ..._base.arrays import Array
from .style import AS_TEXT, INK, ink_on

_AROUND = ((0, -1), (0, 1), (1, 0), (-1, 0), (0.7, 0.7), (-0.7, 0.7), (0.7, -0.7), (-0.7, -0.7))
_ACROSS, _DOWN = ("right", "center", "left"), ("top", "center", "bottom")
# In pixels, across and down. Names side by side need a gap to read as two.
_MARGIN = (6, 2)


class Names:
    """Make it once the limits of the axes are set. No two of its texts collide."""

    def __init__(self, ax: Any) -> None:
        from matplotlib.patheffects import withStroke

        # A layout engine would move the axes at the first draw, and the names with them.
        if (engine := ax.figure.get_layout_engine()) is not None:
            engine.execute(ax.figure.figure)
        ax.apply_aspect()
        self._ax, self._halo = ax, [withStroke(linewidth=2.2, foreground="white")]
        self._taken = np.zeros((0, 4))
        self._pixels = np.diff(ax.transData.transform([(0, 0), (1, 0)])[:, 0])[0]

    def avoid(self, points: Array, radii: Array) -> None:
        """Keeps later names off the middles of some discs."""
        centres, reach = self._ax.transData.transform(points), 0.7 * self._pixels * radii[:, None]
        self._taken = np.concatenate([self._taken, np.hstack([centres - reach, centres + reach])])

    def beside(self, point: Array, radius: float, text: str, *, must: bool = False, **style: Any) -> bool:
        """Writes next to a disc, and says whether there was room."""
        drawn, size = self._write(text, style)
        centre = self._ax.transData.transform(point)
        for way in map(np.array, _AROUND):
            sides = np.sign(way).astype(int)
            middle = centre + way * (radius * self._pixels + 1) + sides * (size / 2 + 1)
            if self._claim(middle, size) or (must and tuple(way) == _AROUND[-1]):
                drawn.set(
                    position=point + way * (radius + 1 / self._pixels),
                    ha=_ACROSS[sides[0] + 1],
                    va=_DOWN[sides[1] + 1],
                )
                return True
        drawn.remove()
        return False

    def within(self, point: Array, radius: float, text: str, **style: Any) -> bool:
        """Writes in the middle of a disc, and says whether there was room."""
        drawn, size = self._write(text, style)
        if np.hypot(*size) <= 2.1 * radius * self._pixels and self._claim(
            self._ax.transData.transform(point), size
        ):
            drawn.set(position=point, ha="center", va="center")
            return True
        drawn.remove()
        return False

    def next_to(self, places: Iterable[Array], side: int, text: str, **style: Any) -> bool:
        """Writes left (-1) or right (1) of the first place that has room, and says whether one had."""
        drawn, size = self._write(text, style)
        for place in places:
            middle = self._ax.transData.transform(place) + np.array([side * (size[0] / 2 + 3), 0])
            if self._claim(middle, size):
                drawn.set(position=self._ax.transData.inverted().transform(middle), ha="center", va="center")
                return True
        drawn.remove()
        return False

    def tag(self, places: Iterable[Array], text: str, colour: Array, fontsize: float) -> bool:
        """Writes on a coloured plate at the first of some places that has room, and says whether one had."""
        plate = {"boxstyle": "round,pad=0.25", "facecolor": colour, "edgecolor": "white", "linewidth": 0.6}
        style = {
            "color": ink_on(colour),
            "fontsize": fontsize,
            "weight": "bold",
            "path_effects": [],
            "gid": "tag",
        }
        drawn, size = self._write(text, style | {"bbox": plate, "zorder": 7})
        size, frame = size + 0.5 * fontsize * self._ax.figure.dpi / 72, self._ax.bbox
        for place in places:
            middle = np.clip(
                self._ax.transData.transform(place), frame.min + size / 2 + 1, frame.max - size / 2 - 1
            )
            if self._claim(middle, size):
                drawn.set(position=self._ax.transData.inverted().transform(middle), ha="center", va="center")
                return True
        drawn.remove()
        return False

    def _write(self, text: str, style: dict[str, Any]) -> tuple[Any, Array]:
        settings = {"color": INK, "zorder": 6, "multialignment": "center", "path_effects": self._halo} | style
        drawn = self._ax.text(0, 0, text, in_layout=False, **settings, **AS_TEXT)
        return drawn, drawn.get_window_extent().size

    def _claim(self, middle: Array, size: Array) -> bool:
        low, high = middle - size / 2, middle + size / 2
        is_inside = (low >= self._ax.bbox.min).all() and (high <= self._ax.bbox.max).all()
        if not is_inside or ((low < self._taken[:, 2:]) & (high > self._taken[:, :2])).all(axis=1).any():
            return False
        self._taken = np.concatenate([self._taken, [[*low - _MARGIN, *high + _MARGIN]]])
        return True
