"""Applies the rules to a table whose columns are known, in their order."""

from ..._base.errors import InputError
from ..column_lookup import find_column
from ..layout import Layout, Options, is_default
from .ends import sniff_ends
from .matrix import refuse_other_blocks, sniff_matrix
from .names import named_ends
from .sample import Sample
from .weight import named_weight, unnamed_weight


def sniff_table(sample: Sample, options: Options) -> Layout:
    layout, names = sample.layout, sample.layout.names
    is_told = (options.source, options.target, options.aside) != (None,) * 3 or options.format == "edgelist"
    may_be_matrix = not is_told and (options.weight is None or is_default(options.weight))
    if options.format == "matrix" or (may_be_matrix and named_ends(names[:4]) is None):
        for block in sample.blocks() if may_be_matrix else ():
            if found := sniff_matrix(block, options):
                return layout._replace(matrix=found[0], reasons=(found[1],))
        if options.format == "matrix":
            raise InputError("this is not a square block of numbers, with or without labels")
        refuse_other_blocks(sample)
    asked = zip(options.end_options, (options.source, options.target), strict=True)
    given = [find_column(names, option, name) for option, name in asked]
    weight, of_weight = named_weight(sample, options, given)
    ends, of_ends = sniff_ends(sample, options, given, weight)
    if weight is None and is_default(options.weight) and not layout.has_header:
        weight, of_weight = unnamed_weight(sample, options, ends)
    return layout._replace(ends=ends, weight=weight, reasons=(*layout.reasons, *of_ends, *of_weight))
