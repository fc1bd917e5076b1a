/** @file Which members a search finds. The rules are those of `--search`, in `src/encode/search.rs`. */

/** @import { FigureData } from "./types.js" */

/** @type {Record<string, string>} letters with a stroke or a form that Unicode does not split off */
const PLAIN_LETTERS = { ø: "o", ł: "l", đ: "d", ı: "i", ς: "σ", ß: "ss" };

/** @param {string} text */
export function withoutAccents(text) {
  const split = text.toLowerCase().normalize("NFD");
  return split.replace(/[\u0300-\u036f]/g, "").replace(/[øłđıςß]/g, (letter) => PLAIN_LETTERS[letter]);
}

/**
 * @param {string} term
 * @param {string} value
 */
function startsAWord(term, value) {
  for (let at = value.indexOf(term); at >= 0; at = value.indexOf(term, at + 1)) {
    if (!/\p{Alphabetic}/u.test(term)) return value === term;
    if (!/[\p{Lowercase}0-9]/u.test(value[at - 1] ?? "")) return true;
  }
  return false;
}

/** @type {(data: FigureData, wanted: string, isWide: boolean) => [member: number, text: string][]} */
function found({ members, nodeAttributes }, wanted, isWide) {
  const fold = isWide ? withoutAccents : (/** @type {string} */ text) => text.toLowerCase();
  const term = fold(wanted);
  return members.flatMap(({ id, name, aliases = [] }, member) => {
    let text = [name, ...aliases].find((own) => fold(own).includes(term));
    if (isWide && fold(id) === term) text ??= id;
    if (isWide)
      text ??= nodeAttributes.map(({ values }) => values[member] ?? "").find((own) => startsAWord(term, fold(own)));
    return text === undefined ? [] : [[member, text]];
  });
}

/**
 * Each member that matches, with the text in which the search found it.
 * @param {FigureData} data
 * @param {string} text
 * @param {boolean} isWide whether it looks everywhere, as with `--search-in all`
 */
export function matchesOf(data, text, isWide) {
  const search = text.trim();
  const whole = search ? found(data, search, isWide) : [];
  // A comma is part of the term where some member has it so.
  if (whole.length > 0 || !search.includes(",")) return new Map(whole);
  const terms = search.split(",").map((term) => term.trim());
  return new Map(terms.filter(Boolean).flatMap((term) => found(data, term, isWide)));
}
