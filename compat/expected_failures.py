"""A pytest plugin that marks the release's tests which today's package is meant to fail."""

import enum

import pytest


class Reason(enum.Enum):
    """Nothing else excuses a failure."""

    CORRECTED = "a corrected result"
    LIFTED = "a lifted refusal"
    WARNING = "a new warning or picture"
    PRIVATE = "a pinned private detail"


# A test's file, name and parameters. One that passes after all, or does not exist, fails the run.
EXPECTED: dict[str, tuple[Reason, str]] = {}


def pytest_collection_modifyitems(items):
    by_name = {item.nodeid.removeprefix("tests/"): item for item in items}
    for name, (reason, detail) in EXPECTED.items():
        if name not in by_name:
            raise pytest.UsageError(f"the release has no test {name}")
        by_name[name].add_marker(pytest.mark.xfail(reason=f"{reason.value}: {detail}", strict=True))
