/** Whether memory stays flat while one tab takes a thousand edits, and another thousand. */

import { openTimed, withSite } from "./browser.ts";
import { type Benchmark, report } from "./measure.ts";

const EDITS = 1000;

/** Remembers the memory of each WebAssembly instance that this thread makes. */
const WATCH = `self.memories = [];
  const instantiate = WebAssembly.instantiate;
  WebAssembly.instantiate = async (...args) => {
    const made = await instantiate(...args);
    memories.push((made.instance ?? made).exports.memory);
    return made;
  };
  const Instance = WebAssembly.Instance;
  WebAssembly.Instance = function (module, imports) {
    const made = new Instance(module, imports);
    if (made.exports.memory) memories.push(made.exports.memory);
    return made;
  };
  WebAssembly.Instance.prototype = Instance.prototype;`;

/** A worker's script is a blob, so the same watch is put in front of it. */
const PRELUDE = `${WATCH}
  const Original = Blob;
  self.Blob = class extends Original {
    constructor(parts, options) {
      super(options?.type === "text/javascript" ? [${JSON.stringify(`{${WATCH}}`)}, ...parts] : parts, options);
    }
  };`;

const MEGABYTES = "memories.reduce((total, memory) => total + memory.buffer.byteLength, 0) / 1e6";

export const edits: Benchmark = () =>
  withSite(async (browser, site) => {
    const page = await openTimed(browser, `${site}#/steiner`, PRELUDE);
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
      report("  WebAssembly memory of the page", await page.evaluate<number>(MEGABYTES), "MB");
      for (const worker of page.workers()) report("  of a worker", await worker.evaluate<number>(MEGABYTES), "MB");
    }
  });
