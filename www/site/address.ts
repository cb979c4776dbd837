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

/**
 * The last moments before a page is left come too late for the history, so they go into session storage. A reload may
 * even come back to an address that was replaced since it began, and so it does not look for them by the address.
 */
const RELOAD_KEY = `optiscope reload ${location.pathname}`;
const returnKey = () => `optiscope return ${location.href}`;

function entryOf(state: State): string | null {
  return (state.text?.length ?? 0) > MOST_LETTERS ? null : store(state);
}

function isLarge(state: State): boolean {
  return (state.text?.length ?? 0) > MOST_STORED_LETTERS;
}

export class Address {
  /** The state that is still to be written. */
  private latest?: State;
  private written?: State;
  private timer?: number;
  /** The address of the explorer on show. The browser's own changes a moment before it announces a navigation. */
  private hash = location.hash;
  /** The state that this entry was last left in. */
  private left?: string;

  constructor() {
    const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
    const key = navigation?.type === "reload" ? RELOAD_KEY : returnKey();
    if (navigation?.type !== "navigate" && self === top) this.left = readStorage("sessionStorage", key);
    addEventListener("pagehide", () => {
      if (self !== top) return;
      const keep = (key: string, state?: State) =>
        writeStorage("sessionStorage", key, state && !isLarge(state) ? store(state) : undefined);
      keep(returnKey(), this.latest);
      keep(RELOAD_KEY, this.latest ?? this.written);
    });
    writeStorage("sessionStorage", returnKey(), undefined);
  }

  /** Begins to serve the history entry that the reader has come to, and returns the state kept with it. */
  arrive(): string | undefined {
    const kept: unknown = this.left ?? history.state;
    this.latest = this.written = this.left = undefined;
    this.hash = location.hash;
    return typeof kept === "string" ? kept : undefined;
  }

  /** Writes at once, or as soon as the browser allows. */
  follow(state: State): void {
    if (isLarge(state) && this.written && isSameWork(this.written, state)) return;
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
