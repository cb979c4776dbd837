/** The built JavaScript API, for scripts that run after the build. */

import type * as api from "../www/api/index.ts";

export type Api = typeof api;

export async function loadApi(): Promise<Api> {
  const built = (await import(new URL("../lib/index.js", import.meta.url).href)) as Api;
  await built.init();
  return built;
}
