"""The flags that the commands share."""

import re

import click

from .._graph.making import SYMMETRIZINGS, WEIGHTINGS
from .._graph.points import METRICS
from .._input.formats import memberships, registry
from .._input.request import REPEATS
from .._results.measures import NODE_CHOICES
from .._results.pictures.choice import LAYOUTS

# A command that reads rows with times or layers does without these.
FOR_WHOLE_GRAPHS = (
    "bipartite",
    "groups",
    "symmetrize",
    "min_edge_weight",
    "names",
    "network",
    "points",
    "neighbours",
)


def _size(_: click.Context, __: click.Parameter, text: str | None) -> int | None:
    if text is None:
        return None
    if not (match := re.fullmatch(r"(\d{1,18}(?:\.\d+)?) ?([kmgt]?)b?", text.lower())):
        raise click.BadParameter(f"{text!r} is not a size such as 500M or 8G")
    return int(float(match[1]) * 1000 ** " kmgt".index(match[2] or " "))


def _delimiter(_: click.Context, __: click.Parameter, text: str | None) -> str | None:
    """A tab is hard to type in a shell."""
    return "\t" if text in ("tab", "\\t") else text


def shared_flags(*, with_truth: bool = True, with_picture: bool = True) -> list[click.Parameter]:
    option = click.Option
    truth = [
        option(["--truth"], metavar="FILE", help="Known communities to score against."),
        option(
            ["--truth-format"], type=click.Choice(memberships.FORMATS), help="By default it is worked out."
        ),
        option(["--truth-attribute"], metavar="NAME", help="The column or attribute that holds them."),
        option(["--truth-delimiter"], metavar="CHARACTER", callback=_delimiter, help="As --delimiter."),
        option(["--truth-header/--no-truth-header"], default=None, help="By default it is worked out."),
        option(["--truth-k"], type=int, help="The level to take from a file of several."),
        option(
            ["--truth-nodes"],
            type=click.Choice(NODE_CHOICES),
            default="all",
            help="'shared' scores only the nodes that both sides cover.",
        ),
    ]
    describing = [
        option(["--node-data"], metavar="FILE", help="A table of attributes, with a row for each node."),
        option(["--named"], metavar="ATTRIBUTE", help="Name each community by its commonest value of this."),
        option(
            ["--profile"],
            metavar="OUT",
            help="Write each community's attributes to this .csv, .json or .parquet file.",
        ),
        option(
            ["--layout"], type=click.Choice(LAYOUTS), default=LAYOUTS[0], help="How --plot places the nodes."
        ),
        option(["--color-by"], metavar="ATTRIBUTE", help="What the colours of --plot show."),
        option(["--labels"], metavar="ATTRIBUTE", help="What --plot calls the nodes."),
        option(["--outlines/--no-outlines"], default=True, help="Whether --plot outlines the communities."),
    ]
    return [
        click.Argument(["file"]),
        option(
            ["-o", "--output"],
            metavar="OUT",
            help="Write this .csv, .json or .parquet file. "
            "Communities may also go to .html, .xlsx, .gexf or .graphml.",
        ),
        *[option(["--plot"], metavar="FILE", help="Draw the result in this .png, .svg or .pdf file.")]
        * with_picture,
        *(truth if with_truth else []),
        # A command with a truth and a picture is one that finds one set of communities.
        *(describing if with_truth and with_picture else []),
        option(["--format"], type=click.Choice(registry.FORMATS), help="By default it is worked out."),
        option(["--source"], metavar="COLUMN", help="A name, or a number from 0 without a header."),
        option(["--target"], metavar="COLUMN", help="Likewise."),
        option(["--weight"], metavar="COLUMN", help="Likewise. By default 'weight', if there is one."),
        option(["--unweighted"], is_flag=True, help="Ignore weights."),
        option(
            ["--repeats"],
            type=click.Choice(REPEATS),
            help="What the rows of one pair give. By default their weights add.",
        ),
        option(["--directed"], is_flag=True, help="Rows are arcs, for the methods that use direction."),
        option(["--bipartite"], is_flag=True, help="Keep the ids of the two columns apart."),
        option(
            ["--groups"],
            type=click.Choice(WEIGHTINGS),
            help="Join the members in --source who share a group in --target, with this weighting.",
        ),
        option(
            ["--symmetrize"],
            type=click.Choice(SYMMETRIZINGS),
            help="Read a dense matrix without its diagonal, and combine each pair's entries so.",
        ),
        option(
            ["--min-edge-weight"],
            type=float,
            help="With --groups, join no lighter pairs. Else read a dense matrix without its diagonal and "
            "its lighter entries.",
        ),
        option(
            ["--points"],
            type=click.Choice(METRICS),
            help="Read rows of numbers, and join each to its nearest by this distance.",
        ),
        option(
            ["--neighbours", "--neighbors"],
            type=int,
            help="With --points, how many each chooses. By default 15.",
        ),
        option(["--names"], metavar="ATTRIBUTE", help="The attribute of the nodes to take as their ids."),
        option(["--network"], metavar="NAME", help="One of several in the file, by name or number from 0."),
        option(["--header/--no-header"], default=None, help="By default it is worked out."),
        option(["--delimiter"], metavar="CHARACTER", callback=_delimiter, help="Such as ';', or 'tab'."),
        option(["--decimal"], type=click.Choice([".", ","]), help="The decimal mark."),
        option(["--encoding"], metavar="NAME", help="Such as cp1251."),
        option(["--sheet"], metavar="NAME", help="The sheet of a workbook."),
        option(["--threads"], type=int, help="By default the cores that the process may use."),
        option(["--memory-limit"], metavar="SIZE", callback=_size, help="Such as 8G."),
        option(["-q", "--quiet"], is_flag=True, help="Show no summary and no progress."),
    ]
