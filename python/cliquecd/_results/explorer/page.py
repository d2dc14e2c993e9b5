"""Puts the explorer's content, BokehJS and our own script into one page that fetches nothing."""

import base64
import gzip
import json
import string
from html import escape
from importlib import resources
from typing import Any

from ..._base.extras import import_extra
from ..pictures.style import INK
from .content import Story, content_of

_SCRIPTS = ("drawing.js", "panels.js", "explorer.js")


class Explorer:
    """What `Communities.explore` returns. A notebook shows it, and `html` is the whole page."""

    def __init__(self, html: str) -> None:
        self.html = html

    def _repr_html_(self) -> str:
        # The frame keeps the page's scripts and styles apart from the notebook's.
        return (
            f'<iframe sandbox="allow-scripts" title="Communities" srcdoc="{escape(self.html)}" '
            'style="width: 100%; height: 680px; border: 1px solid #ddd"></iframe>'
        )

    def __repr__(self) -> str:
        return (
            f"<Explorer of {len(self.html) / 1e6:.1f} MB: show it in a notebook, or save the result as .html>"
        )


def page_of(story: Story) -> str:
    import_extra("bokeh", "explore")
    from bokeh.embed import json_item
    from bokeh.resources import Resources

    # In base 64, no name can end the script element that holds it.
    content = json.dumps(
        content_of(story) | {"figure": json_item(_empty_figure())}, separators=(",", ":"), allow_nan=False
    )
    packed = base64.b64encode(gzip.compress(content.encode(), 4, mtime=0)).decode()
    library = Resources(mode="inline", components=["bokeh"], log_level="warn").js_raw
    return string.Template(_read("page.html")).substitute(
        title=escape(story.title),
        style=_read("page.css"),
        content=packed,
        scripts="\n".join(f"<script>\n{script}\n</script>" for script in [*library, *map(_read, _SCRIPTS)]),
    )


def _read(name: str) -> str:
    return (resources.files(__package__) / name).read_text(encoding="utf-8")


def _empty_figure() -> Any:
    """The script fills its sources, which it finds by their names."""
    from bokeh import models
    from bokeh.core.properties import value
    from bokeh.plotting import figure

    def source(name: str, columns: str) -> Any:
        return models.ColumnDataSource({column: [] for column in columns.split()}, name=name)

    zoom = models.WheelZoomTool(zoom_on_axis=False)
    plot: Any = figure(
        name="plot",
        x_range=models.Range1d(),
        y_range=models.Range1d(),
        sizing_mode="stretch_both",
        tools=[models.PanTool(), zoom],
    )
    plot.update(toolbar_location=None, outline_line_color=None, min_border=0)
    plot.toolbar.active_scroll, plot.axis.visible, plot.grid.visible = zoom, False, False
    lines = source("lines", "x0 y0 x1 y1 width alpha colour")
    plot.segment(
        "x0", "y0", "x1", "y1", source=lines, line_width="width", line_alpha="alpha", line_color="colour"
    )
    discs = plot.circle(
        *("x", "y", "radius"),
        source=source("discs", "x y radius fill rim rimWidth tip"),
        fill_color="fill",
        line_color="rim",
        line_width="rimWidth",
    )
    discs.selection_glyph = discs.nonselection_glyph = None
    texts = source("texts", "x y text baseline backing")
    plot.text(
        *("x", "y", "text"),
        source=texts,
        text_align="center",
        text_baseline="baseline",
        text_font_size="12px",
        text_font=value("sans-serif"),
        text_color=INK,
        background_fill_color="white",
        background_fill_alpha="backing",
        border_radius=3,
    )
    plot.add_tools(models.TapTool(renderers=[discs]), models.HoverTool(renderers=[discs], tooltips="@tip"))
    return plot
