"""Lays out a table, by the same rules for a file, a data frame and an array."""
