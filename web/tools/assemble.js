// Puts the site together: `node assemble.js BINDINGS SITE`, where BINDINGS holds wasm-bindgen's output for the game,
// the worker and the unpacker.

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { brotliCompress, constants } from "node:zlib";

/** The most that a first visit may download, in bytes, even from a host that compresses nothing. */
const LIMIT = 8_000_000;
const VERSION_LENGTH = 12;
const BROTLI = { [constants.BROTLI_PARAM_QUALITY]: 10, [constants.BROTLI_PARAM_LGWIN]: 24 };

const web = fileURLToPath(new URL("..", import.meta.url));
const [bindings, site] = process.argv.slice(2);
const read = (...path) => readFileSync(join(...path));
const digestOf = (parts) => parts.reduce((hash, part) => hash.update(part), createHash("sha256")).digest("hex");

/** Packing the game takes a minute, so the result is kept beside its source. */
async function packed(name) {
  const bytes = read(bindings, name);
  const [kept, label, digest] = [join(bindings, `${name}.br`), join(bindings, `${name}.digest`), digestOf([bytes])];
  if (!existsSync(label) || read(label).toString() !== digest) {
    rmSync(label, { force: true });
    writeFileSync(kept, await promisify(brotliCompress)(bytes, { params: BROTLI }));
    writeFileSync(label, digest);
  }
  return read(kept);
}

// With an ending that names no compression, no host unpacks or relabels the modules.
const [game, worker] = await Promise.all(["game_bg.wasm", "worker_bg.wasm"].map(packed));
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
