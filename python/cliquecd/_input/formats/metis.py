"""Reads METIS files."""

from ..._base.arrays import Csr
from ..build.edges import Edges, Rows
from ..build.nodes import Nodes
from ..request import Request
from .numbered import numbered_edges


def from_metis(request: Request, text: bytes) -> Edges:
    csr = Csr.from_results(request.call.run("read_metis", text, len(text)))
    return numbered_edges(request, Nodes.counted(len(csr.offsets) - 1, 1), *csr.edges(), Rows.EDGES)
