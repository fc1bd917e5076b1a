/** @file The search box, and its list of matches. */

import { byId, counted, element, swatch } from "./dom.js";

import { withoutAccents } from "./matching.js";

/** @import { Figure } from "./figure.js" */
/** @import { Look } from "./look.js" */

const MAX_OFFERED = 8;
const LONGEST_OFFERED = 60;

/**
 * For each member its colour and its name. A second line tells it from its namesakes, or says where a search found it.
 * @param {Figure} figure
 * @param {number[]} some members
 * @param {Map<number, string>} [matches]
 */
export function memberRows(figure, some, matches) {
  const { members, nodeAttributes, picture } = figure.data;
  return some.map((member) => {
    const { id, name } = members[member];
    const namesakes = some.filter((other) => members[other].name === name);
    const tellsApart = nodeAttributes.find(
      ({ values }) => new Set(namesakes.map((own) => values[own])).size === namesakes.length,
    );
    const details = namesakes.length > 1 ? [tellsApart?.values[member], id] : [];
    const detail = [...new Set([matches?.get(member), ...details])].filter((text) => text && text !== name).join(" · ");
    const words = element("span", {}, element("span", { dir: "auto" }, figure.shortName(member, LONGEST_OFFERED)));
    if (detail) words.append(element("small", { dir: "auto" }, detail));
    return picture.nodes[member] ? [swatch(picture.nodes[member].color), words] : [words];
  });
}

export class SearchBox {
  /**
   * @param {(text: string) => void} typed
   * @param {(member: number) => void} chosen
   */
  constructor(typed, chosen) {
    this.input = /** @type {HTMLInputElement} */ (byId("search"));
    this.list = byId("matches");
    this.chosen = chosen;
    /** @type {number[]} */
    this.offered = [];
    this.current = 0;
    this.input.addEventListener("input", () => typed(this.input.value));
    this.input.addEventListener("keydown", (event) => this.press(event));
    for (const type of ["focus", "blur"]) this.input.addEventListener(type, () => this.refresh());
    // The box keeps the focus, or the list would close before the click.
    this.list.addEventListener("mousedown", (event) => event.preventDefault());
  }

  /**
   * @param {Look} look
   * @param {string} text
   */
  show(look, text) {
    const { figure } = look;
    const { members } = figure.data;
    const wanted = withoutAccents(text.trim());
    const matches = look.listed(look.matches.keys());
    const closeness = (/** @type {number} */ member) => {
      const name = withoutAccents(members[member].name);
      const isExact = name === wanted || withoutAccents(members[member].id) === wanted;
      return 3 * Number(isExact) + Number(name.startsWith(wanted)) + Number(name.includes(wanted));
    };
    const ranked = matches.map((member) => ({ member, closeness: closeness(member) }));
    ranked.sort((a, b) => b.closeness - a.closeness);
    this.offered = ranked.slice(0, MAX_OFFERED).map(({ member }) => member);
    this.current = 0;
    if (this.input.value !== text) this.input.value = text;
    byId("match-count").textContent = wanted ? counted(matches.length, "match", "matches") : "";

    const option = (/** @type {HTMLElement[]} */ row, /** @type {number} */ place) => {
      const made = element("li", { role: "option", id: `match-${place}`, class: "member" }, ...row);
      made.addEventListener("click", () => this.chosen(this.offered[place]));
      return made;
    };
    this.list.replaceChildren(...memberRows(figure, this.offered, look.matches).map(option));
    this.refresh();
  }

  refresh() {
    const isOpen = this.offered.length > 0 && document.activeElement === this.input;
    this.list.hidden = !isOpen;
    this.input.setAttribute("aria-expanded", String(isOpen));
    this.input.setAttribute("aria-activedescendant", isOpen ? `match-${this.current}` : "");
    [...this.list.children].forEach((option, place) =>
      option.setAttribute("aria-selected", String(place === this.current)),
    );
    if (isOpen) this.list.children[this.current].scrollIntoView({ block: "nearest" });
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const count = this.offered.length;
    if (count === 0 || event.isComposing || !["ArrowDown", "ArrowUp", "Enter"].includes(event.key)) return;
    event.preventDefault();
    if (event.key === "Enter") return this.chosen(this.offered[this.current]);
    this.current = (this.current + (event.key === "ArrowDown" ? 1 : count - 1)) % count;
    this.refresh();
  }
}
