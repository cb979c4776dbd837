/**
 * The tour that the reader is preparing, kept across visits. docs/sharing.md has the format.
 *
 * Every change names its stops by id and is applied to what storage holds at that moment, so tabs can take turns.
 */

import { readStorage, writeStorage } from "./storage.ts";
import { restoreStop, type Stop, storedStop, TOUR_FORMAT } from "./tour.ts";

/** Each version has a key of its own, so that an older copy of optiscope cannot overwrite a newer one's tour. */
const KEY = `optiscope tour ${TOUR_FORMAT}`;

export interface OwnStop extends Stop {
  id: string;
}

export interface OwnTour {
  title: string;
  stops: OwnStop[];
  /** Stored stops that this release cannot read. They are kept for one that can. */
  unread: unknown[];
}

export type Change = (tour: OwnTour) => OwnTour;

/** The changes that storage refused. They hold until the page is closed, and are tried again with the next. */
let unsaved: Change[] = [];

export function ownTour(): OwnTour {
  return unsaved.reduce((tour, change) => change(tour), read());
}

export function isSaved(): boolean {
  return unsaved.length === 0;
}

export function apply(change: Change): void {
  unsaved.push(change);
  const { title, stops, unread } = ownTour();
  const stored = [...stops.map((stop) => ({ id: stop.id, ...storedStop(stop) })), ...unread];
  const json = JSON.stringify({ "optiscope-tour": TOUR_FORMAT, title, stops: stored });
  if (writeStorage("localStorage", KEY, json)) unsaved = [];
}

function read(): OwnTour {
  const { title, stops } = readFields();
  const tour: OwnTour = { title: typeof title === "string" ? title : "", stops: [], unread: [] };
  for (const [index, stored] of (Array.isArray(stops) ? (stops as { id?: string }[]) : []).entries()) {
    try {
      tour.stops.push({ ...restoreStop(stored, index), id: stored.id ?? String(index) });
    } catch {
      tour.unread.push(stored);
    }
  }
  return tour;
}

function readFields(): Record<string, unknown> {
  try {
    return { ...(JSON.parse(readStorage("localStorage", KEY) ?? "{}") as object) };
  } catch {
    return {};
  }
}

export function withNewId(stop: Stop): OwnStop {
  return { ...stop, id: crypto.getRandomValues(new Uint32Array(2)).join("-") };
}

export function retitle(title: string): Change {
  return (tour) => ({ ...tour, title });
}

/** A stop that is in the tour already is not added twice. */
export function insert(stops: OwnStop[], place = Infinity): Change {
  return (tour) => {
    const absent = stops.filter(({ id }) => !tour.stops.some((stop) => stop.id === id));
    return { ...tour, stops: tour.stops.toSpliced(place, 0, ...absent) };
  };
}

export function remove(stops: OwnStop[]): Change {
  return (tour) => ({ ...tour, stops: tour.stops.filter(({ id }) => !stops.some((stop) => stop.id === id)) });
}

export function amend({ id }: OwnStop, changes: Partial<Stop>): Change {
  return (tour) => ({ ...tour, stops: tour.stops.map((stop) => (stop.id === id ? { ...stop, ...changes } : stop)) });
}

export function shift({ id }: OwnStop, by: 1 | -1): Change {
  return (tour) => {
    const place = tour.stops.findIndex((stop) => stop.id === id);
    const stop = tour.stops[place];
    return stop ? insert([stop], Math.max(0, place + by))(remove([stop])(tour)) : tour;
  };
}

export function inTurn(...changes: Change[]): Change {
  return (tour) => changes.reduce((changed, change) => change(changed), tour);
}
