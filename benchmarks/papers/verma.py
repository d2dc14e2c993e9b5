"""Verma and Butenko: Network Clustering via Clique Relaxations. verma.tsv holds their Tables 1 and 2."""

import csv
from pathlib import Path

import cliquecd as cq

from ..page import Page, beside

_SCORES = ("modularity", "coverage", "mirror_coverage", "performance")


def write(page: Page) -> None:
    page.say("## k-communities (Verma and Butenko)")
    with Path(__file__).with_suffix(".tsv").open() as file:
        papers = list(csv.DictReader(file, delimiter="\t"))
    rows, misses = [], []
    for paper in papers:
        if graph := page.graph(paper["graph"], ".graph*"):
            found = (cq.k_core_clustering if paper["by"] == "cores" else cq.k_community_clustering)(graph)
            scores = found.scores()
            compared = [beside(scores[name], paper[name], 2) for name in _SCORES]
            isolation = [f"{scores[name]:.2f}" for name in ("isolated_conductance", "isolated_expansion")]
            rows.append(
                (paper["graph"], paper["by"], beside(len(found), paper["clusters"], 0), *compared, *isolation)
            )
            if round(found.modularity, 2) < float(paper["modularity"]):
                misses.append(f"{paper['graph']} by {paper['by']}")
    page.say(
        f"Tables 1 and 2; the paper gives no isolation scores. "
        f"Of {len(rows)} modularities, these are below the paper's:\n"
        f"{', '.join(misses) or 'none'}."
    )
    page.table(
        (
            "graph",
            "by",
            "clusters",
            *(name.replace("_", " ") for name in _SCORES),
            "conductance",
            "expansion",
        ),
        rows,
    )
