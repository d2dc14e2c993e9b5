"""A method's own flags, which follow from its signature and docstring."""

import collections.abc
import inspect
import json
import re
import typing
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import click

from .._base.errors import InputError
from .._base.objectives import OBJECTIVES
from .._methods.catalogue import CATALOGUE
from .._methods.sizing import AUTO

# Every command has these, or does without them.
_SHARED = ("graph", "weight", "directed", "threads", "progress")
# What a shell spells in another way than Python does.
_SHELL_HELP = {
    "fixed": "A file with a line for each node that keeps its group in --initial.",
    "node_weight": "A file with a node and its size in each row.",
    "initial": "A file of communities to start from.",
    "iterations": "0 runs until nothing improves.",
    "ks": "A size of clique; may be repeated. By default every one from 3 up.",
    "resolutions": "A resolution; may be repeated. By default round values over the useful range.",
    "seed": "The same seed gives the same result.",
    "thresholds": "A least weight or intensity; may be repeated. By default twenty quantiles of the weights.",
}
_SPELLINGS = {
    "k": ["--k", "-k"],
    "ks": ["--k", "-k"],
    "resolutions": ["--resolution", "--resolutions"],
    "thresholds": ["--threshold", "--thresholds"],
}


class _NumberOrWord(click.ParamType):  # type: ignore[type-arg]  # older releases are not generic
    def __init__(self, number: type, words: Sequence[str]) -> None:
        self.number = click.FLOAT if number is float else click.INT
        self.words, self.name = words, "|".join([self.number.name, *words])

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        word = str(value).lower()  # the help shows it in capitals
        return word if word in self.words else self.number.convert(value, param, ctx)


def flags_of(function: Callable[..., Any], choices: Mapping[str, Sequence[str]]) -> list[click.Parameter]:
    parameters = inspect.signature(function).parameters
    flags: list[click.Parameter] = [
        _flag(parameter, choices.get(name), _help(function, name))
        for name, parameter in parameters.items()
        if name not in _SHARED and parameter.kind is not parameter.VAR_KEYWORD
    ]
    return flags + _flags_passed_on(parameters) if "options" in parameters and "seed" in parameters else flags


def _flags_passed_on(own: Mapping[str, object]) -> list[click.Parameter]:
    """For a function that hands its other options to a method."""
    flags: list[click.Parameter] = [
        click.Option(
            ["--option"],
            multiple=True,
            metavar="NAME=VALUE",
            help="Any option of the method; may be repeated.",
        ),
        click.Option(["--objective"], type=click.Choice(list(OBJECTIVES)), help="For the method."),
        click.Option(["--signed"], flag_value=True, default=None, help="Likewise."),
    ]
    if "resolutions" in own:
        return flags
    return [
        *flags,
        click.Option(["--resolution"], type=_NumberOrWord(float, [AUTO]), help="Likewise."),
        click.Option(["--n-communities"], type=int, help="Likewise."),
        click.Option(["--k", "-k"], type=int, help="Likewise."),
    ]


def passed_on(flags: dict[str, Any]) -> dict[str, Any]:
    """The flags as arguments, with those for the method only where they were given."""
    options = {name: value for name, value in flags.items() if value is not None and name != "option"}
    for text in flags["option"]:
        name, is_paired, value = text.partition("=")
        if not is_paired:
            raise InputError(f"--option needs NAME=VALUE, such as max_community=50, not {text!r}")
        try:
            options[name.replace("-", "_")] = json.loads(value.lower())
        except ValueError:
            options[name.replace("-", "_")] = value
    return options


def takes_a_method(parameter: inspect.Parameter) -> bool:
    """A shell gives such an argument as the name of a command."""
    return typing.get_origin(parameter.annotation) is collections.abc.Callable


def _flag(parameter: inspect.Parameter, choices: Sequence[str] | None, text: str) -> click.Option:
    flag, kinds = "--" + parameter.name.replace("_", "-"), _kinds_in(parameter.annotation)
    settings: dict[str, Any] = {"help": text, "show_default": True}
    if parameter.default is parameter.empty:
        settings["required"] = True
    else:
        settings["default"] = parameter.default
    if takes_a_method(parameter):
        choices = [name.replace("_", "-") for name in CATALOGUE]
    elif bool in kinds:
        return click.Option([f"{flag}/--no-{flag[2:]}"], **settings)
    kind: Any = next((kind for kind in (float, int) if kind in kinds), str)
    if typing.Literal in kinds:
        kind = _NumberOrWord(kind, [word for word in kinds if isinstance(word, str)])
    return click.Option(
        [*_SPELLINGS.get(parameter.name, [flag]), parameter.name],
        type=click.Choice(choices) if choices else kind,
        multiple=collections.abc.Iterable in kinds,
        **settings,
    )


def _kinds_in(annotation: Any) -> list[Any]:
    """For `Iterable[int] | None`, these include Iterable and int."""
    inner = [kind for part in typing.get_args(annotation) for kind in _kinds_in(part)]
    return [typing.get_origin(annotation) or annotation, *inner]


def _help(function: Callable[..., Any], name: str) -> str:
    """The first sentence on a parameter, from the function's docstring."""
    if name in _SHELL_HELP:
        return _SHELL_HELP[name]
    entry = re.search(rf"(?m)^(?:\w+, )*{name}(?:, \w+)*\n((?:    .*\n?)+)", inspect.getdoc(function) or "")
    text = " ".join(entry[1].split()) if entry else ""
    return re.split(r"(?<=\.) ", text)[0].replace("`", "").replace(" [1]_", "")
