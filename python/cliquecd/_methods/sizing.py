"""Lets `detect` set the resolution itself: from the graph, or for a given number of communities."""

from collections.abc import Hashable
from typing import Any, NamedTuple

from .._base.arrays import Csr, Floats
from .._base.errors import InputError
from .._graph.graph import graph_and_rows
from .._input.build.node_values import node_weights
from .._native.call import Call
from .._results.communities import Communities
from .._results.found import found_by, weight_params
from .rules import Rules

AUTO = "auto"


class ResolutionChoice(NamedTuple):
    """The results of cliquecd_choose_resolution."""

    resolution: float
    neutral: float
    briefest: float
    neutral_instability: float
    briefest_instability: float

    @property
    def note(self) -> str:
        head = f"resolution='auto' chose {self.resolution:.4g}"
        if not self.briefest:
            return (
                f"{head}, its starting point: the briefest description that it found has all or nearly all "
                "nodes in one group. structure_test says whether the communities beat chance."
            )
        if self.briefest == self.neutral:
            return f"{head}: the communities there describe the graph most briefly."
        at_briefest, at_neutral = (
            f"{1 - self.briefest_instability:.2f}",
            f"{1 - self.neutral_instability:.2f}",
        )
        if self.resolution == self.briefest:
            return (
                f"{head}: the communities there describe the graph most briefly, and runs agree on them "
                f"at {at_briefest}, against {at_neutral} at {self.neutral:.4g}."
            )
        return (
            f"{head}, its starting point: the communities at {self.briefest:.4g} describe the graph more "
            f"briefly, but runs do not agree clearly better on them ({at_briefest} against {at_neutral})."
        )


def is_auto(resolution: object) -> bool:
    return isinstance(resolution, str) and resolution == AUTO


def choose_resolution(
    call: Call, rows: Csr, rules: Rules, sizes: Floats | None, seed: int
) -> ResolutionChoice:
    """`rules.directed` says whether the rows are arcs."""
    (numbers,) = call.run("choose_resolution", rows, sizes, seed=seed, **rules.objective_options())
    return ResolutionChoice(*numbers.tolist())


def settle_auto(
    call: Call, rows: Csr, rules: Rules, sizes: Floats | None, options: dict[str, Any]
) -> tuple[dict[str, Any], tuple[str, ...]]:
    """The options with a number in place of any "auto", and the notes that say why."""
    if not is_auto(options["resolution"]):
        return options, ()
    choice = choose_resolution(call, rows, rules, sizes, options["seed"])
    return options | {"resolution": choice.resolution}, (choice.note,)


def detect_count(
    call: Call, data: Any, weight: Hashable, rules: Rules, options: dict[str, Any]
) -> Communities:
    """`options` are those of `detect`, and checked."""
    used = {**rules.in_use(), "overlapping": options["overlapping"]}
    for name in ("overlapping", "fixed", "initial", "min_community", "max_community"):
        if used.get(name):
            raise InputError(f"n_communities cannot be combined with {name}")
    if options["resolution"] != 1:
        raise InputError("n_communities sets the resolution itself; pass only one of the two")
    rules.require_to_set_resolution("n_communities")
    rules.check_together()
    graph, rows, rules.directed = graph_and_rows(call, data, weight, rules.directed)
    results = call.run(
        "detect_count",
        rows,
        node_weights(rules.node_weight, graph._nodes, graph._built.node_data),
        **{name: options[name] for name in ("n_communities", "effort", "seed")},
        **rules.objective_options(),
    )
    params = {**options, "resolution": float(results[2][0]), **rules.in_use(), **weight_params(graph, weight)}
    result = found_by("detect", graph, results, params)
    result._notes = (f"n_communities={len(result)} set the resolution to {params['resolution']:.4g}.",)
    cut_edges = call.run("summarize", graph._csr, result._cover)[1]
    if len(result) > 1 and (whole := int((cut_edges == 0).sum())):
        result._notes += (f"Whole components of the graph take up {whole:,} of the communities.",)
    if left_out := graph.n_nodes - len(result._cover.members):
        result._notes += (
            f"{left_out:,} of {graph.n_nodes:,} nodes are unassigned, since their components have under "
            "a tenth of the mean size of a community.",
        )
    return result
