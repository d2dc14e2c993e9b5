"""The command `detect-layers`, which reads rows and not a graph."""

import time
from typing import Any

import click

from .._base.errors import InputError
from .._methods.layers import detect_layers, detect_layers_as_read
from .._results.saving import RESULT_SUFFIXES, SUFFIXES
from .inputs import (
    apply_settings,
    check_outputs,
    check_profile,
    file_or_stdin,
    inputs_around,
    number_or_name,
    request_of,
)
from .method_flags import flags_of
from .reports import report
from .shared_flags import FOR_WHOLE_GRAPHS, shared_flags


def layer_flags() -> list[click.Parameter]:
    own = [
        flag for flag in flags_of(detect_layers, {}) if flag.name in ("layer", "resolution", "effort", "seed")
    ]
    weights = click.Option(
        ["--layer-weight", "--layer-weights", "layer_weights"],
        multiple=True,
        metavar="NAME=NUMBER",
        help="How much a layer counts; repeat it for each. By default they are equal.",
    )
    return [*own, weights, *(flag for flag in shared_flags() if flag.name not in FOR_WHOLE_GRAPHS)]


def _layer_weights(texts: tuple[str, ...]) -> dict[Any, float] | None:
    try:
        pairs = [text.rsplit("=", 1) for text in texts]
        weights = {number_or_name(name): float(number) for name, number in pairs}
    except ValueError:
        raise InputError(
            f"--layer-weight needs NAME=NUMBER, such as work=2, not {' '.join(texts)!r}"
        ) from None
    if len(weights) < len(pairs):
        raise InputError("--layer-weight names a layer twice")
    return weights or None


def run_detect_layers(file: str, output: str | None, plot: str | None, **flags: Any) -> None:
    is_quiet, output = apply_settings(flags), None if output == "-" else output
    read = [file, flags["truth"], flags["node_data"]]
    check_outputs(output, SUFFIXES + RESULT_SUFFIXES, plot, read)
    check_profile(flags, output, read)
    request, start = request_of(flags, uses_weights=True), time.perf_counter()
    result = detect_layers_as_read(
        request,
        file_or_stdin(file),
        number_or_name(flags["layer"]),
        _layer_weights(flags["layer_weights"]),
        *(flags[name] for name in ("resolution", "effort", "seed")),
    )
    seconds = time.perf_counter() - start
    inputs = inputs_around(result._require_graph("a method"), flags, output, plot, is_quiet=is_quiet)
    result._graph = inputs.graph  # which now has the attributes of the nodes
    report(result, inputs, seconds)
