"""A pytest plugin for running the tests of the release that COMPAT_RELEASE names on today's package."""

import contextlib
import functools
import os
from collections.abc import Callable, Iterator
from typing import Any

import pytest
from excuses import EXCUSES, NEW_WARNINGS

_COMMIT = os.environ["COMPAT_RELEASE"]


@contextlib.contextmanager
def failing(number: int, is_expected: bool) -> Iterator[None]:
    """Guards an excused statement. It is an error if that passes after all, or fails in another way."""
    excuse = EXCUSES[_COMMIT][number]
    try:
        yield
    except (Exception, pytest.fail.Exception) as error:
        if not is_expected or excuse.error not in f"{type(error).__name__}: {error}":
            raise
        if excuse.ends_test:
            pytest.xfail(f"{excuse.reason.value}: {excuse.detail}")
    else:
        if is_expected:
            pytest.fail(f"{excuse.statement!r} passes, and no longer needs its excuse: {excuse.detail}")


def _by_type_alone(check: Callable[..., Any]) -> Callable[..., Any]:
    @functools.wraps(check)
    def without_match(*arguments: Any, match: object = None, **options: Any) -> Any:
        return check(*arguments, **options)

    return without_match


def pytest_configure() -> None:
    # The wording of a message is no promise.
    pytest.raises, pytest.warns = _by_type_alone(pytest.raises), _by_type_alone(pytest.warns)


def pytest_collection_modifyitems(items: list[pytest.Item]) -> None:
    for start, message in NEW_WARNINGS[_COMMIT]:
        found = [item for item in items if item.nodeid.removeprefix("tests/").startswith(start)]
        if not found:
            raise pytest.UsageError(f"the release has no test {start}")
        for item in found:
            item.add_marker(pytest.mark.filterwarnings(f"ignore:{message}"))
