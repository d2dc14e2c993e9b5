"""Reads a graph file in the format that its name or the caller gives."""

import os
from collections.abc import Hashable
from pathlib import Path

import numpy as np

from ._arrays import Csr
from ._call import Call
from ._edges import DEFAULT_WEIGHT, Edges, Rows, require_default
from ._errors import InputError
from ._from_edge_list import from_edge_list
from ._nodes import Nodes
from ._options import check_choice
from ._text import read_text

FilePath = str | os.PathLike[str]

_FORMATS = ("edgelist", "metis", "dimacs")
_FORMAT_OF_SUFFIX = {
    ".graph": "metis",
    ".metis": "metis",
    ".clq": "dimacs",
    ".col": "dimacs",
    ".dimacs": "dimacs",
}
_ARCHIVE_SUFFIXES = (".gz", ".bz2", ".xz")
# Some of these would pass for an edge list, and give a wrong graph.
_OTHER_SUFFIXES = (".gexf", ".gml", ".graphml", ".json", ".mtx", ".net", ".parquet", ".xlsx", ".zip")


def from_file(
    call: Call, path: FilePath, format: str | None, source: Hashable, target: Hashable, weight: Hashable
) -> Edges:
    if format is not None:
        check_choice("format", format, _FORMATS)
    file = Path(os.path.expanduser(os.fsdecode(path)))  # noqa: PTH111  # Path.expanduser raises on "~x"
    try:
        format = format or _format_of(file)
        if format == "edgelist":
            return from_edge_list(call, read_text(file), source, target, weight)
        if source is not None or target is not None:
            raise InputError(f"a {format.upper()} file has no columns for source and target to name")
        return _from_numbered(call, format, read_text(file), weight)
    except InputError as error:
        raise InputError(f"{file}: {error}") from error.__cause__


def _format_of(file: Path) -> str:
    suffixes = [suffix.lower() for suffix in file.suffixes if suffix.lower() not in _ARCHIVE_SUFFIXES]
    suffix = suffixes[-1] if suffixes else ""
    if suffix in _OTHER_SUFFIXES:
        raise InputError(
            f"the formats are {', '.join(map(repr, _FORMATS))}, which a {suffix} file is not; "
            "load it with NetworkX, SciPy or pandas and pass the result, or pass format= if it is misnamed"
        )
    return _FORMAT_OF_SUFFIX.get(suffix, "edgelist")


def _from_numbered(call: Call, format: str, text: bytes, weight: Hashable) -> Edges:
    """Reads a format whose nodes are 1 to n."""
    csr = Csr.from_results(call.run("read_" + format, text, len(text)))
    sources, targets, weights = csr.edges()
    require_default(weight, [] if weights is None else [DEFAULT_WEIGHT])
    nodes = Nodes(np.arange(1, len(csr.offsets), dtype=np.int64))
    return Edges(nodes, sources, targets, Rows.EDGES, None if weight is None else weights)
