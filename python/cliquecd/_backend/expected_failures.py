"""Those of NetworkX's own tests that pin its random stream or its order among ties."""

from typing import Any

_KARATE = "pins the karate club's communities, and their order, under NetworkX's seed 2"

EXPECTED_FAILURES = {
    "test_louvain::test_karate_club_partition": _KARATE,
    "test_louvain::test_none_weight_param": _KARATE,
    "test_louvain::test_undirected_selfloops": _KARATE,
    "test_louvain::test_directed_partition": "pins the order of the communities under NetworkX's seed 123",
    "test_louvain::test_petersen": "pins one of many symmetric partitions, under NetworkX's seed 111",
    "test_leiden::test_comms_change_after_aggregation": "pins the levels of a path under NetworkX's seed 1",
    "test_leiden::test_cpm_node_weights_on_G": "pins a local optimum under NetworkX's seed 0",
    "test_leiden::test_directed_weights_matter[modularity]": "pins a path's ties under NetworkX's seed 42637",
    "test_leiden::test_expected_stable_across_code_changes_cpm": "pins ties under NetworkX's seeds 3 and 170",
}


def on_start_tests(items: list[Any]) -> None:
    """NetworkX calls this under NETWORKX_TEST_BACKEND."""
    import pytest

    for item in items:
        for name in {item.name, item.originalname}:  # with its parameters, or without
            if reason := EXPECTED_FAILURES.get(f"{item.path.stem}::{name}"):
                item.add_marker(pytest.mark.xfail(reason=reason))
