"""The graph that every method runs on."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Any

import numpy as np

from .._base import html
from .._base.arrays import Csr
from .._base.errors import InputError
from .._base.extras import import_extra
from .._base.values import is_hashable
from .._input.convert import build, read_edges, refuse_columns, with_node_order
from .._input.edges import DEFAULT_WEIGHT, Edges, Rows, require_default
from .._input.nodes import Nodes
from .._native.call import Call

if TYPE_CHECKING:
    import networkx as nx
    import pandas as pd


class Graph:
    """An immutable undirected graph, converted once for any number of calls.

    Parameters
    ----------
    data
        A NetworkX or igraph graph; a pandas, Polars or Arrow edge table; an ``(m, 2)`` array; a SciPy
        sparse adjacency matrix; an iterable of pairs or triples; or a path or open file, as for `read_graph`.
        It is never changed. Directed input is read as undirected, with a `DirectedInputWarning`.
    source, target
        The columns of a table or file. By default, those with names like source and target in any
        letter case, or else the first two.
    weight
        The attribute or column that holds weights. The default is used where it exists, and None
        ignores weights. Repeated edges become one, and their weights add.
    nodes
        Nodes to put first, in this order, whether they have edges or not. Otherwise the order is that
        of the graph object or file. From bare edges it is sorted, or first appearance where the labels
        cannot be sorted.

    Examples
    --------
    >>> import cliquecd as cq
    >>> graph = cq.Graph([("b", "a", 2.0), ("b", "c", 0.5)], nodes=["z"])
    >>> graph
    <Graph: 4 nodes, 2 edges, weighted>
    >>> graph.nodes
    ('z', 'a', 'b', 'c')
    """

    __slots__ = ("__weakref__", "_csr", "_nodes", "_weight_name", "_weight_problem")
    _nodes: Nodes
    _csr: Csr
    # None if the graph has no weights.
    _weight_name: Hashable
    # Raised by the first call that uses the weights.
    _weight_problem: str | None

    def __init__(
        self,
        data: Any,
        *,
        source: Hashable = None,
        target: Hashable = None,
        weight: Hashable = "weight",
        nodes: Iterable[Hashable] | None = None,
    ) -> None:
        check_weight_name(weight)
        call = Call()
        if not isinstance(data, Graph):
            edges = read_edges(call, data, source, target, weight)
            self._build(call, edges if nodes is None else with_node_order(edges, nodes))
            return
        refuse_columns(data, source, target)
        graph = data._with_weight(weight)
        self._nodes, self._csr = graph._nodes, graph._csr
        if nodes is not None:
            sources, targets, weights = graph._csr.edges()
            self._build(
                call, with_node_order(Edges(graph._nodes, sources, targets, Rows.EDGES, weights), nodes)
            )
        self._weight_name, self._weight_problem = graph._weight_name, graph._weight_problem

    def _build(self, call: Call, edges: Edges) -> Graph:
        self._nodes = edges.nodes
        self._csr, self._weight_problem = build(call, edges)
        self._weight_name = edges.weight_name if self.is_weighted else None
        return self

    def _with_weight(self, weight: Hashable) -> Graph:
        """This graph, or a view of it without weights."""
        if weight is not None and weight != self._weight_name:
            require_default(weight, [self._weight_name] if self.is_weighted else [])
        if weight is not None or not self.is_weighted:
            return self
        return wrap_graph(self._nodes, self._csr.unweighted())

    @property
    def nodes(self) -> tuple[Any, ...]:
        """The caller's own nodes, in node order."""
        return self._nodes.labels

    @property
    def n_nodes(self) -> int:
        return len(self._nodes)

    @property
    def n_edges(self) -> int:
        """The number of edges, without self-loops."""
        return len(self._csr.neighbors) // 2

    @property
    def n_self_loops(self) -> int:
        return len(self._csr.loops)

    @property
    def is_weighted(self) -> bool:
        return self._csr.weights is not None

    def to_networkx(self) -> nx.Graph[Any]:
        """A new `networkx.Graph`, with any weights in the attribute ``"weight"``."""
        import networkx as nx

        sources, targets, weights = self._csr.edges()
        graph: nx.Graph[Any] = nx.Graph()
        graph.add_nodes_from(self.nodes)
        ends = self._nodes.take(sources), self._nodes.take(targets)
        if weights is None:
            graph.add_edges_from(zip(*ends, strict=True))
        else:
            graph.add_weighted_edges_from(zip(*ends, weights.tolist(), strict=True))
        return graph

    def to_igraph(self) -> Any:
        """A new `igraph.Graph`, with the attributes ``"name"`` (the nodes) and, if weighted, ``"weight"``."""
        igraph = import_extra("igraph", None)
        sources, targets, weights = self._csr.edges()
        return igraph.Graph(
            n=self.n_nodes,
            edges=list(zip(sources.tolist(), targets.tolist(), strict=True)),
            vertex_attrs={"name": list(self.nodes)},
            edge_attrs={} if weights is None else {DEFAULT_WEIGHT: weights.tolist()},
        )

    def to_scipy(self) -> Any:
        """The symmetric adjacency matrix as a `scipy.sparse.csr_array`, in node order."""
        sparse = import_extra("scipy.sparse", None)
        sources, targets, weights = self._csr.edges()
        values = np.ones(len(sources)) if weights is None else weights
        mirrored = slice(self.n_edges)
        positions = np.concatenate([sources, targets[mirrored]]), np.concatenate([targets, sources[mirrored]])
        values = np.concatenate([values, values[mirrored]])
        return sparse.csr_array((values, positions), shape=(self.n_nodes, self.n_nodes))

    def to_frame(self) -> pd.DataFrame:
        """A row for each edge and self-loop: ``source``, ``target`` and, if weighted, ``weight``."""
        import pandas as pd

        sources, targets, weights = self._csr.edges()
        index = self._nodes.index
        frame = pd.DataFrame({"source": index.take(sources), "target": index.take(targets)})
        return frame if weights is None else frame.assign(weight=weights)

    def __repr__(self) -> str:
        loops = f", {self.n_self_loops} self-loops" if self.n_self_loops else ""
        weighted = ", weighted" if self.is_weighted else ""
        return f"<Graph: {self.n_nodes} nodes, {self.n_edges} edges{loops}{weighted}>"

    def _repr_html_(self) -> str:
        offsets, neighbors, shown = self._csr.offsets, self._csr.neighbors, np.arange(min(self.n_nodes, 5))
        rows = []
        for v, node in enumerate(self._nodes.take(shown)):
            row = neighbors[offsets[v] : offsets[v + 1]]
            rows.append(
                (
                    html.shorten(node),
                    len(row),
                    html.some_of(self._nodes.take(row[: html.SHOWN_NODES]), len(row)),
                )
            )
        facts = repr(self).removeprefix("<Graph: ").removesuffix(">")
        return html.view("Graph", [facts], ("node", "degree", "neighbours"), rows, self.n_nodes - len(rows))

    def __getstate__(self) -> dict[str, Any]:
        # Users store pickles, so the state holds no private class and has a version.
        state = {"version": 1, "nodes": self._nodes.stored, **self._csr._asdict()}
        return state | {"weight_name": self._weight_name, "weight_problem": self._weight_problem}

    def __setstate__(self, state: dict[str, Any]) -> None:
        check_pickle_version(state)
        self._nodes = Nodes(state["nodes"])
        self._csr = Csr(*(state[field] for field in Csr._fields))
        self._weight_name, self._weight_problem = state["weight_name"], state["weight_problem"]


def wrap_graph(nodes: Nodes, csr: Csr) -> Graph:
    """A Graph around arrays that Go built, whose weights, if any, are usable."""
    graph = Graph.__new__(Graph)
    graph._nodes, graph._csr, graph._weight_problem = nodes, csr, None
    graph._weight_name = DEFAULT_WEIGHT if graph.is_weighted else None
    return graph


def check_pickle_version(state: dict[str, Any]) -> None:
    if state["version"] != 1:
        raise InputError("this object was pickled by a later version of cliquecd; upgrade to load it")


def check_weight_name(weight: object) -> None:
    if isinstance(weight, bool) or not is_hashable(weight):
        raise InputError(f"weight must name an attribute or column, or be None, not {weight!r:.60}")


def convert_graph(call: Call, data: Any, weight: Hashable) -> Graph:
    """Like the constructor, but within the caller's settings, and free for what is a Graph already."""
    check_weight_name(weight)
    if isinstance(data, Graph):
        return data._with_weight(weight)
    return Graph.__new__(Graph)._build(call, read_edges(call, data, None, None, weight))


def weighted_graph(call: Call, data: Any, weight: Hashable) -> Graph:
    """The graph for a method that uses weights, which must be usable."""
    graph = convert_graph(call, data, weight)
    if graph._weight_problem is not None:
        raise InputError(graph._weight_problem)
    return graph


def unweighted_graph(call: Call, data: Any) -> Graph:
    """The graph for a method that uses no weights, not even a multigraph's counts of edges."""
    return convert_graph(call, data, None)._with_weight(None)
