"""The result of `track`."""

from __future__ import annotations

import contextlib
import itertools
from collections.abc import Hashable, Iterator, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from .._base import html
from .._base.arrays import Array
from .._base.values import is_instance
from .._graph.graph import check_pickle_version
from .communities import Communities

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

    def __getitem__(self, key: Any) -> Communities:
        if isinstance(key, str) and is_instance(first := next(iter(self), None), "pandas", "Timestamp"):
            with contextlib.suppress(ValueError):
                time = type(first)(key)  # type: ignore[misc]
                key = time.tz_localize(first.tz) if time.tz is None else time  # type: ignore[union-attr]
        return self._results[key]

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
        return pd.DataFrame({"time": self._times(windows), "node": nodes, "community": numbers})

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
        return pd.DataFrame(
            {
                "time": self._times(windows),
                "event": np.array(_EVENTS)[kinds],
                "community": numbers,
                "others": others,
            }
        )

    def plot(self, ax: Any = None) -> Any:
        """Draws an alluvial diagram, on new or given matplotlib axes, and returns the axes.

        Each window is a column of its communities, and bands show where their nodes go. It needs
        ``cliquecd[plot]``.
        """
        from .pictures.alluvial import draw_alluvial

        windows, nodes, numbers = self._memberships()
        return draw_alluvial(ax, list(self), windows, nodes.factorize()[0], numbers)

    def __repr__(self) -> str:
        return f"<Timeline: {int(self._numbers.max(initial=-1)) + 1} communities over {len(self)} windows>"

    def _repr_html_(self) -> str:
        shown = itertools.islice(self._results.items(), html.SHOWN_ROWS)
        rows = [(html.shorten(key), len(result._nodes), len(result)) for key, result in shown]
        facts = repr(self).removeprefix("<Timeline: ").removesuffix(">")
        return html.view("Timeline", [facts], ("time", "nodes", "communities"), rows, len(self) - len(rows))

    def __getstate__(self) -> dict[str, Any]:
        return {"version": 1, "results": self._results, "numbers": self._numbers, "events": self._events}

    def __setstate__(self, state: dict[str, Any]) -> None:
        check_pickle_version(state, 1)
        self._results, self._numbers, self._events = state["results"], state["numbers"], state["events"]


def wrap_timeline(keys: list[Any], results: list[Communities], numbers: Array, events: Array) -> Timeline:
    timeline = Timeline()
    timeline._results, timeline._numbers, timeline._events = (
        dict(zip(keys, results, strict=True)),
        numbers,
        events,
    )
    return timeline
