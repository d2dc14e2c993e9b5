"""Tells an adjacency matrix from a table of edges."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from ..._base.errors import InputError
from ..build.matrices import are_alike
from ..excerpts import Block, Row
from ..layout import Matrix, Options, Reason
from ..numbers import is_entry, roughly
from .dialect import MOST_TITLE_ROWS
from .names import are_paired, are_placeholders
from .sample import Sample


def blocks_in_text(rows: list[Row], count_rows: Callable[[int], int], header: bool | None) -> Iterator[Block]:
    """The ways to read some text as a square of numbers. `count_rows` counts from a line on."""
    width = max(len(row.fields) for row in rows[len(rows) // 2 :])
    if len(rows) > width + 1 + MOST_TITLE_ROWS:
        return
    # A table need not start in the first row or column, nor end in the last column.
    filled = [at for at in range(width) if any(any(row.fields[at : at + 1]) for row in rows)] or [0]
    left, right = filled[0], filled[-1] + 1
    start = next((at for at, row in enumerate(rows) if len(row.filled) >= min(2, right - left)), -1)
    first, body = rows[start], rows[start:][1:]
    if not body or not all(is_entry(cell) for row in body[:3] for cell in row.fields[left + 1 : right]):
        return
    top, n_below = first.fields[left:right], count_rows(body[0].line)
    has_side = not all(is_entry("".join(row.fields[left : left + 1])) for row in body)
    has_words = not all(map(is_entry, top[1:]))
    # Labels that are numbers are whole, and do not repeat.
    are_whole = not any("." in cell.rstrip("0")[:-1] for cell in top)
    may_be_labels = header is not False and (has_words or (are_whole and len(set(top)) == len(top)))
    # R leaves out the cell in the corner, and pandas leaves it empty.
    has_corner = len(top) == right - left - 1 or not any(top[:1]) or not is_entry(top[0])
    for is_possible, has_top, is_aside in (
        (may_be_labels and has_corner, True, True),
        (may_be_labels and not has_side and len(top) == right - left, True, False),
        (not header and not has_words, False, has_side),
    ):
        size, inside = right - left - is_aside, body if has_top else [first, *body]
        if is_possible and size == n_below + (not has_top):
            labels = top[len(top) - size :] if has_top else None
            corner = np.zeros((len(inside), len(inside)))
            for values, row in zip(corner, inside, strict=True):
                cells = row.fields[left + is_aside : right][: len(inside)]
                values[: len(cells)] = list(map(roughly, cells))
            side = ["".join(row.fields[left : left + 1]) for row in inside] if is_aside else None
            yield Block(Matrix(size, left + is_aside, inside[0].line - 1, labels, is_aside), side, corner)


def _is_counted(labels: Sequence[object] | None) -> bool:
    return labels is None or list(map(str, labels)) == list(map(str, range(len(labels))))


def sniff_matrix(block: Block, options: Options) -> tuple[Matrix, Reason] | None:
    matrix, side, is_told = block.matrix, block.side, options.format == "matrix"
    n, top = matrix.size, matrix.top
    is_bare = _is_counted(top) and _is_counted(side)
    if not is_told and (n < 2 or (n <= 3 and is_bare and top is not None)):
        return None
    texts = list(map(str, side or ()))
    do_match = bool(top and side) and len(set(texts)) == len(texts) and set(texts) <= set(map(str, top or ()))
    # The default labels of a frame match too, and say nothing unless it is too wide for a table of edges.
    if do_match and (not is_bare or n > 12 or is_told):
        reading = "read as an adjacency matrix, as its rows and columns have the same labels"
        return matrix._replace(named_by="both"), Reason(reading)
    has_names = top is not None and not are_placeholders(top)
    has_ends = top and has_names and n <= 4 and len(str(top[0])) > 1 and any(map(are_paired, top, top[1:]))
    if has_ends and not is_told:
        return None

    values = np.nan_to_num(block.corner)
    is_symmetric, diagonal = bool(are_alike(values, values.T).all()), set(values.diagonal().tolist())
    is_binary, is_whole = bool(np.isin(values, (0, 1)).all()), bool((values[:, :3] % 1 == 0).all())
    has_plain_diagonal = diagonal == {0} or (diagonal == {1} and not is_whole)
    is_mislabelled = has_names and not _is_counted(top) and not _is_counted(side)
    if n <= 3:
        is_likely = is_symmetric and has_plain_diagonal and (n == 3 or not is_whole)
        is_clear = is_likely and (is_binary or not is_whole)
    else:
        is_sparse = not is_whole and 4 * int(np.count_nonzero(values)) < 3 * values.size
        is_likely = is_symmetric or has_plain_diagonal or is_binary or do_match or is_sparse
        holds_no_ids = has_plain_diagonal or is_binary or bool((values[:, :2] % 1).any())
        is_clear = is_symmetric or (do_match and holds_no_ids)
    if not is_likely and not is_told:
        return None
    if is_mislabelled and not is_symmetric:
        raise InputError(
            "this looks like a matrix, but its rows and columns have different labels; give them the same, "
            "or use Graph.from_groups on a sparse matrix of members by groups"
        )
    is_on_top = top is not None and (side is None or (has_names and _is_counted(side)))
    named_by = "both" if do_match else "top" if is_on_top else "side" if side else None
    reading = f"the square block of numbers is read as the adjacency matrix of {n} nodes"
    advice = "pass format='matrix' if that is right, or source= and target= for a table of edges"
    reason = Reason(reading, "" if is_clear or is_told else advice, {"format": "matrix"})
    if is_mislabelled:
        reason = Reason(
            f"{reading}, which its rows name", "give the columns the same labels if that is right"
        )
    return matrix._replace(named_by=named_by), reason


def refuse_other_blocks(sample: Sample) -> None:
    """Rows of mostly zeros are a matrix too, unless their first two columns could be the ends."""
    if len(sample.usual) < 4:
        return
    first, *rest = map(sample.column, sample.usual[:4])
    are_sparse = all(c.is_numeric and 4 * c.counts[0] >= len(c.cells) > 2 for c in rest)
    # Two columns of ids hold more than zeros and ones.
    has_partner = max(rest[0].numbers, default=0) > 1 or are_paired(first.name, rest[0].name)
    if are_sparse and not (has_partner and max(first.numbers, default=0) > 1):
        raise InputError(
            "this looks like a matrix, but its rows and columns have different labels; use Graph.from_matrix "
            "if it is square, Graph.from_groups for a sparse one of members by groups, or source= and target="
        )
