/** @file Tells what a node, an edge, a shape or a legend entry is. */

import { byId, counted, element, swatch } from "./dom.js";
import { isOfEdge } from "./figure.js";
import { clamp } from "./geometry.js";

/** @import { Figure } from "./figure.js" */
/** @import { Look } from "./look.js" */
/** @import { Attribute, Box, Fact, Target } from "./types.js" */
/** @typedef {{ heading: string, color?: string, text?: string, facts?: Fact[], note?: string }} Story */

const [MAX_FACTS, MAX_NAMES, LONGEST_VALUE, LONGEST_HEADING] = [24, 30, 400, 80];
/** In CSS pixels: from what is pointed at, and from the window's border. */
const [TOOLTIP_GAP, TOOLTIP_MARGIN] = [16, 8];
const PHONE_WIDTH = 500;

/**
 * The figure's own facts, and then the attributes that they do not repeat.
 * @param {Fact[]} facts
 * @param {Attribute[]} attributes
 * @param {number} row
 * @returns {Fact[]}
 */
function withAttributes(facts, attributes, row) {
  const isKnown = (/** @type {string} */ name, /** @type {string} */ value) =>
    facts.some((fact) => fact[0].toLowerCase() === name.toLowerCase() && fact[1] === value);
  const own = attributes.map(({ name, values }) => /** @type {Fact} */ ([name, values[row] ?? ""]));
  return [...facts, ...own.filter(([name, value]) => value !== "" && !isKnown(name, value))];
}

/**
 * @param {Figure} figure
 * @param {number} node
 * @returns {Story}
 */
function nodeStory(figure, node) {
  const { members, nodeAttributes, picture, groups } = figure.data;
  const [{ id, name, facts = [] }, { color, group }] = [members[node], picture.nodes[node]];
  const all = withAttributes(facts, nodeAttributes, node);
  const groupName = group === null ? "" : groups[group];
  if (groupName && !all.some(([, value]) => value === groupName)) all.unshift(["group", groupName]);
  const count = figure.neighbors(node).length;
  const neighbors = count > 0 && facts.length === 0 ? counted(count, "neighbour") : "";
  return {
    heading: name,
    color,
    facts: all,
    note: [id === name ? "" : `id ${id}`, neighbors].filter(Boolean).join(" · "),
  };
}

/**
 * For the selection's card, whose own heading has a short name and counts the neighbours.
 * @param {Figure} figure
 * @param {number} member
 * @returns {Story}
 */
export function memberStory(figure, member) {
  const { members, nodeAttributes, picture, shapes } = figure.data;
  const { id, name } = members[member];
  const cell = shapes.findIndex((shape) => shape.role === "cell" && !isOfEdge(shape) && shape.members[0] === member);
  if (cell >= 0) return shapeStory(figure, cell);
  const facts = picture.nodes[member] ? nodeStory(figure, member).facts : withAttributes([], nodeAttributes, member);
  return {
    heading: "",
    text: name.length > LONGEST_HEADING / 4 ? name : "",
    facts,
    note: id === name ? "" : `id ${id}`,
  };
}

/**
 * @param {Figure} figure
 * @param {number} index
 * @returns {Story}
 */
function edgeStory(figure, index) {
  const { picture, edgeFacts, edgeAttributes, areDirected } = figure.data;
  const { source, target } = picture.edges[index];
  // Each name is isolated, so that one which runs from right to left cannot turn the arrow round.
  const [from, to] = [source, target].map((end) => `\u2068${figure.shortName(end, LONGEST_HEADING / 2)}\u2069`);
  return {
    heading: `${from} ${areDirected[index] ? "→" : "–"} ${to}`,
    facts: withAttributes(edgeFacts[index] ?? [], edgeAttributes, index),
  };
}

/**
 * @param {Figure} figure
 * @param {number} index
 * @returns {Story}
 */
function shapeStory(figure, index) {
  const { role, members, count, color, text, facts, value } = figure.data.shapes[index];
  if (role === "arc" || isOfEdge(figure.data.shapes[index])) return { heading: text, color, facts };
  if (role === "cell")
    return { heading: "", text, facts: withAttributes(facts, figure.data.nodeAttributes, members[0]) };
  const names = members.slice(0, MAX_NAMES).map((member) => figure.shortName(member, LONGEST_HEADING / 2));
  const rest = count > names.length ? ` and ${(count - names.length).toLocaleString("en")} more` : "";
  /** @type {Fact[]} */
  const quality = role === "hull" && value !== null && facts.length === 0 ? [["quality", String(value)]] : [];
  const size = counted(count, "node");
  return {
    heading: text || size,
    color,
    text: names.join(", ") + rest,
    facts: [...facts, ...quality],
    note: text && !text.includes(size) && facts.length === 0 ? size : "",
  };
}

/**
 * @param {Look} look
 * @param {Target} target
 * @returns {Story}
 */
function storyOf({ figure, hiddenEntries }, { kind, index }) {
  if (kind === "node") return nodeStory(figure, index);
  if (kind === "edge") return edgeStory(figure, index);
  if (kind === "shape") return shapeStory(figure, index);
  const entry = figure.data.legend[index];
  return {
    heading: entry.name,
    color: entry.color,
    note: `Click to ${hiddenEntries.includes(entry) ? "show" : "hide"} ${counted(entry.count, "node")}`,
  };
}

/**
 * As much as a tooltip that cannot be scrolled has room for.
 * @param {Fact[]} facts
 * @returns {Fact[]}
 */
function abridged(facts) {
  const cut = (/** @type {string} */ value) =>
    value.length > LONGEST_VALUE ? `${value.slice(0, LONGEST_VALUE)}…` : value;
  const first = facts.slice(0, MAX_FACTS).map(([name, value]) => /** @type {Fact} */ ([name, cut(value)]));
  return facts.length > MAX_FACTS ? [...first, [`${facts.length - MAX_FACTS} more`, "click to read all"]] : first;
}

/** @param {Story} story */
export function storyParts({ heading, color, text, facts = [], note }) {
  const rows = facts.flatMap(([name, value]) => [
    element("dt", { dir: "auto" }, name),
    element("dd", { dir: "auto" }, value),
  ]);
  return [
    heading && element("h2", {}, ...(color ? [swatch(color)] : []), element("span", { dir: "auto" }, heading)),
    text && element("p", { dir: "auto" }, text),
    facts.length > 0 && element("dl", {}, ...rows),
    note && element("p", { class: "note" }, note),
  ].filter((part) => part instanceof HTMLElement);
}

/**
 * @param {Look} look
 * @param {Target | undefined} target
 * @param {boolean} isPinned whether it was clicked, and so stays to be read whole and scrolled
 */
export function fillTooltip(look, target, isPinned) {
  const tooltip = byId("tooltip");
  tooltip.hidden = !target;
  if (!target) return;
  const story = storyOf(look, target);
  tooltip.replaceChildren(...storyParts(isPinned ? story : { ...story, facts: abridged(story.facts ?? []) }));
  tooltip.classList.toggle("pinned", isPinned);
  tooltip.classList.toggle("wide", (story.text?.length ?? 0) > LONGEST_VALUE);
}

export function isTooltipCut() {
  const tooltip = byId("tooltip");
  return tooltip.scrollHeight > tooltip.clientHeight || tooltip.querySelectorAll("dt").length > MAX_FACTS;
}

/**
 * To the right of a box, or else to its left, or else under or over it.
 * @param {Box} box in CSS pixels of the stage
 */
export function placeTooltip([left, top, right, bottom]) {
  const [tooltip, stage] = [byId("tooltip"), byId("stage")];
  const { offsetWidth: width, offsetHeight: height } = tooltip;
  const [mostX, mostY] = [stage.clientWidth - width - TOOLTIP_MARGIN, stage.clientHeight - height - TOOLTIP_MARGIN];
  // On a phone the card keeps to the top or the bottom, whichever is further from what it is about.
  if (stage.clientWidth < PHONE_WIDTH) {
    const y = top + bottom > stage.clientHeight ? TOOLTIP_MARGIN : mostY;
    tooltip.style.transform = `translate(${TOOLTIP_MARGIN}px, ${Math.round(y)}px)`;
    return;
  }
  const beside = [right + TOOLTIP_GAP, left - TOOLTIP_GAP - width].find((x) => x >= TOOLTIP_MARGIN && x <= mostX);
  const overOrUnder = bottom + TOOLTIP_GAP <= mostY ? bottom + TOOLTIP_GAP : top - TOOLTIP_GAP - height;
  const x = clamp(beside ?? (left + right - width) / 2, TOOLTIP_MARGIN, mostX);
  const y = clamp(beside === undefined ? overOrUnder : top, TOOLTIP_MARGIN, mostY);
  tooltip.style.transform = `translate(${Math.round(x)}px, ${Math.round(y)}px)`;
}
