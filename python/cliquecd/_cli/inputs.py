"""Reads the files that a command names, by its shared flags."""

import contextlib
import os
import re
import sys
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import click

from .._base.checks import check_finite, check_integer
from .._base.errors import InputError
from .._base.extras import import_extra
from .._graph import making
from .._graph.graph import Graph
from .._graph.thresholds import screened_for_signs
from .._input.build.node_data import named_attribute
from .._input.formats.node_lists import read_node_names, read_node_weights
from .._input.layout import DEFAULT_WEIGHT
from .._input.request import Request
from .._native.call import Call
from .._native.config import config
from .._results.communities import Communities
from .._results.reading import read_communities
from .._results.saving import RESULT_SUFFIXES, SUFFIXES, check_target
from .output import PICTURE_SUFFIXES
from .wording import as_flags

_EXTRAS = {".parquet": ("pyarrow", "parquet"), ".xlsx": ("openpyxl", "excel"), ".html": ("bokeh", "explore")}
_READING = (
    "format",
    "header",
    "delimiter",
    "decimal",
    "encoding",
    "sheet",
    "repeats",
    "directed",
    "bipartite",
    "names",
)


@dataclass
class Inputs:
    graph: Graph
    truth: Communities | None
    # Which nodes the scores against the truth count.
    nodes: str
    output: str | None
    picture: str | None
    is_quiet: bool
    # The attribute that names the communities, the file for their profile, and the options of the picture.
    named: str | None
    profile: str | None
    drawing: dict[str, Any]

    def tell(self, summary: str) -> None:
        """Follows the data with how the graph was read, and what was found."""
        lines = [*(f"note: {as_flags(note)}" for note in self.graph.notes), *filter(None, [summary])]
        if lines and not self.is_quiet:
            click.echo("\n".join(lines), err=True)


def read_inputs(flags: dict[str, Any], *, uses_weights: bool, has_communities: bool = False) -> Inputs:
    """Takes the shared flags out, and reads the files that the others name.

    What can be refused is refused before the work starts.
    """
    is_quiet, output, file = apply_settings(flags), flags.pop("output"), flags.pop("file")
    output = None if output == "-" else output
    picture, read = flags.pop("plot", None), [file, *map(flags.get, ("truth", "node_data", *_FILE_OPTIONS))]
    check_outputs(output, SUFFIXES + RESULT_SUFFIXES * has_communities, picture, read)
    check_profile(flags, output, read)
    if read.count("-") > 1:
        raise InputError(
            "only one of the graph and the truth can come from standard input, or one other file"
        )
    graph = _read_graph(file, flags, uses_weights=uses_weights)
    return inputs_around(graph, flags, output, picture, is_quiet=is_quiet)


def inputs_around(
    graph: Graph, flags: dict[str, Any], output: str | None, picture: str | None, *, is_quiet: bool
) -> Inputs:
    """Reads the files that speak of the graph's nodes, and takes out the flags of the truth."""
    truth = flags.pop("truth", None)
    if (node_data := flags.pop("node_data", None)) is not None:
        graph = Graph._around(making.with_node_data(Call(), graph._built, file_or_stdin(node_data)))
    named, profile = flags.pop("named", None), flags.pop("profile", None)
    drawing: dict[str, Any] = {
        name: flags.pop(name) for name in ("layout", "color_by", "labels", "outlines") if name in flags
    }
    for flag, name in {
        "--named": named,
        "--color-by": drawing.get("color_by"),
        "--labels": drawing.get("labels"),
    }.items():
        if name is not None:
            named_attribute(flag, name, graph._built.node_data)
    reading = {
        name: flags.pop(f"truth_{name}", None) for name in ("format", "attribute", "k", "delimiter", "header")
    }
    known = None if truth is None else read_known(truth, graph, **reading)
    for name, reader in _FILE_OPTIONS.items():
        if flags.get(name) is not None:
            flags[name] = reader(flags[name], graph)
    return Inputs(
        graph, known, flags.pop("truth_nodes", "all"), output, picture, is_quiet, named, profile, drawing
    )


def apply_settings(flags: dict[str, Any]) -> bool:
    """Takes their flags out, and returns whether to be quiet."""
    config.threads, config.memory_limit, is_quiet = (
        flags.pop("threads"),
        flags.pop("memory_limit"),
        flags.pop("quiet"),
    )
    config.progress = False if is_quiet else None
    return bool(is_quiet)


def check_outputs(
    output: str | None, suffixes: Sequence[str], picture: str | None, inputs: list[str | None]
) -> None:
    if output is not None:
        _check_output(output, suffixes, inputs)
    if picture is not None:
        _check_output(picture, PICTURE_SUFFIXES, inputs)
        import_extra("matplotlib", "plot")


def check_profile(flags: dict[str, Any], output: str | None, inputs: list[str | None]) -> None:
    check_outputs(profile := flags.get("profile"), SUFFIXES, None, inputs)
    if profile is not None and profile == output:
        raise InputError("--profile and --output name the same file")


def _check_output(output: str, suffixes: Sequence[str], inputs: list[str | None]) -> None:
    target, suffix = check_target(output, suffixes)
    if suffix in _EXTRAS:
        import_extra(*_EXTRAS[suffix])
    for name in filter(None, inputs):
        with contextlib.suppress(OSError, ValueError, RuntimeError):  # what does not exist cannot be lost
            read = os.fstat(sys.stdin.fileno()) if name == "-" else Path(name).expanduser().stat()
            # On Windows, pipes and some network drives give every file the number 0.
            if (
                os.path.samestat(read, target.stat())
                if read.st_ino
                else Path(name).resolve() == target.resolve()
            ):
                break
    else:
        return
    raise InputError(
        f"{output} is also an input, and would be overwritten; choose another name for the output"
    )


def request_of(flags: dict[str, Any], *, uses_weights: bool) -> Request:
    """Takes out the flags on how to read the file."""
    weight, is_unweighted = number_or_name(flags.pop("weight")), flags.pop("unweighted")
    if is_unweighted and weight is not None:
        raise InputError("--weight and --unweighted exclude each other")
    if weight is None and uses_weights and not is_unweighted:
        weight = DEFAULT_WEIGHT
    options = {name: flags.pop(name) for name in _READING if name in flags}
    options |= {name: number_or_name(flags.pop(name, None)) for name in ("source", "target", "network")}
    return Request(Call(), weight=weight, **options)


def _read_graph(file: str, flags: dict[str, Any], *, uses_weights: bool) -> Graph:
    is_unweighted, weighting, symmetrize = flags["unweighted"], flags.pop("groups"), flags.pop("symmetrize")
    least, data = flags.pop("min_edge_weight"), file_or_stdin(file)
    least = None if least is None else check_finite("--min-edge-weight", least)
    request = request_of(flags, uses_weights=uses_weights)
    metric, k = flags.pop("points"), flags.pop("neighbours")
    if metric is not None:
        others = {"groups": weighting, "symmetrize": symmetrize, "min-edge-weight": least}
        others |= {name: getattr(request, name) for name in (*_READING, "source", "target", "network")}
        others |= {
            "header": None,
            "no-header": request.header is False,
            "weight": request.weight not in (None, DEFAULT_WEIGHT),
        }
        if given := [name for name, value in others.items() if value]:
            raise InputError(f"--points cannot be combined with --{given[0]}")
        k, weights = (
            15 if k is None else check_integer("--neighbours", k, 1),
            None if is_unweighted else "jaccard",
        )
        return Graph.from_points(data, k=k, metric=metric, weighting=weights, seed=flags.get("seed") or 0)
    if k is not None:
        raise InputError("--neighbours needs --points")
    is_matrix = symmetrize is not None or (least is not None and weighting is None)
    if sum(map(bool, (weighting, is_matrix, request.repeats or request.directed))) > 1:
        raise InputError(
            "--groups and --symmetrize exclude each other, and --repeats, --directed and --bipartite, "
            "as does --min-edge-weight"
        )
    if weighting is not None:
        graph = Graph._around(making.from_groups(request, data, weighting, least))
        return graph._with_weight(None) if is_unweighted else graph
    if is_matrix:
        return Graph._around(making.from_matrix(request, data, None, least, symmetrize, False))

    def read(weight: Hashable) -> Graph:
        return Graph._around(making.from_anything(replace(request, weight=weight, notes=[]), data))

    has_no_threshold = "min_weight" in flags and request.weight is None and not is_unweighted
    return screened_for_signs(read, data) if has_no_threshold else read(request.weight)


def number_or_name(name: str | None) -> Hashable:
    return int(name) if name is not None and name.isascii() and name.isdigit() else name


def file_or_stdin(name: str) -> Any:
    return sys.stdin.buffer if name == "-" else name


def read_known(name: str, graph: Graph, **reading: Any) -> Communities:
    """Each file decides by itself whether its ids are integers, so they are matched by their text."""
    known, by_text = (
        read_communities(file_or_stdin(name), **reading),
        {str(node): node for node in graph.nodes},
    )
    if len(known) and not any(str(node) in by_text for node in known._nodes.labels):
        raise InputError(f"{name}: none of its nodes is in the graph")
    return Communities([{by_text.get(str(node), node) for node in group} for group in known])


def _read_initial(name: str, graph: Graph) -> Communities:
    """Only a truth has flags that settle how its file is read."""
    try:
        return read_known(name, graph)
    except InputError as error:
        advice = "give the file the header node,community and a single level"
        raise InputError(re.sub(r"pass (format|attribute|k)=.*", advice, str(error))) from None


def _read_node_weights(name: str, graph: Graph) -> dict[Hashable, float]:
    by_text = read_node_weights(Call(), file_or_stdin(name))
    return {node: by_text[str(node)] for node in graph.nodes if str(node) in by_text}


def _read_fixed(name: str, graph: Graph) -> list[Hashable]:
    names, by_text = read_node_names(Call(), file_or_stdin(name)), {str(node): node for node in graph.nodes}
    has_header = names[:1] == ["node"] and "node" not in by_text
    return [by_text.get(text, text) for text in names[has_header:]]


_FILE_OPTIONS: dict[str, Callable[[str, Graph], Any]] = {
    "initial": _read_initial,
    "fixed": _read_fixed,
    "node_weight": _read_node_weights,
}
