/** Decides where a file or a pasted text opens, before it replaces anybody's work. */

import { isStored, restore, type State } from "../share/state.ts";
import { faultOf } from "./fault.ts";
import { instanceOf, type Opened } from "./files.ts";
import type { Reader } from "./reader.ts";
import type { Instance } from "./instance.ts";
import { requestOf, withInstance } from "./solver.ts";

export interface Incoming {
  source: Opened[] | string;
  /** The explorer on show, with the methods and settings that a new text in it would keep. */
  current?: State;
  /** The problems of its family. */
  kin: string[];
  /** Whether it can check a solution. */
  takesSolutions?: boolean;
}

/**
 * A guess rests on the text's looks alone, and should be tried in its problem before it is trusted. A text that was
 * refused can still be opened by naming its problem.
 */
export type Verdict =
  { state: State; isGuess?: boolean } | { refusal: string; text?: string } | { solution: string } | { tour: string };

/** Stands before the extension of an exported solution. */
export const SOLUTION = "solution";

/** How our other exports begin, where they hold no instance. */
const EXPORTS: [RegExp, string][] = [
  [/^\s*\{\s*"optiscope-(task|hand-in)"/, "homework, which the marking page opens"],
  [/^\s*(<\?xml|<svg)/i, "a picture"],
  [/^\s*<(!doctype html|html)/i, "a web page"],
  [/^("method","step","line"|\{\s*"result":)/, "the list of a run's steps"],
];

/** A SAT solver's output, or JSON with a field that only solutions have. */
const SOLUTION_OPENING =
  /^s SATISFIABLE|^\s*\{[^]*"(solution|values|model|junctions|rectangles|order|facilities|blocks|superstring)"\s*:/;

/** How much of a text is looked at to tell prose from a table. */
const SAMPLE_LETTERS = 4000;

/** The reader of points passes over titles, and would find a point in "Room 12 at 10". */
function isMostlyWords(text: string): boolean {
  const lines = text
    .slice(0, SAMPLE_LETTERS)
    .split("\n")
    .filter((line) => /^\s*[^#\s]/.test(line));
  const count = (line: string, pattern: RegExp) => line.match(pattern)?.length ?? 0;
  const isRow = (line: string) => count(line, /\d[\d.]*/g) >= 2 && (/[,;\t]/.test(line) || count(line, /\p{L}+/gu) < 2);
  return lines.filter(isRow).length < (lines.length - 1) / 2;
}

/** What a problem's reader says of a text. */
function reading(solver: Instance, { problem, text, set }: State): { warnings: string[] } | { fault: string } {
  try {
    return withInstance(solver, requestOf({ problem, text, set }), (explorer) => explorer.overview());
  } catch (error) {
    return { fault: faultOf(error).message };
  }
}

export function inspect(
  reader: Reader,
  solver: Instance | undefined,
  { source, current, kin, takesSolutions }: Incoming,
): Verdict {
  const isPasted = typeof source === "string";
  const subject = isPasted ? "The pasted text" : source.map(({ name }) => name).join(" with ");
  const { problem, text } = isPasted
    ? { problem: reader.recognise("", source), text: source }
    : instanceOf(reader, source);
  if (isStored(text)) return { state: restore(text, "This file") };
  if (/^\s*\{\s*"optiscope-tour"\s*:/.test(text)) return { tour: text };
  const refuse = (why: string, more = "") => ({ refusal: `${subject} is ${why}. Your work is unchanged.${more}` });
  const kind = text.trim() === "" ? "empty" : EXPORTS.find(([opening]) => opening.test(text))?.[1];
  if (kind) return refuse(`${kind}, so there is no instance to open`);
  const isSolution = /\.sol(ution)?\b/.test(subject) || (problem === undefined && SOLUTION_OPENING.test(text));
  const isExpected = current?.mode === "answer" && problem === undefined;
  if (takesSolutions && (isSolution || isExpected)) return { solution: text };
  if (isSolution) return { ...refuse("a solution, not an instance"), text };
  const guess = problem ?? reader.guess(text);
  if (problem === undefined && guess !== undefined && isMostlyWords(text)) return { ...refuse("mostly words"), text };

  let reason = "";
  if (current && solver) {
    const owner = reader.recognise("", text) ?? current.problem;
    for (const state of [current.set, {}].map((set) => ({ ...current, text, set }))) {
      const read = reading(solver, state);
      // A lenient reader takes another family's text for its own by leaving most of it out, and warns of that.
      if ("warnings" in read && (kin.includes(owner) || read.warnings.length === 0)) return { state };
      reason = "fault" in read ? ` Read as "${current.problem}": ${read.fault}` : "";
    }
  }
  if (problem !== undefined) return { state: { problem, text, set: {} } };
  if (guess !== undefined && guess !== current?.problem)
    return { state: { problem: guess, text, set: {} }, isGuess: true };
  return { ...refuse("no instance that optiscope recognises", reason), text };
}
