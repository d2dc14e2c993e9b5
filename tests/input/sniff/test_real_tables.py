"""Public tables as people keep them. `tables.tsv` in their folder says how each should be read."""

import ast
import collections
import io
import re
import warnings
from typing import NamedTuple

import pandas as pd
import polars as pl
import pytest

import cliquecd as cq
from support import read_table


class Outcome(NamedTuple):
    # None if the table was refused.
    graph: cq.Graph | None
    said: str

    @property
    def ends(self):
        notes = self.graph.notes if self.graph else ()
        found = [re.fullmatch("The ends are the columns (.*) and (.*)\\.", note) for note in notes]
        return next(
            ({str(ast.literal_eval(end)) for end in match.groups()} for match in found if match), None
        )


def outcome(data):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            graph = cq.Graph(data)
        except cq.InputError as error:
            return Outcome(None, str(error))
    return Outcome(graph, " ".join(str(each.message) for each in caught if each.category is cq.GuessWarning))


def is_right(row, found):
    if found.graph is None or row["holds"] not in ("edges", "matrix", "all pairs"):
        return False
    choices = [{" ".join(end.split()) for end in ends.split(", ")} for ends in row["ends"].split(" or ")]
    has_ends = row["holds"] != "edges" or {" ".join(end.split()) for end in found.ends or ()} in choices
    return has_ends and str(found.graph.n_edges) in row["edges"].split(" or ")


def by_pandas(path):
    """As its owner would load it, who knows the separator and any title above the header."""
    if path.suffix == ".xlsx":
        cells = pd.read_excel(path, header=None, nrows=20).notna().sum(axis=1)
        return pd.read_excel(path, header=int((cells >= 0.8 * cells.max()).idxmax()))
    if path.name.startswith("out."):
        return pd.read_csv(path, sep=r"\s+", comment="%", header=None)
    text = path.read_text(encoding="utf-8-sig", errors="replace")
    first = text.partition("\n")[0]
    separator = "\t" if "\t" in first else "," if "," in first else r"\s+"
    frame = pd.read_csv(io.StringIO(text), sep=separator, keep_default_na=False, na_values=[""])
    return frame.map(lambda cell: cell.strip() if isinstance(cell, str) else cell)


def by_polars(frame):
    frame = frame.rename(columns=lambda name: f"column_{name + 1}" if isinstance(name, int) else name)
    mixed = dict.fromkeys(frame.select_dtypes("object", exclude="string"), "string")
    return pl.from_pandas(frame.astype(mixed))


@pytest.fixture(scope="module")
def tables(data):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return [
            (row, data / "tables" / row["file"], by_pandas(data / "tables" / row["file"]))
            for row in read_table(data / "tables/tables.tsv")
        ]


@pytest.mark.parametrize("form", ["file", "pandas", "polars"])
def test_none_is_read_wrongly_in_silence_and_most_rightly(tables, form, record_property):
    verdicts = {}
    for row, path, frame in tables:
        found = outcome(
            {"file": path, "pandas": frame, "polars": form == "polars" and by_polars(frame)}[form]
        )
        if form == "polars" and row["ends"] == "0, 1":
            row = row | {"ends": "column_1, column_2"}
        # Only its banner says that a KONECT file has two sets of nodes.
        if form == "file" or not (path.name.startswith("out.") and row["holds"] == "two modes"):
            verdict = "refused" if found.graph is None else "right" if is_right(row, found) else "wrong"
            verdicts[row["file"]] = (
                row,
                verdict + (", warned" if found.said else ", silent") * bool(found.graph),
            )
    counts = collections.Counter(verdict for row, verdict in verdicts.values() if row["holds"] == "edges")
    record_property("outcomes", dict(counts))
    assert [name for name, (_, verdict) in verdicts.items() if verdict == "wrong, silent"] == []
    assert counts["right, silent"] >= 0.8 * counts.total()
    were_right = [name for name, (row, _) in verdicts.items() if row["release"].startswith("right")]
    assert [name for name in were_right if not verdicts[name][1].startswith("right")] == []


@pytest.mark.parametrize("n_rows", [20, 200])
def test_the_first_rows_choose_no_other_columns_in_silence(tables, n_rows):
    differing = []
    for row, path, frame in tables:
        pairs = [(frame, frame.head(n_rows))]
        if path.suffix != ".xlsx":
            pairs.append((path, io.BytesIO(b"".join(path.read_bytes().splitlines(True)[: n_rows + 1]))))
        for whole, part in (map(outcome, pair) for pair in pairs):
            if part.graph is not None and not part.said and part.ends != whole.ends:
                differing.append(row["file"])
    assert differing == []


@pytest.mark.parametrize(
    ("holds", "wording"),
    [
        ("nodes", "a row for each node|table of measurements"),
        ("two modes", "bipartite|from_groups|a row for each node or record"),
        ("all pairs", "every pair.*weight=.*min_weight="),
    ],
)
def test_what_is_no_list_of_edges_is_called_what_it_is(tables, holds, wording):
    said = {row["file"]: outcome(path).said for row, path, _ in tables if row["holds"] == holds}
    assert {name: text for name, text in said.items() if not re.search(wording, text)} == {}
