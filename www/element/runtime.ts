/** What all the elements of a page share: the compiled modules and the workers. */

import type { Bytes } from "../core/bytes.ts";
import { startPainter } from "../core/painter.ts";
import type { Release } from "../core/release.ts";
import { Modules } from "../solver/modules.ts";
import { Pool } from "../solver/pool.ts";

/** What differs between the module script and the standalone one. */
export interface Assets {
  release: Release;
  compile: (module: string) => Promise<WebAssembly.Module>;
  font(file: string): Promise<Bytes>;
  /** The text of a standalone script that holds these solver modules. */
  standalone(...modules: string[]): Promise<string>;
  /** The address of the folder that holds the site, if one is known. */
  site?: URL;
}

export interface Runtime {
  assets: Assets;
  modules: Modules;
  pool: Pool;
}

const EMPTY_MODULE = new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0]);
/** A module whose only type is that of a function with a SIMD vector as its result. */
const SIMD_MODULE = new Uint8Array([...EMPTY_MODULE, 1, 5, 1, 0x60, 0, 1, 0x7b]);
const TOO_OLD = "This browser is too old for optiscope, which needs Chrome 115, Firefox 119, Safari 16.4 or later.";
const FORBIDDEN =
  "This page's Content-Security-Policy forbids WebAssembly. Add 'wasm-unsafe-eval' to its script-src directive.";

let loading: Promise<Runtime> | undefined;

/** `problem` is the first that will be needed, if that is known. */
export function loadRuntime(assets: Assets, problem: string): Promise<Runtime> {
  loading ??= start(assets, problem).catch((error: unknown) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

async function start(assets: Assets, problem: string): Promise<Runtime> {
  if (!("WebAssembly" in globalThis))
    throw new Error("This browser has WebAssembly turned off, and optiscope needs it.");
  await WebAssembly.compile(EMPTY_MODULE).catch((cause: unknown) => {
    throw new Error(FORBIDDEN, { cause });
  });
  if (!WebAssembly.validate(SIMD_MODULE) || !("DecompressionStream" in globalThis)) throw new Error(TOO_OLD);
  const modules = new Modules(assets.release, assets.compile);
  const painter = modules.compile(assets.release.painter);
  // Both downloads run at once. If this one fails, the first job asks again and reports it.
  if (problem) modules.loadFor({ problem, text: undefined }).catch(() => undefined);
  startPainter(await painter);
  return { assets, modules, pool: new Pool(modules) };
}
