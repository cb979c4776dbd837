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
}

/** The version that is written. To change the format, raise it and teach `restore` the old one. */
export const FORMAT = 1;

export const NEWER = "was made by a newer version of optiscope. Update this copy to open it.";

export function store(state: State): string {
  const { problem, preset, text, method, compare, set, step, suggested, follow, tab } = state;
  return JSON.stringify({
    optiscope: FORMAT,
    problem,
    preset,
    text,
    method,
    compare,
    set,
    step,
    suggested,
    follow,
    tab,
  });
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
  const { optiscope, problem, preset, text, method, compare, set = {}, step, suggested, follow, tab } = stored;
  if (typeof optiscope === "number" && optiscope > FORMAT) throw new Error(`${subject} ${NEWER}`);

  const isText = (value: unknown) => typeof value === "string";
  const isValid =
    optiscope === FORMAT &&
    isText(problem) &&
    [preset, text, method, tab].every((value) => value === undefined || isText(value)) &&
    [compare, suggested].every((list) => list === undefined || (Array.isArray(list) && list.every(isText))) &&
    set instanceof Object &&
    Object.values(set).every(isText) &&
    [step, follow].every((index) => index === undefined || (Number.isSafeInteger(index) && Number(index) >= 0));
  if (!isValid) throw damaged;
  return { problem, preset, text, method, compare, set, step, suggested, follow, tab } as State;
}

/** Whether two states pose the same question, wherever the reader is looking. */
export function isSameWork(one: State, other: State): boolean {
  const rest = ({ problem, preset, method, compare, set }: State) => {
    const given = Object.entries(set).filter(([, value]) => value !== "");
    return JSON.stringify([problem, preset, method, compare, given.sort()]);
  };
  return one.text === other.text && rest(one) === rest(other);
}
