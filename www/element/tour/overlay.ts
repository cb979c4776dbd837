/** A tour over the page, whose own work it leaves alone. */

import { html, nothing, render } from "lit";

import type { Tour } from "../../share/tour.ts";
import style from "../styles/overlay.css";
import { fetchTour, Guide } from "./guide.ts";
import { modalRoot, type Shade } from "./surface.ts";

export interface Showing {
  shade?: Shade;
  place?: number;
  isFullScreen?: boolean;
  /** Offers to edit the tour. */
  onEdit?: (tour: Tour) => void;
}

/** `source` is a tour, or the address of one. */
export function showOverPage(source: Tour | string, { shade, place, isFullScreen, onEdit }: Showing = {}): void {
  const root = modalRoot(style);
  const stage = Object.assign(document.createElement("div"), { autofocus: true });
  if (shade) stage.setAttribute("theme", shade);
  render(html`<dialog aria-label="Tour" @close=${() => root.host.remove()}>${stage}</dialog>`, root);
  const dialog = root.querySelector("dialog") as HTMLDialogElement;
  const edit = (tour: Tour) => {
    dialog.close();
    onEdit?.(tour);
  };
  const actions = (tour: Tour | undefined) => html`
    ${tour && onEdit ? html`<button class="quiet" @click=${() => edit(tour)}>Edit a copy</button>` : nothing}
    <button class="quiet" @click=${() => dialog.close()}>Close the tour</button>
  `;
  const guide = new Guide(stage, { actions });
  stage.addEventListener("optiscope-tour-end", (event) => {
    event.preventDefault();
    dialog.close();
  });
  addEventListener("popstate", () => dialog.close(), { once: true });
  dialog.showModal();
  void guide
    .load(() => (typeof source === "string" ? fetchTour(source) : source), place)
    .then(() => guide.present(isFullScreen === true));
}
