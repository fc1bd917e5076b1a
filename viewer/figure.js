/** @file A figure's data, with the look-ups that the viewer needs. */

import { bounding, dotBox } from "./geometry.js";

/** @import { Box, FigureData, Label, Shape } from "./types.js" */

/** A longer name is cut before it is measured or drawn. */
const LONGEST_DRAWN = 200;

/**
 * Whether a shape stands for an edge: a ribbon, or a cell of a matrix. Its members are its two ends.
 * @param {Shape} shape
 */
export function isOfEdge({ role, count }) {
  return role === "ribbon" || (role === "cell" && count === 2);
}

export class Figure {
  /**
   * @param {FigureData} data
   * @param {ImageBitmap[]} images
   */
  constructor(data, images) {
    const { nodes, edges, labels } = data.picture;
    this.data = data;
    this.images = images;
    this.memberOf = new Map(data.members.map((member, index) => [member.id, index]));
    /** @type {Map<string, number[]>} a node has a copy in each panel that it is in */
    this.copiesOf = new Map();
    data.members.forEach(({ id }, index) => this.copiesOf.set(id, [...(this.copiesOf.get(id) ?? []), index]));
    /** The nodes, largest first. */
    this.ranking = nodes.map((_, node) => node).sort((a, b) => nodes[b].radius - nodes[a].radius);
    /** @type {number[][]} */
    this.edgesAt = nodes.map(() => []);
    edges.forEach(({ source, target }, edge) => {
      this.edgesAt[source].push(edge);
      if (target !== source) this.edgesAt[target].push(edge);
    });
    /** @type {number[][]} the neighbours in a map that draws no edges */
    this.undrawnAt = [];
    for (const [source, target] of data.undrawnEdges) {
      (this.undrawnAt[source] ??= []).push(target);
      (this.undrawnAt[target] ??= []).push(source);
    }
    /** @type {Map<number | null, Label>} the letters inside a dot of a weighted view */
    this.symbolOf = new Map();
    /** @type {Map<number, Label>} */
    this.labelOf = new Map();
    for (const label of labels) {
      if (label.node !== null) (label.isSymbol ? this.symbolOf : this.labelOf).set(label.node, label);
    }
    this.shapeBoxes = data.shapes.map((shape) => bounding(shape.points));
    /** The legend entries that stand for some of the nodes. */
    const groups = new Set(nodes.map((dot) => dot.group));
    this.classes = data.legend.filter((entry) => entry.groups.some((group) => groups.has(group)));
  }

  /** @param {number} node */
  neighbors(node) {
    const { edges } = this.data.picture;
    const others = (this.edgesAt[node] ?? []).map((edge) => edges[edge].source + edges[edge].target - node);
    return [...new Set([...others, ...(this.undrawnAt[node] ?? [])])].filter((other) => other !== node);
  }

  /**
   * All that lies upstream or downstream of the nodes.
   * @param {number[]} nodes
   */
  flowThrough(nodes) {
    const { edges } = this.data.picture;
    const reached = (/** @type {"source" | "target"} */ end) => {
      const seen = new Set(nodes);
      for (const node of seen) for (const edge of this.edgesAt[node] ?? []) seen.add(edges[edge][end]);
      return [...seen];
    };
    return [...reached("source"), ...reached("target")];
  }

  /**
   * The name on one line, in at most so many grapheme clusters.
   * @param {number} member
   * @param {number} longest
   */
  shortName(member, longest = LONGEST_DRAWN) {
    const name = this.data.members[member].name.replace(/[\s\p{Cc}]+/gu, " ").trim();
    if (name.length <= longest) return name;
    const clusters = [];
    for (const { segment } of new Intl.Segmenter().segment(name)) {
      if (clusters.push(segment) > longest) return `${clusters.slice(0, longest - 1).join("")}…`;
    }
    return name;
  }

  /**
   * Where the member is drawn: as a dot, or else in a bar or a cell.
   * @param {number} member
   * @returns {Box | undefined}
   */
  placeOf(member) {
    const dot = this.data.picture.nodes[member];
    return dot ? dotBox(dot) : this.shapeBoxes[this.data.shapes.findIndex((shape) => shape.members.includes(member))];
  }

  /**
   * The cell and those above it.
   * @param {number} cell
   */
  pathTo(cell) {
    const path = new Set([cell]);
    for (const step of path) path.add(this.data.shapes[step].parent ?? step);
    return [...path];
  }
}
