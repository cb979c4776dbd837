/** Keeps the address bar and the history entry in step with the explorer, so that a reload, Back or a copied address loses nothing. */

import { isReadable, packedFragment, readableFragment } from "../share/link.ts";
import { isSameWork, type State, store } from "../share/state.ts";
import { MOST_STORED_LETTERS, readStorage, writeStorage } from "../share/storage.ts";

/** The least milliseconds between two writes. Safari allows 100 in 30 seconds. */
const INTERVAL = 350;
/** Milliseconds before a refused write is tried again. */
const RETRY = 2000;
/** A history entry holds at most 16 MB in Firefox, and writing that much takes long everywhere. */
const MOST_LETTERS = 8_000_000;

/** The last moments before a reload come too late for the history, so they go into session storage. */
const reloadKey = () => `optiscope reload ${location.href}`;

function entryOf(state: State): string | null {
  return (state.text?.length ?? 0) > MOST_LETTERS ? null : store(state);
}

export class Address {
  /** The state that is still to be written. */
  private latest?: State;
  private written?: State;
  private timer?: number;
  /** The address of the explorer on show. The browser's own changes a moment before it announces a navigation. */
  private hash = location.hash;
  private leftAtReload = readStorage("sessionStorage", reloadKey());

  constructor() {
    writeStorage("sessionStorage", reloadKey(), undefined);
    const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
    if (navigation?.type === "navigate") this.leftAtReload = undefined;
    addEventListener("pagehide", () => {
      const isSmall = (this.latest?.text?.length ?? 0) <= MOST_STORED_LETTERS;
      if (this.latest && isSmall) writeStorage("sessionStorage", reloadKey(), store(this.latest));
    });
  }

  /** Begins to serve the history entry that the reader has come to, and returns the state kept with it. */
  arrive(): string | undefined {
    const kept: unknown = this.leftAtReload ?? history.state;
    this.latest = this.written = this.leftAtReload = undefined;
    this.hash = location.hash;
    return typeof kept === "string" ? kept : undefined;
  }

  /** Writes at once, or as soon as the browser allows. */
  follow(state: State): void {
    const isLarge = (state.text?.length ?? 0) > MOST_STORED_LETTERS;
    if (isLarge && this.written && isSameWork(this.written, state)) return;
    this.latest = state;
    if (this.timer === undefined) void this.write();
  }

  /** Leaves `state` behind in this entry, for Back, and begins another. */
  leave(state: State): void {
    try {
      history.replaceState(entryOf(state), "");
      history.pushState(null, "");
    } catch {
      // Undo and the list of recent work still lead back.
    }
    this.written = undefined;
  }

  private wait(milliseconds: number): void {
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => {
      this.timer = undefined;
      void this.write();
    }, milliseconds);
  }

  private async write(): Promise<void> {
    const state = this.latest;
    if (!state) return;
    this.wait(INTERVAL);
    const before = this.hash;
    const fragment = isReadable(state)
      ? readableFragment(state)
      : ((await packedFragment(state)) ?? `#/${state.problem}?local`);
    const view = new URLSearchParams(before.replace(/^[^?]*/, "")).get("view");
    if (!this.latest || location.hash !== before) return;
    try {
      const query = view ? `${fragment.includes("?") ? "&" : "?"}view=${encodeURIComponent(view)}` : "";
      history.replaceState(entryOf(state), "", fragment + query);
      this.hash = location.hash;
      this.written = state;
      if (this.latest === state) this.latest = undefined;
    } catch {
      this.wait(RETRY);
    }
  }
}
