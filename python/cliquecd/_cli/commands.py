"""A subcommand for each method, and compare."""

import errno
import functools
import inspect
import io
import math
import sys
import time
from collections.abc import Callable
from typing import Any

import click

from .._base.version import __version__
from .._methods.catalogue import CATALOGUE, Method
from .._methods.percolation import clique_percolation_levels
from .._results.communities import Communities
from .._results.saving import check_target, csv_cell, replacing, to_csv
from .._studies.compare import by_name, compare
from .._studies.scan import SCAN_CHOICES, percolation_scan
from .inputs import Inputs, read_inputs
from .method_flags import flags_of, takes_a_method
from .no_community import why_no_community
from .shared_flags import shared_flags

_EXAMPLES = """\b
Examples:
  cliquecd detect edges.csv -o communities.csv
  cliquecd clique-percolation edges.txt.gz --k 4 --truth known.cmty
  cat edges.tsv | cliquecd leiden - --resolution 2
  cliquecd compare football.gml --truth football.gml
"""


def _print(data: bytes) -> None:
    stream, view = sys.stdout.buffer, memoryview(data)
    try:
        while view:  # an unbuffered stream may take only a part
            view = view[stream.write(view) :]
        stream.flush()
    except OSError as error:
        if error.errno == errno.EINVAL and sys.platform == "win32":  # its word for a closed pipe
            raise BrokenPipeError from None
        raise


def _summary(result: Communities, inputs: Inputs, seconds: float) -> str:
    graph, odd = (
        inputs.graph,
        " and ".join(f"{count} {kind}" for kind, count in result._groups.odd_nodes().items()),
    )
    lines = [
        f"graph: {graph.n_nodes} nodes, {graph.n_edges} edges, "
        f"{'weighted' if graph.is_weighted else 'unweighted'}",
        f"{result.method}: {len(result)} communities in {seconds:.3g} s, {odd} nodes",
        f"modularity {result.modularity:.4f}",
    ]
    if inputs.truth is not None:
        scores = (
            Communities(result, graph)
            .scores(inputs.truth, nodes=inputs.nodes)
            .filter(["ari", "nmi", "onmi", "f1", "omega"])
        )
        lines.append(", ".join(f"{name} {value:.4f}" for name, value in scores.items()))
    return "\n".join(lines)


def _uses_weights(flags: dict[str, Any]) -> bool:
    """A method with thresholds reads weights only for those."""
    thresholds = [flags[name] for name in ("min_weight", "min_intensity") if name in flags]
    return not thresholds or any(threshold is not None for threshold in thresholds)


def _run_method(method: Method, /, **flags: Any) -> None:
    inputs = read_inputs(flags, uses_weights=method.takes("weight") and _uses_weights(flags))
    if flags.get("iterations") == 0:
        flags["iterations"] = None
    for parameter in filter(takes_a_method, inspect.signature(method.function).parameters.values()):
        flags[parameter.name] = by_name(flags[parameter.name])
    start = time.perf_counter()
    result = method.function(inputs.graph, **flags)
    summary = None if inputs.is_quiet else _summary(result, inputs, time.perf_counter() - start)
    if inputs.output is None:
        _print(to_csv(result._groups))
    else:
        result.save(inputs.output)
    if summary is not None:
        is_empty = result.method == "clique_percolation" and not result
        inputs.tell(f"{summary}\n{why_no_community(inputs.graph, result.params)}" if is_empty else summary)


def _write_table(frame: Any, output: str | None) -> None:
    suffix = ".csv" if output is None else check_target(output)[1]
    if suffix == ".csv":
        rows = [frame.columns, *frame.astype(object).where(frame.notna(), math.nan).itertuples(index=False)]
        data = "".join(
            ",".join("" if cell != cell else csv_cell(cell) for cell in row) + "\n" for row in rows
        ).encode()
    elif suffix == ".json":
        data = frame.to_json(orient="records", double_precision=15).encode() + b"\n"
    else:
        frame.to_parquet(buffer := io.BytesIO(), index=False)
        data = buffer.getvalue()
    if output is None:
        _print(data)
    else:
        with replacing(check_target(output)[0]) as partial:
            partial.write_bytes(data)


def _run_levels(ks: tuple[int, ...], **flags: Any) -> None:
    import pandas as pd

    inputs = read_inputs(flags, uses_weights=_uses_weights(flags))
    levels = clique_percolation_levels(inputs.graph, ks or None, **flags)
    frames = [level.to_frame().assign(k=k) for k, level in levels.items()]
    _write_table(
        pd.concat(frames) if frames else pd.DataFrame(columns=["node", "community", "k"]), inputs.output
    )
    if not inputs.is_quiet:
        lines = [f"k = {k}: {len(level)} communities" for k, level in levels.items()]
        if not any(levels.values()):
            lines.append(why_no_community(inputs.graph, {"k": min(levels, default=3), **flags}))
        inputs.tell("\n".join(lines))


def _run_scan(ks: tuple[int, ...], thresholds: tuple[float, ...], **flags: Any) -> None:
    inputs = read_inputs(flags, uses_weights=True)
    frame = percolation_scan(inputs.graph, ks or None, thresholds=thresholds or None, **flags)
    _write_table(frame, inputs.output)
    if not inputs.is_quiet:
        inputs.tell(f"{len(frame)} rows, for {frame.k.nunique()} values of k")


def _run_compare(methods: tuple[str, ...], **flags: Any) -> None:
    names = [name.strip().replace("-", "_") for listed in methods for name in listed.split(",")]
    inputs = read_inputs(flags, uses_weights=True)
    frame = compare(inputs.graph, names or None, truth=inputs.truth, nodes=inputs.nodes)
    _write_table(frame.reset_index(), inputs.output)
    if not inputs.is_quiet:
        shown = frame.filter(["seconds", "n_communities", "modularity", "nmi", "onmi", "f1"]).rename_axis(
            None
        )
        inputs.tell(shown.to_string(float_format="{:.3f}".format))


def _command(
    function: Callable[..., Any], run: Callable[..., None], flags: list[click.Parameter]
) -> click.Command:
    name = function.__name__.replace("_", "-")
    summary = (function.__doc__ or "").strip().partition("\n")[0].replace(" [1]_", "").replace("`", "")
    needed = "".join(
        f" {flag.opts[0]} {4 if flag.name == 'k' else 'leiden'}"
        for flag in flags
        if flag.required and isinstance(flag, click.Option)
    )
    return click.Command(
        name,
        callback=run,
        params=flags,
        help=f"{summary}\n\nFILE is a graph file, or - for standard input.",
        short_help=summary,
        epilog=f"\b\nExample:\n  cliquecd {name} edges.csv{needed} -o result.csv",
    )


@click.group(
    epilog=_EXAMPLES, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110}
)
@click.version_option(__version__, prog_name="cliquecd", message="%(prog)s %(version)s")
def cli() -> None:
    """Finds communities in a graph file.

    Memberships go to standard output as CSV, and a summary to standard error.
    """


for _method in CATALOGUE.values():
    _run = functools.partial(_run_method, _method)
    cli.add_command(
        _command(_method.function, _run, flags_of(_method.function, _method.choices) + shared_flags())
    )
for _function, _run_table in (clique_percolation_levels, _run_levels), (percolation_scan, _run_scan):
    _flags = flags_of(_function, {"by": SCAN_CHOICES}) + shared_flags(with_truth=False)
    cli.add_command(_command(_function, _run_table, _flags))
_METHODS_FLAG = click.Option(
    ["-m", "--methods"],
    multiple=True,
    metavar="NAMES",
    help="Subcommands, separated by commas. By default eight quick ones.",
)
cli.add_command(_command(compare, _run_compare, [_METHODS_FLAG, *shared_flags()]))
