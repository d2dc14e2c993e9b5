import io
import itertools

import networkx as nx
import numpy as np
import pytest
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from matplotlib.path import Path

import cliquecd as cq
from support import coauthors

LES = nx.les_miserables_graph()


def draw(result, **options):
    ax = Figure(figsize=(8, 8), layout="constrained").subplots()
    assert result.plot(ax, **options) is ax
    ax.figure.savefig(io.BytesIO(), format="png")
    return ax, {drawn.get_gid(): drawn for drawn in ax.collections}


def texts_of(ax, gid=None):
    """The names of nodes, or with "tag" those of communities."""
    return [text.get_text() for text in ax.texts if text.get_gid() == gid]


@pytest.mark.parametrize("pos", [None, nx.circular_layout(LES)], ids=["ours", "given"])
@pytest.mark.parametrize("k", [3, 4, 5])
def test_every_member_lies_inside_its_outline_and_inside_edges_have_its_colour(k, pos):
    result = cq.clique_percolation(LES, k)
    _, drawn = draw(result, pos=pos)
    place = dict(zip(LES, map(tuple, drawn["nodes"].get_offsets()), strict=True))
    assert pos is None or place == {node: tuple(point) for node, point in pos.items()}
    colours = [to_hex(colour) for colour in drawn["outlines"].get_facecolors()]
    for group, outline in zip(result, drawn["outlines"].get_paths(), strict=True):
        assert Path(outline.vertices).contains_points([place[node] for node in group]).all()
    node_at = {point: node for node, point in place.items()}
    assert len(drawn["edges"].get_segments()) == LES.number_of_edges()
    for segment, colour in zip(drawn["edges"].get_segments(), drawn["edges"].get_colors(), strict=True):
        ends = {node_at[tuple(point)] for point in segment}
        assert to_hex(colour) in (
            [own for own, group in zip(colours, result, strict=True) if ends <= group] or ["#8a8a8a"]
        )


def test_neighbours_differ_in_colour_and_names_do_not_collide():
    graph = nx.ring_of_cliques(60, 5)
    result = cq.Communities([range(start, start + 5) for start in range(0, 300, 5)], graph)
    ax, drawn = draw(result)
    colours = [to_hex(colour) for colour in drawn["outlines"].get_facecolors()]
    assert all(colours[a] != colours[b] for a, b in result.to_graph().to_networkx().edges)
    for texts in ax.texts, draw(cq.detect(LES))[0].texts, draw(result, kind="communities")[0].texts:
        boxes = [text.get_window_extent() for text in texts]
        assert len(boxes) > 20
        assert not any(a.overlaps(b) for a, b in itertools.combinations(boxes, 2))


def test_weights_show_and_dropped_edges_do_not():
    _, drawn = draw(cq.clique_percolation(LES, 3, min_weight=3))
    assert len(drawn["edges"].get_segments()) == sum(weight >= 3 for *_, weight in LES.edges(data="weight"))
    assert max(drawn["edges"].get_linewidths()) > 3 * min(drawn["edges"].get_linewidths())


def test_what_is_left_out_is_counted():
    graph = nx.disjoint_union(nx.barbell_graph(5, 0), nx.empty_graph(500))
    ax, drawn = draw(cq.detect(graph))
    assert len(drawn["nodes"].get_offsets()) == 10
    assert ax.get_xlabel().splitlines()[0] == "Left out: 500 singletons."
    assert "500 unassigned nodes" in draw(cq.clique_percolation(graph, 3))[0].get_xlabel()
    uneven = cq.detect(nx.disjoint_union_all(map(nx.complete_graph, (9, 4, 3))))
    assert "2 communities of up to 4 nodes" in draw(uneven, min_community=5)[0].get_xlabel()


def test_a_large_result_is_drawn_as_named_discs():
    result = cq.clique_percolation(coauthors(12_000, 0), 3)
    ax, drawn = draw(result)
    assert len(drawn["communities"].get_offsets()) == 40
    assert len(drawn["overlaps"].get_segments()) > 0
    first, second = result.summary(hubs=2).hubs[0]
    assert f"{first}\n{second}\n({len(result[0]):,})" in [text.get_text() for text in ax.texts]


def test_one_community_with_its_surroundings_and_chosen_labels():
    result = cq.detect(LES)
    ax, drawn = draw(result, community=2, labels=True)
    assert set(texts_of(ax)) == result[2] | nx.node_boundary(LES, result[2])
    assert len(drawn["outlines"].get_paths()) == 1
    assert texts_of(draw(result, labels={"Javert": r"$\no{$"})[0]) == [r"$\no{$"]
    assert not draw(result, labels=False)[0].texts
    assert [bar.get_height() for bar in draw(result, kind="sizes")[0].patches] == list(map(len, result))


@pytest.mark.parametrize("kind", [None, "nodes", "communities", "sizes"])
@pytest.mark.parametrize("nodes", [0, 1, 5000])
def test_graphs_without_edges_and_results_without_graphs(nodes, kind):
    graph = nx.empty_graph(nodes)
    for result in cq.detect(graph), cq.clique_percolation(graph, 3), cq.Communities([range(nodes)]):
        assert f"{len(result):,} communities" in draw(result, kind=kind)[0].get_title()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"kind": "pie"}, "kind must be one of"),
        ({"layout": "spring"}, "layout must be one of"),
        ({"layout": "force", "pos": {}}, "cannot be combined with pos"),
        ({"layout": "force", "kind": "sizes"}, "cannot be combined with kind='sizes'"),
        ({"color_by": "age"}, "no node has the attribute 'age' for color_by"),
        ({"labels": "name"}, "no node has the attribute 'name' for labels"),
        ({"community": 6}, "a number below 6"),
        ({"pos": {}}, "no place for the node"),
        ({"pos": dict.fromkeys(LES, (0, np.nan))}, "two finite numbers"),
        ({"labels": ["Nobody"]}, "'Nobody', which is not a node"),
        ({"kind": "sizes", "pos": {}}, "are for kind='nodes'"),
    ],
)
def test_wrong_options_are_named(options, message):
    with pytest.raises(cq.InputError, match=message):
        draw(cq.detect(LES), **options)


def test_scans_are_drawn_from_their_columns():
    for frame, x, y in (
        (cq.resolution_scan(LES), "resolution", "n_communities"),
        (cq.percolation_scan(LES, weight=None), "k", "ratio"),
        (cq.percolation_scan(LES, [3]), "threshold", "ratio"),
    ):
        ax = cq.plot_scan(frame, Figure().subplots())
        ax.figure.savefig(io.BytesIO(), format="png")
        np.testing.assert_array_equal(ax.lines[0].get_xydata(), frame[[x, y]])
        (panel,) = ax.child_axes
        assert ax.figure.axes == [ax]
        np.testing.assert_array_equal(
            panel.lines[0].get_ydata(), frame.get("agreement", frame.get("covered"))
        )
        assert np.nanmin(ax.transData.transform(ax.lines[0].get_xydata())[:, 1]) > panel.bbox.y1
    with pytest.raises(cq.InputError, match="needs the frame of"):
        cq.plot_scan(frame[["k"]])


@pytest.mark.parametrize("options", [{}, {"layout": "force"}, {"kind": "communities"}, {"outlines": False}])
def test_each_community_shows_its_number_and_name(options):
    ax, drawn = draw(cq.detect(LES).named({1: "$students$"}), **options)
    assert texts_of(ax, "tag") == ["0", "1: $students$", "2", "3", "4", "5"]
    assert ("outlines" in drawn) == ("kind" not in options and "outlines" not in options)
    assert ("placed by community" in ax.get_xlabel()) == ("kind" not in options and "layout" not in options)


def test_the_force_layout_shows_every_node_and_ignores_the_communities():
    graph = nx.disjoint_union(nx.karate_club_graph(), nx.empty_graph(400))
    first, second = (
        draw(result, layout="force")[1]["nodes"].get_offsets()
        for result in (cq.detect(graph), cq.Communities([range(0, 34, 2)], graph))
    )
    assert len(first) == 434
    np.testing.assert_array_equal(first, second)


def test_colours_by_an_attribute_match_their_legend():
    graph = nx.karate_club_graph()
    graph.nodes[0]["club"] = "_$odd"
    del graph.nodes[1]["club"]
    result = cq.detect(graph)
    for given in "club", cq.Graph(graph).node_data.club[::-1]:
        ax, drawn = draw(result, color_by=given)
        legend = ax.get_legend()
        marks = zip(legend.get_lines(), legend.get_texts(), strict=True)
        meaning = {to_hex(mark.get_color()): text.get_text() for mark, text in marks}
        shown = [meaning[to_hex(colour)] for colour in drawn["nodes"].get_facecolors()]
        assert shown == [club for _, club in graph.nodes(data="club", default="no value")]
    ax, drawn = draw(result, color_by={v: v / 2 for v in graph}, labels="club")
    assert to_hex(drawn["nodes"].get_facecolors()[33]) == to_hex(ax.get_legend().get_lines()[0].get_color())
    assert ax.get_legend().get_texts()[0].get_text() == "16.5"
    assert set(texts_of(ax)) <= {"Mr. Hi", "Officer", "_$odd"}


def test_the_bands_of_a_timeline_have_names():
    timeline = cq.track([nx.compose(nx.star_graph("abcde"), nx.star_graph("xyz"))] * 2)
    for shown, names in (
        (timeline, {"with a", "with x"}),
        (timeline.named(["Europe", "Asia"]), {"Europe", "Asia"}),
    ):
        assert set(texts_of(shown.plot(Figure().subplots()))) == {"0", "1", *names}
