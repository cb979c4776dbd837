/** Parts that the first picture does not need. Each is fetched when it is first drawn. */

import { importChunk } from "../../core/download.ts";
import type { Workbench } from "../workbench.ts";

/** Gives the part's module, or undefined until it has arrived. The element is then drawn again. */
export function deferred<T>(load: () => Promise<T>): (bench: Workbench) => T | undefined {
  const asked = new WeakSet<Workbench>();
  let part: T | undefined;
  return (bench) => {
    if (part === undefined && !asked.has(bench)) {
      asked.add(bench);
      bench.attempt(async () => {
        part = await importChunk(load, import.meta.url);
        bench.update();
      });
    }
    return part;
  };
}

export const panelPart = deferred(() => import("./panel.ts"));
export const answerPart = deferred(() => import("./answer.ts"));
export const turnPart = deferred(() => import("./turn.ts"));
