"""Pins what users' programs rely on. A line of promises.txt may be added, and never changed or removed."""

import importlib
import inspect
import re
import subprocess
from pathlib import Path

import cliquecd as cq
from cliquecd._cabi import ffi
from cliquecd._cli.commands import cli
from cliquecd._library import library

ROOT = Path(__file__).parents[1]


def signature(function):
    parameters = inspect.signature(function).parameters.values()
    return str(inspect.Signature([parameter.replace(annotation=parameter.empty) for parameter in parameters]))


def python_promises():
    for module in map(importlib.import_module, ("cliquecd", "cliquecd.scores", "cliquecd.distributed")):
        for name in module.__all__:
            value, path = getattr(module, name), f"{module.__name__}.{name}"
            if inspect.isclass(value) and issubclass(value, Exception):
                yield f"{path}: {', '.join(base.__name__ for base in value.__bases__)}"
                continue
            yield path + (signature(value) if callable(value) else "")
            owner = type(value) if value is cq.config else value
            for member, item in vars(owner).items() if inspect.isclass(owner) else ():
                if not member.startswith("_"):
                    yield f"{path}.{member}" + (signature(item) if callable(item) else "")


def command_promises():
    flags = {
        name: {flag for option in command.params for flag in (*option.opts, *option.secondary_opts)}
        for name, command in cli.commands.items()
    }
    shared = set.intersection(*flags.values())
    yield f"$ cliquecd * {' '.join(sorted(shared))}"
    yield from (f"$ cliquecd {name} {' '.join(sorted(own - shared))}" for name, own in flags.items())


def c_promises():
    header = re.sub(r"(?s)/\*.*?\*/", "", (ROOT / "capi/cliquecd.h").read_text())
    yield from re.findall(r"#define CLIQUECD_\w+ \d+", header)
    for declaration in re.findall(
        r"typedef struct \{[^}]*\} \w+;|^(?:typedef|int\d+_t) [^;{]*;", header, re.MULTILINE
    ):
        yield " ".join(declaration.split())


def go_promises():
    def go(*arguments):
        return subprocess.run(["go", *arguments], cwd=ROOT, check=True, capture_output=True, text=True).stdout

    for package in go("list", "-f", "{{if .GoFiles}}{{.ImportPath}}{{end}}", "./gocore/...").split():
        if "/internal/" not in package:
            for declaration in re.findall(r"^(?:func .*|type \w+)", go("doc", "-all", package), re.MULTILINE):
                yield f"{package.removeprefix('cliquecd/')}: {declaration}"


def test_nothing_that_was_promised_has_changed():
    promised = set((ROOT / "tests/promises.txt").read_text().splitlines())
    present = {*python_promises(), *command_promises(), *c_promises(), *go_promises()}
    assert not promised - present, "these are broken"
    assert not present - promised, "add these to promises.txt"


def test_the_library_exports_what_the_header_declares():
    names = [name for line in c_promises() for name in re.findall(r"(cliquecd_\w+)\(", line)]
    assert names
    assert all(ffi.typeof(getattr(library(), name)).kind == "function" for name in names)


def test_each_linked_module_has_its_licence():
    command = ["go", "list", "-deps", "-f", "{{with .Module}}{{.Dir}}{{end}}", "./capi"]
    folders = set(
        subprocess.run(command, cwd=ROOT, check=True, capture_output=True, text=True).stdout.split("\n")
    )
    shipped = {file.read_text() for file in (ROOT / "licenses").iterdir()}
    assert all((Path(folder) / "LICENSE").read_text() in shipped for folder in folders - {"", str(ROOT)})
