"""Rewrites docs/measurements/papers.md and its pictures."""

import warnings

import cliquecd as cq

from ..page import Page
from . import gupta, palsetia, sabour, srivastava, verma


def main() -> None:
    warnings.simplefilter("ignore", cq.DirectedInputWarning)
    cq.config.progress, cq.config.memory_limit = False, min(cq.config.memory_limit, 8 * 10**9)
    page, info = Page(), cq.cpu_info()
    page.say("# Beside the papers")
    page.say(
        "`make papers` writes this page from the graphs under `CLIQUECD_DATA`. "
        "A figure in brackets is the paper's.\n"
        f"Ours are from default calls without weights, on {info['threads']} threads "
        f"of an {info['processor']}; the papers' times are\n"
        "from their own machines."
    )
    for paper in (palsetia, verma, sabour, gupta, srivastava):
        paper.write(page)
    if page.missing:
        page.say("## Not at hand")
        page.say(
            "To add a graph, put it in the data folder's `graphs/` as `NAME.txt.gz` or in any other format, "
            "and Verma and\n"
            "Butenko's as `NAME.graph`. Known communities go in `NAME.cmty.txt.gz`. These were missing:"
        )
        page.say(", ".join(page.missing) + ".")
    page.save("papers.md")


if __name__ == "__main__":
    main()
