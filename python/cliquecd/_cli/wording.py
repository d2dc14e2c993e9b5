"""Puts the library's advice in the words of the command line."""

import re
from collections.abc import Callable

_AS_FLAGS: dict[str, str | Callable[[re.Match[str]], str]] = {
    r"Graph\.from_matrix\(matrix, min_weight=0\)": "--min-edge-weight 0",
    r"Graph\.from_matrix\(matrix\) leaves it out.*": "--min-edge-weight 0 leaves it out",
    r"or pass min_weight\.": "or pass --min-edge-weight.",
    r"Graph\(\.\.\., (directed=True|weight=None)\)": r"\1",
    r"Graph\(graph\)\.subgraph\(clique_percolation\(graph, 2\)\[0\]\)": "a file of the largest one's edges",
    r"\b(resolution|resolutions|k_min|min_community|max_community|n_communities|objective)=": lambda found: (
        f"--{found[1].replace('_', '-')} "
    ),
    r" with Graph\(graph\)\.subgraph\(node for .* in part\)": "",
    r"(?<![\w'-])(min_community|max_community|node_weight)\b": lambda found: (
        f"--{found[1].replace('_', '-')}"
    ),
    r"(resolution_scan|structure_test)": lambda found: found[1].replace("_", "-"),
    r"without n_communities": "without --n-communities",
    r"pass directed=False": "leave out --directed",
    r"--resolution 'auto'": "--resolution auto",
    r"weight=None": "--unweighted",
    r"header=False": "--no-header",
    r"\b(header|directed|bipartite|signed)=True": r"--\1",
    r"format=('lines'|'labels')": r"--truth-format \1",
    r"attribute=": "--truth-attribute",
    r"pass k=": "pass --truth-k",
    r"\bmember=": "source=",
    r"\bgroup=": "target=",
    r"(, | and )(target=)": r" \2",
    r"\b(weight|delimiter|decimal|format|source|target|sheet|repeats|names|network|symmetrize)=": r"--\1 ",
    r"\b(time|window|unit|layer)=": r"--\1 ",
    r"\bmin_weight=": "--min-weight ",
    r"Graph\.from_points": "--points",
    r"Graph\.from_groups": "--groups",
    r"Graph\.from_matrix": "--format matrix",
    r"node_data= to Graph|node_data=?": "--node-data",
    r"pass its encoding": "pass --encoding",
    r"cliquecd\.config\.memory_limit": "--memory-limit",
    r"\s+": " ",
}


def as_flags(text: str) -> str:
    """One line, in which advice on arguments names flags."""
    for pattern, flag in _AS_FLAGS.items():
        text = re.sub(pattern, flag, text)
    return text
