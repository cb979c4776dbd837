/** A tour: a sequence of states, each with a remark. Its stored form is versioned, as a state's is. */

import { packedAfter, unpacked } from "./link.ts";
import { FORMAT, NEWER, restore, type State, store } from "./state.ts";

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

export function restoreStop(stored: unknown, index: number): Stop {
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

/** A stop as it stands in a stored tour. */
export function storedStop({ remark, state, hide, light }: Stop): object {
  const unlessEmpty = (things: string[]) => (things.length > 0 ? things : undefined);
  return { remark, state: JSON.parse(store(state)) as unknown, hide: unlessEmpty(hide), light: unlessEmpty(light) };
}

export function storeTour({ title, stops }: Tour): string {
  return JSON.stringify({ "optiscope-tour": TOUR_FORMAT, title, stops: stops.map(storedStop) });
}

/** The address of the site's page that presents the tour. Undefined if the tour is too large for a link. */
export async function tourLink(tour: Tour, site: URL): Promise<string | undefined> {
  const fragment = await packedAfter(`#v=${TOUR_FORMAT}&tour=`, storeTour(tour));
  return fragment && new URL(`tour.html${fragment}`, site).href;
}

export async function readTourLink(query: URLSearchParams): Promise<Tour> {
  if (Number(query.get("v")) > TOUR_FORMAT) throw new Error(`This tour ${NEWER}`);
  return restoreTour(await unpacked(query.get("tour") ?? ""));
}
