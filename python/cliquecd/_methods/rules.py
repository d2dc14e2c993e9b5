"""What `detect`, `leiden` and `louvain` share: an objective, limits, and where to start."""

import math
from dataclasses import dataclass
from typing import Any

from .._base.checks import check_choice, check_finite
from .._base.errors import InputError

OBJECTIVES = ("modularity", "cpm")


@dataclass
class Rules:
    """The options as the caller gave them."""

    objective: str = "modularity"
    directed: bool | None = None
    node_weight: Any = None
    max_community: float | None = None
    min_community: float | None = None
    initial: Any = None
    fixed: Any = None

    def __post_init__(self) -> None:
        check_choice("objective", self.objective, OBJECTIVES)
        self.max_community = _check_size("max_community", self.max_community)
        self.min_community = _check_size("min_community", self.min_community)

    def in_use(self) -> dict[str, Any]:
        """Those that differ from their defaults, as a result's `params` hold them."""
        used = {name: value for name, value in vars(self).items() if value is not None}
        if self.objective == "modularity":
            del used["objective"]
        if not self.directed:
            used.pop("directed", None)
        return used | {name: "given" for name in ("node_weight", "initial", "fixed") if name in used}

    def objective_options(self) -> dict[str, Any]:
        """As the C interface takes them, once the graph has settled `directed`."""
        return {"constant_potts": self.objective == "cpm", "directed": bool(self.directed)}

    def check_together(self) -> None:
        least, most = self.min_community, self.max_community
        if (least or 0) > (most or math.inf):
            raise InputError(f"min_community, {least}, is above max_community, {most}")
        if self.fixed is not None and self.initial is None:
            raise InputError("fixed needs initial, which says where the fixed nodes are")
        if self.node_weight is not None and self.objective != "cpm" and least is None and most is None:
            raise InputError(
                "node_weight has no effect with objective='modularity'; "
                "it gives the sizes for objective='cpm', max_community and min_community"
            )
        if self.node_weight is None and most is not None and most < 1:
            raise InputError(
                f"max_community counts nodes unless there is a node_weight, so it cannot be {most}"
            )


def _check_size(name: str, value: Any) -> float | None:
    if value is None:
        return None
    if (size := check_finite(name, value)) <= 0:
        raise InputError(f"{name} must be above 0, or None, not {value!r}")
    return int(size) if size.is_integer() else size
