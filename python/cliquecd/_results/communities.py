"""The result of every method."""

from __future__ import annotations

import functools
import operator
from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, overload

import numpy as np

from .._base import html
from .._base.arrays import Array, Cover, Csr, row_numbers, split_rows
from .._base.checks import FilePath, check_choice, check_flag, check_integer
from .._base.errors import InputError
from .._base.objectives import objective_in
from .._graph.graph import (
    Graph,
    convert_graph,
    wrap_graph,
)
from .._graph.pickling import PLAIN_TYPES, check_pickle_version
from .._graph.signs import negative_edges, positive_edges
from .._graph.thresholds import edges_in_use
from .._input.build.csr import SIGNED_REMEDY
from .._input.build.groups import number_groups
from .._input.build.node_data import Attribute, NodeData
from .._input.build.nodes import Nodes
from .._input.layout import DEFAULT_WEIGHT
from .._input.objects.communities import list_groups
from .._input.request import tells_of_a_loss
from .._native.call import Call
from . import chance, profiles
from .grouping import Agreement, Grouping
from .measures import (
    NODE_CHOICES,
    GroupingPair,
    doubt_row_order,
    match_nodes,
    modularity_of,
    scores_against_graph,
)
from .tables import (
    counted_summary,
    leaders_of,
    members_frame,
    net_links,
    overlap_graph,
    tree_frame,
    weighted_summary,
    with_names,
)

if TYPE_CHECKING:
    import networkx as nx
    import pandas as pd

    from .explorer.content import Story
    from .explorer.page import Explorer
    from .pictures.scene import Scene


class Communities(Sequence[frozenset[Any]]):
    """An immutable sequence of frozensets of nodes, largest first, and in node order within a size.

    It goes wherever NetworkX takes communities. Two are equal when they hold the same sets.

    Parameters
    ----------
    groups
        Sets of nodes; a mapping or Series from each node to its label, or to a list of them; a mapping from
        labels to their nodes; a frame like that of `to_frame`; or a list or array with a label for each node,
        in the graph's node order, or else for the nodes 0, 1, 2 and so on. A missing label leaves its node
        unassigned.
    graph
        Anything that `Graph` takes. `modularity` and `summary` need it.

    Examples
    --------
    >>> import cliquecd as cq
    >>> groups = cq.Communities({"a": 1, "b": 2, "c": 2, "d": None})
    >>> [sorted(group) for group in groups], groups.unassigned
    ([['b', 'c'], ['a']], frozenset({'d'}))
    """

    _groups: Grouping
    # With the weights that the method used.
    _graph: Graph | None
    _method: str | None
    _params: dict[str, Any]
    # The other levels of the hierarchy, finest first.
    _finer: tuple[Cover, ...] = ()
    _coarser: tuple[Cover, ...] = ()
    # Only a consensus has it.
    _agreement: Agreement | None = None
    # Whether tables and files show the names. Those that known groups came with are only for pictures.
    _is_named: bool = False
    # The method's own notes.
    _notes: tuple[str, ...] = ()
    # The modularity of a result for layers, which their sum does not give.
    _of_layers: float | None = None

    def __init__(self, groups: Any, graph: Any = None) -> None:
        call = Call()
        self._method, self._params = None, {}
        if graph is None and isinstance(groups, Communities):
            self.__setstate__(groups.__getstate__())
            self._groups.names = groups._groups.names
        else:
            self._graph = None if graph is None else convert_graph(call, graph, DEFAULT_WEIGHT)
            self._groups = grouping_of(call, groups, self._graph)
            self._is_named = isinstance(groups, Communities) and groups._is_named
            if isinstance(groups, Communities) and groups._is_signed:
                self._params = {"signed": True}
            if isinstance(groups, Communities) and groups._agreement is not None:
                self._agreement = groups._agreement.renumbered(groups._groups, self._groups)

    @property
    def _nodes(self) -> Nodes:
        return self._groups.nodes

    @property
    def _cover(self) -> Cover:
        return self._groups.cover

    @property
    def method(self) -> str | None:
        """The name of the function that found the communities, or None if they were given."""
        return self._method

    @property
    def params(self) -> dict[str, Any]:
        """The options that shaped the result. ``"weighted"`` says whether weights were used."""
        return dict(self._params)

    @property
    def notes(self) -> tuple[str, ...]:
        """Short sentences on how the input was read, and then those of the method."""
        return (*(() if self._graph is None else self._graph.notes), *self._notes)

    @property
    def levels(self) -> tuple[Communities, ...]:
        """The hierarchy, finest first, for methods that have one; else just this result."""
        return (*map(self._level, self._finer), self, *map(self._level, self._coarser))

    def _level(self, cover: Cover) -> Communities:
        return wrap_communities(self._graph, Grouping(self._nodes, cover), self._method, self._params)

    @property
    def modularity(self) -> float:
        """The modularity, with the weights, direction and resolution used; see `cliquecd.scores.modularity`.

        After another objective, whose resolution means something else, it is at a resolution of 1. After
        `detect_layers` it is the weighted mean over the layers.
        """
        return self._modularity

    @functools.cached_property
    def _modularity(self) -> float:
        return self._modularity_at(self._params.get("resolution", 1))

    def _modularity_at(self, resolution: float) -> float:
        if self._of_layers is not None:
            return self._of_layers
        graph = self._require_weights("modularity")
        # Communities that were given follow their graph.
        directed = graph.is_directed and (self._method is None or self._params.get("directed", False))
        return modularity_of(
            Call(),
            graph._rows if directed else graph._csr,
            self._cover,
            resolution=objective_in(self._params).resolution_of_modularity(resolution),
            directed=directed,
            signed=self._is_signed,
        )

    @property
    def _is_signed(self) -> bool:
        return bool(self._params.get("signed"))

    @property
    def chance_modularity(self) -> float | None:
        """What `detect` reaches on one copy from `rewire`, at the resolution of `modularity`.

        A `modularity` that is no higher is no sign of communities; `structure_test` decides a close case. It
        is computed on first use. It is None without a graph, for layers, and unless the method maximises
        modularity.
        """
        return self._chance_modularity

    @functools.cached_property
    def _chance_modularity(self) -> float | None:
        if self._graph is None or not chance.maximises_modularity(self._method, self._params):
            return None
        return chance.chance_modularity(self._graph, self._params)

    def _beside_chance(self, digits: int) -> str:
        """The modularity and its chance value as a phrase, or "" if there is none or it would take long."""
        graph = self._graph
        if (
            graph is None
            or not 0 < graph.n_edges <= chance.MOST_EDGES_IN_A_VIEW
            or self.chance_modularity is None
        ):
            return ""
        return (
            f"modularity {self.modularity:.{digits}f}, against {self.chance_modularity:.{digits}f} "
            f"on a random graph with the same degrees{chance.caveat(graph, self._params)}"
        )

    @property
    def is_partition(self) -> bool:
        """Whether every node is in exactly one community."""
        return bool((self._groups.counts == 1).all())

    @property
    def unassigned(self) -> frozenset[Any]:
        """The nodes in no community."""
        return frozenset(self._nodes.take(np.flatnonzero(self._groups.counts == 0)))

    @property
    def overlapping_nodes(self) -> frozenset[Any]:
        """The nodes in more than one community."""
        return frozenset(self._nodes.take(np.flatnonzero(self._groups.counts > 1)))

    def communities_of(self, node: Hashable) -> tuple[int, ...]:
        """The numbers of the communities that hold a node, rising."""
        number = self._nodes.number_of(node)
        offsets, communities = self._groups.by_node
        return tuple(communities[offsets[number] : offsets[number + 1]].tolist())

    @property
    def names(self) -> pd.Series[Any] | None:
        """Each community's name from `named`, or the label that a known group came with; else None."""
        import pandas as pd

        if self._groups.names is None:
            return None
        numbers = pd.RangeIndex(len(self), name="community")
        return Attribute.of_objects(self._groups.names).to_series().set_axis(numbers).rename("name")

    def named(self, names: Any = None) -> Communities:
        """A copy whose communities have names, which pictures show, and tables and files as ``name``.

        Parameters
        ----------
        names
            A list with a name for each community; a mapping or Series from the numbers of some; or an
            attribute of the nodes, whose commonest value names each. None takes the labels that known groups
            came with.

        Examples
        --------
        >>> import networkx as nx, cliquecd as cq
        >>> cq.detect(nx.karate_club_graph(), n_communities=2).named("club").names.sort_values().tolist()
        ['Mr. Hi', 'Officer']
        """
        if names is None and self._groups.names is None:
            raise InputError(
                "these communities came without labels; pass a list of names, a mapping or an attribute"
            )
        if names is None:
            chosen = self._groups.names
        elif profiles.names_an_attribute(names):
            chosen = profiles.names_by_attribute(
                self._groups, names, self._require_graph("named")._built.node_data
            )
        else:
            chosen = profiles.names_as_given(names, self._groups.names or (None,) * len(self))
        result = Communities(self)
        result._groups.names, result._is_named = chosen, True
        return result

    @property
    def _names_in_tables(self) -> tuple[Any, ...] | None:
        return self._groups.names if self._is_named else None

    def profile(self, columns: Any = None) -> pd.DataFrame:
        """A row for each community and attribute of the nodes, beside the whole graph.

        For labels, ``value`` is the commonest, ``share`` its share in the community, and ``overall`` that in
        the graph. For numbers, ``value`` is the mean, ``share`` is empty, and ``overall`` is the graph's
        mean. Nodes without a value do not count. Of equally common labels, the first in sorted order is
        taken.

        Parameters
        ----------
        columns
            The name of an attribute, or a list of them. By default, all that hold numbers or labels. Numbers
            count as labels if they came as a categorical column of `node_data`.

        Examples
        --------
        >>> import networkx as nx, cliquecd as cq
        >>> cq.detect(nx.karate_club_graph()).profile().head(1).round(2)
           community attribute    value  share  overall
        0          0      club  Officer   0.92      0.5
        """
        data = self._require_graph("profile")._built.node_data
        return with_names(profiles.profile_frame(self._groups, data, columns), self._names_in_tables)

    def labels(self) -> pd.Series[Any]:
        """A Series from node to community number, in node order, with ``<NA>`` where unassigned."""
        import pandas as pd

        if shared := self._groups.first_shared_node():
            raise InputError(
                f"communities overlap (at {shared[0]!r}), so a node has no single label; "
                "use to_frame(), which has a row for each membership"
            )
        values = np.zeros(len(self._nodes), np.int64)
        values[self._cover.members] = row_numbers(self._cover.offsets)
        labels = pd.arrays.IntegerArray(values, self._groups.counts == 0)
        return pd.Series(labels, index=self._nodes.index.copy(), name="community")

    def to_frame(self) -> pd.DataFrame:
        """A row for each membership: ``node`` and ``community``, by community and then node order."""
        import pandas as pd

        communities = row_numbers(self._cover.offsets).astype(np.int64)
        frame = pd.DataFrame({"node": self._nodes.index.take(self._cover.members), "community": communities})
        return with_names(frame, self._names_in_tables)

    def summary(self, hubs: int = 0, *, weighted: bool = False) -> pd.DataFrame:
        """A row for each community, from counts of edges, or with `weighted` from sums of their weights.

        The columns are ``size``, ``internal_edges`` (without self-loops), ``cut_edges``, ``density``
        and ``conductance``: the cut over the smaller of the community's and the rest's sum of degrees.
        With `hubs`, a column of that name holds a tuple of so many leading members, as `members` ranks them.
        After ``signed=True`` these count the positive edges, and ``negative_internal_edges`` and
        ``negative_cut_edges`` the others.
        """
        import pandas as pd

        call, hubs, csr = Call(), check_integer("hubs", hubs, 0), self._require_graph("summary")._csr
        summarize = weighted_summary if check_flag("weighted", weighted) else counted_summary
        ties = self._weighted_edges("summary") if weighted or self._is_signed else csr
        data: dict[str, Any] = {"size": self._groups.sizes, **summarize(call, ties, self._cover)}
        if self._is_signed:
            negative = summarize(call, negative_edges(call, csr), self._cover)
            data |= {f"negative_{name}": negative[name] for name in ("internal_edges", "cut_edges")}
        if hubs:
            data["hubs"] = leaders_of(call, self._weighted_edges("summary"), self._groups, hubs)
        return with_names(
            pd.DataFrame(data, pd.RangeIndex(len(self), name="community")), self._names_in_tables
        )

    def members(self) -> pd.DataFrame:
        """A row for each membership, by community and then from its leaders down [1]_.

        Self-loops and negative edges play no part. Beside ``node`` and ``community``, the columns are:

        - ``inside``: the weight of the node's edges into the community.
        - ``share``: that over the weight of all its edges.
        - ``z``: the standard score of ``inside`` in the community, or 0 if all are equal. Leaders have a high
          one.
        - ``participation``: 1 less the sum of the squared shares of its weight to each community, where a
          shared neighbour is split equally. Bridges have a high one.
        - ``confidence``, from `consensus` only: the mean agreement over the node's edges into the community.

        Examples
        --------
        >>> import networkx as nx, cliquecd as cq
        >>> cq.detect(nx.les_miserables_graph()).members().groupby("community").node.first().tolist()[:2]
        ['Valjean', 'Courfeyrac']

        References
        ----------
        .. [1] Guimerà and Amaral. Functional cartography of complex metabolic networks. 2005.
        """
        confidence = None if self._agreement is None else self._agreement.confidence
        frame = members_frame(Call(), self._weighted_edges("members"), self._groups, confidence)
        return with_names(frame, self._names_in_tables)

    @property
    def reproducibility(self) -> pd.Series[float] | None:
        """From `consensus`, how well the runs find each community again; else None.

        It is the community's Jaccard index with its best match in a run, averaged over the runs. Those of a
        large random graph are mostly under 0.4, but uneven weights make even noise reproducible, as only
        `structure_test` shows. One that is a whole component has 1, whatever it holds.
        """
        values = None if self._agreement is None else self._agreement.reproducibility
        return self._by_community(values, "reproducibility")

    @property
    def stability(self) -> pd.Series[float] | None:
        """From `consensus`, the mean agreement of the runs over each community's inside edges; else None.

        It is high on sparse noise too, where `reproducibility` is not.
        """
        return self._by_community(None if self._agreement is None else self._agreement.stability, "stability")

    @property
    def significance(self) -> pd.Series[float] | None:
        """From `oslom`, `moslom` and ``detect(overlapping=True)``, each community's chance; else None.

        It is the chance that a set of that size is so well tied inside in a random graph with the same
        degrees, times the number of such sets, and at most 1. The product allows for the community having
        been searched for. So a low value rules out chance, but a value of 1 does not show that the community
        is random. Weights count by their ranks.
        """
        if self._graph is None or not (
            self._method in ("oslom", "moslom")
            or (self._method == "detect" and self._params.get("overlapping"))
        ):
            return None
        return self._by_community(
            Call().run("significance", self._graph._csr, self._cover)[0], "significance"
        )

    def _by_community(self, values: Array | None, name: str) -> pd.Series[float] | None:
        import pandas as pd

        return (
            None
            if values is None
            else pd.Series(values, pd.RangeIndex(len(self), name="community"), name=name, copy=True)
        )

    def tree(self) -> pd.DataFrame:
        """A row for each community of the `levels`: ``level``, ``community``, ``parent`` and ``size``.

        Level 0 is the finest. The parent is the community of the next level that holds most of the nodes, and
        ``<NA>`` at the top.
        """
        return tree_frame(Call(), len(self._nodes), (*self._finer, self._cover, *self._coarser))

    def to_graph(self, by: str = "edges") -> Graph:
        """A graph whose nodes are the numbers of the communities. It is undirected, and has no self-loops.

        With ``by="edges"``, two are joined by the weight of the edges between them, where a shared node gives
        each of its communities an equal share. With ``by="overlap"``, they are joined by the number of shared
        nodes.
        """
        if check_choice("by", by, ("edges", "overlap")) == "overlap":
            csr = overlap_graph(Call(), self._groups)
        else:
            csr = Csr(*Call().run("links", self._weighted_edges("to_graph"), self._cover))
            if self._is_signed:
                return Graph._around(
                    net_links(Call(), csr, self._require_graph("to_graph")._csr, self._cover)
                )
        return wrap_graph(Nodes.counted(len(self)), csr)

    def scores(self, truth: Any = None, *, nodes: str = "all") -> pd.Series[float]:
        """Every score of `cliquecd.scores` that applies, with the weights and resolution used.

        Those against the graph need one, and those against `truth` need that. ``ari`` and ``nmi`` are
        left out where communities overlap, and ``overlapping_modularity`` where they do not.
        With ``nodes="shared"``, those against `truth` count only the nodes that both sides cover.
        """
        import pandas as pd

        return pd.Series(self._all_scores(truth, nodes), name="score")

    def _all_scores(self, truth: Any, nodes: str) -> dict[str, float]:
        if self._graph is None and truth is None:
            raise InputError("scores needs a truth, or the graph: use Communities(groups, graph)")
        call = Call()
        scores: dict[str, float] = {}
        if self._graph is not None:
            scores |= scores_against_graph(
                call, self._weighted_edges("modularity"), self._groups, self.modularity
            )
        if truth is not None:
            scores |= pair_of(call, self, truth, nodes).all_scores()
        return scores

    def annotate(self, nx_graph: nx.Graph[Any], name: str = "community", as_text: bool = False) -> None:
        """Sets a node attribute to each node's community number, or None where unassigned.

        If any communities overlap, every node gets a tuple of numbers instead. With `as_text` each gets a
        string such as ``"3"``, ``"[0, 2]"`` or ``""``, which NetworkX's writers accept. Nodes that are not in
        `nx_graph` are skipped.
        """
        import networkx as nx

        if not isinstance(nx_graph, nx.Graph):
            raise InputError(f"annotate needs a NetworkX graph, not {type(nx_graph).__name__}")
        values: list[Any] = (
            self._groups.as_texts() if check_flag("as_text", as_text) else self._groups.per_node()
        )
        if not as_text and not self.overlapping_nodes:
            values = [numbers[0] if numbers else None for numbers in values]
        for node, value in zip(self._nodes.labels, values, strict=True):
            if node in nx_graph:
                nx_graph.nodes[node][name] = value

    def plot(
        self,
        ax: Any = None,
        *,
        kind: str | None = None,
        community: int | Iterable[int] | None = None,
        pos: Any = None,
        labels: Any = None,
        min_community: int = 1,
        layout: str = "communities",
        color_by: Any = None,
        outlines: bool = True,
    ) -> Any:
        """Draws the communities, and returns the matplotlib axes. It needs ``cliquecd[plot]``.

        Parameters
        ----------
        ax
            The axes to draw on. By default, those of a new figure.
        kind
            ``"nodes"`` draws each node inside the outlines of its communities, and suits up to 50,000.
            ``"communities"`` draws the 40 largest as discs, named by their leaders. ``"sizes"`` draws their
            sizes. By default it is the first for up to 5,000 nodes in 500 communities, and else the second.
        community
            The number of a community, or a list of a few, to draw with their surroundings.
        pos
            Each node's x and y: a mapping, as NetworkX's layouts give, or a row for each node in an array or
            frame.
        labels
            Which nodes to name: True for all, False for none, some nodes, or a mapping or Series from nodes
            to texts. By default, leading nodes are named as room allows, and the name of an attribute gives
            them its values as their texts. False hides the names of the communities too.
        min_community
            Smaller communities are left out, and counted in the caption.
        layout
            ``"communities"`` puts each community in a place of its own, which makes even a random graph look
            clustered. ``"force"`` places the nodes by their edges alone.
        color_by
            The name of an attribute, or a mapping or Series from nodes to values, to colour by. It gets a
            legend.
        outlines
            Whether to draw the outline of each community around its nodes.
        """
        from .pictures.choice import Wishes, plot

        wishes = Wishes(kind, community, pos, labels, min_community, layout, color_by, outlines)
        return plot(
            self._scene(), self._node_data, self._method, self._beside_chance(2).capitalize(), ax, wishes
        )

    def explore(self) -> Explorer:
        """An interactive view for a notebook, in which to open communities and search for nodes.

        It needs ``cliquecd[explore]``. ``save("result.html")`` writes the same view as a file.
        """
        from .explorer.page import Explorer, page_of

        return Explorer(page_of(self._story()))

    def _story(self) -> Story:
        from .explorer.content import Story

        facts = self._facts()
        reproducibility = None if self._agreement is None else self._agreement.reproducibility
        return Story(
            self._title(), facts, self.notes, self._scene(), self._finer, self._node_data, reproducibility
        )

    @property
    def _node_data(self) -> NodeData:
        return {} if self._graph is None else self._graph._built.node_data

    def _scene(self) -> Scene:
        from .pictures.scene import Scene

        return Scene(
            self._groups,
            edges_in_use(Call(), self._graph, self._params, len(self._nodes)),
            np.arange(len(self)),
        )

    def save(self, path: FilePath) -> None:
        """Writes a file for `read_communities`, whole or not at all. The end of its name gives the format.

        ``.csv`` has the rows of `to_frame`, and an apostrophe before any name that a spreadsheet would run as
        a formula. ``.json`` and ``.parquet`` keep ``1`` and ``"1"`` apart, and also hold `method`, `params`,
        the unassigned nodes, and the reproducibility, stability and confidence of a consensus. ``.gexf`` and
        ``.graphml`` hold the graph with each node's community and colour, and GEXF its position, for Gephi
        and Cytoscape, with the attributes of the nodes. ``.xlsx`` has a sheet of communities and one of
        members. Nodes that are neither integers nor strings are written as text, with a warning. ``.html`` is
        the view of `explore`, as one file that needs no network; it cannot be read back.
        """
        from . import saving

        target, suffix = saving.check_target(path, (*saving.SUFFIXES, *saving.RESULT_SUFFIXES))
        if suffix in saving.NETWORK_SUFFIXES:
            from .networks import save_network

            graph = self._require_graph(f"a {suffix} file")._built
            note = save_network(target, suffix, graph, self._scene(), self._names_in_tables)
            self._notes += (note,) * (note not in ("", *self._notes))
        elif suffix == ".html":
            page = self.explore().html
            with saving.replacing(target) as partial:
                partial.write_bytes(page.encode())
        elif suffix == ".xlsx":
            from .sheets import save_workbook

            saving.storable(self._nodes.labels, as_text=True)  # for its warnings
            save_workbook(target, self._sheets())
        else:
            saving.save(
                target, self._groups, self._method, self._params, self._agreement, self._names_in_tables
            )

    def _sheets(self) -> dict[str, pd.DataFrame]:
        import pandas as pd

        from .sheets import joined

        if self._graph is None or not self._has_usable_weights:
            sizes = pd.DataFrame({"community": np.arange(len(self)), "size": self._groups.sizes})
            return {"communities": with_names(sizes, self._names_in_tables), "members": self.to_frame()}
        communities, members = self.summary(hubs=3).reset_index(), self.members()
        communities["hubs"] = joined(communities.hubs)
        if self.reproducibility is not None:
            communities["reproducibility"] = self.reproducibility.to_numpy()
        rows = self._nodes.number_all(members.node.tolist())
        for name, attribute in self._node_data.items():
            title = f"{name} (attribute)" if name in members.columns else name
            members[title] = attribute.take(rows).to_series()
        return {"communities": communities, "members": members} | (
            {"profile": self.profile()} if self._node_data else {}
        )

    @property
    def _has_usable_weights(self) -> bool:
        return self._graph is not None and (self._is_signed or self._graph._built.weight_problem is None)

    def _weighted_edges(self, member: str) -> Csr:
        """Those that tie a community together, which are not the negative ones."""
        csr = self._require_weights(member)._csr
        return positive_edges(Call(), csr) if self._is_signed else csr

    def _require_weights(self, member: str) -> Graph:
        graph = self._require_graph(member)
        if (problem := graph._built.weight_problem) is not None and not self._is_signed:
            # Only the graph has an option for weights.
            problem = problem.replace("pass weight=None", "give Communities a Graph(..., weight=None)")
            raise InputError(problem.replace(SIGNED_REMEDY, "use scores.modularity with signed=True"))
        return graph

    def _require_graph(self, member: str) -> Graph:
        if self._graph is None:
            raise InputError(f"{member} needs the graph; use Communities(groups, graph)")
        return self._graph

    @functools.cached_property
    def _sets(self) -> dict[int, frozenset[Any]]:
        """The sets that were asked for by number, so that `node in result[0]` can stand in a loop."""
        return {}

    def __len__(self) -> int:
        return len(self._groups)

    @overload
    def __getitem__(self, index: int) -> frozenset[Any]: ...
    @overload
    def __getitem__(self, index: slice) -> list[frozenset[Any]]: ...
    def __getitem__(self, index: int | slice) -> frozenset[Any] | list[frozenset[Any]]:
        if isinstance(index, slice):
            return [self[number] for number in range(len(self))[index]]
        if not -len(self) <= operator.index(index) < len(self):
            raise IndexError(f"there is no community {index} among {len(self)}")
        number = range(len(self))[index]
        if number not in self._sets:
            self._sets[number] = frozenset(self._nodes.take(self._groups.members_of(number)))
        return self._sets[number]

    def __iter__(self) -> Iterator[frozenset[Any]]:
        yield from map(frozenset, split_rows(self._nodes.take(self._cover.members), self._cover.offsets))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Communities):
            return NotImplemented
        return frozenset(self) == frozenset(other)

    def __hash__(self) -> int:
        return hash(frozenset(self))

    def __repr__(self) -> str:
        shown = 8
        sizes = [*map(str, np.diff(self._cover.offsets[: shown + 1])), *["..."] * (len(self) > shown)]
        origin = f" from {self._method}" if self._method else ""
        head = f"<Communities{origin}: {len(self)} over {len(self._nodes)} nodes, sizes [{', '.join(sizes)}]>"
        return "\n".join([head, *filter(tells_of_a_loss, self.notes)])

    def _repr_html_(self) -> str:
        leaders = leaders_of(Call(), self._scene().csr, self._groups, html.SHOWN_NODES, html.SHOWN_ROWS)
        sizes = self._groups.sizes[: len(leaders)].tolist()
        columns: dict[str, Sequence[object]] = {"community": range(len(sizes))}
        if (names := self._names_in_tables) is not None:
            columns["name"] = ["" if name is None else html.shorten(name) for name in names[: len(sizes)]]
        columns["size"] = sizes
        if self._agreement is not None and self._agreement.reproducibility is not None:
            columns["reproducibility"] = [f"{x:.2f}" for x in self._agreement.reproducibility[: len(sizes)]]
        columns["nodes" if self._graph is None else "leading members"] = [*map(html.some_of, leaders, sizes)]
        rows = list(zip(*columns.values(), strict=True))
        return html.view(self._title(), self._facts(), list(columns), rows, len(self) - len(rows), self.notes)

    def _title(self) -> str:
        return f"Communities from {self._method}" if self._method else "Communities"

    def _facts(self) -> list[str]:
        facts = [
            f"{len(self):,} over {len(self._nodes):,} nodes",
            *(f"{n:,} {kind}" for kind, n in self._groups.odd_nodes().items() if n),
        ]
        if self._has_usable_weights:
            facts.append(self._beside_chance(4) or f"modularity {self.modularity:.4f}")
        return facts

    def __getstate__(self) -> dict[str, Any]:
        state = {"version": 1, "method": self._method, "params": self._params, **self._cover._asdict()}
        state |= {"finer": [*map(tuple, self._finer)], "coarser": [*map(tuple, self._coarser)]}
        state |= {} if self._agreement is None else self._agreement._asdict()
        state |= {"notes": self._notes} if self._notes else {}
        state |= {} if self._of_layers is None else {"modularity": self._of_layers}
        if self._groups.names is not None:
            # A label may be any object, which must not keep the result from being pickled or loaded.
            names = (name if type(name) in PLAIN_TYPES else str(name) for name in self._groups.names)
            state |= {"names": tuple(names), "is_named": self._is_named}
        return state | {"graph": self._graph, "nodes": self._nodes.stored if self._graph is None else None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        check_pickle_version(state, 1)
        self._method, self._params, self._graph = state["method"], state["params"], state["graph"]
        nodes = Nodes(state["nodes"]) if self._graph is None else self._graph._nodes
        self._groups = Grouping(nodes, Cover(state["offsets"], state["members"]), names=state.get("names"))
        self._is_named = state.get("is_named", False)
        self._finer = tuple(Cover(*level) for level in state.get("finer", ()))
        self._coarser = tuple(Cover(*level) for level in state.get("coarser", ()))
        self._notes = state.get("notes", ())
        self._of_layers = state.get("modularity")
        if "stability" in state:
            self._agreement = Agreement(state["stability"], state["confidence"], state.get("reproducibility"))


def wrap_communities(
    graph: Graph | None, groups: Grouping, method: str | None, params: dict[str, Any]
) -> Communities:
    """Communities around a cover that Go built."""
    result = Communities.__new__(Communities)
    result._graph, result._groups, result._method, result._params = graph, groups, method, params
    return result


def grouping_of(call: Call, groups: Any, graph: Graph | None = None) -> Grouping:
    """Anything that `Communities` takes, in the node numbers of the graph if there is one."""
    nodes = None if graph is None else graph._nodes
    if isinstance(groups, Communities):
        return groups._groups if nodes is None else groups._groups.over(call, nodes)
    return Grouping.of_listed(call, list_groups(call, groups, nodes, keep_order=nodes is None), nodes)


def known_grouping(call: Call, groups: Any, graph: Graph | None) -> Grouping:
    """Over its own nodes, which the graph may lack. The graph tells only how to read it."""
    if isinstance(groups, Communities):
        return groups._groups
    listed = list_groups(call, groups, None if graph is None else graph._nodes)
    return Grouping(*number_groups(call, listed, None), listed.naming)


def pair_of(call: Call, found: Any, truth: Any, nodes: str) -> GroupingPair:
    check_choice("nodes", nodes, NODE_CHOICES)
    graphs = [
        side._graph for side in (found, truth) if isinstance(side, Communities) and side._graph is not None
    ]
    first, second = (known_grouping(call, side, graphs[0] if graphs else None) for side in (found, truth))
    doubt_row_order(first, truth)
    doubt_row_order(second, found)
    numbers = match_nodes(first, second, only_shared=nodes == "shared")
    return GroupingPair(call, first, second, numbers, only_shared=nodes == "shared")
