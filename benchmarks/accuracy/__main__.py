"""Rewrites docs/measurements/accuracy.md."""

import importlib.metadata

import cliquecd as cq

from ..page import Page
from . import counts, kinds, noise, sizes


def main() -> None:
    cq.config.progress, page = False, Page()
    peers = ", ".join(
        f"{name} {importlib.metadata.version(name)}" for name in ("igraph", "infomap", "scikit-learn")
    )
    page.say("# Accuracy")
    page.say(
        "`make accuracy` writes this page from planted graphs, and from `labelled/` under `CLIQUECD_DATA`.\n"
        "A score is the adjusted mutual information with the known labels. Where the known groups overlap,\n"
        "it is `scores.f1` on the nodes that are in some group. Each is the mean of three seeds, and\n"
        "without weights unless the row says so. *Leiden* is igraph's, for modularity with two iterations.\n"
        "*Infomap* has two levels and one trial.\n"
        f"The peers are {peers}."
    )
    for section in (noise, sizes, counts, kinds):
        section.write(page)
    page.save("accuracy.md")


if __name__ == "__main__":
    main()
