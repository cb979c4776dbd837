/** The module that paints. A page has one instance of it. */

import bind from "optiscope:painter-glue";

import type * as exports from "../wasm/painter.js";
import { Instance, Renewable } from "./instance.ts";

type Exports = typeof exports;

let instance: Instance<Exports> | undefined;

export function startPainter(module: WebAssembly.Module): void {
  instance = new Instance(bind as () => Exports, module);
}

export function painter(): Instance<Exports> {
  if (!instance) throw new Error("The painter is not loaded yet.");
  return instance;
}

export function renewableViewer(): Renewable<Exports, exports.Viewer> {
  return new Renewable(({ Viewer }: Exports) => Viewer.blank());
}
