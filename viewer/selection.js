/** @file The card of the selection: all that is known of a node, and its neighbours to walk along. */

import { byId, counted, element } from "./dom.js";
import { memberRows } from "./search.js";
import { memberStory, storyParts } from "./tooltip.js";

/** @import { Look } from "./look.js" */

/** Of more neighbours than this, the largest are listed. */
const MAX_NEIGHBORS = 1000;

/**
 * @param {Look} look
 * @param {(member: number) => void} chosen
 */
export function showSelection(look, chosen) {
  const { figure } = look;
  const selected = look.listed(look.selected);
  byId("selection").hidden = selected.length === 0;
  if (selected.length === 0) return;
  const isOne = selected.length === 1;
  const linked = look.selected.flatMap((member) => figure.neighbors(member));
  const neighbors = look.listed(linked).filter((member) => !look.isSelected(member));
  const shown = neighbors.slice(0, MAX_NEIGHBORS);
  byId("selection-name").textContent = isOne ? figure.shortName(selected[0]) : counted(selected.length, "node");
  byId("selection-count").textContent = neighbors.length > 0 ? counted(neighbors.length, "neighbour") : "";
  byId("story").replaceChildren(...(isOne ? storyParts(memberStory(figure, selected[0])) : []));
  const item = (/** @type {HTMLElement[]} */ row, /** @type {number} */ place) => {
    const button = element("button", { type: "button", class: "member" }, ...row);
    button.addEventListener("click", () => chosen(shown[place]));
    return element("li", {}, button);
  };
  byId("neighbors").replaceChildren(...memberRows(figure, shown).map(item));
  byId("neighbors").hidden = shown.length === 0;
  if (neighbors.length > shown.length) {
    byId("neighbors").append(element("li", { class: "note" }, `and ${neighbors.length - shown.length} smaller`));
  }
  byId("selection-body").scrollTop = 0;
}

/**
 * Moves the card to the side of the window that is away from a point: on a narrow screen, to the top or the bottom.
 * For a point in the middle, it is on the left or at the bottom.
 * @param {number} across the point's share of the window's width
 * @param {number} down and of its height
 */
export function placeSelection(across, down) {
  byId("messages").classList.toggle("right", across < 0.47);
  byId("messages").classList.toggle("low", down <= 0.55);
}
