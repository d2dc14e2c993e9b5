"""A pytest plugin for NetworkX's own tests. It prints the backend's functions that ran a Go job."""

from _cliquecd_backend_info import get_info
from cliquecd import _backend
from cliquecd._native.call import Call

reached = set()
latest = [None]


def watch(name, function):
    def watched(*args, **kwargs):
        latest[0] = name
        return function(*args, **kwargs)

    watched.__wrapped__ = function
    return watched


def pytest_configure():
    stream = Call.stream

    def watched_stream(self, function, *args, **options):
        if function not in ("pair_ends", "graph_from_edges", "cover_from_memberships"):
            reached.add(latest[0])
        return stream(self, function, *args, **options)

    Call.stream = watched_stream
    for name in get_info()["functions"]:
        setattr(_backend, name, watch(name, getattr(_backend, name)))


def pytest_terminal_summary(terminalreporter):
    terminalreporter.write_line(f"reached: {' '.join(sorted(reached))}")
