/** Whether memory stays flat while one tab takes a thousand edits, and another thousand. */

import { openTimed, wasmBytes, WATCH_MEMORY, withSite } from "./browser.ts";
import { type Benchmark, report } from "./measure.ts";

const EDITS = 1000;

export const edits: Benchmark = () =>
  withSite(async (browser, site) => {
    const page = await openTimed(browser, `${site}#/steiner`, WATCH_MEMORY);
    const devtools = await page.context().newCDPSession(page);
    for (const total of [0, EDITS, 2 * EDITS]) {
      await page.evaluate(`(async () => {
        const explorer = document.querySelector("opti-scope");
        for (let edit = 0; edit < ${total > 0 ? EDITS : 0}; edit++) {
          explorer.text = Array.from({ length: 8 }, () => Math.random() + " " + Math.random()).join("\\n");
          await new Promise((resolve) => explorer.addEventListener("optiscope-result", resolve, { once: true }));
          latencies.length = 0;
        }
      })()`);
      await devtools.send("HeapProfiler.collectGarbage");
      const { usedSize } = await devtools.send("Runtime.getHeapUsage");
      report(`After ${total} edits: JavaScript heap`, usedSize / 1e6, "MB");
      report("  WebAssembly memory of page and worker", (await wasmBytes(page)) / 1e6, "MB");
    }
  });
