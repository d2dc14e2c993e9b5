"""Runs Go jobs: the one place that crosses the boundary."""

import json
import traceback
from collections.abc import Generator
from typing import Any

import numpy as np

from .._base.arrays import Array, Cover, Csr, Strings
from .._base.checks import Progress, ProgressCallback, check_count, check_progress
from .._base.errors import CliqueCDError, InputError, LimitError
from .cabi import ffi
from .config import config
from .library import is_current, library
from .progress import Bar, is_interactive
from .system import usable_cores

# Python handles Ctrl-C, and reports progress, between waits of this length.
_POLL_MS = 20

_C_ARRAYS = {"uint8": "char[]", "int32": "int32_t[]", "int64": "int64_t[]", "float64": "double[]"}
# In the order of the header's element types.
_RESULT_TYPES = (np.uint8, np.int32, np.int64, np.float64)

Argument = Csr | Cover | list[Csr] | list[Strings] | Array | bytes | int | None

# What each job reads. If a second Ctrl-C cuts its clean-up short, this leaks it where Go would crash.
_borrowed: dict[Any, tuple[Argument, ...]] = {}


class Call:
    """One call by the user, which may run several jobs under the same settings."""

    def __init__(self, threads: int | None = None, progress: Progress = None) -> None:
        self.threads = check_count("threads", threads) or config.threads or usable_cores()
        self._settings = {
            "threads": self.threads,
            "memory_limit": config.memory_limit,
            "validate": False,  # Go itself built every graph and cover that Python holds
        }
        progress = config.progress if progress is None else check_progress(progress)
        self._bar = Bar()
        self._report: ProgressCallback | None = None
        if callable(progress):
            self._report = progress
        elif progress or (progress is None and is_interactive()):
            self._report = self._bar

    def run(self, function: str, *arguments: Argument, **options: object) -> list[Array]:
        """Runs `cliquecd_<function>` to its end, and returns its results as read-only arrays."""
        (results,) = self.stream(function, *arguments, **options)
        return results

    def stream(
        self, function: str, *arguments: Argument, **options: object
    ) -> Generator[list[Array], None, None]:
        """Yields the results of each batch, and then those of the job. Closing it stops the job."""
        lib = library()
        c_arguments = [_to_c(argument) for argument in arguments]
        c_options = json.dumps({**self._settings, **options}).encode()
        job = ffi.new("cliquecd_job *")
        _borrowed[job] = arguments
        try:
            getattr(lib, "cliquecd_" + function)(*c_arguments, c_options, job)
            while (status := lib.cliquecd_job_wait(job[0], _POLL_MS)) != lib.CLIQUECD_OK:
                if status not in (lib.CLIQUECD_RUNNING, lib.CLIQUECD_BATCH):
                    raise _error(lib, job[0], status)
                self._report_progress(lib, job[0], finished=False)
                if status == lib.CLIQUECD_BATCH:
                    yield _results(lib, job[0])
                    if not is_current(lib):
                        raise CliqueCDError("an iterator cannot go on in a forked child; start a new one")
            self._report_progress(lib, job[0], finished=True)
            yield _results(lib, job[0])
        finally:
            # This waits for Go to stop, so the borrowed arrays outlive the job whatever was raised.
            if is_current(lib):
                lib.cliquecd_job_free(job[0])
            del _borrowed[job]
            self.close()

    def report(self, stage: str, done: int, total: int) -> None:
        if self._report is not None:
            self._report(stage, done, total)

    def close(self) -> None:
        self._bar.close()

    def _report_progress(self, lib: Any, job: int, *, finished: bool) -> None:
        if self._report is None:
            return
        progress = ffi.new("cliquecd_progress *")
        lib.cliquecd_job_progress(job, progress)
        if stage := ffi.string(progress.stage).decode():
            self.report(stage, progress.total if finished else progress.done, progress.total)


def is_from_callback(error: BaseException) -> bool:
    """Whether a progress callback raised it, which asks for everything to stop."""
    return any(frame.f_code is Call.report.__code__ for frame, _ in traceback.walk_tb(error.__traceback__))


def _to_c(argument: Argument) -> Any:
    if isinstance(argument, Csr):
        return ffi.new("cliquecd_graph *", _fields_of_graph(argument))
    if isinstance(argument, Cover):
        return ffi.new("cliquecd_cover *", (len(argument.offsets) - 1, *(_to_c(array) for array in argument)))
    if isinstance(argument, list):
        if graphs := [_fields_of_graph(each) for each in argument if isinstance(each, Csr)]:
            return ffi.new("cliquecd_graph[]", graphs)
        texts = [each for each in argument if isinstance(each, Strings)]
        fields = [(len(offsets) - 1, _to_c(offsets), len(data), _to_c(data)) for offsets, data in texts]
        return ffi.new("cliquecd_strings[]", fields)
    if isinstance(argument, np.ndarray):
        return ffi.from_buffer(_C_ARRAYS[argument.dtype.name], argument)
    if isinstance(argument, bytes):
        return ffi.from_buffer(argument)
    return ffi.NULL if argument is None else argument


def _fields_of_graph(csr: Csr) -> tuple[Any, ...]:
    offsets, neighbors, weights, loops, loop_weights = (_to_c(array) for array in csr)
    return len(csr.offsets) - 1, offsets, neighbors, weights, len(csr.loops), loops, loop_weights


def _results(lib: Any, job: int) -> list[Array]:
    results: list[Array] = []
    kind = ffi.new("int32_t *")
    while (length := lib.cliquecd_job_result(job, len(results), kind, ffi.NULL, 0)) >= 0:
        try:
            array = np.empty(length, _RESULT_TYPES[kind[0]])
        except MemoryError as error:
            raise LimitError(f"the result does not fit in memory ({error}); use a smaller graph") from None
        lib.cliquecd_job_result(job, len(results), ffi.NULL, ffi.from_buffer(array), array.nbytes)
        array.flags.writeable = False
        results.append(array)
    return results


def _error(lib: Any, job: int, status: int) -> CliqueCDError:
    buffer = ffi.new("char[]", lib.cliquecd_job_error(job, ffi.NULL, 0) + 1)
    lib.cliquecd_job_error(job, buffer, len(buffer))
    message = ffi.string(buffer).decode(errors="replace")
    if status == lib.CLIQUECD_BAD_INPUT:
        return InputError(message)
    if status == lib.CLIQUECD_LIMIT:
        return LimitError(message.replace("raise memory_limit", "raise cliquecd.config.memory_limit"))
    return CliqueCDError(f"this is a bug in cliquecd; please report it with this message.\n{message}")
