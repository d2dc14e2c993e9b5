"""The public scores of how alike two sets of communities are."""

from typing import Any

from .._base.checks import Progress, check_choice
from .._native.call import Call
from .communities import grouping_of
from .measures import GroupingPair


def _pair(call: Call, found: Any, truth: Any) -> GroupingPair:
    return GroupingPair(call, grouping_of(call, found), grouping_of(call, truth))


def ari(found: Any, truth: Any, *, threads: int | None = None, progress: Progress = None) -> float:
    """The adjusted Rand index of disjoint communities: 1 if they are equal, and about 0 by chance.

    It runs over the nodes that either side covers. A node that one side lacks stands alone there.

    Examples
    --------
    >>> import cliquecd as cq
    >>> round(cq.scores.ari([{0, 1}, {2, 3}], [{0, 1}, {2}, {3}]), 3)
    0.571
    """
    return _pair(Call(threads, progress), found, truth).require_disjoint("ari", "omega").score("omega")


def nmi(found: Any, truth: Any, *, threads: int | None = None, progress: Progress = None) -> float:
    """The mutual information of disjoint communities, over the mean of their entropies.

    It runs over the nodes that either side covers. A node that one side lacks stands alone there.

    Examples
    --------
    >>> import cliquecd as cq
    >>> round(cq.scores.nmi([{0, 1}, {2, 3}], [{0, 1}, {2}, {3}]), 3)
    0.8
    """
    return _pair(Call(threads, progress), found, truth).require_disjoint("nmi", "onmi").score("nmi")


def onmi(
    found: Any, truth: Any, *, variant: str = "lfk", threads: int | None = None, progress: Progress = None
) -> float:
    """Normalised mutual information for communities that may overlap, from 0 to 1.

    Each community is a binary variable over the nodes that either side covers, explained by its best match
    on the other side. ``variant="lfk"`` averages the share explained of each (Lancichinetti, Fortunato and
    Kertész). ``"max"`` divides the total by the larger side's entropy (McDaid, Greene and Hurley).

    Examples
    --------
    >>> import cliquecd as cq
    >>> round(cq.scores.onmi([{0, 1}, {2, 3}], [{0, 1}, {2}, {3}]), 3)
    0.622
    """
    check_choice("variant", variant, ("lfk", "max"))
    return _pair(Call(threads, progress), found, truth).score("onmi-" + variant)


def f1(found: Any, truth: Any, *, threads: int | None = None, progress: Progress = None) -> float:
    """The mean F1 score of each community with its best match, averaged over both directions.

    A node that one side lacks lowers the scores of the communities that hold it on the other.

    Examples
    --------
    >>> import cliquecd as cq
    >>> round(cq.scores.f1([{0, 1}, {2, 3}], [{0, 1}, {2}, {3}]), 3)
    0.806
    """
    return _pair(Call(threads, progress), found, truth).score("f1")


def omega(found: Any, truth: Any, *, threads: int | None = None, progress: Progress = None) -> float:
    """The share of pairs that have equally many communities in common on both sides, adjusted for chance.

    It runs over the nodes that either side covers. A node that one side lacks has no community in common
    with any other there. On disjoint communities it equals `ari`.

    Examples
    --------
    >>> import cliquecd as cq
    >>> round(cq.scores.omega([{0, 1}, {2, 3}], [{0, 1}, {2}, {3}]), 3)
    0.571
    """
    return _pair(Call(threads, progress), found, truth).score("omega")
