/** @file Paints what is hovered, on a canvas of its own above the figure. */

import { fillWith, paintDot, strokeWith } from "./brush.js";
import { paintEdge, tracePoints } from "./edges.js";
import { bounding, dotBox, grown, holds, middle, overlaps, sized } from "./geometry.js";
import { strongLabels } from "./labels.js";
import { ring } from "./look.js";
import { shownRoute } from "./pick.js";
import { freeRoute } from "./routes.js";
import { paintLetters } from "./text.js";

/** @import { Look } from "./look.js" */
/** @import { Box, Frame, Label, Picture, Target } from "./types.js" */

/** Of a hovered hub's edges, no more than this many are painted. */
const MAX_HOVERED_EDGES = 3000;
/** Widths in CSS pixels. */
const [HOVERED_EDGE, HOVERED_OUTLINE] = [2.5, 2];

/**
 * @param {Frame} frame
 * @param {Look} look
 * @param {Picture} picture
 * @param {number} node
 */
function ringDot(frame, { figure }, picture, node) {
  const { washColor, matchWidth } = figure.data.emphasis;
  const dot = picture.nodes[node];
  // A box is only outlined, so that what is written in it shows.
  const within = dot.half ? { opacity: 0, face: [] } : { opacity: 1 };
  paintDot(frame, figure, { ...dot, ...within, border: ring(washColor, matchWidth, frame.pixel) });
  const symbol = figure.symbolOf.get(node);
  if (symbol) paintLetters(frame.context, symbol, symbol.fill);
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Box} box
 * @param {number} radius
 */
function traceRounded(context, box, radius) {
  context.beginPath();
  context.roundRect(...sized(box), radius);
}

/**
 * The whole name, on a plate that covers the node's own label.
 * @param {Frame} frame
 * @param {Look} look
 * @param {Picture} picture
 * @param {number} node
 * @returns {Box} around the dot and its name
 */
function nameDot(frame, { figure, additions }, picture, node) {
  const own = additions.find((label) => label.node === node) ?? figure.labelOf.get(node);
  const printed = picture === figure.data.picture ? own?.box : undefined;
  const all = strongLabels(frame, figure, picture.nodes[node], node);
  const within = all.filter(({ box }) => holds(frame.box, box[0], box[1]) && holds(frame.box, box[2], box[3]));
  const offset = (/** @type {Label} */ { box }) =>
    printed ? Math.hypot(middle(box)[0] - middle(printed)[0], middle(box)[1] - middle(printed)[1]) : 0;
  const [covering] = within
    .filter(({ box }) => printed && overlaps(box, printed))
    .sort((a, b) => offset(a) - offset(b));
  const label = covering ?? within[0] ?? all[0];
  traceRounded(
    frame.context,
    grown(bounding([...label.box, ...(covering && printed ? printed : [])]), label.size * 0.15),
    label.size * 0.3,
  );
  fillWith(frame.context, { color: figure.data.paper, opacity: 1 });
  paintLetters(frame.context, label, label.fill);
  return bounding([...label.box, ...dotBox(picture.nodes[node])]);
}

/**
 * @param {Frame} frame
 * @param {Look} look
 * @param {Target} target
 */
function hoverNode(frame, look, { picture, index: node }) {
  const { figure } = look;
  const { isolatesOnHover, emphasis } = figure.data;
  // Where the other edges are taken away, the node's own need no colour to stand out.
  const own = isolatesOnHover && look.lifted === node ? [] : figure.edgesAt[node].slice(0, MAX_HOVERED_EDGES);
  for (const index of own.filter((edge) => picture.edges[edge] && look.shows(picture.edges[edge]))) {
    const edge = look.emphasized(picture.edges[index], emphasis.washColor, frame.pixel);
    paintEdge(frame.context, edge, freeRoute(figure, picture, index));
  }
  ringDot(frame, look, picture, node);
  return picture.nodes[node].half ? dotBox(picture.nodes[node]) : nameDot(frame, look, picture, node);
}

/**
 * @param {Frame} frame
 * @param {Look} look
 * @param {Target} target
 */
function hoverEdge(frame, look, { picture, index }) {
  const edge = look.emphasized(picture.edges[index], look.figure.data.emphasis.washColor, frame.pixel);
  paintEdge(
    frame.context,
    { ...edge, width: Math.max(edge.width, HOVERED_EDGE * frame.pixel) },
    shownRoute(look, picture, index),
  );
  for (const end of [edge.source, edge.target]) ringDot(frame, look, picture, end);
}

/**
 * @param {Frame} frame
 * @param {Look} look
 * @param {Target} target
 * @returns {Box | void} what a tooltip should leave uncovered
 */
export function paintHover(frame, look, target) {
  const { context, pixel } = frame;
  const { shapes, legend, emphasis } = look.figure.data;
  if (target.kind === "node") return hoverNode(frame, look, target);
  if (target.kind === "edge") return hoverEdge(frame, look, target);
  const area = target.kind === "legend" ? legend[target.index].area : null;
  if (area) traceRounded(context, grown(area, 2 * pixel), 4 * pixel);
  else tracePoints(context, shapes[target.index].points);
  context.closePath();
  fillWith(context, { color: emphasis.washColor, opacity: emphasis.washOpacity / 2 });
  strokeWith(context, { color: emphasis.washColor, opacity: 1, width: (area ? 1 : HOVERED_OUTLINE) * pixel });
}
