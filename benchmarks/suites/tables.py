"""From a raw table of ten million rows to a graph, and on to a saved result."""

import dataclasses
import functools
import multiprocessing
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import cliquecd as cq

from ..release import against_release
from ..spec import Comparison, Contender

_GRAPH = "lfr-20:1000000"
_FOLDER = Path(__file__).parents[2] / "build" / "tables"


def _rows(graph: cq.Graph, *, has_names: bool, is_wide: bool) -> Any:
    """The edges in a random order, between nodes in a random order."""
    import polars as pl

    draw, edges = np.random.default_rng(0), graph.to_frame()
    ids, order = draw.permutation(graph.n_nodes), draw.permutation(len(edges))
    rows = pl.DataFrame({end: ids[edges[end].to_numpy()[order]] for end in ("source", "target")})
    if has_names:
        rows = pl.DataFrame({end: "user" + rows[end].cast(pl.String) for end in rows.columns})
    if not is_wide:
        return rows
    return rows.with_columns(
        weight=draw.integers(1, 1000, len(rows)) / 100,
        kind=pl.Series(["call", "mail", "chat"])[draw.integers(0, 3, len(rows))],
        time=draw.integers(1_600_000_000, 1_700_000_000, len(rows)),
    )


def _write(path: Path, graph: cq.Graph, has_names: bool, is_wide: bool) -> None:
    rows, draft = _rows(graph, has_names=has_names, is_wide=is_wide), _FOLDER / "draft"
    (rows.write_csv if path.suffix == ".csv" else rows.write_parquet)(draft)
    draft.replace(path)


def _file(name: str, graph: cq.Graph, *, has_names: bool = True, is_wide: bool = False) -> Path:
    path = _FOLDER / name
    if not path.exists():
        _FOLDER.mkdir(parents=True, exist_ok=True)
        # Memory that this process kept from making the rows would hide what reading them needs.
        with multiprocessing.get_context("spawn").Pool(1) as pool:
            pool.apply(_write, (path, graph, has_names, is_wide))
    return path


_CSV, _PARQUET = functools.partial(_file, "names.csv"), functools.partial(_file, "names.parquet")


def _polars(graph: cq.Graph) -> Any:
    import polars as pl

    return pl.read_parquet(_PARQUET(graph))


def _reading(name: str, make: Callable[[cq.Graph], Any], speedup: float | None) -> list[Comparison]:
    return against_release(
        name,
        lambda package, data: package.Graph(data),
        "{0.n_edges} edges".format,
        [_GRAPH],
        lambda _, graph: make(graph),
        min_speedup=speedup,
    )


def _read_detect_save(package: Any, path: Path) -> Callable[[], float]:
    result = package.detect(package.read_graph(path))
    result.save(_FOLDER / "communities.csv")
    return lambda: result.modularity


def _with_polars_and_networkit(path: Path) -> Callable[[], float]:
    import networkit
    import polars as pl

    networkit.setNumberOfThreads(cq.cpu_info()["threads"])
    rows = pl.read_csv(path)
    ends = pl.concat([rows["source"], rows["target"]]).cast(pl.Categorical)
    names, numbers = ends.unique(), ends.to_physical().to_numpy().astype(np.uint64)
    graph = networkit.Graph(int(numbers.max()) + 1)
    graph.addEdges((numbers[: len(rows)], numbers[len(rows) :]))
    partition = networkit.community.ParallelLeiden(graph).run().getPartition()
    labels = np.array(partition.getVector())[names.to_physical().to_numpy()]
    pl.DataFrame({"node": names, "community": labels}).write_csv(_FOLDER / "communities.csv")
    return lambda: networkit.community.Modularity().getQuality(partition, graph)


def _modularity(score: Callable[[], float]) -> str:
    return f"Q {score():.4f}"


(_WHOLE_WAY,) = against_release(
    "CSV to a saved result",
    _read_detect_save,
    _modularity,
    [_GRAPH],
    lambda _, graph: _CSV(graph),
    min_speedup=2.3,
)
_PEER = Contender(
    "Polars and NetworKit's Leiden", _CSV, _with_polars_and_networkit, _modularity, threads=None
)

COMPARISONS = [
    *_reading("CSV of names", _CSV, 5),
    *_reading("CSV of integers", functools.partial(_file, "integers.csv", has_names=False), 1.5),
    *_reading(
        "CSV of names, and three more columns", functools.partial(_file, "wide.csv", is_wide=True), 1.5
    ),
    *_reading("Parquet of names", _PARQUET, 3),
    *_reading("pandas with Arrow strings", lambda graph: pd.read_parquet(_PARQUET(graph)), 3),
    *_reading(
        "pandas with categories", lambda graph: pd.read_parquet(_PARQUET(graph)).astype("category"), None
    ),
    *_reading("Polars with strings", _polars, 3),
    _WHOLE_WAY,
    dataclasses.replace(_WHOLE_WAY, peer=_PEER, min_speedup=None),
]
