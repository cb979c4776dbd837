/** How large the module is, and how quickly the page starts. */

import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

import { openTimed, withSite } from "./browser.ts";
import { type Benchmark, quantile, report } from "./measure.ts";

export const page: Benchmark = () =>
  withSite(async (browser, site) => {
    for (const file of readdirSync("dist/wasm")) {
      report(`${file}, gzipped`, gzipSync(readFileSync(`dist/wasm/${file}`), { level: 9 }).length / 1000, "KB");
    }

    const [starts, bareStarts]: [number[], number[]] = [[], []];
    for (let visit = 0; visit < 5; visit++) {
      const [explorer, bare] = [await openTimed(browser, `${site}#/lp`), await browser.newPage()];
      starts.push(await explorer.evaluate<number>("latencies[0].rasterised"));
      await bare.goto(`${site}icon.svg`);
      bareStarts.push(await bare.evaluate<number>("performance.getEntriesByType('navigation')[0].duration"));
      await Promise.all([explorer.close(), bare.close()]);
    }
    report("Navigation to first picture, median", quantile(starts, 0.5), "ms");
    report("  peer: navigation to a static image", quantile(bareStarts, 0.5), "ms");
  });
