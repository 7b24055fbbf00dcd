// Loads the game and starts it.

import { readDatabase } from "./database.js";
import { guardKeys } from "./keys.js";
import { announce, halt, showLoading, watchForFaults } from "./page.js";
import { unpacking } from "./unpacking.js";
import { SIZES, VERSION } from "./version.js";
import { prepareWorkers } from "./workers.js";

const beside = (name) => new URL(name, import.meta.url);
const total = Object.values(SIZES).reduce((sum, size) => sum + size);
const keeping = [];
let loaded = 0;

/** One sentence on what this browser lacks, if it lacks anything. */
function lack() {
  const graphics = document.createElement("canvas").getContext("webgl2");
  graphics?.getExtension("WEBGL_lose_context")?.loseContext();
  if (!graphics) return "Upbeat needs WebGL2, which this browser lacks or has turned off.";
  if (!globalThis.WebAssembly) return "Upbeat needs WebAssembly, which this browser lacks or has turned off.";
}

async function download(name) {
  const response = await fetch(beside(name));
  if (!response.ok) throw new Error(`the server answered ${response.status} for ${name}`);
  return response;
}

/** The modules are stored compressed, so that the download is small from any host. */
async function compile(name) {
  const [response, unpacker] = await Promise.all([download(name), unpacking()]);
  const copy = response.clone();
  const counter = new TransformStream({
    transform(chunk, onward) {
      loaded += chunk.length;
      showLoading(loaded / total, `Loading: ${(loaded / 1e6).toFixed(1)} of ${(total / 1e6).toFixed(1)} MB`);
      onward.enqueue(chunk);
    },
  });
  const bytes = response.body.pipeThrough(counter).pipeThrough(unpacker);
  const labelled = new Response(bytes, { headers: { "Content-Type": "application/wasm" } });
  const module = await WebAssembly.compileStreaming(labelled);
  // Only now is it known to be whole.
  keeping.push(keepForOffline(name, copy));
  return module;
}

/** Saves the service worker a second download. If this fails, that one tries again. */
async function keepForOffline(name, response) {
  try {
    const cache = await caches.open(`${new URL("..", import.meta.url)} ${VERSION}`);
    if (!(await cache.match(beside(name)))) await cache.put(beside(name), response);
  } catch {
    // The game runs without it.
  }
}

/** Storage may be forbidden, or the page may not be secure. The game then needs the network at each visit. */
async function workOffline() {
  try {
    navigator.serviceWorker.addEventListener("message", ({ data: version }) => {
      if (version !== VERSION) announce("version", "There is a new version of Upbeat. Reload this page when it suits you.");
    });
    await Promise.all(keeping);
    const registration = await navigator.serviceWorker.register("offline.js", { updateViaCache: "none" });
    // The browser would look for a newer one only in its own time.
    if (navigator.serviceWorker.controller && navigator.onLine) await registration.update();
  } catch {
    // The game runs without it.
  }
}

async function start() {
  const [{ default: run }, game, worker, workerScript] = await Promise.all([
    import("./game.js"),
    compile("game.bin"),
    compile("worker.bin"),
    download("worker.js").then((response) => response.text()),
    readDatabase(),
  ]);
  showLoading(1, "Starting");
  prepareWorkers(workerScript, worker);
  guardKeys();
  watchForFaults();
  await run({ module_or_path: game });
  workOffline();
}

const lacking = lack();
if (lacking) {
  halt(lacking, { mayReload: false });
} else {
  start().catch((error) => halt(`Upbeat could not be loaded: ${error.message}. Check the connection, and reload.`));
}
