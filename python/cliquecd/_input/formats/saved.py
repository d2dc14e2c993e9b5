"""Reads the three forms in which communities are saved, as any release has written them."""

import json
import re
from collections.abc import Hashable, Sequence
from typing import Any, NamedTuple

from ..._base.errors import InputError
from ..._base.values import is_missing

FORMAT, VERSION = "cliquecd communities", 1

# What a spreadsheet would take for a formula, after any apostrophes that guard it already.
FORMULA = re.compile(r"'*(\s*[-+=@\uff0b\uff0d\uff1d\uff20]|[\t\r\n])")


class Memberships(NamedTuple):
    """Communities as a file holds them."""

    # Every node in order, whether in a community or not. None leaves the order to be worked out.
    nodes: Sequence[Hashable] | None
    groups: list[list[Any]]
    method: str | None = None
    params: dict[str, Any] | None = None
    # Whether the reader has seen to the option k.
    is_level: bool = False
    # From a consensus: a number for each group, and one for each member of each group in turn.
    stability: list[float] | None = None
    confidence: list[float] | None = None
    # A number for each group too. Version 0.2.0 did not write it.
    reproducibility: list[float] | None = None
    # Each group's label or name, and whether it is a name that `named` gave.
    names: list[Any] | None = None
    is_named: bool = False


def from_csv_cell(text: str) -> str:
    return text[1:] if text.startswith("'") and FORMULA.match(text) else text


def parse_json(text: bytes) -> Any:
    try:
        content = json.loads(text)
    except json.JSONDecodeError as error:
        raise InputError(f"line {error.lineno}: the JSON is broken: {error.msg}") from None
    except (ValueError, RecursionError) as error:
        raise InputError(f"the JSON is broken: {error}") from None
    if isinstance(content, dict) and content.get("format") == FORMAT and content.get("version") != VERSION:
        raise InputError(f"it has format version {content.get('version')!r}; upgrade cliquecd to read it")
    return content


def _are_nodes(nodes: object) -> bool:
    return isinstance(nodes, list) and set(map(type, nodes)) <= {int, str}


def _described(content: dict[str, Any], nodes: list[Any], groups: list[list[Any]]) -> Memberships:
    method, params = content.get("method"), content.get("params")
    if not isinstance(method, str | None) or not isinstance(params, dict | None):
        raise InputError("its method must be text, and its params an object")
    counts = {"stability": len(groups), "confidence": sum(map(len, groups))}
    if content.get("reproducibility") is not None:
        counts["reproducibility"] = len(groups)
    measures: dict[str, Any] = {name: content.get(name) for name in counts}
    if measures != dict.fromkeys(measures):
        for name, values in measures.items():
            are_shares = isinstance(values, list) and all(
                type(v) is float and 0 <= v <= 1.001 for v in values
            )
            if not are_shares or len(values or ()) != counts[name] or not all(groups):
                raise InputError(f"its {name} must be a list of {counts[name]} shares")
    names = content.get("names") if content.get("format") == FORMAT else None
    if names is not None and (not isinstance(names, list) or len(names) != len(groups)):
        raise InputError(f"its names must be a list of {len(groups)}")
    found = Memberships(list(dict.fromkeys(nodes)), groups, method, params)._replace(**measures)
    return found._replace(names=names, is_named=names is not None)


def from_json_content(content: Any) -> Memberships:
    content = content if isinstance(content, dict) else {"communities": content}
    groups, nodes = content.get("communities"), content.get("nodes", [])
    if not (isinstance(groups, list) and all(map(_are_nodes, groups)) and _are_nodes(nodes)):
        raise InputError('expected lists of nodes that are integers or text, alone or under "communities"')
    return _described(content, nodes + [node for group in groups for node in group], groups)


def group_by_label(nodes: Sequence[Any], labels: Sequence[Any]) -> dict[Any, list[Any]]:
    """A label that is missing or empty leaves its node out."""
    groups: dict[Any, list[Any]] = {}
    for node, label in zip(nodes, labels, strict=True):
        if label != "" and not is_missing(label):
            groups.setdefault(label, []).append(node)
    return groups


def from_saved_parquet(table: Any) -> Memberships:
    if not {"node", "community"} <= set(table.column_names):
        raise InputError(f"it needs the columns node and community, not {table.column_names}")
    content = parse_json((table.schema.metadata or {}).get(b"cliquecd", b"{}"))
    nodes, labels = table["node"].to_pylist(), table["community"].to_pylist()
    if not (_are_nodes(nodes) and isinstance(content, dict) and _are_nodes(content.get("unassigned", []))):
        raise InputError("its nodes must be integers or text")
    try:
        if "node_is_integer" in table.column_names:
            flags = table["node_is_integer"].to_pylist()
            nodes = [int(node) if flag else node for node, flag in zip(nodes, flags, strict=True)]
        groups = list(group_by_label(nodes, labels).values())
    except (TypeError, ValueError) as error:
        raise InputError(f"its nodes or communities are damaged ({error})") from None
    return _described(content, nodes + content.get("unassigned", []), groups)
