"""The forms in which one table reaches the package."""

import io
import warnings

import polars as pl
import pytest

import cliquecd as cq
from support import sets

FORMS = {
    "pandas": lambda frame: frame,
    "polars": lambda frame: pl.DataFrame(frame.to_dict("list")),
    "csv": lambda frame: io.StringIO(frame.to_csv(index=False)),
    "csv with index": lambda frame: io.StringIO(frame.to_csv(sep=";")),
    "parquet": lambda frame: io.BytesIO(frame.to_parquet()),
    "json": lambda frame: io.StringIO(frame.to_json(orient="records")),
}
each_form = pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)


def edges_of(graph):
    return sets(graph.to_networkx().edges)


def text(rows, separator=" "):
    return io.StringIO("".join(separator.join(map(str, row)) + "\n" for row in rows))


def quietly(read, data):
    """Returns the result, or None if the data is refused, and the text of the error or of all guesses."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", cq.GuessWarning)
        try:
            result = read(data)
        except cq.InputError as error:
            return None, str(error)
    return result, " ".join(str(each.message) for each in caught)
