"""On worker processes that the tests start, on loopback."""

import functools
import os
import signal
import sys
import time

import networkx as nx
import pandas as pd
import pytest
from distributed import Client, LocalCluster

import cliquecd as cq
from cliquecd import distributed
from cliquecd._dask import cluster as cluster_module
from support import coauthors, public_graph, random_graph, run_python


@pytest.fixture(scope="module")
def client():
    with (
        LocalCluster(
            n_workers=2, threads_per_worker=1, memory_limit="2GB", **cluster_module.ON_LOOPBACK
        ) as cluster,
        Client(cluster) as client,
    ):
        yield client


def assert_same_answers(graph, ks):
    expected = [
        (number, node)
        for number, clique in enumerate(cq.maximal_cliques(graph, min_size=2))
        for node in clique
    ]
    found = distributed.maximal_cliques(graph, min_size=2).compute()
    assert list(zip(found.clique, found.node, strict=True)) == expected
    assert distributed.count_maximal_cliques(graph) == cq.count_maximal_cliques(graph)
    for k in ks:
        assert list(distributed.clique_percolation(graph, k)) == list(cq.clique_percolation(graph, k))


@pytest.mark.parametrize(("n", "m"), [(0, 0), (5, 0), (60, 300), (60, 700), (130, 3600), (400, 3000)])
def test_random_graphs(client, n, m):
    graph = nx.relabel_nodes(random_graph(m, n, m), lambda v: [v, str(v), (v,)][v % 3])
    assert_same_answers(cq.Graph(graph), (2, 3, 4, 6))


def test_a_graph_of_coauthors(client):
    assert_same_answers(cq.Graph(coauthors(6000, seed=0)), (3, 5, 7))


def test_a_public_graph(client, data):
    assert_same_answers(public_graph(data, "ca-AstroPh"), (3, 5, 12))


def test_options_and_many_shards(client, monkeypatch):
    monkeypatch.setattr(cluster_module, "_SHARDS_PER_THREAD", 20)
    graph, options = random_graph(1, 150, 2500, weighted=True), {"min_weight": 0.7, "assign": "propagation"}
    found, expected = (
        distributed.clique_percolation(graph, 4, **options),
        cq.clique_percolation(graph, 4, **options),
    )
    assert (list(found), found.params) == (list(expected), expected.params)


def test_an_explosion_percolates_without_its_cliques(client):
    graph = nx.complete_multipartite_graph(*[3] * 30)
    assert [len(distributed.clique_percolation(graph, k)) for k in (4, 20, 30, 31)] == [1, 1, 1, 0]


def test_every_k_of_facebook_is_within_reach(client, data):
    graph = public_graph(data, "facebook_combined")
    for k in 6, 30, 60, 66, 69:
        assert distributed.clique_percolation(graph, k) == cq.clique_percolation(graph, k)


@pytest.mark.parametrize(("k", "options"), [("auto", {}), (4, {"min_intensity": 3})])
def test_auto_and_intensity_run_as_one_task(client, k, options):
    graph = nx.les_miserables_graph()
    remote, local = (
        distributed.clique_percolation(graph, k, **options),
        cq.clique_percolation(graph, k, **options),
    )
    assert (remote, remote.params) == (local, local.params)


def test_cliques_go_to_parquet(client, tmp_path):
    graph = nx.les_miserables_graph()
    distributed.maximal_cliques(graph, client=client).to_parquet(tmp_path)
    found = pd.read_parquet(tmp_path).groupby("clique").node.agg(tuple)
    assert found.tolist() == list(cq.maximal_cliques(graph))


def test_compare_sweeps_what_each_method_takes(client):
    graph, truth = nx.karate_club_graph(), [range(17), range(17, 34)]
    methods = {"leiden": "leiden", "cliques": "clique_percolation", "fails": lambda graph: 1 / 0}
    local, remote = cq.compare(graph, methods, truth=truth), distributed.compare(graph, methods, truth=truth)
    pd.testing.assert_frame_equal(local.drop(columns="seconds"), remote.drop(columns="seconds"))
    table = distributed.compare(graph, methods, seeds=[1, 2], params={"resolution": [1, 3], "k": [4]})
    assert list(table.index) == ["leiden"] * 4 + ["cliques", "fails"]
    counts = [
        len(cq.leiden(graph, seed=seed, resolution=resolution)) for seed in (1, 2) for resolution in (1, 3)
    ]
    assert table.n_communities.tolist()[:5] == [*counts, len(cq.clique_percolation(graph, 4))]
    with pytest.raises(cq.InputError, match="none of the methods has the parameter 'q'"):
        distributed.compare(graph, methods, params={"q": [1]})


@pytest.mark.parametrize("name", ["count_maximal_cliques", "clique_percolation"])
def test_a_worker_may_die_mid_run(client, name):
    graph, options = cq.Graph(nx.gnp_random_graph(260, 0.5, seed=1)), {"k": 9} if "perc" in name else {}
    victims = list(client.run(os.getpid).values())[:1]

    def end_a_worker(stage, done, total):
        if stage == "running tasks" and 0 < done < total and victims:
            os.kill(victims.pop(), signal.SIGKILL)

    found = getattr(distributed, name)(graph, **options, progress=end_a_worker)
    assert not victims
    assert found == getattr(cq, name)(graph, **options)
    client.wait_for_workers(2)


@pytest.mark.parametrize("name", ["count_maximal_cliques", "clique_percolation"])
def test_ctrl_c_cancels_running_and_waiting_tasks(client, name):
    graph, options = nx.complete_multipartite_graph(*[3] * 30), {}
    if name == "clique_percolation":
        graph, options = nx.gnp_random_graph(420, 0.55, seed=1), {"k": 11}

    def busy(dask_worker):
        return len(dask_worker.state.executing)

    def press_ctrl_c(stage, *_):
        if stage == "running tasks" and all(client.run(busy).values()):
            signal.raise_signal(signal.SIGINT)

    with pytest.raises(KeyboardInterrupt):
        getattr(distributed, name)(graph, **options, progress=press_ctrl_c)
    assert distributed.count_maximal_cliques(nx.path_graph(4)) == 3
    for _ in range(600):
        if not any(client.run(busy).values()):
            return
        time.sleep(0.1)
    pytest.fail("a cancelled task is still running")


@pytest.mark.parametrize(
    ("version", "message"), [("0.0.1", "has cliquecd 0.0.1"), (None, "cannot import cliquecd")]
)
def test_a_worker_without_this_version_is_named(client, version, message):
    def pretend(version):
        module = sys.modules["cliquecd._base.errors"].__dict__.setdefault("kept", sys.modules["cliquecd"])
        sys.modules["cliquecd"] = version and module
        module.__version__ = version

    address = min(client.nthreads())
    client.run(functools.partial(exec, "import cliquecd"))
    client.run(pretend, version, workers=[address])
    try:
        with pytest.raises(cq.CliqueCDError, match=f"the worker {address} {message}"):
            distributed.count_maximal_cliques([(0, 1)])
    finally:
        client.run(pretend, cq.__version__, workers=[address])


def test_without_a_client_a_cluster_is_started_and_closed():
    code = """
        import multiprocessing, networkx as nx, cliquecd as cq
        graph = nx.karate_club_graph()
        print(cq.distributed.count_maximal_cliques(graph), len(multiprocessing.active_children()))
        print(cq.distributed.maximal_cliques(graph).clique.max().compute())
    """
    assert run_python(code).split() == ["36", "0", "35"]
