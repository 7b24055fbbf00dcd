// Unpacks a module as it arrives, by `crates/unpack`.

import load, { Unpacker } from "./unpack.js";

let loading;

/** A stream that takes xz, and gives what it holds. */
export async function unpacking() {
  await (loading ??= fetch(new URL("unpack.wasm", import.meta.url))
    .then((response) => response.arrayBuffer())
    .then((bytes) => load({ module_or_path: bytes })));
  const unpacker = Unpacker.begin();
  return new TransformStream({
    transform: (piece, onward) => onward.enqueue(unpacker.push(piece)),
    flush: () => unpacker.finish(),
  });
}
