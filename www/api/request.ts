/** Requests as callers write them. */

import type { Request } from "../wasm/optiscope.js";
import { reader } from "./whole.ts";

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
  /** After this much time the run ends with `limit` and the best it has found. By default there is no limit. */
  seconds?: number;
}

export interface PractiseRequest extends SolveRequest {
  /** The ids of the options taken so far, wrong ones included. */
  moves?: string[];
}

/** As `solve` returns it, or the text or bytes of a file that holds it. */
export type GivenSolution = object | string;

function textOf(source: string | Uint8Array | ArrayBuffer): string {
  return typeof source === "string" ? source : reader().decode(new Uint8Array(source));
}

function solutionText(solution: GivenSolution | null): string {
  if (typeof solution === "string") return solution;
  if (!(solution instanceof Uint8Array || solution instanceof ArrayBuffer)) return JSON.stringify(solution);
  try {
    return textOf(solution);
  } catch {
    // Whatever is handed in gets a verdict, and the problem's reader will find the fault.
    return new TextDecoder().decode(solution);
  }
}

export function normalised({
  problem,
  text: source,
  preset,
  method,
  compare,
  set = {},
  claims,
  seconds,
  solution,
}: SolveRequest & { compare?: string[]; solution?: GivenSolution | null }): Request {
  const text = source === undefined ? undefined : textOf(source);
  const given = Object.entries(set).filter(([, value]) => value !== undefined);
  return {
    problem: reader().choose(problem, text),
    text,
    preset,
    method,
    compare,
    set: Object.fromEntries(given.map(([id, value]) => [id, String(value)])),
    claims,
    seconds,
    solution: solution === undefined ? undefined : solutionText(solution),
  };
}
