"""The public scores of how alike two sets of communities are."""

from typing import Any

from .._base.checks import Progress, check_choice
from .._native.call import Call
from .communities import pair_of


def ari(
    found: Any, truth: Any, *, nodes: str = "all", threads: int | None = None, progress: Progress = None
) -> float:
    """The adjusted Rand index of disjoint communities: 1 if they are equal, and about 0 by chance.

    It runs over the nodes that either side covers. A node that one side lacks stands alone there.
    With ``nodes="shared"``, both sides are first cut down to the nodes that both cover.

    Parameters
    ----------
    found, truth
        Two sets of communities, in any form that `Communities` takes. Their order does not matter.
    nodes
        ``"all"`` scores every node that either side covers, and ``"shared"`` only those that both do.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.

    Examples
    --------
    >>> import cliquecd as cq
    >>> round(cq.scores.ari([{0, 1}, {2, 3}], [{0, 1}, {2}, {3}]), 3)
    0.571
    """
    return (
        pair_of(Call(threads, progress), found, truth, nodes).require_disjoint("ari", "omega").score("omega")
    )


def nmi(
    found: Any, truth: Any, *, nodes: str = "all", threads: int | None = None, progress: Progress = None
) -> float:
    """The mutual information of disjoint communities, over the mean of their entropies.

    It runs over the nodes that either side covers. A node that one side lacks stands alone there.
    With ``nodes="shared"``, both sides are first cut down to the nodes that both cover.

    Parameters
    ----------
    found, truth
        Two sets of communities, in any form that `Communities` takes. Their order does not matter.
    nodes
        ``"all"`` scores every node that either side covers, and ``"shared"`` only those that both do.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.

    Examples
    --------
    >>> import cliquecd as cq
    >>> round(cq.scores.nmi([{0, 1}, {2, 3}], [{0, 1}, {2}, {3}]), 3)
    0.8
    """
    return pair_of(Call(threads, progress), found, truth, nodes).require_disjoint("nmi", "onmi").score("nmi")


def onmi(
    found: Any,
    truth: Any,
    *,
    variant: str = "lfk",
    nodes: str = "all",
    threads: int | None = None,
    progress: Progress = None,
) -> float:
    """Normalised mutual information for communities that may overlap, from 0 to 1.

    Each community is a binary variable over the nodes that either side covers, explained by its best match
    on the other side. ``variant="lfk"`` averages the share explained of each (Lancichinetti, Fortunato and
    Kertész). ``"max"`` divides the total by the larger side's entropy (McDaid, Greene and Hurley).
    With ``nodes="shared"``, both sides are first cut down to the nodes that both cover.

    Parameters
    ----------
    found, truth
        Two sets of communities, in any form that `Communities` takes. Their order does not matter.
    variant
        ``"lfk"`` is the form of Lancichinetti, Fortunato and Kertész, and ``"max"`` that of McDaid, Greene
        and Hurley.
    nodes
        ``"all"`` scores every node that either side covers, and ``"shared"`` only those that both do.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.

    Examples
    --------
    >>> import cliquecd as cq
    >>> round(cq.scores.onmi([{0, 1}, {2, 3}], [{0, 1}, {2}, {3}]), 3)
    0.622
    """
    check_choice("variant", variant, ("lfk", "max"))
    return pair_of(Call(threads, progress), found, truth, nodes).score("onmi-" + variant)


def f1(
    found: Any, truth: Any, *, nodes: str = "all", threads: int | None = None, progress: Progress = None
) -> float:
    """The mean F1 score of each community with its best match, averaged over both directions.

    A node that one side lacks lowers the scores of the communities that hold it on the other.
    With ``nodes="shared"``, both sides are first cut down to the nodes that both cover.

    Parameters
    ----------
    found, truth
        Two sets of communities, in any form that `Communities` takes. Their order does not matter.
    nodes
        ``"all"`` scores every node that either side covers, and ``"shared"`` only those that both do.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.

    Examples
    --------
    >>> import cliquecd as cq
    >>> round(cq.scores.f1([{0, 1}, {2, 3}], [{0, 1}, {2}, {3}]), 3)
    0.806
    """
    return pair_of(Call(threads, progress), found, truth, nodes).score("f1")


def omega(
    found: Any, truth: Any, *, nodes: str = "all", threads: int | None = None, progress: Progress = None
) -> float:
    """The share of pairs that have equally many communities in common on both sides, adjusted for chance.

    It runs over the nodes that either side covers. A node that one side lacks has no community in common
    with any other there. On disjoint communities it equals `ari`.
    With ``nodes="shared"``, both sides are first cut down to the nodes that both cover.

    Parameters
    ----------
    found, truth
        Two sets of communities, in any form that `Communities` takes. Their order does not matter.
    nodes
        ``"all"`` scores every node that either side covers, and ``"shared"`` only those that both do.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.

    Examples
    --------
    >>> import cliquecd as cq
    >>> round(cq.scores.omega([{0, 1}, {2, 3}], [{0, 1}, {2}, {3}]), 3)
    0.571
    """
    return pair_of(Call(threads, progress), found, truth, nodes).score("omega")
