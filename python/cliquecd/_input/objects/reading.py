"""Reads a table by the layout that is sniffed from it."""

import numpy as np

from ..._base.errors import InputError
from ..build.doubts import doubt_spellings, doubt_weights
from ..build.edges import Edges, Rows, between_sides, require_default
from ..build.matrices import Dense, from_dense
from ..build.nodes import Nodes
from ..column_lookup import is_unnamed
from ..layout import Layout, Matrix, Reason
from ..request import Request
from ..sniff.first_row import doubt_first_row
from ..sniff.table import sniff_table
from .doubts import doubt_all_pairs, doubt_last_row, doubt_lists_in_cells, doubt_two_sets
from .table import Table


def from_table(request: Request, table: Table) -> Edges:
    if not table.names:
        require_default(request.weight, [])
        return Edges(Nodes([]), np.zeros(0, np.int32), np.zeros(0, np.int32), Rows.TABLE)
    layout = sniff_table(table.sample, request.options())
    if layout.matrix is None:
        return read_rows_as_edges(request, table, layout)
    edges = from_dense(request, read_matrix(table, layout.matrix))
    request.tell(
        _for_a_matrix_in_memory(reason, edges) if request.file_name is None else reason
        for reason in layout.reasons
    )
    return edges


def _for_a_matrix_in_memory(reason: Reason, edges: Edges) -> Reason:
    """Only a file has a format."""
    if not reason.settling:
        return reason
    settling = {"symmetrize": "max" if edges.weights is None else "sum", "self_loops": True}
    return Reason(
        reason.text, reason.advice.replace("pass format='matrix'", "use Graph.from_matrix"), settling
    )


def read_matrix(table: Table, matrix: Matrix) -> Dense:
    entries, top, side = table.block(matrix)
    labels = top if matrix.named_by == "top" else side if matrix.named_by else None
    if labels is None:
        return entries._replace(is_unlabelled=True)
    texts = list(map(str, labels))
    if len(set(labels)) < len(labels):
        raise InputError("this looks like an adjacency matrix, but some of its labels repeat")
    if matrix.named_by == "both" and top is not None and texts != list(map(str, top)):
        # Labels match by their text, as a frame that was read from a file has text on top.
        place = {str(label): at for at, label in enumerate(top)}
        if place.keys() != set(texts):
            raise InputError(
                "this looks like an adjacency matrix, but its rows and columns have different labels"
            )
        entries = Dense.of_array(entries.tile(slice(None), slice(None))[:, [place[text] for text in texts]])
    return Dense(Nodes(labels), entries.tile, texts == list(map(str, range(len(texts)))))


def read_rows_as_edges(request: Request, table: Table, layout: Layout, aside: int | None = None) -> Edges:
    source, target = (table.names[at] for at in layout.ends)
    if request.bipartite:
        edges = between_sides(*table.sides(layout), (source, target) if layout.has_header else (0, 1))
    else:
        edges = table.ends(layout)
    request.first_edge = f"the {edges.describe(0)}" if len(edges.sources) else None
    request.tell(layout.reasons)
    request.note(f"the ends are the columns {source!r} and {target!r}")
    if not request.bipartite:
        doubt_spellings(request, edges.nodes)
        request.tell(doubt_first_row(table.sample, request.options(), layout.ends, edges))
        doubt_last_row(request, edges)
        if None in (request.source, request.target):
            doubt_two_sets(request, edges, (source, target))
            for at in layout.ends:
                doubt_lists_in_cells(request, table.sample.cells(at), table.names[at])
    table.doubt(edges)
    if layout.weight is not None:
        table.weigh(edges, layout)
    if layout.weight is not None and edges.weights is not None:
        request.note(f"the weights are the column {table.names[layout.weight]!r}")
        doubt_weights(request, edges)
    elif request.weight is not None:
        spare = [
            at
            for at in table.sample.usual
            if at not in (*layout.ends, aside) and not is_unnamed(table.names[at])
        ]
        numeric = [at for at in spare if table.sample.holds_numbers(at)]
        request.leave_unused([table.names[at] for at in numeric])
        doubt_all_pairs(request, edges, table.sample, spare)
    request.first_edge = None
    return edges
