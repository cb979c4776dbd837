/** How quickly the page starts, and how closely it follows a drag. */

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

import loadHighs from "highs";

import { openTimed, timeDrag, withSite } from "./browser.ts";
import { type Benchmark, quantile, report, timed } from "./measure.ts";

export const page: Benchmark = () =>
  withSite(async (browser, site) => {
    report("WebAssembly, gzipped", gzipSync(readFileSync("dist/optiscope.wasm"), { level: 9 }).length / 1000, "KB");

    const [starts, bareStarts]: [number[], number[]] = [[], []];
    for (let visit = 0; visit < 5; visit++) {
      const [explorer, bare] = [await openTimed(browser, `${site}#/lp`), await browser.newPage()];
      starts.push(await explorer.evaluate<number>("latencies[0]"));
      await bare.goto(`${site}icon.svg`);
      bareStarts.push(await bare.evaluate<number>("performance.getEntriesByType('navigation')[0].duration"));
      await Promise.all([explorer.close(), bare.close()]);
    }
    report("Navigation to first picture, median", quantile(starts, 0.5), "ms");
    report("  peer: navigation to a static image", quantile(bareStarts, 0.5), "ms");

    const explorer = await openTimed(browser, `${site}#/lp?preset=random&set=walls=20`);
    const wall = await explorer.getByRole("application", { name: /Wall c3\b/ }).first().boundingBox();
    const [x, y] = [(wall?.x ?? 0) + 13, (wall?.y ?? 0) + 13];
    const path = Array.from({ length: 200 }, (_, move) => ({ x, y: y + 12 * Math.abs(((move + 10) % 20) - 10) }));
    const latencies = await timeDrag(explorer, path);
    report(
      `Drag to repainted solution, 20 walls, two methods, median of ${latencies.length}`,
      quantile(latencies, 0.5),
      "ms",
    );
    report("  95th percentile", quantile(latencies, 0.95), "ms");
    const [highs, text] = [
      await loadHighs(),
      await explorer.evaluate<string>("document.querySelector('opti-scope').text"),
    ];
    report(
      "  peer: HiGHS solves that program once, drawing nothing",
      timed(() => highs.solve(text), 50).milliseconds,
      "ms",
    );
  });
