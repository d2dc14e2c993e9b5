"""Scores of communities. Each takes them in any form that `Communities` does, and returns a float."""

from ._results.agreement import ari, f1, nmi, omega, onmi
from ._results.quality import (
    codelength,
    coverage,
    cpm,
    isolated_conductance,
    isolated_expansion,
    mirror_coverage,
    modularity,
    overlapping_modularity,
    performance,
)

__all__ = [
    "ari",
    "codelength",
    "coverage",
    "cpm",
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

# Pickles then name the public path, which outlives any private module.
for _name in __all__:
    globals()[_name].__module__ = __name__
