"""The default progress bar."""

import sys
import time
import warnings
from typing import Any

DELAY_SECONDS = 1.0


def is_interactive() -> bool:
    """Whether a person is watching: in a terminal or a notebook."""
    shell = getattr(sys.modules.get("IPython"), "get_ipython", lambda: None)()
    try:
        return hasattr(shell, "kernel") or sys.stderr.isatty()
    except (AttributeError, ValueError):  # no stream, or a closed one
        return False


class Bar:
    """A progress callback that shows a tqdm bar once the call has run for a while."""

    def __init__(self) -> None:
        self._due = time.monotonic() + DELAY_SECONDS
        self._bar: Any = None
        self._stage = ""

    def __call__(self, stage: str, done: int, total: int) -> None:
        if self._bar is None:
            if time.monotonic() < self._due:
                return
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # a notebook without ipywidgets gets a text bar
                from tqdm.auto import tqdm
            self._bar = tqdm(desc=stage, total=total, initial=done, leave=False, unit="", unit_scale=True)
        elif stage != self._stage:
            self._bar.set_description_str(stage, refresh=False)
            self._bar.reset(total=total)
        self._stage = stage
        self._bar.update(done - self._bar.n)

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()
            self._bar = None
