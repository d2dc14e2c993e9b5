"""Reads a table of edges from text, whatever separates its fields."""

import ast
import re
from collections.abc import Hashable
from typing import Any, NamedTuple

import numpy as np

from ..._base.errors import InputError, warn
from ..._native.call import Call
from ..columns import Columns, choose_columns
from ..edges import DEFAULT_WEIGHT, Edges, Rows, is_default
from ..from_tables import from_rows
from ..nodes import number_ids
from .decoding import numbered_lines
from .header import Head, find_head
from .numbers import is_weight, look_like_times, read_weights
from .rows import BLANKS, Row, as_ids, commonest_width, read_rows, require_fields, take_sample, texts_in

_KONECT_BANNER = re.compile(rb"%[ \t]*(sym|asym|bip)[ \t]+(\w+)")
_KONECT_UNWEIGHTED = (b"unweighted", b"dynamic")


class TableOptions(NamedTuple):
    source: Hashable = None
    target: Hashable = None
    weight: Hashable = DEFAULT_WEIGHT
    header: bool | None = None
    decimal: str | None = None


def from_edge_list(call: Call, text: bytes, name: str, options: TableOptions) -> Edges:
    source, target, weight = options[:3]
    banner = _KONECT_BANNER.match(text)
    if banner and banner[1] == b"bip":
        raise InputError("line 1: this KONECT graph is bipartite, and its two columns number different nodes")
    sample = take_sample(call, text)
    if not sample.rows:
        return from_rows([], weight)
    if sample.delimiter == BLANKS and all("".join(row.fields[2:3]).startswith("{") for row in sample.rows):
        return _with_attributes(text, weight)
    head = find_head(
        call, text, sample, (source, target, None if is_default(weight) else weight), options.header
    )
    if head.names is None and len(head.body[0].fields) < 2:
        read_rows(call, text, **sample.dialect)  # which names any misplaced quote
        require_fields(head.body[0], 2, "an edge needs two fields")
    names: list[Hashable] = [*(head.names or range(_width(head.body, sample.delimiter)))]
    columns = _choose_among_filled(names, head, options)
    is_guess = head.names is None and is_default(weight)
    if is_guess:
        columns = _guess_weight(columns, head.body, name, banner[2] if banner else None)

    ends, id_texts, weights, spellings, lines = call.run(
        "read_edge_list",
        text,
        len(text),
        **sample._replace(skip_lines=head.skip_lines).dialect,
        columns=len(names),
        source=columns.source,
        target=columns.target,
        weight=-1 if columns.weight is None else columns.weight,
        header=[head.names[side] if head.names else "" for side in columns[:2]],
        spell_weights=options.decimal == ",",
    )
    if len(id_texts):
        nodes, renumbering = number_ids(as_ids(texts_in(id_texts)))
        numbers = renumbering[ends]
    else:
        nodes, numbers = number_ids(ends)
    rows = Rows.ARCS if banner and banner[1] == b"asym" else Rows.TABLE
    edges = Edges(nodes, numbers[0::2].copy(), numbers[1::2].copy(), rows)
    if len(spellings):
        values = read_weights(texts_in(spellings), lines.tolist(), options.decimal, sample.delimiter)
        weights = np.array(values)[weights.astype(np.intp)]
    # Gephi writes a column of weights even if it is empty.
    if columns.weight is not None and not (is_default(weight) and texts_in(spellings) == [""]):
        edges.set_weights(weights, DEFAULT_WEIGHT if is_guess else names[columns.weight])
    if head.names is None and options.header is None and sample.delimiter != BLANKS and len(id_texts):
        _doubt_first_row(edges, head.body[0], name)
    return edges


def _width(body: list[Row], delimiter: str) -> int:
    return len(body[0].fields) if delimiter == BLANKS else max(commonest_width(body), len(body[0].fields))


def _choose_among_filled(names: list[Hashable], head: Head, options: TableOptions) -> Columns:
    """A table need not start in the first column, and an unnamed column under a header numbers its rows."""
    if head.names:
        kept = [at for at, name in enumerate(names) if name != "" and not str(name).startswith("Unnamed: ")]
    else:
        kept = [at for at in range(len(names)) if any("".join(row.fields[at : at + 1]) for row in head.body)]
    kept = kept if len(kept) > 1 else list(range(len(names)))
    source, target, weight = choose_columns([names[at] for at in kept], *options[:3])
    return Columns(kept[source], kept[target], None if weight is None else kept[weight])


def _guess_weight(columns: Columns, body: list[Row], name: str, konect_kind: bytes | None) -> Columns:
    """Without a header, the weight is the one further column of numbers that are not times."""
    if konect_kind is not None:
        is_weighted = konect_kind not in _KONECT_UNWEIGHTED and len(body[0].fields) > 2
        return columns._replace(weight=2) if is_weighted else columns
    numeric: list[int] = []
    timed: list[int] = []
    for at in sorted(set(range(max(len(row.fields) for row in body))) - set(columns[:2])):
        cells = [
            row.fields[at] for row in body if at < len(body[0].fields) and "".join(row.fields[at : at + 1])
        ]
        if 2 * sum(map(is_weight, cells)) >= len(cells) > 0:
            (timed if look_like_times(cells) else numeric).append(at)
    advice = "pass weight=None for no weights, or the number of their column, counted from 0, such as weight="
    if len(numeric) > 1:
        reason = f"{len(numeric)} columns could hold the weights, and there is no header"
        raise InputError(f"line {body[0].line}: {reason}; {advice}{numeric[0]}")
    if timed and not numeric:
        warn(
            f"{name}: column {timed[0]} looks like timestamps, and is not read as weights; {advice}{timed[0]}"
        )
    return columns._replace(weight=numeric[0] if numeric else None)


def _doubt_first_row(edges: Edges, first: Row, name: str) -> None:
    """In a graph with many edges at each node, an edge that stands alone in the first row may be a header."""
    if len(edges.sources) >= max(20, 1.5 * len(edges.nodes)):
        ends = [edges.sources[0], edges.targets[0]]
        if not (np.isin(edges.sources[1:], ends).any() or np.isin(edges.targets[1:], ends).any()):
            warn(
                f"{name}: line {first.line} is read as the {edges.describe(0)}, whose nodes have no other; "
                "pass header=True if it names the columns, or header=False"
            )


def _with_attributes(text: bytes, weight: Hashable) -> Edges:
    """NetworkX's write_edgelist ends each line with a dict."""
    ends: list[str] = []
    attributes: list[Any] = []
    for number, line in numbered_lines(text):
        if line and line[0] not in "#%":
            try:
                source, target, rest = line.split(maxsplit=2)
                rest = re.sub(r"np\.(?:float|int)\d+\(([^()]*)\)", r"\1", rest)
                attributes.append({} if rest == "{}" or weight is None else dict(ast.literal_eval(rest)))
            except (ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
                raise InputError(f"line {number}: expected two nodes and a dict, not {line!r:.60}") from None
            ends += source, target
    ids = as_ids(ends)
    return from_rows(zip(ids[0::2], ids[1::2], attributes, strict=True), weight)
