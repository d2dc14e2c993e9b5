"""Short views for notebooks. Every name is escaped, and kept from MathJax."""

from collections.abc import Iterable, Sequence
from html import escape

SHOWN_ROWS, SHOWN_NODES = 10, 8
_LONGEST_NAME = 40


def shorten(node: object, longest: int = _LONGEST_NAME) -> str:
    """One line of text, without what a font or an encoding cannot take."""
    text = str(node)[: longest + 1]
    if not text.isprintable():
        text = "".join(character if character.isprintable() else " " for character in text)
    return text if len(text) <= longest else text[: longest - 1] + "…"


def some_of(nodes: Sequence[object], count: int) -> str:
    return ", ".join([*map(shorten, nodes), *["…"] * (count > len(nodes))])


def view(
    title: str,
    facts: Iterable[str],
    columns: Sequence[str],
    rows: Sequence[Sequence[object]],
    more: int,
    notes: Sequence[str] = (),
) -> str:
    def row(tag: str, cells: Sequence[object]) -> str:
        return "".join(
            [
                "<tr>",
                *(f'<{tag} style="text-align:left">{escape(str(cell))}</{tag}>' for cell in cells),
                "</tr>",
            ]
        )

    body = "".join(row("td", cells) for cells in rows)
    table = f"<table><thead>{row('th', columns)}</thead><tbody>{body}</tbody></table>" if rows else ""
    heading = f"<p><b>{escape(title)}</b>: {escape(', '.join(facts))}</p>"
    rest = f"<p>and {more:,} more</p>" if more > 0 else ""
    told = f"<p><small>{escape(' '.join(notes))}</small></p>" if notes else ""
    return f'<div class="tex2jax_ignore mathjax_ignore">{heading}{table}{rest}{told}</div>'
