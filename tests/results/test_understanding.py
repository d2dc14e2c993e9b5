"""Members, trees, graphs of communities, consensus, scans of resolutions, and files for other programs."""

import itertools
import pickle

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest

import cliquecd as cq
from support import random_graph

LES = nx.les_miserables_graph()


def members_by_pandas(graph, result):
    edges = nx.to_pandas_edgelist(graph).query("source != target")
    edges = edges.assign(weight=edges.get("weight", 1.0))
    arcs = pd.concat([edges, edges.rename(columns={"source": "target", "target": "source"})])
    rows, strength = result.to_frame(), arcs.groupby("source").weight.sum()
    reached = arcs.merge(rows, left_on="target", right_on="node")
    inside = reached.groupby(["source", "community"]).weight.sum()
    rows["inside"] = inside.reindex(pd.MultiIndex.from_frame(rows), fill_value=0).to_numpy(float)
    rows["share"] = (rows.inside / rows.node.map(strength)).fillna(0)
    grouped = rows.groupby("community").inside
    rows["z"] = ((rows.inside - grouped.transform("mean")) / grouped.transform("std", ddof=0)).where(
        grouped.transform("nunique") > 1, 0
    )
    reached["part"] = (
        reached.weight / reached.node.map(rows.node.value_counts()) / reached.source.map(strength)
    )
    squares = (reached.groupby(["source", "community"]).part.sum() ** 2).groupby("source").sum()
    rows["participation"] = (1 - rows.node.map(squares).fillna(0)).where(rows.node.isin(strength.index), 0)
    return rows.sort_values(
        ["community", "inside"], ascending=[True, False], kind="stable", ignore_index=True
    )


@pytest.mark.parametrize(
    "method", [cq.detect, lambda graph: cq.clique_percolation(graph, 3)], ids=["partition", "overlaps"]
)
@pytest.mark.parametrize(
    "graph",
    [
        LES,
        random_graph(1, loops=4),
        random_graph(2, weighted=True),
        nx.windmill_graph(80, 3),
        random_graph(3, m=40),
    ],
    ids=["les", "loops", "weights", "hub", "isolates"],
)
def test_members_equal_a_pandas_computation(graph, method):
    result = cq.Communities(method(graph), graph)
    expected = members_by_pandas(graph, result)
    pd.testing.assert_frame_equal(result.members(), expected, check_dtype=False)
    assert result.summary(hubs=2).hubs.tolist() == [
        tuple(rows.node[:2]) for _, rows in expected.groupby("community")
    ]


def test_the_tree_names_each_parent():
    result = cq.detect_hierarchy(LES, max_community=5)
    tree, levels = result.tree(), result.levels
    assert len(tree) == sum(map(len, levels)) > len(result)
    for level, community, parent, size in tree.itertuples(index=False):
        assert size == len(levels[level][community])
        assert (
            pd.isna(parent)
            if level == len(levels) - 1
            else levels[level][community] <= levels[level + 1][parent]
        )


def test_graphs_of_communities():
    result = cq.detect(LES)
    links = result.to_graph().to_networkx()
    for a, b in itertools.combinations(range(len(result)), 2):
        assert links.get_edge_data(a, b, {"weight": 0})["weight"] == nx.cut_size(
            LES, result[a], result[b], "weight"
        )
    assert result.to_graph("overlap").n_edges == nx.number_of_selfloops(links) == 0
    cover = cq.clique_percolation(LES, 4)
    expected = [
        [a, b, len(cover[a] & cover[b])]
        for a, b in itertools.combinations(range(4), 2)
        if cover[a] & cover[b]
    ]
    assert cover.to_graph(by="overlap").to_frame().to_numpy().tolist() == expected


@pytest.mark.parametrize("suffix", ["gexf", "graphml"])
@pytest.mark.parametrize(
    "rename", [lambda v: v, str, '<&"\n{}\r'.format], ids=["integers", "digits", "markup"]
)
@pytest.mark.parametrize("k", [None, 4, 9])
def test_files_for_gephi_read_back_everywhere(tmp_path, suffix, rename, k):
    graph = nx.relabel_nodes(nx.karate_club_graph(), rename)
    result = cq.Communities(cq.detect(graph) if k is None else cq.clique_percolation(graph, k), graph)
    result.save(path := tmp_path / f"club.{suffix}")
    again = cq.read_communities(path)
    assert (again, again.unassigned) == (result, result.unassigned)
    assert cq.read_graph(path).to_frame().equals(cq.Graph(graph).to_frame())
    theirs = getattr(nx, f"read_{suffix}")(path)
    assert list(theirs) == list(map(str, graph))
    assert theirs.size("weight") == graph.size("weight")
    shared = theirs.nodes[str(rename(33))]
    assert (
        shared["community"] == {None: result.communities_of(rename(33))[:1], 4: ("[1, 2]",), 9: ("[]",)}[k][0]
    )
    assert shared["color"].startswith("#")
    if suffix == "gexf":
        assert len({tuple(node["viz"]["position"].values()) for node in theirs.nodes.values()}) == 34
    else:
        assert igraph.Graph.Read_GraphML(str(path)).vs["label"] == list(theirs)


def test_what_xml_cannot_hold_is_refused_and_arcs_stay(tmp_path):
    with pytest.raises(cq.InputError, match="XML cannot hold"):
        cq.detect([("a\0", "b")]).save(tmp_path / "a.gexf")
    assert not list(tmp_path.iterdir())
    cq.detect([(1, 0), (1, 2)], directed=True).save(tmp_path / "a.graphml")
    assert list(nx.read_graphml(tmp_path / "a.graphml").edges) == [("1", "0"), ("1", "2")]


def test_annotations_as_text_pass_through_networkx(tmp_path):
    graph, result = nx.Graph(LES), cq.clique_percolation(LES, 4)
    result.annotate(graph, as_text=True)
    nx.write_graphml(graph, tmp_path / "a.graphml")
    assert cq.read_communities(tmp_path / "a.graphml") == result


def test_stability_is_the_share_of_runs_that_keep_edges_inside():
    graph, runs = random_graph(1, 80, 160), []

    def method(graph, seed):
        runs.append(cq.cbla(graph, seed=seed))
        return runs[-1]

    result = cq.consensus(graph, method, runs=7)
    assert len(runs) == 7
    assert result.is_partition

    def agreement(edges):
        return np.mean([any({u, v} <= group for group in run) for u, v in edges for run in runs] or [0])

    assert result.stability.tolist() == pytest.approx(
        [agreement(graph.subgraph(group).edges) for group in result]
    )
    rows = pickle.loads(pickle.dumps(result)).members()
    expected = [
        agreement(graph.subgraph(result[c]).edges(v)) for v, c in zip(rows.node, rows.community, strict=True)
    ]
    assert rows.confidence.tolist() == pytest.approx(expected)
    assert cq.detect(graph).stability is None


def test_stability_tells_structure_from_noise():
    graph, truth = cq.lfr(1000, mu=0.2, average_degree=20, max_degree=50, min_community=20, max_community=100)
    assert cq.consensus(graph) == truth
    assert cq.consensus(graph).stability.min() > 0.95
    assert cq.consensus(random_graph(0, 1000, 10_000)).stability.max() < 0.5


def test_consensus_keeps_the_options_of_its_method():
    graph = nx.gnm_random_graph(200, 900, seed=1, directed=True)
    nx.set_node_attributes(graph, 2, "size")
    result = cq.consensus(
        graph, "leiden", runs=4, directed=True, max_community=20, node_weight="size", resolution=2
    )
    assert len(result[0]) == 10
    assert result.modularity == pytest.approx(nx.community.modularity(graph, result, resolution=2))
    for method, options, message in (
        ("clique_guided", {}, "needs a method with a seed"),
        ("detect", {"k": 3}, "'k'"),
    ):
        with pytest.raises(cq.InputError, match=message):
            cq.consensus(LES, method, **options)


def test_consensus_is_stable_on_a_large_graph(data):
    graph = cq.read_graph(data / "graphs/com-dblp.txt.gz")
    first, second = (cq.consensus(graph, seed=seed) for seed in (0, 1))
    assert cq.scores.ari(first, second) >= 0.8
    assert abs(first.modularity - cq.detect(graph).modularity) < 0.01


@pytest.mark.parametrize("objective", ["modularity", "cpm"])
def test_a_scan_spans_the_useful_range(objective):
    ring = nx.ring_of_cliques(300, 5)
    scan = cq.resolution_scan(ring, runs=2, objective=objective)
    assert scan.n_communities.iloc[0] < 40
    assert scan.n_communities.iloc[-1] == 1500
    assert scan.query("n_communities == 300").agreement.tolist()[:2] == [1, 1]
    assert scan.agreement.iloc[0] < 0.9
    alone = cq.resolution_scan(LES, [2], runs=1, seed=3).iloc[0]
    assert alone.modularity == cq.detect(LES, resolution=2, seed=3).modularity
    assert np.isnan(alone.agreement)
