"""Declares each objective. What the rest of the package does for one follows from its fields."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Objective:
    # As the option `objective` and the C interface spell it.
    name: str
    # Whether a pair is charged by the sizes of its nodes, which makes the resolution a density of weight.
    charges_by_size: bool = False
    # Whether it is the weight inside communities, less a charge for each pair. Only then are there signs,
    # an upper limit, fixed nodes and a choice of the resolution, and methods other than detect.
    has_charges: bool = True
    # Those that a scan tries by default, unless they follow from the graph.
    usual_resolutions: tuple[float, ...] = ()

    def resolution_of_modularity(self, resolution: float) -> float:
        """The one at which to report modularity. That of another objective means something else."""
        return resolution if self is MODULARITY else 1


MODULARITY = Objective("modularity")
POTTS = Objective("cpm", charges_by_size=True)
MAP_EQUATION = Objective("map", has_charges=False, usual_resolutions=(0.1, 0.2, 0.3, 0.5, 0.7, 1, 1.5, 2, 3))
OBJECTIVES = {objective.name: objective for objective in (MODULARITY, POTTS, MAP_EQUATION)}


def objective_in(options: Mapping[str, Any]) -> Objective:
    """That of a result's params, or of a call's options. A callable may have names of its own."""
    return OBJECTIVES.get(str(options.get("objective")), MODULARITY)
