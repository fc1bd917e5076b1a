/** @file Turns the mouse, the wheel and fingers into moves of the camera, hovers and clicks. */

import { clamp } from "./geometry.js";

/** @import { Camera } from "./camera.js" */

/**
 * @typedef {object} Pointing a place in the stage, in CSS pixels
 * @property {number} x
 * @property {number} y
 * @property {boolean} isTouch
 * @property {boolean} adds whether a key asks to add to the selection
 */

/**
 * @typedef {object} Listener
 * @property {() => void} moved
 * @property {(at: Pointing | undefined) => void} pointed
 * @property {(at: Pointing) => void} clicked
 * @property {(at: Pointing) => void} doubleClicked
 */

/** A press that travels further than this many CSS pixels is a drag. */
const [MOUSE_SLOP, FINGER_SLOP] = [4, 10];
/** The wheel doubles the zoom over this many pixels; a pinch on a touchpad arrives as a finer wheel. */
const [WHEEL_DOUBLING, PINCH_DOUBLING] = [300, 70];
const WHEEL_LINE = 33;
/** In milliseconds. Phones send no event for a double tap. */
const DOUBLE_CLICK = 450;

/** @param {Pointing[]} fingers */
function grip(fingers) {
  const [one, other = one] = fingers;
  return { x: (one.x + other.x) / 2, y: (one.y + other.y) / 2, span: Math.hypot(one.x - other.x, one.y - other.y) };
}

/**
 * @param {HTMLElement} stage
 * @param {Camera} camera
 * @param {Listener} listener
 */
export function watchGestures(stage, camera, listener) {
  /** @type {Map<number, Pointing>} */
  const pressed = new Map();
  let isDragging = false;
  let lastClick = { x: 0, y: 0, until: 0 };

  /**
   * @param {MouseEvent} event
   * @returns {Pointing}
   */
  const pointing = (event) => {
    const { left, top } = stage.getBoundingClientRect();
    const isTouch = event instanceof PointerEvent && event.pointerType === "touch";
    return {
      x: event.clientX - left,
      y: event.clientY - top,
      isTouch,
      adds: event.shiftKey || event.ctrlKey || event.metaKey,
    };
  };

  stage.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    stage.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, pointing(event));
    isDragging = pressed.size > 1;
  });

  stage.addEventListener("pointermove", (event) => {
    const [at, last] = [pointing(event), pressed.get(event.pointerId)];
    if (!last) return listener.pointed(at);
    isDragging ||= Math.hypot(at.x - last.x, at.y - last.y) > (at.isTouch ? FINGER_SLOP : MOUSE_SLOP);
    if (!isDragging) return;
    const before = grip([...pressed.values()]);
    const after = grip([...pressed.set(event.pointerId, at).values()]);
    camera.drag(after.x - before.x, after.y - before.y);
    if (before.span > 0 && after.span > 0) camera.zoomBy(after.span / before.span, after.x, after.y);
    stage.classList.add("dragged");
    listener.moved();
  });

  /** @param {PointerEvent} event */
  const release = (event) => {
    const isClick = pressed.delete(event.pointerId) && !isDragging && event.type === "pointerup";
    if (pressed.size === 0) stage.classList.remove("dragged");
    if (!isClick) return;
    const at = pointing(event);
    const isDouble =
      event.timeStamp < lastClick.until && Math.hypot(at.x - lastClick.x, at.y - lastClick.y) < FINGER_SLOP;
    lastClick = { ...at, until: isDouble ? 0 : event.timeStamp + DOUBLE_CLICK };
    if (isDouble) listener.doubleClicked(at);
    else listener.clicked(at);
  };
  stage.addEventListener("pointerup", release);
  stage.addEventListener("pointercancel", release);

  stage.addEventListener("pointerleave", (event) => event.pointerType !== "touch" && listener.pointed(undefined));

  stage.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      const { x, y } = pointing(event);
      const travel = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_LINE);
      camera.zoomBy(2 ** clamp(-travel / (event.ctrlKey ? PINCH_DOUBLING : WHEEL_DOUBLING), -1, 1), x, y);
      listener.moved();
    },
    { passive: false },
  );
}
