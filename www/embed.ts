/** The module script that defines `<opti-scope>`. Its other files are fetched from beside it. */

import { program, release } from "optiscope:release";

import { type Bytes, pack } from "./core/bytes.ts";
import { download } from "./core/download.ts";
import { standaloneScript } from "./core/release.ts";
import { define } from "./element/opti-scope.ts";
import type { Assets } from "./element/runtime.ts";

const site = new URL(".", import.meta.url);

function downloadModule<T>(name: string, read: (response: Response) => Promise<T>): Promise<T> {
  return download(new URL(`wasm/${name}.wasm`, site), read);
}

async function compile(response: Response): Promise<WebAssembly.Module> {
  // Streaming insists on the right MIME type, which many servers do not send.
  const isTyped = response.headers.get("Content-Type") === "application/wasm";
  return isTyped ? WebAssembly.compileStreaming(response) : WebAssembly.compile(await response.arrayBuffer());
}

function font(file: string): Promise<Bytes> {
  return download(new URL(`fonts/${file}`, site), async (response) => new Uint8Array(await response.arrayBuffer()));
}

async function standalone(...modules: string[]): Promise<string> {
  const packed: Record<string, string> = {};
  for (const name of [release.painter, release.reader, ...modules]) {
    packed[name] = await downloadModule(name, async (response) => pack(new Uint8Array(await response.arrayBuffer())));
  }
  for (const { file } of release.fonts) packed[file] = await pack(await font(file));
  const problems = release.problems.filter((problem) => modules.includes(problem.module));
  const text = await download(new URL(program, site), (response) => response.text());
  return standaloneScript(text, { ...release, printer: undefined, problems, packed });
}

export const assets: Assets = { site, release, compile: (name) => downloadModule(name, compile), font, standalone };

define(assets);
