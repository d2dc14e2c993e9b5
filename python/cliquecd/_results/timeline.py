"""The result of `track`."""

from __future__ import annotations

import contextlib
import itertools
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from .._base import html
from .._base.arrays import Array, Cover
from .._base.checks import FilePath, check_integer
from .._base.errors import InputError
from .._base.values import is_instance
from .._graph.pickling import check_pickle_version
from .._input.build.node_data import Attribute, named_attribute
from .._input.build.nodes import Nodes
from .._input.request import Request
from .._native.call import Call
from . import profiles
from .communities import Communities
from .grouping import Grouping
from .moves import moves_between
from .tables import leaders_of, with_names

if TYPE_CHECKING:
    import pandas as pd

# In the order of cliquecd_follow.
_EVENTS = ("birth", "death", "growth", "contraction", "merge", "split", "return")


class Timeline(Mapping[Any, Communities]):
    """What `track` returns: a mapping from each window's start, or each graph's key, to its `Communities`.

    Each of those lists its communities largest first, as any result does. The numbers that they keep for life
    are in `to_frame` and `events`.
    """

    _results: dict[Hashable, Communities]
    # Each community's number for life, window by window.
    _numbers: Array
    # A row for each event, as cliquecd_follow gives them.
    _events: Array
    # One for each number for life, from `named`.
    _names: tuple[Any, ...] | None = None

    def __getitem__(self, key: Any) -> Communities:
        return self._results[self._own_key(key)]

    def _own_key(self, key: Any) -> Any:
        """A window's start may be spelt as text."""
        if isinstance(key, str) and is_instance(first := next(iter(self), None), "pandas", "Timestamp"):
            with contextlib.suppress(ValueError):
                time = type(first)(key)  # type: ignore[misc]
                key = time.tz_localize(first.tz) if time.tz is None else time  # type: ignore[union-attr]
        return key

    def __iter__(self) -> Iterator[Any]:
        return iter(self._results)

    def __len__(self) -> int:
        return len(self._results)

    def _times(self, windows: Array) -> pd.Index[Any]:
        import pandas as pd

        starts: pd.Index[Any] = pd.Index(list(self), tupleize_cols=False)
        return starts.take(windows)

    def _memberships(self) -> tuple[Array, pd.Index[Any], Array]:
        """The window, node and number of each."""
        import pandas as pd

        results = self._results.values()
        nodes = [result._nodes.index.take(result._cover.members) for result in results if result] or [
            pd.Index([])
        ]
        sizes = np.concatenate([np.zeros(0, np.int64), *(result._groups.sizes for result in results)])
        windows = np.repeat(np.arange(len(self)), [len(result._cover.members) for result in results])
        return windows, nodes[0].append(nodes[1:]), np.repeat(self._numbers, sizes).astype(np.int64)

    def to_frame(self) -> pd.DataFrame:
        """A row for each membership in each window: ``time``, ``node``, and the ``community``'s number
        for life.
        """
        import pandas as pd

        windows, nodes, numbers = self._memberships()
        frame = pd.DataFrame({"time": self._times(windows), "node": nodes, "community": numbers})
        return with_names(frame, self._names)

    def numbers(self, time: Any) -> pd.Series[int]:
        """The number for life of each community of one window, by its number in ``timeline[time]``."""
        import pandas as pd

        result, earlier = self[time], itertools.islice(self.values(), list(self).index(self._own_key(time)))
        start = sum(map(len, earlier))
        numbers = self._numbers[start : start + len(result)].astype(np.int64)
        return pd.Series(numbers, pd.RangeIndex(len(result), name="in_window"), name="community")

    def summary(self, hubs: int = 3) -> pd.DataFrame:
        """A row for each community in each window: ``time``, ``community``, ``size`` and a tuple of ``hubs``.

        Those are its leading members, as `Communities.members` ranks them.
        """
        import pandas as pd

        call, count, results = Call(), check_integer("hubs", hubs, 0), self._results.values()
        columns = {
            "time": self._times(np.repeat(np.arange(len(self)), list(map(len, results)))),
            "community": self._numbers.astype(np.int64),
            "size": np.concatenate([np.zeros(0, np.int64), *(result._groups.sizes for result in results)]),
        }
        frame = pd.DataFrame(columns)
        if count:
            leaders = (leaders_of(call, result._scene().csr, result._groups, count) for result in results)
            frame["hubs"] = pd.Series(list(itertools.chain.from_iterable(leaders)), dtype=object)
        return with_names(frame, self._names)

    def moves(self) -> pd.DataFrame:
        """A row for each change of community: ``time``, ``node``, ``before`` and ``after``.

        Those are numbers for life.
        A node is compared with the last window that it was in. Where it leaves a community for none, or only
        joins one, the other number is ``<NA>``. If it leaves and joins several, there is a row for each pair.
        """
        windows, moves = moves_between([result._groups for result in self.values()], self._memberships()[2])
        moves.insert(0, "time", self._times(windows))
        return moves

    def named(self, names: Any, *, node_data: Any = None) -> Timeline:
        """A copy whose communities have names for life, which its picture, its tables and its windows show.

        Parameters
        ----------
        names
            A list with a name for each number for life; a mapping or Series from some of those; or an
            attribute of the nodes, whose commonest value over all windows names each.
        node_data
            The attributes, as `Graph` takes them. By default, those of the windows' graphs.
        """
        count = int(self._numbers.max(initial=-1)) + 1
        if not profiles.names_an_attribute(names):
            chosen = profiles.names_as_given(names, self._names or (None,) * count)
        else:
            values = Attribute.of_objects(self._values_of_members(names, node_data))
            numbers = self._memberships()[2]
            offsets = np.insert(np.bincount(numbers, minlength=count).cumsum(), 0, 0)
            lives = Grouping(
                Nodes.counted(len(numbers)), Cover(offsets, np.argsort(numbers).astype(np.int32))
            )
            chosen = profiles.names_by_attribute(lives, names, {names: values})
        own = iter(self._numbers.tolist())
        results = [
            result.named([chosen[next(own)] for _ in range(len(result))]) for result in self._results.values()
        ]
        timeline = wrap_timeline(list(self), results, self._numbers, self._events)
        timeline._names = chosen
        return timeline

    def _values_of_members(self, name: Hashable, node_data: Any) -> list[Any]:
        """An attribute's value for each membership."""
        if node_data is not None:
            from .._input.node_table import read_node_data

            codes, nodes = self._memberships()[1].factorize()
            data = read_node_data(Request(Call()), node_data, Nodes(nodes.tolist()))
            return list(named_attribute("named", name, data).values[codes].tolist())
        results = self._results.values()
        if not any(name in result._node_data for result in results):
            raise InputError(f"no window's nodes have the attribute {name!r:.60}; pass node_data= with it")
        return [
            value
            for result in results
            for value in (
                result._node_data[name].values[result._cover.members].tolist()
                if name in result._node_data
                else [None] * len(result._cover.members)
            )
        ]

    def save(self, path: FilePath) -> None:
        """Writes the rows of `to_frame` as ``.csv`` or ``.parquet``, whole or not at all.

        ``.xlsx`` has them as its sheet of members, beside sheets of `summary`, `events` and `moves`.
        """
        from .saving import check_target, replacing, storable
        from .sheets import joined, save_workbook, table_bytes

        target, suffix = check_target(path, (".csv", ".parquet", ".xlsx"))
        members = self.to_frame()
        if suffix == ".xlsx":
            summary, events = self.summary(), self.events()
            summary["hubs"], events["others"] = joined(summary.hubs), joined(events.others)
            save_workbook(
                target, {"communities": summary, "members": members, "events": events, "moves": self.moves()}
            )
            return
        # A column of Parquet has one type.
        for column in members.columns[members.dtypes == np.dtype(object)]:
            codes, distinct = members[column].factorize()
            stored = storable(distinct.tolist(), as_text=True)
            stored = stored if len(set(map(type, stored))) <= 1 else list(map(str, stored))
            members[column] = np.array([*stored, None], object)[codes]
        data = table_bytes(members, suffix)
        with replacing(target) as partial:
            partial.write_bytes(data)

    def events(self) -> pd.DataFrame:
        """A row for each event: ``time``, ``event``, ``community``, and a tuple of ``others``.

        The time is that of the later window. The events are these:

        - ``birth``: a new community, which did not split from another.
        - ``death``: it is gone for good, and neither merged nor split.
        - ``growth``, ``contraction``: its size changes by over a fifth and by two nodes or more, without a
          merge or split.
        - ``merge``: the others have gone into it.
        - ``split``: the others have come out of it.
        - ``return``: it is back after a window or more without it, other than by a merge or split.
        """
        import pandas as pd

        groups = itertools.groupby(self._events.tolist(), lambda row: row[:3])
        rows = [(head, tuple(row[3] for row in group if row[3] >= 0)) for head, group in groups]
        windows, kinds, numbers = np.array([head for head, _ in rows], np.int64).reshape(-1, 3).T
        others = pd.Series([others for _, others in rows], dtype=object)
        frame = pd.DataFrame(
            {
                "time": self._times(windows),
                "event": np.array(_EVENTS)[kinds],
                "community": numbers,
                "others": others,
            }
        )
        return with_names(frame, self._names)

    def plot(self, ax: Any = None) -> Any:
        """Draws an alluvial diagram, on new or given matplotlib axes, and returns the axes.

        Each window is a column of its communities, and bands show where their nodes go. A community shows its
        number and its name from `named`, or else its usual leader. It needs ``cliquecd[plot]``.
        """
        from .pictures.alluvial import draw_alluvial

        windows, nodes, numbers = self._memberships()
        return draw_alluvial(ax, list(self), windows, nodes.factorize()[0], numbers, self._captions())

    def _captions(self) -> dict[int, Any]:
        """Each community's name, or else its usual leader, unless that is only a number too."""
        if self._names is not None:
            return {number: name for number, name in enumerate(self._names) if name is not None}
        summary = self.summary(hubs=1)
        leads: defaultdict[int, Counter[Any]] = defaultdict(Counter)
        for number, size, (leader,) in zip(summary.community, summary["size"], summary.hubs, strict=True):
            leads[number][leader] += size
        leaders = {number: counts.most_common(1)[0][0] for number, counts in leads.items()}
        return {number: f"with {leader}" for number, leader in leaders.items() if isinstance(leader, str)}

    def __repr__(self) -> str:
        return f"<Timeline: {int(self._numbers.max(initial=-1)) + 1} communities over {len(self)} windows>"

    def _repr_html_(self) -> str:
        shown = itertools.islice(self._results.items(), html.SHOWN_ROWS)
        rows = [(html.shorten(key), len(result._nodes), len(result)) for key, result in shown]
        facts = repr(self).removeprefix("<Timeline: ").removesuffix(">")
        return html.view("Timeline", [facts], ("time", "nodes", "communities"), rows, len(self) - len(rows))

    def __getstate__(self) -> dict[str, Any]:
        state = {"version": 1, "results": self._results, "numbers": self._numbers, "events": self._events}
        return state | ({} if self._names is None else {"names": self._names})

    def __setstate__(self, state: dict[str, Any]) -> None:
        check_pickle_version(state, 1)
        self._results, self._numbers, self._events = state["results"], state["numbers"], state["events"]
        self._names = state.get("names")


def wrap_timeline(keys: list[Any], results: list[Communities], numbers: Array, events: Array) -> Timeline:
    timeline = Timeline()
    timeline._results, timeline._numbers, timeline._events = (
        dict(zip(keys, results, strict=True)),
        numbers,
        events,
    )
    return timeline
