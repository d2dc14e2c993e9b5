import subprocess
from pathlib import Path

from cliquecd._native.library import _PATH as LIBRARY

ROOT = Path(__file__).parents[2]


def compile_and_run(source, folder):
    program = folder / "program"
    link = [f"-L{LIBRARY.parent}", "-lcliquecd", f"-Wl,-rpath,{LIBRARY.parent}"]
    subprocess.run(["cc", "-Wall", "-Werror", f"-I{ROOT / 'capi'}", source, "-o", program, *link], check=True)
    return subprocess.run([program], check=True, capture_output=True, text=True).stdout.splitlines()


def test_the_c_example(tmp_path):
    assert compile_and_run(ROOT / "examples/communities.c", tmp_path) == ["0 1 2", "3 4 5"]


def test_bad_arguments_give_status_codes(tmp_path):
    lines = compile_and_run(ROOT / "tests/bad_arguments.c", tmp_path)
    assert lines == [
        "3 graph is a null pointer",
        "3 offsets is a null pointer",
        "3 the edges of nodes 0 and 1 are not listed alike from both ends",
        "3 edge (0, 1) has weight -1; weights must be finite and not negative",
        '3 cannot read the options: json: unknown field "speed"',
        "3 the clique method must be one of 'mach', 'bkd', 'tomd', 'exact', not 'x'",
        "4 this needs at least 8 bytes, and the memory limit is 1 bytes; "
        "raise memory_limit, or use a smaller graph",
        "no job: 3, freed job: 3 3 -1",
    ]
