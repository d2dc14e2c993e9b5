"""What reading a result costs, beside finding it."""

import io
from typing import Any

import cliquecd as cq

from ..datasets import DBLP
from ..spec import Comparison, Contender, describe_partition, ours


def _with_matplotlib(graph: cq.Graph) -> cq.Communities:
    import matplotlib.pyplot as plt

    plt.switch_backend("agg")
    return cq.detect(graph)


def _draw(result: cq.Communities) -> Any:
    ax = result.plot()
    ax.figure.savefig(io.BytesIO())
    return ax


_DETECT = ours("detect, once", cq.detect, describe_partition)
_RUNS = ours(
    "detect, 20 times",
    lambda graph: [cq.detect(graph, seed=seed) for seed in range(20)],
    lambda results: describe_partition(results[0]),
)
_MEMBERS = Contender("members", cq.detect, cq.Communities.members, lambda frame: f"{len(frame)} rows", None)
_PLOT = Contender("plot, and save it", _with_matplotlib, _draw, lambda ax: f"{len(ax.texts)} names", None)

COMPARISONS = [
    Comparison(_MEMBERS, _DETECT, [DBLP], 1),
    Comparison(ours("consensus", cq.consensus, describe_partition), _RUNS, [DBLP], 1 / 2),
    Comparison(_PLOT, _DETECT, [DBLP], 1 / 5),
]
