"""Writes communities as CSV, JSON and Parquet. Every later release must read what these write."""

import contextlib
import datetime
import json
import numbers
import os
import re
import shutil
from collections.abc import Hashable, Iterator, Sequence
from pathlib import Path
from typing import Any

from .._base.arrays import split_rows
from .._base.checks import FilePath
from .._base.errors import InputError, warn
from .._base.extras import import_extra
from .._input.build.nodes import Nodes
from .._input.formats.saved import FORMAT, FORMULA, VERSION, Memberships
from .grouping import Agreement, Grouping

SUFFIXES = (".csv", ".json", ".parquet")
NETWORK_SUFFIXES = (".gexf", ".graphml")
# Those of the files that hold one result, and no other table.
RESULT_SUFFIXES = (*NETWORK_SUFFIXES, ".html", ".xlsx")
_BARE = re.compile(r"[\w.]+")


def check_target(path: FilePath, suffixes: Sequence[str] = SUFFIXES) -> tuple[Path, str]:
    """Returns the file to write, and its suffix."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"path must be a string or a path, not {type(path).__name__}")
    target = Path(os.path.expanduser(path))  # noqa: PTH111
    if target.suffix.lower() not in suffixes:
        raise InputError(
            f"{target}: the name must end in one of {', '.join(suffixes)}, which gives the format"
        )
    if not target.parent.is_dir():
        raise InputError(f"{target}: cannot write the file: there is no folder {target.parent}")
    return target, target.suffix.lower()


@contextlib.contextmanager
def replacing(target: Path) -> Iterator[Path]:
    """Yields a file to write, which takes the target's place only if all goes well."""
    real = target.resolve()
    partial = real.with_name(f".{os.urandom(6).hex()}.partial")
    try:
        yield partial
        if real.exists():
            shutil.copymode(real, partial)
        partial.replace(real)
    except OSError as error:
        raise InputError(f"{target}: cannot write the file: {error.strerror or error}") from error
    finally:
        with contextlib.suppress(OSError):
            partial.unlink()


def storable(nodes: Sequence[Hashable], *, as_text: bool) -> list[Any]:
    """Integers and strings stay, and other nodes become text. With as_text, 1 and "1" are alike."""
    if (kinds := set(map(type, nodes))) in ({int}, {str}):
        return list(nodes)
    others = {kind for kind in kinds if kind is bool or not issubclass(kind, str | numbers.Integral)}
    stored = [str(node) if type(node) in others or isinstance(node, str) else int(node) for node in nodes]  # type: ignore[call-overload]
    if others:
        warn(f"nodes of type {', '.join(sorted(kind.__name__ for kind in others))} are written as text")
    if len(set(map(str, stored) if as_text else stored)) < len(stored):
        warn(
            "some different nodes are written alike, and will read back as one"
            + "; save as JSON" * (not others)
        )
    return stored


def csv_cell(value: object) -> str:
    """An apostrophe keeps a spreadsheet from running a name as a formula."""
    if isinstance(value, numbers.Number | datetime.date):
        return str(value)
    if _BARE.fullmatch(value := str(value)):
        return value
    if "\0" in value:
        raise InputError(f"CSV cannot hold the node {value!r:.60}; save as JSON")
    return '"' + ("'" + value if FORMULA.match(value) else value).replace('"', '""') + '"'


def to_csv(groups: Grouping, names: Sequence[Any] | None = None) -> bytes:
    return _csv_of(_listed(groups, as_text=True)[1], names)


def save(
    path: FilePath,
    groups: Grouping,
    method: str | None,
    params: dict[str, Any],
    agreement: Agreement | None,
    names: Sequence[Any] | None,
) -> None:
    target, suffix = check_target(path)
    saved = Memberships(*_listed(groups, as_text=suffix == ".csv"), method, params)
    saved = saved._replace(names=None if names is None else list(names))
    if agreement is not None:
        listed = agreement._replace(confidence=agreement.confidence[groups.cover.members])._asdict()
        saved = saved._replace(**{name: own.tolist() for name, own in listed.items() if own is not None})
    _write(target, suffix, saved)


def _listed(groups: Grouping, *, as_text: bool) -> tuple[list[Any], list[list[Any]]]:
    """The nodes, and each group's, as a file can hold them."""
    nodes = storable(groups.nodes.labels, as_text=as_text)
    return nodes, list(split_rows(Nodes(nodes).take(groups.cover.members), groups.cover.offsets))


def _csv_of(groups: list[list[Any]], names: Sequence[Any] | None) -> bytes:
    ends = list(map(str, range(len(groups))))
    if names is not None:
        ends = [
            f"{end},{'' if name is None else csv_cell(name)}" for end, name in zip(ends, names, strict=True)
        ]
    lines = (f"{csv_cell(node)},{end}\n" for end, group in zip(ends, groups, strict=True) for node in group)
    return ("node,community" + ",name" * (names is not None) + "\n" + "".join(lines)).encode()


def _description(saved: Memberships) -> dict[str, Any]:
    description = {"format": FORMAT, "version": VERSION, "method": saved.method, "params": saved.params}
    return description | {
        name: own for name in (*Agreement._fields, "names") if (own := getattr(saved, name)) is not None
    }


def _write(path: Path, suffix: str, saved: Memberships) -> None:
    try:
        with replacing(path) as partial:
            if suffix == ".csv":
                partial.write_bytes(_csv_of(saved.groups, saved.names))
            elif suffix == ".json":
                content = _description(saved) | {"nodes": saved.nodes, "communities": saved.groups}
                partial.write_bytes(json.dumps(content, default=str).encode() + b"\n")
            else:
                _write_parquet(partial, saved)
    except UnicodeEncodeError as error:
        raise InputError(f"{path}: a node is not valid Unicode ({error.reason}); save as JSON") from None


def _write_parquet(path: Path, saved: Memberships) -> None:
    arrow, parquet = import_extra("pyarrow", "parquet"), import_extra("pyarrow.parquet", "parquet")
    members = [node for group in saved.groups for node in group]
    numbers = arrow.array([number for number, group in enumerate(saved.groups) for _ in group], arrow.int64())
    are_integers = [isinstance(node, int) for node in members]
    if all(are_integers) and all(-(2**63) <= node < 2**63 for node in members):
        columns = {"node": arrow.array(members, arrow.int64()), "community": numbers}
    else:
        columns = {"node": arrow.array(map(str, members), arrow.large_string()), "community": numbers}
        if any(are_integers):
            columns["node_is_integer"] = arrow.array(are_integers)
    if saved.names is not None:
        texts = arrow.array(
            [None if name is None else str(name) for name in saved.names], arrow.large_string()
        )
        columns["name"] = texts.take(numbers)
    assigned = set(members)
    unassigned = [node for node in saved.nodes or () if node not in assigned]
    metadata = {"cliquecd": json.dumps(_description(saved) | {"unassigned": unassigned}, default=str)}
    parquet.write_table(arrow.table(columns, metadata=metadata), path)
