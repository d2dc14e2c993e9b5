"""No public function takes the interpreter down. One that support.CALLS lists is covered here."""

import inspect
import multiprocessing
import os
import signal
import sys
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import numpy as np
import pytest
import scipy.sparse

import cliquecd as cq
from cliquecd._native import call as _call
from cliquecd._native.library import usage
from support import CALLS, call_all, each, run_python

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="it needs /proc and Linux's limits")


@pytest.fixture(scope="module")
def graph():
    return cq.Graph(nx.powerlaw_cluster_graph(1500, 4, 0.6, seed=1))


def test_every_public_function_is_listed():
    functions = {name for name in cq.__all__ if inspect.isfunction(getattr(cq, name))}
    assert set(CALLS) == (functions - {"cpu_info", "plot_scan"}) | set(cq.scores.__all__)


def press_ctrl_c():
    signal.raise_signal(signal.SIGINT)


def fail():
    raise ZeroDivisionError


@each(CALLS)
@pytest.mark.parametrize(("stop", "error"), [(press_ctrl_c, KeyboardInterrupt), (fail, ZeroDivisionError)])
def test_a_call_can_be_stopped_at_each_stage_and_the_next_works(graph, monkeypatch, method, stop, error):
    monkeypatch.setattr(_call, "_POLL_MS", 0)
    stages = []
    expected = method(graph, progress=lambda stage, *_: stages.append(stage))
    assert stages
    for wanted in dict.fromkeys(stages):

        def report(stage, *_, wanted=wanted):
            # A short stage may pass unseen, but the last is always reported.
            if stage in (wanted, stages[-1]):
                stop()

        with pytest.raises(error):
            method(graph, progress=report)
        assert usage()[1] == 0  # a job is freed only once its goroutines have ended
    assert method(graph) == expected


@pytest.mark.parametrize("start", [*multiprocessing.get_all_start_methods(), "joblib"])
def test_workers_compute_after_the_parent_has(start):
    if start == "fork" and not hasattr(os, "memfd_create"):
        pytest.skip("only Linux can load the library again")
    code = f"""
        import multiprocessing, joblib, networkx as nx, cliquecd as cq
        from support import call_all
        graph = cq.Graph(nx.powerlaw_cluster_graph(300, 4, 0.6, seed=1))
        expected, left_open = call_all(graph), cq.maximal_cliques(nx.complete_multipartite_graph(*[3] * 30))
        next(left_open)
        if {start!r} == "joblib":
            found = joblib.Parallel(2)(joblib.delayed(call_all)(graph) for _ in range(2))
        else:
            with multiprocessing.get_context({start!r}).Pool(2) as pool:
                found = pool.map(call_all, [graph] * 2)
        print(found == [expected] * 2)
    """
    assert run_python(code) == "True"


def test_python_threads_share_a_graph(graph):
    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(call_all, [graph] * 3)) == [call_all(graph)] * 3


def test_a_call_releases_the_gil_and_exit_is_clean_while_it_runs():
    code = """
        import threading, networkx as nx, cliquecd as cq
        from cliquecd._native import call as _call, library as _library
        _call._POLL_MS = -1  # so that the thread never comes back from Go
        endless = cq.Graph(nx.gnp_random_graph(900, 0.9, seed=0))
        threading.Thread(target=cq.maximum_clique, args=[endless], daemon=True).start()
        while _library.usage()[1] == 0:
            pass
        print(sum(range(10**7)) > 0, len(cq.detect([(0, 1)])))
    """
    assert run_python(code) == "True 1"


@linux_only
@pytest.mark.parametrize("limit", ["RLIMIT_AS", "RLIMIT_DATA"])
def test_a_clique_explosion_is_refused_or_streamed_under_real_caps(limit):
    code = f"""
        import itertools, resource
        resource.setrlimit(resource.{limit}, (4 << 30, 4 << 30))
        resource.setrlimit(resource.RLIMIT_CPU, (200, 200))
        import networkx as nx, pytest, cliquecd as cq
        from support import CALLS
        graph = cq.Graph(nx.complete_multipartite_graph(*[3] * 30))
        assert cq.config.memory_limit < 2 << 30
        for name in "clique_graph on_clique_graph mscoda moslom cbla".split():
            pytest.raises(cq.LimitError, CALLS[name], graph)
        pytest.raises(cq.LimitError, cq.clique_graph, nx.star_graph(20_000))
        streamed = itertools.islice(cq.maximal_cliques(graph), 200_000)
        print(sum(map(len, streamed)), len(cq.clique_percolation(graph, 15)))
    """
    assert run_python(code, OPENBLAS_NUM_THREADS="1") == "6000000 1"


@linux_only
def test_the_default_threads_follow_the_affinity():
    code = """
        import os, cliquecd as cq
        cq.cpu_info()
        os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])
        print(cq.cpu_info()["threads"])
    """
    assert run_python(code) == "1"


def test_too_many_nodes_are_refused_before_anything_is_allocated():
    sizes = {"average_degree": 4, "max_degree": 9, "min_community": 10, "max_community": 20}
    for attempt in (
        lambda: cq.Graph([], nodes=range(2**31)),
        lambda: cq.Graph(scipy.sparse.coo_array((2**31, 2**31))),
        lambda: cq.lfr(2**31, mu=0.1, **sizes),
    ):
        with pytest.raises(cq.LimitError, match="2147483647"):
            attempt()


@pytest.mark.parametrize("shape", ["path", "star", "clique"])
def test_extreme_shapes_whose_pairs_overflow_32_bits(shape):
    leaves = np.arange(1, 70_000)
    edges = {"path": (leaves - 1, leaves), "star": (0 * leaves, leaves), "clique": np.triu_indices(500, 1)}[
        shape
    ]
    graph, refused = cq.Graph(np.column_stack(edges)), set()
    cq.config.memory_limit = 10**9
    for name, call in CALLS.items():
        try:
            if not (name == "mscoda" and shape == "star"):  # it takes time for each of two billion pairs
                call(graph)
        except cq.LimitError:
            refused.add(name)
    assert refused == ({"clique_graph", "on_clique_graph", "moslom"} if shape == "star" else set())
    pairs = graph.n_nodes * (graph.n_nodes - 1) // 2
    assert cq.scores.performance(graph, [graph.nodes]) == graph.n_edges / pairs
    assert set(cq.truss_numbers(graph).truss) == {500 if shape == "clique" else 2}


@linux_only
def test_ten_thousand_calls_leak_nothing():
    code = """
        import gc, itertools, os, time, networkx as nx, pytest, cliquecd as cq
        from cliquecd._native import call as _call, library as _library, system
        from support import CALLS
        graph = cq.Graph(nx.ring_of_cliques(8, 7))
        calls = [call for name, call in CALLS.items() if name != "compare"]
        calls += [lambda g: next(cq.maximal_cliques(g))]
        calls += [lambda g: pytest.raises(cq.InputError, cq.clique_guided, g, n_communities=50)]

        def state_after(count):
            for call in itertools.islice(itertools.cycle(calls), count):
                call(graph)
            gc.collect()
            time.sleep(0.2)  # for goroutines that are on their way out
            handles = len(os.listdir("/proc/self/fd")), len(_call._borrowed), *_library.usage()[1:]
            return handles, system.held().resident

        (handles, resident), (later_handles, later_resident) = state_after(2000), state_after(10_000)
        assert handles == later_handles, (handles, later_handles)
        assert later_resident - resident < 8 << 20, (resident, later_resident)
    """
    run_python(code)
