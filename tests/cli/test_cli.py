import io
import json
import subprocess
import sys

import networkx as nx
import pandas as pd
import pytest

import cliquecd as cq
from cliquecd._cli import main
from cliquecd._cli.commands import cli
from cliquecd._cli.method_flags import flags_of
from cliquecd._methods.catalogue import CATALOGUE

COMMAND = [sys.executable, "-m", "cliquecd"]


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    nx.to_pandas_edgelist(nx.les_miserables_graph()).to_csv("edges.csv", index=False)

    def run(line, stdin=b""):
        monkeypatch.setattr(sys, "argv", ["cliquecd", *line.split()])
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        with pytest.raises(SystemExit) as stop:
            main()
        return stop.value.code, *capsys.readouterr()

    return run


@pytest.mark.parametrize("name", CATALOGUE)
def test_each_method_prints_what_python_returns(run, name):
    method = CATALOGUE[name]
    flags = "".join(
        f" --{option} {getattr(value, '__name__', value)}" for option, value in method.usual.items()
    )
    status, out, err = run(f"{name.replace('_', '-')} edges.csv{flags}")
    expected = method.function("edges.csv", **method.usual)
    assert status == 0
    assert pd.read_csv(io.StringIO(out)).to_numpy().tolist() == expected.to_frame().to_numpy().tolist()
    assert f"{len(expected)} communities" in err
    assert f"modularity {expected.modularity:.4f}" in err


def test_options_truth_and_output(run):
    assert run("leiden edges.csv --unweighted --resolution 2 --iterations 0 -q -o a.json") == (0, "", "")
    assert cq.read_communities("a.json") == cq.leiden("edges.csv", weight=None, resolution=2, iterations=None)
    assert (
        "nmi 1.0000" in run("leiden edges.csv --unweighted --resolution 2 --initial a.json --truth a.json")[2]
    )
    assert run("on-clique-graph edges.csv --method leiden")[0] == 0
    assert run("clique-percolation-levels edges.csv -k 3 -k 9")[1].splitlines()[-1].endswith(",9")


def test_standard_input_and_warnings(run):
    status, out, _ = run("detect - -q", "=a;Zoë\n".encode("utf-16"))
    assert (status, out) == (0, 'node,community\n"\'=a",0\nZoë,0\n')
    done = subprocess.run(
        [*COMMAND, "detect", "-", "-q"], input="1 2 1600000000", capture_output=True, text=True
    )
    assert done.stderr.startswith("cliquecd: warning: ")
    assert "--unweighted" in done.stderr
    assert done.stderr.count("\n") == 1


def test_compare(run, tmp_path):
    status, out, _ = run("compare edges.csv -m leiden,clique-guided")
    assert (status, pd.read_csv(io.StringIO(out)).method.tolist()) == (0, ["leiden", "clique_guided"])
    run("compare edges.csv -o table.json")
    assert len(json.loads((tmp_path / "table.json").read_text())) == 8


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("detect absent.csv", "absent.csv: cannot read"),
        ("nothing edges.csv", "No such command"),
        ("clique-percolation edges.csv", "--k"),
        ("clique-percolation edges.csv --k 1", "k must be"),
        ("detect edges.csv --effort x", "--effort"),
        ("detect edges.csv --weight size", "no edge has the weight 'size'"),
        ("detect edges.csv -o nowhere/a.csv", "no folder"),
        ("detect edges.csv --memory-limit 5k -o a.csv", "raise --memory-limit"),
        ("compare edges.csv -m nothing", "must be one of"),
    ],
)
def test_an_error_is_one_line_with_status_2(run, tmp_path, line, message):
    status, out, err = run(line)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert message in err
    assert [file.name for file in tmp_path.iterdir()] == ["edges.csv"]


def test_help_and_version(run):
    assert run("--version") == (0, f"cliquecd {cq.__version__}\n", "")
    assert "Examples:" in run("--help")[1]
    assert "cliquecd k-communities edges.csv --k 4" in run("k-communities --help")[1]


def test_a_closed_pipe_is_quiet(tmp_path):
    (path := tmp_path / "a.txt").write_text("".join(f"{v} {v + 1}\n" for v in range(50_000)))
    with subprocess.Popen(
        [*COMMAND, "scoda", path], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        assert process.stdout.readline() == b"node,community\n"
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


def test_every_flag_has_help():
    options = [(name, option) for name, command in cli.commands.items() for option in command.params]
    assert not [(name, option.name) for name, option in options if option.name != "file" and not option.help]


def test_flags_follow_from_a_signature_and_a_docstring():
    def novel(graph, depth: int, *, damping: float | None = 0.5, eager: bool = True, mode="a", threads=None):
        """Finds nothing.

        Parameters
        ----------
        depth, damping
            How far it
            goes. And more.
        """

    flags = flags_of(novel, {"mode": ("a", "b")})
    assert [
        (flag.opts + flag.secondary_opts, flag.type.name, flag.required, flag.help) for flag in flags
    ] == [
        (["--depth"], "integer", True, "How far it goes."),
        (["--damping"], "float", False, "How far it goes."),
        (["--eager", "--no-eager"], "boolean", False, ""),
        (["--mode"], "choice", False, ""),
    ]


def test_it_says_how_it_read_the_file(run):
    err = run("detect - --repeats count", b"time,id1,id2,mass\n20,5,6,1.5\n40,6,5,2\n40,6,7,1\n")[2]
    assert "note: The ends are the columns 'id1' and 'id2'.\n" in err
    assert "3 rows are merged into 2 edges" in err


@pytest.mark.filterwarnings("ignore:nodes of type tuple")
def test_groups_matrices_and_sides(run):
    memberships = b"paper,author\n1,p\n1,q\n2,r\n"
    assert run("detect - -q --groups newman", memberships)[1] == "node,community\np,0\nq,0\nr,1\n"
    assert "graph: 5 nodes, 3 edges" in run("detect - --bipartite", memberships)[2]
    assert "graph: 2 nodes, 0 edges" in run("detect - --symmetrize min", b",p,q\np,0,1\nq,0,0\n")[2]


@pytest.mark.parametrize("suffix", ["csv", "json", "parquet"])
def test_a_file_of_levels_reads_back_one_level_at_a_time(run, suffix):
    run(f"clique-percolation-levels edges.csv -o levels.{suffix}")
    assert cq.read_communities(f"levels.{suffix}", k=4) == cq.clique_percolation("edges.csv", 4)
    assert "pass --truth-k" in run(f"detect edges.csv --truth levels.{suffix}")[2]
    assert "onmi" in run(f"detect edges.csv --truth levels.{suffix} --truth-k 4 --truth-nodes shared")[2]


@pytest.mark.parametrize(
    "line", ["edges.csv -o edges.csv", "edges.csv -o link.csv", "- --truth edges.csv -o ./edges.csv"]
)
def test_an_input_is_never_overwritten(run, tmp_path, line):
    (tmp_path / "link.csv").symlink_to("edges.csv")
    before = (tmp_path / "edges.csv").read_bytes()
    status, _, err = run(f"leiden {line}", before)
    assert (status, (tmp_path / "edges.csv").read_bytes()) == (2, before)
    assert "would be overwritten" in err


def test_percolation_takes_auto_and_an_intensity_and_scans(run):
    run("clique-percolation edges.csv -k auto --min-intensity 4 -o a.json")
    assert cq.read_communities("a.json") == cq.clique_percolation("edges.csv", "auto", min_intensity=4)
    run("clique-percolation-levels edges.csv --min-weight 3 -o b.csv")
    assert cq.read_communities("b.csv", k=4) == cq.clique_percolation("edges.csv", 4, min_weight=3)
    out = run("percolation-scan edges.csv -k 3 -k 4 --threshold 2 --threshold 10 --by intensity")[1]
    expected = cq.percolation_scan("edges.csv", [3, 4], thresholds=[2, 10], by="intensity")
    pd.testing.assert_frame_equal(pd.read_csv(io.StringIO(out)), expected, check_dtype=False)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("clique-percolation edges.csv -k 11", "no clique of 11 nodes; the largest k that has one is 10"),
        ("clique-percolation-levels edges.csv -k 12", "the largest k that has one is 10"),
        (
            "clique-percolation edges.csv -k 5 --min-weight 12",
            "no clique of 5 nodes; the largest k that has one is 3",
        ),
        ("clique-percolation edges.csv -k 5 --min-weight 99", "it has no edges"),
        (
            "clique-percolation edges.csv -k 5 --min-intensity 99",
            "no clique of 5 nodes has an intensity of 99",
        ),
    ],
)
def test_an_empty_percolation_says_why(run, line, message):
    status, _, err = run(line)
    assert status == 0
    assert message in err


def test_files_of_node_weights_and_fixed_nodes(run, tmp_path):
    graph = cq.Graph("edges.csv")
    sizes = {node: len(node) / 2 for node in graph.nodes}
    pd.Series(sizes).rename_axis("name").rename("size").to_csv("sizes.csv", sep=";", decimal=",")
    (tmp_path / "fixed.txt").write_text("node\nValjean\nJavert\n")
    (tmp_path / "start.csv").write_text("node,community\nValjean,1\nJavert,2\n")
    line = (
        "detect edges.csv --max-community 40 --node-weight sizes.csv --initial start.csv --fixed fixed.txt -o"
    )
    assert run(f"{line} out.json")[0] == 0
    options = {"initial": [{"Valjean"}, {"Javert"}], "fixed": ["Valjean", "Javert"]}
    assert cq.read_communities("out.json") == cq.detect(graph, max_community=40, node_weight=sizes, **options)
    assert "is also an input" in run(f"{line} sizes.csv")[2]
    (tmp_path / "sizes.csv").write_text("Valjean,1\nValjean,2\n")
    assert "line 2: 'Valjean' has a weight already" in run(f"{line} out.json")[2]


def test_directed_rows_give_directed_modularity(run):
    expected = cq.leiden("edges.csv", directed=True).modularity
    assert f"modularity {expected:.4f}" in run("leiden edges.csv --directed")[2]


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("core-numbers", lambda graph: cq.core_numbers(graph).reset_index()),
        ("count-cliques", lambda graph: cq.count_cliques(graph).reset_index()),
        ("truss-numbers", cq.truss_numbers),
        (
            "consensus --runs 3 --option max_community=9",
            lambda g: cq.consensus(g, runs=3, max_community=9).to_frame(),
        ),
        ("resolution-scan --resolution 2 --resolution 1", lambda graph: cq.resolution_scan(graph, [1, 2])),
        ("count-maximal-cliques", lambda graph: pd.DataFrame({"count": [cq.count_maximal_cliques(graph)]})),
        ("maximum-clique", lambda graph: pd.DataFrame({"node": sorted(cq.maximum_clique(graph))})),
        (
            "maximal-cliques --min-size 9",
            lambda graph: (
                pd.Series(cq.maximal_cliques(graph, min_size=9), name="node")
                .explode()
                .rename_axis("clique")
                .reset_index()[["node", "clique"]]
            ),
        ),
    ],
)
def test_other_commands_print_what_python_returns(run, line, expected):
    status, out, _ = run(f"{line} edges.csv")
    assert status == 0
    pd.testing.assert_frame_equal(
        pd.read_csv(io.StringIO(out)), expected(cq.Graph("edges.csv")), check_dtype=False
    )


@pytest.mark.parametrize("line", ["detect -o a.gexf", "percolation-scan", "resolution-scan --runs 2"])
def test_a_picture_is_written(run, tmp_path, line):
    assert run(f"{line} edges.csv --plot a.png")[0] == 0
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")
    assert run(f"{line} edges.csv --plot a.bmp")[:2] == (2, "")


def test_compare_prints_one_table_at_a_terminal(run, monkeypatch):
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    _, out, err = run("compare edges.csv -m leiden --seed 1 --seed 2")
    assert (out.count("leiden"), "," in out, "leiden" in err) == (2, False, False)


def test_track_writes_memberships_and_events(run, tmp_path):
    (tmp_path / "log.csv").write_text("from,to,date\na,b,2024-01-15\na,b,2024-03-02\n")
    status, out, err = run("track log.csv --window month --events events.json --plot a.svg")
    assert (status, out.splitlines()[-1]) == (0, '"2024-03-01",b,0')
    assert [row["event"] for row in json.loads((tmp_path / "events.json").read_text())] == ["birth", "return"]
    assert "1 birth, 1 return" in err
    assert run("track log.csv --events log.csv")[0] == 2


@pytest.mark.parametrize("name", [name for name, method in CATALOGUE.items() if method.has_levels])
@pytest.mark.parametrize("suffix", ["csv", "json", "parquet"])
def test_all_levels_are_written_and_read_back_one_by_one(run, name, suffix):
    levels = CATALOGUE[name].function("edges.csv").levels
    command = f"{name.replace('_', '-')} edges.csv"
    assert ("--all-levels writes them all" in run(command)[2]) == (len(levels) > 1)
    assert run(f"{command} --all-levels -o levels.{suffix}")[0] == 0
    assert [cq.read_communities(f"levels.{suffix}", k=k) for k in range(len(levels))] == list(levels)
    if len(levels) > 1:
        with pytest.raises(cq.InputError, match="several values of level"):
            cq.read_communities(f"levels.{suffix}")
    assert "cannot be combined" in run(f"{command} --all-levels -o levels.gexf")[2]


@pytest.mark.filterwarnings("always::cliquecd.GuessWarning")
def test_remedies_name_flags_that_work(run):
    matrix = b",a,b,c,d\na,1,.9,-.5,-.5\nb,.9,1,-.5,-.5\nc,-.5,-.5,1,.9\nd,-.5,-.5,.9,1\n"
    assert "with --min-edge-weight 0," in run("detect -", matrix)[2]
    assert "--min-edge-weight 0 leaves it out" in run("detect -", matrix.replace(b"-", b""))[2]
    assert run("detect - --min-edge-weight 0 -q", matrix) == (0, "node,community\na,0\nb,0\nc,1\nd,1\n", "")
    assert "pass --min-weight 0 or higher" in run("clique-percolation - -k 3", matrix)[2]
    assert run("clique-percolation - -k 3 --unweighted -q", b"a b -1\nb c 1\na c 1\n")[2] == ""
    assert "try --resolution 0." in run("detect edges.csv --unweighted --objective cpm")[2]
    groups = b"member,group\na,1\nb,1\nc,1\na,2\nb,2\n"
    assert "1 edges" in run("detect - --groups count --min-edge-weight 2", groups)[2]
    assert "the header node,community" in run("detect edges.csv --initial -", b"Myriel Napoleon\n")[2]
    assert run("detect edges.csv --initial -", b"node,community\nMyriel,Napoleon\n")[0] == 0


def test_structure_test_prints_a_row_and_a_sentence(run):
    status, out, err = run("structure-test edges.csv --runs 4 --resolution auto")
    expected = cq.structure_test("edges.csv", runs=4, resolution="auto")
    assert (status, err.splitlines()[-1]) == (0, str(expected))
    assert pd.read_csv(io.StringIO(out)).iloc[0].to_dict() == pytest.approx(
        {
            name: getattr(expected, name)
            for name in ("observed", "expected", "deviation", "z", "has_structure")
        }
    )


@pytest.mark.parametrize("method", [cq.detect, cq.consensus])
@pytest.mark.parametrize(
    ("flag", "options"),
    [("--resolution auto", {"resolution": "auto"}), ("--n-communities 3", {"n_communities": 3})],
)
def test_the_resolution_can_be_left_to_detect(run, method, flag, options):
    status, out, err = run(f"{method.__name__} edges.csv {flag}")
    expected = method("edges.csv", **options)
    assert (status, cq.read_communities(io.StringIO(out))) == (0, expected)
    assert f"note: {flag} " in err
    assert f"modularity {expected.modularity:.4f}, against {expected.chance_modularity:.4f}" in err
    assert ("reproducibility" in err) == (method is cq.consensus)


@pytest.mark.filterwarnings("default")
def test_a_warning_is_not_repeated_as_a_note(run):
    assert run("detect edges.csv --resolution 1e9")[2].count("no edge outweighs") == 1


def test_signs_and_the_map_equation(run):
    rows = b"source,target,weight\na,b,1\nc,d,1\nb,c,-2\n"
    status, _, err = run("detect -", rows)
    assert (status, "--signed" in err) == (2, True)
    for command in "detect", "consensus":
        assert run(f"{command} - --signed -q", rows) == (0, "node,community\na,0\nb,0\nc,1\nd,1\n", "")
    assert run("resolution-scan - --signed", rows)[0] == 0
    assert run("detect edges.csv --objective map -o a.json")[0] == 0
    assert cq.read_communities("a.json") == cq.detect("edges.csv", objective="map")


def test_layers(run):
    table = pd.read_csv("edges.csv")
    table.assign(how=table.index % 2).to_csv("layers.csv", index=False)
    status, _, err = run(
        "detect-layers layers.csv --layer how --layer-weight 0=1 --layer-weight 1=4 -o a.json"
    )
    expected = cq.detect_layers("layers.csv", layer="how", layer_weights={0: 1, 1: 4})
    assert (status, cq.read_communities("a.json")) == (0, expected)
    assert f"modularity {expected.modularity:.4f}" in err
    assert (
        "ari 1.0000"
        in run("detect-layers layers.csv --layer how --layer-weight 0=2 --layer-weight 1=8 --truth a.json")[2]
    )
    assert "NAME=NUMBER" in run("detect-layers layers.csv --layer how --layer-weight 3")[2]


def test_attributes_name_and_describe_the_communities(run):
    names = list(nx.les_miserables_graph())
    pd.DataFrame({"node": names, "letter": [name[0] for name in names]}).to_csv("nodes.csv", index=False)
    expected = cq.detect(cq.read_graph("edges.csv", node_data="nodes.csv")).named("letter")
    flags = "detect edges.csv --node-data nodes.csv --named letter"
    status, out, _ = run(
        f"{flags} --profile p.csv --plot a.png --layout force --color-by letter --no-outlines"
    )
    assert (status, pd.read_csv(io.StringIO(out)).name.tolist()) == (0, expected.to_frame().name.tolist())
    assert pd.read_csv("p.csv").share.tolist() == pytest.approx(expected.profile().share.tolist())
    assert run(f"{flags} -o a.xlsx")[0] == run(f"{flags} -o a.html")[0] == 0
    assert cq.read_communities("a.xlsx") == expected
    assert "for --named; they have none; pass --node-data" in run("detect edges.csv --named letter")[2]
    pd.concat([pd.read_csv("edges.csv").assign(time=time) for time in (1, 2)]).to_csv(
        "timed.csv", index=False
    )
    status, _, _ = run(
        "track timed.csv --node-data nodes.csv --named letter --summary s.csv --moves m.csv -o t.xlsx"
    )
    assert (status, set(pd.read_csv("s.csv").name)) == (0, set(expected.names))


def test_points(run):
    rows = b"name,x\na,0\nb,1\nc,3\nx,10\ny,11\nz,13\n"
    status, out, err = run("detect - --points euclidean --neighbours 2", rows)
    assert (status, out) == (0, "node,community\na,0\nb,0\nc,0\nx,1\ny,1\nz,1\n")
    assert "exact search" in err
    assert "cannot be combined with --directed" in run("detect - --points cosine --directed", rows)[2]
