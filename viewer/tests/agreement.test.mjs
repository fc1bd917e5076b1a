/** @file The viewer and the command agree: on the cases that the Rust tests read too, and through the copied flags. */

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import test from "node:test";

import { SCREENS, binary, desk, fixture, isNear, open, render, rgb } from "./harness.mjs";

const RINGS = ["#2563eb", "#f59e0b"].map(rgb);
const small = ["--dpi", "20"];
const airports = [
  fixture("figures/airports.csv"),
  "--nodes",
  fixture("figures/airports-nodes.csv"),
  "--color-by",
  "kind",
];

/** The ids of the nodes that have the ring of a selection or a match. */
async function ringed(view) {
  const { nodes } = view.figure.scene;
  const rims = nodes.flatMap(({ x, y, radius, width = 2 * radius, height = 2 * radius }) => [
    { x: x - width / 2, y },
    { x: x + width / 2, y },
    { x, y: y - height / 2 },
    { x, y: y + height / 2 },
  ]);
  const areRings = (await view.colors(rims)).map((color) => RINGS.some((ring) => isNear(color, ring, 12)));
  const isRinged = (_, node) => areRings.slice(4 * node, 4 * node + 4).filter(Boolean).length >= 2;
  return nodes
    .filter(isRinged)
    .map(({ id }) => id)
    .sort();
}

for (const { input, cases } of JSON.parse(readFileSync(fixture("highlights.json"), "utf8"))) {
  test(`the shared cases hold for ${input[0]}`, async (context) => {
    const words = [...input.map((word) => (word.includes(".") ? fixture(word) : word)), ...small];
    const view = await open(context, render(...words), { deviceScaleFactor: 2, width: 800, height: 700 });
    for (const { select = [], search = "", hide = [], hidden = [], in_labels, standing_out } of cases) {
      const shown = in_labels ? await open(context, render(...words, "--search", search)) : view;
      if (!in_labels) {
        const fields = [
          ...select.map((id) => ["select", id]),
          ...hide.map((name) => ["hide", name]),
          ["search", search],
        ];
        await view.go(new URLSearchParams(fields).toString());
        assert.deepEqual(await ringed(view), [...standing_out].sort(), `${select} ${search}`);
      }
      if (select.length === 0)
        assert.equal(Number.parseInt(await shown.text("#match-count")), new Set(standing_out).size, search);
      for (const id of hidden) assert.doesNotMatch(await view.hover(view.figure.node(id)), new RegExp(`id ${id}`));
    }
  });
}

/** The scene of the original command with the flags that are on the clipboard. */
async function withCopiedFlags(view, words) {
  const command = `"$0" render "$@" --quiet -o copied.json ${await view.copyFlags()}`;
  execFileSync("sh", ["-c", command, binary, ...words], { cwd: desk });
  return JSON.parse(readFileSync(`${desk}/copied.json`, "utf8"));
}

const bright = ({ nodes }) =>
  nodes
    .filter(({ opacity }) => opacity === 1)
    .map(({ id }) => id)
    .sort();

for (const [name, screen] of Object.entries(SCREENS)) {
  test(`${name}: the flags of a search in attributes find the same nodes`, async (context) => {
    const view = await open(context, render(...airports, ...small), screen);
    await view.search("Denmark");
    assert.equal(await view.text("#match-count"), "2 matches");
    assert.deepEqual(bright(await withCopiedFlags(view, airports)), ["BLL", "CPH"]);
  });

  test(`${name}: the flags replace the figure's own crop, search, selection, path and hidden categories`, async (context) => {
    const own = ["--crop", "5,5,100,90", "--search", "narita", "--select", "MUC", "--path", "YXU,IAD", "--hide", "hub"];
    const words = [...airports, ...own];
    const view = await open(context, render(...words, ...small), {
      ...screen,
      fragment: "#view=20,20,30,30&select=CPH&hide=spoke",
    });
    const scene = await withCopiedFlags(view, words);
    assert.deepEqual(bright(scene), ["CPH", "LHR"]);
    const looks = ({ nodes }) => nodes.map(({ id, x, y, color }) => [id, x, y, color]);
    const hubs = render(...airports).scene.nodes.filter(({ group }) => group === "hub");
    assert.deepEqual(looks(scene), looks({ nodes: hubs }));
    const { x, y, width, height } = scene.page.crop;
    assert.ok(x < 20.1 && y < 20.1 && x + width > 49.9 && y + height > 49.9);
    assert.equal(Math.round(Math.min(width, height)), 30);
  });

  test(`${name}: a figure rendered with several terms counts their matches`, async (context) => {
    const figure = render(fixture("knowledge.json"), "--preset", "knowledge", "--search", "flood,coastal", ...small);
    const { nodes } = JSON.parse(readFileSync(fixture("knowledge.json"), "utf8")).elements;
    const count = nodes.filter(({ data }) => /flood|coastal/i.test([data.label, data.aliases].join())).length;
    assert.equal(await (await open(context, figure, screen)).text("#match-count"), `${count} matches`);
  });
}
