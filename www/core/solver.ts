/** A solver module: one family of problems, or all of them. They all export the same functions. */

import bind from "optiscope:solver-glue";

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
