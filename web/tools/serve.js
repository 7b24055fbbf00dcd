// Serves a folder on loopback, as the plainest static host would: `node serve.js FOLDER PORT`.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, posix } from "node:path";
import { fileURLToPath } from "node:url";

const LOOPBACK = "127.0.0.1";
const TYPES = {
  ".css": "text/css",
  ".html": "text/html",
  ".js": "text/javascript",
  ".json": "application/json",
  ".png": "image/png",
};

/** `folder` may be changed while it runs. Port 0 is any free one, and `base` is the path that the site is under. */
export async function serve(folder, { port = 0, base = "/" } = {}) {
  const host = { folder, requests: [] };
  const server = createServer(async (request, response) => {
    try {
      const path = posix.normalize(new URL(request.url, host.address).pathname).replace(/\/$/, "/index.html");
      if (!path.startsWith(base)) throw new Error("it is outside the site");
      const bytes = await readFile(join(host.folder, path.slice(base.length)));
      host.requests.push(path);
      response.writeHead(200, { "Content-Type": TYPES[extname(path)] ?? "application/octet-stream" }).end(bytes);
    } catch {
      response.writeHead(404).end("There is no such file.");
    }
  });
  await new Promise((resolve, reject) => server.on("error", reject).listen(port, LOOPBACK, resolve));
  host.address = `http://${LOOPBACK}:${server.address().port}${base}`;
  host.close = () => server.close().closeAllConnections();
  return host;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [folder, port] = process.argv.slice(2);
  try {
    console.log(`Play at ${(await serve(folder, { port: Number(port) })).address}  (Ctrl+C stops the server)`);
  } catch (error) {
    console.error(`error: cannot serve on port ${port}: ${error.message}. Choose another with --port.`);
    process.exitCode = 2;
  }
}
