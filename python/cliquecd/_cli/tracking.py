"""The command `track`, which reads rows and not a graph."""

import contextlib
from typing import Any

import click

from .._results.saving import SUFFIXES
from .._studies.track import Timing, track, track_as_read
from .inputs import apply_settings, check_outputs, file_or_stdin, number_or_name, request_of
from .method_flags import flags_of, passed_on
from .output import write_picture, write_table
from .shared_flags import FOR_WHOLE_GRAPHS, shared_flags
from .wording import as_flags

_READ_BY_SHARED_FLAGS = ("data", "source", "target", "repeats")
_TABLES = {"events": "the events", "summary": "the sizes and leaders", "moves": "who changed community"}


def track_flags() -> list[click.Parameter]:
    own = [flag for flag in flags_of(track, {}) if flag.name not in _READ_BY_SHARED_FLAGS]
    tables = [
        click.Option([f"--{name}"], metavar="OUT", help=f"Write {what} to this .csv, .json or .parquet file.")
        for name, what in _TABLES.items()
    ]
    return [
        *own,
        *tables,
        click.Option(
            ["--node-data"], metavar="FILE", help="A table of attributes, with a row for each node."
        ),
        click.Option(
            ["--named"], metavar="ATTRIBUTE", help="Name each community by its commonest value of this."
        ),
        *(flag for flag in shared_flags(with_truth=False) if flag.name not in FOR_WHOLE_GRAPHS),
    ]


def _length(text: str | None) -> Any:
    with contextlib.suppress(ValueError, TypeError):
        return float(text)  # type: ignore[arg-type]
    return text


def run_track(
    file: str, output: str | None, plot: str | None, named: str | None, node_data: str | None, **flags: Any
) -> None:
    is_quiet, output = apply_settings(flags), None if output == "-" else output
    check_outputs(output, (*SUFFIXES, ".xlsx"), plot, [file, node_data])
    tables = {name: path for name in _TABLES if (path := flags.pop(name)) is not None}
    written = {output: "output"}
    for name, path in tables.items():
        check_outputs(path, SUFFIXES, None, [file, node_data])
        if (other := written.setdefault(path, name)) != name:
            raise click.UsageError(f"--{name} and --{other} name the same file")
    if (named is None) != (node_data is None):
        raise click.UsageError("--named and --node-data need each other")
    request = request_of(flags, uses_weights=True)
    timing = Timing(
        number_or_name(flags.pop("time")),
        _length(flags.pop("window")),
        _length(flags.pop("step")),
        flags.pop("unit"),
    )
    own = flags.pop("method"), flags.pop("min_overlap"), flags.pop("seed")
    timeline = track_as_read(request, file_or_stdin(file), timing, *own, passed_on(flags))
    if named is not None:
        timeline = timeline.named(named, node_data=node_data)
    if output is not None and output.lower().endswith(".xlsx"):
        timeline.save(output)
    else:
        write_table(_with_plain_times(timeline.to_frame()), output)
    happened = timeline.events()
    for name, path in tables.items():
        frame = getattr(timeline, name)()
        for column, separator in ("others", " "), ("hubs", "; "):
            if column in frame:
                frame[column] = [separator.join(map(str, own)) for own in frame[column]]
        write_table(_with_plain_times(frame), path)
    write_picture(timeline.plot, plot, (11, 6))
    if not is_quiet:
        counts = ", ".join(f"{count} {event}" for event, count in happened.event.value_counts().items())
        notes = "".join(f"note: {as_flags(note)}\n" for note in request.notes)
        click.echo(f"{notes}{repr(timeline)[1:-1]}\nevents: {counts or 'none'}", err=True)


def _with_plain_times(frame: Any) -> Any:
    """JSON would hold a datetime as a count of milliseconds."""
    return frame if frame.time.dtype.kind in "iuf" else frame.assign(time=frame.time.astype(str))
