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


def track_flags() -> list[click.Parameter]:
    own = [flag for flag in flags_of(track, {}) if flag.name not in _READ_BY_SHARED_FLAGS]
    events = click.Option(
        ["--events"], metavar="OUT", help="Write the events to this .csv, .json or .parquet file."
    )
    return [
        *own,
        events,
        *(flag for flag in shared_flags(with_truth=False) if flag.name not in FOR_WHOLE_GRAPHS),
    ]


def _length(text: str | None) -> Any:
    with contextlib.suppress(ValueError, TypeError):
        return float(text)  # type: ignore[arg-type]
    return text


def run_track(file: str, output: str | None, events: str | None, plot: str | None, **flags: Any) -> None:
    is_quiet, output = apply_settings(flags), None if output == "-" else output
    check_outputs(output, SUFFIXES, plot, [file])
    check_outputs(events, SUFFIXES, None, [file])
    if events is not None and events == output:
        raise click.UsageError("--events and --output name the same file")
    request = request_of(flags, uses_weights=True)
    timing = Timing(
        number_or_name(flags.pop("time")),
        _length(flags.pop("window")),
        _length(flags.pop("step")),
        flags.pop("unit"),
    )
    own = flags.pop("method"), flags.pop("min_overlap"), flags.pop("seed")
    timeline = track_as_read(request, file_or_stdin(file), timing, *own, passed_on(flags))
    write_table(_with_plain_times(timeline.to_frame()), output)
    happened = timeline.events()
    if events is not None:
        write_table(
            _with_plain_times(happened.assign(others=[" ".join(map(str, own)) for own in happened.others])),
            events,
        )
    write_picture(timeline.plot, plot, (11, 6))
    if not is_quiet:
        counts = ", ".join(f"{count} {event}" for event, count in happened.event.value_counts().items())
        notes = "".join(f"note: {as_flags(note)}\n" for note in request.notes)
        click.echo(f"{notes}{repr(timeline)[1:-1]}\nevents: {counts or 'none'}", err=True)


def _with_plain_times(frame: Any) -> Any:
    """JSON would hold a datetime as a count of milliseconds."""
    return frame if frame.time.dtype.kind in "iuf" else frame.assign(time=frame.time.astype(str))
