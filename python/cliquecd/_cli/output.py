"""Writes what a command found: to standard output, or whole to a file."""

import contextlib
import errno
import sys
from collections.abc import Callable, Iterator
from typing import Any

from .._base.extras import import_extra
from .._results.saving import check_target, replacing
from .._results.sheets import table_bytes

PICTURE_SUFFIXES = (".png", ".svg", ".pdf")


def print_bytes(data: bytes) -> None:
    stream, view = sys.stdout.buffer, memoryview(data)
    try:
        while view:  # an unbuffered stream may take only a part
            view = view[stream.write(view) :]
        stream.flush()
    except OSError as error:
        if error.errno == errno.EINVAL and sys.platform == "win32":  # its word for a closed pipe
            raise BrokenPipeError from None
        raise


@contextlib.contextmanager
def writer(output: str | None) -> Iterator[Callable[[bytes], object]]:
    if output is None:
        yield print_bytes
    else:
        with replacing(check_target(output)[0]) as partial, partial.open("wb") as file:
            yield file.write


def write_table(frame: Any, output: str | None) -> None:
    data = table_bytes(frame, ".csv" if output is None else check_target(output)[1])
    with writer(output) as write:
        write(data)


def write_picture(
    draw: Callable[[Any], object], name: str | None, size: tuple[float, float] = (8, 8)
) -> None:
    """It needs no display, as it goes around pyplot."""
    if name is None:
        return
    target, suffix = check_target(name, PICTURE_SUFFIXES)
    figure = import_extra("matplotlib.figure", "plot").Figure(figsize=size, layout="constrained")
    draw(figure.subplots())
    with replacing(target) as partial:
        figure.savefig(partial, format=suffix[1:], dpi=200)
