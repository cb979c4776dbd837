/** The problems' tours: written as TOML in docs/tours, and served in the stored form that `<opti-tour>` reads. */

import { parse } from "smol-toml";

import { FORMAT } from "../../www/share/state.ts";
import { restoreTour, TOUR_FORMAT } from "../../www/share/tour.ts";

export function tourOf(problem: string, title: string, toml: string): string {
  const { stop } = parse(toml) as unknown as { stop: Record<string, unknown>[] };
  const stops = stop.map(({ remark, hide, light, ...state }) => ({
    remark,
    hide,
    light,
    state: { optiscope: FORMAT, problem, ...state },
  }));
  const stored = JSON.stringify({ "optiscope-tour": TOUR_FORMAT, title, stops });
  // A faulty tour fails the build.
  restoreTour(stored);
  return stored;
}
