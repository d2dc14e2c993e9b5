"""Colours by an attribute of the nodes, with their legend."""

from collections.abc import Hashable
from typing import Any

import numpy as np

from ..._base.arrays import Array
from ..._base.errors import InputError
from ..._base.html import shorten
from ..._base.values import is_instance
from ..._input.build.alignment import ABSENT, aligned
from ..._input.build.node_data import Attribute, NodeData, named_attribute
from ..._input.build.nodes import Nodes
from .. import profiles
from ..grouping import Grouping
from .style import AS_TEXT, COLOURS, rgba

_NO_VALUE = (0.87, 0.87, 0.87, 1.0)


class Paint:
    """Labels, and a few whole numbers, get a colour each. Other numbers get a scale."""

    def __init__(self, given: Any, nodes: Nodes, data: NodeData) -> None:
        self._nodes, (self._title, attribute) = nodes, _attribute_of(given, nodes, data)
        numbers, labels = profiles.as_numbers(attribute), profiles.as_labels(attribute)
        if labels is None:
            raise InputError("color_by needs a number or a label for each node, and not values such as lists")
        if not labels.values:
            raise InputError("color_by has no value for any node")
        self._labels, self._numbers = labels, None
        if numbers is not None and len(known := numbers[np.isfinite(numbers)]):
            is_few = len(labels.values) <= len(COLOURS) and not (known % 1).any()
            self._numbers, self._range = None if is_few else numbers, (known.min(), known.max())
        counts = np.bincount(labels.codes[labels.codes >= 0])
        # The commonest labels get the colours, in their sorted order. The others share grey.
        self._coloured = np.sort(np.argsort(-counts, kind="stable")[: len(COLOURS)])

    def of_nodes(self, nodes: Nodes) -> Array:
        """For some of the nodes."""
        at = self._nodes.find(nodes)
        return (
            self._of_codes(self._labels.codes[at])
            if self._numbers is None
            else self._of_numbers(self._numbers[at])
        )

    def of_communities(self, groups: Grouping) -> Array:
        """By their commonest label, or their mean. They are over all the nodes."""
        if self._numbers is None:
            return self._of_codes(profiles.commonest(groups, self._labels)[0])
        return self._of_numbers(profiles.means(groups, self._numbers))

    @property
    def summing_up(self) -> str:
        return f"Colours show the {'commonest value' if self._numbers is None else 'mean'} in each community."

    def _of_codes(self, codes: Array) -> Array:
        places = np.full(len(self._labels.values) + 1, -1)
        places[self._coloured] = np.arange(len(self._coloured))
        return np.where((codes < 0)[:, None], _NO_VALUE, rgba(places[codes]))

    def _of_numbers(self, numbers: Array) -> Array:
        from matplotlib import colormaps

        low, high = self._range
        colours = colormaps["viridis"](
            np.clip((np.nan_to_num(numbers) / 2 - low / 2) / (high / 2 - low / 2 or 1), 0, 1)
        )
        return np.where(np.isnan(numbers)[:, None], _NO_VALUE, colours)

    def add_legend(self, ax: Any) -> None:
        from matplotlib.lines import Line2D

        values = self._labels.values
        if self._numbers is None:
            texts = [shorten(values[code], 24) for code in self._coloured]
            colours = list(self._of_codes(self._coloured))
            if len(values) > len(texts):
                texts, colours = (
                    [*texts, f"{len(values) - len(texts):,} others"],
                    [*colours, rgba(np.array([-1]))[0]],
                )
        else:
            steps = np.linspace(*self._range[::-1], 6)
            texts, colours = [f"{step:,.4g}" for step in steps], list(self._of_numbers(steps))
        if (self._labels.codes < 0).any():
            texts, colours = [*texts, "no value"], [*colours, _NO_VALUE]
        marks = [Line2D([], [], linestyle="", marker="o", color=colour) for colour in colours]
        # A legend would skip a text that starts with an underscore, so the texts are set afterwards.
        legend = ax.legend(
            marks, ["."] * len(marks), loc="upper left", bbox_to_anchor=(1, 1), frameon=False, fontsize=8.5
        )
        legend.set_title(shorten(self._title, 24), {"size": 9, "weight": "bold"})
        legend.get_title().set(**AS_TEXT)
        for drawn, text in zip(legend.get_texts(), texts, strict=True):
            drawn.set(text=text, **AS_TEXT)


def _attribute_of(given: Any, nodes: Nodes, data: NodeData) -> tuple[Hashable, Attribute]:
    if profiles.names_an_attribute(given):
        return given, named_attribute("color_by", given, data)
    values = [None if value is ABSENT else value for value in aligned("color_by", given, nodes)]
    is_series = is_instance(given, "pandas", "Series")
    attribute = Attribute.of_objects(values)._replace(
        is_categorical=is_series and given.dtype.name == "category"
    )
    return given.name if is_series and given.name is not None else "", attribute
