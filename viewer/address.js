/** @file The view and the reader's choice, as the URL's fragment and as flags of the command. */

import { sized } from "./geometry.js";

/** @import { Box, Choice, Opening } from "./types.js" */

/**
 * As `X,Y,W,H` in millimetres.
 * @param {Box} box
 */
function spelt(box) {
  return sized(box)
    .map((length) => String(Math.round(length * 100) / 100))
    .join(",");
}

/**
 * @param {Choice} one
 * @param {Choice} other
 */
export function isSameHighlight(one, other) {
  return isSameList(one.selected, other.selected) && one.search.trim() === other.search.trim();
}

/**
 * @param {string[]} one
 * @param {string[]} other
 */
function isSameList(one, other) {
  return JSON.stringify([...one].sort()) === JSON.stringify([...other].sort());
}

/**
 * What the reader types is looked for everywhere. The command's own search keeps its scope.
 * @param {Choice} choice
 * @param {Opening} opening
 */
export function searchesAll(choice, opening) {
  return opening.searchesAll || choice.search.trim() !== opening.search;
}

/**
 * Empty for the figure as it opens.
 * @param {Box | undefined} view none for the whole page
 * @param {Choice} choice
 * @param {Choice} opening
 */
export function fragmentOf(view, choice, opening) {
  const fields = new URLSearchParams(view ? { view: spelt(view) } : {});
  if (!isSameHighlight(choice, opening) || !isSameList(choice.hidden, opening.hidden)) {
    // An empty `select` says that the figure's own highlight was cleared.
    const isCleared =
      choice.selected.length === 0 && [opening.selected, opening.search, opening.hidden].some((own) => own.length > 0);
    for (const id of isCleared ? [""] : choice.selected) fields.append("select", id);
    if (choice.search.trim()) fields.append("search", choice.search);
    for (const name of choice.hidden) fields.append("hide", name);
  }
  return fields.toString().replaceAll("%2C", ",");
}

/**
 * @param {string} fragment
 * @param {Choice} opening
 * @returns {{ view: Box | undefined, choice: Choice }}
 */
export function readFragment(fragment, opening) {
  const fields = new URLSearchParams(fragment.replace(/^#/, ""));
  const [x, y, width, height] = (fields.get("view") ?? "").split(",").map(Number);
  const isView = [x, y, width, height].every(Number.isFinite) && width > 0 && height > 0;
  const choice = {
    selected: fields.getAll("select").filter(Boolean),
    search: fields.get("search") ?? "",
    hidden: fields.getAll("hide"),
  };
  return {
    view: isView ? [x, y, x + width, y + height] : undefined,
    choice: ["select", "search", "hide"].some((name) => fields.has(name)) ? choice : opening,
  };
}

/**
 * A flag with its value, for a POSIX shell.
 * @param {string} name
 * @param {string} value
 */
function flag(name, value) {
  const quoted = /^[\w.,:@%+/-]+$/.test(value) ? value : `'${value.replaceAll("'", "'\\''")}'`;
  return `--${name}${value.startsWith("-") ? "=" : " "}${quoted}`;
}

/**
 * The flags that render this view, when added to the command that made the figure. Where that command has already set a
 * key, only `--set` is sure to replace it.
 * @param {Box} view within the page
 * @param {Choice} choice
 * @param {Opening} opening
 */
export function flagsOf(view, choice, opening) {
  const { selected, hidden } = choice;
  const search = choice.search.trim();
  const set = (/** @type {string} */ key, /** @type {string | string[]} */ value) =>
    flag("set", `${key}=${JSON.stringify(value)}`);
  const flags = [opening.isCropped ? set("page.crop", spelt(view)) : flag("crop", spelt(view))];
  if (opening.selected.length > 0) flags.push(set("select", selected));
  else if (selected.length > 0) flags.push(flag("select", selected.map((id) => id.replaceAll(",", "\\,")).join(",")));
  if (opening.search) flags.push(set("search", search));
  else if (search) flags.push(flag("search", search));
  if (search && searchesAll(choice, opening)) flags.push(flag("search-in", "all"));
  if (opening.hidden.length > 0) flags.push(set("hide", hidden));
  else flags.push(...hidden.map((name) => flag("hide", name)));
  if (opening.hasPath && !isSameHighlight(choice, opening)) flags.push(set("highlight.path", []));
  return flags.join(" ");
}
