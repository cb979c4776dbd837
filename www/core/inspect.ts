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
}

/** A text that was refused can still be opened by naming its problem. */
export type Verdict = { state: State } | { refusal: string; text?: string };

/** How our own exports begin, where they hold no instance. */
const EXPORTS: [RegExp, string][] = [
  [/^\s*(<\?xml|<svg)/i, "a picture"],
  [/^\s*<(!doctype html|html)/i, "a web page"],
  [/^("method","step","line"|\{\s*"result":)/, "the list of a run's steps"],
];

function objection(solver: Instance, { problem, text, set }: State): string | undefined {
  try {
    withInstance(solver, requestOf({ problem, text, set }), () => undefined);
    return undefined;
  } catch (error) {
    return faultOf(error).message;
  }
}

export function inspect(reader: Reader, solver: Instance | undefined, { source, current }: Incoming): Verdict {
  const isPasted = typeof source === "string";
  const subject = isPasted ? "The pasted text" : source.map(({ name }) => name).join(" with ");
  const { problem, text } = isPasted
    ? { problem: reader.recognise("", source), text: source }
    : instanceOf(reader, source);
  if (isStored(text)) return { state: restore(text, "This file") };
  const kind = text.trim() === "" ? "empty" : EXPORTS.find(([opening]) => opening.test(text))?.[1];
  if (kind) return { refusal: `${subject} is ${kind}, so there is no instance to open. Your work is unchanged.` };

  let reason = "";
  if (current && solver) {
    for (const state of [current.set, {}].map((set) => ({ ...current, text, set }))) {
      const fault = objection(solver, state);
      if (fault === undefined) return { state };
      reason = ` Read as the problem on show: ${fault}`;
    }
  }
  const owner = problem ?? reader.guess(text);
  if (owner !== undefined) return { state: { problem: owner, text, set: {} } };
  return { refusal: `${subject} is no instance that optiscope recognises. Your work is unchanged.${reason}`, text };
}
