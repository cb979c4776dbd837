/** For a laboratory class: instances to solve, a judge of the answers, and experiments. */

import { withInstance } from "../core/solver.ts";
import type { Score, Status } from "../wasm/optiscope.js";
import { type GivenSolution, normalised, type SolveRequest } from "./request.ts";
import { whole } from "./whole.ts";

export type InstanceRequest = Pick<SolveRequest, "problem" | "preset" | "set">;

export interface CheckRequest extends Omit<SolveRequest, "method" | "claims"> {
  solution: GivenSolution | null;
}

export interface StudyRequest extends Omit<SolveRequest, "method" | "claims"> {
  /** By default, those that the preset opens with. */
  methods?: string[];
  /** The seeds, or how many there are from 1. By default 20, or one where a parameter is varied. */
  seeds?: number | number[];
  /** A parameter that takes each of these values in turn. */
  vary?: { param: string; values: (number | string)[] };
}

export interface StudyRow {
  seed: number;
  /** That of the varied parameter, if there is one. */
  value?: number | string;
  method: string;
  status: Status;
  objective: number | null;
  /** In the problem's own unit, as in a race. */
  work: number;
}

const USUAL_SEEDS = 20;
const MOST_INSTANCES = 100_000;

/** The text of an example. */
export function instance(request: InstanceRequest): string {
  return withInstance(whole(), normalised(request), (explorer) => explorer.overview().text);
}

/** Scores a solution from elsewhere. A malformed one is not valid, and its message says why. */
export function check(request: CheckRequest): Score {
  const named = normalised(request);
  return whole().call(({ check }) => check(named));
}

/** Runs each method on each instance. `seconds` limits each single run. */
export function study({ methods, vary, seeds = vary ? 1 : USUAL_SEEDS, ...request }: StudyRequest): StudyRow[] {
  const values = vary?.values ?? [undefined];
  const total = values.length * (Array.isArray(seeds) ? seeds.length : seeds);
  if (!Number.isInteger(total) || total < 0 || total > MOST_INSTANCES) {
    const message = `A study takes a whole number of instances, up to ${MOST_INSTANCES.toLocaleString("en")}.`;
    throw Object.assign(new Error(message), { name: "InputError", line: null, column: null });
  }
  const named = normalised(request);
  const rowsOf = (seed: number, value: number | string | undefined, method: string | undefined) => {
    const set = { ...named.set, seed: String(seed), ...(vary && { [vary.param]: String(value) }) };
    const trials = whole().call(({ trial }) => trial({ ...named, method, set }));
    return trials.map(({ method, status, objective, work }) => ({
      seed,
      ...(vary && { value }),
      method,
      status,
      objective,
      work,
    }));
  };
  const allSeeds = Array.isArray(seeds) ? seeds : Array.from({ length: seeds }, (_, place) => place + 1);
  return values.flatMap((value) =>
    allSeeds.flatMap((seed) => (methods ?? [undefined]).flatMap((method) => rowsOf(seed, value, method))),
  );
}
