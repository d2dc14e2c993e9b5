"""The library leaves its process as it found it, and lives within that process's limits."""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from support import run_python

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="it needs /proc and Linux's limits")


@linux_only
def test_the_environment_limits_and_signals_are_as_before():
    code = """
        import os, re, resource, signal, subprocess
        resource.setrlimit(resource.RLIMIT_NOFILE, (300, resource.getrlimit(resource.RLIMIT_NOFILE)[1]))
        signal.signal(signal.SIGUSR1, print)
        os.environ["MKL_NUM_THREADS"] = "7"
        import networkx as nx, pandas, cliquecd as cq
        from support import call_all

        def state():
            limits = [resource.getrlimit(kind) for name, kind in vars(resource).items() if "RLIMIT_" in name]
            ignored = re.findall("Sig(?:Ign|Blk).*", open("/proc/self/status").read())
            inherited = subprocess.run(["sh", "-c", "ulimit -n; env"], capture_output=True).stdout
            handlers = [(number, signal.getsignal(number)) for number in signal.valid_signals()]
            return {*os.environ.items(), *enumerate(limits), *handlers, *ignored, *inherited.splitlines()}

        before, graph = state(), cq.Graph(nx.powerlaw_cluster_graph(300, 4, 0.6, seed=1))
        call_all(graph)
        nx.triangles(nx.karate_club_graph(), backend="cliquecd")
        assert state() == before, state() ^ before
        cq.distributed.count_maximal_cliques(graph, threads=1)
        assert state() == before, state() ^ before
    """
    run_python(code)


# NetworkX answers the first question itself if the backend cannot start.
UNDER_A_CAP = """
import resource, sys
resource.setrlimit(resource.{limit}, ({mebibytes} << 20,) * 2)
import networkx as nx, cliquecd as cq
nx.config.backend_priority = ["cliquecd"]
assert sum(nx.triangles(nx.complete_graph(70)).values()) == 70 * 69 * 68 // 2
outcomes = []
for n in 2000, 100_000, 20_000_000:
    try:
        graph = cq.lfr(n, mu=0.3, average_degree=20, max_degree=50, min_community=20, max_community=100)[0]
        outcomes.append(len(cq.detect(graph, threads=8)) > 1)
    except cq.LimitError:
        outcomes.append("limit")
print(*outcomes)
"""


@linux_only
@pytest.mark.parametrize(
    ("limit", "caps"), [("RLIMIT_AS", range(300, 3100, 200)), ("RLIMIT_DATA", range(150, 700, 100))]
)
def test_any_cap_gives_a_result_or_a_limit_error(limit, caps):
    step = int(os.environ.get("CAP_STEP_MIB", caps.step))

    def outcome(mebibytes):
        return run_python(
            UNDER_A_CAP.format(limit=limit, mebibytes=mebibytes), OPENBLAS_NUM_THREADS="1", GOMAXPROCS="4"
        )

    with ThreadPoolExecutor(2) as pool:
        outcomes = list(pool.map(outcome, range(caps.start, caps.stop, step)))
    assert (outcomes[0], outcomes[-1]) == ("limit limit limit", "True True limit")


@linux_only
def test_memory_that_python_takes_later_lowers_the_budget():
    code = """
        import mmap, resource, pytest
        resource.setrlimit(resource.RLIMIT_AS, (4 << 30, 4 << 30))
        import cliquecd as cq
        from cliquecd._native.system import held
        before = cq.config.memory_limit
        taken = mmap.mmap(-1, (4 << 30) - held().address_space - (100 << 20))
        assert cq.config.memory_limit < 50e6 < 400e6 < before
        sizes = {"average_degree": 20, "max_degree": 50, "min_community": 20, "max_community": 100}
        pytest.raises(cq.LimitError, cq.lfr, 500_000, mu=0.3, **sizes)
    """
    run_python(code, OPENBLAS_NUM_THREADS="1", GOMAXPROCS="2")


@linux_only
def test_children_that_close_their_descriptors_compute():
    code = """
        import os, signal, cliquecd as cq
        cq.detect([(0, 1)])
        for _ in range(3):
            if os.fork():
                os._exit(os.waitstatus_to_exitcode(os.wait()[1]) != 0)
            signal.alarm(100)
            os.closerange(3, 256)
            print(len(cq.detect([(0, 1), (2, 3)])), flush=True)
    """
    assert run_python(code).split() == ["2"] * 3


WITHOUT = """
    import builtins, ctypes, os, sys, types
    import cffi, networkx as nx, numpy, pandas, pytest
    for name in {missing}:
        delattr(os, name)
    import cliquecd as cq
    from cliquecd._native import system
    from support import call_all
    graph = cq.Graph(nx.powerlaw_cluster_graph(200, 4, 0.6, seed=1))
    expected = call_all(graph)

    def no_proc(path, *arguments, real=open, **options):
        if str(path).startswith(("/proc", "/sys")):
            raise FileNotFoundError(path)
        return real(path, *arguments, **options)

    builtins.open = sys.modules["io"].open = no_proc
    system.sys = types.SimpleNamespace(platform={platform!r})
    system._caps.cache_clear()
"""


@linux_only
def test_without_what_windows_lacks():
    missing = ["sched_getaffinity", "memfd_create", "register_at_fork", "fork"]
    code = """
    del os.sysconf
    sys.modules["resource"] = None

    def fill(status):
        assert status[0] == ctypes.sizeof(status) == 64
        status[1] = 40 << 30
        return 1

    ctypes.windll = types.SimpleNamespace(kernel32=types.SimpleNamespace(GlobalMemoryStatusEx=fill))
    print(cq.config.memory_limit == 30 << 30, cq.cpu_info()["threads"] == os.cpu_count())
    print(call_all(graph) == expected)
    """
    assert run_python(WITHOUT.format(missing=missing, platform="win32") + code).split() == ["True"] * 3


@linux_only
def test_without_what_macos_lacks():
    code = """
    physical = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    print(cq.config.memory_limit == int(0.75 * physical), call_all(graph) == expected, flush=True)
    if os.fork():
        os.wait()
    else:
        print("'spawn'" in str(pytest.raises(cq.CliqueCDError, cq.detect, graph).value))
    """
    assert (
        run_python(
            WITHOUT.format(missing=["sched_getaffinity", "memfd_create"], platform="darwin") + code
        ).split()
        == ["True"] * 3
    )


def test_a_closed_pipe_is_quiet_as_windows_reports_it():
    code = """
import errno, io, sys, types
from cliquecd import _cli

def refuse(_):
    raise OSError(errno.EINVAL, "Invalid argument")

stdout = types.SimpleNamespace(buffer=types.SimpleNamespace(write=refuse))
_cli.output.sys = types.SimpleNamespace(platform="win32", stdout=stdout)
sys.argv = ["cliquecd", "detect", "-"]
_cli.main()
"""
    done = subprocess.run([sys.executable, "-c", code], input=b"1 2\n", capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")
