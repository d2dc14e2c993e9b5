"""Reads what is in memory: graphs of other libraries, frames, arrays and rows."""
