/** The service worker. It keeps a copy of the site, and answers from that when the network fails. */

/** Filled in by the build. */
declare const SITE: { version: string; files: string[] };

interface ServiceEvent extends Event {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

const folder = new URL(".", location.href).href;
const prefix = `optiscope ${folder} `;
const cacheName = prefix + SITE.version;

function on(type: string, listener: (event: ServiceEvent) => void): void {
  addEventListener(type, listener as EventListener);
}

on("install", (event) =>
  event.waitUntil(
    caches
      .open(cacheName)
      .then((cache) => cache.addAll(SITE.files.map((file) => new Request(file, { cache: "no-cache" })))),
  ),
);

on("activate", (event) => {
  const { clients } = self as unknown as { clients: { claim(): Promise<void> } };
  const isOutdated = (name: string) => name.startsWith(prefix) && name !== cacheName;
  event.waitUntil(
    caches
      .keys()
      .then((names) => Promise.all([clients.claim(), ...names.filter(isOutdated).map((name) => caches.delete(name))])),
  );
});

on("fetch", (event) => {
  const file = event.request.url.replace(/[?#].*/, "").replace(folder, "") || "index.html";
  if (!SITE.files.includes(file)) return;
  event.respondWith(
    fetch(event.request).catch(async () => (await caches.match(file, { cacheName })) ?? Response.error()),
  );
});

export {};
