"""Times one contender in a process of its own."""

import contextlib
import ctypes
import gc
import multiprocessing
import os
import re
import time
from dataclasses import dataclass, replace
from multiprocessing.connection import Connection
from pathlib import Path
from unittest import mock

import pandas as pd  # noqa: F401  # cliquecd imports it on first use, which is not what is measured

import cliquecd as cq

from . import release
from .suites import CONTENDERS

_MAX_RUNS = 5
_SECONDS_FOR_RUNS = 3


@dataclass(frozen=True)
class Measurement:
    # Of each run in turn. If the first was stopped at the time cap, the cap.
    times: tuple[float, ...]
    # How far the first run raised resident memory. None where the system cannot tell.
    peak_bytes: int | None
    quality: str
    finished: bool = True

    @property
    def seconds(self) -> float:
        return min(self.times)


def with_equal_runs(measurements: list[Measurement]) -> list[Measurement]:
    """Cuts all down to the fewest runs that any had, so that a warm run never stands beside a cold one."""
    runs = min(len(measurement.times) for measurement in measurements)
    return [replace(measurement, times=measurement.times[:runs]) for measurement in measurements]


def measure(name: str, graph: cq.Graph, threads: int, cap_seconds: float | None) -> Measurement:
    context = multiprocessing.get_context("spawn")
    receiver, sender = context.Pipe(duplex=False)
    process = context.Process(target=_child, args=(name, graph, threads, sender))
    kernel = CONTENDERS[name].kernel
    # The child's imports may load the library, so the choice must be in its environment from the start.
    with mock.patch.dict(os.environ, {"CLIQUECD_KERNEL": kernel} if kernel else {}):
        process.start()
    sender.close()
    try:
        receiver.recv()
        if cap_seconds is not None and not receiver.poll(cap_seconds):
            return Measurement((cap_seconds,), None, "stopped at the time cap", finished=False)
        receiver.recv()
        measurement: Measurement = receiver.recv()
        return measurement
    finally:
        process.kill()
        process.join()


def _child(name: str, graph: cq.Graph, threads: int, parent: Connection) -> None:
    contender = CONTENDERS[name]
    package = release.load() if contender.is_release else cq
    package.config.threads, package.config.progress = contender.threads or threads, False
    kernel = package.cpu_info()["kernel"]  # loads the library, as the peers' are by now
    if contender.kernel not in (None, kernel):
        raise RuntimeError(f"{name} would run on the {kernel} kernel")
    data = contender.prepare(graph)
    baseline = _reset_peak_memory()
    parent.send("prepared")

    start = time.perf_counter()
    result = contender.run(data)
    times = [time.perf_counter() - start]
    peak = None if baseline is None else status_bytes("VmHWM") - baseline
    parent.send("ran once")
    quality = contender.quality(result)
    while len(times) < _MAX_RUNS and sum(times) + times[0] < _SECONDS_FOR_RUNS:
        del result
        start = time.perf_counter()
        result = contender.run(data)
        times.append(time.perf_counter() - start)
    parent.send(Measurement(tuple(times), peak, quality))


def _reset_peak_memory() -> int | None:
    gc.collect()
    # Memory that preparation freed but kept would hide what the run needs.
    with contextlib.suppress(OSError, AttributeError, TypeError):
        ctypes.CDLL(None).malloc_trim(0)
    try:
        Path("/proc/self/clear_refs").write_text("5")
    except OSError:
        return None
    return status_bytes("VmRSS")


def status_bytes(field: str) -> int:
    return int(re.findall(rf"{field}:\s*(\d+) kB", Path("/proc/self/status").read_text())[0]) * 1024
