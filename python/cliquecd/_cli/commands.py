"""A subcommand for each method, and compare."""

import functools
import inspect
from collections.abc import Callable
from typing import Any

import click

from .._base.errors import InputError
from .._base.version import __version__
from .._methods.catalogue import CATALOGUE, Method
from .._methods.cliques import count_cliques, count_maximal_cliques, maximal_cliques, maximum_clique
from .._methods.layers import detect_layers
from .._methods.peeling import core_numbers, truss_numbers
from .._methods.percolation import clique_percolation_levels
from .._results.saving import RESULT_SUFFIXES
from .._studies.compare import compare
from .._studies.consensus import consensus
from .._studies.resolutions import resolution_scan
from .._studies.runs import by_name
from .._studies.scan import SCAN_CHOICES, percolation_scan
from .._studies.structure import structure_test
from .._studies.track import track
from . import tables
from .inputs import read_inputs
from .layers import layer_flags, run_detect_layers
from .method_flags import flags_of, passed_on, takes_a_method
from .reports import run_and_report
from .shared_flags import shared_flags
from .tracking import run_track, track_flags

_EXAMPLES = """\b
Examples:
  cliquecd structure-test edges.csv
  cliquecd detect edges.csv --resolution auto -o communities.csv
  cliquecd clique-percolation edges.txt.gz --k 4 --truth known.cmty
  cat edges.tsv | cliquecd leiden - --resolution 2
  cliquecd compare football.gml --truth football.gml
"""


def _run_method(method: Method, /, all_levels: bool = False, **flags: Any) -> None:
    if all_levels and str(flags["output"]).lower().endswith(RESULT_SUFFIXES):
        raise InputError(
            "--all-levels writes a table, and cannot be combined with .html, .xlsx, .gexf or .graphml"
        )
    inputs = read_inputs(
        flags,
        has_communities=True,
        uses_weights=method.takes("weight") and tables.thresholds_need_weights(flags),
    )
    if flags.get("iterations") == 0:
        flags["iterations"] = None
    for parameter in filter(takes_a_method, inspect.signature(method.function).parameters.values()):
        flags[parameter.name] = by_name(flags[parameter.name])
    run_and_report(functools.partial(method.function, inputs.graph, **flags), inputs, all_levels=all_levels)


def _run_consensus(**flags: Any) -> None:
    inputs = read_inputs(flags, has_communities=True, uses_weights=True)
    run_and_report(functools.partial(consensus, inputs.graph, **passed_on(flags)), inputs)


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


_ALL_LEVELS = click.Option(
    ["--all-levels"], is_flag=True, help="Write every level of the hierarchy, with a column level."
)
for _method in CATALOGUE.values():
    _run = functools.partial(_run_method, _method)
    _flags = flags_of(_method.function, _method.choices) + [_ALL_LEVELS] * _method.has_levels
    cli.add_command(_command(_method.function, _run, _flags + shared_flags()))
cli.add_command(_command(consensus, _run_consensus, flags_of(consensus, {}) + shared_flags()))
for _function, _run_table, _has_picture in (
    (clique_percolation_levels, tables.run_levels, False),
    (percolation_scan, tables.run_scan, True),
    (resolution_scan, tables.run_resolution_scan, True),
    (structure_test, tables.run_structure_test, False),
    (core_numbers, tables.run_cores, False),
    (truss_numbers, tables.run_trusses, False),
    (maximal_cliques, tables.run_maximal_cliques, False),
    (count_cliques, tables.run_count, False),
    (count_maximal_cliques, tables.run_count_maximal, False),
    (maximum_clique, tables.run_maximum_clique, False),
):
    _flags = flags_of(_function, {"by": SCAN_CHOICES}) + shared_flags(
        with_truth=False, with_picture=_has_picture
    )
    cli.add_command(_command(_function, _run_table, _flags))
cli.add_command(_command(detect_layers, run_detect_layers, layer_flags()))
cli.add_command(_command(track, run_track, track_flags()))
_COMPARE_FLAGS = [
    click.Option(
        ["-m", "--methods"],
        multiple=True,
        metavar="NAMES",
        help="Subcommands, separated by commas. By default eight quick ones.",
    ),
    click.Option(
        ["--seed", "--seeds", "seeds"], multiple=True, type=int, help="May be repeated, for a row with each."
    ),
]
cli.add_command(_command(compare, tables.run_compare, [*_COMPARE_FLAGS, *shared_flags(with_picture=False)]))
