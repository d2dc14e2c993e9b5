"""Tells an adjacency matrix from a table of edges."""

from collections.abc import Hashable, Sequence

import numpy as np

from ..._base.errors import InputError
from ..build.matrices import Dense, are_alike
from ..build.nodes import Nodes
from ..objects.table import Table
from ..request import Request
from .names import are_placeholders, are_twins

# The top left corner of a matrix is evidence enough.
_CORNER = slice(0, 256)


def square_matrix(
    request: Request, block: Dense, top: Sequence[Hashable] | None, side: Sequence[Hashable] | None
) -> Dense | None:
    """Labels a square block of numbers, if it is a matrix. `top` and `side` hold any labels around it."""
    n = len(block.nodes)
    is_told = request.format == "matrix"
    is_counted = [list(map(str, labels or ())) == list(map(str, range(n))) for labels in (top, side)]
    if not is_told and (n < 2 or (n <= 3 and is_counted[0] and (side is None or is_counted[1]))):
        return None
    if top is not None and side is not None and (order := _matching_order(top, side)) is not None:
        request.note("read as an adjacency matrix, as its rows and columns have the same labels")
        return Dense(Nodes(side), _reordered(block, order).tile, all(is_counted))
    if not is_told and top is not None and n <= 4 and len(str(top[0])) > 1 and _has_twins(top):
        return None

    values = np.nan_to_num(block.tile(_CORNER, _CORNER).astype(np.float64))
    is_symmetric, diagonal = bool(are_alike(values, values.T).all()), set(values.diagonal().tolist())
    is_binary, is_whole = bool(np.isin(values, (0, 1)).all()), bool((values == np.floor(values)).all())
    has_plain_diagonal = diagonal == {0} or (diagonal == {1} and not is_whole)
    if n <= 3:
        is_likely = is_symmetric and has_plain_diagonal and (n == 3 or not is_whole)
        is_clear = is_likely and (is_binary or not is_whole)
    else:
        is_likely = is_symmetric or has_plain_diagonal or is_binary
        is_clear = is_symmetric and (top is None or side is None or is_counted[1] or are_placeholders(top))
    if not is_likely and not is_told:
        return None
    is_mislabelled = (
        top is not None and side is not None and not any(is_counted) and not are_placeholders(top)
    )
    labels = (
        top if side is None or (is_counted[1] and top is not None and not are_placeholders(top)) else side
    )
    if labels is not None and len(set(labels)) < n:
        raise InputError("this looks like an adjacency matrix, but some of its labels repeat")
    reading = f"the square block of numbers is read as the adjacency matrix of {n} nodes"
    if is_mislabelled and not is_symmetric:
        raise InputError(
            "this looks like a matrix, but its rows and columns have different labels; give them the same, "
            "or use Graph.from_groups on a sparse matrix of members by groups"
        )
    if is_mislabelled:
        request.guess(f"{reading}, which its rows name", "give the columns the same labels if that is right")
    elif is_clear or is_told:
        request.note(reading)
    else:
        settle = "use Graph.from_matrix" if request.file_name is None else "pass format='matrix'"
        request.guess(reading, f"{settle} if that is right, or pass source= and target= for a table of edges")
    return Dense(block.nodes, block.tile, True) if labels is None else Dense(Nodes(labels), block.tile)


def _has_twins(names: Sequence[Hashable]) -> bool:
    return any(map(are_twins, names, names[1:])) and not are_placeholders(names)


def _matching_order(top: Sequence[Hashable], side: Sequence[Hashable]) -> list[int] | None:
    """The column of each row's label. Labels match by their text, as a frame from a file has text on top."""
    place = {str(label): at for at, label in enumerate(top)}
    order = [place.get(str(label), -1) for label in side]
    return order if sorted(order) == list(range(len(top))) else None


def _reordered(block: Dense, order: list[int]) -> Dense:
    if order == sorted(order):
        return block
    return Dense.of_array(block.tile(slice(None), slice(None))[:, order])


def refuse_other_blocks(table: Table) -> None:
    """Rows of mostly zeros are a matrix too, though not one between the same nodes."""
    columns = table.usual[1:4]
    if len(columns) < 3 or _has_twins(table.names):
        return
    profiles = [table.profile(column) for column in columns]
    if all(
        profile.is_numeric and 4 * profile.values.count(0) >= len(profile.values) > 2 for profile in profiles
    ):
        raise InputError(
            "this looks like a matrix, but its rows and columns do not have the same labels; "
            "use Graph.from_matrix "
            "for a square one, Graph.from_groups for a sparse matrix of members by groups, "
            "or pass source= and target="
        )
