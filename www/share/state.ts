/** Everything needed to show an explorer again, and its stored form. Stored states must open for ever. */

export interface State {
  problem: string;
  /** The example, unless there is a text. */
  preset?: string;
  text?: string;
  method?: string;
  compare?: string[];
  set: Record<string, string>;
  /** Counted from 0. Absent for the last step. */
  step?: number;
  /** The methods of the example that the text came from. Without a `method`, those that apply are run. */
  suggested?: string[];
  /** The run whose caption is shown, counted from 0. Absent for the first. */
  follow?: number;
  /** The section of the side panel that was unfolded last. */
  tab?: string;
  /** Absent for watching. */
  mode?: Mode;
  /** The reader's moves on this instance with the first method. They count in the mode "practice". */
  moves?: string[];
  /** Her own solution, as JSON or as her program printed it. It is shown in the mode "answer". */
  solution?: string;
}

export type Mode = "predict" | "practice" | "answer";

export function modeOf(name: unknown): Mode | undefined {
  return name === "predict" || name === "practice" || name === "answer" ? name : undefined;
}

/** The version that is written. To change the format, raise it and teach `restore` the old one. */
export const FORMAT = 1;

export const NEWER = "was made by a newer version of optiscope. Update this copy to open it.";

/** In the order in which they are written. */
const FIELDS = [
  ...["problem", "preset", "text", "method", "compare", "set", "step"],
  ...["suggested", "follow", "tab", "mode", "moves", "solution"],
] as (keyof State)[];

function fieldsOf(source: Partial<Record<keyof State, unknown>>): Record<keyof State, unknown> {
  return Object.fromEntries(FIELDS.map((field) => [field, source[field]])) as Record<keyof State, unknown>;
}

export function store(state: State): string {
  return JSON.stringify({ optiscope: FORMAT, ...fieldsOf(state) });
}

export function isStored(text: string): boolean {
  return /^\s*\{\s*"optiscope"\s*:/.test(text);
}

/** Reads a stored state. `subject` opens the message of any error, as in "This link". */
export function restore(json: string, subject: string): State {
  const damaged = new Error(`${subject} is damaged or incomplete.`);
  let stored: Record<string, unknown>;
  try {
    stored = { ...(JSON.parse(json) as object) };
  } catch {
    throw damaged;
  }
  const { optiscope, problem, preset, text, method, compare, set = {}, step, suggested, follow, tab, moves } = stored;
  if (typeof optiscope === "number" && optiscope > FORMAT) throw new Error(`${subject} ${NEWER}`);

  const isText = (value: unknown) => typeof value === "string";
  const isValid =
    optiscope === FORMAT &&
    isText(problem) &&
    [preset, text, method, tab, stored.solution].every((value) => value === undefined || isText(value)) &&
    [compare, suggested, moves].every((list) => list === undefined || (Array.isArray(list) && list.every(isText))) &&
    set instanceof Object &&
    Object.values(set).every(isText) &&
    [step, follow].every((index) => index === undefined || (Number.isSafeInteger(index) && Number(index) >= 0));
  if (!isValid) throw damaged;
  return { ...fieldsOf(stored), set, mode: modeOf(stored.mode) } as State;
}

/** Whether two states pose the same question, wherever the reader is looking. */
export function isSameWork(one: State, other: State): boolean {
  const rest = ({ problem, preset, method, compare, set, moves = [], solution = "" }: State) => {
    const given = Object.entries(set).filter(([, value]) => value !== "");
    return JSON.stringify([problem, preset, method, compare, given.sort(), moves, solution]);
  };
  return one.text === other.text && rest(one) === rest(other);
}
