"""What the manual says outside its examples."""

import doctest
import inspect
import re
from pathlib import Path

import igraph
import pytest

import cliquecd as cq

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
ROWS = re.findall(r"(?m)^\| .* \| (`.*) \|$", (ROOT / "docs/guides/switching.md").read_text(encoding="utf-8"))
CALLS = sorted({call for row in ROWS for call in re.findall(r"`([^`]+)`", row)})
FUNCTIONS = [
    value
    for module in (cq, cq.scores)
    for name in module.__all__
    if inspect.isfunction(value := getattr(module, name))
]


def test_the_tables_of_calls_are_found():
    assert len(CALLS) > 25


@pytest.mark.parametrize("call", CALLS)
def test_a_call_in_the_tables_gives_something(call):
    g = igraph.Graph.Famous("Zachary")
    labels = [v // 17 for v in range(34)]
    names = {"cq": cq, "g": g, "result": cq.detect(g), "labels": labels, "mapping": dict(enumerate(labels))}
    found = eval(call, names | {"mask": [v in (0, 33) for v in range(34)]})
    found = found.n_edges if isinstance(found, cq.Graph) else found
    assert found > 0 if isinstance(found, int | float) else len(found) > 0


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_reach_files(page):
    targets = re.findall(r'(?:\]\(|src=")(?!http)([^)"#]+)', page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize("function", FUNCTIONS, ids=lambda function: function.__name__)
def test_a_docstring_explains_each_parameter_itself(function):
    text = inspect.getdoc(function)
    explained = {
        name for line in re.findall(r"(?m)^([\w*, ]+)\n    ", text) for name in re.findall(r"\w+", line)
    }
    assert set(inspect.signature(function).parameters) <= explained
    assert not re.search(r"[Aa]s for `", text)


def with_docstrings():
    """pytest passes over these, since each names the public module and is defined in a private one."""
    for module in cq, cq.scores, cq.distributed:
        for name in module.__all__:
            value = getattr(module, name)
            if inspect.isclass(value) or inspect.isfunction(value):
                yield from doctest.DocTestFinder().find(value, name, module=False)


EXAMPLES = [test for test in with_docstrings() if test.examples]


def test_the_examples_of_functions_and_methods_are_found():
    assert {"detect", "modularity", "Graph.from_matrix", "Communities.members"} <= {
        test.name for test in EXAMPLES
    }


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.name)
def test_the_examples_in_a_docstring_hold(example):
    runner = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE | doctest.ELLIPSIS)
    assert runner.run(example).failed == 0
