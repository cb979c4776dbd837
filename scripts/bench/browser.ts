/** The built site in Chromium, for benchmarks of the page. */

import type { AddressInfo } from "node:net";

import { type Browser, chromium as launcher, type Page } from "@playwright/test";

import { serve } from "../../www/cli/serve.ts";
import { chromium } from "../toolchain.ts";
import { sum } from "./measure.ts";

/** Milliseconds until the canvas has its drawing commands, and until a processor has also turned them into pixels. */
export interface Latency {
  painted: number;
  rasterised: number;
}

export async function withSite(use: (browser: Browser, site: string) => Promise<void>): Promise<void> {
  const [server, browser] = await Promise.all([serve("dist", 0), launcher.launch({ executablePath: chromium() })]);
  try {
    await use(browser, `http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  } finally {
    await browser.close();
    server.close();
  }
}

/**
 * Opens an address with empty caches. The page's `latencies` then grows with each new result: the milliseconds from
 * the last pointer movement, or from navigation.
 */
export async function openTimed(browser: Browser, address: string, prelude = ""): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  await page.addInitScript(`${prelude}
    window.latencies = [];
    let since = 0;
    addEventListener("pointermove", (event) => { since = performance.now(); }, true);
    addEventListener("optiscope-result", ({ target }) => {
      const painted = performance.now() - since;
      target.shadowRoot.querySelector("canvas")?.getContext("2d").getImageData(0, 0, 1, 1);
      latencies.push({ painted, rasterised: performance.now() - since });
    });`);
  await page.goto(address);
  await page.waitForFunction("latencies.length > 0", null, { timeout: 300_000 });
  return page;
}

/** Drags through `path`, pausing at each place as a hand does between two frames. Returns the latencies. */
export async function timeDrag(page: Page, path: { x: number; y: number }[]): Promise<Latency[]> {
  await page.evaluate("latencies.length = 0");
  for (const [index, { x, y }] of path.entries()) {
    await page.mouse.move(x, y);
    if (index === 0) await page.mouse.down();
    await page.waitForTimeout(40);
  }
  await page.mouse.up();
  return page.evaluate<Latency[]>("latencies");
}

const KEEP_MEMORY = `self.memories = [];
  WebAssembly.Instance = class extends WebAssembly.Instance { constructor(...args) { super(...args); memories.push(this.exports.memory); } };`;

/** A prelude that keeps each thread's WebAssembly memory in reach. A worker's script is a blob, so it can be prefixed. */
export const WATCH_MEMORY = `${KEEP_MEMORY}
  Blob = class extends Blob { constructor(parts, options) { super([${JSON.stringify(KEEP_MEMORY)}, ...parts], options); } };`;

/** Of the page and its workers together. It needs `WATCH_MEMORY`. */
export async function wasmBytes(page: Page): Promise<number> {
  const size = "memories.reduce((sum, memory) => sum + memory.buffer.byteLength, 0)";
  return sum(
    await Promise.all([page.evaluate<number>(size), ...page.workers().map((worker) => worker.evaluate<number>(size))]),
  );
}
