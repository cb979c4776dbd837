/** What all the elements of a page share: one compiled module, the catalog and the workers. */

import { instantiate, type ProblemInfo, problems } from "../core/wasm.ts";
import { type Compile, Parts } from "../solver/parts.ts";
import { Pool } from "../solver/pool.ts";

/** What differs between the module script and the standalone one. */
export interface Assets {
  compile(): Promise<WebAssembly.Module>;
  /** Absent if that module is whole. */
  compilePart?: Compile;
  /** The text of the standalone script. */
  standalone(): Promise<string>;
  /** The address of the folder that holds the site, if one is known. */
  site?: URL;
}

export interface Runtime {
  assets: Assets;
  problems: ProblemInfo[];
  pool: Pool;
}

const EMPTY_MODULE = new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0]);
const FORBIDDEN =
  "This page's Content-Security-Policy forbids WebAssembly. Add 'wasm-unsafe-eval' to its script-src directive.";

let loading: Promise<Runtime> | undefined;

export function loadRuntime(assets: Assets): Promise<Runtime> {
  loading ??= start(assets).catch((error: unknown) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

async function start(assets: Assets): Promise<Runtime> {
  if (!("WebAssembly" in globalThis))
    throw new Error("This browser has WebAssembly turned off, and optiscope needs it.");
  await WebAssembly.compile(EMPTY_MODULE).catch((cause: unknown) => {
    throw new Error(FORBIDDEN, { cause });
  });
  const module = await assets.compile();
  await instantiate({ module_or_path: module });
  return { assets, problems: problems(), pool: new Pool(module, new Parts(assets.compilePart)) };
}
