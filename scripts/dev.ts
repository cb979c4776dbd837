/** `npm run dev`: serves the site, rebuilds it when a source changes, and reloads the open pages. */

import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, watch } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { join, normalize } from "node:path";

import { listen, staticFiles } from "../www/cli/serve.ts";
import { announce } from "./shell.ts";

/** Not that of `npm start`, whose offline copy would answer in this server's place. */
const PORT = 8322;
const SOURCES = ["src", "www", "docs", "scripts/build"];
const GENERATED = normalize("www/wasm");
/** Milliseconds of calm before a build, since an editor or a formatter may write several files. */
const CALM = 150;
const RELOADER = '<script>new EventSource("/changes").onmessage = () => location.reload();</script>';

const pages = new Set<ServerResponse>();
const files = staticFiles("dist");
let builds = Promise.resolve();
let isQueued = false;

function answer(request: IncomingMessage, response: ServerResponse): void {
  const path = normalize((request.url ?? "/").replace(/\?.*/, "").replace(/\/$/, "/index.html"));
  if (request.url === "/changes") {
    response.writeHead(200, { "Content-Type": "text/event-stream" }).flushHeaders();
    pages.add(response.on("close", () => pages.delete(response)));
  } else if (request.url === "/offline.js") {
    response.writeHead(200, { "Content-Type": "text/javascript" }).end("// Nothing is kept offline here.");
  } else if (path.endsWith(".html") && existsSync(join("dist", path))) {
    const page = readFileSync(join("dist", path), "utf8");
    response.writeHead(200, { "Content-Type": "text/html" }).end(page + RELOADER);
  } else {
    files(request, response);
  }
}

/** In a process of its own, so that it sees changed scripts, and a failure does not end the server. */
async function build(): Promise<void> {
  const began = performance.now();
  const child = spawn(process.execPath, ["--import", "tsx", "scripts/build.ts", "--quick"], { stdio: "inherit" });
  const [status] = (await once(child, "exit")) as [number | null];
  const seconds = ((performance.now() - began) / 1000).toFixed(0);
  announce(status === 0 ? `Built in ${seconds} s` : "The build failed. Waiting for a change");
  if (status === 0) pages.forEach((page) => page.write("data: built\n\n"));
}

function queueBuild(): void {
  if (isQueued) return;
  isQueued = true;
  builds = builds.then(async () => {
    await new Promise((resolve) => setTimeout(resolve, CALM));
    isQueued = false;
    await build();
  });
}

/** Watches folders, since editors replace a file rather than write to it. A new folder is found after its parent changes. */
function watchSources(watched = new Set<string>()): void {
  const folders = SOURCES.flatMap((root) => [root, ...subfolders(root)]);
  for (const folder of folders.filter((folder) => !watched.has(folder) && !folder.startsWith(GENERATED))) {
    watched.add(folder);
    watch(folder, (_, name) => {
      if (join(folder, name ?? "") === GENERATED) return;
      watchSources(watched);
      queueBuild();
    });
  }
}

function subfolders(root: string): string[] {
  const entries = readdirSync(root, { recursive: true, withFileTypes: true });
  return entries.filter((entry) => entry.isDirectory()).map(({ parentPath, name }) => join(parentPath, name));
}

watchSources();
queueBuild();
await builds;
const server = await listen(answer, PORT).catch(() => listen(answer, 0));
console.log(`optiscope is at http://127.0.0.1:${(server.address() as AddressInfo).port}/, and follows your edits.`);
