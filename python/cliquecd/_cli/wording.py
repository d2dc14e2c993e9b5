"""Puts the library's advice in the words of the command line."""

import re

_AS_FLAGS = {
    r"weight=None": "--unweighted",
    r"header=False": "--no-header",
    r"\b(header|directed|bipartite)=True": r"--\1",
    r"format=('lines'|'labels')": r"--truth-format \1",
    r"attribute=": "--truth-attribute",
    r"pass k=": "pass --truth-k",
    r"\bmember=": "source=",
    r"\bgroup=": "target=",
    r"(, | and )(target=)": r" \2",
    r"\b(weight|decimal|format|source|target|sheet|repeats|names|network|symmetrize)=": r"--\1 ",
    r"\b(time|window|unit)=": r"--\1 ",
    r"\bmin_weight=": "--min-weight ",
    r"Graph\.from_groups": "--groups",
    r"Graph\.from_matrix": "--format matrix",
    r"pass its encoding": "pass --encoding",
    r"cliquecd\.config\.memory_limit": "--memory-limit",
    r"\s+": " ",
}


def as_flags(text: str) -> str:
    """One line, in which advice on arguments names flags."""
    for pattern, flag in _AS_FLAGS.items():
        text = re.sub(pattern, flag, text)
    return text
