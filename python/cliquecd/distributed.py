"""Cliques, percolation and comparisons on a Dask cluster. It needs the extra ``cliquecd[dask]``.

Each function gives what its namesake gives on one machine. With ``client=None`` it uses the current Dask
client, or else starts `threads` worker processes on this machine, and closes them afterwards.
"""

from ._base.extras import import_extra

import_extra("distributed", "dask")

from ._dask.cliques import count_maximal_cliques, maximal_cliques  # noqa: E402
from ._dask.percolation import clique_percolation  # noqa: E402
from ._dask.sweep import compare  # noqa: E402

__all__ = ["clique_percolation", "compare", "count_maximal_cliques", "maximal_cliques"]
