"""From a table to its edges."""

import functools
from collections.abc import Hashable

import numpy as np

from ..._base.errors import InputError
from ..._base.values import listing
from ..build.doubts import doubt_spellings, doubt_weights
from ..build.edges import Edges, Rows, between_sides, require_default
from ..build.matrices import from_dense
from ..build.nodes import Nodes, marks
from ..layout import is_default
from ..request import Request
from ..sniff.ends import Ends, choose_ends
from ..sniff.names import are_twins, as_member_and_group, find_all, find_column, is_unnamed, named_ends
from ..sniff.square import refuse_other_blocks
from .table import Table


def from_table(request: Request, table: Table) -> Edges:
    if not table.names:
        require_default(request.weight, [])
        return Edges(Nodes([]), np.zeros(0, np.int32), np.zeros(0, np.int32), Rows.TABLE)
    if may_be_matrix(request) and table.time_column is None and named_ends(table.names[:4]) is None:
        if (matrix := table.as_matrix()) is not None:
            return from_dense(request, matrix)
        refuse_other_blocks(table)
    if request.format == "matrix":
        raise InputError("this is not a square block of numbers, with or without labels")
    table.check()
    given = [
        find_column(table.names, "source", request.source),
        find_column(table.names, "target", request.target),
    ]
    named_weight = _named_weight(request, table, given)

    def weight_beside(ends: Ends) -> int | None:
        return (
            table.unnamed_weight(ends)
            if named_weight is None and is_default(request.weight)
            else named_weight
        )

    @functools.cache
    def read(ends: Ends) -> Edges:
        spare = [at for at in table.usual if at not in ends and table.profile(at).is_numeric]
        is_guessed = named_weight is None and is_default(request.weight) and not table.has_header
        return table.ends(*ends, spare[0] if is_guessed and len(spare) == 1 else named_weight)

    ends = choose_ends(request, table, given, named_weight, read)
    source, target = (table.names[at] for at in ends)
    request.note(f"the ends are the columns {source!r} and {target!r}")
    weight = weight_beside(ends)
    if request.bipartite:
        edges = between_sides(*table.sides(*ends), (source, target) if table.has_header else (0, 1))
    else:
        edges = read(ends)
        doubt_spellings(request, edges.nodes)
        table.doubt(edges, ends)
        if None in given:
            _doubt_two_sets(request, table, edges, (source, target))
    if weight is not None:
        table.weigh(edges, *ends, weight)
    if weight is not None and edges.weights is not None:
        request.note(f"the weights are the column {table.names[weight]!r}")
        doubt_weights(request, edges)
    elif request.weight is not None:
        spare = [at for at in table.usual if at not in ends and not is_unnamed(table.names[at])]
        request.leave_unused([table.names[at] for at in spare if table.profile(at).is_numeric])
    return edges


def may_be_matrix(request: Request) -> bool:
    is_told = request.source is not None or request.target is not None or request.format == "edgelist"
    return not is_told and (request.weight is None or is_default(request.weight))


def _named_weight(request: Request, table: Table, ends: list[int | None]) -> int | None:
    matches = [] if request.weight is None else find_all(table.names, request.weight)
    if not matches:
        require_default(request.weight, table.names)
        return None
    names = [table.names[at] for at in matches]
    if len(matches) > 1 and (len(set(names)) < len(names) or not isinstance(names[0], tuple)):
        raise InputError(f"{len(matches)} columns are called {request.weight!r}; rename all but one")
    if len(matches) > 1:
        request.guess(
            f"of {listing(names)}, the first is read as the weights", f"pass weight={names[0]!r}, or another"
        )
    # A column that is an end is the weight only if the caller says so.
    return None if is_default(request.weight) and matches[0] in ends else matches[0]


def _doubt_two_sets(request: Request, table: Table, edges: Edges, names: tuple[Hashable, Hashable]) -> None:
    """Authors and papers may each be numbered from 1, and then author 1 and paper 1 become one node."""
    ids = edges.nodes.stored
    if not isinstance(ids, np.ndarray) or named_ends(names) or are_twins(*names):
        return
    if as_member_and_group(*names) is not None:
        is_suspect = bool((marks(edges.sources, len(ids)) & marks(edges.targets, len(ids))).any())
    else:
        is_suspect = _are_counted_apart(edges)
    if is_suspect:
        request.guess(
            f"the columns {listing(names)} seem to number different things, but a number in both is one node",
            "pass bipartite=True to keep them apart, or use Graph.from_groups; "
            f"source={names[0]!r}, target={names[1]!r} says that they are one set",
        )


def _are_counted_apart(edges: Edges) -> bool:
    """Whether both columns use every number from the same first one, up to very different last ones."""
    sides, least_ids = (edges.sources, edges.targets), 10
    if edges.nodes.stored[0] not in (0, 1) or any(side.min() > 0 for side in sides):
        return False
    fewer, more = sorted(int(side.max()) + 1 for side in sides)
    is_lopsided = (
        least_ids <= fewer <= 0.8 * more and edges.nodes.stored[-1] == edges.nodes.stored[0] + more - 1
    )
    # A tree whose root is its own parent looks the same, but has no more rows than nodes.
    return (
        is_lopsided and len(edges.sources) > more and all(marks(side, side.max() + 1).all() for side in sides)
    )
