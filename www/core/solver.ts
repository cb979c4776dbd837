/** Talking to a solver module: one family of problems, or all of them. */

import type { State } from "../share/state.ts";
import { type Instance, Renewable } from "./instance.ts";
import type { Explorer, Request } from "./types.ts";

export function renewableExplorer(): Renewable<Explorer> {
  return new Renewable(({ Explorer }) => new Explorer());
}

export function requestOf({
  problem,
  preset,
  text,
  method,
  compare,
  suggested,
  set,
  mode,
  moves = [],
  solution = "",
}: State): Request {
  return {
    problem: problem || undefined,
    preset,
    text,
    method,
    compare,
    suggested,
    set,
    predict: mode === "predict",
    moves: mode === "practice" ? moves : undefined,
    solution: mode === "answer" ? solution : undefined,
  };
}

/** Reads an instance for one use, without running anything. */
export function withInstance<T>(solver: Instance, request: Request, use: (explorer: Explorer) => T): T {
  const explorer = renewableExplorer();
  try {
    return explorer.use(solver, (explorer) => {
      explorer.open(request);
      return use(explorer);
    });
  } finally {
    explorer.free();
  }
}
