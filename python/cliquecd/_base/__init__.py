"""Errors, checks of options, flat arrays and optional imports, which every other folder uses."""
