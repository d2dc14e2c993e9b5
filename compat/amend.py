"""Wraps each excused statement, in an unpacked release, in a check that it fails as its excuse says.

    amend.py COMMIT FOLDER

It edits the text, and so also reaches the code that a test hands to another interpreter.
"""

import sys
from pathlib import Path

from excuses import DROPPED_LINES, EXCUSES, Excuse


def _indent_of(line: str) -> int:
    return len(line) - len(line.lstrip())


def _place_of(excuse: Excuse, lines: list[str]) -> slice:
    name = excuse.test.partition("::")[2]
    (head,) = (at for at, line in enumerate(lines) if line.startswith(f"def {name}"))
    tail = next((at for at in range(head + 1, len(lines)) if lines[at].startswith(("def ", "@"))), len(lines))
    starts = [at for at in range(head, tail) if lines[at].lstrip().startswith(excuse.statement)]
    if len(starts) != 1:
        raise SystemExit(f"{excuse.test} has {len(starts)} statements that start with {excuse.statement!r}")
    start, end = starts[0], starts[0] + 1
    while end < tail and (
        _indent_of(lines[end]) > _indent_of(lines[start]) or lines[end].lstrip().startswith((")", "]", "}"))
    ):
        end += 1
    return slice(start, end)


def amend(commit: str, folder: Path) -> None:
    for number, excuse in enumerate(EXCUSES[commit]):
        path = folder / "tests" / excuse.test.partition("::")[0]
        lines = path.read_text(encoding="utf-8").split("\n")
        place = _place_of(excuse, lines)
        indent = " " * _indent_of(lines[place.start])
        guard = f"{indent}with __import__('release_plugin').failing({number}, {excuse.when}):"
        lines[place] = [guard, *(f"    {line}" for line in lines[place])]
        path.write_text("\n".join(lines), encoding="utf-8")
    for page, dropped in DROPPED_LINES[commit]:
        lines = (folder / page).read_text(encoding="utf-8").split("\n")
        lines.remove(dropped)
        (folder / page).write_text("\n".join(lines), encoding="utf-8")


if __name__ == "__main__":
    amend(sys.argv[1], Path(sys.argv[2]))
