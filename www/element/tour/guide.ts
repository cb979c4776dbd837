/** Leads through a tour: loads it, shows a stop in an explorer of its own, and hears the arrows and a clicker. */

import { html, nothing, render, type TemplateResult } from "lit";

import { faultOf } from "../../core/fault.ts";
import { restoreTour, type Tour } from "../../share/tour.ts";
import { childScript } from "../source.ts";
import controls from "../styles/controls.css";
import theme from "../styles/theme.css";
import style from "../styles/tour.css";

const MOVES: Record<string, number | undefined> = {
  ArrowRight: 1,
  ArrowLeft: -1,
  PageDown: 1,
  PageUp: -1,
  Home: -Infinity,
  End: Infinity,
};

export class Guide {
  private readonly root: ShadowRoot;
  private readonly darkness = matchMedia("(prefers-color-scheme: dark)");
  private tour?: Tour;
  private failure?: string;
  private place = 0;
  /** Counts loads, so that a slow one cannot overtake a later one. */
  private loads = 0;

  constructor(private readonly element: HTMLElement) {
    this.root = element.attachShadow({ mode: "open" });
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(theme + controls + style);
    this.root.adoptedStyleSheets = [sheet];
    // Before the explorer within, whose arrows would step through its run.
    element.addEventListener("keydown", (event) => this.onKey(event), { capture: true });
    this.darkness.onchange = () => this.draw();
    void this.load();
  }

  async load(): Promise<void> {
    const load = ++this.loads;
    try {
      const tour = restoreTour(await this.source());
      if (load !== this.loads) return;
      [this.tour, this.failure, this.place] = [tour, undefined, 0];
    } catch (error) {
      if (load === this.loads) this.failure = faultOf(error).message;
    }
    this.draw();
    if (this.element.autofocus) this.root.querySelector<HTMLElement>(".primary")?.focus();
  }

  draw(): void {
    const asked = this.element.getAttribute("theme");
    const shade = asked === "dark" || (asked !== "light" && this.darkness.matches) ? "dark" : "light";
    const content = this.failure ? html`<p class="notice bad" role="alert">${this.failure}</p>` : this.stop(shade);
    render(
      html`<div class="shell ${shade}" role="group" aria-label=${this.tour?.title || "Tour"} tabindex="-1">
        ${content}
      </div>`,
      this.root,
    );
  }

  private async source(): Promise<string> {
    const address = this.element.getAttribute("src");
    if (!address) return (await childScript(this.element)) ?? "";
    const response = await fetch(address).catch(() => undefined);
    if (!response?.ok) throw new Error(`The tour could not be loaded from "${address}".`);
    return response.text();
  }

  private stop(shade: string): TemplateResult | typeof nothing {
    if (!this.tour) return nothing;
    const { stops, title } = this.tour;
    const isLast = this.place === stops.length - 1;
    const finish = () => {
      const goesOn = this.element.dispatchEvent(
        new CustomEvent("optiscope-tour-end", { bubbles: true, composed: true, cancelable: true }),
      );
      if (goesOn) this.move(-Infinity);
    };
    return html`
      <opti-scope view="figure" theme=${shade} .stop=${stops[this.place]}></opti-scope>
      <div class="way">
        <strong>${title}</strong>
        <span class="counter">${this.place + 1} of ${stops.length}</span>
        <button aria-disabled=${this.place === 0} @click=${() => this.move(-1)}>Back</button>
        <button class="primary" @click=${() => (isLast ? finish() : this.move(1))}>${isLast ? "Done" : "Next"}</button>
      </div>
    `;
  }

  private move(by: number): void {
    this.place = Math.max(0, Math.min(this.place + by, (this.tour?.stops.length ?? 1) - 1));
    this.draw();
  }

  private onKey(event: KeyboardEvent): void {
    const by = MOVES[event.key];
    const isOnHandle = (event.composedPath()[0] as HTMLElement).matches(".knob") && event.key.startsWith("Arrow");
    if (by === undefined || isOnHandle || event.altKey || event.metaKey || event.ctrlKey) return;
    event.preventDefault();
    event.stopPropagation();
    this.move(by);
  }
}
