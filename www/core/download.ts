/** Fetching the site's own files. Their names carry a hash, so a file that is gone means a newer release. */

import type { Remedy } from "./fault.ts";

/** Milliseconds before each further attempt. */
const PAUSES = [250, 1000, 2500];
/** Milliseconds that a server may take to start its answer. */
const PATIENCE = 20_000;

class DownloadError extends Error {
  constructor(
    message: string,
    readonly remedy: Remedy,
    cause?: unknown,
  ) {
    super(message, { cause });
  }
}

const UPDATED = "This site was updated after you opened the page. Reload to go on; your work is kept.";

const pause = (milliseconds: number) => new Promise((resolve) => setTimeout(resolve, milliseconds));

async function retried<T>(attempt: () => Promise<T>): Promise<T> {
  for (const milliseconds of PAUSES) {
    try {
      return await attempt();
    } catch (error) {
      if (error instanceof DownloadError) throw error;
      await pause(milliseconds);
    }
  }
  return attempt();
}

async function request(url: URL | string, options: RequestInit = {}): Promise<Response> {
  const controller = new AbortController();
  const timer = setTimeout(() => controller.abort(), PATIENCE);
  const response = await fetch(url, { ...options, signal: controller.signal }).finally(() => clearTimeout(timer));
  if (response.status === 404 || response.status === 410) throw new DownloadError(UPDATED, "reload");
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
  return response;
}

/** `read` is part of each attempt, since a connection may also break halfway through a file. */
export async function download<T>(url: URL, read: (response: Response) => Promise<T>): Promise<T> {
  try {
    return await retried(async () => read(await request(url)));
  } catch (error) {
    if (error instanceof DownloadError) throw error;
    const advice = "Check the connection, and that the page may fetch it.";
    throw new DownloadError(`optiscope could not download ${url.href}. ${advice}`, "retry", error);
  }
}

/**
 * Loads a part of the script that is fetched on first use. A failed import does not say why. But the name of the
 * importing `script` changes whenever that part does, so its absence tells of an update.
 */
export async function importChunk<T>(load: () => Promise<T>, script: string): Promise<T> {
  const attempt = () =>
    load().catch(async (error: unknown) => {
      await request(script, { method: "HEAD", cache: "no-store" });
      throw error;
    });
  try {
    return await retried(attempt);
  } catch (error) {
    if (error instanceof DownloadError) throw error;
    // Some browsers remember a failed import until the page is loaded again.
    const message = "A part of optiscope could not be downloaded. Check the connection and reload; your work is kept.";
    throw new DownloadError(message, "reload", error);
  }
}

/** Reloads the page with the newest release, which the offline copy and the browser's cache would otherwise hide. */
export async function reloadNewest(site: URL | undefined): Promise<void> {
  const refreshScript = async () => site && fetch(new URL("embed.js", site), { cache: "reload" });
  await Promise.race([Promise.allSettled([updateOfflineCopy(), refreshScript()]), pause(PATIENCE)]);
  location.reload();
}

async function updateOfflineCopy(): Promise<void> {
  const registration = await navigator.serviceWorker.getRegistration();
  await registration?.update();
  const next = registration?.installing ?? registration?.waiting;
  while (next && next.state !== "activated" && next.state !== "redundant") {
    await new Promise((changed) => next.addEventListener("statechange", changed, { once: true }));
  }
}
