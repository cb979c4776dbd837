/** The messages between the page and a solver. */

import type { Fault } from "../core/fault.ts";
import type { Explorer, Overview, Report, Request, Shown, StepRecord } from "../core/types.ts";

/** Asks for one step. A job says everything, so any solver can take it; one that has the runs already is just faster. */
export interface Job {
  /** Changes whenever `request` or `caps` does. */
  revision: number;
  request: Request;
  /** For each run that the reader stopped, its number of steps. */
  caps: (number | null)[];
  step: number;
  focus: number;
  /** Whether an earlier snapshot may stand in for a step that would need a replay. */
  rough: boolean;
  /** The revision whose overview the page already has. */
  known: number;
  /** Whether to list the kept steps, and the files for export. */
  records: boolean;
  exports: boolean;
}

/** A job may leave out a request that its worker already has. */
export type Brief = Omit<Job, "request"> & { request?: Request };

export type Order =
  | { kind: "load"; family: string; module: WebAssembly.Module }
  | { kind: "job"; client: number; family: string; job: Brief }
  | { kind: "drop"; client: number };

export interface Done {
  kind: "done";
  frame: Shown;
  /** How long the frame took to make. */
  milliseconds: number;
  summary?: { overview: Overview; report: Report | null };
  /** For each run. */
  records?: StepRecord[][];
  exports?: ReturnType<Explorer["exports"]>;
}

export type Reply = Done | { kind: "progress"; overview: Overview; frame: Shown } | { kind: "fault"; fault: Fault };
