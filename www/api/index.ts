/** The JavaScript API, for browsers and Node alike. */

import { compilePacked } from "../core/bytes.ts";
import * as wasm from "../core/wasm.ts";
import type { Drawing, ProblemInfo, Report, Request } from "../wasm/optiscope.js";

export type { MethodInfo, ParamInfo, PresetInfo, ProblemInfo, Report, Status, Tally } from "../wasm/optiscope.js";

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

let loading: Promise<void> | undefined;
let isReady = false;

/** Loads the solvers. Await it once, before anything else. */
export function init(): Promise<void> {
  loading ??= (async () => {
    const { default: packed } = await import("optiscope:wasm");
    await wasm.instantiate({ module_or_path: await compilePacked(packed) });
    isReady = true;
  })();
  return loading;
}

function call<T>(use: () => T): T {
  if (!isReady) throw new Error("optiscope is not loaded yet: await init() first.");
  return wasm.guarded(use);
}

/** Every problem, with its methods, presets and parameters. */
export function catalog(): { problems: ProblemInfo[] } {
  return { problems: call(wasm.problems) };
}

/** Runs one method on one instance, and verifies the result. */
export function solve(request: SolveRequest): Report {
  return call(() => wasm.solve(normalised(request)));
}

/** Draws one step of a run, as SVG text. */
export function draw(request: DrawRequest): string {
  const { step = "last", width = 880, height = 600, theme = "light" } = request;
  const drawing: Drawing = { step: step === "last" ? undefined : step, width, height, theme };
  return call(() => wasm.draw(normalised(request), drawing));
}

function normalised({ problem, text, preset, method, compare, set = {}, claims }: DrawRequest): Request {
  const given = Object.entries(set).filter(([, value]) => value !== undefined);
  return {
    problem,
    text: text === undefined || typeof text === "string" ? text : wasm.decode(new Uint8Array(text)),
    preset,
    method,
    compare,
    set: Object.fromEntries(given.map(([id, value]) => [id, String(value)])),
    claims,
  };
}
