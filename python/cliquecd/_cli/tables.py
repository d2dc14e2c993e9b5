"""The commands whose result is a table."""

import functools
import itertools
import sys
from collections.abc import Iterable
from typing import Any

import click

from .._methods.cliques import count_cliques, count_maximal_cliques, maximal_cliques, maximum_clique
from .._methods.peeling import core_numbers, truss_numbers
from .._methods.percolation import clique_percolation_levels
from .._results.communities import Communities
from .._results.saving import check_target, csv_cell
from .._studies.compare import compare
from .._studies.resolutions import resolution_scan
from .._studies.scan import percolation_scan
from .._studies.scan_plot import plot_scan
from .._studies.structure import structure_test
from .inputs import Inputs, read_inputs
from .method_flags import passed_on
from .no_community import why_no_community
from .output import write_picture, write_table, writer
from .wording import as_flags

_ROWS_AT_ONCE = 1 << 14


def thresholds_need_weights(flags: dict[str, Any]) -> bool:
    """A method with thresholds reads weights only for those."""
    thresholds = [flags[name] for name in ("min_weight", "min_intensity") if name in flags]
    return not thresholds or any(threshold is not None for threshold in thresholds)


def write_levels(levels: dict[int, Communities], column: str, output: str | None) -> None:
    import pandas as pd

    frames = [level.to_frame().assign(**{column: number}) for number, level in levels.items()]
    write_table(pd.concat(frames) if frames else pd.DataFrame(columns=["node", "community", column]), output)


def run_levels(ks: tuple[int, ...], **flags: Any) -> None:
    inputs = read_inputs(flags, uses_weights=thresholds_need_weights(flags))
    levels = clique_percolation_levels(inputs.graph, ks or None, **flags)
    write_levels(levels, "k", inputs.output)
    if not inputs.is_quiet:
        lines = [f"k = {k}: {len(level)} communities" for k, level in levels.items()]
        if not any(levels.values()):
            lines.append(why_no_community(inputs.graph, {"k": min(levels, default=3), **flags}))
        inputs.tell("\n".join(lines))


def run_scan(ks: tuple[int, ...], thresholds: tuple[float, ...], **flags: Any) -> None:
    inputs = read_inputs(flags, uses_weights=True)
    frame = percolation_scan(inputs.graph, ks or None, thresholds=thresholds or None, **flags)
    _write_scan(frame, inputs, f"{len(frame)} rows, for {frame.k.nunique()} values of k")


def run_compare(methods: tuple[str, ...], seeds: tuple[int, ...], **flags: Any) -> None:
    names = [name.strip().replace("-", "_") for listed in methods for name in listed.split(",")]
    inputs = read_inputs(flags, uses_weights=True)
    frame = compare(inputs.graph, names or None, truth=inputs.truth, nodes=inputs.nodes, seeds=seeds or None)
    columns = [
        "seed",
        "seconds",
        "n_communities",
        "modularity",
        "nmi",
        "onmi",
        "f1",
        *["error"] * bool(frame.error.any()),
    ]
    table = frame.filter(columns).rename_axis(None).to_string(float_format="{:.3f}".format)
    if inputs.output is None and sys.stdout.isatty():
        inputs.tell("")
        click.echo(table)
    else:
        write_table(frame.reset_index(), inputs.output)
        inputs.tell(table)


def _write_scan(frame: Any, inputs: Inputs, summary: str) -> None:
    write_table(frame, inputs.output)
    write_picture(functools.partial(plot_scan, frame), inputs.picture, (7, 5.5))
    inputs.tell(summary)


def run_resolution_scan(resolutions: tuple[float, ...], **flags: Any) -> None:
    inputs = read_inputs(flags, uses_weights=True)
    frame = resolution_scan(inputs.graph, resolutions or None, **passed_on(flags))
    span = f"{len(frame)} resolutions, from {frame.resolution.min():g} to {frame.resolution.max():g}"
    if "auto" in frame.attrs:
        span += f"\n--resolution auto would choose {frame.attrs['auto']:.4g}"
    _write_scan(frame, inputs, span)


def run_structure_test(**flags: Any) -> None:
    import pandas as pd

    inputs = read_inputs(flags, uses_weights=True)
    test = structure_test(inputs.graph, **passed_on(flags))
    write_table(pd.DataFrame([test]), inputs.output)
    inputs.tell(as_flags(str(test)))


def run_cores(**flags: Any) -> None:
    inputs = read_inputs(flags, uses_weights=False)
    numbers = core_numbers(inputs.graph)
    write_table(numbers.reset_index(), inputs.output)
    inputs.tell(f"the highest core number is {max(numbers, default=0)}")


def run_trusses(**flags: Any) -> None:
    inputs = read_inputs(flags, uses_weights=False)
    frame = truss_numbers(inputs.graph)
    write_table(frame, inputs.output)
    inputs.tell(f"the highest truss number is {max(frame.truss, default=0)}")


def run_count(k: int | None, **flags: Any) -> None:
    import pandas as pd

    inputs = read_inputs(flags, uses_weights=False)
    counts = count_cliques(inputs.graph).to_dict() if k is None else {k: count_cliques(inputs.graph, k)}
    # Only text holds a number beyond 64 bits in every format.
    fits = all(count < 2**63 for count in counts.values())
    write_table(
        pd.DataFrame(
            {"k": list(counts), "cliques": [count if fits else str(count) for count in counts.values()]}
        ),
        inputs.output,
    )
    inputs.tell("")


def run_count_maximal(**flags: Any) -> None:
    import pandas as pd

    inputs = read_inputs(flags, uses_weights=False)
    write_table(pd.DataFrame({"count": [count_maximal_cliques(inputs.graph, **flags)]}), inputs.output)
    inputs.tell("")


def run_maximum_clique(**flags: Any) -> None:
    import pandas as pd

    inputs = read_inputs(flags, uses_weights=False)
    clique = maximum_clique(inputs.graph, **flags)
    write_table(
        pd.DataFrame({"node": [node for node in inputs.graph.nodes if node in clique]}), inputs.output
    )
    inputs.tell(f"a clique of {len(clique)} nodes")


def run_maximal_cliques(**flags: Any) -> None:
    import pandas as pd

    inputs, counter = read_inputs(flags, uses_weights=False), itertools.count()
    cliques = zip(maximal_cliques(inputs.graph, **flags), counter, strict=False)
    rows = ((node, number) for clique, number in cliques for node in clique)
    if inputs.output is None or check_target(inputs.output)[1] == ".csv":
        _stream_csv(itertools.chain([("node", "clique")], rows), inputs.output)
    else:
        write_table(pd.DataFrame(rows, columns=["node", "clique"]), inputs.output)
    inputs.tell(f"{next(counter)} maximal cliques")


def _stream_csv(rows: Iterable[tuple[Any, Any]], output: str | None) -> None:
    """There may be more cliques than fit in memory."""
    lines = (f"{csv_cell(first)},{second}\n" for first, second in rows)
    with writer(output) as write:
        while text := "".join(itertools.islice(lines, _ROWS_AT_ONCE)):
            write(text.encode())
