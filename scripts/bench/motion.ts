/** How long a frame of the motion between two steps takes, on every example, beside a canvas that moves one disc. */

import { withSite } from "./browser.ts";
import { type Benchmark, quantile, report } from "./measure.ts";

/** Sixty frames a second leave this many milliseconds for each. */
const FRAME = 1000 / 60;
const STEPS = 3;

/** Times each animation frame's callback, with the rasterising that it causes. */
const TIME_FRAMES = `window.frameTimes = [];
  const request = requestAnimationFrame;
  window.requestAnimationFrame = (callback) => request((time) => {
    const start = performance.now();
    callback(time);
    (document.querySelector("opti-scope")?.shadowRoot ?? document).querySelector("canvas")?.getContext("2d").getImageData(0, 0, 1, 1);
    frameTimes.push(performance.now() - start);
  });`;

const STEP_THROUGH = `(async () => {
  const explorer = document.querySelector("opti-scope");
  const pause = () => new Promise((resolve) => setTimeout(resolve, 500));
  explorer.step = Math.max(0, Math.floor(explorer.step / 2) - 1);
  await pause();
  frameTimes.length = 0;
  for (let step = 0; step < ${STEPS}; step++) { explorer.step += 1; await pause(); }
  return frameTimes;
})()`;

export const motion: Benchmark = ({ api }) =>
  withSite(async (browser, site) => {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, serviceWorkers: "block" });
    await page.addInitScript(TIME_FRAMES);
    const slowest: number[] = [];
    const still: string[] = [];
    for (const { id: problem, presets } of api.catalog().problems) {
      for (const { id: preset } of presets) {
        await page.goto("about:blank");
        await page.goto(`${site}#/${problem}?preset=${preset}`);
        await page.waitForFunction("document.querySelector('opti-scope')?.result", null, { polling: 50 });
        const times = await page.evaluate<number[]>(STEP_THROUGH);
        if (times.length === 0) still.push(`${problem}/${preset}`);
        else slowest.push(quantile(times, 0.95));
        if (quantile(times, 0.95) > FRAME) report(`${problem}/${preset}, 95th percentile`, quantile(times, 0.95), "ms");
      }
    }
    report(`95th percentile of a frame, median of ${slowest.length} examples`, quantile(slowest, 0.5), "ms");
    report("  and of the slowest", Math.max(...slowest), "ms");
    console.log(`Without motion, having one step or too many marks: ${still.join(", ")}`);

    await page.goto("about:blank");
    await page.setContent('<canvas width="920" height="520"></canvas>');
    const bare = await page.evaluate<number[]>(`(async () => {
      const context = document.querySelector("canvas").getContext("2d");
      for (let x = 0; x < 90; x++) await new Promise((done) => requestAnimationFrame(() => {
        context.clearRect(0, 0, 920, 520); context.beginPath(); context.arc(300 + x, 260, 200, 0, 7); context.fill(); done();
      }));
      return frameTimes;
    })()`);
    report("  peer: one disc on a bare canvas", quantile(bare, 0.95), "ms");
  });
