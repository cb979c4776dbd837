/** Keeps the address bar and the history entry in step with the explorer, so that a reload or a copied address loses nothing. */

import { packedFragment, readableFragment } from "../share/link.ts";
import { restore } from "../share/state.ts";

/** Milliseconds of calm before a write. Browsers limit how often the history may be rewritten. */
const INTERVAL = 150;

export class Address {
  private latest?: string;
  private timer?: number;
  /** The address of the explorer on show. The browser's own changes a moment before it announces a navigation. */
  private hash = location.hash;

  /** The state kept with this history entry. It needs no storage permission, and has room for large instances. */
  remembered(): string | undefined {
    const kept: unknown = history.state;
    return typeof kept === "string" ? kept : undefined;
  }

  follow(stored: string): void {
    this.latest = stored;
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => void this.write(), INTERVAL);
  }

  /** Forgets a pending write, because the reader has gone elsewhere. */
  cancel(): void {
    clearTimeout(this.timer);
    this.timer = this.latest = undefined;
    this.hash = location.hash;
  }

  private async write(): Promise<void> {
    const [stored, before] = [this.latest, this.hash];
    if (stored === undefined) return;
    const state = restore(stored, "The state");
    const fragment =
      state.text === undefined
        ? readableFragment(state)
        : ((await packedFragment(state)) ?? `#/${state.problem}?local`);
    const view = new URLSearchParams(before.replace(/^[^?]*/, "")).get("view");
    if (this.latest !== stored || location.hash !== before) return;
    try {
      history.replaceState(
        stored,
        "",
        view ? `${fragment}${fragment.includes("?") ? "&" : "?"}view=${encodeURIComponent(view)}` : fragment,
      );
      this.hash = location.hash;
    } catch {
      // Too large or too frequent for this browser. The explorer itself is unaffected.
    }
  }
}
