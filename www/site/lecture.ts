/** The page that presents a tour: the one in its address, or else the reader's own. */

import { html, nothing } from "lit";

import { Guide } from "../element/tour/guide.ts";
import { Organiser } from "../element/tour/organiser.ts";
import "../embed.ts";
import { parseIndex } from "../share/attributes.ts";
import { packedFragment } from "../share/link.ts";
import { ownTour } from "../share/own-tour.ts";
import { type State, store } from "../share/state.ts";
import { readTourLink, type Tour } from "../share/tour.ts";
import { enhancePage, handOver } from "./page.ts";

const NO_TOUR = "You have no tour yet. Set up a picture in an explorer, and choose “Add to tour”.";

const query = () => new URLSearchParams(location.hash.slice(1));
const isShared = () => query().has("tour") || query().has("v");

async function openInExplorer(state: State): Promise<void> {
  const fragment = await packedFragment(state);
  if (fragment) location.href = `index.html${fragment}`;
  else await handOver([new File([store(state)], "stop.optiscope.json")]);
}

function edit(tour: Tour): void {
  const onClose = () => !isShared() && void load();
  new Organiser({ incoming: isShared() ? tour : undefined, open: openInExplorer, onClose }).show();
}

function actions(tour: Tour | undefined): unknown {
  const editing =
    tour && html`<button class="quiet" @click=${() => edit(tour)}>${isShared() ? "Edit a copy" : "Edit"}</button>`;
  return html`${editing ?? nothing}<a href="index.html#explorers">Explorers</a>`;
}

/** The address keeps the place, counted from 1, so that a reload in the middle of a lecture comes back to it. */
function onMove(place: number): void {
  const keys = query();
  keys.set("stop", String(place + 1));
  try {
    history.replaceState(null, "", `#${keys.toString()}`);
  } catch {
    // Safari refuses many changes in a short time. The next move tries again.
  }
}

async function tourToShow(): Promise<Tour> {
  const tour = isShared() ? await readTourLink(query()) : ownTour();
  if (tour.stops.length === 0) throw new Error(NO_TOUR);
  document.title = `${tour.title || "Tour"} · optiscope`;
  return tour;
}

function load(): Promise<void> {
  return guide.load(tourToShow, (parseIndex(query().get("stop")) || 1) - 1);
}

const guide = new Guide(document.querySelector("#lecture") as HTMLElement, { actions, onMove });
addEventListener("hashchange", () => void load());
enhancePage((files) => void handOver(files));
void load();
