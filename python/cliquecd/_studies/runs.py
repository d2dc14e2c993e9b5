"""Runs a method, given by name or as a callable, with options and seeds."""

import functools
import inspect
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from .._base.checks import check_choice, check_flag, method_name
from .._base.errors import InputError
from .._graph.graph import Graph
from .._methods.catalogue import CATALOGUE
from .._methods.sizing import is_auto
from .._native.call import Call
from .._results.communities import Communities

Finder = Callable[..., Any]


def by_name(name: str, **settings: Any) -> Finder:
    name = name.replace("-", "_") if isinstance(name, str) else name
    method = CATALOGUE[check_choice("a method", name, list(CATALOGUE))]
    return functools.partial(method.function, **{**method.usual, **settings})


def accepted(method: Any, names: Iterable[str]) -> list[str]:
    """Those of the names that are parameters of the method."""
    try:
        parameters = inspect.signature(method).parameters
    except (TypeError, ValueError):
        return []
    return [name for name in names if name in parameters]


def with_options(call: Call, method: str | Finder, options: dict[str, Any]) -> Finder:
    """Refuses, before any work, an option that the method lacks."""
    function = method if callable(method) else by_name(method)
    try:
        inspect.signature(function).bind_partial(None, **options)
    except TypeError as error:
        raise InputError(f"{method_name(method)} cannot take these options: {error}") from None
    except ValueError:  # it has no signature to check
        pass
    settings = {"threads": call.threads, "progress": call.report}
    fixed = getattr(method, "keywords", {})
    return functools.partial(
        function,
        **{name: settings[name] for name in accepted(function, settings) if name not in fixed},
        **options,
    )


def may_be_signed(method: str | Finder, options: dict[str, Any]) -> bool:
    """Whether the runs may take negative weights. A callable decides that for itself."""
    return callable(method) or check_flag("signed", options.get("signed", False))


def run_on(graph: Graph, method: Finder, **options: Any) -> Communities:
    found = method(graph, **options)
    is_ours = isinstance(found, Communities) and found._nodes is graph._nodes
    return found if is_ours else Communities(found, graph)


def chooses_resolution(method: Finder) -> bool:
    """For what `with_options` returned."""
    return is_auto(getattr(method, "keywords", {}).get("resolution"))


def settled_by(result: Communities, method: Finder) -> Finder:
    """The method, with the number that one run chose in place of "auto", so that the runs are comparable."""
    if chooses_resolution(method) and "resolution" in result._params:
        return functools.partial(method, resolution=result._params["resolution"])
    return method


def derived_seeds(seed: int, count: int) -> list[int]:
    """Two seeds share none of theirs, as they would with seed + 1, seed + 2 and so on.

    Any library takes 32 bits.
    """
    return [int(own) for own in np.random.SeedSequence(seed).generate_state(count)]
