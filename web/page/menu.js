// The game's menus on a touch screen, as the page's own buttons. `src/theme/touch_menu.rs` says what they hold.
//
// A row acts on a click, which comes when the finger is lifted. Only then does a browser count the touch as the
// player's wish, and let the game copy or open the picker.

/** Two taps within so many milliseconds, and so many CSS pixels, are a double tap. */
const DOUBLE_TAP_TIME = 400;
const DOUBLE_TAP_REACH = 32;
/** A seed of no more digits always fits. */
const SEED_DIGITS = 19;
const FIELDS = {
  Digits: { inputMode: "numeric", maxLength: SEED_DIGITS, placeholder: "any" },
  Text: { inputMode: "text" },
};

const [menu, sheet, lines, list, notice] = ["menu", "sheet", "lines", "rows", "notice"].map((id) => document.getElementById(id));
const touches = [];
let added = [];
/** The screen that is shown, and that with its rows' labels. */
let shown = { place: "", labels: "" };
let lastTap = { x: 0, y: 0, time: -Infinity, labels: "" };

export const nextRowTouch = () => touches.shift();

export function addRow(kind, label, value, hint, note, isFocused) {
  added.push({ kind, label, value, hint, note, isFocused });
}

function makeRow(kind) {
  const row = document.getElementById(kind in FIELDS ? "field" : "row").content.firstElementChild.cloneNode(true);
  row.dataset.kind = kind;
  if (kind in FIELDS) Object.assign(row.querySelector("input"), FIELDS[kind]);
  return row;
}

/** A row is changed in place, so that a field keeps its keyboard and a button the finger that is on it. */
function fillRow({ kind, label, value, hint, note, isFocused }, index) {
  if (!list.children[index]) list.append(makeRow(kind));
  if (list.children[index].dataset.kind !== kind) list.children[index].replaceWith(makeRow(kind));
  const row = list.children[index];
  Object.assign(row.dataset, { index, label });
  row.classList.toggle("focused", isFocused);
  for (const [part, text] of [["b", label], [".value", value], [".hint", hint], [".note", note]]) {
    const element = row.querySelector(part);
    if (element && element.textContent !== text) element.textContent = text;
  }
  const field = row.querySelector("input");
  if (field && field !== document.activeElement) field.value = value;
}

export function showMenu(screen, layout, heading, texts, message) {
  const rows = added;
  added = [];
  menu.hidden = !layout;
  if (layout) document.body.dataset.menu = layout;
  else delete document.body.dataset.menu;

  const place = `${screen} ${heading}`;
  if (place !== shown.place) {
    list.replaceChildren();
    sheet.scrollTop = 0;
    if (rows.some((row) => row.kind === "Destructive")) list.dataset.farSide = lastTap.x < innerWidth / 2 ? "right" : "left";
    else delete list.dataset.farSide;
  }
  sheet.querySelector("h2").textContent = heading;
  lines.replaceChildren(...texts.map((textContent) => Object.assign(document.createElement("p"), { textContent })));
  rows.forEach(fillRow);
  [...list.children].slice(rows.length).forEach((row) => row.remove());
  notice.textContent = message;
  shown = { place, labels: [place, ...rows.map((row) => row.label)].join() };
}

function report(element, act) {
  const { index, label } = element.closest(".row").dataset;
  touches.push({ index: Number(index), label, ...act });
}

/** Whether a tap is the second half of a double tap, whose first half has brought another menu. */
function wasMeantForAnotherMenu({ clientX, clientY, timeStamp }) {
  const isNear = Math.hypot(clientX - lastTap.x, clientY - lastTap.y) < DOUBLE_TAP_REACH;
  return isNear && timeStamp - lastTap.time < DOUBLE_TAP_TIME && shown.labels !== lastTap.labels;
}

function noteTap({ clientX, clientY, timeStamp }) {
  lastTap = { x: clientX, y: clientY, time: timeStamp, labels: shown.labels };
}

// Pause brings a menu too.
document.querySelector("#buttons").addEventListener("pointerdown", noteTap);

list.addEventListener("click", (event) => {
  const button = event.target.closest("button");
  if (!button || wasMeantForAnotherMenu(event)) return;
  noteTap(event);
  document.querySelector("#game").focus();
  report(button, { step: button.dataset.step && Number(button.dataset.step) });
});

list.addEventListener("input", ({ target: field }) => {
  if (field.inputMode === "numeric") field.value = field.value.replace(/\D/g, "");
  report(field, { text: field.value });
});

list.addEventListener("keydown", ({ key, target }) => key === "Enter" && target.matches("input") && target.blur());
// The canvas hears keys only while it has the focus.
menu.addEventListener("mousedown", (event) => event.target.closest("label") || event.preventDefault());
