"""From a file or a data frame to a graph, and the import itself."""

import compileall
import functools
import os
import subprocess
import sys
from pathlib import Path
from typing import Any

import networkx as nx
import pandas as pd

import cliquecd as cq

from ..datasets import DBLP, find
from ..release import against_release
from ..spec import Comparison, Contender


def _string_pairs(dtype: type, graph: cq.Graph) -> pd.DataFrame:
    frame = graph.to_frame().sample(1_000_000, random_state=0)
    return pd.DataFrame({end: [f"author {node}" for node in frame[end]] for end in frame}, dtype=dtype)


def _import(package: str, _: object) -> None:
    subprocess.run([sys.executable, "-c", f"import {package}"], check=True)


def _compiled(package: Any, _: object) -> Path:
    """An installed package has its bytecode, and a checkout may not."""
    folder = Path(package.__file__).parent
    compileall.compile_dir(folder, quiet=1)
    return folder


def _import_beside(_: Any, folder: Path) -> None:
    place = {"PYTHONPATH": str(folder.parent)}
    subprocess.run([sys.executable, "-c", "import cliquecd"], check=True, env=os.environ | place)


def _size(result: Any) -> str:
    return (
        f"{result.n_edges if isinstance(result, cq.Graph) else len(getattr(result, 'edges', result))} edges"
    )


COMPARISONS = [
    Comparison(
        Contender("read_graph", lambda _: find(DBLP), cq.read_graph, _size, threads=None),
        Contender(
            "pandas.read_csv",
            lambda _: find(DBLP),
            functools.partial(pd.read_csv, sep="\t", comment="#", header=None),
            _size,
        ),
        [DBLP],
        min_speedup=1 / 1.5,
    ),
    *(
        Comparison(
            Contender(
                f"Graph, {dtype.__name__}",
                functools.partial(_string_pairs, dtype),
                cq.Graph,
                _size,
                threads=None,
            ),
            Contender(
                f"from_pandas_edgelist, {dtype.__name__}",
                functools.partial(_string_pairs, dtype),
                nx.from_pandas_edgelist,
                _size,
            ),
            [DBLP],
            min_speedup=5,
        )
        for dtype in (str, object)
    ),
    Comparison(
        Contender("import cliquecd", id, functools.partial(_import, "cliquecd"), lambda _: ""),
        Contender("import networkx", id, functools.partial(_import, "networkx"), lambda _: ""),
        ["nodes:1"],
        min_speedup=1,
    ),
    *against_release("import", _import_beside, lambda _: "", ["nodes:1"], _compiled, min_speedup=1),
]
