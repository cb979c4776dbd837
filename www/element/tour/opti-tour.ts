/** `<opti-tour>`: a sequence of states, each with a remark. docs/embedding.md describes it. */

import { importChunk } from "../../core/download.ts";
import { faultOf } from "../../core/fault.ts";
import type { Guide } from "./guide.ts";

/** Few pages have a tour, so all that it does is fetched when one appears. */
export class OptiTour extends HTMLElement {
  static readonly observedAttributes = ["src", "theme"];

  private guide?: Promise<Guide | undefined>;

  connectedCallback(): void {
    this.guide ??= this.start();
  }

  attributeChangedCallback(name: string): void {
    void this.guide?.then((guide) => (name === "src" ? guide?.load() : guide?.draw()));
  }

  private async start(): Promise<Guide | undefined> {
    try {
      const { Guide } = await importChunk(() => import("./guide.ts"), import.meta.url);
      const guide = new Guide(this);
      void guide.load();
      return guide;
    } catch (error) {
      this.append(faultOf(error).message);
      return undefined;
    }
  }
}

declare global {
  interface HTMLElementTagNameMap {
    "opti-tour": OptiTour;
  }
}
