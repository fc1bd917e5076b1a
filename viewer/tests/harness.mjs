/** @file Renders figures with the binary that NETPOSTER names, and drives them in the Chromium on PATH, or with BROWSER=firefox in Firefox. */

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";

import { chromium, firefox } from "playwright-core";

export const isFirefox = process.env.BROWSER === "firefox";
const BROWSER_NAMES = isFirefox ? ["firefox-esr", "firefox"] : ["chromium", "chromium-browser", "google-chrome"];
/** The height of the viewer's bar, in CSS pixels. */
const BAR = 48;
const PATIENCE = 120_000;
/** Only Chromium can be given a touch screen. The heights are those under the bar. */
const touch = isFirefox ? {} : { hasTouch: true, isMobile: true };
export const SCREENS = {
  desk: { width: 1000, height: 700 },
  "upright phone": { width: 375, height: 553 - BAR, ...touch },
  "phone on its side": { width: 667, height: 330 - BAR, ...touch },
};

assert.ok(process.env.NETPOSTER, "NETPOSTER names the binary to test");
export const binary = path.resolve(process.env.NETPOSTER);
export const desk = mkdtempSync(path.join(tmpdir(), "netposter-"));

const folders = process.env.PATH.split(path.delimiter);
const executablePath = BROWSER_NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(
  existsSync,
);
assert.ok(executablePath, `${BROWSER_NAMES[0]} is on PATH`);
const browser = isFirefox
  ? await firefox.launch({ executablePath, channel: "moz-firefox" })
  : await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });

after(async () => {
  await browser.close();
  rmSync(desk, { recursive: true });
});

export const fixture = (name) => fileURLToPath(new URL(`../../fixtures/${name}`, import.meta.url));

export function written(name, content) {
  writeFileSync(path.join(desk, name), content);
  return path.join(desk, name);
}

let renders = 0;

/** The figure as HTML, as a PNG and as its scene. */
export function render(input, ...flags) {
  const [html, png, json] = ["html", "png", "json"].map((kind) => path.join(desk, `figure-${renders}.${kind}`));
  renders++;
  execFileSync(binary, ["render", input, "--quiet", "-o", html, "-o", png, "-o", json, ...flags], { stdio: "pipe" });
  const scene = JSON.parse(readFileSync(json, "utf8"));
  return { html, png, scene, node: (id) => scene.nodes.find((node) => node.id === id) };
}

/** Runs in the page: notes each text that is painted on a canvas, and where it starts. */
function noteTexts() {
  const { fillText } = CanvasRenderingContext2D.prototype;
  window.texts = [];
  CanvasRenderingContext2D.prototype.fillText = function (text, ...rest) {
    const { e, f } = this.getTransform();
    window.texts.push({ text, shares: [e / this.canvas.width, f / this.canvas.height] });
    fillText.call(this, text, ...rest);
  };
}

/** Opens a figure. When the test ends, it must have logged no error and asked for nothing but itself. */
export async function open(test, figure, { fragment = "", width = 1000, height = 900, ...options } = {}) {
  const context = await browser.newContext({ viewport: { width, height: height + BAR }, offline: true, ...options });
  const page = await context.newPage();
  const [url, troubles] = [pathToFileURL(figure.html).href, []];
  page.setDefaultTimeout(PATIENCE);
  const view = new View(page, figure, options.hasTouch);
  // For a screenshot in Firefox the driver adds a style of its own, which the page's policy rightly refuses.
  const isDrivers = (text) => isFirefox && view.wasShot && text.includes("blocked an inline style");
  const note = (text) => isDrivers(text) || troubles.push(text);
  page.on("console", (message) => ["error", "warning"].includes(message.type()) && note(message.text()));
  page.on("pageerror", (error) => note(`${error.message}\n${error.stack}`));
  page.on("dialog", (dialog) => troubles.push(dialog.message()) && dialog.dismiss());
  page.on("request", (request) => request.url().split("#")[0] === url || troubles.push(`request: ${request.url()}`));
  test.after(async () => {
    await context.close();
    assert.deepEqual(troubles, []);
  });
  await page.addInitScript(noteTexts);
  await page.goto(url + fragment);
  await view.settled();
  return view;
}

class View {
  constructor(page, figure, hasTouch) {
    Object.assign(this, { page, figure, hasTouch });
  }

  async settled() {
    await this.page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
    await this.page.locator('#stage[aria-busy="false"]').waitFor();
  }

  /** Where the whole page lies in the window. */
  sheet() {
    return this.page.locator("#whole").boundingBox();
  }

  /** The place in the window of a point in millimetres. */
  async at({ x, y }, known) {
    const sheet = known ?? (await this.sheet());
    const { width_mm, height_mm } = this.figure.scene.page;
    return [sheet.x + (x / width_mm) * sheet.width, sheet.y + (y / height_mm) * sheet.height];
  }

  async hover(point) {
    await this.page.mouse.move(...(await this.at(point)));
    await this.settled();
    return (await this.page.locator("#tooltip").isVisible()) ? this.page.locator("#tooltip").innerText() : "";
  }

  async click(point) {
    await this.page.mouse.click(...(await this.at(point)));
    await this.page.mouse.move(0, 0);
    await this.settled();
  }

  /** With a finger, where the screen takes one. */
  async tap(point) {
    if (!this.hasTouch) return this.click(point);
    await this.page.touchscreen.tap(...(await this.at(point)));
    await this.settled();
  }

  async doubleClick(point) {
    const place = await this.at(point);
    const pointer = this.hasTouch ? () => this.page.touchscreen.tap(...place) : () => this.page.mouse.click(...place);
    await pointer();
    await pointer();
    await this.settled();
  }

  async tapOn(locator) {
    await (this.hasTouch ? locator.tap() : locator.click());
    await this.settled();
  }

  text(selector) {
    return this.page.locator(selector).innerText();
  }

  async search(text) {
    await this.page.locator("#search").fill(text);
    await this.settled();
  }

  async go(fragment) {
    await this.page.evaluate((hash) => {
      history.replaceState(null, "", `#${hash}`);
      dispatchEvent(new Event("hashchange"));
    }, fragment);
    await this.settled();
  }

  /** Presses the button, and pastes the clipboard into a field as a reader would. */
  async copyFlags() {
    await this.tapOn(this.page.getByRole("button", { name: "Copy flags" }));
    await this.page.locator("#copied").waitFor();
    assert.match(await this.text("#copied-note"), /^Copied/);
    await this.page.evaluate(() => document.body.appendChild(document.createElement("textarea")).focus());
    await this.page.keyboard.press("ControlOrMeta+V");
    return this.page.locator("textarea").inputValue();
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
    await this.settled();
  }

  /** The colours of the figure at these points, as red, green and blue. */
  async colors(points, canvas = "#sharp") {
    const sheet = await this.sheet();
    const places = await Promise.all(points.map((point) => this.at(point, sheet)));
    return this.page.locator(canvas).evaluate((own, all) => {
      const box = own.getBoundingClientRect();
      const read = ([x, y]) =>
        own
          .getContext("2d")
          .getImageData(((x - box.x) * own.width) / box.width, ((y - box.y) * own.height) / box.height, 1, 1);
      return all.map((place) => [...read(place).data.slice(0, 3)]);
    }, places);
  }

  async color(point, canvas) {
    return (await this.colors([point], canvas))[0];
  }

  /** The texts that are painted during an action. */
  async textsAfter(action) {
    await this.page.evaluate(() => (window.texts = []));
    await action();
    await this.settled();
    return this.page.evaluate(() => [...new Set(window.texts.map(({ text }) => text))]);
  }

  /** Where in the window a text has been painted since the last `textsAfter`, while the whole page was in view. */
  async placesOf(wanted) {
    const { x, y, width, height } = await this.sheet();
    const painted = await this.page.evaluate((own) => window.texts.filter(({ text }) => text === own), wanted);
    return painted.map(({ shares }) => [x + shares[0] * width, y + shares[1] * height]);
  }

  /** The fragment's fields, once they pass the check. */
  async fields(check) {
    const fieldsOf = (url) => new URLSearchParams(new URL(url).hash.slice(1));
    await this.page.waitForURL((url) => check(fieldsOf(url)), { waitUntil: "commit" });
    return fieldsOf(this.page.url());
  }

  /** How far the page as shown is from a PNG of its size: the mean and the worst over blocks of pixels, out of 255. */
  async difference(png, block) {
    // The controls are no part of the picture.
    await this.page.locator(".view > :not(#stage)").evaluateAll((all) => all.forEach((own) => (own.hidden = true)));
    this.wasShot = true;
    const shot = await this.page.screenshot({ clip: await this.sheet() });
    return this.page.evaluate(compare, {
      files: [shot, readFileSync(png)].map((file) => file.toString("base64")),
      block,
    });
  }
}

/** Runs in the page. The PNG is laid on the figure's paper, in case it is transparent. */
async function compare({ files, block }) {
  const blobOf = (file) => new Blob([Uint8Array.from(atob(file), (letter) => letter.charCodeAt(0))]);
  const images = await Promise.all(files.map((file) => createImageBitmap(blobOf(file))));
  const { width, height } = images[1];
  const [one, other] = images.map((image) => {
    const context = new OffscreenCanvas(width, height).getContext("2d");
    context.fillStyle = document.documentElement.style.getPropertyValue("--paper");
    context.fillRect(0, 0, width, height);
    context.drawImage(image, 0, 0, width, height);
    return context.getImageData(0, 0, width, height).data;
  });
  const columns = Math.ceil(width / block);
  const sums = new Float64Array(columns * Math.ceil(height / block) * 3);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const cell = Math.floor(pixel / width / block) * columns + Math.floor((pixel % width) / block);
    for (const channel of [0, 1, 2]) sums[cell * 3 + channel] += one[pixel * 4 + channel] - other[pixel * 4 + channel];
  }
  const gaps = sums.map((sum) => Math.abs(sum) / block ** 2);
  return {
    mean: gaps.reduce((sum, gap) => sum + gap) / gaps.length,
    worst: gaps.reduce((most, gap) => Math.max(most, gap)),
  };
}

export const rgb = (color) => [1, 3, 5].map((at) => Number.parseInt(color.slice(at, at + 2), 16));

/** A colour at an opacity over white. */
export const onWhite = (color, opacity) => rgb(color).map((channel) => 255 + (channel - 255) * opacity);

export const isNear = (color, expected, tolerance = 6) =>
  color.every((channel, at) => Math.abs(channel - expected[at]) <= tolerance);

export function assertNear(color, expected, tolerance) {
  assert.ok(isNear(color, expected, tolerance), `${color} is not near ${expected}`);
}

export function centerOf(points) {
  const [x, y] = [0, 1].map((axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length);
  return { x, y };
}
