"""Opens Parquet files, with pyarrow."""

from typing import Any

from ..._base.extras import import_extra
from .libraries import parsing
from .source import check_size

_ROWS_PER_BATCH = 1 << 17


def read_parquet(data: bytes) -> Any:
    """Returns an Arrow table."""
    parquet, arrow = import_extra("pyarrow.parquet", "parquet"), import_extra("pyarrow", "parquet")
    with parsing("Parquet file"):
        file = parquet.ParquetFile(arrow.BufferReader(data))
        check_size(8 * file.metadata.num_rows * file.metadata.num_columns)
        # Reading it whole would copy each column of strings several times as it grew, and hold up Ctrl-C.
        return arrow.Table.from_batches(file.iter_batches(_ROWS_PER_BATCH), file.schema_arrow)


def parquet_frame(data: bytes) -> Any:
    """An Arrow table, or a pandas frame if the file holds an index that may be the ends or a matrix's
    labels.
    """
    table = read_parquet(data)
    with parsing("Parquet file"):
        levels = (table.schema.pandas_metadata or {}).get("index_columns", [])
        is_square = table.num_rows == table.num_columns - 1 or table.num_rows == table.num_columns
        return table.to_pandas() if levels and (len(levels) > 1 or is_square) else table
