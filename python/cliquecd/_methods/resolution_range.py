"""The resolutions at which a graph has something between one community and single nodes."""

import bisect
import math

import numpy as np

from .._base.arrays import Array, Floats
from .._base.errors import InputError
from .._base.objectives import Objective
from .._graph.graph import Graph

_MOST_STEPS = 16
# A ladder may reach a decade beyond its range, and must still hold floats there.
_SMALLEST, _LARGEST = 1e-306, 1e306


class ResolutionRange:
    """`sizes` are those of the nodes under the Potts model, or None for ones. Negative edges play no part."""

    def __init__(self, graph: Graph, objective: Objective, sizes: Floats | None, *, directed: bool) -> None:
        sources, targets, weights = graph._csr.edges()
        weights = np.ones(len(sources)) if weights is None else np.maximum(weights, 0)
        # Sums of the weights themselves could overflow.
        heaviest = float(weights.max(initial=0)) or 1.0
        weights = weights / heaviest
        masses: Array
        with np.errstate(over="ignore", divide="ignore", invalid="ignore"):
            if objective.charges_by_size:
                masses = np.ones(graph.n_nodes) if sizes is None else sizes
                # With direction, a pair is charged in both orders.
                unit = heaviest / (2 if directed else 1)
                lowest = weights.sum() / (masses.sum() or 1) ** 2 * unit
            else:
                masses = np.bincount(np.concatenate([sources, targets]), np.tile(weights, 2), graph.n_nodes)
                unit, lowest = masses.sum(), 0.1
            products = masses[sources] * masses[targets]
            is_charged = (weights > 0) & (sources != targets) & (products > 0)
            break_even = unit * (weights[is_charged] / products[is_charged])
        # Below this, the graph is nearly one community.
        self.lowest = float(lowest)
        # For each edge, the resolution from which it no longer pays for joining its own two ends.
        self.break_even = break_even

    @property
    def highest(self) -> float:
        """From here on, every node is best off alone."""
        return float(self.break_even.max(initial=0))

    def round_values(self) -> list[float]:
        """A ladder such as 1, 2, 5, 10, up to where three edges in four no longer pay."""
        if not len(self.break_even):
            return [1.0]
        with np.errstate(invalid="ignore"):
            top = max(float(np.quantile(self.break_even, 0.75)), 10 * self.lowest)
        if not (self.lowest > _SMALLEST and top < _LARGEST):
            raise InputError(
                "the weights, or node_weight, are so extreme that the useful resolutions do not fit a float; "
                "divide them by their largest, or pass resolutions="
            )
        decades = range(math.floor(math.log10(self.lowest)), math.ceil(math.log10(top)) + 1)
        # The finest ladder that takes few enough steps is the one to use.
        for steps in (1, 1.5, 2, 3, 5, 7), (1, 2, 5), (1, 3), (1,):
            values = [float(f"{step}e{decade}") for decade in decades for step in steps]
            first, last = bisect.bisect_right(values, self.lowest) - 1, bisect.bisect_left(values, top)
            if last - first < _MOST_STEPS:
                break
        return values[max(first, 0) : last + 1 : 1 + (last - first) // _MOST_STEPS]
