/** An explorer's tour. It opens over the explorer, whose state it leaves alone, and is offered on the first visit. */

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
    openTour(problem);
  };
}

function openTour(problem: string): void {
  const dialog = Object.assign(document.createElement("dialog"), { className: "touring", ariaLabel: "Tour" });
  const close = Object.assign(document.createElement("button"), {
    textContent: "Close the tour",
    onclick: () => dialog.close(),
  });
  const tour = Object.assign(document.createElement("opti-tour"), { autofocus: true });
  tour.setAttribute("src", `tours/${encodeURIComponent(problem)}.json`);
  tour.addEventListener("optiscope-tour-end", (event) => {
    event.preventDefault();
    dialog.close();
  });
  dialog.onclose = () => dialog.remove();
  addEventListener("popstate", () => dialog.close(), { once: true });
  dialog.append(close, tour);
  document.body.append(dialog);
  dialog.showModal();
}
