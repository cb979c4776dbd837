/** How the reader has arranged the side panel, kept for all explorers in this browser. */

import { readStorage, writeStorage } from "./storage.ts";

const KEY = "optiscope panel 1";

export interface Arrangement {
  /** The ids of the unfolded sections. */
  open: string[];
  /** In pixels. Absent until it has been dragged. */
  width?: number;
}

export function readArrangement(): Arrangement {
  try {
    const { open, width } = JSON.parse(readStorage("localStorage", KEY) ?? "") as Record<string, unknown>;
    return { open: Array.isArray(open) ? open.map(String) : [], width: typeof width === "number" ? width : undefined };
  } catch {
    return { open: [] };
  }
}

export function writeArrangement(arrangement: Arrangement): void {
  writeStorage("localStorage", KEY, JSON.stringify(arrangement));
}
