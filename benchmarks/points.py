"""From points to clusters, beside scanpy. `make bench-points` runs it."""

import argparse
import multiprocessing
import os
import time
import warnings
from concurrent.futures import ProcessPoolExecutor
from typing import Any

import numpy as np
from sklearn.datasets import make_blobs

import cliquecd as cq

# A run gives its labels, and the seconds until it had its graph.
Run = tuple[Any, float]


def ours(points: Any, weighting: str | None = "jaccard") -> Run:
    start = time.perf_counter()
    graph = cq.Graph.from_points(points, weighting=weighting)
    seconds = time.perf_counter() - start
    return cq.detect(graph).labels().to_numpy(int), seconds


def ours_without_weights(points: Any) -> Run:
    return ours(points, None)


def scanpy(points: Any) -> Run:
    start = time.perf_counter()
    import anndata
    import scanpy as sc

    sc.settings.n_jobs, cells = cq.config.threads, anndata.AnnData(points)
    sc.pp.neighbors(cells, n_neighbors=15, use_rep="X")
    seconds = time.perf_counter() - start
    sc.tl.leiden(cells, flavor="igraph", n_iterations=2, directed=False)
    return cells.obs["leiden"].to_numpy(int), seconds


def _twice(name: str, n: int, threads: int) -> list[str]:
    """The first run of a process includes importing and compiling."""
    warnings.simplefilter("ignore")
    cq.config.threads, cq.config.progress = threads, False
    points, truth = make_blobs(n, 50, centers=30, cluster_std=9, random_state=0)
    cells = []
    for _ in range(2):
        start = time.perf_counter()
        labels, until_graph = globals()[name](points.astype(np.float32))
        seconds = time.perf_counter() - start
        cells += [f"{seconds:.1f}", f"{until_graph / seconds:.0%}"]
    return [name, *cells, f"{cq.scores.ari(labels, truth):.3f}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--points", type=int, default=100_000)
    parser.add_argument("--threads", type=int, default=cq.cpu_info()["threads"])
    parser.add_argument("contenders", nargs="*", default=["ours", "ours_without_weights", "scanpy"])
    arguments = parser.parse_args()
    for variable in "OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "NUMBA_NUM_THREADS":
        os.environ[variable] = str(arguments.threads)
    print("| contender | first run, s | its graph | second run, s | its graph | ARI |\n" + "| --- " * 6 + "|")
    for name in arguments.contenders:
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
            cells = process.submit(_twice, name, arguments.points, arguments.threads).result()
        print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
