/** @file The viewer's state: what is chosen, hovered and in view, and what follows from a change in any. */

import { flagsOf, fragmentOf, isSameHighlight, readFragment } from "./address.js";
import { Camera } from "./camera.js";
import { byId } from "./dom.js";
import { Figure } from "./figure.js";
import { common, holds, middle } from "./geometry.js";
import { Look, State } from "./look.js";
import { ClassList, Listing } from "./panels.js";
import { isSameTarget, targetAt } from "./pick.js";
import { Display } from "./display.js";
import { SearchBox } from "./search.js";
import { placeSelection, showSelection } from "./selection.js";
import { fillTooltip, isTooltipCut, placeTooltip } from "./tooltip.js";

/** @import { Pointing } from "./gestures.js" */
/** @import { Choice, Data, Target } from "./types.js" */

/** How far from a thing the pointer may be, in CSS pixels. */
const [MOUSE_SLACK, FINGER_SLACK] = [5, 14];
/** With more edges than this, the picture is not painted again for each hovered node. */
const MAX_EDGES_TO_LIFT = 5000;
/** With more edges than this, the pointer must rest on one for so many milliseconds. */
const [MAX_EDGES_AT_ONCE, DWELL] = [1500, 160];
/** A node that the reader asks for is shown with at least this radius, in CSS pixels. */
const FOUND_RADIUS = 4;
/** In milliseconds. Browsers limit how often the address may change. */
const ADDRESS_DELAY = 150;

export class Viewer {
  /**
   * @param {Data} data
   * @param {ImageBitmap[]} images
   */
  constructor(data, images) {
    this.printed = new Figure(data.figure, images);
    this.plain = data.plainFigure ? new Figure(data.plainFigure, images) : this.printed;
    this.opening = data.opening;
    /** @type {Choice} */
    this.choice = this.opening;
    this.beforeClick = this.choice;
    this.look = new Look(this.printed, this.choice, this.opening);
    /** Whether the tooltip stays until the next click, so that it can be scrolled. */
    this.isPinned = false;
    /** @type {Target | undefined} */
    this.hovered = undefined;
    this.addressTimer = 0;
    this.dwellTimer = 0;
    this.camera = new Camera(data.figure.area);
    this.display = new Display(this.camera);
    this.searchBox = new SearchBox(
      (search) => this.choose({ ...this.choice, search }),
      (member) => this.find(member),
    );
    this.classList = new ClassList(this.plain.classes, (name) => this.toggleClass(name));
    this.listing = new Listing(this.plain.data.listing, (id, adds) => this.select([id], adds));
  }

  /** @param {Choice} choice */
  choose(choice) {
    const figure = isSameHighlight(choice, this.opening) ? this.printed : this.plain;
    // An edge's number means nothing in the other figure, and what is hovered may have been hidden.
    const keepsHover =
      figure === this.look.figure && (this.hovered?.kind === "legend" || choice.hidden === this.choice.hidden);
    this.choice = choice;
    this.look = new Look(figure, choice, this.opening);
    this.camera.area = figure.data.area;
    this.searchBox.show(this.look, choice.search);
    this.classList.show(choice.hidden);
    this.listing.show(this.look);
    showSelection(this.look, (member) => this.find(member));
    const place = this.look.hasSelection ? figure.placeOf(this.look.selected.at(-1) ?? 0) : undefined;
    if (place) {
      const [x, y] = this.camera.toWindow(...middle(place));
      placeSelection(x / this.camera.width, y / this.camera.height);
    }
    this.display.repaint(this.look);
    this.hover(keepsHover ? this.hovered : undefined, true);
    this.updateAddress();
  }

  /**
   * Adding what is already selected lets go of it.
   * @param {string[]} ids
   * @param {boolean} adds
   */
  select(ids, adds) {
    const old = new Set(this.choice.selected);
    const wanted = new Set(ids);
    const others = adds ? this.choice.selected.filter((id) => !wanted.has(id)) : [];
    const letsGo = adds && ids.every((id) => old.has(id));
    this.choose({ ...this.choice, selected: letsGo ? others : [...others, ...wanted] });
  }

  /** @param {string} name */
  toggleClass(name) {
    const { hidden } = this.choice;
    this.choose({
      ...this.choice,
      hidden: hidden.includes(name) ? hidden.filter((own) => own !== name) : [...hidden, name],
    });
  }

  /**
   * Selects a member in place of the search, and brings it to the middle, so that its card is always on one side.
   * @param {number} member
   */
  find(member) {
    const { camera } = this;
    const { figure } = this.look;
    const [place, dot] = [figure.placeOf(member), figure.data.picture.nodes[member]];
    const zoom = camera.zoom * Math.max(1, dot ? FOUND_RADIUS / (dot.radius * camera.scale) : 1);
    if (place) camera.moveTo(...middle(place), zoom);
    this.display.place();
    this.hover(undefined);
    this.choose({ ...this.choice, selected: [figure.data.members[member].id], search: "" });
    this.display.stage.focus();
  }

  /**
   * @param {Target | undefined} target
   * @param {boolean} isForced whether to show it afresh even if it is the same
   */
  hover(target, isForced = false) {
    clearTimeout(this.dwellTimer);
    if (!isForced && isSameTarget(target, this.hovered)) return;
    this.isPinned &&= isSameTarget(target, this.hovered);
    const { isolatesOnHover, isBundled, picture } = this.look.figure.data;
    const lifts = isolatesOnHover || (isBundled && picture.edges.length <= MAX_EDGES_TO_LIFT);
    const lifted = lifts && target?.kind === "node" ? target.index : -1;
    if (lifted !== this.look.lifted) {
      this.look.lifted = lifted;
      this.display.repaint(this.look);
    }
    this.hovered = target;
    this.display.hover(this.look, target);
    this.display.stage.classList.toggle("pointing", target !== undefined);
    // The selection's card already tells all about its one node.
    const isTold = target?.kind === "node" && this.choice.selected.length === 1 && this.look.isSelected(target.index);
    fillTooltip(this.look, isTold ? undefined : target, this.isPinned);
  }

  /** @param {Pointing} at */
  targetUnder(at) {
    const [x, y] = this.camera.toPage(at.x, at.y);
    return targetAt(this.look, { x, y, slack: (at.isTouch ? FINGER_SLACK : MOUSE_SLACK) / this.camera.scale });
  }

  /**
   * @param {Target | undefined} target
   * @param {number} x where it is pointed at, in the window
   * @param {number} y
   */
  tell(target, x, y) {
    this.hover(target);
    if (!target) return;
    const { camera, display } = this;
    const box = display.keptClear;
    placeTooltip(box ? [...camera.toWindow(box[0], box[1]), ...camera.toWindow(box[2], box[3])] : [x, y, x, y]);
  }

  /**
   * In a crowd of edges, one shows only once the pointer rests: else they would flash by at every move.
   * @param {Pointing | undefined} at
   */
  pointed(at) {
    if (this.isPinned) return;
    if (!at) return this.hover(undefined);
    const target = this.targetUnder(at);
    const isCrowded = target?.kind === "edge" && target.picture.edges.length > MAX_EDGES_AT_ONCE;
    if (!isCrowded || isSameTarget(target, this.hovered)) return this.tell(target, at.x, at.y);
    this.hover(undefined);
    this.dwellTimer = setTimeout(() => this.tell(target, at.x, at.y), DWELL);
  }

  /** @param {Pointing} at */
  clicked(at) {
    const target = this.targetUnder(at);
    this.beforeClick = this.choice;
    this.hover(target);
    this.activate(at.adds);
    // A card that opened under a finger would take the same tap.
    placeSelection(at.x / this.camera.width, at.y / this.camera.height);
    if (target?.kind === "shape" && this.look.hasSelection && at.isTouch) return this.hover(undefined);
    // A node has the selection's card. An edge has only its tooltip, which may be too long to read at a glance.
    this.isPinned = this.hovered?.kind === "edge" && isTooltipCut();
    this.hover(this.hovered, true);
    this.tell(this.hovered, at.x, at.y);
  }

  /** @param {Pointing} at */
  doubleClicked(at) {
    this.choose(this.beforeClick);
    const target = this.targetUnder(at);
    const dot = target?.kind === "node" ? target.picture.nodes[target.index] : undefined;
    if (target?.kind === "legend") return;
    if (dot?.address) return void window.open(dot.address, "_blank", "noopener");
    this.camera.zoomBy(at.adds ? 1 / 2 : 2, at.x, at.y);
    this.moved();
  }

  /**
   * Does what a click on the hovered thing does. A click on nothing clears the selection.
   * @param {boolean} adds
   */
  activate(adds) {
    const { members, shapes, legend } = this.look.figure.data;
    const { kind, index = 0 } = this.hovered ?? {};
    if (kind === "legend") return this.toggleClass(legend[index].name);
    if (kind === "node") return this.select([members[index].id], adds);
    // Edges and hulls cover most of a map, so that a click there, too, must let go of a selection.
    const isGround = kind !== "shape" || (shapes[index].role === "hull" && this.look.hasSelection && !adds);
    const edge = kind === "edge" ? this.hovered?.picture.edges[index] : undefined;
    const isOfSelection = edge && [edge.source, edge.target].some((end) => this.look.isSelected(end));
    if (!isGround) {
      const own = shapes[index].role === "cell" ? shapes[index].members.slice(0, 1) : shapes[index].members;
      this.select(
        own.map((member) => members[member].id),
        adds,
      );
    } else if (this.look.hasSelection && !adds && !isOfSelection) {
      this.choose({ ...this.choice, selected: [] });
    }
  }

  /**
   * Hovers the next thing in view: the nodes that are not faded, largest first, and then the shapes.
   * @param {number} step 1 or -1
   */
  hoverNext(step) {
    const { look, camera, hovered } = this;
    const { ranking, shapeBoxes, data } = look.figure;
    const [{ picture }, view] = [data, camera.box];
    const isReached = (/** @type {number} */ node) =>
      look.states[node] >= State.PLAIN && holds(view, picture.nodes[node].x, picture.nodes[node].y);
    /** @type {Target[]} */
    const targets = [
      ...ranking.filter(isReached).map((index) => /** @type {const} */ ({ kind: "node", index, picture })),
      ...shapeBoxes.flatMap((box, index) =>
        holds(view, ...middle(box)) ? [/** @type {const} */ ({ kind: "shape", index, picture })] : [],
      ),
    ];
    const place = targets.findIndex(({ kind, index }) => kind === hovered?.kind && index === hovered.index);
    const target = targets.at(place < 0 ? Math.min(step, 0) : (place + step) % targets.length);
    if (!target) return;
    this.tell(target, ...camera.toWindow(...middle(target.kind === "shape" ? shapeBoxes[target.index] : view)));
    byId("spoken").textContent = byId(byId("tooltip").hidden ? "selection-name" : "tooltip").innerText;
  }

  moved() {
    this.hover(undefined);
    this.display.follow(this.look);
    this.updateAddress();
  }

  resized() {
    const { width, height } = this.display.stage.getBoundingClientRect();
    Object.assign(this.camera, { width: Math.max(width, 1), height: Math.max(height, 1) });
  }

  updateAddress() {
    clearTimeout(this.addressTimer);
    this.addressTimer = setTimeout(() => {
      const { x, y, zoom, area, box } = this.camera;
      const isWhole = zoom === 1 && Math.hypot(x - middle(area)[0], y - middle(area)[1]) < 1 / this.camera.scale;
      const fragment = fragmentOf(isWhole ? undefined : box, this.choice, this.opening);
      try {
        history.replaceState(null, "", location.href.split("#")[0] + (fragment && `#${fragment}`));
      } catch {
        // A page in a sandboxed frame has no address of its own to change.
      }
    }, ADDRESS_DELAY);
  }

  readAddress() {
    const { view, choice } = readFragment(location.hash, this.opening);
    this.camera.show(view ?? this.camera.area);
    this.hover(undefined);
    this.display.place();
    this.choose({
      ...choice,
      selected: choice.selected.filter((id) => choice === this.opening || this.plain.memberOf.has(id)),
    });
  }

  flags() {
    return flagsOf(common(this.camera.box, this.camera.area), this.choice, this.opening);
  }
}
