"""Spells the caller's own call again, with the options that settle a doubt, so that it can be pasted."""

import inspect
import io
import os
import re
import sys
from collections.abc import Callable, Collection, Mapping
from typing import Any, NamedTuple

import numpy as np

from .._base.checks import is_file
from .._base.errors import callers_frame

_PACKAGE = __name__.partition(".")[0]
_TABLE_OPTIONS = ("source", "target", "weight", "repeats", "directed", "bipartite")
_FILE_OPTIONS = ("format", "header", "delimiter", "decimal", "encoding", "sheet", "names", "network")
_ADVISED = re.compile(rf"\b({'|'.join(['source', 'bipartite', 'repeats', *_FILE_OPTIONS])})=")


class Origin(NamedTuple):
    """The public function that was given the input."""

    # None for a method or score, which takes anything that Graph takes.
    function: Callable[..., object] | None
    data: object
    # The function's arguments by their names.
    arguments: Mapping[str, Any]

    @property
    def _parameters(self) -> Mapping[str, inspect.Parameter]:
        return {} if self.function is None else inspect.signature(self.function).parameters

    @property
    def _name(self) -> str:
        return "" if self.function is None else self.function.__qualname__

    @property
    def _takes_graphs(self) -> bool:
        return self._name in ("", "Graph", "read_graph")

    def _lacks(self, options: Collection[str]) -> bool:
        return any(option not in self._parameters for option in options)

    def where_options_go(self, advice: str) -> str:
        """A further sentence, if the advice names an option that the function lacks."""
        if not self._lacks(lacking := _ADVISED.findall(advice)):
            return ""
        if not self._takes_graphs and (is_file(self.data) or "bipartite" not in lacking):
            return f". {self._name} has no such option, so pass it a frame that you have read with pandas"
        return (
            f". Those are options of {'read_graph' if is_file(self.data) else 'Graph'}, which makes the graph"
        )

    def call_with(self, settling: Mapping[str, object]) -> str:
        """Ends with the call, on a line of its own."""
        options = self._options() | dict(settling)
        if not self._lacks(settling):
            return f". The call is then:\n    {_spell_call(_PACKAGE, self._name, self.data, options)}"
        if not self._takes_graphs:
            return self._call_of_pandas(settling)
        name = "read_graph" if is_file(self.data) else "Graph"
        options = {key: options[key] for key in (*_TABLE_OPTIONS, *_FILE_OPTIONS) if key in options}
        if "symmetrize" in settling:
            name, options = "Graph.from_matrix", dict(settling)
        return f". In place of the input, pass:\n    {_spell_call(_PACKAGE, name, self.data, options)}"

    def _call_of_pandas(self, settling: Mapping[str, object]) -> str:
        names = {"delimiter": "sep", "header": "header", "decimal": "decimal"}
        if not settling.keys() <= names.keys():
            return self.where_options_go("".join(f" {option}=" for option in settling))
        options = {"sep": None, "engine": "python"} if "delimiter" not in settling else {}
        spelt = options | {names[key]: 0 if value is True else value for key, value in settling.items()}
        return f". In place of the file, pass:\n    {_spell_call('pandas', 'read_csv', self.data, spelt)}"

    def _options(self) -> dict[str, object]:
        """The keywords that the caller gave."""
        if self.function is None:
            return dict(self.arguments)
        options: dict[str, object] = {}
        for name, parameter in list(self._parameters.items())[1:]:
            value = self.arguments[name]
            if parameter.kind is parameter.VAR_KEYWORD:
                options |= value
            elif type(value) is not type(parameter.default) or value != parameter.default:
                options[name] = value
        return options


def _variable(value: object) -> str | None:
    """What the caller's own code calls a value."""
    frame = callers_frame()[0]
    for scope in () if frame is None else (frame.f_locals, frame.f_globals):
        for name, other in list(scope.items()):
            if other is value and name.isidentifier() and not name.startswith("_"):
                return name
    return None


def _spell(value: object, stand_in: str) -> str:
    value = os.fspath(value) if isinstance(value, os.PathLike) else value
    value = value.item() if isinstance(value, np.generic) else value
    if value is None or isinstance(value, str | int | float):
        return repr(value)
    # An open file has been read to its end, so its path is of more use than its variable.
    if isinstance(value, io.IOBase) and isinstance(path := getattr(value, "name", None), str):
        return repr(path)
    is_short = isinstance(value, tuple | list) and len(value) < 10
    return _variable(value) or (repr(value) if is_short else stand_in)


def _spell_call(module: str, name: str, data: object, options: Mapping[str, object]) -> str:
    head, dot, rest = name.partition(".")
    imported = sys.modules.get(module)
    alias, own = imported and _variable(imported), imported and _variable(getattr(imported, head))
    function = f"{alias}.{name}" if alias else f"{own}{dot}{rest}" if own else f"{module}.{name}"
    keywords = (f"{key}={_spell(value, key)}" for key, value in options.items())
    return f"{function}({', '.join([_spell(data, 'data'), *keywords])})"
