"""Makes a sample of text, by finding its dialect and its header."""

import functools
from collections.abc import Hashable

from ..._base.errors import InputError
from ..column_lookup import is_unnamed
from ..excerpts import Text
from ..layout import BLANKS, Layout, Options, Reason
from .dialect import commonest_width, sniff_dialect
from .header import sniff_header
from .matrix import blocks_in_text
from .sample import Sample, rows_to_sample

_SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas", BLANKS: "spaces"}


def sample_text(text: Text, options: Options, has_weights: bool | None) -> Sample | None:
    """None if there are no rows."""
    dialect, rows, doubts = sniff_dialect(text, options)
    if not rows:
        return None
    header, body = sniff_header(text, dialect, rows, options)
    of_body = dialect._replace(skip_lines=body[0].line - 1 if body else len(text.data))
    if header is None and len(body[0].fields) < 2:
        text.rows(of_body)  # which names any misplaced quote
        found = " ".join(body[0].fields)
        raise InputError(f"line {body[0].line}: an edge needs two fields, but there is only {found!r:.60}")
    width = len(header or body[0].fields)
    names: list[Hashable] = [*header] if header else [*range(width)]
    if header is None and dialect.delimiter != BLANKS:
        names = [*range(max(width, commonest_width(body)))]
    more = functools.cache(lambda: text.rows(of_body, rows_to_sample(width)))
    # A table need not start in the first column.
    is_filled = [bool(header) or any(row.cell(at) for row in body) for at in range(len(names))]
    kept = [at for at, name in enumerate(names) if is_filled[at] and not is_unnamed(name)]
    between = _SEPARATORS.get(dialect.delimiter, repr(dialect.delimiter))
    note = Reason(
        f"the table has {'a' if header else 'no'} header, and its fields are separated by {between}"
    )
    if (n_skipped := len(rows) - len(body) - (header is not None)) > 0:
        doubts.insert(0, Reason(f"rows of titles or units are skipped: {n_skipped}"))
    return Sample(
        Layout(names, header is not None, of_body, reasons=(note, *doubts)),
        lambda at: [row.cell(at) for row in more()],
        kept if len(kept) > 1 else list(range(len(names))),
        lambda: blocks_in_text(rows, functools.partial(text.count_rows, dialect), options.header),
        has_weights,
    )
