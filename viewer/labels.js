/** @file Which of the picture's labels show, and where those go that it left out. */

import { Occupancy, clamp, common, dotBox, grown, holds, outerRadius, overlaps } from "./geometry.js";
import { State } from "./look.js";
import { ASCENT, DESCENT, textWidth } from "./text.js";

/** @import { Figure } from "./figure.js" */
/** @import { Look } from "./look.js" */
/** @import { Box, Dot, Frame, Label, Picture } from "./types.js" */

/** Past the first zoom the largest nodes all have a label; past the second, every node whose label fits. */
const [LARGEST_ZOOM, EVERY_ZOOM] = [1.5, 2];
const LARGEST_COUNT = 50;
/** Sizes on the screen, in CSS pixels: of added labels, and the least that a marked node's own may have. */
const [MIN_ADDED, MAX_ADDED, STRONG_LEAST, LEGIBLE] = [10, 14, 14, 7];
/** Labels that must show cover others only while they are this few; marked nodes' cross dots while they are this few. */
const [MAX_FORCED, MAX_CROSSING] = [16, 60];
const MAX_TRIED = 4000;
/** Where the figure wraps its labels, an added one is cut to this many characters. */
const LONGEST_ADDED = 36;
const GRID_PIXELS = 48;
/** Text whose first letter runs from right to left. */
const RIGHT_TO_LEFT = /^\P{L}*[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}]/u;
/** The directions in which a label is tried, in turn. */
const BESIDE = [
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
  [0.7, -0.7],
  [0.7, 0.7],
  [-0.7, -0.7],
  [-0.7, 0.7],
];
const BELOW = [[0, 1], [0, -1], ...BESIDE.filter(([x]) => x !== 0)];

/**
 * The picture's labels that are in view and that the reader's choice leaves.
 * @param {Frame} frame
 * @param {Look} look
 * @param {Picture} picture
 */
export function shownLabels(frame, look, picture) {
  return picture.labels.filter((label) => {
    if (!overlaps(grown(label.box, label.size), frame.box)) return false;
    if (label.node === null) return look.keeps(label);
    return look.opacity(label.node, look.figure.data.naming) > 0;
  });
}

/**
 * The picture's labels, less those that an added one stands for, or covers while they are faded or too small to read.
 * @param {Frame} frame
 * @param {Look} look
 * @param {Label[]} shown
 * @param {Label[]} added
 */
export function withoutReplaced({ box, pixel }, look, shown, added) {
  const { symbolOf } = look.figure;
  const [replaced, covered] = [new Set(added.map(({ node }) => node)), new Occupancy(GRID_PIXELS * pixel)];
  for (const label of added) covered.claim(common(label.box, box));
  const isLost = (/** @type {Label} */ { node, size, box }) =>
    (size < LEGIBLE * pixel || look.painted(node ?? 0) < State.PLAIN) && !covered.isFree(box);
  return shown.filter(
    (label) =>
      label.node === null || symbolOf.get(label.node) === label || !(replaced.has(label.node) || isLost(label)),
  );
}

/**
 * A label beside its node, in one of the directions.
 * @param {Figure} figure
 * @param {Dot} dot
 * @param {{ node: number, text: string, size: number, color: string, isStrong: boolean }} wording
 * @returns {Label[]} one for each direction, the best first
 */
function candidates({ data }, dot, { node, text, size, color, isStrong }) {
  const font = isStrong ? data.boldFont : data.regularFont;
  const width = textWidth(text, font);
  const [halfWidth, halfHeight] = [(width * size) / 2, ((ASCENT + DESCENT) * size) / 2];
  const reach = outerRadius(dot) + size * 0.3;
  return (data.naming.isBelow ? BELOW : BESIDE).map(([right, down]) => {
    const [x, y] = [
      dot.x + right * reach + Math.sign(right) * halfWidth,
      dot.y + down * reach + Math.sign(down) * halfHeight,
    ];
    const baseline = y - halfHeight + ASCENT * size;
    return {
      node,
      box: [x - halfWidth, y - halfHeight, x + halfWidth, y + halfHeight],
      size,
      lines: [
        { text, x: x - halfWidth, y: baseline, width, tracking: 0, isRightToLeft: RIGHT_TO_LEFT.test(text), font },
      ],
      fill: { color, opacity: 1 },
      casing: { color: data.paper, opacity: 0.85, width: size * 0.16 },
      clearing: 0,
      overDots: null,
      isSymbol: false,
    };
  });
}

/** The ink of a label that has no model in the picture. */
export function plainInk() {
  return getComputedStyle(document.body).color;
}

/**
 * The whole name in bold, for a selected or hovered node.
 * @param {Frame} frame
 * @param {Figure} figure
 * @param {Dot} dot
 * @param {number} node
 */
export function strongLabels({ pixel }, figure, dot, node) {
  const printed = figure.labelOf.get(node)?.size ?? 0;
  const size = Math.max(
    printed,
    Math.min(figure.data.emphasis.labelSize, 2 * STRONG_LEAST * pixel),
    STRONG_LEAST * pixel,
  );
  return candidates(figure, dot, { node, text: figure.shortName(node), size, color: plainInk(), isStrong: true });
}

/**
 * The nodes in view that want a label from the viewer, the most wanting first.
 * @param {Frame} frame
 * @param {Look} look
 * @returns {{ node: number, must: boolean }[]}
 */
function wanting({ box, pixel, zoom }, look) {
  const { ranking, labelOf, data } = look.figure;
  const wishes = ranking.flatMap((node, rank) => {
    const { x, y, half } = data.picture.nodes[node];
    const state = look.painted(node);
    const printed = labelOf.get(node);
    // A box has its name within it.
    if (half || look.states[node] <= State.OUTSIDE || !holds(box, x, y)) return [];
    if (state === State.SELECTED) return [{ node, must: true }];
    if (!data.naming.isShown) return [];
    if (state === State.MARKED) return !printed || printed.size < LEGIBLE * pixel ? [{ node, must: !printed }] : [];
    const must = zoom > LARGEST_ZOOM && rank < LARGEST_COUNT;
    return !printed && (must || zoom > EVERY_ZOOM) ? [{ node, must }] : [];
  });
  return wishes.sort((a, b) => look.painted(b.node) - look.painted(a.node)).slice(0, MAX_TRIED);
}

/**
 * The size and ink of the figure's smallest label, and the ink of each group's.
 * @param {Figure} figure
 */
function labelModels({ labelOf, data }) {
  const labels = [...labelOf].sort(([, a], [, b]) => a.size - b.size);
  const inks = new Map(labels.map(([node, label]) => [data.picture.nodes[node].group, label.fill.color]));
  return { size: labels.at(0)?.[1].size, inks, ink: plainInk() };
}

/**
 * Labels for the selection, for search matches, and for more nodes as the view closes in.
 * @param {Frame} frame
 * @param {Look} look
 * @param {Label[]} shown
 * @returns {Generator<void, Label[], void>}
 */
export function* addedLabels(frame, look, shown) {
  const { figure } = look;
  const { picture, naming } = figure.data;
  const wishes = wanting(frame, look);
  if (wishes.length === 0) return [];
  const [text, dots] = [new Occupancy(GRID_PIXELS * frame.pixel), new Occupancy(GRID_PIXELS * frame.pixel)];
  const replaced = new Set(wishes.map(({ node }) => node));
  for (const { node, box } of shown) {
    if (node === null || !(replaced.has(node) || look.states[node] < State.PLAIN)) text.claim(common(box, frame.box));
  }
  picture.nodes.forEach((dot, node) => {
    const box = dotBox(dot);
    // Text may cross a dot that is faded, or no more than a speck.
    const isObstacle = look.states[node] >= State.PLAIN && dot.radius > frame.pixel;
    if (isObstacle && overlaps(box, frame.box)) dots.claim(common(grown(box, -dot.radius * 0.15), frame.box));
  });

  const [models, added] = [labelModels(figure), /** @type {Label[]} */ ([])];
  const isWithin = (/** @type {Box} */ box) => holds(frame.box, box[0], box[1]) && holds(frame.box, box[2], box[3]);
  const areFew = wishes.filter(({ must }) => must).length <= MAX_FORCED;
  for (const { node, must } of wishes) {
    const [dot, state] = [picture.nodes[node], look.states[node]];
    const least = state > State.PLAIN ? MIN_ADDED : 0;
    const size = clamp(models.size ?? MIN_ADDED * frame.pixel, least * frame.pixel, MAX_ADDED * frame.pixel);
    const wording = { node, text: figure.shortName(node, naming.longest || LONGEST_ADDED), size, isStrong: false };
    const choices =
      state === State.SELECTED
        ? strongLabels(frame, figure, dot, node)
        : candidates(figure, dot, { ...wording, color: models.inks.get(dot.group) ?? models.ink });
    const clear = choices.filter(({ box }) => isWithin(box) && text.isFree(box));
    const forced = must ? (clear[0] ?? (areFew || added.length === 0 ? choices[0] : undefined)) : undefined;
    const mayCross = state > State.PLAIN && wishes.length <= MAX_CROSSING;
    const label = clear.find(({ box }) => dots.isFree(box)) ?? (mayCross ? clear[0] : undefined) ?? forced;
    if (label) {
      if (state === State.UNMATCHED) label.fill.opacity = naming.unmatchedOpacity;
      text.claim(common(grown(label.box, size * 0.15), frame.box));
      added.push(label);
    }
    yield;
  }
  return added;
}
