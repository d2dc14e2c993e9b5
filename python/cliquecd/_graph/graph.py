"""The graph that every method runs on."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Any

import numpy as np

from .._base import html
from .._base.arrays import Arcs, Csr
from .._base.checks import Progress, check_choice, check_finite, check_flag, check_integer, check_seed
from .._base.errors import InputError
from .._input.build.csr import Built
from .._input.build.edges import require_default
from .._input.build.nodes import Nodes
from .._input.layout import DEFAULT_WEIGHT, is_default
from .._input.origin import Origin
from .._input.request import Request, check_weight_name
from .._native.call import Call
from . import exports, making, pickling, signs

if TYPE_CHECKING:
    import networkx as nx
    import pandas as pd


class Graph:
    """An immutable graph, converted once for any number of calls.

    Input is read by its evidence, and `notes` says how. Where one reading is only likely, a `GuessWarning`
    names the option that settles it. Where none is, an `InputError` says what to pass.

    Parameters
    ----------
    data
        A NetworkX or igraph graph; a pandas, Polars or Arrow edge table; an ``(m, 2)`` array; a SciPy
        sparse adjacency matrix, or a frame whose rows and columns have the same labels; an iterable of pairs
        or triples; or a path or open file in any format of `read_graph`. It is never changed.
    source, target
        The columns of a table or file. By default, those with names like source and target in any
        letter case, or else the first two that can be ids.
    weight
        The attribute or column that holds weights. The default is used where it exists, and None
        ignores weights.
    nodes
        Nodes to put first, in this order, whether they have edges or not. Otherwise the order is that
        of the graph object or file. From bare edges it is sorted, or first appearance where the labels
        cannot be sorted.
    repeats
        What the rows of one pair give. By default their weights add, unless every edge is listed once from
        each end. ``"count"`` makes the number of rows the weight, and ``"sum"``, ``"mean"``, ``"max"`` and
        ``"min"`` combine their weights. With any of them, mirrored rows are repeats too.
    directed
        True keeps the arcs too, and the ``to_*`` methods give them back. Mirrored rows are then two arcs.
        `n_edges`, cliques and the like still see the undirected graph, in which the weights of opposite
        arcs add. With False, directed input gives a `DirectedInputWarning`, and a `Graph` stays as it is.
    bipartite
        True keeps the ids of the two columns apart, as nodes ``(column name, id)``, or ``(0, id)`` and
        ``(1, id)`` without names. The graph is directed from the first to the second.
    node_data
        Attributes of the nodes: a frame or file with a row for each, and the node in its index or in a
        column. By default, those of a NetworkX or igraph graph, or of a GML, GraphML, GEXF or JSON file.

    Examples
    --------
    >>> import cliquecd as cq
    >>> graph = cq.Graph([("b", "a", 2.0), ("b", "c", 0.5)], nodes=["z"])
    >>> graph
    <Graph: 4 nodes, 2 edges, weighted>
    >>> graph.nodes
    ('z', 'a', 'b', 'c')
    """

    __slots__ = ("__weakref__", "_built")
    _built: Built

    def __init__(
        self,
        data: Any,
        *,
        source: Hashable = None,
        target: Hashable = None,
        weight: Hashable = "weight",
        nodes: Iterable[Hashable] | None = None,
        repeats: str | None = None,
        directed: bool = False,
        bipartite: bool = False,
        node_data: Any = None,
    ) -> None:
        origin = Origin(Graph, data, locals().copy())
        request = Request(Call(), source, target, weight, repeats, directed, bipartite, origin=origin)
        if isinstance(data, Graph):
            self._built = making.from_built(request, data._with_weight(weight)._built, nodes)
        else:
            self._built = making.from_anything(request, data, nodes)
        self._built = making.with_node_data(request.call, self._built, node_data)

    @classmethod
    def from_matrix(
        cls,
        matrix: Any,
        *,
        nodes: Iterable[Hashable] | None = None,
        min_weight: float | None = None,
        symmetrize: str | None = None,
        self_loops: bool = False,
    ) -> Graph:
        """The graph of an adjacency, similarity or correlation matrix. A dense one is never copied whole.

        Parameters
        ----------
        matrix
            A square array, labelled frame, file or sparse matrix. Zeros and missing entries are no edges.
            If all others are 1, the graph is unweighted.
        nodes
            A label for each row. By default the matrix's own, or the numbers from 0.
        min_weight
            Lighter entries are no edges. It applies after `symmetrize`.
        symmetrize
            ``"sum"``, ``"mean"``, ``"max"`` or ``"min"`` of a pair's two entries. A matrix needs it unless
            it is symmetric within rounding.
        self_loops
            Whether to keep the diagonal.

        Examples
        --------
        >>> import cliquecd as cq
        >>> similarity = [[1, 0.9, 0.1], [0.9, 1, 0.7], [0.1, 0.7, 1]]
        >>> cq.Graph.from_matrix(similarity, nodes=["a", "b", "c"], min_weight=0.5).to_frame()
          source target  weight
        0      a      b     0.9
        1      b      c     0.7
        """
        min_weight = None if min_weight is None else check_finite("min_weight", min_weight)
        if symmetrize is not None:
            check_choice("symmetrize", symmetrize, making.SYMMETRIZINGS)
        self_loops = check_flag("self_loops", self_loops)
        request = Request(Call(), origin=Origin(Graph.from_matrix, matrix, locals().copy()))
        with request.placing_advice():
            return cls._around(making.from_matrix(request, matrix, nodes, min_weight, symmetrize, self_loops))

    @classmethod
    def from_groups(
        cls,
        data: Any,
        *,
        member: Hashable = None,
        group: Hashable = None,
        weighting: str = "count",
        min_weight: float | None = None,
    ) -> Graph:
        """Joins those who share a group, as authors share papers. A member who shares none stays as a node.

        Parameters
        ----------
        data
            A table or file with a row for each membership; a sparse matrix of members by groups; or an
            iterable, mapping or file of groups. A membership that is listed twice counts once.
        member, group
            The columns of a table. By default, those with names like author and paper, or else the first
            two that hold ids.
        weighting
            ``"count"`` is the number of shared groups. With ``"newman"``, each gives 1 / (size - 1).
            ``"jaccard"`` is the shared groups over those that either is in.
        min_weight
            Lighter pairs are no edges, and take no memory.

        Raises
        ------
        LimitError
            If the graph cannot fit in memory, which is known before it is built. It names the largest group.

        Examples
        --------
        >>> import cliquecd as cq
        >>> cq.Graph.from_groups([["ann", "bo", "cy"], ["ann", "bo"], ["di"]]).to_frame()
          source target  weight
        0    ann     bo     2.0
        1    ann     cy     1.0
        2     bo     cy     1.0
        """
        check_choice("weighting", weighting, making.WEIGHTINGS)
        min_weight = None if min_weight is None else check_finite("min_weight", min_weight)
        request = Request(Call(), member, group, origin=Origin(Graph.from_groups, data, locals().copy()))
        with request.placing_advice():
            return cls._around(making.from_groups(request, data, weighting, min_weight))

    @classmethod
    def from_points(
        cls,
        points: Any,
        *,
        k: int = 15,
        metric: str = "euclidean",
        weighting: str | None = "jaccard",
        nodes: Iterable[Hashable] | None = None,
        seed: int | None = 0,
        threads: int | None = None,
        progress: Progress = None,
    ) -> Graph:
        """Joins each row of numbers to its k nearest, so an edge needs only one end to choose it.

        The search is scikit-learn's exact one, or for many points of many columns Faiss's approximate
        one. `notes` says which ran. It needs ``cliquecd[points]``.

        Parameters
        ----------
        points
            An array, frame or sparse matrix with a row for each point, or a file of such a table with a
            header. A frame's index names the nodes. Every column counts as it is, so standardise those of
            different units.
        k
            The number of neighbours that each point chooses, without itself.
        metric
            ``"euclidean"``, ``"cosine"``, ``"correlation"``, ``"manhattan"`` or ``"chebyshev"``.
        weighting
            ``"jaccard"`` weighs an edge by the Jaccard index of its ends' neighbours, each with its own point
            [1]_. None gives no weights.
        nodes
            A label for each row. By default the frame's index, or the numbers from 0.
        seed
            Decides the order in which the approximate search meets the points. None draws one.
        threads, progress
            The number of workers, and True, False or a callable ``(stage, done, total)``. By default,
            `config`'s.

        Examples
        --------
        >>> import cliquecd as cq
        >>> graph = cq.Graph.from_points([[0], [1], [3], [10], [11], [13]], k=2, nodes=list("abcxyz"))
        >>> [sorted(community) for community in cq.detect(graph)]
        [['a', 'b', 'c'], ['x', 'y', 'z']]

        References
        ----------
        .. [1] Levine and others. Data-driven phenotypic dissection of AML reveals progenitor-like cells that
           correlate with prognosis. 2015.
        """
        from .points import METRICS, from_points

        origin = Origin(Graph.from_points, points, locals().copy())
        k, metric = check_integer("k", k, 1), check_choice("metric", metric, METRICS)
        if weighting is not None:
            check_choice("weighting, unless it is None,", weighting, ["jaccard"])
        request = Request(Call(threads, progress), origin=origin)
        return cls._around(from_points(request, points, k, metric, weighting, nodes, check_seed(seed)))

    def subgraph(self, nodes: Iterable[Hashable]) -> Graph:
        """The graph on some of the nodes, which keep this graph's order.

        Examples
        --------
        >>> import cliquecd as cq
        >>> cq.Graph([(1, 2), (2, 3), (3, 4)]).subgraph({4, 3, 1})
        <Graph: 3 nodes, 1 edges>
        """
        return self._around(making.subgraph(Call(), self._built, nodes))

    @classmethod
    def _around(cls, built: Built) -> Graph:
        graph = cls.__new__(cls)
        graph._built = built
        return graph

    @property
    def _nodes(self) -> Nodes:
        return self._built.nodes

    @property
    def _csr(self) -> Csr:
        return self._built.csr

    @property
    def _rows(self) -> Csr:
        """What a job reads under the option ``directed=is_directed``."""
        return self._csr if self._built.arcs is None else self._built.arcs.both_ends

    def _with_weight(self, weight: Hashable) -> Graph:
        """This graph, or a view of it without weights."""
        built = self._built
        if weight is not None and weight != built.weight_name:
            require_default(weight, [built.weight_name] if self.is_weighted else [])
        if weight is not None or not self.is_weighted:
            return self
        arcs = built.arcs and Arcs(built.arcs.both_ends.unweighted())
        return self._around(
            Built(built.nodes, built.csr.unweighted(), arcs, notes=built.notes, node_data=built.node_data)
        )

    @property
    def nodes(self) -> tuple[Any, ...]:
        """The caller's own nodes, in node order."""
        return self._nodes.labels

    @property
    def n_nodes(self) -> int:
        return len(self._nodes)

    @property
    def n_edges(self) -> int:
        """The number of undirected edges, without self-loops."""
        return len(self._csr.neighbors) // 2

    @property
    def n_self_loops(self) -> int:
        return len(self._csr.loops)

    @property
    def is_weighted(self) -> bool:
        return self._csr.weights is not None

    @property
    def is_directed(self) -> bool:
        """Whether it keeps arcs."""
        return self._built.arcs is not None

    @property
    def notes(self) -> tuple[str, ...]:
        """Short sentences on how the input was read."""
        return self._built.notes

    @property
    def node_data(self) -> pd.DataFrame:
        """The attributes of the nodes, as a new frame in node order.

        Examples
        --------
        >>> import networkx as nx, cliquecd as cq
        >>> cq.Graph(nx.karate_club_graph()).node_data.club.value_counts().to_dict()
        {'Mr. Hi': 17, 'Officer': 17}
        """
        return exports.node_frame(self._built)

    def degrees(self) -> pd.Series[Any]:
        """Each node's number of undirected edges, whatever their weights. A self-loop counts twice."""
        import pandas as pd

        degrees = np.diff(self._csr.offsets)
        degrees[self._csr.loops] += 2
        return pd.Series(degrees, self._nodes.index.copy(), name="degree")

    def neighbors(self, node: Hashable) -> tuple[Any, ...]:
        """The nodes with an edge to or from it, in node order. With a self-loop, it is one of them."""
        v, csr = self._nodes.number_of(node), self._csr
        row = csr.neighbors[csr.offsets[v] : csr.offsets[v + 1]]
        own = csr.loops[slice(*np.searchsorted(csr.loops, [v, v + 1]))]
        return tuple(self._nodes.take(np.union1d(row, own)))

    def to_networkx(self) -> nx.Graph[Any]:
        """A new `networkx.Graph` or `networkx.DiGraph`, with `node_data`, and any weights as ``"weight"``."""
        return exports.to_networkx(self._built)

    def to_igraph(self) -> Any:
        """A new `igraph.Graph`, with `node_data`, the nodes as ``"name"`` and any weights as ``"weight"``."""
        return exports.to_igraph(self._built)

    def to_scipy(self) -> Any:
        """The adjacency matrix as a `scipy.sparse.csr_array`, in node order. An arc's source is its row."""
        return exports.to_scipy(self._built)

    def to_frame(self) -> pd.DataFrame:
        """A row for each edge or arc, and self-loop: ``source``, ``target`` and, if weighted, ``weight``."""
        return exports.to_frame(self._built)

    def __repr__(self) -> str:
        loops = f", {self.n_self_loops} self-loops" if self.n_self_loops else ""
        weighted = ", weighted" if self.is_weighted else ""
        arcs = "" if self._built.arcs is None else f", directed with {self._built.arcs.size} arcs"
        return f"<Graph: {self.n_nodes} nodes, {self.n_edges} edges{loops}{weighted}{arcs}>"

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
        return html.view(
            "Graph", [facts], ("node", "degree", "neighbours"), rows, self.n_nodes - len(rows), self.notes
        )

    def __getstate__(self) -> dict[str, Any]:
        return pickling.state_of(self._built)

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._built = pickling.graph_from(state)


def wrap_graph(nodes: Nodes, csr: Csr) -> Graph:
    """A Graph around arrays that Go built, whose weights, if any, are usable."""
    return Graph._around(Built(nodes, csr, weight_name=None if csr.weights is None else DEFAULT_WEIGHT))


def _request_of_a_method(call: Call, data: Any, weight: Hashable, *, directed: bool = False) -> Request:
    given = ({} if is_default(weight) else {"weight": weight}) | ({"directed": True} if directed else {})
    return Request(call, weight=weight, directed=directed, origin=Origin(None, data, given))


def convert_graph(call: Call, data: Any, weight: Hashable) -> Graph:
    """Like the constructor, but within the caller's settings, and free for what is a Graph already."""
    check_weight_name(weight)
    if isinstance(data, Graph):
        return data._with_weight(weight)
    return Graph._around(making.from_anything(_request_of_a_method(call, data, weight), data))


def weighted_graph(call: Call, data: Any, weight: Hashable, *, signed: bool = False) -> Graph:
    """The graph for a method that uses weights, which must be usable."""
    graph = convert_graph(call, data, weight)
    if graph._built.weight_problem is not None:
        if not signed:
            raise InputError(graph._built.weight_problem)
        signs.check_signed(graph._built)
    return graph


def graph_and_rows(
    call: Call, data: Any, weight: Hashable, directed: bool | None, *, signed: bool = False
) -> tuple[Graph, Csr, bool]:
    """As `weighted_graph`, with the rows that a job is to read, and whether those are arcs.

    None follows a Graph, and reads other input as undirected.
    """
    if directed is not None and check_flag("directed", directed):
        request = _request_of_a_method(call, data, weight, directed=True)
        if isinstance(data, Graph):
            data = Graph._around(making.from_built(request, data._with_weight(weight)._built, None))
        else:
            data, weight = Graph._around(making.from_anything(request, data)), DEFAULT_WEIGHT
    graph = weighted_graph(call, data, weight, signed=signed)
    uses_arcs = graph.is_directed and (directed is None or bool(directed))
    return graph, graph._rows if uses_arcs else graph._csr, uses_arcs


def unweighted_graph(call: Call, data: Any) -> Graph:
    """The graph for a method that uses no weights, not even a multigraph's counts of edges."""
    return convert_graph(call, data, None)._with_weight(None)
