/** The messages between a page and the service worker. */

/** Keep the files that a page has used, or the whole site. */
export type CacheOrder = { kind: "used"; urls: string[] } | { kind: "everything" };

/** In bytes. */
export interface CacheProgress {
  kept: number;
  total: number;
  failed?: boolean;
}
