"""Works out a table's `Layout` from a sample and the caller's options, with one rule to a module.

These functions are pure: they read no more than the sample, and return their reasons in place of warning.
Text first goes through `dialect` and `header`. Then `table` applies the rest, to text and frames alike.
"""
