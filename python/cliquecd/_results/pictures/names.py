"""Writes names on a picture where there is room for them."""

from typing import Any

import numpy as np

from ..._base.arrays import Array
from .style import AS_TEXT, INK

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
