"""The page that is being written, and the graphs that it needs."""

import math
import os
import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

import cliquecd as cq

DOCS = Path(__file__).parents[1] / "docs"
# Each curve's label, and its y for each x.
Curves = Mapping[str, Mapping[float, float]]

_COLOURS = ["#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#332288", "#999933"]
_MARKERS = "os^vD<>x"


class Page:
    def __init__(self) -> None:
        self.blocks: list[str] = []
        self.missing: list[str] = []

    def say(self, text: str) -> None:
        self.blocks.append(text)
        print(text, flush=True)

    def save(self, name: str) -> None:
        (DOCS / "measurements" / name).write_text("\n\n".join(self.blocks) + "\n", encoding="utf-8")

    def table(self, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
        lines = [header, ["---"] * len(header), *rows]
        if len(lines) > 2:
            self.say("\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines))

    def plot(self, name: str, x: str, y: str, panels: Mapping[str, Curves], *, is_log: bool = False) -> None:
        columns = min(len(panels), 3)
        rows = math.ceil(len(panels) / columns)
        figure = Figure((2 + 3.2 * columns, 2.9 * rows), layout="constrained")
        grid = figure.subplots(rows, columns, sharey=True, squeeze=False)
        for ax, (title, curves) in zip(grid.flat, panels.items(), strict=False):
            for (label, curve), colour, marker in zip(curves.items(), _COLOURS, _MARKERS, strict=False):
                ax.plot(
                    list(curve), list(curve.values()), marker=marker, markersize=4, color=colour, label=label
                )
            scale = "log" if is_log else "linear"
            ax.set(title=title, xlabel=x, ylabel=y if ax in grid[:, 0] else "", xscale=scale, yscale=scale)
        figure.legend(*grid[0, 0].get_legend_handles_labels(), loc="outside right center", frameon=False)
        figure.savefig(DOCS / "images" / f"{name}.png", dpi=80)
        self.say(f"![{y} against {x}](../images/{name}.png)")

    def find(self, name: str, pattern: str = ".*") -> Path | None:
        """A file in the data folder's graphs/, whatever its format. A missing one is noted."""
        folder = Path(os.environ.get("CLIQUECD_DATA", "")) / "graphs"
        is_truth = pattern != ".*"
        for path in sorted(folder.glob(name + pattern)):
            if is_truth or not {".labels", ".cmty"} & set(path.suffixes):
                return path
        if name not in self.missing:
            self.missing.append(name)
        return None

    def graph(self, name: str, pattern: str = ".*") -> cq.Graph | None:
        path = self.find(name, pattern)
        return None if path is None else cq.read_graph(path, weight=None)


def timed(run: Callable[..., Any], *arguments: Any, **options: Any) -> tuple[Any, float]:
    start = time.perf_counter()
    return run(*arguments, **options), time.perf_counter() - start


def beside(ours: float, theirs: object, digits: int = 3) -> str:
    """Ours, and the paper's in brackets."""
    return f"{ours:.{digits}f}" + ("" if theirs is None else f" ({theirs})")
