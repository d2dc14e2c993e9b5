"""Checks the header against the whole graph, since a sample cannot show that two words never come again."""

import re
from collections.abc import Iterator

import numpy as np

from ..._base.values import listing
from ..build.edges import Edges
from ..layout import Ends, Options, Reason
from .names import are_placeholders, named_ends
from .sample import Kind, Sample, is_unlike


def doubt_first_row(sample: Sample, options: Options, ends: Ends, edges: Edges) -> Iterator[Reason]:
    layout, titles = sample.layout, [sample.layout.names[at] for at in ends]
    if layout.dialect is None:
        if layout.has_header and options.source is options.target is None and _are_an_edge(sample, ends):
            reading = (
                f"the names of the columns, {listing(titles)}, look like an edge, but are not read as one"
            )
            advice = "read the file without a header if it has none, or pass source= and target="
            yield Reason(reading, advice, dict(zip(options.end_options, titles, strict=True)))
    elif not layout.has_header and options.header is None and len(edges.sources) > 2:
        first = [sample.cells(at)[0] for at in range(len(layout.names))]
        is_counts = _counts_the_rest(edges, first)
        if is_counts or _may_be_header(sample, edges, first, ends):
            what = "be the counts of nodes and edges" if is_counts else "name the columns"
            reading = f"line {layout.dialect.skip_lines + 1} is read as an edge, but may {what}"
            settling = {"header": options.source is options.target is None}  # numbered columns have none
            yield Reason(reading, "pass header=True if it is no edge, or header=False", settling)


def _are_an_edge(sample: Sample, ends: Ends) -> bool:
    """A frame from a file without a header has lost its first edge to the names of its columns."""
    titles = [title for at in ends if isinstance(title := sample.layout.names[at], str)]
    if len(titles) < 2 or named_ends(titles):
        return False
    columns = list(map(sample.column, ends))
    if all(column.kind is Kind.INTEGERS for column in columns):
        return all(map(str.isdecimal, titles))
    return min(map(len, titles)) > 1 and any(title in column.counts for title in titles for column in columns)


def _counts_the_rest(edges: Edges, first: list[str]) -> bool:
    if len(first) > 3 or not all(re.fullmatch("[0-9]{1,18}", field) for field in first):
        return False
    numbers = list(map(int, first))
    if len(edges.sources) - 1 not in (numbers[-1], numbers[1], 2 * numbers[1]):
        return False
    others = edges.nodes.take(np.unique([edges.sources[1:], edges.targets[1:]]))
    # A graph may have isolated nodes, which only its highest ids would show.
    are_numbered = all(isinstance(node, int) and 0 <= node <= numbers[0] for node in others)
    return numbers[0] == len(others) or (are_numbered and numbers[0] <= 2 * len(others))


def _may_be_header(sample: Sample, edges: Edges, first: list[str], ends: Ends) -> bool:
    """Whether the first edge stands alone, and either few others do or its ids are unlike theirs."""
    is_default_labels = first[0] == "0" and are_placeholders(first)
    if isinstance(edges.nodes.stored, np.ndarray) and not is_default_labels:
        return False
    if is_default_labels and len(first) > 2 and all("." in cell for cell in sample.cells(2)[1:]):
        return True
    pair, sides = (edges.sources[0], edges.targets[0]), (edges.sources[1:], edges.targets[1:])
    if any(((side == pair[0]) | (side == pair[1])).any() for side in sides):
        return False
    degrees = np.bincount(np.concatenate(sides))
    n_alone = int(np.count_nonzero((degrees[sides[0]] == 1) & (degrees[sides[1]] == 1)))
    is_odd = all(is_unlike(first[at], sample.cells(at)[1:100]) for at in ends)
    return is_odd or (len(sides[0]) >= 10 and 5 * n_alone < len(sides[0]))
