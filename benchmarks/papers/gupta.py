"""Gupta and Singh: CBLA, A Clique Based Louvain Algorithm for Detecting Overlapping Community."""

import networkx as nx

import cliquecd as cq

from ..page import Page, beside


def write(page: Page) -> None:
    page.say("## CBLA (Gupta and Singh)")
    karate = nx.karate_club_graph()
    graph, clubs = cq.Graph(karate, weight=None), dict(karate.nodes(data="club"))
    runs = (
        ("CBLA", cq.cbla(graph, 3), 3, 0.491),
        ("percolation", cq.clique_percolation(graph, 3), 4, 0.291),
        ("PercoMCV", cq.clique_percolation(graph, 3, assign="eigenvector"), 3, 0.404),
        ("label propagation", cq.label_propagation(graph), 3, 0.372),
    )
    page.table(
        ("Table 1: karate, k = 3", "communities", "omega against the clubs"),
        [
            (name, beside(len(found), count, 0), beside(cq.scores.omega(found, clubs), omega))
            for name, found, count, omega in runs
        ],
    )
