"""Reads files. It is imported on first use."""
