// Keeps the game's keys from also working the browser, and leaves the browser the rest.

/** With Ctrl, or by themselves, these are commands of the editor. */
const EDITOR_LETTERS = new Set("adfkorsyz");
const EDITOR_KEYS = new Set(["F1", "F5", "F6"]);

function isTheGames(event) {
  const isEditing = document.body.dataset.screen === "Editor";
  if (event.ctrlKey || event.metaKey) return isEditing && EDITOR_LETTERS.has(event.key.toLowerCase());
  if (/^F\d/.test(event.key)) return isEditing && EDITOR_KEYS.has(event.key);
  // Shift with Insert pastes.
  return event.altKey ? isEditing : event.key !== "Insert";
}

export function guardKeys() {
  const canvas = document.querySelector("#game");
  canvas.addEventListener("keydown", (event) => isTheGames(event) && event.preventDefault());
  canvas.addEventListener("wheel", (event) => event.preventDefault(), { passive: false });
  for (const surface of [canvas, document.querySelector("#buttons")]) {
    surface.addEventListener("contextmenu", (event) => event.preventDefault());
  }
  // The canvas hears keys only while it has the focus.
  const refocus = () => document.activeElement === document.body && canvas.focus();
  addEventListener("focus", refocus);
  addEventListener("keydown", refocus);
  addEventListener("pointerup", refocus);
}
