"""Jobs, as Python runs them."""

import os
import signal
import sys

import networkx as nx
import numpy as np
import pytest

import cliquecd as cq
from cliquecd._native import progress as _progress
from cliquecd._native.call import Call
from cliquecd._native.system import cpu_quotas, memory_limits
from support import run_python


@pytest.fixture(scope="module")
def endless():
    """A graph whose maximum clique no solver finds in a lifetime."""
    return cq.Graph(nx.gnp_random_graph(900, 0.9, seed=0))


def test_a_go_panic_becomes_an_exception():
    csr = cq.Graph(nx.path_graph(3000))._csr
    broken = csr._replace(neighbors=np.full_like(csr.neighbors, 10**6))
    with pytest.raises(cq.CliqueCDError, match=r"(?s)bug in cliquecd.*index out of range"):
        Call(threads=4).run("disjoint_cliques", broken)
    assert len(cq.clique_guided([(0, 1)])) == 1


def test_ctrl_c_stops_the_job(endless):
    def press_ctrl_c(*_):
        signal.raise_signal(signal.SIGINT)

    # The call returns only once Go has stopped, so this would never end if the job went on.
    with pytest.raises(KeyboardInterrupt):
        cq.disjoint_cliques(endless, method="exact", progress=press_ctrl_c)
    assert len(cq.clique_guided([(0, 1)])) == 1


def test_an_error_in_the_callback_stops_the_job(endless):
    cq.config.progress = lambda *_: 1 / 0
    with pytest.raises(ZeroDivisionError):
        cq.clique_guided(endless, cliques="exact")
    assert len(cq.clique_guided([(0, 1)], progress=False)) == 1


@pytest.mark.parametrize(
    ("progress", "terminal", "delay", "shown"),
    [
        (None, True, 0, True),
        (None, False, 0, False),
        (None, True, 1e9, False),
        (False, True, 0, False),
        (True, False, 0, True),
    ],
)
def test_when_the_bar_shows(monkeypatch, capsys, progress, terminal, delay, shown):
    graph = cq.Graph([(0, 1)])
    monkeypatch.setattr(_progress, "DELAY_SECONDS", delay)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: terminal)
    cq.greedy_modularity(graph, progress=progress)
    assert ("merging" in capsys.readouterr().err) == shown


@pytest.mark.skipif(not hasattr(os, "memfd_create"), reason="only Linux can load the library again")
def test_forked_children_and_grandchildren_compute():
    code = """
        import os, networkx as nx, cliquecd as cq
        graph = cq.Graph(nx.barabasi_albert_graph(20000, 3, seed=0))
        expected = cq.clique_guided(graph)
        for _ in range(2):
            if os.fork():
                os._exit(os.waitstatus_to_exitcode(os.wait()[1]) != 0)
            print(cq.clique_guided(graph, threads=4) == expected, flush=True)
    """
    assert run_python(code).split() == ["True", "True"]


def test_import_loads_neither_go_nor_heavy_libraries():
    code = """
        import sys, cliquecd
        print(cliquecd._native.library._loaded, {"pandas", "networkx", "narwhals", "tqdm"} & set(sys.modules))
    """
    assert run_python(code) == "[] set()"


def test_an_unknown_kernel_is_refused():
    code = """
        import pytest, cliquecd as cq
        print(pytest.raises(cq.InputError, cq.cpu_info).value)
    """
    assert run_python(code, CLIQUECD_KERNEL="sse") == (
        "CLIQUECD_KERNEL: the kernel must be one of 'portable', 'avx2', 'avx512', not 'sse'"
    )


def test_config():
    cq.config.threads, cq.config.memory_limit = 3, 4e9
    assert (cq.cpu_info()["threads"], cq.config.memory_limit) == (3, 4_000_000_000)
    with pytest.raises(cq.InputError, match="memory_limit must be"):
        cq.config.memory_limit = "4 GB"
    with pytest.raises(AttributeError):
        cq.config.thread = 2


def test_cgroup_limits_include_ancestors(tmp_path):
    files = {
        "proc/self/cgroup": "0::/a/b\n4:memory:/c\n5:cpu,cpuacct:/d\n3:pids:/\n",
        "sys/fs/cgroup/a/b/memory.max": "max\n",
        "sys/fs/cgroup/a/memory.max": "1000\n",
        "sys/fs/cgroup/a/memory.high": "900\n",
        "sys/fs/cgroup/a/b/memory.high": "max\n",
        "sys/fs/cgroup/memory/memory.limit_in_bytes": "2000\n",
        "sys/fs/cgroup/a/b/cpu.max": "max 100000\n",
        "sys/fs/cgroup/a/cpu.max": "250000 100000\n",
        "sys/fs/cgroup/cpu/d/cpu.cfs_quota_us": "-1\n",
        "sys/fs/cgroup/cpu/d/cpu.cfs_period_us": "100000\n",
        "sys/fs/cgroup/cpu/cpu.cfs_quota_us": "50000\n",
        "sys/fs/cgroup/cpu/cpu.cfs_period_us": "100000\n",
    }
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert (list(memory_limits(tmp_path)), list(cpu_quotas(tmp_path))) == ([1000, 900, 2000], [3, 1])
