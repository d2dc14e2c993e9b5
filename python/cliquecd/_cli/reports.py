"""Writes a method's communities, and says what was found."""

import functools
import time
from collections.abc import Callable

from .._base.errors import GuessWarning, Held, holding_warnings, warn
from .._results.communities import Communities
from .._results.saving import to_csv
from . import tables
from .inputs import Inputs
from .no_community import why_no_community
from .output import print_bytes, write_picture, write_table
from .wording import as_flags


def run_and_report(find: Callable[[], Communities], inputs: Inputs, *, all_levels: bool = False) -> None:
    start = time.perf_counter()
    with holding_warnings() as held:
        result = find()
    seconds = time.perf_counter() - start
    for message, category in held:
        warn(message, category)
    report(result, inputs, seconds, held, all_levels=all_levels)


def report(
    result: Communities, inputs: Inputs, seconds: float, held: Held | None = None, *, all_levels: bool = False
) -> None:
    # A result keeps its warnings as notes, which need not be told twice.
    notes = [
        f"note: {as_flags(note)}" for note in result._notes if (note[:-1], GuessWarning) not in (held or ())
    ]
    summary = None if inputs.is_quiet else "\n".join([*notes, _summary(result, inputs, seconds)])
    if summary is not None and (n_levels := len(result.levels)) > 1:
        which = (
            "the column level counts them from the finest" if all_levels else "--all-levels writes them all"
        )
        summary += f"\n{n_levels} levels; {which}"
    if inputs.named is not None:
        result = result.named(inputs.named)
    if inputs.profile is not None:
        write_table(result.profile().astype({"value": "string"}), inputs.profile)
    if all_levels:
        tables.write_levels(dict(enumerate(result.levels)), "level", inputs.output)
    elif inputs.output is None:
        print_bytes(to_csv(result._groups, result._names_in_tables))
    else:
        result.save(inputs.output)
    write_picture(functools.partial(result.plot, **inputs.drawing), inputs.picture)
    if summary is not None:
        is_empty = result.method == "clique_percolation" and not result
        inputs.tell(f"{summary}\n{why_no_community(inputs.graph, result.params)}" if is_empty else summary)


def _summary(result: Communities, inputs: Inputs, seconds: float) -> str:
    graph, odd = (
        inputs.graph,
        " and ".join(f"{count} {kind}" for kind, count in result._groups.odd_nodes().items()),
    )
    lines = [
        f"graph: {graph.n_nodes} nodes, {graph.n_edges} edges, "
        f"{'weighted' if graph.is_weighted else 'unweighted'}",
        f"{result.method}: {len(result)} communities in {seconds:.3g} s, {odd} nodes",
        result._beside_chance(4) or f"modularity {result.modularity:.4f}",
    ]
    lines += [
        f"{shares.name} {shares.min():.2f} to {shares.max():.2f}, median {shares.median():.2f}"
        for shares in (result.reproducibility, result.stability)
        if shares is not None and len(shares)
    ]
    if inputs.truth is not None:
        scores = (
            Communities(result, graph)
            .scores(inputs.truth, nodes=inputs.nodes)
            .filter(["ari", "nmi", "onmi", "f1", "omega"])
        )
        lines.append(", ".join(f"{name} {value:.4f}" for name, value in scores.items()))
    return "\n".join(lines)
