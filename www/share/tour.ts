/** A tour: a sequence of states, each with a remark. Its stored form is versioned, as a state's is. */

import { FORMAT, NEWER, restore, type State } from "./state.ts";

export const TOUR_FORMAT = 1;

export interface Stop {
  remark: string;
  state: State;
  /** Things of the picture, by kind ("wall") or one by one ("wall 2"): those to leave out, and those to pick out. */
  hide: string[];
  light: string[];
}

export interface Tour {
  title: string;
  stops: Stop[];
}

const DAMAGED = "This tour is damaged or incomplete.";

function isWords(list: unknown): list is string[] {
  return Array.isArray(list) && list.every((word) => typeof word === "string");
}

function restoreStop(stored: unknown, index: number): Stop {
  const { remark = "", state, hide = [], light = [] } = { ...(stored as Record<string, unknown>) };
  const subject = `Stop ${index + 1} of this tour`;
  if (typeof remark !== "string" || !isWords(hide) || !isWords(light)) throw new Error(`${subject} is damaged.`);
  return { remark, hide, light, state: restore(JSON.stringify({ optiscope: FORMAT, ...(state as object) }), subject) };
}

export function restoreTour(json: string): Tour {
  let stored: Record<string, unknown>;
  try {
    stored = { ...(JSON.parse(json) as object) };
  } catch {
    throw new Error(DAMAGED);
  }
  const { "optiscope-tour": version, title = "", stops } = stored;
  if (typeof version === "number" && version > TOUR_FORMAT) throw new Error(`This tour ${NEWER}`);
  if (version !== TOUR_FORMAT || typeof title !== "string" || !Array.isArray(stops) || stops.length === 0)
    throw new Error(DAMAGED);
  return { title, stops: stops.map(restoreStop) };
}
