/** The built JavaScript API and modules, for scripts and tests that run after the build. */

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

import type * as api from "../www/api/index.ts";
import type * as solver from "../www/wasm/optiscope.js";
import { root } from "./shell.ts";

export type Api = typeof api;
export type BareSolver = typeof solver & { memory: WebAssembly.Memory };

export async function loadApi(checkout = root): Promise<Api> {
  const built = (await import(pathToFileURL(join(checkout, "lib/index.js")).href)) as Api;
  await built.init();
  return built;
}

let copies = 0;

/** A new instance of a solver module, by default the one that holds every problem. */
export async function loadSolver(module = readFileSync(join(root, "www/wasm/optiscope_bg.wasm"))): Promise<BareSolver> {
  // The glue holds one instance, and each address is another copy of it.
  const address = `${pathToFileURL(join(root, "www/wasm/optiscope.js")).href}?${++copies}`;
  const glue = (await import(address)) as typeof solver;
  return { ...glue, memory: glue.initSync({ module }).memory };
}
