"""Takes anything that users give to numbered edges or groups. It knows nothing of Graph or Communities.

Input takes one way: `recognise` says what it is, `tables` lays out its columns, `nodes` numbers its ids,
and `build` makes the arrays. Each step reports to the `Request`: with a note where the evidence is clear,
and with a warning where one reading is only likely. Where none is, it raises InputError.
"""
