/** What a handout is made from. The API and the page each find the steps in their own way. */

import type { Instance } from "./instance.ts";
import type { Control, HandoutKind, Overview, ProblemInfo, Shown } from "./types.ts";

/** How many steps are shown if none are named, and how many may be named. */
const USUAL_STEPS = 40;
const MOST_STEPS = 200;

/** Parameters that say nothing about the instance or the method. */
const UNLISTED = ["max-steps", "panes"];

/** The steps to show of a recorded run, in order: those named, or else its first ones and its last. */
export function handoutSteps({ runs: [run] }: Overview, named?: (number | "last")[]): number[] {
  if (!run?.steps) throw new Error(run?.message ?? "There is no run.");
  const last = run.steps - 1;
  const wanted = named ?? [...Array(Math.min(last, USUAL_STEPS - 1)).keys(), last];
  const steps = [...new Set(wanted.map((step) => (step === "last" ? last : step)))].sort((a, b) => a - b);
  if (steps.length === 0 || steps.length > MOST_STEPS) throw new Error(`A handout shows 1 to ${MOST_STEPS} steps.`);
  const stray = steps.find((step) => !Number.isInteger(step) || step < 0 || step > last);
  if (stray !== undefined) throw new Error(`There is no step ${stray}. This run's steps are 0 to ${last}.`);
  return steps;
}

function setting({ group, param, value }: Control): string[] {
  if (group === "Example" || UNLISTED.includes(param.id) || value === "") return [];
  if (param.kind === "flag") return value === "true" ? [param.label] : [];
  return [`${param.label}: ${param.choices.find(({ id }) => id === value)?.label ?? value}`];
}

export interface Recording {
  problem: ProblemInfo;
  overview: Overview;
  /** Of the steps to show, each predicted, so that it hides what comes after it. */
  frames: Shown[];
}

export function writeHandout(printer: Instance, kind: HandoutKind, { problem, overview, frames }: Recording): string {
  const [run] = overview.runs;
  const method = problem.methods.find(({ id }) => id === run?.method);
  if (!run || !method) throw new Error("There is no run.");
  const handout = {
    kind,
    problem: problem.title,
    question: overview.question,
    text: overview.text,
    program: overview.statement,
    settings: overview.controls.flatMap(setting),
    method: run.title,
    idea: method.idea,
    listing: method.listing.map(([name, text], line) => ({ name, text, depth: run.indents[line] ?? 0 })),
    steps: frames.map(({ step, line, richCaption, table }) => ({
      step,
      line: method.listing[line ?? -1]?.[0] ?? "",
      caption: richCaption,
      table,
    })),
    length: run.steps,
    verdict: run.verdict,
  };
  const pictures = frames.map(({ figures: [picture = new Uint8Array()] }) => picture);
  return printer.call(({ writeHandout }) => writeHandout(handout, pictures));
}
