/** The JavaScript API, for browsers and Node alike. */

import { painter } from "../core/painter.ts";
import type { ProblemInfo, Report, Request } from "../wasm/solver.js";
import { loadModules, modules } from "./modules.ts";

export type { MethodInfo, ParamInfo, PresetInfo, ProblemInfo, Report, Status, Tally } from "../wasm/solver.js";

export interface SolveRequest {
  /** The problem's id. Without it, the problem is inferred from the text. */
  problem?: string;
  /** The instance, as text or as the bytes of a file. */
  text?: string | Uint8Array | ArrayBuffer;
  /** The id of an example, used if there is no text. */
  preset?: string;
  /** The method's id. Without it, the preset or the problem picks one. */
  method?: string;
  /** Values of parameters, by id. */
  set?: Record<string, string | number | boolean | undefined>;
  /** False turns the checking of claims off, for timing. */
  claims?: boolean;
}

export interface DrawRequest extends SolveRequest {
  /** Further methods to draw in the same picture. */
  compare?: string[];
  /** Counted from 0. By default the last. */
  step?: number | "last";
  width?: number;
  height?: number;
  theme?: "light" | "dark";
}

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
  return painter().call(({ toSvg }) => toSvg(picture, frame.description, { step: undefined, width, height, theme }));
}

function normalised({ problem, text: source, preset, method, compare, set = {}, claims }: DrawRequest): Request {
  const { reader } = modules();
  const text = source === undefined || typeof source === "string" ? source : reader.decode(new Uint8Array(source));
  const given = Object.entries(set).filter(([, value]) => value !== undefined);
  return {
    problem: reader.choose(problem, text),
    text,
    preset,
    method,
    compare,
    set: Object.fromEntries(given.map(([id, value]) => [id, String(value)])),
    claims,
  };
}
