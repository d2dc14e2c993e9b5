import itertools

import igraph
import networkx as nx
import pandas as pd
import pytest
from sklearn.metrics import adjusted_rand_score

import cliquecd as cq
from support import MERGERS, each, random_graph, sets


def test_karate_club():
    graph = nx.karate_club_graph()
    assert cq.greedy_modularity(graph, weight=None).modularity == pytest.approx(0.380671, abs=1e-6)
    assert cq.greedy_modularity(graph).params["weighted"]


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("resolution", [0.5, 1, 2])
def test_cnm_equals_networkx_where_nothing_ties(seed, resolution):
    graph = random_graph(seed, weighted=True)
    expected = nx.community.greedy_modularity_communities(graph, "weight", resolution)
    assert sets(cq.greedy_modularity(graph, resolution=resolution)) == sets(expected)


def test_every_cut_equals_igraphs_dendrogram():
    graph = random_graph(0, weighted=True)
    dendrogram = igraph.Graph.from_networkx(graph).community_fastgreedy("weight")
    for count in range(1, len(graph) + 1):
        assert sets(cq.greedy_modularity(graph, n_communities=count)) == sets(dendrogram.as_clustering(count))


@each(MERGERS)
@pytest.mark.filterwarnings("ignore:components used up")
def test_fewer_communities_than_components_takes_the_cheapest_joins(method):
    graph = nx.disjoint_union_all([nx.complete_graph(size) for size in (6, 4, 3, 2)])
    for count, sizes in {4: [6, 4, 3, 2], 3: [6, 5, 4], 2: [9, 6], 1: [15]}.items():
        assert [len(group) for group in method(graph, n_communities=count)] == sizes


def test_isolated_nodes_do_not_use_up_the_communities():
    graph = nx.barbell_graph(5, 0)
    graph.add_nodes_from("abc")
    with pytest.warns(cq.GuessWarning, match="4 components"):
        result = cq.greedy_modularity(graph, n_communities=2)
    assert sets(group - set("abc") for group in result) == sets([range(5), range(5, 10)])


@pytest.mark.parametrize("finder", ["mach", "bkd", "tomd", "exact"])
def test_cliques_stay_whole_and_may_be_given(finder):
    graph = random_graph(1)
    cliques = cq.disjoint_cliques(graph, method=finder)
    result = cq.clique_guided(graph, cliques=finder)
    assert all(any(clique <= group for group in result) for clique in cliques)
    for given in (cliques, cliques.labels(), [clique for clique in reversed(cliques) if len(clique) > 1]):
        assert cq.clique_guided(graph, cliques=given) == result
    assert cq.clique_guided(graph, cliques=[]) == cq.greedy_modularity(graph)


@each(MERGERS)
def test_a_star_is_one_community(method):
    assert len(method(zip(itertools.repeat(0), range(1, 100_000), strict=False))) == 1


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"merge": "louvain"}, "merge must be one of 'cnm', 'dda', .*'hn', not 'louvain'"),
        ({"cliques": "best"}, "cliques must be one of 'mach', .*not 'best'"),
        ({"cliques": [{0, 1}, {1, 2}]}, "disjoint, but 1 is in more than one"),
        ({"cliques": [{0, 9}]}, "9, which is not a node"),
        ({"cliques": 3}, "must be sets of nodes"),
        ({"n_communities": 0}, "n_communities must be a whole number"),
        ({"n_communities": 1.5}, "n_communities must be a whole number"),
        ({"n_communities": 5}, "the graph has 4 nodes"),
        ({"n_communities": 3}, "starts from only 2 groups"),
        ({"resolution": -1}, "resolution must be"),
        ({"resolution": float("nan")}, "resolution must be"),
        ({"resolution": "1"}, "resolution must be"),
        ({"weight": "cost"}, "no edge has the weight 'cost'"),
        ({"weight": True}, "weight must name"),
        ({"threads": 0}, "threads must be"),
        ({"progress": "yes"}, "progress must be"),
        ({"refine": "no"}, "refine must be True or False"),
    ],
)
def test_bad_options_name_their_cause(options, message):
    with pytest.raises(cq.InputError, match=message) as caught:
        cq.clique_guided(nx.path_graph(4), **options)
    assert isinstance(caught.value, ValueError)
    assert isinstance(caught.value, cq.CliqueCDError)


@pytest.mark.parametrize(("name", "least"), [("ca-AstroPh", 0.605), ("com-dblp", 0.805)])
def test_modularity_on_the_papers_graphs(data, name, least):
    assert cq.clique_guided(data / f"graphs/{name}.txt.gz").modularity >= least


def test_rice_colleges_are_recovered(data):
    result = cq.clique_guided(data / "graphs/fb-rice-undergrad.txt.gz")
    colleges = pd.read_csv(data / "graphs/fb-rice-undergrad.labels.txt", sep=" ", header=None, index_col=0)[1]
    labels = result.labels()
    assert labels.index.is_monotonic_increasing
    assert result.modularity >= 0.325
    assert adjusted_rand_score(colleges[labels.index], labels) >= 0.60
