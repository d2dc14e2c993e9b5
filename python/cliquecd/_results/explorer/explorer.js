/* global Bokeh, Drawing, Panels */
"use strict";

const [INK, GREY] = ["#222222", "#8a8a8a"];
const shortened = (text, most) => ([...text].length > most ? `${[...text].slice(0, most - 1).join("")}…` : text);
const folded = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
const paler = (colour) => `rgb(${colour.match(/\w\w/g).map((hex) => Math.round(166 + 0.35 * parseInt(hex, 16)))})`;
const byId = (id) => document.getElementById(id);

/** Moves between views of what content.py gathered. A view has a community, a node, both or neither. */
class Explorer {
  constructor(data, bokehDocument) {
    this.data = data;
    this.panels = new Panels(this);
    this.drawing = new Drawing(bokehDocument, (disc) => this.go(this.drawing.shown[disc].view));
    this.history = [];
    this.view = {};
    byId("facts").textContent = data.facts.join(" · ");
    byId("back").onclick = () => this.back();
    byId("search").oninput = () => this.showPanel();
    byId("search").onkeydown = (event) => event.key === "Enter" && byId("panel").querySelector(".node")?.click();
    this.show();
  }

  go(view) {
    this.history.push(this.view);
    this.show(view);
  }

  back() {
    this.show(byId("search").value ? this.view : this.history.pop());
  }

  show(view = {}) {
    const isNearby = view.community && view.community === this.view.community;
    this.view = view;
    byId("search").value = "";
    this.showPanel();
    if (view.community) this.drawMembers(view, isNearby);
    else this.drawCommunities();
  }

  showPanel() {
    const { community, node } = this.view;
    const query = folded(byId("search").value.trim());
    const { panels } = this;
    byId("back").disabled = !query && !this.history.length;
    if (query) byId("panel").replaceChildren(...panels.found(this.search(query)));
    else if (node !== undefined) byId("panel").replaceChildren(...panels.node(node));
    else byId("panel").replaceChildren(...(community ? panels.community(community) : panels.overview()));
    byId("panel").scrollTop = 0;
  }

  /** Whole matches come first, and then those at the start of a name. */
  search(query) {
    const { ids, titles } = this.data;
    this.keys ??= [ids.map(folded), ...(titles === null ? [] : [ids.map((_, node) => folded(this.titleOf(node)))])];
    const ranks = [[], [], []];
    ids.forEach((_, node) => {
      const keys = this.keys.map((own) => own[node]).filter((key) => key.includes(query));
      if (keys.length) ranks[keys.includes(query) ? 0 : keys.some((key) => key.startsWith(query)) ? 1 : 2].push(node);
    });
    return ranks.flat();
  }

  titleOf(node) {
    return this.data.attributes[this.data.titles]?.values[node] ?? this.data.ids[node];
  }

  tagOf({ depth, number }, isBrief) {
    const level = this.data.levels[depth];
    const name = level.names?.[number] ?? String(number);
    if (name !== String(number)) return `#${number} ${name}`;
    return isBrief ? `#${number}` : `Community ${number}${depth ? ` of level ${level.number}` : ""}`;
  }

  colourOf({ depth, number }) {
    const { colours, overview } = this.data;
    if (!depth) return colours[overview.colours[number] ?? number % colours.length];
    const siblings = this.childrenOf(this.parentOf({ depth, number }));
    return colours[siblings.findIndex((own) => own.number === number)] ?? GREY;
  }

  parentOf({ depth, number }) {
    return { depth: depth - 1, number: this.data.levels[depth].parents[number] };
  }

  childrenOf({ depth, number }) {
    const level = this.data.levels[depth + 1];
    if (!level) return [];
    if (!level.byParent) {
      level.byParent = [];
      level.parents.forEach((parent, child) => (level.byParent[parent] ??= []).push({ depth: depth + 1, number: child }));
    }
    return level.byParent[number] ?? [];
  }

  membersOf({ depth, number }, most = Infinity) {
    const { members, offsets } = this.data.levels[depth];
    return members.slice(offsets[number], Math.min(offsets[number + 1], offsets[number] + most));
  }

  /** The communities that list a node, from the top level down. */
  homesOf(node) {
    if (!this.homes) {
      this.homes = this.data.ids.map(() => []);
      this.data.levels.forEach(({ sizes }, depth) =>
        sizes.forEach((_, number) => {
          const community = { depth, number };
          for (const member of this.membersOf(community)) this.homes[member].push(community);
        }),
      );
    }
    return this.homes[node];
  }

  drawCommunities() {
    const { overview, levels } = this.data;
    const discs = overview.radii.map((radius, number) => {
      const community = { depth: 0, number };
      const [tag, rim] = [shortened(this.tagOf(community, true), 26), this.colourOf(community)];
      const leaders = this.membersOf(community, 2).map((node) => shortened(this.titleOf(node), 20));
      const size = `(${levels[0].sizes[number].toLocaleString("en")})`;
      const choices = [[tag, ...leaders, size], [tag, leaders[0], size], [tag, size], [tag], [`#${number}`]];
      const texts = choices.map((own) => own.join("\n"));
      const tip = `${this.tagOf(community)}, ${levels[0].sizes[number].toLocaleString("en")} nodes: ${leaders.join(", ")}`;
      const [x, y] = [overview.x[number], overview.y[number]];
      return { x, y, radius, fill: paler(rim), holdsText: true, rim, rimWidth: 1.5, tip, texts, view: { community } };
    });
    const lines = (links, colour, alpha) =>
      links.map(([from, to, share]) => ({ from, to, width: 0.5 + 6 * share, alpha, colour }));
    this.drawing.show(discs, [...lines(overview.between, GREY, 0.4), ...lines(overview.shared, INK, 0.7)]);
    const all = levels[0].sizes.length;
    this.caption([
      discs.length < all ? `The ${discs.length} largest of ${all.toLocaleString("en")} communities.` : "",
      "Each disc names its leaders and (its size) as room allows.",
      overview.between.length ? "Grey lines are the strongest ties by edges." : "",
      overview.shared.length ? "Dark lines show shared nodes." : "",
      "Click a disc to open it. Scroll to zoom.",
    ]);
  }

  drawMembers({ community, node: marked }, keepsZoom) {
    const level = this.data.levels[community.depth];
    const [start, count] = [level.starts[community.number], level.drawn[community.number]];
    const [members, children] = [this.membersOf(community, count), this.childrenOf(community)];
    const fills = new Map();
    for (const child of children.length > 1 ? children : []) {
      const colour = this.colourOf(child);
      for (const member of this.membersOf(child)) fills.set(member, colour);
    }
    const unit = Math.min(18, 110 / Math.sqrt(count));
    const discs = members.map((node, rank) => {
      const [isShared, isMarked, title] = [this.data.homes[node] > 1, node === marked, this.titleOf(node)];
      return {
        x: level.x[start + rank],
        y: level.y[start + rank],
        radius: unit * (0.6 + level.heft[start + rank] / 8),
        fill: fills.get(node) ?? this.colourOf(community),
        rim: isMarked ? "#e00000" : isShared ? INK : "white",
        rimWidth: isMarked ? 4 : isShared ? 2.5 : 0.7,
        tip: isShared ? `${title} (shared)` : title,
        texts: [shortened(title, 24)],
        view: { community, node },
        isMarked,
      };
    });
    const ends = level.edges[community.number];
    const [drawn, all, size] = [ends.length / 2, level.edgeCounts[community.number], level.sizes[community.number]];
    const lines = Array.from({ length: drawn }, (_, edge) => {
      const [from, to] = ends.slice(2 * edge, 2 * edge + 2);
      if (discs[from].isMarked || discs[to].isMarked) return { from, to, width: 1.5, alpha: 0.8, colour: "#e00000" };
      return { from, to, width: 1, alpha: Math.min(0.7, 12 / Math.sqrt(drawn)), colour: GREY };
    });
    this.drawing.show(discs, lines, keepsZoom);
    this.caption([
      `${this.tagOf(community)}.`,
      count < size ? `The ${count} leading members of ${size.toLocaleString("en")}, and the edges among them.` : "",
      drawn < all ? `${drawn.toLocaleString("en")} of ${all.toLocaleString("en")} edges are drawn.` : "",
      "Nodes are placed by their edges, and leaders are larger.",
      fills.size ? "Colours show the sub-communities." : "",
      members.some((node) => this.data.homes[node] > 1) ? "Ringed nodes are in several communities." : "",
      marked !== undefined && !members.includes(marked) ? `${this.titleOf(marked)} is not among those drawn.` : "",
    ]);
  }

  caption(texts) {
    byId("caption").textContent = texts.filter(Boolean).join(" ");
  }
}

async function start() {
  const bytes = Uint8Array.from(atob(byId("content").textContent), (character) => character.charCodeAt(0));
  const data = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
  await Bokeh.embed.embed_item(data.figure, "plot");
  window.explorer = new Explorer(data, Bokeh.documents.at(-1));
}

start().catch((error) => {
  byId("facts").textContent = `This browser cannot show the page: ${error.message}`;
  throw error;
});
