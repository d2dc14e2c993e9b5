"""Scores of communities. Each takes them in any form that `Communities` does, and returns a float."""

from ._scores import modularity

__all__ = ["modularity"]
