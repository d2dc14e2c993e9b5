"""Tables that can be misread: decoys beside the ends, and tables that hold no plain edges."""

import io
import itertools
import json
import random

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from sklearn.datasets import load_iris, load_wine

import cliquecd as cq
from support import sets, weights_of
from table_forms import each_form, edges_of, quietly, text

SIZES = pytest.mark.parametrize("size", [12, 60, 1500])


def table(names, size, *makers):
    """Each maker takes a random generator, and gives a cell."""
    draw = random.Random(size)
    return pd.DataFrame([[make(draw) for make in makers] for _ in range(size)], columns=names.split())


def one_of(pattern, count):
    return lambda draw: pattern.format(draw.randrange(count))


def between(low, high):
    return lambda draw: draw.randint(low, high)


def address(draw):
    return f"10.0.{draw.randrange(3)}.{draw.randrange(20)}"


def arxiv_id(draw):
    return f"{draw.choice(['0704', '1211', '1502'])}.{1001 + 10 * draw.randrange(20)}"


def phone(draw):
    return 1_612_000_000 + 7919 * draw.randrange(40)


@each_form
@SIZES
@pytest.mark.parametrize(
    ("names", "makers"),
    [
        (
            "person employer start_year end_year",
            (one_of("p{}", 300), one_of("f{}", 30), *[between(1990, 2020)] * 2),
        ),
        ("coach club home_goals away_goals", (one_of("c{}", 90), one_of("FC {}", 20), *[between(0, 5)] * 2)),
        ("drug gene degree1 degree2", (one_of("DB{}", 200), one_of("G{}", 200), *[between(1, 60)] * 2)),
        ("pilot ship x1 x2", (one_of("p{}", 200), one_of("s{}", 50), *[between(1, 300)] * 2)),
        ("client server sent received", (address, address, *[between(40, 9000)] * 2)),
        ("src_ip dst_ip src_port dst_port", (address, address, *[between(1024, 1100)] * 2)),
        ("who whom n m", (phone, phone, *[between(1, 9)] * 2)),
    ],
)
def test_a_later_pair_does_not_displace_the_first_two(form, size, names, makers):
    frame = table(names, size, *makers)
    graph, _ = quietly(cq.Graph, form(frame))
    assert edges_of(graph) == sets(frame.iloc[:, :2].to_numpy().tolist())


@SIZES
@pytest.mark.parametrize("make", [address, arxiv_id, phone])
@pytest.mark.parametrize("names", ["citing cited", "who whom"])
def test_ids_made_of_digits_are_no_measurements_or_times(size, make, names):
    frame = table(f"{names} words", size, make, make, between(1, 9))
    for data in frame, io.StringIO(frame.to_csv(index=False)):
        assert edges_of(cq.Graph(data)) == sets(frame.iloc[:, :2].to_numpy().tolist())


@each_form
@SIZES
@pytest.mark.parametrize(
    ("names", "makers"),
    [
        ("p q", (between(1, 50), between(1, 50))),
        ("p q", (one_of("p{}", 50), between(1, 50))),
        ("user item rating", (one_of("u{}", 50), one_of("i{}", 50), between(1, 5))),
        ("user item rating", (between(1, 50), between(101, 150), between(1, 5))),
        ("a b Source Target c", [one_of("n{}", 30)] * 5),
    ],
)
def test_tables_with_one_reading_never_warn_of_their_ends(form, size, names, makers):
    assert cq.Graph(form(table(names, size, *makers))).n_edges


def test_four_edges_with_four_columns_are_no_matrix_in_silence():
    for rows in (
        [[0, 1, 2, 5], [1, 2, 1, 7], [2, 3, 4, 9], [3, 0, 1, 2]],
        [[1, 2, 0.5, 1], [2, 3, 0.25, 0], [3, 4, 1.5, 1], [4, 1, 2.5, 0]],
    ):
        with pytest.warns(cq.GuessWarning, match="source= and target="):
            cq.Graph(pd.DataFrame(rows), directed=True)
        assert edges_of(cq.Graph(pd.DataFrame(rows), source=0, target=1)) == sets(row[:2] for row in rows)


@each_form
@SIZES
@pytest.mark.parametrize("node", [between(0, 40), one_of("n{}", 40)])
def test_columns_of_mostly_zeros_make_no_matrix(form, size, node):
    frame = table("person friend kin work", size, node, node, *[lambda draw: int(draw.random() < 0.2)] * 2)
    assert edges_of(cq.Graph(form(frame))) == sets(frame.iloc[:, :2].to_numpy().tolist())


@each_form
@pytest.mark.parametrize("pairs", [itertools.combinations, itertools.permutations])
def test_a_row_for_every_pair_warns(form, pairs):
    ring = nx.cycle_graph(9)
    frame = pd.DataFrame(
        [(u, v, int(ring.has_edge(u, v))) for u, v in pairs(ring, 2)], columns=["ego", "alter", "tie"]
    )
    with pytest.warns(cq.GuessWarning, match=r"weight='tie'.*min_weight="):
        cq.Graph(form(frame))
    assert cq.Graph(form(frame), weight=None).n_edges == 36
    assert cq.Graph(form(frame), weight="tie").n_nodes == cq.Graph(form(frame.query("tie == 1"))).n_edges == 9


def test_a_few_zeros_matter_in_the_only_further_column():
    games = [(u, v, (u + v) % 4, u * v % 5 + 1) for u, v in itertools.permutations(range(9), 2)]
    season = pd.DataFrame(games, columns=["home", "away", "ours", "theirs"])
    assert cq.Graph(season).n_edges == 36
    with pytest.warns(cq.GuessWarning, match="weight='ours'"):
        cq.Graph(season.drop(columns="theirs"))


@each_form
@SIZES
@pytest.mark.parametrize("key", ["ID", "serial"])
def test_a_key_that_rises_with_gaps_is_no_end(form, size, key):
    frame = table("compound gene", size, one_of("c{}", 40), one_of("g{}", 40))
    frame.insert(0, key, np.cumsum(np.random.default_rng(0).integers(1, 9, size)))
    assert edges_of(quietly(cq.Graph, form(frame))[0]) == sets(frame.iloc[:, 1:].to_numpy().tolist())


@each_form
@pytest.mark.parametrize(
    ("frame", "wording"),
    [
        (load_iris(as_frame=True).frame, "measurements"),
        (load_wine(as_frame=True).frame, "measurements"),
        (table("neck chest waist hip arm leg", 40, *[between(20, 400)] * 6), "measurements"),
        (
            table("town team age", 40, one_of("t{}", 6), one_of("d{}", 4), between(20, 60))
            .assign(name=[f"n{row}" for row in range(40)])
            .iloc[:, [3, 0, 1, 2]],
            "a row for each node",
        ),
        (
            table("cat dog eel fox owl", 30, *[between(0, 40)] * 5).rename(index="s{}".format).reset_index(),
            "matrix",
        ),
    ],
    ids=["iris", "wine", "whole measurements", "nodes", "counts"],
)
def test_what_holds_no_edges_is_called_what_it_is(form, frame, wording):
    assert wording in quietly(cq.Graph, form(frame))[1]


@each_form
@pytest.mark.parametrize(
    ("names", "makers"),
    [
        ("country year deaths", (one_of("c{}", 30), between(1990, 2020), between(0, 9000))),
        ("user type n", (between(1, 30), one_of("genre {}", 15), between(1, 300))),
        ("ratio assault urban share", (random.Random.random, *[between(40, 300)] * 2, random.Random.random)),
        ("q1 q2 p r", [between(0, 1)] * 4),
        ("y1 y2 y3 y4", [between(0, 900)] * 4),
        ("race post oral written", (one_of("r{}", 3), one_of("p{}x", 2), *[random.Random.random] * 2)),
    ],
)
def test_columns_that_are_merely_left_over_earn_no_silence(form, names, makers):
    assert quietly(cq.Graph, form(table(names, 60, *makers)))[1]


@each_form
def test_the_ends_may_be_named_like_kinds(form):
    frame = table(
        "pre_type post_type nt_type n", 80, *[one_of("cell {}", 40)] * 2, one_of("t{}", 2), between(1, 9)
    )
    assert edges_of(cq.Graph(form(frame))) == sets(frame.iloc[:, :2].to_numpy().tolist())


@each_form
def test_two_pairs_with_paired_names_warn(form):
    pairs = list(nx.gnm_random_graph(40, 200, seed=1).edges)
    kin = pd.DataFrame(
        [(f"f{u % 15}", u, f"f{v % 15}", v) for u, v in pairs], columns=["fam1", "ind1", "fam2", "ind2"]
    )
    with pytest.warns(cq.GuessWarning, match="'fam1' and 'fam2' could be"):
        assert edges_of(cq.Graph(form(kin))) == sets(pairs)
    # Other names for the same nodes are no second reading.
    assert (
        cq.Graph(form(kin.assign(fam1="n" + kin.ind1.astype(str), fam2="n" + kin.ind2.astype(str)))).n_edges
        == 200
    )


@each_form
def test_ids_that_look_like_years_are_found_by_their_shared_values(form):
    frame = pd.DataFrame(1900 + np.array(nx.gnm_random_graph(30, 200, seed=0).edges), columns=["who", "whom"])
    found, _ = quietly(cq.Graph, form(table("p q", 200, one_of("k{}", 3), one_of("r{}x", 3)).join(frame)))
    assert edges_of(found) == sets(frame.to_numpy().tolist())


@each_form
def test_the_most_zeros_may_be_a_hub(form):
    rows = [(v, 0 if v % 2 else v + 1, int(v % 5 == 0), int(v % 7 == 0)) for v in range(1, 40)]
    frame = pd.DataFrame(rows, columns=["person", "friend", "kin", "work"])
    assert edges_of(cq.Graph(form(frame))) == sets(row[:2] for row in rows)


@each_form
def test_numbers_that_are_plainly_no_ids_are_no_rivals(form):
    names, amount = [one_of("s{}", 30)] * 2, lambda draw: 10**6 * draw.randrange(40)
    for frame in (
        table("late early who whom", 200, *[between(-20, 60)] * 2, *names),
        table("src_port dst_port who whom", 200, *[between(1, 60000)] * 2, *names),
        table("who whom mark1 mark2", 200, *names, *[between(1, 5)] * 2),
        table("who whom from to", 200, *names, *[between(1990, 2020)] * 2),
        table("who whom export import", 200, *names, amount, amount),
    ):
        assert edges_of(cq.Graph(form(frame))) == sets(frame[["who", "whom"]].to_numpy().tolist())


@each_form
def test_two_kinds_of_id_whose_numbers_overlap(form):
    frame = table("InvoiceId TrackId", 200, between(1, 40), between(1, 300))
    with pytest.warns(cq.GuessWarning, match="bipartite=True"):
        cq.Graph(form(frame))


@pytest.mark.parametrize("gap", ["NA", "nan", "N/A"])
@pytest.mark.parametrize("separator", [" ", ","])
def test_a_gap_as_the_first_weight_makes_no_header(gap, separator):
    rows = [("al", "bo", gap), ("bo", "cy", 2), ("cy", "di", 3), ("di", "al", 4)]
    with pytest.raises(cq.InputError, match=r"'al'.*'bo'"):
        cq.detect(text(rows, separator))


def test_a_header_with_a_plural_in_brackets():
    assert weights_of(cq.Graph(io.StringIO("LIGAND,RECEPTOR(S)\nA,B\nC,B\n"))) == {"AB": None, "BC": None}


@pytest.mark.parametrize(
    "content",
    [
        "from,to,weight\nal,bo,1\nbo,cy,2\ncy,al,3\nTotal,all three,6\n",
        "from,to,weight\nal,bo,1\nbo,cy,2\ncy,al,3\nTotal,,6\n",
        "```csv\nfrom,to\nal,bo\nbo,cy\n```\n",
        "``` text\nal bo\nbo cy\ncy al\n``` end\n",
        "| from | to |\n| --- | --- |\n| al | bo |\n| bo | cy |\n",
    ],
)
def test_totals_and_markdown_are_no_nodes_in_silence(content):
    graph, said = quietly(cq.Graph, io.StringIO(content))
    assert said or set(graph.nodes) == {"al", "bo", "cy"}


def test_a_node_may_be_called_total():
    assert cq.Graph([("Total", "Shell"), ("BP", "Shell"), ("Eni", "BP"), ("Total", "Eni")]).n_nodes == 4


def test_a_delimiter_that_is_given_is_not_guessed():
    content = "Lee; K,Kim\nPark; J,Kim\n"
    with pytest.warns(cq.GuessWarning, match="delimiter=','"):
        cq.read_graph(io.StringIO(content), format="csv")
    assert cq.read_graph(io.StringIO(content), delimiter=",").nodes == ("Kim", "Lee; K", "Park; J")
    assert cq.read_graph(io.StringIO("a,b:c\nc:d\n"), delimiter=":").nodes == ("a,b", "c", "d")
    assert cq.read_graph(io.StringIO("a,b  c,d\n"), delimiter=" ").nodes == ("a,b", "c,d")


@pytest.mark.parametrize("delimiter", ["::", '"', "\n", "§", 1])
def test_a_delimiter_that_cannot_be_used_is_refused(delimiter):
    for read in cq.read_graph, cq.read_communities:
        with pytest.raises(cq.InputError, match="delimiter must be"):
            read(io.StringIO("a,b\n"), delimiter=delimiter)


@pytest.mark.parametrize("separator", [" ", ",", "\t"])
def test_further_fields_may_vary_in_number_once_the_columns_are_given(separator):
    rows = [(1, 2), (2, 3, "x", 7), (3, 4, 9), (4, 1, 5, 6, 7, 8)]
    assert "source=0, target=1" in quietly(cq.read_graph, text(rows, separator))[1]
    graph = cq.read_graph(text(rows, separator), source=0, target=1, weight=None)
    assert edges_of(graph) == sets(row[:2] for row in rows)


def test_communities_in_a_table_with_several_columns_of_numbers():
    content = "ids,age,dept\n1,33,7\n2,40,7\n3,33,8\n4,25,8\n"
    with pytest.raises(cq.InputError, match="attribute="):
        cq.read_communities(io.StringIO(content))
    assert sets(cq.read_communities(io.StringIO(content), attribute="dept")) == sets([[1, 2], [3, 4]])


def test_communities_take_a_delimiter_and_a_header():
    def read(content, **options):
        return sets(cq.read_communities(io.StringIO(content), **options))

    assert read("a; b,c\nd; e,f\n", format="lines", delimiter=",") == sets([["a; b", "c"], ["d; e", "f"]])
    assert read("who:what\na:x\nb:x\n", delimiter=":", header=True) == sets(["ab"])
    assert read("node,community\na,b\n", format="lines", header=False) == sets([["node", "community"], "ab"])
    assert read("p q\na x\nb x\n", format="labels", header=True) == sets(["ab"])


def test_communities_in_the_json_of_d3():
    nodes = [{"id": "a", "group": 1}, {"id": "b", "group": 1}, {"id": "c", "group": 2}]
    content = json.dumps({"nodes": nodes, "links": [{"source": "a", "target": "b"}]})
    assert sets(cq.read_communities(io.StringIO(content), attribute="group")) == sets(["ab", "c"])


@pytest.mark.parametrize("mark", ["; ", "|", ", "])
def test_groups_whose_members_share_a_cell(mark):
    authors = [mark.join(names) for names in (["al", "bo"], ["bo", "cy", "di"], ["di", "al"])]
    papers = pd.DataFrame({"paper": [1, 2, 3], "author": authors})
    with pytest.warns(cq.GuessWarning, match="explode"):
        cq.Graph.from_groups(papers)
    with pytest.warns(cq.GuessWarning, match="explode"):
        cq.Graph(pd.DataFrame({"from": ["al", "bo", "cy"], "to": authors}))
    assert (
        cq.Graph.from_groups(papers.assign(author=papers.author.str.split(mark)).explode("author")).n_edges
        == 5
    )


def test_names_with_a_comma_are_no_lists():
    papers = pd.DataFrame({"paper": [1, 1, 2, 2], "author": ["Lee, K", "Kim, J", "Lee, K", "Wu, A"]})
    assert cq.Graph.from_groups(papers).n_edges == 2


@pytest.mark.parametrize("form", [list, np.array, pd.DataFrame])
def test_rows_of_zeros_and_ones_are_no_groups(form):
    with pytest.raises(cq.InputError, match="sparse"):
        cq.Graph.from_groups(form([[1, 0, 1, 0], [0, 1, 1, 0], [1, 1, 0, 0], [0, 0, 1, 1], [0, 0, 0, 1]]))


def test_links_whose_numbers_spell_ids():
    def read(*links):
        nodes, links = [{"id": id} for id in "123"], [{"source": u, "target": v} for u, v in links]
        return cq.Graph(io.StringIO(json.dumps({"nodes": nodes, "links": links})))

    with pytest.warns(cq.GuessWarning, match="places of the nodes"):
        assert weights_of(read((1, 2))) == {"23": None}
    with pytest.warns(cq.GuessWarning, match="the ids that they spell"):
        assert weights_of(read((1, 3))) == {"13": None}
    assert weights_of(read((0, 2))) == {"13": None}


@pytest.mark.parametrize(
    ("kind", "flag", "arcs"), [("undirected", {}, 2), ("mixed", {"undirected": True}, 2), ("directed", {}, 1)]
)
def test_the_direction_of_graphology(kind, flag, arcs):
    content = {
        "options": {"type": kind},
        "nodes": [{"key": "a"}, {"key": "b"}],
        "edges": [{"source": "a", "target": "b", **flag}],
    }
    assert len(cq.read_graph(io.StringIO(json.dumps(content)), directed=True).to_frame()) == arcs


def test_gexf_weights_that_change_over_time():
    def read(second, **options):
        values = "".join(f'<attvalue for="w" value="{v}" start="{t}"/>' for t, v in enumerate([1, second]))
        content = (
            '<gexf><graph mode="dynamic"><attributes class="edge">'
            '<attribute id="w" title="weight" type="float"/></attributes>'
            '<nodes><node id="a"/><node id="b"/></nodes><edges><edge source="a" target="b">'
            f"<attvalues>{values}</attvalues></edge></edges></graph></gexf>"
        )
        return weights_of(cq.read_graph(io.StringIO(content), **options))

    with pytest.warns(cq.GuessWarning, match="over time"):
        assert read(5) == {"ab": 5}
    assert (read(1), read(5, weight=None)) == ({"ab": 1}, {"ab": None})


def test_sif_has_no_quoting():
    graph = cq.read_graph(io.StringIO('"a\tpp\tb\nb\tpp\tc"\n'), format="sif")
    assert edges_of(graph) == sets([['"a', "b"], ["b", 'c"']])


def test_a_dask_frame_gives_no_warning():
    dask = pytest.importorskip("dask.dataframe")
    frame = dask.from_pandas(pd.DataFrame({"p": [*"aab"], "q": [*"bcc"]}), npartitions=2)
    assert cq.Graph(frame).n_edges == 3
