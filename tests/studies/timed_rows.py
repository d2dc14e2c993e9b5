"""Shows which rows of a table `track` puts in each window."""

import numpy as np
import pandas as pd

import cliquecd as cq


def numbered_rows(times):
    """Row r joins the nodes r and -1."""
    return pd.DataFrame({"source": np.arange(len(times)), "target": -1, "when": times})


def rows_by_window(data, **options):
    """Takes a column of times, or a table or file that `numbered_rows` made."""
    is_column = isinstance(data, list | np.ndarray | pd.Index | pd.Series)
    timeline = cq.track(numbered_rows(data) if is_column else data, method=lambda g: [g.nodes], **options)
    return {start: sorted(set().union(*result) - {-1}) for start, result in timeline.items()}


def filled_windows(data, **options):
    """The start of each window that has rows, as text."""
    return [
        str(start).removesuffix(" 00:00:00")
        for start, rows in rows_by_window(data, **options).items()
        if rows
    ]
