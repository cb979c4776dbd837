/**
 * The service worker. It answers from this release's cache first, so a slow or broken network changes nothing. The
 * browser looks for a newer release behind it; that one takes over once it holds all that this one held.
 */

import type { CacheOrder, CacheProgress } from "./offline-protocol.ts";

/** Filled in by the build: each file with the bytes that it takes to download. */
declare const SITE: { version: string; files: Record<string, number> };
declare const clients: { claim(): Promise<void> };
declare function skipWaiting(): Promise<void>;

interface ServiceEvent extends MessageEvent<CacheOrder> {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

const folder = new URL(".", location.href).href;
const prefix = `optiscope ${folder} `;
const cacheName = prefix + SITE.version;
const files = Object.keys(SITE.files);

/** A file whose name carries the hash of its contents is the same in every release. */
const HASH = /-[0-9A-Z]{8}(?=\.\w+$)/;
/** An entry that says the reader asked for the whole site. */
const EVERYTHING = "everything";

function on(type: string, listener: (event: ServiceEvent) => void): void {
  addEventListener(type, listener as EventListener);
}

function fileOf(url: string): string {
  return url.replace(/[?#].*/, "").replace(folder, "") || "index.html";
}

async function filesIn(name: string): Promise<string[]> {
  return (await (await caches.open(name)).keys()).map(({ url }) => fileOf(url));
}

async function earlierCaches(): Promise<string[]> {
  return (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== cacheName);
}

/** A file of this release, which is added to its cache if need be. */
async function obtain(file: string): Promise<Response> {
  const cache = await caches.open(cacheName);
  const kept = await cache.match(file);
  if (kept) return kept;
  const response = HASH.test(file)
    ? ((await caches.match(file)) ?? (await fetch(file)))
    : await fetch(file, { cache: "no-cache" });
  if (!response.ok) return response;
  // A copy forgets that it was redirected, which a page's response may not be.
  const copy = new Response(await response.blob(), response);
  await cache.put(file, copy.clone()).catch(() => undefined);
  return copy;
}

async function keep(wanted: string[], onProgress?: () => Promise<void>): Promise<void> {
  for (const file of wanted) {
    await obtain(file);
    if (!(await caches.match(file, { cacheName }))) throw new Error(`${file} could not be kept.`);
    await onProgress?.();
  }
}

async function keepEverything(onProgress?: () => Promise<void>): Promise<void> {
  await keep(files, onProgress);
  await (await caches.open(cacheName)).put(EVERYTHING, new Response());
}

/** Keeps this release's counterpart of each file that an earlier one had. */
async function inherit(): Promise<void> {
  const held = (await Promise.all((await earlierCaches()).map(filesIn))).flat();
  const names = new Set(held.map((file) => file.replace(HASH, "")));
  if (names.has(EVERYTHING)) await keepEverything();
  else await keep(files.filter((file) => names.has(file.replace(HASH, ""))));
}

async function progress(): Promise<CacheProgress> {
  const bytes = (list: string[]) => list.reduce((sum, file) => sum + (SITE.files[file] ?? 0), 0);
  return { kept: bytes(await filesIn(cacheName)), total: bytes(files) };
}

async function obey(order: CacheOrder, port: MessagePort | undefined): Promise<void> {
  const tell = async (failed = false) => port?.postMessage({ ...(await progress()), failed });
  try {
    if (order.kind === "everything") await keepEverything(tell);
    else await keep(order.urls.map(fileOf).filter((file) => files.includes(file)));
    await tell();
  } catch {
    await tell(true);
  }
}

on("install", (event) => event.waitUntil(inherit().then(skipWaiting)));

// The release before this one stays, for the tabs that are still open on it.
on("activate", (event) => {
  const tidy = async () => Promise.all((await earlierCaches()).slice(0, -1).map((name) => caches.delete(name)));
  event.waitUntil(Promise.all([clients.claim(), tidy()]));
});

on("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(folder)) return;
  const file = fileOf(request.url);
  if (files.includes(file)) event.respondWith(obtain(file));
  else if (HASH.test(file)) event.respondWith(caches.match(file).then((kept) => kept ?? fetch(request)));
});

on("message", (event) => event.waitUntil(obey(event.data, event.ports[0])));
