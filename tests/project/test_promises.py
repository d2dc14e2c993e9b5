"""What users' programs rely on keeps working."""

from pathlib import Path

import pytest

import promises
from cliquecd._native.cabi import ffi
from cliquecd._native.library import library


@pytest.fixture(scope="module")
def present():
    return promises.present()


def test_every_promise_is_kept(present):
    broken = [line for line in promises.recorded() if not promises.is_kept(*line, present.get(line[0]))]
    assert not broken


def test_nothing_is_public_by_accident(present):
    assert not present.keys() - dict(promises.recorded()).keys(), "make these private, or run `make promises`"


@pytest.mark.parametrize(
    ("offered", "is_kept"),
    [
        ("(graph, k, n=2, *, seed=0)", True),
        ("(graph, k, n=2, *, added=None, seed=0)", True),
        ("(graph, k=3, n=2, seed=0, **options)", True),
        ("(graph, k, n=2, *, seed=1)", False),
        ("(graph, k, n=2, *, seed)", False),
        ("(graph, k, n=2)", False),
        ("(graph, k, n=2, *, seed=0, added)", False),
        ("(graph, k, added=1, n=2, *, seed=0)", False),
        ("(graph, k, *, n=2, seed=0)", False),
        ("(data, k, n=2, *, seed=0)", False),
        ("value", False),
        (None, False),
    ],
)
def test_a_signature_may_grow_but_not_change(offered, is_kept):
    assert promises.is_kept("python f", "(graph, k, n=2, *, seed=0)", offered) == is_kept


def test_options_may_grow_and_fields_may_not_change():
    assert promises.is_kept("options f", "k:integer", "k:integer k:text seed:integer")
    assert not promises.is_kept("options f", "k:integer seed:integer", "k:text seed:integer")
    assert not promises.is_kept("go graph.Graph.Offsets", "field []int64", "field []int32")


def test_the_library_exports_what_the_header_declares():
    names = [name[2:] for name, declaration in promises.in_c() if "(" in declaration]
    assert names
    assert all(ffi.typeof(getattr(library(), name)).kind == "function" for name in names)


def test_each_linked_module_has_its_licence():
    folders = set(promises.go("list", "-deps", "-f", "{{with .Module}}{{.Dir}}{{end}}", "./capi").split("\n"))
    shipped = {file.read_text() for file in (promises.ROOT / "licenses").iterdir()}
    assert all(
        (Path(folder) / "LICENSE").read_text() in shipped for folder in folders - {"", str(promises.ROOT)}
    )
