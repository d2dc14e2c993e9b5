"""What `detect`, `leiden` and `louvain` share: an objective, limits, and where to start."""

import math
from dataclasses import dataclass
from typing import Any

from .._base.checks import check_choice, check_finite, check_flag
from .._base.errors import InputError
from .._base.objectives import MODULARITY, OBJECTIVES, Objective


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
    signed: bool = False

    def __post_init__(self) -> None:
        check_choice("objective", self.objective, list(OBJECTIVES))
        self.signed = check_flag("signed", self.signed)
        self.max_community = _check_size("max_community", self.max_community)
        self.min_community = _check_size("min_community", self.min_community)

    @property
    def aim(self) -> Objective:
        return OBJECTIVES[self.objective]

    def in_use(self) -> dict[str, Any]:
        """Those that differ from their defaults, as a result's `params` hold them."""
        used = {name: value for name, value in vars(self).items() if value is not None}
        if self.aim is MODULARITY:
            del used["objective"]
        used = {name: value for name, value in used.items() if name not in ("directed", "signed") or value}
        return used | {name: "given" for name in ("node_weight", "initial", "fixed") if name in used}

    def objective_options(self) -> dict[str, Any]:
        """As the C interface takes them, once the graph has settled `directed`."""
        return {"objective": self.objective, "directed": bool(self.directed), "signed": self.signed}

    @property
    def can_set_resolution(self) -> bool:
        """Whether "auto" and `n_communities` apply. They compare runs by a model of positive weights."""
        return self.aim.has_charges and not self.signed

    def require_to_set_resolution(self, option: str) -> None:
        if not self.can_set_resolution:
            other = "signed=True" if self.signed else f"objective={self.objective!r}"
            raise InputError(
                f"{option} cannot be combined with {other}; resolution_scan shows what each resolution gives"
            )

    def check_together(self, method: str = "detect") -> None:
        if not self.aim.has_charges:
            if method != "detect":
                raise InputError(f"{method} cannot take objective={self.objective!r}; use detect")
            if refused := [name for name in ("signed", "max_community", "fixed") if name in self.in_use()]:
                raise InputError(f"{refused[0]} cannot be combined with objective={self.objective!r}")
        least, most = self.min_community, self.max_community
        if (least or 0) > (most or math.inf):
            raise InputError(f"min_community, {least}, is above max_community, {most}")
        if self.fixed is not None and self.initial is None:
            raise InputError("fixed needs initial, which says where the fixed nodes are")
        if self.node_weight is not None and not self.aim.charges_by_size and least is None and most is None:
            raise InputError(
                f"node_weight has no effect with objective={self.objective!r}; "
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
