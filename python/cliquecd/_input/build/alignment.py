"""Aligns anything that is given for each node with the nodes of a graph.

A mapping or Series names its nodes, and a sequence follows the graph's node order. Truths, starting
communities, weights, masks, labels and positions all come through here, and so share one set of checks.
"""

import enum
from collections.abc import ItemsView, Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np

from ..._base.errors import GuessWarning, InputError, warn
from ..._base.values import as_list, is_instance
from .nodes import Nodes

# The value of a node that was given none.
ABSENT = object()


class Naming(enum.IntEnum):
    """How a value says which nodes it is about. Each way is easier to get wrong than the one before."""

    MEMBERS = enum.auto()  # it lists them, as sets of nodes do
    KEYS = enum.auto()  # they are the keys of a mapping, or the index of a Series
    ROW_NUMBERS = enum.auto()  # they are an index of 0, 1, 2 and so on, which may be pandas' default
    POSITIONS = enum.auto()  # it has no names, and there is no graph whose order it could follow


class Keyed(NamedTuple):
    keys: list[Any]
    values: list[Any]
    naming: Naming


def keyed(given: Any) -> Keyed | None:
    """The keys and values of a mapping, a Series or one of NetworkX's views. None for anything else."""
    if is_instance(given, "pandas", "Series"):
        index = given.index
        is_default = index.dtype.kind in "iu" and np.array_equal(index, np.arange(len(index)))
        return Keyed(index.tolist(), given.tolist(), Naming.ROW_NUMBERS if is_default else Naming.KEYS)
    if isinstance(given, ItemsView) or is_instance(
        given, "networkx.classes.reportviews", "NodeDataView", "DiDegreeView"
    ):
        given = dict(given)
    return Keyed(list(given), list(given.values()), Naming.KEYS) if isinstance(given, Mapping) else None


def aligned(option: str, given: Any, nodes: Nodes) -> list[Any]:
    """A value for each node in order, which is ABSENT where a mapping lacks the node."""
    if (by_node := keyed(given)) is None:
        if len(values := as_list(given)) != len(nodes):
            raise InputError(f"{option} lists {len(values)} values for {len(nodes)} nodes")
        return values
    values = [ABSENT] * len(nodes)
    named = Nodes(by_node.keys)
    numbers = nodes.find(named)
    check_match(option, named, by_node.naming, "the graph", nodes, int(np.count_nonzero(numbers >= 0)))
    for number, value in zip(numbers.tolist(), by_node.values, strict=True):
        if number >= 0:
            if values[number] is not ABSENT:
                raise InputError(f"{option} has several values for {nodes.labels[number]!r:.60}")
            values[number] = value
    return values


def check_match(
    name: str,
    named: Nodes,
    naming: Naming,
    other: str,
    nodes: Nodes,
    n_shared: int,
    *,
    only_shared: bool = False,
) -> None:
    """Says so where few or none of the named nodes are among `nodes`.

    Either side may be a part of the other, so few means under half of the smaller side. A caller who asks for
    only the shared nodes expects few. Row numbers match many integer nodes by accident, so there one mismatch
    is enough.
    """
    n_possible = min(len(named), len(nodes))
    n_needed = n_possible if naming is Naming.ROW_NUMBERS else 1 if only_shared else n_possible / 2
    if n_shared >= min(n_needed, n_possible):
        return
    if n_shared == 0 and (pair := spelt_alike(named.labels, nodes)):
        raise InputError(
            f"{name} and {other} have no node in common, though {pair[0]!r:.60} and {pair[1]!r:.60} "
            "are spelt alike; give their ids the same type"
        )
    count = f"only {n_shared:,} of {n_possible:,} nodes" if n_shared else "no node"
    stranger = next(node for node in named.labels if node not in nodes.numbers)
    message = (
        f"{name} and {other} have {count} in common, and only {name} has {stranger!r:.60}; {remedy(naming)}"
    )
    # Two lists of communities that share no node still have a score, such as an F1 of 0.
    if n_shared == 0 and (only_shared or naming is not Naming.MEMBERS):
        raise InputError(message)
    warn(message, GuessWarning)


def remedy(naming: Naming) -> str:
    if naming is Naming.MEMBERS:
        return "check that both name their nodes alike"
    return (
        "a Series is matched by its index and a mapping by its keys, so make those the nodes, "
        "or pass series.to_numpy() if the values are in the order of the graph's nodes"
    )


def spelt_alike(strangers: Iterable[Any], nodes: Nodes) -> tuple[Any, Any] | None:
    """A stranger and a node that differ only in type, as 7 and "7" do."""
    by_text = {str(node): node for node in nodes.labels}
    return next(((label, by_text[str(label)]) for label in strangers if str(label) in by_text), None)
