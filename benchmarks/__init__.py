"""Runs cliquecd and its peers side by side. docs/measurements/benchmarks.md gives the method."""
