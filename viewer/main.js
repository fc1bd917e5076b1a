/** @file Starts the viewer, and connects its buttons and keys. */

import { Viewer } from "./app.js";
import { byId } from "./dom.js";
import { watchGestures } from "./gestures.js";
import { load } from "./load.js";
import { openPanel, watchPanelButtons } from "./panels.js";

/** One press of a key or a button zooms by this factor, or pans by this many CSS pixels. */
const [ZOOM_STEP, PAN_STEP] = [Math.SQRT2, 80];
/** In a window of this many CSS pixels or more, the listing opens with the figure. */
const ROOM_FOR_LISTING = 1100;

/** @param {Viewer} viewer */
async function copyFlags(viewer) {
  const [flags, field] = [viewer.flags(), /** @type {HTMLInputElement} */ (byId("flags"))];
  field.value = flags;
  const isCopied = await navigator.clipboard?.writeText(flags).then(
    () => true,
    () => false,
  );
  byId("copied-note").textContent = isCopied
    ? "Copied. Add these to the command that made this figure."
    : "Copy these, and add them to the command that made this figure.";
  byId("copied").hidden = false;
  field.focus();
  field.select();
}

/**
 * What each key does.
 * @param {Viewer} viewer
 * @returns {Map<string, (event?: KeyboardEvent) => void>}
 */
function commandsOf(viewer) {
  const { camera } = viewer;
  const moving = (/** @type {() => void} */ move) => () => {
    move();
    viewer.moved();
  };
  const zoomIn = moving(() => camera.zoomBy(ZOOM_STEP));
  return new Map([
    ["ArrowLeft", moving(() => camera.drag(PAN_STEP, 0))],
    ["ArrowRight", moving(() => camera.drag(-PAN_STEP, 0))],
    ["ArrowUp", moving(() => camera.drag(0, PAN_STEP))],
    ["ArrowDown", moving(() => camera.drag(0, -PAN_STEP))],
    ["+", zoomIn],
    ["=", zoomIn],
    ["-", moving(() => camera.zoomBy(1 / ZOOM_STEP))],
    ["0", moving(() => camera.show(camera.area))],
    ["n", () => viewer.hoverNext(1)],
    ["p", () => viewer.hoverNext(-1)],
    ["Enter", (/** @type {KeyboardEvent | undefined} */ event) => viewer.activate(event?.shiftKey ?? false)],
    ["/", () => byId("search").focus()],
    ["c", () => void copyFlags(viewer)],
    ["?", () => byId("help-button").click()],
  ]);
}

/**
 * Closes what is open, or else clears the search, or else the selection.
 * @param {Viewer} viewer
 */
function stepBack(viewer) {
  const { choice } = viewer;
  if (!byId("help").hidden || !byId("classes").hidden) openPanel();
  else if (byId("copied").hidden)
    viewer.choose(choice.search ? { ...choice, search: "" } : { ...choice, selected: [] });
  viewer.hover(undefined);
  viewer.display.stage.focus();
}

/** @param {Viewer} viewer */
function watchControls(viewer) {
  const commands = commandsOf(viewer);
  for (const button of document.querySelectorAll("button")) {
    const command = commands.get(button.getAttribute("aria-keyshortcuts") ?? "");
    if (command) button.addEventListener("click", () => command());
  }
  byId("clear").addEventListener("click", () => viewer.choose({ ...viewer.choice, selected: [] }));
  byId("search").addEventListener("focus", () => byId("listing").hidden && openPanel());
  byId("bar").addEventListener("pointerdown", () => viewer.hover(undefined));
  byId("flags").addEventListener("blur", () => (byId("copied").hidden = true));
  byId("dismiss").addEventListener("click", () => (byId("notice").hidden = true));
  viewer.display.stage.addEventListener("pointerdown", () => byId("listing").hidden && openPanel());
  addEventListener("keydown", (event) => {
    const { key, target } = event;
    const isTyping = target instanceof HTMLInputElement && target.type !== "checkbox";
    const isInPanel = target instanceof Element && target.closest("aside, #selection, #tooltip") !== null;
    const isForControl =
      key === "Enter"
        ? target instanceof Element && target.matches("button, summary")
        : isInPanel && key.startsWith("Arrow");
    if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
    if (key === "Escape") stepBack(viewer);
    else if (!isTyping && !isForControl && commands.has(key)) commands.get(key)?.(event);
    else return;
    event.preventDefault();
  });
}

/** @param {string} text */
function showNotice(text) {
  byId("notice-text").textContent = text;
  byId("notice").hidden = text === "";
}

async function start() {
  byId("title").textContent = document.title;
  const { data, images } = await load();
  const viewer = new Viewer(data, images);
  const { stage } = viewer.display;
  document.documentElement.style.setProperty("--paper", data.figure.paper);
  showNotice(data.figure.notice);
  if (data.figure.listing.length > 1 && innerWidth >= ROOM_FOR_LISTING) openPanel("listing");
  viewer.resized();
  viewer.readAddress();
  watchGestures(stage, viewer.camera, viewer);
  watchControls(viewer);
  watchPanelButtons();
  addEventListener("hashchange", () => viewer.readAddress());
  new ResizeObserver(() => {
    const { width, height } = viewer.camera;
    viewer.resized();
    if (width !== viewer.camera.width || height !== viewer.camera.height) viewer.moved();
  }).observe(stage);
}

start().catch((error) => {
  showNotice(`This figure cannot be shown here: ${error}`);
  throw error;
});
