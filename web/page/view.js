// The canvas has one pixel for each of the game's, and the browser enlarges it by a whole number of the screen's own.
// Drawing at the screen's full size would look the same, and be most of a frame's cost.

/** From this device scale on, one of a screen's pixels is too small to see. */
const FINE_SCALE = 2;
/** A stage that is smaller than the game's tightest view shows it shrunk, but not without end. */
const LEAST_ZOOM = 0.5;

const stage = document.querySelector("#stage");
const canvas = document.querySelector("#game");
let tightest;
let zoom = 1;

/** Between its buttons, a phone would lose much of its picture to a whole number, and its own pixels are too fine to count. */
function zoomFor([width, height]) {
  const most = Math.min(width / tightest[0], height / tightest[1]);
  if (most < 1) return Math.max(most, LEAST_ZOOM);
  return "buttons" in document.body.dataset && devicePixelRatio >= FINE_SCALE ? most : Math.floor(most);
}

function fit() {
  const { width, height } = stage.getBoundingClientRect();
  const size = [width, height].map((side) => Math.round(side * devicePixelRatio));
  zoom = tightest ? zoomFor(size) : 1;
  // Shrinking by whole pixels would drop strokes from the letters.
  canvas.style.imageRendering = zoom < 1 ? "auto" : "";
  const [across, down] = size.map((side) => `${Math.ceil(side / zoom) / devicePixelRatio}px`);
  Object.entries({ across, down, zoom }).forEach(([name, value]) => stage.style.setProperty(`--${name}`, value));
}

/** By the largest whole number that leaves a canvas of this size. */
export function enlarge(width, height) {
  tightest = [width, height];
  fit();
}

/** The editor draws at the screen's full size. */
export function stopEnlarging() {
  tightest = undefined;
  fit();
}

/** Where a pointer is in the canvas, before that is enlarged. */
export function placeOf({ clientX, clientY }) {
  const { left, top } = canvas.getBoundingClientRect();
  return { x: (clientX - left) / zoom, y: (clientY - top) / zoom };
}

/** The window may move to a screen of another scale, and keep its size. */
function followScale() {
  matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", followScale, { once: true });
  fit();
}

new ResizeObserver(fit).observe(stage);
followScale();
