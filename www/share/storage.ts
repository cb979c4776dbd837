/** The browser's storage. It may be denied or full; everything then simply works without it. */

type Area = "localStorage" | "sessionStorage";

export function readStorage(area: Area, key: string): string | undefined {
  try {
    return window[area].getItem(key) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Without a value, removes the entry. Returns whether it worked. */
export function writeStorage(area: Area, key: string, value: string | undefined): boolean {
  try {
    if (value === undefined) window[area].removeItem(key);
    else window[area].setItem(key, value);
    return true;
  } catch {
    return false;
  }
}

/** Browsers give a site about five million letters. Longer texts are not even tried, which would take time. */
export const MOST_STORED_LETTERS = 2_000_000;
