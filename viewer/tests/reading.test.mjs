/** @file What a reader does, on a desk and on a phone: selecting, searching, reading details and hiding. */

import assert from "node:assert/strict";
import test from "node:test";

import { SCREENS, centerOf, fixture, open, render, written } from "./harness.mjs";

const small = ["--dpi", "20"];
const pipeline = render(fixture("release.dot"), ...small);
const teams = render(fixture("team-before.csv"), fixture("team-after.csv"), "--color-by", "community", ...small);
const airports = render(
  fixture("figures/airports.csv"),
  "--nodes",
  fixture("figures/airports-nodes.csv"),
  ...["--color-by", "kind", "--group-by", "kind", ...small],
);
const count = (length) => Array.from({ length }, (_, at) => at);
const columns = count(60)
  .map((at) => `field${at}`)
  .join();
const values = `${count(59).map((at) => `value${at}`)},${"long ".repeat(200)}end`;
const wordy = render(
  written("wordy.csv", `source,target,${columns}\na,b,${values}\n`),
  ...[
    "--nodes",
    written("wordy-nodes.csv", `id,${columns}\na,${values}\nb,${values}\n`),
    "--label-by",
    "id",
    "--color-by",
    "none",
    "--layout",
    "circle",
    ...small,
  ],
);
const star = render(
  written(
    "star.csv",
    `source,target\n${count(122)
      .map((at) => `hub,leaf${at}\n`)
      .join("")}`,
  ),
  ...small,
);
const pairs = count(16).flatMap((a) => count(a).map((b) => `n${a},n${b},${a < 8 === b < 8 ? 0.9 : 0.05}\n`));
const molecules = render(
  written("dense.csv", `source,target,score\n${pairs.join("")}`),
  "--preset",
  "molecular",
  ...small,
);

/** Scrolls a card to its end, and says whether the end of its last value is then in sight. */
function showsItsEnd(view, selector) {
  return view.page.locator(selector).evaluate((card) => {
    const last = [...card.querySelectorAll("dd")].at(-1);
    card.scrollTop += last.getBoundingClientRect().bottom - card.getBoundingClientRect().bottom + 2;
    const { left, bottom } = last.getBoundingClientRect();
    const isScrolledByHand = getComputedStyle(card).overflowY === "auto";
    return (
      isScrolledByHand && last.textContent.endsWith("end") && document.elementFromPoint(left + 4, bottom - 4) === last
    );
  });
}

for (const [name, screen] of Object.entries(SCREENS)) {
  test(`${name}: selecting a box leaves every name, in its box`, async (context) => {
    const view = await open(context, pipeline, screen);
    const wheels = pipeline.node("wheels");
    const texts = await view.textsAfter(() => view.tap(wheels));
    for (const { text } of pipeline.scene.labels.filter(({ node }) => node)) assert.ok(texts.includes(text), text);
    const [x, y] = await view.at(wheels);
    const halfHeight = (await view.at({ x: wheels.x, y: wheels.y + wheels.height / 2 }))[1] - y;
    for (const [left, baseline] of await view.placesOf("wheels")) {
      assert.ok(left < x && Math.abs(baseline - y) < halfHeight, `${left}, ${baseline}`);
    }
    await view.press("Escape");
    assert.deepEqual(await view.textsAfter(() => view.hover(wheels)), []);
    assert.deepEqual(await view.color(wheels, "#overlay"), [0, 0, 0]);
  });

  test(`${name}: a node in two panels is one node`, async (context) => {
    const view = await open(context, teams, screen);
    await view.tap(teams.node("Ada"));
    assert.equal(await view.text("#selection-name"), "Ada");
    assert.equal(await view.text("#selection-count"), "3 neighbours");
    assert.deepEqual((await view.page.locator("#neighbors li").allInnerTexts()).sort(), ["Ben", "Cy", "Dee"]);
    await view.search("ada");
    assert.equal(await view.text("#match-count"), "1 match");
    const counts = await view.page.locator("#classes small").allTextContents();
    assert.equal(
      counts.reduce((sum, own) => sum + Number(own), 0),
      7,
    );
  });

  test(`${name}: namesakes can be told apart, and a chosen match shows its details`, async (context) => {
    const view = await open(context, airports, screen);
    await view.tap(airports.node("BLL"));
    await view.search("London");
    const rows = await view.page.locator("#matches li").allInnerTexts();
    assert.deepEqual(rows.map((row) => /Heathrow|Gatwick|International/.exec(row)?.[0]).sort(), [
      "Gatwick",
      "Heathrow",
      "International",
    ]);
    await view.tapOn(view.page.getByRole("option", { name: /Gatwick/ }));
    assert.match(await view.text("#selection"), /London Gatwick Airport/);
    assert.doesNotMatch(await view.text(".view"), /Billund/);
    await view.tap(airports.node("LGW"));
    assert.match(await view.text("#selection"), /London Gatwick Airport/);
    await view.search("Heathrow");
    await view.press("Enter");
    assert.match(await view.text("#selection"), /London Heathrow Airport/);
  });

  test(`${name}: every attribute of a node and of an edge can be read`, async (context) => {
    const view = await open(context, wordy, screen);
    await view.tap(centerOf(["a", "b"].map(wordy.node).map(({ x, y }) => [x, y])));
    assert.equal(await view.page.locator("#tooltip dd").count(), 60);
    assert.ok(await showsItsEnd(view, "#tooltip"));
    await view.press("Escape");
    await view.tap(wordy.node("a"));
    assert.equal(await view.page.locator("#story dd").count(), 60);
    assert.ok(await showsItsEnd(view, "#selection-body"));
  });

  test(`${name}: a hub lists its neighbours, to walk along`, async (context) => {
    const view = await open(context, star, screen);
    await view.tap(star.node("hub"));
    assert.equal(await view.page.locator("#neighbors button").count(), 122);
    await view.tapOn(view.page.getByRole("button", { name: "leaf121" }));
    assert.equal(await view.text("#selection-name"), "leaf121");
    await view.tapOn(view.page.getByRole("button", { name: "hub" }));
    assert.equal(await view.text("#selection-name"), "hub");
  });

  test(`${name}: a double click zooms and keeps the selection`, async (context) => {
    const view = await open(context, airports, screen);
    await view.tap(airports.node("LHR"));
    await view.tapOn(view.page.locator("summary"));
    const before = await view.sheet();
    await view.doubleClick({ x: 2, y: airports.scene.page.height_mm / 2 });
    assert.ok((await view.sheet()).width > before.width * 1.9);
    assert.equal(await view.text("#selection-name"), "London");
    assert.ok(await view.page.locator("#selection").isVisible());
  });

  test(`${name}: a dense molecule's card shows over most of it`, async (context) => {
    const view = await open(context, molecules, screen);
    const { points } = molecules.scene.shapes.find(({ role }) => role === "hull");
    const center = centerOf(points);
    const told = [];
    for (const step of count(24)) {
      // The square root spreads the points evenly over the area.
      const share = Math.sqrt((step + 0.5) / 24);
      const [x, y] = points[Math.floor(((step * 0.618) % 1) * points.length)];
      await view.page.mouse.move(
        ...(await view.at({ x: center.x + (x - center.x) * share, y: center.y + (y - center.y) * share })),
      );
      told.push(await view.text("#tooltip"));
    }
    const share = told.filter((text) => text.startsWith("Molecule")).length / told.length;
    assert.ok(share >= 0.5, String(share));
  });

  test(`${name}: a hidden category takes its hull's caption and its node's card along`, async (context) => {
    const view = await open(context, airports, screen);
    await view.tap(airports.node("BLL"));
    const caption = airports.scene.labels.find(({ role, text }) => role === "group" && text === "spoke");
    const [x] = await view.at(caption);
    await view.tapOn(view.page.getByRole("button", { name: "Hide or show legend entries" }));
    await view.textsAfter(() => view.tapOn(view.page.getByRole("checkbox", { name: "spoke" })));
    assert.ok((await view.placesOf("hub")).length > 0);
    assert.ok((await view.placesOf("spoke")).every(([left]) => Math.abs(left - x) > 3));
    assert.doesNotMatch(await view.text(".view"), /Billund/);
  });
}
