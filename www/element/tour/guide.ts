/** Leads through a tour: shows a stop in an explorer of its own, fills the screen, and hears the arrows and a clicker. */

import { html, nothing, render, type TemplateResult } from "lit";

import { faultOf } from "../../core/fault.ts";
import { restoreTour, type Tour } from "../../share/tour.ts";
import { watchAppearance } from "../appearance.ts";
import { iconButton } from "../parts/common.ts";
import { childScript } from "../source.ts";
import style from "../styles/tour.css";
import { richRemark } from "./notation.ts";
import { loadSolvers, shadeOf, styledRoot } from "./surface.ts";

const MOVES: Record<string, number | undefined> = {
  ArrowRight: 1,
  ArrowLeft: -1,
  PageDown: 1,
  PageUp: -1,
  Home: -Infinity,
  End: Infinity,
};

/** Some clickers send these. They scroll the page unless the tour fills the screen. */
const MOVES_ON_FULL_SCREEN: typeof MOVES = { ArrowDown: 1, ArrowUp: -1 };

/** A full screen shows about this many pixels of the tour, enlarged to fit. */
const SLIDE = { width: 960, height: 600 };

/** What the page around a tour adds to it. */
export interface Surroundings {
  /** Buttons and links above the picture, beside the title. */
  actions?: (tour: Tour | undefined) => unknown;
  onMove?: (place: number) => void;
}

export async function fetchTour(address: string): Promise<Tour> {
  const response = await fetch(address).catch(() => undefined);
  if (!response?.ok) throw new Error(`The tour could not be loaded from "${address}".`);
  return restoreTour(await response.text());
}

export class Guide {
  private readonly root: ShadowRoot;
  private readonly figure = document.createElement("opti-scope");
  private tour?: Tour;
  private failure?: string;
  private place = 0;
  /** Counts loads, so that a slow one cannot overtake a later one. */
  private loads = 0;
  /** Whether the run's own captions and controls stand in for the remark. */
  private isStepping = false;
  private steps = 0;
  private isBlank = false;
  /** Lasts while the tour fills the screen. */
  private presentation?: AbortController;

  constructor(
    private readonly element: HTMLElement,
    private readonly surroundings: Surroundings = {},
  ) {
    this.root = styledRoot(element, style);
    this.figure.setAttribute("view", "figure");
    this.figure.addEventListener("optiscope-step", (event) => {
      this.steps = (event as CustomEvent<{ steps: number }>).detail.steps;
    });
    // Before the explorer within, whose arrows would step through its run.
    element.addEventListener("keydown", (event) => this.onKey(event), { capture: true });
    element.addEventListener("fullscreenchange", () => !element.matches(":fullscreen") && this.present(false));
    watchAppearance(element, () => this.draw());
  }

  /** Without a `source`, loads what the element declares. */
  async load(source: () => Tour | Promise<Tour> = () => this.declared(), place = 0): Promise<void> {
    const load = ++this.loads;
    try {
      const tour = await source();
      if (load !== this.loads) return;
      this.tour = tour;
      this.failure = undefined;
      this.goTo(Math.min(place, tour.stops.length - 1));
    } catch (error) {
      if (load !== this.loads) return;
      this.tour = undefined;
      this.failure = faultOf(error).message;
      this.draw();
    }
    if (this.element.autofocus) this.focus();
  }

  /** Fills the screen; where that is not allowed, as in some frames, the window. */
  present(isWanted: boolean): void {
    if (isWanted === (this.presentation !== undefined)) return;
    this.presentation?.abort();
    this.presentation = isWanted ? new AbortController() : undefined;
    this.isBlank = false;
    if (this.presentation) {
      addEventListener("resize", () => this.draw(), { signal: this.presentation.signal });
      if ("requestFullscreen" in this.element) this.element.requestFullscreen().catch(() => undefined);
      // The next problem should be there at once, even if the hall's network fails meanwhile.
      if (this.tour) loadSolvers(this.tour.stops).catch(() => undefined);
    } else if (this.element.matches(":fullscreen")) {
      void document.exitFullscreen();
    }
    this.draw();
    this.focus();
  }

  draw(): void {
    const shade = shadeOf(this.element.getAttribute("theme"));
    const scale = Math.max(1, Math.min(innerWidth / SLIDE.width, innerHeight / SLIDE.height));
    const actions = this.presentation ? undefined : this.surroundings.actions?.(this.tour);
    const title = html`<strong>${this.tour?.title}</strong>`;
    this.figure.setAttribute("theme", shade);
    render(
      html`<div
        class="shell ${shade} ${this.presentation ? "presenting" : ""}"
        .style="--scale:${scale}"
        role="group"
        aria-label=${this.tour?.title || "Tour"}
        tabindex="-1"
      >
        ${actions ? html`<div class="head">${title}${actions}</div>` : nothing}
        ${this.failure ? html`<p class="notice bad" role="alert">${this.failure}</p>` : nothing}
        ${this.tour ? [this.figure, this.way(this.tour, actions ? nothing : title)] : nothing}
        ${this.isBlank ? html`<div class="blank" @click=${() => this.blank(false)}></div>` : nothing}
      </div>`,
      this.root,
    );
  }

  private focus(): void {
    this.root.querySelector<HTMLElement>(".way .primary")?.focus({ focusVisible: false } as FocusOptions);
  }

  private async declared(): Promise<Tour> {
    const address = this.element.getAttribute("src");
    return address ? fetchTour(address) : restoreTour((await childScript(this.element)) ?? "");
  }

  private way({ stops }: Tour, title: unknown): TemplateResult {
    const isLast = this.place === stops.length - 1;
    const isPresenting = this.presentation !== undefined;
    const stepping = html`<button
      aria-pressed=${this.isStepping}
      title="Step through the run from here"
      @click=${() => this.setStepping(!this.isStepping)}
    >
      Steps
    </button>`;
    return html`
      <div class="way">
        <span class="name">${title}</span>
        ${stepping}
        ${iconButton("screen", isPresenting ? "Leave the full screen" : "Full screen", () => this.present(!isPresenting))}
        <span class="counter">${this.place + 1} of ${stops.length}</span>
        <button aria-disabled=${this.place === 0} @click=${() => this.move(-1)}>Back</button>
        <button class="primary" @click=${() => (isLast ? this.finish() : this.move(1))}>
          ${isLast ? "Done" : "Next"}
        </button>
      </div>
    `;
  }

  private finish(): void {
    this.present(false);
    const end = new CustomEvent("optiscope-tour-end", { bubbles: true, composed: true, cancelable: true });
    if (this.element.dispatchEvent(end)) this.move(-Infinity);
  }

  private move(by: number): void {
    const place = Math.max(0, Math.min(this.place + by, (this.tour?.stops.length ?? 1) - 1));
    if (place === this.place) return;
    const hadFocus = this.root.activeElement === this.figure;
    this.goTo(place);
    // The control that had the focus may be gone at this stop, and a clicker would no longer be heard.
    if (hadFocus) this.focus();
    this.surroundings.onMove?.(place);
  }

  private goTo(place: number): void {
    const stop = this.tour?.stops[place];
    this.place = place;
    this.isStepping = false;
    if (stop) this.figure.stop = { ...stop, remark: richRemark(stop.remark) };
    this.draw();
  }

  /** Stepping goes on from the picture as it stands, and its end brings the stop back. */
  private setStepping(isStepping: boolean): void {
    if (!isStepping) {
      this.goTo(this.place);
      return;
    }
    this.isStepping = true;
    this.figure.stop = { remark: "", state: this.figure.current, hide: [], light: [] };
    this.draw();
  }

  /** While stepping, a clicker goes through the run, and on to the next stop at its end. */
  private advance(by: number): void {
    const step = this.figure.step + by;
    if (!this.isStepping) this.move(by);
    else if (!Number.isFinite(by)) this.figure.step = by < 0 ? 0 : this.steps;
    else if (step >= 0 && step < this.steps) this.figure.step = step;
    else this.move(by);
  }

  private blank(isBlank: boolean): void {
    this.isBlank = isBlank;
    this.draw();
  }

  private actionOf(key: string): (() => void) | undefined {
    const isPresenting = this.presentation !== undefined;
    const by = MOVES[key] ?? (isPresenting ? MOVES_ON_FULL_SCREEN[key] : undefined);
    if (this.isBlank && (by !== undefined || key === "b" || key === ".")) return () => this.blank(false);
    if (by !== undefined) return () => this.advance(by);
    if (key === "f") return () => this.present(!isPresenting);
    if (key === "s")
      return () => {
        this.setStepping(!this.isStepping);
        this.focus();
      };
    if (!isPresenting) return undefined;
    if (key === "Escape") return () => this.present(false);
    if (key === "b" || key === ".") return () => this.blank(true);
    // A clicker's "start the show" would reload the page.
    return key === "F5" ? () => undefined : undefined;
  }

  private onKey(event: KeyboardEvent): void {
    const target = event.composedPath()[0] as HTMLElement;
    const hasOwnUse = target.closest("dialog") !== null || (target.matches(".knob") && event.key.startsWith("Arrow"));
    const action = this.actionOf(event.key.length === 1 ? event.key.toLowerCase() : event.key);
    if (!action || !this.tour || hasOwnUse || event.altKey || event.metaKey || event.ctrlKey) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  }
}
