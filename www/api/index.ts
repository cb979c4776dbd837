/** The JavaScript API, for browsers and Node alike. */

import { plainStep } from "../core/steps.ts";
import type { ProblemInfo, Report } from "../wasm/optiscope.js";
import { loadWhole, whole } from "./whole.ts";
import { type GivenSolution, normalised, type PractiseRequest, type SolveRequest } from "./request.ts";

export type {
  Evidence,
  MethodInfo,
  ParamInfo,
  PresetInfo,
  ProblemInfo,
  Quantity,
  Report,
  Score,
  Status,
  Tally,
} from "../wasm/optiscope.js";

export * from "./figures.ts";
export * from "./labs.ts";
export type { GivenSolution, PractiseRequest, SolveRequest };

/** What `solve` and `draw` throw for bad input. The place is null if the fault is not in the text. */
export interface InputError extends Error {
  name: "InputError";
  line: number | null;
  column: number | null;
}

/** One step of a run, as plain text. */
export interface Step {
  /** Counted from 0. */
  step: number;
  /** The name of its line in the method's listing. */
  line: string;
  caption: string;
  metrics: Record<string, number>;
  table: { title: string; columns: string[]; rows: string[][] } | null;
}

/** Where a run by hand stands. */
export interface Practice {
  done: boolean;
  /** The question of the turn that the run waits at. Empty once it is done. */
  prompt: string;
  options: { id: string; label: string }[];
  /** Answers the last move. */
  feedback: string;
  mistakes: number;
  /** Null until it is done. */
  objective: number | null;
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

/** Every step of a run, with its table. */
export function steps(request: SolveRequest): Step[] {
  const named = normalised(request);
  return whole()
    .call(({ steps }) => steps(named))
    .map(plainStep);
}

/** Follows a reader's moves through a method's run, and says what she can do next. */
export function practise({ moves = [], ...request }: PractiseRequest): Practice {
  const named = { ...normalised(request), moves };
  const { done, prompt, options, feedback, mistakes, objective } = whole().call(({ practise }) => practise(named));
  return {
    done,
    prompt,
    options: options.map(({ id, label }) => ({ id, label })),
    feedback,
    mistakes,
    objective: objective ?? null,
  };
}
