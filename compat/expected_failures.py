"""A pytest plugin that marks the release's tests which today's package is meant to fail."""

import enum

import pytest


class Reason(enum.Enum):
    """Nothing else excuses a failure."""

    CORRECTED = "a corrected result"
    LIFTED = "a lifted refusal"
    WARNING = "a new warning or picture"
    PRIVATE = "a pinned private detail"


# By the start of a test's file, name and parameters. One that passes after all, or does not exist, fails
# the run.
EXPECTED = {
    "test_contract.py::test_a_clique_explosion_is_refused": (Reason.LIFTED, "dense graphs percolate"),
    "test_contract.py::test_every_public_function_is_listed": (Reason.PRIVATE, "there are more functions"),
    "test_percolation.py::test_work_that_cannot_fit_is_refused": (Reason.LIFTED, "dense graphs percolate"),
    "test_distributed.py::test_an_explosion_percolates": (Reason.LIFTED, "dense graphs percolate"),
    "test_percolation.py::test_weights_matter_only_with_min_weight": (
        Reason.LIFTED,
        "min_weight may drop a negative weight",
    ),
    "test_backend.py::test_what_would_differ_is_left_to_networkx[modularity-args0": (
        Reason.LIFTED,
        "modularity takes directed graphs",
    ),
    "test_backend.py::test_networkx_own_tests_pass_and_reach_every_function": (
        Reason.PRIVATE,
        "the backend has more functions than those tests of NetworkX reach",
    ),
    "test_views.py::test_communities_stand_apart_and_every_node_is_drawn": (
        Reason.WARNING,
        "pictures are made of other parts",
    ),
    "test_views.py::test_a_large_graph_is_drawn_as_its_communities": (
        Reason.WARNING,
        "nodes are drawn up to a larger size",
    ),
    "test_communities.py::test_misuse_names_its_cause[<lambda>-must be sets of nodes.*one is 0]": (
        Reason.LIFTED,
        "a list of labels is taken",
    ),
    "test_files.py::test_broken_files_name_the_file_and_cause[a.mtx-2 2 1": (
        Reason.LIFTED,
        "Matrix Market without a banner is read, with a warning",
    ),
}
# These fail only by a new warning. That one is let pass, so that the rest of each test still counts.
NEW_WARNINGS = {
    "test_files.py::test_ids[": ".*the file holds no nodes",
    "test_every_method.py::test_an_edge_of_weight_zero_joins_nothing": "no edge has any weight",
    "test_properties.py::": "no edge has any weight",
}


def pytest_collection_modifyitems(items):
    def starting_with(start):
        if found := [item for item in items if item.nodeid.startswith(f"tests/{start}")]:
            return found
        raise pytest.UsageError(f"the release has no test {start}")

    for start, (reason, detail) in EXPECTED.items():
        for item in starting_with(start):
            item.add_marker(pytest.mark.xfail(reason=f"{reason.value}: {detail}", strict=True))
    for start, message in NEW_WARNINGS.items():
        for item in starting_with(start):
            item.add_marker(pytest.mark.filterwarnings(f"ignore:{message}:cliquecd.GuessWarning"))
