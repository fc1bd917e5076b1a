/** @file Hovering, selecting, searching and hiding on a map. The colours are the knowledge preset's, on white. */

import assert from "node:assert/strict";
import test from "node:test";

import { assertNear, fixture, isNear, onWhite, open, render, rgb } from "./harness.mjs";

const [SELECTED, MARKED, HOVERED] = ["#2563eb", "#f59e0b", "#3b82f6"].map(rgb);
const flags = [fixture("knowledge.json"), "--preset", "knowledge", "--dpi", "20"];
const figure = render(...flags);
const { nodes, edges, labels } = figure.scene;
const lab = figure.node("coastal-lab");
const edgesAt = (id) => edges.filter(({ source, target }) => source === id || target === id);
const neighbors = nodes.filter(({ id }) => id !== lab.id && edgesAt(id).some((edge) => edgesAt(lab.id).includes(edge)));
const stranger = figure.node("weather-office");
const rim = ({ x, y, radius }) => ({ x, y: y - radius });
/** Rings are several pixels wide on such a screen. */
const dense = { deviceScaleFactor: 2 };

/** The point of an edge's route that is furthest from every other edge, dot and label. */
function clearestPoint(edge) {
  const others = edges.filter((other) => other !== edge);
  const pieces = others.flatMap(({ points }) => points.slice(1).map((to, index) => [points[index], to]));
  const gapTo = ([x, y], [[x0, y0], [x1, y1]]) => {
    const along = ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / ((x1 - x0) ** 2 + (y1 - y0) ** 2 || 1);
    const share = Math.min(Math.max(along, 0), 1);
    return Math.hypot(x0 + (x1 - x0) * share - x, y0 + (y1 - y0) * share - y);
  };
  const gapsToDots = (at) => nodes.map(({ x, y, radius }) => Math.hypot(x - at[0], y - at[1]) - radius);
  const gapsToLabels = (at) =>
    labels.map(({ x, y, width, height }) => Math.max(x - at[0], at[0] - x - width, y - at[1], at[1] - y - height));
  const gap = (at) => Math.min(...pieces.map((piece) => gapTo(at, piece)), ...gapsToDots(at), ...gapsToLabels(at));
  const [x, y] = edge.points.slice(1, -1).reduce((best, at) => (gap(at) > gap(best) ? at : best));
  return { x, y };
}

test("hovering a node shows its attributes and rings it", async (context) => {
  const view = await open(context, figure, dense);
  const tooltip = await view.hover(lab);
  assert.match(tooltip, /^Coastal Lab\s+type\s+Org\s/);
  assert.match(tooltip, /firstSeen\s+2025-04-11/);
  assertNear(await view.color(rim(lab), "#overlay"), HOVERED);
  assert.equal(await view.hover({ x: 2, y: 2 }), "");
});

test("hovering a node writes its name whole", async (context) => {
  const view = await open(context, figure);
  const cut = labels.find(({ node, text }) => node && text.endsWith("…"));
  const texts = await view.textsAfter(() => view.hover(figure.node(cut.node)));
  assert.ok(texts.some((text) => text.length > 20 && text.startsWith(cut.text.slice(0, -1))));
});

test("hovering an edge shows its attributes", async (context) => {
  const view = await open(context, figure);
  const edge = edges.find(({ source, target }) => source === "river-institute" && target === "floodcast-mini");
  const tooltip = (await view.hover(clearestPoint(edge))).replace(/[\u2068\u2069]/g, "");
  assert.match(tooltip, /^River Institute → FloodCast Mini\s+rel\s+CREATED\s[^]*confidence\s+0\.69/);
});

test("a click selects a node with its neighbourhood, and a click on the background lets go", async (context) => {
  const view = await open(context, figure, dense);
  const texts = await view.textsAfter(() => view.click(lab));
  assertNear(await view.color(rim(lab)), SELECTED);
  for (const color of await view.colors(neighbors.map(rim))) assertNear(color, MARKED);
  assertNear(await view.color(stranger), onWhite(stranger.color, 0.15));
  assert.ok(texts.includes("Coastal Lab") && !texts.includes("Weather Office"));
  assert.match(await view.page.locator("#selection").innerText(), new RegExp(`${neighbors.length} neighbours`));
  await view.click({ x: 2, y: 2 });
  assertNear(await view.color(stranger), rgb(stranger.color));
});

test("a map that draws no edges still selects a neighbourhood", async (context) => {
  const bare = render(...flags, "--set", "edges.show=false");
  const view = await open(context, bare, dense);
  await view.click(bare.node(lab.id));
  for (const color of await view.colors(neighbors.map(({ id }) => rim(bare.node(id))))) assertNear(color, MARKED);
});

test("a selected node's edges leave their bundles", async (context) => {
  const bundled = render(...flags, "--set", "bundle.above=0", "--set", "bundle.compatibility=0.3");
  const bend = ({ source, target, points }) => {
    const [from, to] = [source, target].map(bundled.node);
    const [x, y] = points[points.length >> 1];
    return (
      Math.abs((x - from.x) * (to.y - from.y) - (y - from.y) * (to.x - from.x)) /
      Math.hypot(to.x - from.x, to.y - from.y)
    );
  };
  const isAlone = (edge) => edgesAt(edge.source).filter((other) => edgesAt(edge.target).includes(other)).length === 1;
  const [edge] = bundled.scene.edges
    .filter((own) => !own.dash.length && isAlone(own))
    .sort((a, b) => bend(b) - bend(a));
  assert.ok(bend(edge) > 2, "the edge is bent by its bundle");
  const [from, to] = [edge.source, edge.target].map(bundled.node);
  const straight = [0.4, 0.5, 0.6].map((share) => ({
    x: from.x + (to.x - from.x) * share,
    y: from.y + (to.y - from.y) * share,
  }));
  const view = await open(context, bundled, dense);
  await view.click(from);
  const printed = render(...flags, "--select", from.id).scene.edges;
  const { color: expected } = printed.find(({ source, target }) => source === from.id && target === to.id);
  assert.ok((await view.colors(straight)).some((color) => isNear(color, rgb(expected), 30)));
});

test("the search looks in labels and aliases, ignoring case", async (context) => {
  const view = await open(context, figure, dense);
  await view.press("/");
  await view.page.keyboard.type("MET SERV");
  await view.settled();
  assert.equal(await view.page.locator("#match-count").innerText(), "1 match");
  assertNear(await view.color(rim(stranger)), MARKED);
  assertNear(await view.color(lab), onWhite(lab.color, 0.25));
  await view.page.locator("#search").fill("coastal l");
  await view.press("Enter");
  assertNear(await view.color(rim(lab)), SELECTED);
});

test("a legend entry hides its class, and shows it again", async (context) => {
  const view = await open(context, figure);
  const { x, y, width, height } = labels.find(({ node, text }) => !node && text.startsWith("Org ("));
  const entry = { x: x + width / 2, y: y + height / 2 };
  const model = figure.node("floodcast");
  const texts = await view.textsAfter(() => view.click(entry));
  assertNear(await view.color(lab), rgb("#ffffff"));
  assertNear(await view.color(model), rgb(model.color));
  assert.ok(texts.includes("FloodCast") && !texts.includes("Coastal Lab"));
  assert.equal(await view.hover(lab), "");
  await view.page.getByRole("button", { name: "Hide or show legend entries" }).click();
  await view.page.getByRole("checkbox", { name: "Org" }).check();
  await view.settled();
  assertNear(await view.color(lab), rgb(lab.color));
});

test("a figure rendered with a selection can let go of it", async (context) => {
  const view = await open(context, render(...flags, "--select", lab.id));
  assertNear(await view.color(stranger), onWhite(stranger.color, 0.15));
  await view.press("Escape");
  assertNear(await view.color(stranger), rgb(stranger.color));
  await view.fields((fields) => fields.get("select") === "");
  await view.page.reload();
  await view.settled();
  assertNear(await view.color(stranger), rgb(stranger.color));
});

test("the highlight is inverted with the figure", async (context) => {
  const printed = await open(context, render(...flags, "--set", "invert=true", "--select", lab.id), dense);
  const view = await open(context, render(...flags, "--set", "invert=true"), dense);
  await view.click(lab);
  const rims = [lab, neighbors[0]].map(rim);
  const expected = await printed.colors(rims);
  (await view.colors(rims)).forEach((color, at) => assertNear(color, expected[at]));
});

test("the keyboard alone reaches a node, reads it out and selects it", async (context) => {
  const view = await open(context, figure);
  await view.press("n", "Enter");
  const fields = await view.fields((own) => own.has("select"));
  assert.equal(figure.node(fields.get("select")).radius, Math.max(...nodes.map(({ radius }) => radius)));
  assert.match(await view.page.locator("#spoken").textContent(), /firstSeen/);
});

test("the figure has a name and a description", async (context) => {
  const { page } = await open(context, figure);
  const stage = page.getByRole("application", { name: "River and coast research (invented data)" });
  const description = await page.locator(`#${await stage.getAttribute("aria-describedby")}`).textContent();
  assert.match(description, /A network map\. 70 nodes and 133 edges/);
});
