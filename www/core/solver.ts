/** A solver module: one family of problems, or all of them. They all export the same functions. */

import bind from "optiscope:solver-glue";

import type { State } from "../share/state.ts";
import type * as exports from "../wasm/solver.js";
import { Instance, Renewable } from "./instance.ts";

type Exports = typeof exports;

export type Solver = Instance<Exports>;
export type RenewableExplorer = Renewable<Exports, exports.Explorer>;

export function solverOf(module: WebAssembly.Module): Solver {
  return new Instance(bind as () => Exports, module);
}

export function renewableExplorer(): RenewableExplorer {
  return new Renewable(({ Explorer }: Exports) => new Explorer());
}

export function requestOf({ problem, preset, text, method, compare, suggested, set }: State): exports.Request {
  return { problem: problem || undefined, preset, text, method, compare, suggested, set };
}

/** Reads an instance for one use, without running anything. */
export function withInstance<T>(solver: Solver, request: exports.Request, use: (explorer: exports.Explorer) => T): T {
  const explorer = renewableExplorer();
  try {
    return explorer.use(solver, (explorer) => {
      explorer.open(request);
      return use(explorer);
    });
  } finally {
    explorer.free();
  }
}
