"""Draws results with matplotlib. Go works out where everything stands."""
