"""What a pickled graph holds. Users store pickles, so the state has a version, and holds no private class."""

import pickle
from collections.abc import Hashable
from typing import Any

import numpy as np

from .._base.arrays import Arcs, Csr
from .._base.errors import InputError
from .._base.values import listing
from .._input.build.csr import Built
from .._input.build.node_data import Attribute
from .._input.build.nodes import Nodes

_VERSION = 2
PLAIN_TYPES = {str, int, float, bool, type(None)}


def check_pickle_version(state: dict[str, Any], latest: int) -> None:
    if not 1 <= state["version"] <= latest:
        raise InputError("this object was pickled by a later version of cliquecd; upgrade to load it")


def state_of(graph: Built) -> dict[str, Any]:
    state = graph._asdict() | {"version": _VERSION, "nodes": graph.nodes.stored}
    state |= state.pop("csr")._asdict() | {"arcs": graph.arcs and tuple(graph.arcs.both_ends)}
    columns, failed = [], []
    for name, attribute in state.pop("node_data").items():
        try:
            columns.append(_stored(name, attribute))
        except Exception:  # an object's own __reduce__ may raise anything
            failed.append(name)
    state["notes"] += _left_out(failed, "pickled")
    return state | ({"attributes": columns} if columns else {})


def _stored(name: Hashable, attribute: Attribute) -> tuple[Any, ...]:
    """Other objects get a pickle of their own, so that the graph loads where their class is missing."""
    values = attribute.values
    if type(name) in PLAIN_TYPES and (values.dtype != object or set(map(type, values)) <= PLAIN_TYPES):
        return name, values, attribute.is_categorical
    return str(name), np.frombuffer(pickle.dumps((name, *attribute)), np.uint8)


def graph_from(state: dict[str, Any]) -> Built:
    check_pickle_version(state, _VERSION)
    # Version 1 lacks the fields that have defaults.
    fields = {name: state[name] for name in Built._fields if name in state}
    fields["nodes"], fields["csr"] = Nodes(state["nodes"]), Csr(*(state[name] for name in Csr._fields))
    fields["arcs"] = state.get("arcs") and Arcs(Csr(*state["arcs"]))
    fields["node_data"], failed = {}, []
    for column in state.get("attributes", ()):
        try:
            name, *attribute = column if len(column) == 3 else pickle.loads(column[1].tobytes())
            fields["node_data"][name] = Attribute(*attribute)
        except Exception:
            failed.append(column[0])
    fields["notes"] = fields.get("notes", ()) + _left_out(failed, "unpickled")
    return Built(**fields)


def _left_out(names: list[Hashable], verb: str) -> tuple[str, ...]:
    return (f"Attributes that could not be {verb} are left out: {listing(names)}.",) * bool(names)
