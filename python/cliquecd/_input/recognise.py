"""Says what kind of thing the input is, and hands it to its reader."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from .._base.checks import is_file
from .._base.errors import InputError
from .._base.values import is_collection, is_instance, is_sparse, type_name
from .build.edges import Edges
from .objects.igraph import from_igraph
from .objects.networkx import from_networkx
from .objects.rows import from_rows
from .request import Request


def read_edges(request: Request, data: Any) -> Edges:
    """Files, tables and matrices have much code, which is imported when it is first needed."""
    if is_file(data):
        from .formats.graphs import from_file

        return from_file(request, data)
    for library, read in (("networkx", from_networkx), ("igraph", from_igraph)):
        if is_instance(data, library, "Graph"):
            request.refuse_columns("a graph")
            request.refuse_bipartite("a graph")
            request.note(f"read from a {type_name(data)}")
            return read(request, data)
    if is_instance(data, "networkx.classes.reportviews", "OutEdgeView"):
        # A multigraph's bare view gives keys, which would pass for weights.
        return from_rows(request, data(data=True))
    if isinstance(data, list | tuple | set | frozenset):
        return from_rows(request, data)

    from .build.matrices import from_sparse
    from .objects.arrays import from_array
    from .objects.frames import as_table
    from .objects.reading import from_table

    if is_sparse(data):
        request.note("read from a sparse matrix")
        return from_sparse(request, data)
    if (table := as_table(request, data)) is not None:
        request.note(f"read from a {type_name(data)}")
        return from_table(request, table)
    if isinstance(data, np.ndarray):
        return from_array(request, data)
    if is_collection(data) and not isinstance(data, Mapping):
        return from_rows(request, data)
    raise InputError(
        f"cannot make a graph from {type_name(data)}; pass a NetworkX or igraph graph, "
        "an edge table, an (m, 2) array, a SciPy sparse matrix, pairs or triples, or a path"
    )
