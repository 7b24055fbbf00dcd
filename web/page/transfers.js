// Text and files, to and from the player: the clipboard, downloads, the picker, and drops.

import { announce } from "./page.js";

/** A download's bytes are let go of after so many milliseconds. */
const DOWNLOAD_TIME = 60_000;

const files = [];
/** Whether the last copy was made, once the browser has said. */
let copyOutcome;
let pasted;
let mostBytes = 0;

export async function copyText(text) {
  copyOutcome = undefined;
  try {
    await navigator.clipboard.writeText(text);
    announce("copy");
    copyOutcome = true;
  } catch {
    announce("copy", `This browser did not let Upbeat copy. Select this, and copy it:\n${text}`);
    copyOutcome = false;
  }
}

export function takeCopyOutcome() {
  const outcome = copyOutcome;
  copyOutcome = undefined;
  return outcome;
}

export async function askForPaste() {
  try {
    pasted = await navigator.clipboard.readText();
  } catch {
    // After the frame, which the question would hold up.
    setTimeout(() => (pasted = prompt("Paste the code, or its link") || undefined));
  }
}

export function takePasted() {
  const text = pasted;
  pasted = undefined;
  return text;
}

addEventListener("paste", (event) => {
  // A field of the touch menu takes its own.
  if (!(event.target instanceof HTMLInputElement)) pasted = event.clipboardData.getData("text");
});

export function saveFile(name, text) {
  const address = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), DOWNLOAD_TIME);
}

async function read(file) {
  if (!file) return;
  try {
    files.push({ name: file.name, bytes: new Uint8Array(await file.slice(0, mostBytes).arrayBuffer()) });
  } catch (error) {
    announce("file", `${file.name} could not be read, and may be a folder: ${error.message}`);
  }
}

// Some browsers forget a picker that is not in the page.
const picker = Object.assign(document.createElement("input"), { type: "file", hidden: true });
picker.addEventListener("change", () => read(picker.files[0]).then(() => (picker.value = "")));
document.body.append(picker);

export function pickFile() {
  picker.click();
}

export function acceptFiles(limit) {
  mostBytes = limit;
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    event.preventDefault();
    read(event.dataTransfer.files[0]);
  });
}

export function nextFile() {
  return files.shift();
}
