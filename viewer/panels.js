/** @file The panels: the selection, the classes, the listing and the help. */

import { byId, counted, element, swatch } from "./dom.js";

/** @import { Look } from "./look.js" */
/** @import { LegendEntry } from "./types.js" */

/** More rows than this are left to the filter. */
const MAX_ROWS = 1000;
/** Rows that tie are ordered by these columns in turn: numbers falling, text rising. */
const TIE_BREAKERS = ["total", "out", "group", "id"];
const PANELS = ["listing", "classes", "help"];

/**
 * Opens one panel, or none.
 * @param {string} [wanted]
 */
export function openPanel(wanted) {
  for (const id of PANELS) {
    byId(id).hidden = id !== wanted;
    byId(`${id}-button`).setAttribute("aria-expanded", String(id === wanted));
  }
}

export function watchPanelButtons() {
  for (const id of PANELS)
    byId(`${id}-button`).addEventListener("click", () => openPanel(byId(id).hidden ? id : undefined));
}

export class ClassList {
  /**
   * @param {LegendEntry[]} entries
   * @param {(name: string) => void} toggled
   */
  constructor(entries, toggled) {
    this.boxes = entries.map(({ name, color, count }) => {
      const box = element("input", { type: "checkbox" });
      box.addEventListener("change", () => toggled(name));
      const words = [element("span", { dir: "auto" }, name), element("small", {}, count.toLocaleString("en"))];
      byId("classes").append(element("label", {}, box, swatch(color), ...words));
      return { name, box };
    });
    byId("classes-button").hidden = entries.length === 0;
  }

  /** @param {string[]} hidden */
  show(hidden) {
    for (const { name, box } of this.boxes) box.checked = !hidden.includes(name);
  }
}

export class Listing {
  /**
   * @param {string[][]} table rows under a header row, with the id first
   * @param {(id: string, adds: boolean) => void} chosen
   */
  constructor(table, chosen) {
    const isFilled = (table[0] ?? []).map((_, column) => table.some((row, at) => at > 0 && row[column] !== ""));
    const [header = [], ...rows] = table.map((row) => row.filter((_, column) => isFilled[column]));
    this.header = header;
    this.rows = rows;
    this.chosen = chosen;
    this.areNumbers = header.map(
      (_, column) => column > 0 && rows.every((row) => Number.isFinite(Number(row[column]))),
    );
    /** The column that the rows are sorted by, or -1; and 1 for its usual direction, or -1. */
    this.column = -1;
    this.direction = 1;
    /** @type {Look | undefined} */
    this.look = undefined;
    this.filter = /** @type {HTMLInputElement} */ (byId("filter"));
    this.filter.addEventListener("input", () => this.fill());
    this.headings = header.map((name, column) => {
      const button = element("button", { type: "button" }, name);
      button.addEventListener("click", () => this.sortBy(column));
      return element("th", { scope: "col", class: this.areNumbers[column] ? "number" : "" }, button);
    });
    byId("columns").append(...this.headings);
    byId("listing-button").hidden = rows.length === 0;
    this.fill();
  }

  /**
   * The first click sorts, the second turns the order round, and the third brings back the figure's own.
   * @param {number} column
   */
  sortBy(column) {
    if (column !== this.column) [this.column, this.direction] = [column, 1];
    else if (this.direction > 0) this.direction = -1;
    else this.column = -1;
    const order = this.areNumbers[column] === this.direction > 0 ? "descending" : "ascending";
    this.headings.forEach((heading, own) => heading.setAttribute("aria-sort", own === this.column ? order : "none"));
    this.fill();
  }

  /**
   * @param {string[]} one
   * @param {string[]} other
   * @param {number} column
   */
  compare(one, other, column) {
    if (this.areNumbers[column]) return Number(other[column]) - Number(one[column]);
    return one[column].localeCompare(other[column], "en");
  }

  fill() {
    const wanted = this.filter.value.trim().toLowerCase();
    const rows = this.rows.filter(([id]) => id.toLowerCase().includes(wanted));
    const tieBreakers = TIE_BREAKERS.map((name) => this.header.indexOf(name)).filter((column) => column >= 0);
    if (this.column >= 0) {
      rows.sort((a, b) =>
        tieBreakers.reduce(
          (order, column) => order || this.compare(a, b, column),
          this.direction * this.compare(a, b, this.column),
        ),
      );
    }
    byId("rows").replaceChildren(...rows.slice(0, MAX_ROWS).map((row) => this.row(row)));
    byId("row-count").textContent =
      `${rows.length > MAX_ROWS ? `first ${MAX_ROWS.toLocaleString("en")} of ` : ""}${counted(rows.length, "row")}`;
    if (this.look) this.show(this.look);
  }

  /** @param {string[]} cells */
  row([id, ...cells]) {
    const name = element("th", { scope: "row" }, element("button", { type: "button", dir: "auto" }, id));
    const rest = cells.map((cell, at) => element("td", this.areNumbers[at + 1] ? { class: "number" } : {}, cell));
    const row = element("tr", { "data-id": id }, name, ...rest);
    row.addEventListener("click", (event) => this.chosen(id, event.shiftKey || event.ctrlKey || event.metaKey));
    return row;
  }

  /** @param {Look} look */
  show(look) {
    this.look = look;
    for (const row of byId("rows").querySelectorAll("tr")) {
      const isSelected = look.isSelected(look.figure.memberOf.get(row.dataset.id ?? "") ?? -1);
      row.classList.toggle("selected", isSelected);
      row.querySelector("button")?.setAttribute("aria-pressed", String(isSelected));
    }
    if (!byId("listing").matches(":hover, :focus-within"))
      byId("rows").querySelector(".selected")?.scrollIntoView({ block: "nearest" });
  }
}
