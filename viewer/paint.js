/** @file Paints a figure, layer by layer, as the reader's choice has it. */

import { fillWith, paintDot, traceBox, traceDot } from "./brush.js";
import { paintEdge, paintEdgeLayer } from "./edges.js";
import { dotBox, grown, outerRadius, overlaps, sized } from "./geometry.js";
import { addedLabels, plainInk, shownLabels, withoutReplaced } from "./labels.js";
import { State } from "./look.js";
import { VEIL, markShapes, paintMarks, strikeEntries } from "./marks.js";
import { freeRoute } from "./routes.js";
import { paintLetters } from "./text.js";

/** @import { Look } from "./look.js" */
/** @import { Frame, InsetLayer, Label, Picture, Work } from "./types.js" */

/**
 * @param {Frame} frame
 * @param {Look} look
 * @param {Picture} picture
 * @param {number[]} order
 * @returns {Work}
 */
function* paintDots(frame, look, { nodes }, order) {
  const shown = order.filter((node) => !look.isHidden(node) && overlaps(dotBox(nodes[node]), frame.box));
  for (const node of shown.sort((a, b) => look.painted(a) - look.painted(b))) {
    paintDot(frame, look.figure, look.dot(nodes[node], node, frame.pixel));
    yield;
  }
}

/**
 * The wash behind each selected node, and its edges out of their bundles.
 * @param {Frame} frame
 * @param {Look} look
 * @param {Picture} picture
 * @returns {Work}
 */
function* paintSelection({ context, pixel }, look, picture) {
  const { figure } = look;
  const { emphasis, keepsEdgeColors, isolatesOnHover } = figure.data;
  const selected = look.selected.filter((node) => picture.nodes[node] && look.painted(node) === State.SELECTED);
  for (const dot of selected.map((node) => picture.nodes[node])) {
    traceDot(context, figure, dot, outerRadius(dot) + Math.max(emphasis.washReach, 6 * pixel));
    fillWith(context, { color: emphasis.washColor, opacity: emphasis.washOpacity });
  }
  for (const index of new Set(selected.flatMap((node) => figure.edgesAt[node]))) {
    const edge = picture.edges[index];
    if (!edge || !look.shows(edge)) continue;
    const color = keepsEdgeColors ? edge.color : emphasis.selectedColor;
    paintEdge(context, isolatesOnHover ? edge : look.emphasized(edge, color, pixel), freeRoute(figure, picture, index));
    yield;
  }
}

/**
 * @param {Frame} frame
 * @param {Look} look
 * @param {Picture} picture
 * @param {Label} label
 */
function paintLabel({ context }, look, picture, label) {
  const { casing, overDots, node } = label;
  const opacity = node === null ? 1 : look.opacity(node, look.figure.data.naming);
  const isFaded = opacity < 1;
  // Letters that were chosen for a box's fill could be lost once that fades.
  const color = isFaded && picture.nodes[node ?? 0].half ? plainInk() : label.fill.color;
  if (casing && !isFaded) paintLetters(context, label, casing, casing.width);
  paintLetters(context, label, isFaded ? { color, opacity } : label.fill);
  const crossed = overDots?.nodes.filter((dot) => look.painted(dot) >= State.PLAIN) ?? [];
  if (!overDots || isFaded || crossed.length === 0) return;
  context.save();
  context.beginPath();
  for (const { x, y, radius } of crossed.map((dot) => picture.nodes[dot])) {
    context.moveTo(x + radius, y);
    context.arc(x, y, radius, 0, 2 * Math.PI);
  }
  context.clip();
  paintLetters(context, label, overDots.casing, overDots.casing.width);
  paintLetters(context, label, { color: overDots.color, opacity: 1 });
  context.restore();
}

/**
 * @param {Frame} frame
 * @param {Look} look
 * @param {InsetLayer} inset
 * @returns {Work}
 */
function* paintInset(frame, look, inset) {
  const { context } = frame;
  if (!overlaps(inset.frame, frame.box)) return;
  context.save();
  traceBox(context, inset.frame);
  context.clip();
  fillWith(context, { color: inset.background, opacity: 1 });
  yield* paintPicture(frame, look, inset.picture, shownLabels(frame, look, inset.picture));
  context.restore();
}

/**
 * Where the edges, and perhaps the nodes, are an image: pales it, and paints what stands out over it.
 * @param {Frame} frame
 * @param {Look} look
 * @param {Picture} picture
 * @returns {Work}
 */
function* paintOverImage(frame, look, picture) {
  const hasDots = picture.layers.some((layer) => layer.kind === "nodes");
  if (look.isPrinted || !(look.hasSelection || (look.isActive && !hasDots))) return;
  traceBox(frame.context, frame.box);
  fillWith(frame.context, { color: look.figure.data.paper, opacity: VEIL });
  yield* paintSelection(frame, look, picture);
  if (!hasDots)
    yield* paintDots(
      frame,
      look,
      picture,
      look.figure.ranking.filter((node) => look.painted(node) > State.PLAIN),
    );
}

/**
 * @param {Frame} frame
 * @param {Look} look
 * @param {Picture} picture
 * @param {Label[]} labels those of the picture's that are shown
 * @returns {Work}
 */
function* paintPicture(frame, look, picture, labels) {
  const shown = new Set(labels);
  const firstDots = picture.layers.find((layer) => layer.kind === "nodes");
  for (const layer of picture.layers) {
    if (layer === firstDots && !picture.isFlat) yield* paintSelection(frame, look, picture);
    if (layer.kind === "edges") yield* paintEdgeLayer(frame, look, picture, layer, labels);
    else if (layer.kind === "nodes") yield* paintDots(frame, look, picture, layer.order);
    else if (layer.kind === "marks") yield* paintMarks(frame, look, layer, labels);
    else if (layer.kind === "inset") yield* paintInset(frame, look, layer);
    else {
      for (const label of picture.labels.slice(layer.first, layer.end).filter((own) => shown.has(own))) {
        paintLabel(frame, look, picture, label);
        yield;
      }
    }
    if (picture.isFlat && layer === picture.layers[0]) yield* paintOverImage(frame, look, picture);
  }
}

/**
 * Clears the frame's canvas, and sets it up to paint in millimetres.
 * @param {Frame} frame
 */
export function beginFrame({ context, box, scale }) {
  const [, , width, height] = sized(box).map((length) => Math.max(1, Math.round(length * scale)));
  Object.assign(context.canvas, { width, height });
  context.setTransform(scale, 0, 0, scale, -box[0] * scale, -box[1] * scale);
  context.lineJoin = "round";
}

/**
 * @param {Frame} frame
 * @param {Look} look
 * @returns {Generator<void, Label[], void>} the labels that the viewer added
 */
export function* paintFigure(frame, look) {
  const { context } = frame;
  const { picture, background, paper } = look.figure.data;
  const cover = (/** @type {string} */ color) => {
    traceBox(context, grown(frame.box, 1));
    fillWith(context, { color, opacity: 1 });
  };
  beginFrame(frame);
  if (background) cover(background);
  const shown = shownLabels(frame, look, picture);
  const added = yield* addedLabels(frame, look, shown);
  yield* paintPicture(frame, look, picture, withoutReplaced(frame, look, shown, added));
  markShapes(frame, look);
  for (const label of added.reverse()) {
    paintLabel(frame, look, picture, label);
    yield;
  }
  strikeEntries(context, look);
  if (background) return added;
  // Edges blend with a transparent background as they do in the PNG, so the paper goes under them last.
  context.globalCompositeOperation = "destination-over";
  cover(paper);
  return added;
}
