/** The module that paints. A page has one instance of it. */

import { Instance } from "./instance.ts";

let instance: Instance | undefined;

export function startPainter(module: WebAssembly.Module): void {
  instance = new Instance(module);
}

export function painter(): Instance {
  if (!instance) throw new Error("The painter is not loaded yet.");
  return instance;
}
