import itertools
from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import cliquecd as cq

USUAL = {"mu": 0.3, "average_degree": 20, "max_degree": 50, "min_community": 20, "max_community": 100}
MIXINGS = [i / 10 for i in range(1, 10)]


def check(n, **options):
    """Generates a graph, and checks it against what was asked for without the package's own scores."""
    options = {**USUAL, "overlapping_nodes": 0, "overlapping_memberships": 2, **options}
    graph, truth = cq.lfr(n, **options)
    members = truth.to_frame()
    counts = Counter(np.bincount(members["node"], minlength=n).tolist())
    assert +counts == +Counter(
        {
            1: n - options["overlapping_nodes"],
            options["overlapping_memberships"]: options["overlapping_nodes"],
        }
    )
    assert options["min_community"] <= len(truth[-1]) <= len(truth[0]) <= options["max_community"]
    assert (graph.nodes, graph.n_self_loops, graph.is_weighted) == (tuple(range(n)), 0, False)
    edges = graph.to_frame()
    degrees = np.bincount(edges.to_numpy().ravel(), minlength=n)
    assert degrees.max() <= options["max_degree"]
    inside = edges.merge(members.rename(columns={"node": "source"})).merge(
        members.rename(columns={"node": "target"})
    )
    outside = len(edges) - len(inside.drop_duplicates(["source", "target"]))
    if n >= 1000:
        assert outside / len(edges) == pytest.approx(options["mu"], abs=0.02)
        assert degrees.mean() == pytest.approx(options["average_degree"], rel=0.03)
    return degrees, truth, outside


# Tables II and III of the paper on the maximal clique graph.
@pytest.mark.parametrize(
    ("n", "max_degree", "sizes"),
    [
        *itertools.product([1000, 5000], [50], [(20, 100), (10, 50)]),
        *itertools.product([50_000, 100_000], [200], [(20, 1000)]),
    ],
)
def test_the_papers_disjoint_graphs(n, max_degree, sizes):
    for mu in MIXINGS:
        check(n, mu=mu, max_degree=max_degree, min_community=sizes[0], max_community=sizes[1])


@pytest.mark.parametrize("memberships", [2, 4, 6, 8])
@pytest.mark.parametrize("overlapping", [100, 300, 500])
def test_the_papers_overlapping_graphs(overlapping, memberships):
    for mu in MIXINGS:
        check(
            1000, mu=mu, max_community=50, overlapping_nodes=overlapping, overlapping_memberships=memberships
        )


def test_extreme_mixing():
    assert check(5000, mu=0)[2] == 0
    degrees, _, outside = check(5000, mu=1)
    assert outside == degrees.sum() / 2


@pytest.mark.parametrize(("tau1", "tau2"), [(2, 1), (3, 2), (1, 0)])
def test_the_exponents_show_in_the_tails(tau1, tau2):
    degrees, truth, _ = check(60_000, tau1=tau1, tau2=tau2, average_degree=14, mu=0.7, min_community=25)
    for values, tau, low in ((degrees, tau1, 12), (truth.summary()["size"].to_numpy(), tau2, 25)):
        near, far = range(low, 2 * low), range(2 * low, 4 * low)
        expected = sum(k**-tau for k in far) / sum(k**-tau for k in near)
        assert np.isin(values, far).sum() / np.isin(values, near).sum() == pytest.approx(expected, rel=0.2)


def test_the_seed_decides_the_graph():
    def edges(**options):
        graph, truth = cq.lfr(1000, **USUAL, **options)
        return graph.to_frame().to_numpy().tobytes(), truth.params["seed"]

    assert edges(threads=1) == edges(seed=0, threads=4)
    drawn = edges(seed=None)
    assert drawn == edges(seed=drawn[1])
    assert len({drawn[0], edges()[0], edges(seed=1)[0]}) == 3


@pytest.mark.parametrize(
    ("n", "options", "message"),
    [
        (1000, {"mu": 1.5}, "mu must lie between 0 and 1"),
        (1000, {"tau1": -2}, r"tau1 \(-2\)"),
        (1000, {"average_degree": 60}, r"average_degree \(60\).*max_degree \(50\)"),
        (1000, {"average_degree": 2}, r"average_degree \(2\) is below .*tau1"),
        (50, {}, r"max_degree \(50\) must be below n"),
        (1000, {"min_community": 200}, r"min_community \(200\), max_community \(100\)"),
        (1000, {"min_community": 5, "max_community": 10}, r"max_community \(10\) is too small"),
        (1000, {"min_community": 300, "max_community": 310}, r"no sizes from min_community \(300\)"),
        (1000, {"overlapping_nodes": 1001}, r"overlapping_nodes \(1001\)"),
        (1000, {"overlapping_nodes": 1, "overlapping_memberships": 99}, r"overlapping_memberships \(99\)"),
        (100, {"min_community": 100}, r"too few nodes lie outside each community for mu \(0.3\)"),
        (1000, {"seed": -1}, "seed must be"),
    ],
)
def test_impossible_parameters_are_named(n, options, message):
    with pytest.raises(cq.InputError, match=message):
        cq.lfr(n, **USUAL | options)


@given(st.data())
def test_any_parameters_give_a_valid_graph_or_an_input_error(data):
    n = data.draw(st.integers(4, 200))
    degrees, sizes = (
        sorted(data.draw(st.lists(st.integers(1, n - 1), min_size=2, max_size=2))) for _ in "ab"
    )
    options = {
        "mu": data.draw(st.sampled_from([0, 0.1, 0.5, 1])),
        **dict(
            zip(
                ["average_degree", "max_degree", "min_community", "max_community"],
                degrees + sizes,
                strict=True,
            )
        ),
        "overlapping_nodes": data.draw(st.sampled_from([0, 0, 1, n // 2, n])),
        "overlapping_memberships": data.draw(st.integers(2, 4)),
    }
    message = None
    try:
        check(n, **options)
    except cq.InputError as error:
        message = str(error)
    assert message is None or any(name in message for name in options)
