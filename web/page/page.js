// The page round the game: its messages, its address, and the full screen. Text is only ever set as text.

/** Messages on these topics go by themselves, after so many milliseconds. */
const PASSING = { saved: 5000, tabs: 12000, worker: 12000 };

const NO_FULL_SCREEN =
  "This browser has no full screen for pages. Upbeat gets one on the home screen, but begins there with empty storage. " +
  "So first choose Save slots, To or from a file, and Make a backup. Then open that file from the same menu there.";

const canvas = document.querySelector("#game");
const curtain = document.querySelector("#curtain");
const messages = new Map();
let hasHalted = false;
let wouldLoseWork = false;

export function showLoading(share, words) {
  if (hasHalted) return;
  curtain.querySelector("progress").value = share;
  curtain.querySelector("p").textContent = words;
}

/** Covers the game with the reason that it cannot go on. The first reason stays. */
export function halt(words, { mayReload = true } = {}) {
  if (hasHalted) return;
  hasHalted = true;
  curtain.hidden = false;
  curtain.querySelector("progress").hidden = true;
  curtain.querySelector("p").textContent = words;
  Object.assign(curtain.querySelector("button"), { hidden: !mayReload, onclick: () => location.reload() });
}

export function reportPanic(words) {
  console.error(words);
  halt(`Upbeat has stopped on a fault of its own. What was saved is safe. The fault: ${words}`);
}

export function watchForFaults() {
  canvas.addEventListener("webglcontextlost", () => {
    halt("The browser has taken the graphics away from Upbeat. What was saved is safe.");
  });
  addEventListener("error", ({ error }) => {
    if (error instanceof WebAssembly.RuntimeError) reportPanic(error.message);
  });
}

export function showScreen(name) {
  if (!document.body.dataset.screen) {
    performance.mark("first screen");
    curtain.hidden = !hasHalted;
    canvas.focus();
  }
  document.body.dataset.screen = name;
}

/** Shows a message in place of the last on its topic. With no words, it takes that away. */
export function announce(topic, words) {
  messages.get(topic)?.remove();
  if (!words) return;
  const message = document.createElement("div");
  const text = Object.assign(document.createElement("span"), { textContent: words });
  const close = Object.assign(document.createElement("button"), { textContent: "OK" });
  close.onclick = () => {
    message.remove();
    canvas.focus();
  };
  message.append(text, close);
  messages.set(topic, message);
  document.querySelector("#messages").append(message);
  if (topic in PASSING) setTimeout(() => message.remove(), PASSING[topic]);
}

/** The game shows the player its errors too. */
export function complain(line) {
  console.warn(line);
}

/** A line of `?trace`, for the tests. */
export function say(line) {
  globalThis.upbeatTrace = line;
}

export function guardClosing(isNeeded) {
  wouldLoseWork = isNeeded;
}

addEventListener("beforeunload", (event) => {
  if (wouldLoseWork && !hasHalted) event.preventDefault();
});

export function linkValue(name) {
  return new URLSearchParams(name === "level" ? location.hash.slice(1) : location.search).get(name) ?? undefined;
}

// A link that differs only after its # loads no page by itself.
addEventListener("hashchange", () => {
  if (linkValue("level") !== undefined) location.reload();
});

export function linkTo(ending) {
  return `${location.origin}${location.pathname}${ending}`;
}

export function forgetLink() {
  const address = new URL(location.href);
  ["code", "daily", "edit", "autoplay"].forEach((name) => address.searchParams.delete(name));
  if (linkValue("level") !== undefined) address.hash = "";
  if (address.href !== location.href) history.replaceState(null, "", address);
}

let wantsFullScreen = false;
let wasLeft = false;

/** A browser allows it only after a press, so a wish from an earlier visit waits for the first. */
function applyFullScreen() {
  if (wantsFullScreen && !document.fullscreenElement && navigator.userActivation?.isActive !== false) {
    document.documentElement.requestFullscreen?.().catch(() => {});
  } else if (!wantsFullScreen && document.fullscreenElement) {
    document.exitFullscreen().catch(() => {});
  }
}

export function wantFullScreen(isWanted) {
  if (isWanted === wantsFullScreen) return;
  wantsFullScreen = isWanted;
  if (isWanted && !document.fullscreenEnabled) {
    announce("screen", NO_FULL_SCREEN);
    wasLeft = true;
  }
  applyFullScreen();
}

/** Whether the player has left the full screen by the browser's own means, since the last call. */
export function hasLeftFullScreen() {
  const answer = wasLeft;
  wasLeft = false;
  return answer;
}

document.addEventListener("fullscreenchange", () => {
  if (!document.fullscreenElement && wantsFullScreen) [wasLeft, wantsFullScreen] = [true, false];
});
["keydown", "pointerup"].forEach((press) => addEventListener(press, applyFullScreen));
