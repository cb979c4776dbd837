/** What every page of the site does: search, work offline, and accept a dropped file. */

import { importChunk } from "../core/download.ts";
import { keepOffline } from "./offline-copy.ts";

const site = new URL(".", import.meta.url);
/** A page without an explorer of its own leaves a dropped file in this cache for the one that has. */
const HANDOVER = "optiscope-handover";

export function enhancePage(openFiles: (files: File[]) => void): void {
  const box = document.querySelector<HTMLElement>(".search");
  const search = async () =>
    box && (await importChunk(() => import("./search.ts"), import.meta.url)).startSearch(box, site);
  box?.addEventListener("focusin", () => void search(), { once: true });
  addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
  });
  addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    openFiles([...event.dataTransfer.files]);
  });
  // After the first picture, so that it does not compete with it. Where it is not allowed, the site needs the network.
  addEventListener("load", () => setTimeout(() => void keepOffline(site).catch(() => undefined), 1000));
}

export async function handOver(files: File[]): Promise<void> {
  const [cache, form] = [await caches.open(HANDOVER), new FormData()];
  for (const file of files) form.append("file", file);
  await cache.put(site, new Response(form));
  location.href = new URL("index.html#handed", site).href;
}

export async function takeHandedFiles(): Promise<File[]> {
  if (location.hash !== "#handed") return [];
  const form = await (await caches.match(site, { cacheName: HANDOVER }))?.formData();
  await caches.delete(HANDOVER);
  return (form?.getAll("file") ?? []) as File[];
}
