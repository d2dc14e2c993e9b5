"""A subcommand for each method, and compare."""

import functools
import inspect
import io
import math
import sys
import time
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Any

import click

from .._base.errors import InputError
from .._base.extras import import_extra
from .._base.version import __version__
from .._graph.graph import Graph
from .._graph.reading import read_graph
from .._input.edges import DEFAULT_WEIGHT
from .._methods.catalogue import CATALOGUE, Method
from .._methods.percolation import clique_percolation_levels
from .._native.config import config
from .._results.communities import Communities
from .._results.reading import read_communities
from .._results.saving import check_target, csv_cell, replacing, to_csv
from .._studies.compare import by_name, compare
from .method_flags import flags_of, takes_a_method
from .shared_flags import shared_flags

_EXAMPLES = """\b
Examples:
  cliquecd detect edges.csv -o communities.csv
  cliquecd clique-percolation edges.txt.gz --k 4 --truth known.cmty
  cat edges.tsv | cliquecd leiden - --resolution 2
  cliquecd compare football.gml --truth football.gml
"""


@dataclass
class _Inputs:
    graph: Graph
    truth: Communities | None
    output: str | None
    is_quiet: bool


def _column(name: str | None) -> Hashable:
    return int(name) if name is not None and name.isascii() and name.isdigit() else name


def _read_inputs(flags: dict[str, Any], *, uses_weights: bool) -> _Inputs:
    """Takes the common flags out. What can be refused is refused before the work starts."""
    config.threads, config.memory_limit = flags.pop("threads"), flags.pop("memory_limit")
    is_quiet, output, file = flags.pop("quiet"), flags.pop("output"), flags.pop("file")
    config.progress = False if is_quiet else None
    output = None if output == "-" else output
    if output is not None and check_target(output)[1] == ".parquet":
        import_extra("pyarrow", "parquet")
    weight, is_unweighted = _column(flags.pop("weight")), flags.pop("unweighted")
    if is_unweighted and weight is not None:
        raise InputError("--weight and --unweighted exclude each other")
    if weight is None and uses_weights and not is_unweighted:
        weight = DEFAULT_WEIGHT
    truth, truth_options = (
        flags.pop("truth", None),
        (flags.pop(f"truth_{name}", None) for name in ("format", "attribute")),
    )
    if file == truth == "-":
        raise InputError("only one of the graph and the truth can come from standard input")
    reading = {name: flags.pop(name) for name in ("format", "header", "decimal", "encoding", "sheet")}
    ends = {name: _column(flags.pop(name)) for name in ("source", "target")}
    graph = read_graph(_file(file), weight=weight, **ends, **reading)  # type: ignore[arg-type]
    format, attribute = truth_options
    known = None if truth is None else _read_known(truth, graph, format=format, attribute=attribute)
    return _Inputs(graph, known, output, is_quiet)


def _file(name: str) -> Any:
    return sys.stdin.buffer if name == "-" else name


def _read_known(name: str, graph: Graph, **reading: Any) -> Communities:
    """Each file decides by itself whether its ids are integers, so they are matched by their text."""
    known, by_text = read_communities(_file(name), **reading), {str(node): node for node in graph.nodes}
    if len(known) and not any(str(node) in by_text for node in known._nodes.labels):
        raise InputError(f"{name}: none of its nodes is in the graph")
    return Communities([[by_text.get(str(node), node) for node in group] for group in known])


def _print(data: bytes) -> None:
    stream, view = sys.stdout.buffer, memoryview(data)
    while view:  # an unbuffered stream may take only a part
        view = view[stream.write(view) :]
    stream.flush()


def _summary(result: Communities, inputs: _Inputs, seconds: float) -> str:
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
        scores = Communities(result, graph).scores(inputs.truth).filter(["ari", "nmi", "onmi", "f1", "omega"])
        lines.append(", ".join(f"{name} {value:.4f}" for name, value in scores.items()))
    return "\n".join(lines)


def _run_method(method: Method, /, **flags: Any) -> None:
    inputs = _read_inputs(
        flags, uses_weights=method.takes("weight") and flags.get("min_weight", 0) is not None
    )
    if flags.get("initial") is not None:
        flags["initial"] = _read_known(flags["initial"], inputs.graph)
    if flags.get("iterations") == 0:
        flags["iterations"] = None
    for parameter in filter(
        takes_a_method, inspect.signature(method.function, eval_str=True).parameters.values()
    ):
        flags[parameter.name] = by_name(flags[parameter.name])
    start = time.perf_counter()
    result = method.function(inputs.graph, **flags)
    summary = None if inputs.is_quiet else _summary(result, inputs, time.perf_counter() - start)
    if inputs.output is None:
        _print(to_csv(result._groups))
    else:
        result.save(inputs.output)
    if summary is not None:
        click.echo(summary, err=True)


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

    inputs = _read_inputs(flags, uses_weights=False)
    levels = clique_percolation_levels(inputs.graph, ks or None)
    frames = [level.to_frame().assign(k=k) for k, level in levels.items()]
    _write_table(
        pd.concat(frames) if frames else pd.DataFrame(columns=["node", "community", "k"]), inputs.output
    )
    for k, level in () if inputs.is_quiet else levels.items():
        click.echo(f"k = {k}: {len(level)} communities", err=True)


def _run_compare(methods: tuple[str, ...], **flags: Any) -> None:
    names = [name.strip().replace("-", "_") for listed in methods for name in listed.split(",")]
    inputs = _read_inputs(flags, uses_weights=True)
    frame = compare(inputs.graph, names or None, truth=inputs.truth)
    _write_table(frame.reset_index(), inputs.output)
    if not inputs.is_quiet:
        shown = frame.filter(["seconds", "n_communities", "modularity", "nmi", "onmi", "f1"]).rename_axis(
            None
        )
        click.echo(shown.to_string(float_format="{:.3f}".format), err=True)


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
cli.add_command(
    _command(
        clique_percolation_levels,
        _run_levels,
        flags_of(clique_percolation_levels, {}) + shared_flags(with_truth=False),
    )
)
_METHODS_FLAG = click.Option(
    ["-m", "--methods"],
    multiple=True,
    metavar="NAMES",
    help="Subcommands, separated by commas. By default eight quick ones.",
)
cli.add_command(_command(compare, _run_compare, [_METHODS_FLAG, *shared_flags()]))
