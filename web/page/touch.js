// Fingers: on the buttons of `index.html`, which hold actions, and on the game, where they tap and drag.

import { placeOf } from "./view.js";

/** The share of the cross's radius, from its middle, in which a finger holds no direction. */
const DEAD_ZONE = 0.18;
/**
 * For each set of buttons: how far a finger must lean across, and how far up or down, to hold that direction, as shares
 * of its whole lean. A dungeon has eight equal directions. In the platformer a runner must not duck by accident,
 * but with moves and water there must be diagonals.
 */
const LEANS = { dungeon: [0.38, 0.38], platformer: [0.45, 0.89], moves: [0.45, 0.64], map: [0.38, 0.38] };
/** A finger that moves further than this, in CSS pixels, is a drag and no tap. */
const SLOP = 12;

const canvas = document.querySelector("#game");
const buttons = document.querySelector("#buttons");
const cross = document.querySelector("#cross");
const upright = matchMedia("(orientation: portrait)");
/** For each finger on the buttons: whether it began on the cross, and the elements that it holds. */
const fingers = new Map();
let pressed = [];
let pointing = {};
/** The finger on the game. */
let stroke;

export const isTouchFirst = () => matchMedia("(pointer: coarse)").matches;

/** With no set, there are none. A finger that is held over a change must be lifted before it counts again. */
export function showButtons(set, size) {
  if (size !== document.body.dataset.buttonSize) document.body.dataset.buttonSize = size;
  if (set === document.body.dataset.buttons) return;
  if (set) document.body.dataset.buttons = set;
  else delete document.body.dataset.buttons;
  fingers.clear();
  light();
}

const held = () => [...fingers.values()].flatMap((finger) => finger.holds);

function actionOf({ dataset }) {
  return dataset.action ?? (document.body.dataset.buttons === "map" ? `Menu${dataset.way}` : dataset.way);
}

export function takeTouches() {
  const touches = { down: held().map(actionOf), pressed, dragged: 0, isTapped: false, isUpright: upright.matches, ...pointing };
  [pressed, pointing] = [[], {}];
  return touches;
}

function light() {
  const holds = held();
  for (const element of buttons.querySelectorAll("[data-action], [data-way]")) {
    element.classList.toggle("held", holds.includes(element));
  }
}

/** A finger that began on the cross steers wherever it goes. */
function arrowsUnder({ clientX, clientY }) {
  const { left, top, width } = cross.getBoundingClientRect();
  const radius = width / 2;
  const [x, y] = [clientX - left - radius, clientY - top - radius];
  const lean = Math.hypot(x, y);
  if (lean < DEAD_ZONE * radius) return [];
  const [across, down] = LEANS[document.body.dataset.buttons];
  const ways = [];
  if (Math.abs(x) > across * lean) ways.push(x < 0 ? "Left" : "Right");
  if (Math.abs(y) > down * lean) ways.push(y < 0 ? "Up" : "Down");
  return ways.map((way) => cross.querySelector(`[data-way="${way}"]`));
}

/** A button that stays is held until the finger is lifted, so that one thumb can run, and roll over to jump. */
function buttonsUnder({ clientX, clientY }, before) {
  const under = document.elementFromPoint(clientX, clientY)?.closest("[data-action]");
  if (!under) return before;
  return [under, ...before.filter((button) => button !== under && "stays" in button.dataset)];
}

function follow(event) {
  const finger = fingers.get(event.pointerId);
  if (!finger) return;
  const holds = finger.steers ? arrowsUnder(event) : buttonsUnder(event, finger.holds);
  pressed.push(...holds.filter((element) => !finger.holds.includes(element)).map(actionOf));
  finger.holds = holds;
  light();
}

function lift(event) {
  if (fingers.delete(event.pointerId)) light();
}

buttons.addEventListener("pointerdown", (event) => {
  fingers.set(event.pointerId, { steers: cross.contains(event.target), holds: [] });
  follow(event);
});
addEventListener("pointermove", follow);
addEventListener("pointerup", lift);
addEventListener("pointercancel", lift);

// A touch must not take the focus from the canvas, which would pause the game, nor be played again as a mouse's click.
for (const surface of [buttons, canvas]) {
  surface.addEventListener("touchstart", (event) => event.preventDefault(), { passive: false });
}
buttons.addEventListener("mousedown", (event) => event.preventDefault());

for (const kind of ["pointerdown", "pointermove", "pointerup"]) {
  canvas.addEventListener(kind, (event) => {
    if (event.pointerType !== "touch" || pointing.isTapped) return;
    const place = placeOf(event);
    if (kind === "pointerdown") stroke = { from: event, last: place, hasStrayed: false };
    if (!stroke) return;
    stroke.hasStrayed ||= Math.hypot(event.clientX - stroke.from.clientX, event.clientY - stroke.from.clientY) > SLOP;
    const dragged = (pointing.dragged ?? 0) + (stroke.hasStrayed ? place.y - stroke.last.y : 0);
    pointing = { ...place, dragged, isTapped: kind === "pointerup" && !stroke.hasStrayed };
    stroke.last = place;
  });
}
