/** An explorer's tour. It opens over the explorer, whose state it leaves alone, and is offered on the first visit. */

import { importChunk } from "../core/download.ts";
import { faultOf } from "../core/fault.ts";
import { readStorage, writeStorage } from "../share/storage.ts";

/** Holds the ids of the problems that this browser has shown, between spaces. */
const VISITED = "optiscope visited 1";

export function offerTour(place: HTMLElement, problem: string): void {
  const offer = place.querySelector(".offer") as HTMLElement;
  const visited = readStorage("localStorage", VISITED)?.split(" ") ?? [];
  offer.hidden = visited.includes(problem);
  if (!offer.hidden) writeStorage("localStorage", VISITED, [...visited, problem].join(" "));
  place.onclick = () => {
    offer.hidden = true;
    importChunk(() => import("../element/tour/overlay.ts"), import.meta.url).then(
      ({ showOverPage }) => showOverPage(`tours/${encodeURIComponent(problem)}.json`),
      (error: unknown) => Object.assign(offer, { hidden: false, textContent: faultOf(error).message }),
    );
  };
}
