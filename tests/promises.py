"""Describes the public interface in Python, C, Go and the shell. Run it to add what is new to promises.txt.

A line of that file is a name, " :: ", and what was promised of it. Lines are added, and never changed or
removed, so a name may have several.
"""

import ast
import contextlib
import importlib
import inspect
import json
import re
import subprocess
from pathlib import Path

import cliquecd as cq
from cliquecd._cli.commands import cli
from cliquecd._native.cabi import ffi
from cliquecd._native.library import library

ROOT = Path(__file__).parents[1]
RECORD = ROOT / "tests/promises.txt"
_JSON_SAMPLES = {"flag": True, "integer": 1, "real": 0.5, "text": "?", "list": []}


def signature(function):
    parameters = inspect.signature(function).parameters.values()
    return str(inspect.Signature([parameter.replace(annotation=parameter.empty) for parameter in parameters]))


def in_python():
    for module in map(
        importlib.import_module, ("cliquecd", "cliquecd.scores", "cliquecd.distributed", "cliquecd.sklearn")
    ):
        for name in module.__all__:
            value, path = getattr(module, name), f"{module.__name__}.{name}"
            if inspect.isclass(value) and issubclass(value, Exception):
                yield f"exception {path}", " ".join(base.__name__ for base in value.__mro__[1:-3])
                continue
            yield f"python {path}", signature(value) if callable(value) else "value"
            owner = type(value) if value is cq.config else value
            for member in vars(owner) if inspect.isclass(owner) else ():
                if not member.startswith("_"):
                    item = getattr(owner, member)
                    yield f"python {path}.{member}", signature(item) if callable(item) else "value"


def in_the_shell():
    for name, command in cli.commands.items():
        flags = {flag for option in command.params for flag in (*option.opts, *option.secondary_opts)}
        yield f"command {name}", " ".join(sorted(flags))


def in_c():
    header = re.sub(r"(?s)/\*.*?\*/", "", (ROOT / "capi/cliquecd.h").read_text())
    for name, value in re.findall(r"#define (CLIQUECD_\w+) (\d+)", header):
        yield f"c {name}", value
    for declaration in re.findall(r"(?m)typedef struct \{[^}]*\} \w+;|^(?:typedef|int\d+_t) [^;{]*;", header):
        yield "c " + re.search(r"cliquecd_\w+", declaration)[0], " ".join(declaration.split())


def _decodes(function, options):
    """Options are read before any argument is, so null pointers will do."""
    lib, job, message = library(), ffi.new("cliquecd_job *"), ffi.new("char[200]")
    arguments = [ffi.NULL if kind.kind == "pointer" else 0 for kind in ffi.typeof(function).args[:-2]]
    function(*arguments, json.dumps(options).encode(), job)
    lib.cliquecd_job_wait(job[0], -1)
    lib.cliquecd_job_error(job[0], message, len(message))
    lib.cliquecd_job_free(job[0])
    return not ffi.string(message).startswith(b"cannot read the options")


def in_c_options():
    """Asks each function of the library which keys it takes, and with which types."""
    sources = [path.read_text() for folder in ("capi", "gocore") for path in (ROOT / folder).rglob("*.go")]
    keys = sorted(set(re.findall(r'json:"(\w+)', "".join(sources))))
    for name, declaration in in_c():
        if "*options" in declaration:
            function = getattr(library(), name[2:])
            taken = [
                f"{key}:{kind}"
                for key in keys
                if _decodes(function, {key: None})
                for kind, sample in _JSON_SAMPLES.items()
                if _decodes(function, {key: sample})
            ]
            yield f"options {name[2:]}", " ".join(taken)


def go(*arguments):
    return subprocess.run(["go", *arguments], cwd=ROOT, check=True, capture_output=True, text=True).stdout


def _go_declarations(text):
    text = re.sub(r"(?m) *//.*$", "", text)
    for receiver, name, rest in re.findall(r"(?m)^func (?:\(\w+ \*?(\w+)[^)]*\) )?(\w+)(.*)", text):
        yield f"{receiver}.{name}".lstrip("."), "func" + rest
    yield from (
        (name, f"type {kind}") for name, kind in re.findall(r"(?m)^type (\w+)\S* (.*?)(?: \{)?$", text)
    )
    for owner, body in re.findall(r"(?ms)^type (\w+)\S* struct \{$(.*?)^\}", text):
        for names, kind in re.findall(r"(?m)^\t([\w.*]+(?:, \w+)*)(.*)", body):
            yield from ((f"{owner}.{name}", " ".join(["field", *kind.split()])) for name in names.split(", "))
    for kind, single, block in re.findall(r"(?ms)^(const|var) (?:(\w+)|\((.*?)^\))", text):
        # The place in its block gives an enumeration its value.
        for place, name in enumerate([single] if single else re.findall(r"(?m)^\t(\w+)", block)):
            yield name, f"{kind} {place}" if "iota" in block else kind


def in_go():
    for package in go("list", "-f", "{{if .GoFiles}}{{.ImportPath}}{{end}}", "./gocore/...").split():
        if "/internal/" not in package:
            for name, promise in _go_declarations(go("doc", "-all", package)):
                yield f"go {package.rpartition('/')[2]}.{name}", promise


def present():
    return dict([*in_python(), *in_the_shell(), *in_c(), *in_c_options(), *in_go()])


def recorded():
    return [tuple(map(str.strip, line.split(" ::"))) for line in RECORD.read_text().splitlines()]


def _parameters(text):
    """Each parameter's place, or None if it needs its name, and the text of its default, or None."""
    arguments = ast.parse(f"def f{text}: pass").body[0].args
    defaults = [None] * (len(arguments.args) - len(arguments.defaults)) + arguments.defaults
    places = [*range(len(arguments.args)), *[None] * len(arguments.kwonlyargs)]
    names = [argument.arg for argument in arguments.args + arguments.kwonlyargs]
    texts = [default and ast.unparse(default) for default in defaults + arguments.kw_defaults]
    found = dict(zip(names, zip(places, texts, strict=True), strict=True))
    return found | ({"**": (None, "{}")} if arguments.kwarg else {})


def _binds_alike(promised, offered):
    """Whether every call that the one signature took means the same to the other."""
    old, new = _parameters(promised), _parameters(offered)
    return all(
        name in new and place in (None, new[name][0]) and default in (None, new[name][1])
        for name, (place, default) in old.items()
    ) and all(default is not None for name, (_, default) in new.items() if name not in old)


def is_kept(name, promised, offered):
    kind = name.partition(" ")[0]
    if offered is not None and kind in ("command", "options", "exception"):
        return set(promised.split()) <= set(offered.split())
    if offered is not None and kind == "python":
        with contextlib.suppress(SyntaxError):  # one of them is a plain value
            return _binds_alike(promised, offered)
    return promised == offered


if __name__ == "__main__":
    known = set(recorded())
    with RECORD.open("a") as file:
        file.writelines(
            f"{name} :: {text}".rstrip() + "\n"
            for name, text in present().items()
            if (name, text) not in known
        )
