"""Scores of communities. Each takes them in any form that `Communities` does, and returns a float."""

from ._comparisons import ari, f1, nmi, omega, onmi
from ._scores import (
    coverage,
    isolated_conductance,
    isolated_expansion,
    mirror_coverage,
    modularity,
    overlapping_modularity,
    performance,
)

__all__ = [
    "ari",
    "coverage",
    "f1",
    "isolated_conductance",
    "isolated_expansion",
    "mirror_coverage",
    "modularity",
    "nmi",
    "omega",
    "onmi",
    "overlapping_modularity",
    "performance",
]
