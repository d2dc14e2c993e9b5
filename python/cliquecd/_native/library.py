"""Loads the Go library: on first use, and again after a fork."""

import os
import sys
import threading
from pathlib import Path
from typing import Any

from .._base.errors import CliqueCDError
from .cabi import ffi
from .ulimits import make_room_to_load

_SUFFIX = {"darwin": ".dylib", "win32": ".dll"}.get(sys.platform, ".so")
_PATH = Path(__file__).parents[1] / f"libcliquecd{_SUFFIX}"

_lock = threading.Lock()
# Every copy that this process or its ancestors loaded. Unloading a Go runtime would crash.
_loaded: list[Any] = []
_current: Any = None


def library() -> Any:
    global _current
    with _lock:
        if _current is None:
            make_room_to_load()
            _current = _load_private_copy() if _loaded else _load(str(_PATH))
        return _current


def is_current(lib: Any) -> bool:
    """False for a library that a fork has left behind, which would hang if it were called."""
    return lib is _current


def usage() -> tuple[int, int, int]:
    """The bytes, jobs and goroutines that the library holds."""
    values = [ffi.new("int64_t *") for _ in range(3)]
    library().cliquecd_usage(*values)
    return values[0][0], values[1][0], values[2][0]


def _load(path: str) -> Any:
    try:
        lib = ffi.dlopen(path)
    except OSError as error:
        raise CliqueCDError(f"cannot load the compiled library ({error}); reinstall cliquecd") from error
    _loaded.append(lib)
    if lib.cliquecd_abi_version() != lib.CLIQUECD_ABI_VERSION:
        raise CliqueCDError(f"{_PATH} belongs to another version of cliquecd; reinstall it")
    return lib


def _load_private_copy() -> Any:
    """A fork leaves the Go runtime without its threads, so the child needs a fresh one."""
    if not hasattr(os, "memfd_create"):
        raise CliqueCDError(
            "cliquecd was used before this process forked, and cannot run in the child; "
            "start workers with multiprocessing's 'spawn' or 'forkserver' method"
        )
    with os.fdopen(os.memfd_create("libcliquecd"), "wb") as copy:
        copy.write(_PATH.read_bytes())
        copy.flush()
        # The loader knows libraries by path, and an ancestor's dead copy may have had the same descriptor.
        return _load(f"/proc/self/fd/{'./' * len(_loaded)}{copy.fileno()}")


def _forget_after_fork() -> None:
    global _current, _lock
    _current, _lock = None, threading.Lock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_forget_after_fork)
