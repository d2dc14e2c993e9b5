"""Today's package against the last release."""

from ..datasets import DBLP, ENRON
from ..release import against_release
from ..spec import describe_partition

COMPARISONS = [
    *against_release("detect", lambda cq, graph: cq.detect(graph), describe_partition, [DBLP]),
    *against_release("clique_guided", lambda cq, graph: cq.clique_guided(graph), describe_partition, [DBLP]),
    *against_release("count", lambda cq, graph: cq.count_maximal_cliques(graph), str, [ENRON]),
]
