/* exported Panels */
"use strict";

/** Strings among the children become text, and never markup. */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children.filter((child) => child !== null && child !== undefined && child !== false));
  return made;
}

const counted = (count, noun, plural = `${noun}s`) => `${count.toLocaleString("en")} ${count === 1 ? noun : plural}`;
const section = (title, ...children) => (children.flat().length ? [element("h3", "", title), ...children.flat()] : []);
const sentences = (texts) => texts.map((text) => element("p", "faint", text));

/** Makes the elements of the side panel. A community is {depth, number}, where depth 0 is the result's own level. */
class Panels {
  constructor(explorer) {
    this.explorer = explorer;
    this.data = explorer.data;
  }

  /** A long list is shown a part at a time. */
  list(items, row, first = 100) {
    const holder = element("div", "");
    const more = element("button", "more");
    let shown = 0;
    more.onclick = () => {
      more.remove();
      holder.append(...items.slice(shown, (shown += shown ? 100 : first)).map(row));
      more.textContent = `Show more of ${items.length.toLocaleString("en")}`;
      if (shown < items.length) holder.append(more);
    };
    more.onclick();
    return items.length ? [holder] : [];
  }

  swatch(community) {
    const made = element("span", "swatch");
    made.style.background = this.explorer.colourOf(community);
    return made;
  }

  /** A sentence on each attribute. */
  profile({ depth, number }, isBrief) {
    const told = this.data.levels[depth].profiles.filter((own) => own.values[number] !== null);
    return told.map(({ name, values, shares, overall, mean }) => {
      if (!shares) return `${name}: ${values[number]} on average${isBrief ? "" : `, against ${mean} overall`}`;
      return `${name}: ${values[number]}, ${shares[number]}%${isBrief ? "" : `, against ${overall[number]}% overall`}`;
    });
  }

  communityRow(community, count) {
    const size = this.data.levels[community.depth].sizes[community.number];
    const leaders = this.explorer.membersOf(community, 3).map((node) => this.explorer.titleOf(node));
    const row = element(
      "button",
      "row community",
      element("span", "count", count ?? counted(size, "node")),
      this.swatch(community),
      element("b", "", this.explorer.tagOf(community)),
      element("span", "faint", leaders.join(", ") + (size > leaders.length ? ", …" : "")),
      element("span", "faint", this.profile(community, true).slice(0, 2).join(" · ")),
    );
    row.onclick = () => this.explorer.go({ community });
    return row;
  }

  nodeRow(node, community) {
    const { ids, homes } = this.data;
    const title = this.explorer.titleOf(node);
    const badge = homes[node] !== 1 && element("span", "badge", homes[node] ? "shared" : "unassigned");
    const row = element("button", "row node", title !== ids[node] && element("span", "count", ids[node]), title, badge);
    row.onclick = () => this.explorer.go({ node, community: community ?? this.explorer.homesOf(node)[0] });
    return row;
  }

  overview() {
    const { levels, notes, leftOut } = this.data;
    const communities = levels[0].sizes.map((_, number) => ({ depth: 0, number }));
    const about = element("details", "", element("summary", "faint", "How the input was read, and what was left out"));
    about.append(...sentences([...notes, ...(leftOut.length ? leftOut : ["Nothing was left out for size."])]));
    return [about, ...section("Communities", this.list(communities, (community) => this.communityRow(community)))];
  }

  community(community) {
    const { depth, number } = community;
    const level = this.data.levels[depth];
    const members = this.explorer.membersOf(community);
    const ties = (pairs, unit) =>
      pairs.flatMap((other, at) => (at % 2 ? [] : this.communityRow({ depth, number: other }, `${unit} ${pairs[at + 1]}`)));
    const facts = [counted(level.sizes[number], "node")];
    if (level.reproducibility) facts.push(`reproducibility ${level.reproducibility[number].toFixed(2)}`);
    const children = this.explorer.childrenOf(community);
    const parents = depth && level.parents[number] >= 0 ? [this.explorer.parentOf(community)] : [];
    const isCut = members.length < level.sizes[number];
    const which = isCut ? `The ${counted(members.length, "leading member")}` : "Members, leaders first";
    return [
      element("h2", "", this.swatch(community), this.explorer.tagOf(community)),
      ...sentences([facts.join(", ")]),
      ...section("Attributes", this.profile(community).map((text) => element("p", "", text))),
      ...section("Part of", parents.map((parent) => this.communityRow(parent))),
      ...section("Sub-communities", this.list(children, (child) => this.communityRow(child), 8)),
      ...section(which, this.list(members, (node) => this.nodeRow(node, community), 10)),
      ...section("Shares nodes with", ties(level.overlaps?.[number] ?? [], "nodes:")),
      ...section("Strongest ties", ties(level.ties[number], "weight:")),
    ];
  }

  node(node) {
    const { ids, attributes, homes } = this.data;
    const title = this.explorer.titleOf(node);
    const known = attributes.filter(({ values }) => values[node] !== null);
    return [
      element("h2", "", title),
      ...sentences(title === ids[node] ? [] : [`id ${ids[node]}`]),
      ...sentences([`It is in ${counted(homes[node], "community", "communities")}.`]),
      ...section("Attributes", known.map(({ name, values }) => element("p", "", `${name}: ${values[node]}`))),
      ...section("Communities", this.list(this.explorer.homesOf(node), (community) => this.communityRow(community))),
    ];
  }

  found(nodes) {
    const row = (node) => {
      const made = this.nodeRow(node);
      const homes = this.explorer.homesOf(node).filter(({ depth }) => !depth);
      made.append(element("span", "faint", homes.map((community) => this.explorer.tagOf(community)).join("; ")));
      return made;
    };
    return [element("h3", "", `${counted(nodes.length, "node")} found`), ...this.list(nodes, row)];
  }
}
