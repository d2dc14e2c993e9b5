"""What a reading tells its caller: calls that can be pasted, and the notes of a result."""

import io
import pickle
import random

import pandas as pd
import pytest

import cliquecd as cq
from cliquecd import read_graph


@pytest.fixture
def ties():
    draw = random.Random(0)
    rows = [[f"p{v}" for v in draw.sample(range(12), 3)] + [2020 + row % 2] for row in range(40)]
    return pd.DataFrame(rows, columns=["who", "whom", "via", "year"])


def pasted(call, scope):
    """Runs a call that warns, and then what the warning says to paste. Any further warning is an error."""
    with pytest.warns(cq.GuessWarning) as caught:
        first = eval(call, scope)
    advice, line = str(caught[0].message).rsplit("\n    ", 1)
    if "In place of" in advice:
        line = call.replace("(data", f"({line}", 1)
    return first, eval(line, scope), advice


def described(result):
    return result.to_frame().to_csv() if hasattr(result, "to_frame") else result


@pytest.mark.parametrize("is_file", [False, True])
@pytest.mark.parametrize(
    "call",
    [
        "cq.Graph(data)",
        "cq.Graph(data, repeats='count', directed=True)",
        "cq.detect(data, seed=3)",
        "cq.clique_percolation(data, 3)",
        "cq.count_maximal_cliques(data)",
        "cq.scores.modularity(data, [{f'p{v}' for v in range(12)}])",
        "cq.consensus(data, runs=2)",
        "cq.Graph.from_groups(data, weighting='newman')",
        "cq.track(data, time='year', window=1, seed=2)",
    ],
)
def test_the_call_in_a_warning_gives_the_same_in_silence(ties, tmp_path, is_file, call):
    ties.to_csv(path := tmp_path / "it's.csv", index=False)
    first, second, advice = pasted(call, {"cq": cq, "data": path if is_file else ties})
    assert described(first) == described(second)
    assert all(repr(cell) in advice for cell in ties.iloc[0, :2])


@pytest.mark.parametrize(
    ("content", "call"),
    [
        ("a; b,c\nd; e,c\n", "read_graph(data, directed=True)"),
        ("a; b,c\nd; e,c\n", "cq.detect(data)"),
        ("a; b,c\nd; e,c\n", "cq.read_communities(data, format='lines')"),
        ("1 2 1600000000\n2 3 1600000900\n", "read_graph(data)"),
        ("from;to;weight\na;b;1.250\n", "cq.Graph(data)"),
        ("0,1,0,0\n0,0,1,0\n0,0,0,1\n1,0,0,0\n", "read_graph(data, directed=True)"),
    ],
)
def test_the_call_may_settle_how_a_file_is_cut(tmp_path, content, call):
    (path := tmp_path / "a.txt").write_text(content)
    first, second, _ = pasted(call, {"cq": cq, "read_graph": read_graph, "data": path})
    assert described(first) == described(second)


def test_an_error_says_which_function_takes_the_option_that_it_advises():
    with pytest.raises(cq.InputError, match="options of Graph"):
        cq.detect(pd.DataFrame({"name": ["al", "bo"], "height": [1.5, 1.7], "speed": [0.1, 0.3]}))


def test_a_result_says_how_its_input_was_read():
    matches = pd.DataFrame({"home": [*"aabc"], "away": [*"bbca"], "goals": [1, 2, 3, 4]})
    result = cq.detect(matches)
    assert result.notes == cq.Graph(matches).notes == pickle.loads(pickle.dumps(result)).notes
    assert all(note.split(";")[0].split("'")[0] in result._repr_html_() for note in result.notes)
    _, unused, merged = repr(result).splitlines()
    assert "'goals' are not used" in unused
    assert merged.startswith("4 rows are merged into 3 edges")
    assert "\n" not in repr(cq.detect(matches[1:], weight="goals"))
    assert cq.read_communities(io.StringIO("a b c\nd e\n")).notes == ()


def test_the_notes_of_a_method_follow_those_of_the_graph():
    graph = cq.Graph([(0, 1), (1, 2)])
    with pytest.warns(UserWarning, match="alone"):
        result = cq.detect(graph, objective="cpm", resolution=5)
    assert result.notes[:-1] == graph.notes
    assert "alone" in pickle.loads(pickle.dumps(result)).notes[-1]


def test_the_call_spells_short_lists_and_the_paths_of_open_files(ties, tmp_path):
    ties.to_csv(path := tmp_path / "a.csv", index=False)
    with path.open() as file:
        first, second, _ = pasted("cq.Graph(file, nodes=['z'])", {"cq": cq, "file": file})
    assert first.nodes == second.nodes


def test_titles_that_are_skipped_get_a_note():
    assert "Rows of titles or units are skipped: 1." in cq.Graph(io.StringIO("Calls\nfrom,to\na,b\n")).notes
