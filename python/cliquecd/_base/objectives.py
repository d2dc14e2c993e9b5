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

    def resolution_of_modularity(self, resolution: float) -> float:
        """The one at which to report modularity. That of another objective means something else."""
        return resolution if self is MODULARITY else 1


MODULARITY = Objective("modularity")
POTTS = Objective("cpm", charges_by_size=True)
OBJECTIVES = {objective.name: objective for objective in (MODULARITY, POTTS)}


def objective_in(options: Mapping[str, Any]) -> Objective:
    """That of a result's params, or of a call's options. A callable may have names of its own."""
    return OBJECTIVES.get(str(options.get("objective")), MODULARITY)
