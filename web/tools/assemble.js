// Puts the site together: `node assemble.js BINDINGS SITE`, where BINDINGS holds wasm-bindgen's output for the game,
// the worker and the unpacker.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** The most that a first visit may download, in bytes, even from a host that compresses nothing. */
const LIMIT = 8_000_000;
const VERSION_LENGTH = 12;
/** WebAssembly is not aligned, and packs best with these. A larger dictionary would cost a phone more memory. */
const XZ = ["--stdout", "--threads=1", "--check=crc32", "--lzma2=preset=9,dict=16MiB,lc=4,pb=0"];

const web = fileURLToPath(new URL("..", import.meta.url));
const [bindings, site] = process.argv.slice(2);
const read = (...path) => readFileSync(join(...path));
const digestOf = (parts) => parts.reduce((hash, part) => hash.update(part), createHash("sha256")).digest("hex");

const packed = (name) => execFileSync("xz", [...XZ, join(bindings, name)], { maxBuffer: Infinity });

// With an ending that names no compression, no host unpacks or relabels the modules.
const [game, worker] = ["game_bg.wasm", "worker_bg.wasm"].map(packed);
const modules = { "game.bin": game, "worker.bin": worker };
const versioned = {
  ...Object.fromEntries(readdirSync(join(web, "page")).map((name) => [name, read(web, "page", name)])),
  ...modules,
  "unpack.wasm": read(bindings, "unpack_bg.wasm"),
  "unpack.js": read(bindings, "unpack.js"),
  "game.js": read(bindings, "game.js"),
  "worker.js": `${read(bindings, "worker.js")}\n${read(web, "worker.js")}`,
};
const plain = { "icon.png": read(web, "../packaging/upbeat.png"), "manifest.json": read(web, "manifest.json") };
const [page, serviceWorker] = [read(web, "index.html"), read(web, "offline.js")];

const version = digestOf([...Object.values(versioned), ...Object.values(plain), page, serviceWorker]).slice(0, VERSION_LENGTH);
const sizes = Object.fromEntries(Object.entries(modules).map(([name, bytes]) => [name, bytes.length]));
versioned["version.js"] = `export const VERSION = "${version}";\nexport const SIZES = ${JSON.stringify(sizes)};\n`;

const files = { ...plain };
for (const [name, bytes] of Object.entries(versioned)) files[`${version}/${name}`] = bytes;
const list = JSON.stringify(Object.keys(files));
files["offline.js"] = `const VERSION = "${version}";\nconst FILES = ${list};\n\n${serviceWorker}`;
files["index.html"] = page.toString().replaceAll("{{version}}", version);

rmSync(site, { recursive: true, force: true });
for (const [name, bytes] of Object.entries(files)) {
  mkdirSync(dirname(join(site, name)), { recursive: true });
  writeFileSync(join(site, name), bytes);
}

const megabytes = (bytes) => `${(bytes / 1e6).toFixed(2)} MB`;
const total = Object.values(files).reduce((sum, bytes) => sum + Buffer.byteLength(bytes), 0);
console.log(`${site}: ${megabytes(total)}; the game is ${megabytes(sizes["game.bin"])}, and its worker ${megabytes(sizes["worker.bin"])}`);
if (total > LIMIT) {
  console.error(`error: that is more than ${megabytes(LIMIT)}`);
  process.exitCode = 1;
}
