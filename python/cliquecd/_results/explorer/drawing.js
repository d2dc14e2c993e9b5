/* exported Drawing */
"use strict";

/** Shows discs, lines and names in the Bokeh figure that page.py made. */
class Drawing {
  /** onClick gets the number of a disc. */
  constructor(bokehDocument, onClick) {
    for (const name of ["plot", "discs", "lines", "texts"]) this[name] = bokehDocument.get_model_by_name(name);
    this.shown = [];
    this.ruler = document.createElement("canvas").getContext("2d");
    this.ruler.font = "12px sans-serif";
    const selected = this.discs.selected;
    selected.properties.indices.change.connect(() => {
      const hits = [...selected.indices];
      if (!hits.length) return;
      selected.indices = [];
      onClick(Math.max(...hits));
    });
    this.plot.properties.inner_width.change.connect(() => this.fit());
    this.plot.properties.inner_height.change.connect(() => this.fit());
    this.plot.x_range.change.connect(() => this.nameSoon());
  }

  /**
   * A disc has x, y, radius, fill, rim, rimWidth, tip, and texts to try in turn, which it
   * holds inside if holdsText. A line has from, to, width, alpha and colour.
   */
  show(discs, lines, keepsZoom) {
    const columns = (source, items) =>
      Object.fromEntries(Object.keys(source.data).map((key) => [key, items.map((item) => item[key])]));
    const ends = ({ from, to }) => ({ x0: discs[from].x, y0: discs[from].y, x1: discs[to].x, y1: discs[to].y });
    this.shown = discs;
    this.discs.data = columns(this.discs, discs);
    this.lines.data = columns(this.lines, lines.map((line) => ({ ...line, ...ends(line) })));
    this.setTexts = (texts) => (this.texts.data = columns(this.texts, texts));
    if (keepsZoom) this.name();
    else this.fit();
  }

  /** The size of the frame in pixels, which is not known before the first layout. */
  frame() {
    const { inner_width: width, inner_height: height } = this.plot.properties;
    return width.is_unset || height.is_unset ? [1, 1] : [width.get_value() || 1, height.get_value() || 1];
  }

  /** Shows all discs, at one scale across and down. */
  fit() {
    if (!this.setTexts) return;
    const [width, height] = this.frame();
    const span = (axis) => [
      Math.min(...this.shown.map((disc) => disc[axis] - disc.radius)),
      Math.max(...this.shown.map((disc) => disc[axis] + disc.radius)),
    ];
    const [[left, right], [bottom, top]] = this.shown.length ? [span("x"), span("y")] : [[0, 1], [0, 1]];
    const largest = Math.max(0, ...this.shown.map((disc) => disc.radius));
    const perPixel = Math.max((1.16 * (right - left)) / width, (1.14 * (top - bottom)) / height, (4.5 * largest) / height);
    const around = (middle, pixels) => ({ start: middle - (perPixel * pixels) / 2, end: middle + (perPixel * pixels) / 2 });
    this.plot.x_range.setv(around((left + right) / 2, width));
    this.plot.y_range.setv(around((bottom + top) / 2, height));
    this.name();
  }

  nameSoon() {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.name(), 80);
  }

  /** Names the discs in their order while there is room, so more names appear on zooming in. */
  name() {
    const most = this.shown.length > 80 ? 25 : 80;
    const [width, height] = this.frame();
    const { x_range: across, y_range: down } = this.plot;
    const scale = width / (across.end - across.start);
    const taken = [];
    const texts = [];
    const byImportance = this.shown.filter((disc) => disc.isMarked).concat(this.shown.filter((disc) => !disc.isMarked));
    for (const disc of byImportance) {
      if (texts.length >= most) break;
      const [x, y, radius] = [(disc.x - across.start) * scale, (disc.y - down.start) * scale, disc.radius * scale];
      for (const text of disc.texts) {
        const lines = text.split("\n");
        const [half, tall] = [Math.max(...lines.map((line) => this.ruler.measureText(line).width)) / 2 + 3, 15 * lines.length];
        const isInside = disc.holdsText;
        const bottom = isInside ? y - tall / 2 : y - radius - tall;
        const box = [x - half, bottom, x + half, bottom + tall];
        const collides = (other) => box[0] < other[2] && box[2] > other[0] && box[1] < other[3] && box[3] > other[1];
        const isTooWide = isInside && Math.hypot(half, tall / 2) > 1.2 * radius && text !== disc.texts.at(-1);
        if (isTooWide || box[0] < 0 || box[1] < 0 || box[2] > width || box[3] > height || taken.some(collides)) continue;
        taken.push(box);
        const place = isInside
          ? { y: disc.y, baseline: "middle", backing: 0 }
          : { y: disc.y - disc.radius, baseline: "top", backing: 0.8 };
        texts.push({ x: disc.x, text, ...place });
        break;
      }
    }
    this.setTexts(texts);
  }
}
