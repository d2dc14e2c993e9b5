"""The explorer's page, in a real browser."""

import os
import shutil

import networkx as nx
import pytest
from playwright.sync_api import expect, sync_playwright

import cliquecd as cq
from cliquecd._results.explorer import content

LES = nx.les_miserables_graph()
MARKUP = "</script><img src=x onerror=\"document.title='run'\">$$x$$ @tip"
# The pixel of the page at which a disc of the picture lies.
PLACE_OF_DISC = """(number) => {
    const { plot, shown } = explorer.drawing, box = document.getElementById("plot").getBoundingClientRect();
    const share = (range, value) => (value - range.start) / (range.end - range.start);
    return [
        box.left + box.width * share(plot.x_range, shown[number].x),
        box.bottom - box.height * share(plot.y_range, shown[number].y),
    ];
}"""


@pytest.fixture(scope="module")
def browser():
    if (program := shutil.which("chromium")) is None:
        pytest.skip("chromium is not on PATH")
    flags = [
        "--disable-gpu",
        "--disable-quic",
        "--disable-background-networking",
        "--disable-component-update",
    ]
    # Chromium's sandbox does not start for root.
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=flags, chromium_sandbox=not is_root)


@pytest.fixture
def opened(browser, tmp_path):
    """Opens a result's page. Afterwards, the page must have asked for nothing and reported no fault."""
    page, path, faults = browser.new_page(), tmp_path / "result.html", []
    page.on("request", lambda request: request.url == path.as_uri() or faults.append(request.url))
    page.on("console", lambda message: message.type in ("error", "warning") and faults.append(message.text))
    page.on("pageerror", faults.append)

    def opened(result):
        result.save(path)
        page.goto(path.as_uri())
        expect(page.locator("details")).to_be_visible(timeout=30_000)
        return page

    yield opened
    page.close()
    assert faults == []


def drawn(page):
    """The tips of the discs, and the pairs of them that lines join."""
    tips, lines = page.evaluate(
        """() => {
            const { discs: { data: discs }, lines: { data: lines } } = explorer.drawing;
            const at = (x, y) => discs.tip[discs.x.findIndex((own, i) => own === x && discs.y[i] === y)];
            return [discs.tip, lines.x0.map((x, i) => [at(x, lines.y0[i]), at(lines.x1[i], lines.y1[i])])];
        }"""
    )
    return tips, set(map(frozenset, lines))


def test_a_click_opens_a_community_with_its_edges_and_back_returns(opened):
    result = cq.detect(LES)
    page = opened(result)
    expect(page.locator(".community .count")).to_have_text([f"{len(group)} nodes" for group in result])
    expect(page.locator("details")).to_contain_text(result.notes[0])
    page.mouse.click(*page.evaluate(PLACE_OF_DISC, 2))
    expect(page.locator("h2")).to_have_text("Community 2")
    members, edges = drawn(page)
    assert members == result.members().query("community == 2").node.tolist()
    assert edges == set(map(frozenset, LES.subgraph(result[2]).edges))
    page.wait_for_timeout(500)  # or the two clicks would be a double one
    page.mouse.click(*page.evaluate(PLACE_OF_DISC, 0))
    expect(page.locator("h2")).to_have_text(members[0])
    page.click("#back")
    expect(page.locator("h2")).to_have_text("Community 2")
    page.click("#back")
    expect(page.locator(".community")).to_have_count(len(result))
    expect(page.locator("#back")).to_be_disabled()


def test_search_finds_a_node_and_all_its_communities(opened):
    result = cq.clique_percolation(LES, 4)
    page = opened(result)
    page.fill("#search", "valj")
    expect(page.locator(".node .badge")).to_have_text(["shared"])
    page.press("#search", "Enter")
    expect(page.locator(".community b")).to_have_text(
        [f"Community {c}" for c in result.communities_of("Valjean")]
    )
    assert "Valjean (shared)" in drawn(page)[0]
    page.fill("#search", "Napoleon")
    expect(page.locator(".node .badge")).to_have_text(["unassigned"])
    page.click(".node")
    expect(page.locator("#panel")).to_contain_text("It is in 0 communities.")


def test_sub_communities_are_those_of_the_tree(opened):
    result = cq.detect_hierarchy(LES, max_community=8)
    page = opened(result)
    page.click(".community")
    below = result.tree().query(f"level == {len(result.levels) - 2} and parent == 0")
    rows = page.locator("h3:text('Sub-communities') + div .count")
    expect(rows).to_have_text([f"{size} nodes" for size in below["size"]])
    rows.first.click()
    assert set(drawn(page)[0]) == result.levels[-2][below.community.iloc[0]]


def test_markup_stays_text(opened):
    graph = nx.relabel_nodes(LES, {"Valjean": MARKUP})
    nx.set_node_attributes(graph, MARKUP, MARKUP)
    page = opened(cq.detect(graph).named(MARKUP))
    expect(page.locator(".community b").first).to_have_text(f"#0 {MARKUP}")
    page.mouse.move(*page.evaluate(PLACE_OF_DISC, 0))
    expect(page.locator(".bk-tooltip-content")).to_contain_text(MARKUP)
    page.fill("#search", "onerror")
    page.click(".node")
    expect(page.locator("h2")).to_have_text(MARKUP)
    assert (page.locator("img").count(), page.title()) == (0, "Communities from detect")


def test_attributes_are_those_of_the_profile(opened):
    result = cq.detect(nx.karate_club_graph())
    page, first = opened(result), result.profile().iloc[0]
    page.click(".community")
    expect(page.locator("#panel")).to_contain_text(
        f"club: {first.value}, {first.share:.0%}, against 50% overall"
    )


def test_what_is_left_out_for_size_is_told(opened, monkeypatch):
    for name, most in {
        "_MOST_COMMUNITIES": 4,
        "_MOST_LISTED": 40,
        "_DRAWN_NODES": (99, 6),
        "_DRAWN_EDGES": (99, 7),
    }.items():
        monkeypatch.setattr(content, name, most)
    page = opened(cq.leiden(LES))
    for part in "The 4 largest of 6 communities", "hold 40 of 77 nodes", "Finer levels", "only its leading":
        expect(page.locator("details")).to_contain_text(part)
    page.click(".community")
    expect(page.locator("#caption")).to_contain_text("The 6 leading members of 22")
    members, edges = drawn(page)
    assert (len(edges), set().union(*edges)) == (7, set(members))


def test_results_with_little_in_them(opened):
    empty = nx.empty_graph(3)
    votes = [(0, 1, 1), (1, 2, -1)]
    results = (
        cq.detect(nx.Graph()),
        cq.clique_percolation(empty, 3),
        cq.detect(empty),
        cq.Communities([{1, 2}]),
    )
    for result in (*results, cq.detect(votes, signed=True), cq.consensus(LES, runs=2)):
        page = opened(result)
        expect(page.locator(".community")).to_have_count(len(result))
        if result:
            page.click(".community")
            assert len(drawn(page)[0]) == len(result[0])


def test_a_notebook_shows_the_same_page_in_a_frame(browser, tmp_path):
    result, page = cq.detect(LES), browser.new_page()
    page.set_content(result.explore()._repr_html_())
    expect(page.frame_locator("iframe").locator(".community")).to_have_count(len(result), timeout=30_000)
    page.close()
