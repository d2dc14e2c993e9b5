"""Groups that the caller gives a method to start from."""

from typing import Any

from .._base.arrays import Cover
from .._base.errors import InputError
from .._graph.graph import Graph
from .._input.build.groups import from_sets, number_groups, without_strangers
from .._input.objects.communities import list_groups
from .._native.call import Call
from .._results.communities import Communities
from .._results.grouping import Grouping


def disjoint_cover_of(call: Call, option: str, groups: Any, graph: Graph) -> Cover:
    """Groups to start from. Those of `initial` may be from an earlier graph, which had more nodes."""
    nodes = graph._nodes
    grouping = groups._groups.if_within(call, nodes) if isinstance(groups, Communities) else None
    if grouping is None:
        listed = (
            from_sets(groups, keep_order=False)
            if isinstance(groups, Communities)
            else list_groups(call, groups, nodes, keep_order=False)
        )
        listed = without_strangers(option, listed, nodes) if option == "initial" else listed
        grouping = Grouping(*number_groups(call, listed, nodes))
    if shared := grouping.first_shared_node():
        raise InputError(f"{option} must be disjoint, but {shared[0]!r} is in more than one")
    return grouping.cover
