/** @file Paints free marks and images, and what the reader's choice does to hulls, bars, cells and the legend. */

import { fillWith, strokeWith, traceBox } from "./brush.js";
import { tracePoints } from "./edges.js";
import { grown, middle, overlaps, sized } from "./geometry.js";
import { State } from "./look.js";

/** @import { Figure } from "./figure.js" */
/** @import { Look } from "./look.js" */
/** @import { Frame, ImageMark, Label, MarkLayer, PathMark, Work } from "./types.js" */

/** How much of the paper covers a hidden legend entry, an image of edges behind a selection, and an unmatched cell. */
export const VEIL = 0.7;
/** The outline of a marked bar or cell, in CSS pixels. */
const SHAPE_OUTLINE = 2.5;

/**
 * @param {Frame} frame
 * @param {Look} look
 * @param {MarkLayer} layer
 * @param {Label[]} labels those that are shown
 * @returns {Work}
 */
export function* paintMarks({ context, box }, look, layer, labels) {
  const { emphasis, naming } = look.figure.data;
  const named = new Set(labels.filter((label) => !label.isSymbol).map((label) => label.node));
  // A node's marks are the cells of its box, or else the leader of its label.
  const shareOf = (/** @type {PathMark} */ mark) => {
    if (typeof mark.node !== "number") return Number(look.keeps(mark));
    if (layer.name === "cells") return look.opacity(mark.node, emphasis);
    return named.has(mark.node) || !look.isActive ? look.opacity(mark.node, naming) : 0;
  };
  for (const mark of layer.marks) {
    if ("image" in mark) {
      paintImage(context, look.figure, mark);
    } else if (overlaps(grown(mark.box, mark.pen?.width ?? 0), box)) {
      const share = shareOf(mark);
      const path = new Path2D(mark.path);
      if (mark.fill) fillWith(context, { ...mark.fill, opacity: mark.fill.opacity * share }, path, mark.winds);
      if (mark.pen) strokeWith(context, { ...mark.pen, opacity: mark.pen.opacity * share }, path);
    }
    yield;
  }
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Figure} figure
 * @param {ImageMark} mark
 */
function paintImage(context, figure, mark) {
  const [image, area] = [figure.images[mark.image], sized(mark.box)];
  const isShrunk = image.width > area[2] * context.getTransform().a;
  context.globalAlpha = 1;
  context.imageSmoothingQuality = isShrunk ? "medium" : "low";
  context.drawImage(image, ...area);
}

/**
 * Outlines the bars that hold a selected or matched node, and the cells on the path to a selected one.
 * @param {Frame} frame
 * @param {Look} look
 */
export function markShapes({ context, pixel }, look) {
  const { figure } = look;
  const { shapes, emphasis, paper } = figure.data;
  // Dots show their own states, so the shapes around them need no mark.
  if (look.isPrinted || figure.data.picture.nodes.length > 0) return;
  const holding = (/** @type {number} */ state) =>
    shapes.flatMap(({ members }, shape) => (members.some((own) => look.states[own] === state) ? [shape] : []));
  const selected = new Set(holding(State.SELECTED).flatMap((shape) => figure.pathTo(shape)));
  const marked = new Set([...holding(State.MARKED), ...selected]);
  shapes.forEach(({ points }, shape) => {
    if (!look.isActive || marked.has(shape)) return;
    tracePoints(context, points);
    fillWith(context, { color: paper, opacity: VEIL * 0.8 });
  });
  const outline = (/** @type {number} */ shape, /** @type {string} */ color, /** @type {number} */ width) => {
    tracePoints(context, shapes[shape].points);
    context.closePath();
    strokeWith(context, { color, opacity: 1, width: width * pixel });
  };
  // Every casing goes first, or each would cover the line of a thin neighbour.
  for (const shape of marked) outline(shape, paper, SHAPE_OUTLINE + 2);
  for (const shape of marked)
    outline(shape, selected.has(shape) ? emphasis.selectedColor : emphasis.matchColor, SHAPE_OUTLINE);
}

/**
 * Pales and strikes out the legend entries of hidden classes.
 * @param {CanvasRenderingContext2D} context
 * @param {Look} look
 */
export function strikeEntries(context, look) {
  for (const area of look.hiddenEntries.flatMap((entry) => (entry.area ? [entry.area] : []))) {
    const [y, height] = [middle(area)[1], area[3] - area[1]];
    traceBox(context, area);
    fillWith(context, { color: look.figure.data.paper, opacity: VEIL });
    tracePoints(context, [area[0], y, area[2], y]);
    strokeWith(context, { color: "#808080", opacity: 1, width: height / 16 });
  }
}
