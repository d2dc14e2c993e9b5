"""The graph that NetworkX hands to the backend, and keeps in its cache."""

from collections.abc import Hashable, Iterator
from typing import Any

import networkx as nx

from .._base.arrays import Cover, split_rows
from .._base.errors import InputError
from .._graph.graph import Graph, weighted_graph
from .._graph.making import from_anything
from .._input.build.edges import UnknownWeightError
from .._input.layout import DEFAULT_WEIGHT
from .._input.request import Request
from .._native.call import Call
from .._native.config import config


def quiet_call() -> Call:
    """NetworkX shows no progress, so the backend does only if it is configured to."""
    return Call(progress=config.progress or False)


def networkx_function(name: str) -> Any:
    return getattr(nx, name, None) or getattr(nx.community, name)


class Converted:
    """Converts on first use, once for each weight. So it can stand in the cache under any key."""

    __networkx_backend__ = "cliquecd"

    def __init__(self, original: Any) -> None:
        self.original = original
        self._by_weight: dict[Hashable, Graph] = {}

    def __reduce__(self) -> tuple[type, tuple[()]]:
        # A pickled NetworkX graph takes its cache along, and must load without cliquecd. None is a miss.
        return type(None), ()

    def weighted(self, weight: Hashable) -> Graph:
        """With weights as NetworkX reads them: 1 where an edge has none, and added over parallel edges."""
        # A view's cache is not cleared when the graph behind it changes.
        if weight not in self._by_weight or hasattr(self.original, "_graph"):
            try:
                request = Request(
                    quiet_call(),
                    weight=weight,
                    directed=self.original.is_directed(),
                    needs_numbers=True,
                    copies_node_data=False,
                )
                converted = Graph._around(from_anything(request, self.original))
                self._by_weight[weight] = weighted_graph(request.call, converted, DEFAULT_WEIGHT)
            except UnknownWeightError:
                self._by_weight[weight] = self.weighted(None)
            except InputError as error:
                raise NotImplementedError(str(error)) from error  # NetworkX then tries its own code
        return self._by_weight[weight]

    def topology(self) -> Graph:
        return self.weighted(next(iter(self._by_weight), None))._with_weight(None)

    def ask_networkx(self, name: str, *arguments: Any, **options: Any) -> Any:
        """For wrong or degenerate input, to which each release of NetworkX has its own answer or error."""
        return networkx_function(name)(self.original, *arguments, **options, backend="networkx")


def convert_from_nx(graph: Any, *_: Any, **__: Any) -> Converted:
    return Converted(graph)


def convert_to_nx(result: Any, **_: Any) -> Any:
    return result.original if isinstance(result, Converted) else result


def as_lists(graph: Graph, groups: Cover) -> Iterator[list[Any]]:
    return split_rows(graph._nodes.take(groups.members), groups.offsets)
