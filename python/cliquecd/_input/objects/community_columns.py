"""Chooses the columns of a table of communities, by the same rules for a file and a data frame."""

from collections.abc import Callable, Hashable, Sequence
from typing import Any

from ..._base.errors import InputError
from ..._base.values import listing
from ..column_lookup import is_unnamed
from ..sniff.names import ROLES, plain, what_else
from .table import Table

# Compared in lower case, without spaces, punctuation or a final "id". The earlier of two wins.
_NODE_NAMES = ("node", "vertex", "", "name")
_COMMUNITY_NAMES = (
    *("community", "communities", "cluster", "module", "modularityclass", "partition", "membership"),
    *("group", "class", "gt", "value", "label", "clusters", "leiden", "louvain"),
)

ReadColumn = Callable[[int], list[Any]]


def _find(names: Sequence[Hashable], candidates: tuple[str, ...]) -> int | None:
    plain_names = [None if is_unnamed(name) else plain(name) for name in names]
    return next((plain_names.index(name) for name in candidates if name in plain_names), None)


def find_community(names: Sequence[Hashable], attribute: str | None) -> int | None:
    if attribute is None:
        return _find(names, _COMMUNITY_NAMES)
    return list(names).index(attribute) if attribute in names else None


def find_node(names: Sequence[Hashable]) -> int | None:
    """Of id and name, the id."""
    named = _find(names, _NODE_NAMES)
    return _find(names, tuple(sorted(ROLES - set(_COMMUNITY_NAMES)))) if named is None else named


def choose_columns(
    names: Sequence[Hashable],
    read: ReadColumn,
    attribute: str | None = None,
    k: int | None = None,
    *,
    is_file: bool = False,
) -> tuple[list[Any], list[Any]]:
    """Returns the cells that hold the nodes, and those that hold their communities."""
    community = find_community(names, attribute)
    node = find_node(["Unnamed: " if at == community else name for at, name in enumerate(names)])
    advice = "pass attribute= with the one that holds the communities" if is_file else "rename two"
    rest = [at for at in range(len(names)) if at not in (node, community)]
    named = [at for at in rest if not is_unnamed(names[at])]
    if community is None and attribute is None and node is not None and len(named) == 1:
        community = named[0]
    elif (node, community, attribute) == (None, None, None) and len(names) == 2 and is_file:
        node, community = 0, 1
    elif (
        node is None
        and community is not None
        and rest
        and what_else(names[rest[0]], is_numeric=True) != "measurements"
    ):
        # An index without a name holds the nodes, unless it only numbers the rows.
        is_counted = list(map(str, read(rest[0]))) == list(map(str, range(len(read(rest[0])))))
        node = named[0] if named and is_counted and is_unnamed(names[rest[0]]) else rest[0]
    if node is None or community is None:
        raise InputError(
            f"a table of communities needs the columns node and community, not {listing(names, 12)}; {advice}"
        )
    nodes, labels = read(node), read(community)
    if (
        attribute is None
        and plain(names[community]) == "label"
        and named
        and len(set(map(str, labels))) == len(labels) > 1
    ):
        raise InputError(
            f"each node has a label of its own, among the columns {listing(names, 12)}; {advice}"
        )
    # A column called level may also describe the nodes, but then each has one row.
    for name in ["k", *["level"] * (k is not None or len(set(map(str, nodes))) < len(nodes))]:
        if name in names and names.index(name) not in (node, community):
            return _one_level(
                nodes, labels, name, list(map(str, read(names.index(name)))), k, is_file=is_file
            )
    if k is not None:
        raise InputError("k picks one of several levels, but there is no column k or level")
    return nodes, labels


def _one_level(
    nodes: list[Any], labels: list[Any], name: str, ks: list[str], k: int | None, *, is_file: bool
) -> tuple[list[Any], list[Any]]:
    levels = ", ".join(list(dict.fromkeys(ks))[:30])
    if k is None and len(set(ks)) > 1:
        advice = "pass k= to pick one" if is_file else "keep the rows of one"
        raise InputError(f"this holds the communities for several values of {name} ({levels}); {advice}")
    if k is not None and str(k) not in ks:
        raise InputError(f"there are no communities for k={k}; the levels are {levels}")
    rows = [row for row, level in enumerate(ks) if k is None or level == str(k)]
    return [nodes[row] for row in rows], [labels[row] for row in rows]


def community_columns(table: Table, read: ReadColumn) -> tuple[list[Any], list[Any]]:
    """For a frame, whose index may hold the nodes."""
    index = getattr(table, "index", None)
    if index is None or index.name is not None or find_community(table.names, None) is None:
        return choose_columns(table.names, read)
    return choose_columns(["", *table.names], lambda at: read(at - 1) if at else index.tolist())
