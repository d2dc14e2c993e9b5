"""Every score that applies to one result."""

from typing import Any

from ._call import Call
from ._communities import Communities, first_shared_node
from ._comparisons import CoverPair
from ._errors import InputError
from ._scores import measure


def all_scores(communities: Communities, truth: Any) -> dict[str, float]:
    call, graph = Call(), communities._graph
    if graph is None and truth is None:
        raise InputError("scores needs a truth, or the graph: use Communities(groups, graph)")
    scores: dict[str, float] = {}
    if graph is not None:
        scores["modularity"] = communities.modularity
        if first_shared_node(communities._nodes, communities._cover):
            scores["overlapping_modularity"] = communities.modularity
        scores |= measure(call, "separation", graph, communities) | measure(
            call, "isolation", graph, communities
        )
    if truth is not None:
        pair = CoverPair(call, communities, truth)
        omega = pair.score("omega")
        if pair.overlap() is None:
            scores |= {"ari": omega, "nmi": pair.score("nmi")}
        scores |= {"onmi": pair.score("onmi-lfk"), "f1": pair.score("f1"), "omega": omega}
    return scores
