"""The map equation, signs and layers, against plain NumPy, brute force and Infomap."""

import functools
import io
import pickle

import infomap
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import cliquecd as cq
from support import sets


def random_matrix(seed, n, *, density=0.4, directed=False, negative=0.0):
    """It has self-loops. By turns its weights are ones or fractions."""
    draw = np.random.default_rng(seed)
    matrix = (draw.random((n, n)) < density) * (draw.uniform(0.1, 2, (n, n)) if seed % 2 else 1.0)
    matrix *= np.where(draw.random((n, n)) < negative, -1, 1)
    matrix[0, 0], matrix[0, 1], matrix[1, 1] = 1, 1, 0
    return matrix if directed else np.triu(matrix) + np.triu(matrix, 1).T


def graph_of(matrix, *, directed=False):
    kind = nx.DiGraph if directed else nx.Graph
    return cq.Graph(nx.from_numpy_array(matrix, create_using=kind), directed=directed)


def labels_of(result):
    return result.labels().to_numpy(int)


def pair_scores(matrix, *, resolution=1, directed=False):
    """Modularity is the sum of these over the ordered pairs that share a community."""
    matrix = matrix if directed else matrix + np.diag(matrix.diagonal())
    total = matrix.sum()
    return (
        (matrix - resolution * np.outer(matrix.sum(1), matrix.sum(0)) / total) / total
        if total
        else 0 * matrix
    )


def signed_pair_scores(matrix, *, directed=False, **options):
    parts = [np.maximum(sign * matrix, 0) for sign in (1, -1)]
    positive, negative = ((part if directed else np.triu(part)).sum() for part in parts)
    scores = [pair_scores(part, directed=directed, **options) for part in parts]
    return (positive * scores[0] - negative * scores[1]) / (positive + negative)


def inside(scores, labels):
    """For one labelling, or a row of them."""
    return ((labels[..., :, None] == labels[..., None, :]) * scores).sum((-1, -2))


@functools.cache
def all_partitions(n):
    rows = [[0]]
    for _ in range(n - 1):
        rows = [[*row, label] for row in rows for label in range(max(row) + 2)]
    return np.array(rows)


def bits_of_each(matrix, labellings):
    """The map equation without direction."""

    def plogp(shares):
        return (shares * np.log2(np.where(shares > 1e-15, shares, 1))).sum(-1)

    flow, member = matrix / matrix.sum(), np.eye(len(matrix))[labellings]
    visits = flow.sum(0) @ member
    exits = visits - np.einsum("puc,uv,pvc->pc", member, flow, member, optimize=True)
    return plogp(exits.sum(1, keepdims=True)) - 2 * plogp(exits) + plogp(exits + visits) - plogp(flow.sum(0))


@pytest.mark.parametrize("resolution", [1, 0.4, 2.5])
@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("seed", range(4))
def test_codelength_equals_infomaps(seed, directed, resolution):
    matrix = random_matrix(seed, 30, density=0.15, directed=directed)
    matrix[29], matrix[:, 29] = 0, 0
    if directed:
        matrix[3:6], matrix[:, 6:8] = 0, 0  # dead ends, and nodes that no arc reaches
    labels, network = np.random.default_rng(seed).integers(4, size=30), infomap.Network()
    network.add_nodes(range(30))
    for u, v in zip(*np.nonzero(matrix if directed else np.triu(matrix)), strict=True):
        network.add_link(int(u), int(v), matrix[u, v])
    options = infomap.Options(two_level=True, directed=directed, markov_time=1 / resolution, no_infomap=True)
    theirs = network.run(options=options, initial_partition=dict(enumerate(labels.tolist())))
    ours = cq.scores.codelength(graph_of(matrix, directed=directed), labels, resolution=resolution)
    assert ours == pytest.approx(theirs.codelength, abs=1e-6)


def test_codelength_of_odd_input():
    path = nx.path_graph(4)
    assert cq.scores.codelength(nx.empty_graph(3), [{0, 1, 2}]) == 0
    assert cq.scores.codelength(path, [{0, 1}]) == cq.scores.codelength(path, [{0, 1}, {2}, {3}])
    with pytest.raises(cq.InputError, match="overlap at 1"):
        cq.scores.codelength(path, [{0, 1}, {1, 2}])
    with pytest.raises(cq.InputError, match="Markov time"):
        cq.scores.codelength(path, [{0, 1}], resolution=0)


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("seed", range(4))
def test_signed_scores_equal_numpy(seed, directed):
    matrix = random_matrix(seed, 20, directed=directed, negative=0.4)
    graph, labels = graph_of(matrix, directed=directed), np.random.default_rng(seed).integers(3, size=20)
    expected = signed_pair_scores(matrix, resolution=1.5, directed=directed)
    assert cq.scores.modularity(graph, labels, resolution=1.5, signed=True) == pytest.approx(
        inside(expected, labels)
    )
    charged = matrix - 0.2 * (1 - np.eye(20))
    assert cq.scores.cpm(graph, labels, resolution=0.2, signed=True) == pytest.approx(
        inside(charged if directed else np.triu(charged), labels)
    )
    for method in cq.detect, cq.leiden, cq.louvain:
        result = method(graph, signed=True, resolution=1.5)
        assert result.modularity == pytest.approx(inside(expected, labels_of(result)))


@pytest.mark.parametrize("method", [cq.detect, cq.leiden, cq.louvain])
def test_without_negative_weights_signed_changes_nothing(method):
    graph = nx.les_miserables_graph()
    plain, signed = method(graph), method(graph, signed=True)
    assert (signed, signed.modularity) == (plain, plain.modularity)


@pytest.mark.parametrize("seed", range(4))
def test_the_score_of_layers_equals_numpy(seed):
    matrices = [random_matrix(seed + i, 25, density=0.1 * (i + 1), directed=i == 2) for i in range(3)]
    layers = [graph_of(matrix, directed=i == 2) for i, matrix in enumerate(matrices)]
    result = cq.detect_layers(layers, layer_weights=[3, 1, 2], resolution=1.2)
    each = [pair_scores(matrix, resolution=1.2, directed=i == 2) for i, matrix in enumerate(matrices)]
    assert result.modularity == pytest.approx(inside(np.average(each, 0, [3, 1, 2]), labels_of(result)))
    assert pickle.loads(pickle.dumps(result)).modularity == result.scores()["modularity"] == result.modularity
    assert result.chance_modularity is None


def test_one_layer_is_plain_modularity():
    graph = nx.les_miserables_graph()
    plain = cq.detect(graph, seed=3)
    other = nx.path_graph(graph.nodes)
    for result in (
        cq.detect_layers([graph], seed=3),
        cq.detect_layers([graph, other], layer_weights=[2, 0], seed=3),
    ):
        assert (result, result.modularity) == (plain, plain.modularity)


def _map_case(seed):
    matrix = random_matrix(seed, 8, density=0.3)
    bits = functools.partial(bits_of_each, matrix)
    return cq.detect(graph_of(matrix), objective="map", effort=20), lambda rows: -bits(rows)


def _signed_case(seed, *, directed=False):
    matrix = random_matrix(seed, 8, directed=directed, negative=0.4)
    result = cq.detect(graph_of(matrix, directed=directed), signed=True, effort=20)
    return result, functools.partial(inside, signed_pair_scores(matrix, directed=directed))


def _signed_potts_case(seed):
    matrix = random_matrix(seed, 8, density=0.7, negative=0.3)
    result = cq.detect(graph_of(matrix), signed=True, objective="cpm", resolution=0.05, effort=20)
    return result, functools.partial(inside, matrix - 0.05)


def _layers_case(seed):
    matrices = [random_matrix(3 * seed + i, 8, density=0.3) for i in range(3)]
    result = cq.detect_layers(list(map(graph_of, matrices)), effort=20)
    return result, functools.partial(inside, sum(map(pair_scores, matrices)))


@pytest.mark.parametrize(
    "case",
    [
        _map_case,
        _signed_case,
        functools.partial(_signed_case, directed=True),
        _signed_potts_case,
        _layers_case,
    ],
    ids=["map", "signed", "signed arcs", "signed Potts", "layers"],
)
def test_each_objective_reaches_the_optimum_of_tiny_graphs(case):
    reached = [
        score(labels_of(result)[None])[0] >= score(all_partitions(8)).max() - 1e-9
        for result, score in map(case, range(100))
    ]
    assert sum(reached) >= 95


def planted(seed, labels, within, between):
    draw = np.random.default_rng(seed)
    upper = np.triu(draw.random((len(labels),) * 2) < np.where(labels[:, None] == labels, within, between), 1)
    return (upper | upper.T).astype(float)


def test_groups_that_only_the_negative_edges_show():
    truth = np.arange(600) % 3
    friends, enemies = planted(0, truth, 0.01, 0.01), planted(1, truth, 0, 0.06)
    assert cq.scores.ari(cq.detect(graph_of(friends)), truth) < 0.05
    for matrix in friends - enemies, -enemies:
        assert cq.scores.ari(cq.detect(graph_of(matrix), signed=True), truth) > 0.98


def test_groups_that_no_single_layer_shows():
    truth = np.arange(600) % 4
    layers = [graph_of(planted(seed, truth, 0.03, 0.007)) for seed in range(5)]
    assert max(cq.scores.ari(cq.detect(layer), truth) for layer in layers) < 0.3
    assert cq.scores.ari(cq.detect_layers(layers), truth) > 0.95


def test_a_heavy_layer_does_not_drown_a_light_one():
    truth = np.arange(300) % 3
    clear, noise = planted(0, truth, 0.1, 0.003), 1000 * planted(1, truth, 0.1, 0.1)
    assert cq.scores.ari(cq.detect_layers([graph_of(clear), graph_of(noise)]), truth) > 0.95


@pytest.mark.parametrize("directed", [False, True])
def test_the_map_equation_finds_small_groups_that_modularity_joins(directed):
    graph, truth = cq.lfr(5000, mu=0.3, average_degree=12, max_degree=30, min_community=15, max_community=40)
    graph = cq.Graph(graph, directed=directed)
    result = cq.detect(graph, objective="map")
    assert cq.scores.ari(cq.detect(graph), truth) < 0.9 < 0.99 < cq.scores.ari(result, truth)
    assert result.modularity == cq.scores.modularity(graph, result)
    assert result.chance_modularity is None


def test_the_options_of_the_map_equation():
    graph = nx.les_miserables_graph()
    find, bits = (
        functools.partial(cq.detect, graph, objective="map"),
        functools.partial(cq.scores.codelength, graph),
    )
    best = find(effort=10)
    assert bits(find(initial=best, seed=1)) <= bits(best) <= bits(find())
    assert len(find(resolution=0.3)) < len(best) < len(find(resolution=3))
    assert min(map(len, best)) < 8 <= min(map(len, find(min_community=8)))
    assert find(resolution=3).modularity == cq.scores.modularity(graph, find(resolution=3))
    assert "auto" not in cq.resolution_scan(graph, objective="map", runs=1).attrs


def test_a_dense_graph_is_one_module_and_the_result_says_so():
    result = cq.detect(nx.gnp_random_graph(300, 0.05, seed=0), objective="map")
    assert len(result) == 1
    assert "higher resolution" in result.notes[-1]


@pytest.mark.parametrize(
    ("method", "options", "names"),
    [
        (cq.detect, {"objective": "map", "signed": True}, "signed.*'map'"),
        (cq.detect, {"objective": "map", "max_community": 5}, "max_community.*'map'"),
        (cq.detect, {"objective": "map", "initial": [{0}], "fixed": [0]}, "fixed.*'map'"),
        (cq.detect, {"objective": "map", "resolution": "auto"}, "auto.*'map'"),
        (cq.detect, {"objective": "map", "n_communities": 2}, "n_communities.*'map'"),
        (cq.detect, {"objective": "map", "overlapping": True}, "objective.*overlapping"),
        (cq.detect, {"signed": True, "resolution": "auto"}, "auto.*signed"),
        (cq.detect, {"signed": True, "n_communities": 2}, "n_communities.*signed"),
        (cq.detect, {"signed": True, "overlapping": True}, "signed.*overlapping"),
        *(
            (method, {"objective": "map"}, "'map'; use detect")
            for method in (cq.leiden, cq.louvain, cq.detect_hierarchy)
        ),
    ],
)
def test_options_that_cannot_be_combined_are_named(method, options, names):
    with pytest.raises(cq.InputError, match=names):
        method(nx.path_graph(5), **options)


def factions():
    truth = np.arange(60) % 3
    return planted(0, truth, 0.4, 0.02) - planted(1, truth, 0.02, 0.3), sets(cq.Communities(truth))


def test_the_error_for_a_negative_weight_offers_signed_only_if_that_helps():
    rows = [(0, 1, -1.0), (1, 2, 1.0)]
    with pytest.raises(cq.InputError, match="signed=True"):
        cq.detect(rows)
    for signed in False, True:
        with pytest.raises(cq.InputError, match=r"\(2, 3\) has the weight nan.*correct it"):
            cq.detect([*rows, (2, 3, np.nan)], signed=signed)


def test_the_diagonal_of_correlations_is_not_taken_in_silence():
    matrix = np.corrcoef(np.random.default_rng(0).normal(size=(12, 30)))
    for data in pd.DataFrame(matrix, list("abcdefghijkl"), list("abcdefghijkl")), sparse.csr_array(matrix):
        with pytest.warns(cq.GuessWarning, match="full diagonal"):
            cq.detect(data, signed=True)
    cq.detect(cq.Graph.from_matrix(matrix), signed=True)


def test_the_studies_pass_signed_on():
    matrix, truth = factions()
    graph = graph_of(matrix)
    agreed = cq.consensus(graph, signed=True, runs=4)
    assert (sets(agreed), agreed.modularity) == (truth, cq.scores.modularity(graph, truth, signed=True))
    assert (
        cq.resolution_scan(graph, signed=True, runs=1).set_index("resolution").modularity[1]
        == agreed.modularity
    )
    assert cq.structure_test(graph, signed=True).has_structure
    assert not cq.structure_test(graph_of(random_matrix(0, 100, density=0.1, negative=0.5)), signed=True)
    table = pd.concat([graph.to_frame().assign(time=time) for time in (1, 2)])
    for data in table, [graph, graph]:
        assert [sets(result) for result in cq.track(data, signed=True).values()] == [truth, truth]
    assert cq.compare(graph, {"signed": agreed}).modularity.tolist() == [agreed.modularity]


def test_the_tables_of_a_signed_result(tmp_path):
    matrix, _ = factions()
    result = cq.detect(graph_of(matrix), signed=True)
    member = np.eye(3)[labels_of(result)]
    summary = result.summary(hubs=1)
    for prefix, is_edge in ("", matrix > 0), ("negative_", matrix < 0):
        counts = member.T @ is_edge @ member
        assert summary[f"{prefix}internal_edges"].tolist() == (counts.diagonal() / 2).tolist()
        assert summary[f"{prefix}cut_edges"].tolist() == (counts.sum(1) - counts.diagonal()).tolist()
    on_positive = cq.Communities(list(result), graph_of(np.maximum(matrix, 0)))
    pd.testing.assert_frame_equal(result.members(), on_positive.members())
    between = result.to_graph()
    assert between.to_scipy().toarray() == pytest.approx((member.T @ matrix @ member) * (1 - np.eye(3)))
    with pytest.raises(cq.InputError, match="negative"):
        cq.detect(between)
    assert result.chance_modularity < result.modularity == result.scores()["modularity"]
    assert "on a random graph" in result._repr_html_()
    for name in "a.json", "a.gexf":
        result.save(tmp_path / name)
        assert cq.read_communities(tmp_path / name) == result


@pytest.mark.parametrize("objective", ["modularity", "cpm"])
@pytest.mark.parametrize("method", [cq.detect, cq.louvain, functools.partial(cq.leiden, iterations=None)])
def test_signs_keep_to_the_limits(method, objective):
    graph = graph_of(factions()[0])
    find = functools.partial(
        method, graph, signed=True, objective=objective, resolution=0.2 if objective == "cpm" else 1
    )
    assert max(map(len, find(max_community=12))) <= 12
    assert min(map(len, find(min_community=25))) >= 25
    pinned = find(initial=[{0, 1}, {3}], fixed=[0, 1, 3])
    assert pinned.communities_of(0) == pinned.communities_of(1) != pinned.communities_of(3)


def office():
    layers = {"work": nx.ring_of_cliques(3, 4), "lunch": nx.path_graph(range(2, 14))}
    table = pd.concat([nx.to_pandas_edgelist(graph).assign(kind=name) for name, graph in layers.items()])
    return layers, table.reset_index(drop=True)


def test_layers_are_the_same_in_every_form():
    layers, table = office()
    weights = {"lunch": 1, "work": 3}
    expected = cq.detect_layers(dict(sorted(layers.items())), layer_weights=weights)
    assert expected.labels().index.tolist() == list(range(14))
    text = table[["kind", "target", "source"]].to_csv(index=False)
    for data, options in (table, {}), (table[::-1], {"layer": "kind"}), (io.StringIO(text), {}):
        result = cq.detect_layers(data, layer_weights=weights, **options)
        assert (result, result.modularity) == (expected, expected.modularity)
    total = sum(nx.to_numpy_array(nx.compose(nx.empty_graph(14), graph)) for graph in layers.values())
    assert (expected._graph.to_scipy().toarray() == total).all()


def test_a_column_of_numbered_layers_is_no_weight_and_no_end():
    _, table = office()
    rows = table.assign(kind=table.kind.map({"work": 1, "lunch": 2}))[["kind", "source", "target"]]
    result = cq.detect_layers(io.StringIO(rows.to_csv(sep=" ", index=False, header=False)), layer=0)
    assert (result.params["layers"], result.params["weighted"]) == ([1, 2], False)
    assert result.modularity == pytest.approx(cq.detect_layers(table).modularity)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda layers, table: ([], {}), "at least one layer"),
        (lambda layers, table: ([(0, 1, "work")], {}), "is no graph"),
        (lambda layers, table: (layers["work"], {}), "list or dict of graphs"),
        (lambda layers, table: (layers, {"layer": "kind"}), "names a column"),
        (lambda layers, table: (layers, {"layer_weights": [1]}), "has 1 numbers, but there are 2"),
        (lambda layers, table: (layers, {"layer_weights": [1, -1]}), "cannot be negative"),
        (lambda layers, table: (layers, {"layer_weights": [0, 0]}), "above 0"),
        (lambda layers, table: (layers, {"layer_weights": {"work": 1}}), "must name the layers"),
        (lambda layers, table: (table, {"layer_weights": [1, 2]}), "must be a mapping"),
        (lambda layers, table: (table.rename(columns={"kind": "x"}), {}), "pass layer="),
        (lambda layers, table: (table.assign(kind=table.kind.where(table.index > 0)), {}), "has no layer"),
        (lambda layers, table: (table.assign(weight=-1), {}), "in the layer 'lunch'.*negative"),
    ],
)
def test_bad_layers_are_refused(make, message):
    data, options = make(*office())
    with pytest.raises(cq.InputError, match=message):
        cq.detect_layers(data, **options)


def test_layers_whose_ids_differ_in_type_get_a_warning():
    with pytest.warns(cq.GuessWarning, match="same type"):
        cq.detect_layers([[(1, 2)], [("1", "2")]])


def test_the_map_equation_joins_nodes_where_all_arcs_lead_from_one_side_to_another():
    rows = [(u, i) for u in range(20) for i in range(20) if u // 5 == i // 5] + [(0, 7), (6, 12), (11, 17)]
    graph = cq.Graph(rows, bipartite=True)
    blocks = [node // 5 for _, node in graph.nodes]
    assert cq.scores.codelength(graph, cq.detect(graph, objective="map")) <= cq.scores.codelength(
        graph, blocks
    )
    with pytest.warns(cq.GuessWarning, match="every node is alone"):
        cq.detect(nx.karate_club_graph(), objective="map", resolution=100)


def test_doubtful_layers_and_signs_get_a_warning():
    with pytest.warns(cq.GuessWarning, match="1 and '1' are read as two nodes"):
        cq.detect_layers([[(1, 2), (2, "x")], [("1", "2"), ("2", "x")]])
    with pytest.warns(cq.GuessWarning, match="in any other layer"):
        cq.detect_layers([[(1, 2)], [(3, 4)]])
    table = pd.DataFrame({"source": ["a", "b"], "target": ["b", "c"]})
    with pytest.warns(cq.GuessWarning, match="the one layer 'Undirected'"):
        cq.detect_layers(table.assign(Type="Undirected"))
    with pytest.warns(cq.GuessWarning, match="pass weight= to use 'sign'"):
        cq.detect(table.assign(sign=[1, -1]), signed=True)


def test_rows_that_cancel_are_no_edge():
    assert cq.detect([(0, 1, 1), (0, 1, -1), (2, 3, 1)], signed=True).summary().cut_edges.sum() == 0


def test_a_callable_may_take_negative_weights():
    matrix, truth = factions()

    def find(graph, seed):
        return cq.detect(graph, signed=True, seed=seed)

    assert sets(cq.consensus(graph_of(matrix), find, runs=2)) == truth
    assert cq.structure_test(graph_of(matrix), find, runs=3)


def test_layers_that_differ_only_in_spelling_get_a_warning():
    with pytest.warns(cq.GuessWarning, match="'Work' and 'work' are read as two layers"):
        cq.detect_layers(
            pd.DataFrame({"source": ["a", "b"], "target": ["b", "c"], "layer": ["work", "Work"]})
        )
