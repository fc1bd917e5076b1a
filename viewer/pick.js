/** @file Finds what lies at a point of the page. */

import { bounding, distanceToLine, encloses, grown, holds, outerRadius } from "./geometry.js";
import { State } from "./look.js";
import { freeRoute, routeOf } from "./routes.js";

/** @import { Look } from "./look.js" */
/** @import { Box, Picture, Target } from "./types.js" */
/** @typedef {{ x: number, y: number, slack: number }} Probe a point, and how far from a thing it may be */

/** A label that is lower than this many slacks cannot be read, and so is not pointed at. */
const MIN_LABEL = 1.5;

/** Within a molecule, an edge that is narrower than this many slacks gives way to the hull. */
const MIN_BOND = 0.4;

/** @type {WeakMap<Picture, Float32Array>} */
const edgeBoxes = new WeakMap();

/**
 * The route that the reader sees.
 * @param {Look} look
 * @param {Picture} picture
 * @param {number} index
 */
export function shownRoute(look, picture, index) {
  const edge = picture.edges[index];
  return look.raises(edge) ? freeRoute(look.figure, picture, index) : routeOf(picture, edge);
}

/**
 * Four sides for each edge, around its route.
 * @param {Picture} picture
 */
function boxesOfEdges(picture) {
  const known = edgeBoxes.get(picture);
  if (known) return known;
  const boxes = new Float32Array(picture.edges.length * 4);
  picture.edges.forEach((edge, index) => boxes.set(grown(bounding(routeOf(picture, edge)), edge.width), index * 4));
  edgeBoxes.set(picture, boxes);
  return boxes;
}

/**
 * The topmost dot that holds the point, or else the nearest within the slack. One that stands out goes first.
 * @param {Look} look
 * @param {Picture} picture
 * @param {Probe} probe
 */
function nodeAt(look, { nodes }, { x, y, slack }) {
  let [best, least] = [-1, Infinity];
  nodes.forEach((dot, node) => {
    const reach = outerRadius(dot);
    const across = Math.max(Math.abs(dot.x - x) - (dot.half ? (dot.half[0] - 1) * dot.radius : 0), 0);
    const down = Math.max(Math.abs(dot.y - y) - (dot.half ? (dot.half[1] - 1) * dot.radius : 0), 0);
    if (across > reach + slack || down > reach + slack || look.isHidden(node)) return;
    const gap = Math.hypot(across, down) - reach;
    const cost = gap <= 0 ? -1 / reach : gap + (look.states[node] < State.PLAIN ? slack : 0);
    if (gap <= slack && cost < least) [best, least] = [node, cost];
  });
  return best;
}

/**
 * @param {Look} look
 * @param {Picture} picture
 * @param {Probe} probe
 */
function labelledAt(look, { labels }, { x, y, slack }) {
  const label = labels.find(
    ({ node, box, size }) =>
      node !== null && size > MIN_LABEL * slack && holds(box, x, y) && look.opacity(node, look.figure.data.naming) > 0,
  );
  return label?.node ?? -1;
}

/**
 * The nearest edge within the slack. While there is a selection, only those of its neighbourhood count.
 * @param {Look} look
 * @param {Picture} picture
 * @param {Probe} probe
 * @param {number} thinnest the width under which an edge does not count
 */
function edgeAt(look, picture, { x, y, slack }, thinnest) {
  const boxes = boxesOfEdges(picture);
  let [best, least] = [-1, slack];
  picture.edges.forEach((edge, index) => {
    const at = index * 4;
    const isFar =
      x < boxes[at] - slack || y < boxes[at + 1] - slack || x > boxes[at + 2] + slack || y > boxes[at + 3] + slack;
    const isRaised = look.raises(edge);
    if (!look.shows(edge) || (edge.width < thinnest && !isRaised)) return;
    if ((isFar && !isRaised) || Math.min(look.states[edge.source], look.states[edge.target]) <= State.OUTSIDE) return;
    const gap = distanceToLine(shownRoute(look, picture, index), x, y) - edge.width / 2;
    const cost = isRaised && gap < slack ? gap - slack : gap;
    if (cost < least) [best, least] = [index, cost];
  });
  return best;
}

/**
 * The smallest shape that holds the point. A bar or a cell too thin to point at has the slack as well.
 * @param {Look} look
 * @param {Probe} probe
 */
function shapeAt(look, { x, y, slack }) {
  const { data, shapeBoxes } = look.figure;
  const areaOf = (/** @type {Box} */ box) => (box[2] - box[0]) * (box[3] - box[1]);
  const near = data.shapes.flatMap((_, shape) => (holds(grown(shapeBoxes[shape], slack), x, y) ? [shape] : []));
  const shown = near.filter((shape) => !look.hidesShape(shape));
  shown.sort((a, b) => areaOf(shapeBoxes[a]) - areaOf(shapeBoxes[b]));
  return (
    shown.find((shape) => encloses(data.shapes[shape].points, x, y)) ??
    shown.find((shape) => data.shapes[shape].role !== "hull") ??
    -1
  );
}

/**
 * @param {Look} look
 * @param {Probe} probe
 * @returns {Target | undefined}
 */
export function targetAt(look, probe) {
  const { data, classes } = look.figure;
  const { x, y } = probe;
  if (!holds(data.area, x, y)) return undefined;
  const insets = data.picture.layers.flatMap((layer) =>
    layer.kind === "inset" && holds(layer.frame, x, y) ? [layer.picture] : [],
  );
  const picture = insets.at(-1) ?? data.picture;
  const shape = shapeAt(look, probe);
  // A molecule is full of dots and edges. With their slack they would leave nothing of its hull to point at.
  const isInMolecule = data.shapes[shape]?.role === "hull" && data.shapes[shape].facts.length > 0;
  const dotProbe = { x, y, slack: isInMolecule ? probe.slack / 2 : probe.slack };
  const edgeProbe = { x, y, slack: isInMolecule ? 0 : probe.slack * 0.6 };
  /** @type {[Target["kind"], () => number][]} */
  const searches = [
    [
      "legend",
      () => data.legend.findIndex((entry) => entry.area && holds(entry.area, x, y) && classes.includes(entry)),
    ],
    ["node", () => nodeAt(look, picture, dotProbe)],
    ["node", () => (isInMolecule ? -1 : labelledAt(look, picture, probe))],
    ["edge", () => edgeAt(look, picture, edgeProbe, isInMolecule ? probe.slack * MIN_BOND : 0)],
    ["shape", () => shape],
  ];
  for (const [kind, search] of searches) {
    const index = search();
    if (index >= 0) return { kind, index, picture };
  }
  return undefined;
}

/**
 * @param {Target | undefined} one
 * @param {Target | undefined} other
 */
export function isSameTarget(one, other) {
  return one?.kind === other?.kind && one?.index === other?.index && one?.picture === other?.picture;
}
