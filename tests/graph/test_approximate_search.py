import os

import pandas as pd
import pytest
from sklearn.datasets import make_blobs

import cliquecd as cq
from cliquecd._graph import points as searching


@pytest.mark.skipif(
    "CLIQUECD_WITH_SCANPY" not in os.environ, reason="it compiles for a minute; make test-scanpy runs it"
)
@pytest.mark.parametrize("threads", [1, 2])
def test_pynndescent_finds_nearly_the_exact_graph_and_repeats_it(monkeypatch, threads):
    points, _ = make_blobs(3000, 10, centers=5, random_state=0)
    exact = cq.Graph.from_points(points)
    monkeypatch.setattr(searching, "_MOST_EXACT_WORK", 0)
    rough, again = (cq.Graph.from_points(points, threads=threads) for _ in range(2))
    assert "approximate" in rough.notes[-1]
    assert (exact.to_scipy() * rough.to_scipy()).nnz > 0.98 * 2 * max(exact.n_edges, rough.n_edges)
    pd.testing.assert_frame_equal(rough.to_frame(), again.to_frame())
