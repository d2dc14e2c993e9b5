"""The flags that the commands share."""

import re

import click

from .._input.files import graphs, memberships


def _size(_: click.Context, __: click.Parameter, text: str | None) -> int | None:
    if text is None:
        return None
    if not (match := re.fullmatch(r"(\d{1,18}(?:\.\d+)?) ?([kmgt]?)b?", text.lower())):
        raise click.BadParameter(f"{text!r} is not a size such as 500M or 8G")
    return int(float(match[1]) * 1000 ** " kmgt".index(match[2] or " "))


def shared_flags(*, with_truth: bool = True) -> list[click.Parameter]:
    option = click.Option
    truth = [
        option(["--truth"], metavar="FILE", help="Known communities to score against."),
        option(
            ["--truth-format"], type=click.Choice(memberships.FORMATS), help="By default it is worked out."
        ),
        option(["--truth-attribute"], metavar="NAME", help="The column or attribute that holds them."),
    ]
    return [
        click.Argument(["file"]),
        option(["-o", "--output"], metavar="OUT", help="Write this .csv, .json or .parquet file."),
        *(truth if with_truth else []),
        option(["--format"], type=click.Choice(graphs.FORMATS), help="By default it is worked out."),
        option(["--source"], metavar="COLUMN", help="A name, or a number from 0 without a header."),
        option(["--target"], metavar="COLUMN", help="Likewise."),
        option(["--weight"], metavar="COLUMN", help="Likewise. By default 'weight', if there is one."),
        option(["--unweighted"], is_flag=True, help="Ignore weights."),
        option(["--header/--no-header"], default=None, help="By default it is worked out."),
        option(["--decimal"], type=click.Choice([".", ","]), help="The decimal mark."),
        option(["--encoding"], metavar="NAME", help="Such as cp1251."),
        option(["--sheet"], metavar="NAME", help="The sheet of a workbook."),
        option(["--threads"], type=int, help="By default the cores that the process may use."),
        option(["--memory-limit"], metavar="SIZE", callback=_size, help="Such as 8G."),
        option(["-q", "--quiet"], is_flag=True, help="Show no summary and no progress."),
    ]
