"""Signs, in bare edges that are already numbered, that they are not what was meant."""

import re
import unicodedata
from collections import Counter

import numpy as np

from ..request import Request
from .edges import Edges
from .nodes import Nodes

_INVISIBLE = "\u200b\u2060\ufeff"
# The characters that str.split cuts at, but for the plain space.
_ODD_SPACE = re.compile(f"[\t-\r\x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000{_INVISIBLE}]")
_ROWS_TO_CHECK = 10_000


def doubt_spellings(request: Request, nodes: Nodes) -> None:
    """Looks for two ids that differ only in their spaces, or in how their accents are stored."""
    if isinstance(nodes.stored, np.ndarray):
        return
    try:
        joined = " ".join(nodes.stored)  # type: ignore[arg-type]
    except TypeError:
        return
    # A space at either end of an id shows as two in a row.
    has_odd = "\t" in joined or "\n" in joined if joined.isascii() else _ODD_SPACE.search(joined)
    if (
        not has_odd
        and unicodedata.is_normalized("NFC", joined)
        and "  " not in joined
        and joined[:1] != " " != joined[-1:]
    ):
        return
    seen: dict[str, str] = {}
    for label in map(str, nodes.stored):
        visible = (
            label if label.isascii() else unicodedata.normalize("NFC", re.sub(f"[{_INVISIBLE}]", "", label))
        )
        if (other := seen.setdefault(" ".join(visible.split()), label)) != label:
            is_accent = unicodedata.normalize("NFC", other) == unicodedata.normalize("NFC", label)
            what = "how their accents are stored" if is_accent else "their spaces"
            request.guess(
                f"the ids {other!r:.60} and {label!r:.60} differ only in {what}, and are two nodes",
                "if they are one, spell them alike",
            )
            return


def doubt_weights(request: Request, edges: Edges) -> None:
    """The edges of a multigraph come with keys: 0 for the first of a pair, 1 for the second, and so on."""
    weights = edges.weights
    if weights is None or not len(weights) or weights[0] != 0:
        return
    advice = "if they are the keys of a multigraph, pass the graph itself, or weight=None"
    if not weights.any():
        request.guess("no edge has any weight, as all the weights are 0", advice)
        return
    met: Counter[tuple[int, int]] = Counter()
    columns = (column[:_ROWS_TO_CHECK].tolist() for column in (edges.sources, edges.targets, weights))
    for source, target, weight in zip(*columns, strict=True):
        if weight != met[source, target]:
            return
        met[source, target] += 1
    request.guess(
        "no edge has any weight unless it is repeated, as the weights count each pair's rows from 0", advice
    )
