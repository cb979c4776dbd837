/** The instances that the reader wrote or changed lately, kept across visits. docs/sharing.md has the format. */

import { restore, type State, store } from "./state.ts";
import { readStorage, writeStorage } from "./storage.ts";

const FORMAT = 1;
/** Each version has a key of its own, so that an older copy of optiscope cannot overwrite a newer one's list. */
const KEY = `optiscope recent ${FORMAT}`;
const MOST_ENTRIES = 12;
const MOST_LETTERS = 200_000;

export interface Recent {
  /** In milliseconds since 1970. */
  time: number;
  state: State;
}

let listed: Recent[] | undefined;
addEventListener("storage", () => (listed = undefined));

/** The newest first. */
export function recentWork(): Recent[] {
  return (listed ??= read());
}

/** An entry that cannot be read is passed over. */
function read(): Recent[] {
  const entry = ({ time, state }: { time: number; state: unknown }) => {
    try {
      return [{ time, state: restore(JSON.stringify(state), "A recent instance") }];
    } catch {
      return [];
    }
  };
  try {
    return (JSON.parse(readStorage("localStorage", KEY) ?? "[]") as Parameters<typeof entry>[0][]).flatMap(entry);
  } catch {
    return [];
  }
}

/** Puts a state first in the list, in place of the `earlier` version of its text. */
export function remember(state: State, earlier: string | undefined): void {
  const { problem, text = "" } = state;
  if (text.trim() === "" || text.length > MOST_LETTERS) return;
  const isSuperseded = (other: State) => other.problem === problem && (other.text === text || other.text === earlier);
  const others = read().filter((entry) => !isSuperseded(entry.state));
  const entries = [{ time: Date.now(), state }, ...others].slice(0, MOST_ENTRIES);
  const written = entries.map((entry) => `{"time":${entry.time},"state":${store(entry.state)}}`);
  while (written.length > 0 && !writeStorage("localStorage", KEY, `[${written.join(",")}]`)) written.pop();
  listed = undefined;
}
