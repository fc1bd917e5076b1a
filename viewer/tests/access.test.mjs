/** @file Runs axe-core on each kind of figure, as it opens and with its cards and panels open. */

import assert from "node:assert/strict";
import test from "node:test";

import axe from "axe-core";

import { SCREENS, fixture, open, render } from "./harness.mjs";

const messages = fixture("team-messages.csv");
const FIGURES = {
  map: [fixture("knowledge.json"), "--preset", "knowledge"],
  "dark map": [fixture("knowledge.json"), "--background", "#101014"],
  diagram: [fixture("release.dot")],
  molecules: [fixture("molecules.csv"), "--preset", "molecular"],
  icicle: [fixture("conversations.jsonl"), "--preset", "icicle"],
  ...Object.fromEntries(
    ["relationships", "ego", "affinity", "histogram", "matrix", "chord"].map((name) => [
      name,
      [messages, "--preset", name],
    ]),
  ),
};

async function assertAccessible({ page }, state) {
  const describe = async () => (await window.axe.run()).violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
  assert.deepEqual(await page.evaluate(describe), [], state);
}

for (const [kind, words] of Object.entries(FIGURES)) {
  for (const name of kind === "map" || kind === "relationships" ? Object.keys(SCREENS) : ["desk"]) {
    test(`${name}: axe-core finds nothing in ${kind}`, async (context) => {
      const view = await open(context, render(...words, "--dpi", "20"), SCREENS[name]);
      await view.page.evaluate(`${axe.source};0`);
      await view.press("n");
      await assertAccessible(view, "with a tooltip");
      await view.search("e");
      await assertAccessible(view, "with matches");
      await view.press("Enter");
      await assertAccessible(view, "with a selection");
      if (kind !== "map" && kind !== "relationships") return;
      for (const button of await view.page.locator("header button:visible").all()) {
        await button.click();
        await assertAccessible(view, await button.getAttribute("aria-label"));
      }
    });
  }
}
