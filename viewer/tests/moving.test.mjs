/** @file Panning and zooming, the address, and the flags that render a view. */

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import test from "node:test";

import { binary, desk, fixture, isFirefox, open, render, written } from "./harness.mjs";

const flags = [fixture("knowledge.json"), "--preset", "knowledge", "--dpi", "20"];
const figure = render(...flags);
const lab = figure.node("coastal-lab");

function assertClose(actual, expected, tolerance = 1.5) {
  assert.ok(
    actual.every((value, at) => Math.abs(value - expected[at]) <= tolerance),
    `${actual} is not ${expected}`,
  );
}

test("the wheel zooms about the pointer, and the picture is painted sharp again", async (context) => {
  const view = await open(context, figure);
  const [before, place] = [await view.sheet(), (await view.at(lab)).map(Math.round)];
  await view.page.mouse.move(...place);
  await view.page.mouse.wheel(0, -300);
  await view.fields((fields) => fields.has("view"));
  await view.settled();
  assertClose([(await view.sheet()).width], [before.width * 2], 3);
  assertClose(await view.at(lab), place, 3);
  const stretch = await view.page.locator("#sharp").evaluate((own) => own.getBoundingClientRect().width / own.width);
  assertClose([stretch], [1], 1e-3);
});

test("a drag pans without selecting", async (context) => {
  const view = await open(context, figure);
  const [x, y] = await view.at(lab);
  await view.page.mouse.move(x, y);
  await view.page.mouse.down();
  await view.page.mouse.move(x + 120, y - 60, { steps: 5 });
  await view.page.mouse.up();
  assertClose(await view.at(lab), [x + 120, y - 60]);
  assert.ok(!(await view.fields((fields) => fields.has("view"))).has("select"));
});

test("keys pan, zoom and bring the whole page back", async (context) => {
  const view = await open(context, figure);
  const before = await view.sheet();
  await view.press("ArrowRight");
  assertClose([(await view.sheet()).x], [before.x - 80]);
  await view.press("+", "+");
  assertClose([(await view.sheet()).width], [before.width * 2], 3);
  await view.press("0");
  assertClose(Object.values(await view.sheet()), Object.values(before));
});

test("on a phone, a tap selects and tells, and two fingers zoom", async (context) => {
  if (isFirefox) return context.skip("only Chromium can be made a phone");
  const view = await open(context, figure, { width: 390, height: 700, hasTouch: true, isMobile: true });
  await view.page.touchscreen.tap(...(await view.at(lab)));
  assert.match(await view.page.locator("#selection").innerText(), /Coastal Lab[^]*firstSeen/);
  await view.fields((fields) => fields.get("select") === lab.id);
  const session = await view.page.context().newCDPSession(view.page);
  for (const [type, spread] of [["touchStart", 40], ["touchMove", 80], ["touchMove", 120], ["touchEnd"]]) {
    const touchPoints = spread ? [-1, 1].map((side) => ({ x: 195 + side * spread, y: 400 })) : [];
    await session.send("Input.dispatchTouchEvent", { type, touchPoints });
  }
  await view.settled();
  assertClose([(await view.sheet()).width], [390 * 3], 3);
});

test("past 1.5 the fifty largest nodes have labels, and past 2 all that fit", async (context) => {
  const sparse = render(...flags, "--set", "labels.max=0", "--label-by", "id");
  const view = await open(context, sparse);
  const { nodes, page } = sparse.scene;
  const fiftieth = nodes.map(({ radius }) => radius).sort((a, b) => b - a)[49];
  const printed = new Set(sparse.scene.labels.map(({ node }) => node));
  const addedAt = async (zoom) => {
    const [width, height] = [page.width_mm / zoom, page.height_mm / zoom];
    const [x, y] = [(page.width_mm - width) / 2, (page.height_mm - height) / 3];
    const show = () => view.page.evaluate((hash) => (location.hash = hash), `view=${x},${y},${width},${height}`);
    const texts = await view.textsAfter(show);
    const inView = nodes.filter((node) => node.x > x && node.x < x + width && node.y > y && node.y < y + height);
    const bare = inView.filter(({ id }) => !printed.has(id) && id.length <= 20);
    const share = (some) => some.filter(({ id }) => texts.includes(id)).length / some.length;
    return [bare.filter(({ radius }) => radius > fiftieth), bare.filter(({ radius }) => radius < fiftieth)].map(share);
  };
  assert.deepEqual(await addedAt(1.45), [0, 0]);
  assert.deepEqual(await addedAt(1.55), [1, 0]);
  const [large, small] = await addedAt(2.05);
  assert.ok(large === 1 && small > 0.5, `${large}, ${small}`);
});

test("the address brings back the view and the selection", async (context) => {
  const view = await open(context, figure);
  await view.click(lab);
  await view.press("+", "+", "ArrowLeft");
  await view.fields((fields) => fields.has("view") && fields.get("select") === lab.id);
  await view.page.waitForTimeout(300);
  const again = await open(context, figure, { fragment: new URL(view.page.url()).hash });
  assertClose(await again.at(lab), await view.at(lab), 3);
  assert.equal(await again.page.locator("#selection-name").innerText(), "Coastal Lab");
});

test("a broken address opens the whole figure", async (context) => {
  const view = await open(context, figure, { fragment: "#view=1,NaN,-3&select=nobody&hide=%E0%A4%A" });
  assertClose([(await view.sheet()).height], [900]);
  assert.ok(await view.page.locator("#selection").isHidden());
});

test("the copied flags pass through a shell and render the view", async (context) => {
  const input = written("odd.csv", "source,target\n\"-Smith, J.\",it's $HOME\nit's $HOME,c\nc,d\nd,e\n");
  const odd = render(input, "--size", "100x100mm", "--dpi", "254");
  const fragment = "#view=10,20,50,50&select=-Smith,+J.&select=it%27s+$HOME";
  const copied = await (await open(context, odd, { width: 800, height: 800, fragment })).copyFlags();
  assert.equal(copied, String.raw`--crop 10,20,50,50 --select='-Smith\, J.,it'\''s $HOME'`);
  const command = `"$0" render odd.csv --size 100x100mm --dpi 254 --quiet -o copied.png ${copied}`;
  execFileSync("sh", ["-c", command, binary], { cwd: desk });
  assert.deepEqual(
    [16, 20].map((at) => readFileSync(`${desk}/copied.png`).readUInt32BE(at)),
    [500, 500],
  );
});
