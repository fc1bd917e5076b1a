/** @file How each node and edge looks under the reader's choice. The rules are those of `--select` and `--search`. */

import { isSameHighlight, searchesAll } from "./address.js";
import { matchesOf } from "./matching.js";

/** @import { Figure } from "./figure.js" */
/** @import { Border, Choice, Dot, Label, Link, Opening, Owned } from "./types.js" */

/** In rising order of prominence. A marked node is a search match, or a neighbour of a selected one. */
export const State = Object.freeze({ HIDDEN: 0, OUTSIDE: 1, UNMATCHED: 2, PLAIN: 3, MARKED: 4, SELECTED: 5 });

/** However small the page is shown, a ring is this many CSS pixels wide. */
const THINNEST_RING = 1.5;
const THINNEST_EMPHASIS = 0.6;

export class Look {
  /**
   * @param {Figure} figure
   * @param {Choice} choice
   * @param {Opening} opening
   */
  constructor(figure, choice, opening) {
    const { members, picture, legend, selectsPaths } = figure.data;
    this.figure = figure;
    /** Whether the figure's picture already shows this selection and search. */
    this.isPrinted = isSameHighlight(choice, opening);
    this.selected = choice.selected.flatMap((id) => figure.copiesOf.get(id) ?? []);
    this.hiddenEntries = legend.filter((entry) => choice.hidden.includes(entry.name));
    this.hiddenGroups = new Set(this.hiddenEntries.flatMap((entry) => entry.groups));
    this.matches = matchesOf(figure.data, choice.search, searchesAll(choice, opening));
    this.hasSelection = this.selected.length > 0;
    this.isActive = this.hasSelection || choice.search.trim() !== "";
    /** The hovered node, where the picture itself changes for it; else -1. */
    this.lifted = -1;
    /** @type {Label[]} what the viewer added to the picture that is on show */
    this.additions = [];

    const rest = this.hasSelection ? State.OUTSIDE : this.isActive ? State.UNMATCHED : State.PLAIN;
    this.states = new Uint8Array(members.length).fill(rest);
    const near = selectsPaths
      ? figure.flowThrough(this.selected)
      : this.selected.flatMap((own) => figure.neighbors(own));
    for (const member of [...this.matches.keys(), ...near]) this.states[member] = State.MARKED;
    for (const member of this.selected) this.states[member] = State.SELECTED;
    picture.nodes.forEach(({ group }, node) => {
      if (members[node].isAbsent) this.states[node] = State.OUTSIDE;
      if (group !== null && this.hiddenGroups.has(group)) this.states[node] = State.HIDDEN;
    });
  }

  /**
   * The state that is left for the viewer to paint.
   * @param {number} member
   */
  painted(member) {
    if (this.isHidden(member)) return State.HIDDEN;
    return this.isPrinted || this.figure.data.members[member].isAbsent ? State.PLAIN : this.states[member];
  }

  /**
   * As a list shows them: the largest first, each node once however many panels have it, and none that is hidden.
   * @param {Iterable<number>} some members
   */
  listed(some) {
    const { members, picture } = this.figure.data;
    const shown = [...some].filter((member) => !this.isHidden(member) && !members[member].isAbsent);
    const distinct = new Map(shown.map((member) => [members[member].id, member]));
    return [...distinct.values()].sort((a, b) => (picture.nodes[b]?.radius ?? 0) - (picture.nodes[a]?.radius ?? 0));
  }

  /** @param {number} member */
  isSelected(member) {
    return this.states[member] === State.SELECTED;
  }

  /** @param {number} shape */
  hidesShape(shape) {
    const { members } = this.figure.data.shapes[shape];
    return members.length > 0 && members.every((member) => this.isHidden(member));
  }

  /**
   * The opacity that the reader's choice leaves a node.
   * @param {number} node
   * @param {{ unmatchedOpacity: number, outsideOpacity: number }} fading of dots, or of labels
   */
  opacity(node, fading) {
    const state = this.painted(node);
    if (state === State.HIDDEN) return 0;
    if (state === State.OUTSIDE) return fading.outsideOpacity;
    return state === State.UNMATCHED ? fading.unmatchedOpacity : 1;
  }

  /** @param {number} member */
  isHidden(member) {
    return this.states[member] === State.HIDDEN;
  }

  /**
   * Under a selection, the weighted views draw only its own edges.
   * @param {Link} edge
   */
  shows({ source, target }) {
    const isolates = this.hasSelection && this.figure.data.isolatesOnHover;
    if (isolates && !this.isSelected(source) && !this.isSelected(target)) return false;
    return !this.isHidden(source) && !this.isHidden(target);
  }

  /**
   * Whether the edge is at a selected node, and so is painted above the others, out of its bundle.
   * @param {Link} edge
   */
  raises({ source, target }) {
    return this.painted(source) === State.SELECTED || this.painted(target) === State.SELECTED;
  }

  /**
   * Whether a label or a mark stays. It goes with its group, its shape or its edge.
   * @param {Owned} item
   */
  keeps(item) {
    if (item.group !== undefined) return !this.hiddenGroups.has(item.group);
    if (item.shape !== undefined) return !this.hidesShape(item.shape);
    if (item.edge === undefined) return true;
    const edge = this.figure.data.picture.edges[item.edge];
    const isNear =
      this.lifted < 0 ||
      !this.figure.data.isolatesOnHover ||
      edge.source === this.lifted ||
      edge.target === this.lifted;
    return (
      isNear &&
      this.shows(edge) &&
      Math.min(this.painted(edge.source), this.painted(edge.target)) > State.OUTSIDE &&
      !this.isUnmatched(edge)
    );
  }

  /** @param {Link} edge */
  isUnmatched({ source, target }) {
    return this.painted(source) === State.UNMATCHED && this.painted(target) === State.UNMATCHED;
  }

  /**
   * The edge as its own layer shows it, if it does.
   * @param {Link} edge
   * @returns {Link | undefined}
   */
  edge(edge) {
    const { emphasis, isolatesOnHover, isBundled } = this.figure.data;
    const isLifted = edge.source === this.lifted || edge.target === this.lifted;
    if (!this.shows(edge) || this.raises(edge)) return undefined;
    if (this.lifted >= 0 && (isLifted ? isBundled : isolatesOnHover)) return undefined;
    if (this.isUnmatched(edge)) return { ...edge, opacity: edge.opacity * emphasis.unmatchedOpacity };
    if (Math.min(this.painted(edge.source), this.painted(edge.target)) !== State.OUTSIDE) return edge;
    return { ...edge, color: emphasis.outsideEdgeColor, opacity: emphasis.outsideEdgeOpacity };
  }

  /**
   * @param {Link} edge
   * @param {string} color
   * @param {number} pixel millimetres to the CSS pixel
   * @returns {Link}
   */
  emphasized(edge, color, pixel) {
    const width = Math.max(edge.width + this.figure.data.emphasis.edgeWidening, THINNEST_EMPHASIS * pixel);
    return { ...edge, color, opacity: 1, width };
  }

  /**
   * @param {Dot} dot
   * @param {number} node
   * @param {number} pixel millimetres to the CSS pixel
   * @returns {Dot}
   */
  dot(dot, node, pixel) {
    const { emphasis } = this.figure.data;
    const state = this.painted(node);
    if (state === State.PLAIN) return dot;
    if (state === State.MARKED) return { ...dot, border: ring(emphasis.matchColor, emphasis.matchWidth, pixel) };
    if (state === State.SELECTED)
      return { ...dot, border: ring(emphasis.selectedColor, emphasis.selectedWidth, pixel) };
    const opacity = this.opacity(node, emphasis);
    return { ...dot, opacity, border: dot.border && { ...dot.border, opacity: Math.min(dot.border.opacity, opacity) } };
  }
}

/**
 * @param {string} color
 * @param {number} width
 * @param {number} pixel millimetres to the CSS pixel
 * @returns {Border}
 */
export function ring(color, width, pixel) {
  return { color, opacity: 1, width: Math.max(width, THINNEST_RING * pixel), isDouble: false };
}
