/** What every page of the site does: work offline, and accept a dropped file. */

const site = new URL(".", import.meta.url);
/** A page without an explorer of its own leaves a dropped file in this cache for the one that has. */
const HANDOVER = "optiscope-handover";

export function enhancePage(openFile: (file: File) => void): void {
  addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
  });
  addEventListener("drop", (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    openFile(file);
  });
  // After the first picture, so that it does not compete with it. Where it is not allowed, the site needs the network.
  const keepOffline = async () => navigator.serviceWorker.register(new URL("offline.js", site));
  addEventListener("load", () => setTimeout(() => void keepOffline().catch(() => undefined), 1000));
}

export async function handOverFile(file: File): Promise<void> {
  await (
    await caches.open(HANDOVER)
  ).put(site, new Response(file, { headers: { name: encodeURIComponent(file.name) } }));
  location.href = new URL("index.html#handed", site).href;
}

export async function takeHandedFile(): Promise<File | undefined> {
  if (location.hash !== "#handed") return undefined;
  const response = await caches.match(site, { cacheName: HANDOVER });
  const file = response && new File([await response.blob()], decodeURIComponent(response.headers.get("name") ?? ""));
  await caches.delete(HANDOVER);
  return file;
}
