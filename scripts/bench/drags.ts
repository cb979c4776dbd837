/** How closely each explorer follows a drag or a brush stroke, beside a canvas that only follows the pointer. */

import type { Page } from "@playwright/test";

import { type Latency, openTimed, timeDrag, withSite } from "./browser.ts";
import { type Benchmark, quantile } from "./measure.ts";

interface Drag {
  route: string;
  /** The label of the handle to shake. Without one, the stroke sweeps the picture. */
  handle?: RegExp;
}

const DRAGS: Drag[] = [
  { route: "lp?preset=random&set=walls=20", handle: /^Wall c3\b/ },
  ...["partition-extend", "greedy-cover", "boundary-strips"].map((method) => ({
    route: `cover?preset=random&method=${method}&set=size=30${method.startsWith("boundary") ? ";target=boundary" : ""}`,
  })),
  ...["lcp", "proximal", "inequalities", "monotropic", "fixed-point"].map((route) => ({
    route,
    handle: /start/i,
  })),
  { route: "semi-infinite", handle: /^First point/ },
  { route: "facilities", handle: /./ },
  { route: "queues", handle: /./ },
  { route: "pit" },
];

const MOVES = 120;

async function pathOf(page: Page, { handle }: Drag): Promise<{ x: number; y: number }[]> {
  const target = handle ? page.getByRole("application", { name: handle }) : page.locator(".stage");
  const { x = 0, y = 0, width = 0, height = 0 } = (await target.first().boundingBox()) ?? {};
  return Array.from({ length: MOVES }, (_, move) => {
    const [angle, radius] = [0.35 * move, handle ? Math.min(10 * move, 45) : 20 + move];
    return {
      x: x + width * (handle ? 0.5 : 0.35) + radius * Math.cos(angle),
      y: y + height / 2 + radius * Math.sin(angle),
    };
  });
}

function reportLatencies(label: string, latencies: Latency[]): void {
  const figures = (["painted", "rasterised"] as const).map((stage) => {
    const times = latencies.map((latency) => latency[stage]);
    return `${stage} ${quantile(times, 0.5).toFixed(1)} / ${quantile(times, 0.95).toFixed(1)}`;
  });
  console.log(`${label}, ${latencies.length} edits, median / 95th percentile in ms: ${figures.join(", ")}`);
}

export const drags: Benchmark = () =>
  withSite(async (browser, site) => {
    for (const drag of DRAGS) {
      const page = await openTimed(browser, `${site}#/${drag.route}`);
      // On a first visit the site keeps what it used, which would compete for the processor.
      await page.waitForFunction("navigator.serviceWorker.controller");
      reportLatencies(drag.route, await timeDrag(page, await pathOf(page, drag)));
      await page.close();
    }
    const bare = await browser.newPage();
    await bare.setContent(`<canvas width="880" height="600"></canvas><script>
      const context = document.querySelector("canvas").getContext("2d"), latencies = [];
      onpointermove = ({ x, y }) => {
        const start = performance.now();
        context.clearRect(0, 0, 880, 600); context.beginPath(); context.arc(x, y, 200, 0, 7); context.fill();
        const painted = performance.now() - start;
        context.getImageData(0, 0, 1, 1);
        latencies.push({ painted, rasterised: performance.now() - start });
      };</script>`);
    const line = Array.from({ length: MOVES }, (_, move) => ({ x: 300 + move, y: 300 }));
    reportLatencies("  peer: one disc on a bare canvas", await timeDrag(bare, line));
  });
