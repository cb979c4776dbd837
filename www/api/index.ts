/** The JavaScript API, for browsers and Node alike. */

import { painter } from "../core/painter.ts";
import type { ProblemInfo, Report } from "../wasm/solver.js";
import { loadModules, modules } from "./modules.ts";
import { type DrawRequest, normalised, type SolveRequest } from "./request.ts";

export type {
  Evidence,
  MethodInfo,
  ParamInfo,
  PresetInfo,
  ProblemInfo,
  Quantity,
  Report,
  Status,
  Tally,
} from "../wasm/solver.js";

export type { DrawRequest, SolveRequest };

/** What `solve` and `draw` throw for bad input. The place is null if the fault is not in the text. */
export interface InputError extends Error {
  name: "InputError";
  line: number | null;
  column: number | null;
}

/** Loads the solvers. Await it once, before anything else. */
export function init(): Promise<void> {
  return loadModules();
}

/** Every problem, with its methods, presets and parameters. */
export function catalog(): { problems: ProblemInfo[] } {
  return { problems: modules().solver.call(({ problems }) => problems()) };
}

/** Runs one method on one instance, and verifies the result. */
export function solve(request: SolveRequest): Report {
  return modules().solver.call(({ solve }) => solve(normalised(request)));
}

/** Draws one step of a run, as SVG text. */
export function draw(request: DrawRequest): string {
  const { step = "last", width = 880, height = 600, theme = "light" } = request;
  const frame = modules().solver.call(({ still }) => still(normalised(request), step === "last" ? undefined : step));
  const [picture = new Uint8Array()] = frame.figures;
  return painter().call(({ toSvg }) =>
    toSvg(picture, frame.description, frame.legend, { step: undefined, width, height, theme }),
  );
}
