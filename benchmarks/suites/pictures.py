"""The force layout, the explorer's page, and what the attributes of nodes add to a conversion."""

import functools
import os
import shutil
import tempfile
from pathlib import Path
from typing import Any

import networkx as nx

import cliquecd as cq
from cliquecd._native.call import Call

from ..datasets import BRIGHTKITE, DBLP, FACEBOOK
from ..release import against_release
from ..spec import Comparison, Contender, describe_partition, ours


def _with_bokeh(graph: cq.Graph) -> tuple[cq.Communities, Any]:
    cq.detect([(0, 1)]).explore()
    return cq.detect(graph), tempfile.TemporaryDirectory()


def _write(prepared: tuple[cq.Communities, Any]) -> Path:
    result, folder = prepared
    result.save(path := Path(folder.name, "result.html"))
    return path


def _with_browser(graph: cq.Graph) -> tuple[Any, str, Any]:
    from playwright.sync_api import sync_playwright

    prepared, chromium = _with_bokeh(graph), sync_playwright().start().chromium
    browser = chromium.launch(executable_path=shutil.which("chromium"), chromium_sandbox=os.geteuid() != 0)
    return browser, _write(prepared).as_uri(), prepared


def _open(prepared: tuple[Any, str, Any]) -> Any:
    page = prepared[0].new_page()
    page.goto(prepared[1])
    page.wait_for_selector(".community")
    return page


def _with_attributes(count: int, _: Any, graph: cq.Graph) -> "nx.Graph[Any]":
    converted = graph.to_networkx()
    for v, data in converted.nodes(data=True):
        data.update([("name", f"node {v}"), ("age", v % 90), ("score", v / 7)][:count])
    return converted


_FORCE = Contender(
    "force layout",
    lambda graph: graph._csr,
    lambda csr: Call().run("place_by_force", csr, None),
    lambda _: "",
)
_FRUCHTERMAN = Contender(
    "igraph Fruchterman-Reingold",
    cq.Graph.to_igraph,
    lambda graph: graph.layout_fruchterman_reingold(),
    lambda _: "",
)
_WRITE = Contender(
    "save as HTML", _with_bokeh, _write, lambda path: f"{path.stat().st_size / 1e6:.1f} MB", None
)
_OPEN = Contender("open the page in Chromium", _with_browser, _open, lambda page: page.title())

COMPARISONS = [
    Comparison(_FORCE, _FRUCHTERMAN, [FACEBOOK], 1),
    Comparison(_FORCE, None, ["lfr:5000", "lfr:50000"], max_growth=(20, 20)),
    Comparison(_WRITE, ours("detect, beside its page", cq.detect, describe_partition), [DBLP], 1 / 10),
    Comparison(_OPEN, None, [DBLP], max_seconds=5),
    *(
        row
        for count, speedup in ((0, 1), (3, 1 / 1.2))
        for row in against_release(
            f"Graph of NetworkX, {count} attributes",
            lambda package, graph: package.Graph(graph),
            lambda graph: f"{graph.n_edges} edges",
            [BRIGHTKITE, DBLP],
            functools.partial(_with_attributes, count),
            min_speedup=speedup,
        )
    ),
]
