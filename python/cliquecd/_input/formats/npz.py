"""Opens SciPy's sparse matrices."""

import io
import zipfile
from typing import Any

from ..._base.errors import InputError
from ..._base.extras import import_extra
from .libraries import parsing
from .source import check_size


def read_npz(data: bytes) -> Any:
    sparse = import_extra("scipy.sparse", None)
    with parsing("npz file"):
        archive = zipfile.ZipFile(io.BytesIO(data))
        check_size(sum(part.file_size for part in archive.infolist()))
        if "format.npy" not in archive.namelist():
            raise InputError("this npz file holds no SciPy sparse matrix; load it with numpy.load")
        matrix = sparse.load_npz(io.BytesIO(data))
        # SciPy's compiled code trusts the indices, and would crash on wrong ones.
        if hasattr(matrix, "check_format"):
            matrix.check_format(full_check=True)
        check_size(8 * max(matrix.shape))
        return matrix
