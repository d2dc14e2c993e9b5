"""Draws the manual's pictures from its own examples, and stores the notebooks' outputs."""

import base64
import doctest
import io
import shutil
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
import nbclient
import nbformat
import networkx as nx
from PIL import Image
from playwright.sync_api import sync_playwright

import cliquecd as cq

ROOT = Path(__file__).resolve().parent.parent
# Each picture is what its page's first line "ax = ..." draws.
PICTURES = {
    "README.md": "overlaps",
    "docs/using/understanding.md": "force",
    "docs/guides/messages.md": "messages",
    "docs/guides/correlations.md": "correlations",
    "docs/guides/large-result.md": "large-result",
}


def with_fewer_colours(png: bytes) -> bytes:
    """A palette makes the file several times smaller."""
    smaller = io.BytesIO()
    Image.open(io.BytesIO(png)).convert("RGB").quantize(255, Image.Quantize.FASTOCTREE).save(
        smaller, "PNG", optimize=True
    )
    return smaller.getvalue()


def draw(page: Path, name: str) -> None:
    names: dict[str, Any] = {}
    for example in doctest.DocTestParser().get_examples(page.read_text(encoding="utf-8")):
        exec(example.source, names)
        if "ax" in names:
            break
    png = io.BytesIO()
    names["ax"].figure.savefig(png, dpi=100, bbox_inches="tight")
    (ROOT / "docs/images" / f"{name}.png").write_bytes(with_fewer_colours(png.getvalue()))
    plt.close("all")


def photograph_explorer() -> None:
    page = cq.detect(nx.les_miserables_graph()).explore().html
    with sync_playwright() as playwright:
        tab = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        tab.set_viewport_size({"width": 900, "height": 500})
        tab.set_content(page)
        tab.wait_for_selector(".community")
        tab.wait_for_timeout(500)
        (ROOT / "docs/images/explorer.png").write_bytes(with_fewer_colours(tab.screenshot()))


def run(path: Path) -> None:
    notebook = nbformat.read(path, as_version=4)  # type: ignore[no-untyped-call]
    nbclient.NotebookClient(notebook, record_timing=False).execute()
    for cell in (cell for cell in notebook.cells if cell.cell_type == "code"):
        # Progress bars come on standard error.
        cell.outputs = [output for output in cell.outputs if output.get("name") != "stderr"]
        for data in (output.data for output in cell.outputs if "image/png" in output.get("data", {})):
            png = with_fewer_colours(base64.b64decode(data["image/png"]))
            data["image/png"] = base64.b64encode(png).decode()
    notebook.metadata.pop("language_info", None)
    nbformat.write(notebook, path)  # type: ignore[no-untyped-call]


if __name__ == "__main__":
    for page, name in PICTURES.items():
        draw(ROOT / page, name)
    photograph_explorer()
    for path in sorted((ROOT / "notebooks").glob("*.ipynb")):
        run(path)
