/** The JavaScript API, for browsers and Node alike. */

import type { ProblemInfo, Report } from "../wasm/optiscope.js";
import { loadWhole, whole } from "./whole.ts";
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
} from "../wasm/optiscope.js";

export type { DrawRequest, SolveRequest };

/** What `solve` and `draw` throw for bad input. The place is null if the fault is not in the text. */
export interface InputError extends Error {
  name: "InputError";
  line: number | null;
  column: number | null;
}

/** Loads the solvers. Await it once, before anything else. */
export function init(): Promise<void> {
  return loadWhole();
}

/** Every problem, with its methods, presets and parameters. */
export function catalog(): { problems: ProblemInfo[] } {
  return { problems: whole().call(({ problems }) => problems()) };
}

/** Runs one method on one instance, and verifies the result. */
export function solve(request: SolveRequest): Report {
  const named = normalised(request);
  return whole().call(({ solve }) => solve(named));
}

/** Draws one step of a run, as SVG text. */
export function draw(request: DrawRequest): string {
  const { step = "last", width = 880, height = 600, theme = "light" } = request;
  const named = normalised(request);
  const frame = whole().call(({ still }) => still(named, step === "last" ? undefined : step));
  const [picture = new Uint8Array()] = frame.figures;
  return whole().call(({ toSvg }) =>
    toSvg(picture, frame.description, frame.legend, { step: undefined, width, height, theme }),
  );
}
