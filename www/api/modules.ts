/** The modules behind the API and the command line. */

import { compilePacked } from "../core/bytes.ts";
import { startPainter } from "../core/painter.ts";
import { Reader } from "../core/reader.ts";
import { type Solver, solverOf } from "../core/solver.ts";

let loading: Promise<void> | undefined;
let loaded: { reader: Reader; solver: Solver } | undefined;

export function loadModules(): Promise<void> {
  loading ??= (async () => {
    const { painter, reader, all } = await import("optiscope:packed");
    const compiled = await Promise.all([compilePacked(painter), compilePacked(reader), compilePacked(all)]);
    startPainter(compiled[0]);
    loaded = { reader: new Reader(compiled[1]), solver: solverOf(compiled[2]) };
  })();
  return loading;
}

export function modules(): { reader: Reader; solver: Solver } {
  if (!loaded) throw new Error("optiscope is not loaded yet: await init() first.");
  return loaded;
}
