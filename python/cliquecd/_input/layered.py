"""Reads a table or file whose edges are of several kinds."""

import unicodedata
from collections.abc import Hashable
from typing import Any

import numpy as np

from .._base.arrays import Array
from .._base.errors import InputError
from .._base.values import listing, sorted_if_possible, type_name
from .build.edges import Edges
from .column_lookup import find_column
from .keyed_rows import opened_table, read_keyed_edges
from .objects.table import Table
from .request import Request
from .sniff.names import names_relations


def read_layered_edges(request: Request, data: Any, layer: Hashable) -> tuple[Edges, dict[Hashable, Array]]:
    """The rows as they are, and the numbers of each layer's rows. The layers are sorted, if they can be."""
    with opened_table(request, data, "layers") as table:
        if table is None:
            raise InputError(
                "detect_layers needs a list or dict of graphs, or a table or file with a column of layers, "
                f"not {type_name(data)}; networkx.to_pandas_edgelist makes a table of a multigraph"
            )
        column = find_column(table.names, "layer", layer)
        edges, cells = read_keyed_edges(
            request, table, _find_layers(table) if column is None else column, "layers"
        )
        rows = _rows_by_layer(edges, cells)
        _doubt_spellings(request, list(rows))
        return edges, rows


def _doubt_spellings(request: Request, names: list[Hashable]) -> None:
    first_spelt: dict[str, Hashable] = {}
    for name in names:
        plain = unicodedata.normalize("NFKC", str(name)).casefold().strip(" .")
        if (other := first_spelt.setdefault(plain, name)) is not name:
            request.guess(
                f"{other!r:.60} and {name!r:.60} are read as two layers", "spell them alike if they are one"
            )


def _find_layers(table: Table) -> int:
    found = [at for at, name in enumerate(table.names) if names_relations(name)]
    if len(found) == 1:
        return found[0]
    reason = (
        f"{listing(table.names[at] for at in found)} could each hold" if found else "no column is named like"
    )
    raise InputError(f"{reason} the layers; pass layer= with one of {listing(table.names, 12)}")


def _rows_by_layer(edges: Edges, cells: Any) -> dict[Hashable, Array]:
    import pandas as pd

    try:
        numbers, distinct = pd.Series(cells).factorize()
    except TypeError:
        raise InputError("the name of a layer must be hashable, such as a string or a number") from None
    # A file's numbers come as floats.
    names = [
        int(name) if isinstance(name, float) and name.is_integer() else name for name in distinct.tolist()
    ]
    if len(unnamed := np.flatnonzero(np.isin(numbers, [-1, names.index("") if "" in names else -1]))):
        raise InputError(f"the {edges.describe(int(unnamed[0]))} has no layer; fill it in, or drop such rows")
    pieces = np.split(np.argsort(numbers, kind="stable"), np.bincount(numbers).cumsum()[:-1])
    rows = dict(zip(names, pieces[: len(names)], strict=True))
    return {name: rows[name] for name in sorted_if_possible(names) or names}
