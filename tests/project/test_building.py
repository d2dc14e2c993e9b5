"""What setup.py builds and how it tags it. The compilers are stand-ins, so this runs on any system."""

import runpy
import shutil
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

ROOT = Path(__file__).parents[2]
BOTH = "-arch x86_64 -arch arm64"


class CompileError(Exception):
    pass


class Wheel:
    plat_name_supplied = False

    def get_tag(self):
        return "cp311", "cp311", self.plat_name


@pytest.fixture
def tools(monkeypatch):
    """Each tool writes what it was asked for into its output, unless it is named in `failing`."""
    tools = SimpleNamespace(failing=None)

    def run(command, env=None, **_):
        if command[1] == "build":
            Path(command[command.index("-o") + 1]).write_text(f"{env.get('GOOS')}/{env.get('GOARCH')}")
        elif command[0] == "lipo":
            assert command[1:3] == ["-create", "-output"]
            Path(command[3]).write_text(" ".join(Path(part).read_text() for part in command[4:]))
        return SimpleNamespace(returncode=int(command[0] == tools.failing), stdout="go1.25.0")

    monkeypatch.setattr(subprocess, "run", run)
    monkeypatch.setattr(shutil, "which", lambda name: name)
    return tools


@pytest.fixture
def script(monkeypatch, tools):
    """setup.py's names. pip builds in an environment of its own, so this one may lack setuptools."""
    for name in ("GOOS", "GOARCH", "ARCHFLAGS"):
        monkeypatch.delenv(name, raising=False)
    stand_ins = {
        "setuptools": {"Distribution": object, "setup": dict},
        "setuptools.command.bdist_wheel": {"bdist_wheel": Wheel},
        "setuptools.command.build_py": {"build_py": object},
        "setuptools.errors": {"CompileError": CompileError},
    }
    for module, names in stand_ins.items():
        monkeypatch.setitem(sys.modules, module, SimpleNamespace(**names))
    return SimpleNamespace(**runpy.run_path(str(ROOT / "setup.py")))


def built(script, target, folder):
    script.build_library(folder, target)
    (library,) = folder.glob("libcliquecd.*")
    return library.suffix, library.read_text()


@pytest.mark.parametrize(
    ("flags", "machine", "inside", "tag"),
    [
        ("", "arm64", "darwin/arm64", "arm64"),
        ("", "x86_64", "darwin/amd64", "x86_64"),
        ("-Wno-error", "arm64", "darwin/arm64", "arm64"),
        ("-arch arm64", "x86_64", "darwin/arm64", "arm64"),
        ("-arch x86_64", "arm64", "darwin/amd64", "x86_64"),
        (" -arch  arm64 -arch arm64", "arm64", "darwin/arm64", "arm64"),
        (BOTH, "arm64", "darwin/amd64 darwin/arm64", "universal2"),
        ("-arch arm64 -arch x86_64", "x86_64", "darwin/amd64 darwin/arm64", "universal2"),
    ],
)
def test_macos_follows_archflags(script, tmp_path, flags, machine, inside, tag):
    target = script.choose_target({"ARCHFLAGS": flags}, "darwin", machine)
    assert built(script, target, tmp_path) == (".dylib", inside)
    assert target.tag("macosx_13_0_universal2") == f"macosx_13_0_{tag}"


def test_archflags_outranks_goarch(script):
    target = script.choose_target({"ARCHFLAGS": "-arch arm64", "GOARCH": "amd64"}, "darwin", "x86_64")
    assert target.architectures == ("arm64",)


def test_the_tag_claims_no_macos_that_go_has_left(script):
    assert script.choose_target({}, "darwin", "arm64").tag("macosx_10_9_universal2") == "macosx_12_0_arm64"


@pytest.mark.parametrize("flags", ["-arch i386", "-arch arm64 -arch arm64e", "-arch"])
def test_other_archflags_are_refused(script, flags):
    with pytest.raises(CompileError, match=r"ARCHFLAGS asks for .* arm64 and x86_64"):
        script.choose_target({"ARCHFLAGS": flags}, "darwin", "arm64")


def test_universal2_names_lipo_if_it_is_missing(script, tmp_path, monkeypatch):
    monkeypatch.setattr(shutil, "which", lambda name: None)
    with pytest.raises(CompileError, match="needs lipo"):
        built(script, script.choose_target({"ARCHFLAGS": BOTH}, "darwin", "arm64"), tmp_path)


@pytest.mark.parametrize(("tool", "message"), [("go", "go build failed"), ("lipo", "lipo could not")])
def test_a_failing_tool_stops_the_build(script, tools, tmp_path, tool, message):
    tools.failing = tool
    with pytest.raises(CompileError, match=message):
        built(script, script.choose_target({"ARCHFLAGS": BOTH}, "darwin", "arm64"), tmp_path)


@pytest.mark.parametrize(
    ("environment", "host", "library", "tag"),
    [
        ({}, "linux", (".so", "None/None"), "native"),
        ({}, "win32", (".dll", "None/None"), "native"),
        ({"ARCHFLAGS": "-arch arm64"}, "linux", (".so", "None/None"), "native"),
        ({"GOARCH": "arm64"}, "linux", (".so", "linux/arm64"), "linux_aarch64"),
        ({"GOOS": "windows"}, "linux", (".dll", "windows/amd64"), "win_amd64"),
        ({"GOARCH": "arm64"}, "win32", (".dll", "windows/arm64"), "win_arm64"),
    ],
)
def test_other_systems_follow_goos_and_goarch(script, tmp_path, environment, host, library, tag):
    target = script.choose_target(environment, host, "x86_64")
    assert built(script, target, tmp_path) == library
    assert target.tag("native") == tag


def test_an_unknown_target_needs_a_given_tag(script, monkeypatch):
    monkeypatch.setenv("GOOS", "linux")
    monkeypatch.setenv("GOARCH", "riscv64")
    wheel = script.AnyPythonWheel()
    wheel.plat_name = "linux_riscv64"
    with pytest.raises(CompileError, match=r"linux/riscv64.*--plat-name"):
        wheel.get_tag()
    wheel.plat_name_supplied = True
    assert wheel.get_tag() == ("py3", "none", "linux_riscv64")
