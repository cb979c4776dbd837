/** The module script that defines `<opti-scope>`. Its other files are fetched from beside it. */

import { define } from "./element/opti-scope.ts";

const site = new URL(".", import.meta.url);

async function download(name: string): Promise<Response> {
  const url = new URL(name, site);
  const response = await fetch(url).catch(() => undefined);
  if (!response?.ok)
    throw new Error(
      `optiscope could not download ${url.href}. Check that it is there, and that the page may fetch it.`,
    );
  return response;
}

async function compilePart(name: string): Promise<WebAssembly.Module> {
  const response = await download(`wasm/${name}.wasm`);
  // Streaming insists on the right MIME type, which many servers do not send.
  const isTyped = response.headers.get("Content-Type") === "application/wasm";
  return isTyped ? WebAssembly.compileStreaming(response) : WebAssembly.compile(await response.arrayBuffer());
}

define({
  site,
  compile: () => compilePart("base"),
  compilePart,
  standalone: async () => (await download("optiscope.standalone.js")).text(),
});
