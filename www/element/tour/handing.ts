/** The three ways to hand a tour on: a link, a file, and a web page that needs no other file. */

import { saveFile } from "../../core/saving.ts";
import { storeTour, type Tour, tourLink } from "../../share/tour.ts";
import { standalonePage } from "../export/files.ts";
import { assets } from "../opti-scope.ts";

const LONGEST_NAME = 60;

export async function linkTo(tour: Tour): Promise<string> {
  if (!assets.site) throw new Error("This copy of optiscope has no site to link to. Send a file instead.");
  const link = await tourLink(tour, assets.site);
  if (!link) throw new Error("This tour is too large for a link. Send a file instead.");
  return link;
}

/** Holds the solver of every problem that the tour visits. */
export async function offlinePage(tour: Tour): Promise<string> {
  const modules = tour.stops.map(({ state }, place) => {
    const module = assets.release.problems.find(({ id }) => id === state.problem)?.module;
    if (module) return module;
    throw new Error(`This copy of optiscope has no solver for "${state.problem}", which stop ${place + 1} shows.`);
  });
  const script = await assets.standalone(...new Set(modules));
  return standalonePage("opti-tour", storeTour(tour), tour.title || "Tour", script);
}

/** Saves a file under the tour's title, and says what became of it. */
export function save({ title }: Tour, extension: string, content: string): string {
  const words = title.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? ["tour"];
  const download = `${words.join("-").slice(0, LONGEST_NAME)}.${extension}`;
  saveFile(download, content);
  // A frame may be forbidden to download, and is not told so.
  return self === top
    ? `Saved ${download}.`
    : `The browser was asked to save ${download}. If nothing arrives, this frame may not save files.`;
}
