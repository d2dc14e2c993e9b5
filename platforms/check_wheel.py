"""Checks that a wheel has a tag, and holds one library, for that platform: check_wheel.py TAG WHEEL."""

import struct
import sys
import zipfile
from pathlib import Path

LIBRARIES = {
    "manylinux_2_17_aarch64": ("cliquecd/libcliquecd.so", "ELF", 0xB7),
    "win_amd64": ("cliquecd/libcliquecd.dll", "PE", 0x8664),
}


def format_and_machine(library: bytes) -> tuple[str, int]:
    if library.startswith(b"\x7fELF"):
        return "ELF", struct.unpack_from("<H", library, 18)[0]
    if library.startswith(b"MZ"):
        (header,) = struct.unpack_from("<I", library, 60)
        return "PE", struct.unpack_from("<H", library, header + 4)[0]
    return "unknown", 0


def check(tag: str, path: Path) -> None:
    if tag not in path.stem.rpartition("-")[2].split("."):
        sys.exit(f"{path.name} lacks the tag {tag}")
    with zipfile.ZipFile(path) as wheel:
        names = [name for name in wheel.namelist() if "libcliquecd" in name]
        found = [(name, *format_and_machine(wheel.read(name))) for name in names]
    if found != [LIBRARIES[tag]]:
        sys.exit(f"{path.name} holds {found}, and should hold {LIBRARIES[tag]}")


if __name__ == "__main__":
    check(sys.argv[1], Path(sys.argv[2]))
