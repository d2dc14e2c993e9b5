"""The statements in each release's tests that today's package is meant to fail."""

import enum
from typing import NamedTuple


class Reason(enum.Enum):
    """Nothing else excuses a failure."""

    CORRECTED = "a corrected result"
    LIFTED = "a lifted refusal"
    WARNING = "a new warning or picture"
    PRIVATE = "a pinned private detail"
    WORDING = "a reworded message"


class Excuse(NamedTuple):
    """One statement must fail in one way. The rest of its test runs as the release wrote it."""

    # The test's file and the start of its name.
    test: str
    # The start of the statement.
    statement: str
    # A part of the error's type or message.
    error: str
    reason: Reason
    detail: str
    # An expression in the test's own variables, for a statement that fails only for some of their values.
    when: str = "True"
    # Whether the rest of the test needs what the statement would have made, and so cannot run.
    ends_test: bool = False


NO_ERROR = "DID NOT RAISE"
_DENSE = (Reason.LIFTED, "dense graphs percolate")
_MORE_FUNCTIONS = Excuse(
    "test_contract.py::test_every_public_function_is_listed",
    "assert set(CALLS) ==",
    "AssertionError",
    Reason.PRIVATE,
    "there are more functions",
)

_MORE_SCORES = Excuse(
    "test_scores.py::test_a_result_gives_every_score_that_applies",
    "assert set(card.index) ==",
    "AssertionError",
    Reason.PRIVATE,
    "there are more scores",
)
# The last release's tests take every option from today's private catalogue, and so meet the new ones.
_NEW_OPTION = (Reason.PRIVATE, "the test does not know a new option")
_IS_MAP = "method.keywords.get('objective') == 'map'"
_TAGS = (Reason.WARNING, "a picture shows the numbers of its communities")

EXCUSES = {
    "78b358b": [
        Excuse(
            "test_contract.py::test_a_clique_explosion_is_refused",
            "pytest.raises(cq.LimitError, CALLS[name], graph)",
            NO_ERROR,
            *_DENSE,
            when="name == 'clique_percolation_levels'",
        ),
        Excuse(
            "test_contract.py::test_a_clique_explosion_is_refused",
            "pytest.raises(cq.LimitError, cq.clique_percolation, graph, 15)",
            NO_ERROR,
            *_DENSE,
        ),
        Excuse(
            "test_percolation.py::test_work_that_cannot_fit_is_refused",
            "with pytest.raises(",
            NO_ERROR,
            *_DENSE,
        ),
        Excuse("test_distributed.py::test_an_explosion_percolates", "with pytest.raises(", NO_ERROR, *_DENSE),
        _MORE_FUNCTIONS,
        _MORE_SCORES,
        Excuse(
            "test_percolation.py::test_weights_matter_only_with_min_weight",
            "with pytest.raises(",
            NO_ERROR,
            Reason.LIFTED,
            "min_weight may drop a negative weight",
        ),
        Excuse(
            "test_backend.py::test_what_would_differ_is_left_to_networkx",
            "with pytest.raises(",
            NO_ERROR,
            Reason.LIFTED,
            "modularity takes directed graphs",
            when="name == 'modularity' and args[0].is_directed()",
        ),
        Excuse(
            "test_backend.py::test_networkx_own_tests_pass_and_reach_every_function",
            'assert f"reached:',
            "AssertionError",
            Reason.PRIVATE,
            "the backend has more functions than those tests of NetworkX reach",
        ),
        Excuse(
            "test_views.py::test_communities_stand_apart_and_every_node_is_drawn",
            "ax, (discs, single, unassigned, shared) = draw(result)",
            "values to unpack",
            Reason.WARNING,
            "pictures are made of other parts, and the rest of the test reads the old ones",
            ends_test=True,
        ),
        Excuse(
            "test_views.py::test_a_large_graph_is_drawn_as_its_communities",
            "assert len(discs.get_offsets()) ==",
            "AssertionError",
            Reason.WARNING,
            "nodes are drawn up to a larger size",
        ),
        Excuse(
            "test_communities.py::test_misuse_names_its_cause",
            "with pytest.raises(",
            NO_ERROR,
            Reason.LIFTED,
            "a list of labels is taken",
            when="message.endswith('one is 0')",
        ),
        Excuse(
            "test_files.py::test_broken_files_name_the_file_and_cause",
            "with pytest.raises(",
            "GuessWarning",
            Reason.LIFTED,
            "Matrix Market without a banner is read, with a warning",
            when="name == 'a.mtx' and content.startswith('2 2 1')",
        ),
    ],
    "61efe2f": [
        *(
            Excuse(
                "test_layout.py::test_whatever_other_libraries_write_is_never_silently_different",
                statement,
                "AssertionError",
                Reason.WARNING,
                "more tables with further columns of ids or numbers warn of their second reading",
            )
            for statement in ('assert counts["equal"] >=', 'assert counts["warned"] <=')
        ),
        Excuse(
            "test_graph_options.py::test_notes_say_how_a_table_was_read",
            "assert graph.notes == (",
            "its fields are separated by semicolons",
            Reason.WORDING,
            "a note has plainer words",
        ),
        Excuse(
            "test_pictures.py::test_what_is_left_out_is_counted",
            'assert (len(drawn["nodes"].get_offsets()), ax.get_xlabel()) ==',
            "on a random graph",
            Reason.WARNING,
            "a caption gives the chance value too",
        ),
        _MORE_FUNCTIONS,
        _MORE_SCORES,
        Excuse(
            "test_every_method.py::test_modularity_equals_networkx",
            "assert result.modularity ==",
            "AssertionError",
            *_NEW_OPTION,
            when=f"{_IS_MAP} and resolution != 1",
        ),
        Excuse(
            "test_every_method.py::test_a_bad_weight_is_named_where",
            "with pytest.raises(",
            NO_ERROR,
            *_NEW_OPTION,
            when="bad == -1 and 'signed' in method.keywords",
        ),
        Excuse(
            "test_louvain.py::test_tied_gains_end",
            "assert max(",
            "AssertionError",
            *_NEW_OPTION,
            when=_IS_MAP,
        ),
        Excuse(
            "test_louvain.py::test_resolution_sets_the_scale",
            "assert sets(",
            "Markov time",
            *_NEW_OPTION,
            when=_IS_MAP,
            ends_test=True,
        ),
        Excuse(
            "test_pictures.py::test_one_community_with", "assert {text.get_text()", "AssertionError", *_TAGS
        ),
        Excuse(
            "test_pictures.py::test_one_community_with", "assert [text.get_text()", "AssertionError", *_TAGS
        ),
    ],
}

# The wording of notes is no promise. These are the lines of output in each release's manual that are gone.
DROPPED_LINES = {
    "78b358b": [],
    "61efe2f": [("docs/using/graphs.md", "The column 'day' holds dates or times.")],
}

# These tests fail only by a new warning, which is let pass. Each is the start of a test's file and name, and
# a pattern for the start of the message.
_IN_BOTH_RELEASES = [
    ("test_properties.py::", "no edge outweighs"),
    ("test_louvain.py::test_resolution_sets_the_scale", "no edge outweighs"),
    ("test_merging.py::test_fewer_communities_than_components", "components used up"),
    ("test_merging.py::test_isolated_nodes_do_not_use_up", "components used up"),
    ("test_percolation.py::test_weights_matter_only_with_min_weight", ".* edges have a negative weight"),
    ("test_peeling.py::test_clusters_grow", "every node is alone"),
    ("test_scores.py::test_omega_and_f1", "truth and found have"),
    ("test_scores.py::test_onmi_equals", "truth and found have"),
    ("test_scores.py::test_misuse_names_its_cause", "truth and found have"),
]
NEW_WARNINGS = {
    "78b358b": [
        ("test_files.py::test_ids[", ".*the file holds no nodes"),
        ("test_every_method.py::test_an_edge_of_weight_zero_joins_nothing", "no edge has any weight"),
        ("test_properties.py::", "no edge has any weight"),
        *_IN_BOTH_RELEASES,
    ],
    "61efe2f": [
        ("test_layout.py::test_correlations", "the matrix has a full diagonal"),
        ("test_partitions.py::test_limits_hold", "m.._community=.* is not met"),
        *_IN_BOTH_RELEASES,
    ],
}
