"""The command line. Data goes to standard output, and everything else to standard error."""

import os
import signal
import sys
import warnings
from typing import Any, NoReturn

import click

from .._base.errors import CliqueCDError
from .commands import cli
from .wording import as_flags


def _say(kind: str, message: object) -> None:
    click.echo(f"cliquecd: {kind}: {as_flags(str(message))}", err=True)


def _show_warning(message: Warning | str, *_: Any, **__: Any) -> None:
    _say("warning", message)


def _run() -> int:
    try:
        if len(sys.argv) == 1:
            click.echo(cli.get_help(click.Context(cli, info_name="cliquecd")), err=True)
            return 2
        with cli.make_context("cliquecd", sys.argv[1:]) as context:
            cli.invoke(context)
        sys.stdout.flush()
    except click.exceptions.Exit as stop:
        return stop.exit_code
    except BrokenPipeError:
        # Python flushes once more as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except KeyboardInterrupt:
        return 128 + signal.SIGINT
    except click.ClickException as error:
        _say("error", error.format_message())
        return 2
    except (CliqueCDError, OSError, MemoryError) as error:
        _say("error", str(error) or "out of memory")
        return 2
    return 0


def main() -> NoReturn:
    with warnings.catch_warnings():
        warnings.showwarning = _show_warning
        sys.exit(_run())
