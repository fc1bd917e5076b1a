/** @file Molecules, the views of weighted networks, the listing, and icicles. */

import assert from "node:assert/strict";
import test from "node:test";

import { centerOf, fixture, isNear, open, render, rgb, written } from "./harness.mjs";

const SELECTED = rgb("#2563eb");
const small = ["--dpi", "20"];
/** Out: ann 9, bob 2, cy 2, dee 0. In: ann 2, bob 5, cy 4, dee 2. */
const talk = written("talk.csv", "source,target,weight\nann,bob,5\nbob,ann,2\nann,cy,4\ncy,dee,2\n");
const view = (preset, ...flags) => render(talk, "--directed", "--preset", preset, ...small, ...flags);

/** For each shape, whether the middle of its top side has the selection's colour. */
async function outlined(shown, shapes) {
  const top = ({ points }) => ({ x: centerOf(points).x, y: Math.min(...points.map(([, y]) => y)) });
  return (await shown.colors(shapes.map(top))).map((color) => isNear(color, SELECTED, 40));
}

test("an atom tells its category, its molecule's quality and its bonds, and a hull its members", async (context) => {
  const figure = render(
    fixture("molecules.csv"),
    "--preset",
    "molecular",
    "--nodes",
    fixture("molecules-nodes.csv"),
    ...small,
  );
  const shown = await open(context, figure);
  const [hull] = figure.scene.shapes.filter(({ role, members }) => role === "hull" && members.length > 2);
  const tooltip = await shown.hover(figure.node(hull.members[0]));
  for (const word of [/category/i, /quality/i, /edges/i]) assert.match(tooltip, word);
  const center = centerOf(hull.points);
  const told = [];
  for (const [x, y] of hull.points.filter((_, at) => at % Math.ceil(hull.points.length / 6) === 0)) {
    told.push(await shown.hover({ x: x + (center.x - x) * 0.04, y: y + (center.y - y) * 0.04 }));
  }
  assert.ok(told.some((text) => hull.members.slice(0, 3).every((id) => text.includes(id)) && /quality/i.test(text)));
});

test("in a weighted view a hovered node keeps only its edges, and an edge tells its weight each way", async (context) => {
  const figure = view("relationships");
  const shown = await open(context, figure, { deviceScaleFactor: 2 });
  const between = (...ids) => centerOf(ids.map(figure.node).map(({ x, y }) => [x, y]));
  const [own, other] = [between("ann", "bob"), between("cy", "dee")];
  const tooltip = await shown.hover(own);
  assert.ok(/\b5\b/.test(tooltip) && /\b2\b/.test(tooltip), tooltip);
  const [background, ...before] = await shown.colors([{ x: 1, y: 1 }, own, other]);
  assert.ok(!isNear(before[1], background));
  await shown.hover(figure.node("ann"));
  assert.deepEqual(await shown.colors([own, other]), [before[0], background]);
  await shown.click(figure.node("ann"));
  const [kept, gone] = await shown.colors([own, other]);
  assert.ok(isNear(kept, before[0]) && isNear(gone, background, 0), "a selection does the same");
});

test("in an ego view, a hovered node keeps only the weights of its own strokes", async (context) => {
  const figure = view("ego", "--focus", "ann", "--set", "legend.show=false");
  const shown = await open(context, figure);
  const weightsAfter = async (action) => {
    const texts = await shown.textsAfter(action);
    return ["5", "4"].filter((weight) => texts.includes(weight));
  };

  assert.deepEqual(await weightsAfter(() => shown.hover(figure.node("bob"))), ["5"]);
  assert.deepEqual(await weightsAfter(() => shown.hover(figure.node("cy"))), ["4"]);
});

test("a bar lists its nodes, and a click marks their bars in the second measure", async (context) => {
  const figure = view("histogram", "--set", "views.histogram.second=in", "--set", "highlight.selected_color='#2563eb'");
  const shown = await open(context, figure, { deviceScaleFactor: 2 });
  const bars = figure.scene.shapes.filter(({ role }) => role === "bar");
  const pair = bars.find(({ members }) => [...members].sort().join() === "bob,cy");
  assert.match(await shown.hover(centerOf(pair.points)), /bob, cy|cy, bob/);
  await shown.click(centerOf(pair.points));
  const sides = bars.map(({ points }) => ({ x: Math.min(...points.map(([x]) => x)), y: centerOf(points).y }));
  const marked = (await shown.colors(sides)).map((color) => isNear(color, SELECTED, 40));
  assert.deepEqual(
    marked,
    bars.map(({ members }) => members.includes("bob") || members.includes("cy")),
  );
  assert.equal(marked.filter(Boolean).length, 3);
});

test("the listing sorts, filters and selects", async (context) => {
  const shown = await open(context, view("relationships"), { width: 1300 });
  const listing = shown.page.getByRole("complementary", { name: "Listing" });
  const ids = () => listing.locator("tbody th").allInnerTexts();
  await listing.getByRole("button", { name: /^in\W*$/ }).click();
  assert.deepEqual(await ids(), ["bob", "cy", "ann", "dee"]);
  await listing.getByRole("button", { name: /^in\W*$/ }).click();
  assert.deepEqual(await ids(), ["ann", "dee", "cy", "bob"]);
  await listing.getByRole("textbox").fill("EE");
  assert.deepEqual(await ids(), ["dee"]);
  await listing.getByRole("button", { name: "dee" }).click();
  await shown.fields((fields) => fields.get("select") === "dee");
  assert.equal(await listing.getByRole("button", { name: "dee" }).getAttribute("aria-pressed"), "true");
});

test("a cell shows its whole text, and a click marks its path", async (context) => {
  const long = `${"The river rose all night and nobody slept. ".repeat(30)}The end.`;
  const chat = (...texts) =>
    JSON.stringify(texts.map((content, at) => ({ role: at % 2 ? "assistant" : "user", content })));
  const input = written("chats.jsonl", [chat("Hello", "Rain", long), chat("Hello", "Sun", "Dry")].join("\n"));
  const figure = render(input, "--preset", "icicle", ...small);
  const shown = await open(context, figure, { deviceScaleFactor: 2 });
  const cells = figure.scene.shapes.filter(({ role }) => role === "cell");
  const texts = [];
  for (const cell of cells) texts.push(await shown.hover(centerOf(cell.points)));
  const cellOf = (text) => cells[texts.findIndex((told) => told.includes(text))];
  await shown.click(centerOf(cellOf(long).points));
  const marked = await outlined(shown, ["Hello", "Rain", long, "Dry"].map(cellOf));
  assert.deepEqual(marked, [true, true, true, false]);
});

test("a diagram's boxes are hovered to their ends", async (context) => {
  const figure = render(fixture("release.dot"), "--size", "900x800px", "--note", "sign=Needs the key");
  const shown = await open(context, figure, { width: 900, height: 800 });
  const { x, y, width } = figure.node("unit tests");
  assert.match(await shown.hover({ x: x + width * 0.45, y }), /^unit tests/);
});

test("a search finds a whole id or attribute, and offers the exact match first", async (context) => {
  const shown = await open(context, render(fixture("us-flights.gexf"), "--layout", "geo", ...small));
  await shown.page.locator("#search").fill("lax");
  assert.match(await shown.page.locator("#match-0").innerText(), /Los Angeles/);
  await shown.page.locator("#search").fill("territories");
  assert.equal(await shown.page.locator("#match-count").innerText(), "5 matches");
});

test("a matrix's cell and a ribbon give their ends and their value", async (context) => {
  const matrix = view("matrix");
  const cell = matrix.scene.shapes.find(({ members }) => members.join() === "ann,cy");
  assert.match(await (await open(context, matrix)).hover(centerOf(cell.points)), /ann.*cy.*4/s);
  const chord = view("chord");
  const ribbon = chord.scene.shapes.find(({ role, members }) => role === "ribbon" && members.join() === "ann,bob");
  const [first, later, inward] = [0, 20, -3].map((at) => ribbon.points.at(at));
  assert.match(await (await open(context, chord)).hover(centerOf([first, later, inward])), /ann.*bob.*5/s);
});
