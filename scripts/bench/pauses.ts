/** The page's longest task while it opens, steps through and edits instances near their limits. */

import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { fail } from "../shell.ts";
import { openTimed, withSite } from "./browser.ts";
import { type Benchmark, report, seeded } from "./measure.ts";

const WATCH = `window.pauses = [];
  new PerformanceObserver((list) => pauses.push(...list.getEntries().map((task) => task.duration))).observe({ type: "longtask" });`;
/** Milliseconds after which a run is stopped. */
const PATIENCE = 4000;

const random = seeded(1);
const upTo = (limit: number) => 1 + Math.floor(random() * limit);
const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index)).join("\n");
const row = (count: number, cell: () => string | number) => Array.from({ length: count }, cell).join(" ");
const term = () => `+ ${upTo(9)} x${upTo(5000)}`;

const FILES: Record<string, () => string> = {
  "400 by 100.pit": () => lines(100, () => row(400, () => upTo(12) - 8)),
  "1000 by 250.pit": () => lines(250, () => row(1000, () => upTo(12) - 8)),
  "5000 rows.lp": () => `max ${row(2000, term)}\n${lines(5000, () => `${row(12, term)} <= ${upTo(90)}`)}`,
  "100000 points.xy": () => lines(100_000, () => row(2, () => upTo(1e6))),
  "2 million clauses.cnf": () =>
    `p cnf 700000 2000000\n${lines(2e6, () => `${row(3, () => upTo(700_000) * (random() < 0.5 ? 1 : -1))} 0`)}`,
  "500 by 500.cover": () => lines(500, () => row(500, () => (random() < 0.9 ? "#" : ".")).replaceAll(" ", "")),
  "100000 jobs.flowshop": () => `job,a,b\n${lines(100_000, (job) => `J${job},${upTo(99)},${upTo(99)}`)}`,
  "500000 arcs.gr": () => `p sp 90000 500000\n${lines(500_000, () => `a ${upTo(90_000)} ${upTo(90_000)} ${upTo(99)}`)}`,
  "10 strings of 20000.fasta": () =>
    lines(10, (index) => `>s${index}\n${row(20_000, () => "ACGT".charAt(upTo(4) - 1)).replaceAll(" ", "")}`),
  "100000 clients.facilities": () => `x y weight\n${lines(100_000, () => row(3, () => upTo(1e4)))}`,
};

export const pauses: Benchmark = () =>
  withSite(async (browser, site) => {
    for (const [name, text] of Object.entries(FILES)) {
      const page = await openTimed(browser, `${site}#/lcp`, WATCH);
      await page.evaluate("pauses.length = latencies.length = 0");
      const path = join("target", name);
      writeFileSync(path, text());
      await page.locator("[type=file]").setInputFiles(path);
      const hasEnded = () =>
        page.waitForFunction("latencies.length > 0", null, { timeout: PATIENCE }).then(Boolean, () => false);
      while (!(await hasEnded())) {
        if ((await page.getByRole("alert").count()) > 0) fail(`${name}: ${await page.getByRole("alert").innerText()}`);
        await page
          .getByRole("button", { name: "Stop", exact: true })
          .click({ timeout: 500 })
          .catch(() => undefined);
      }
      for (const button of ["Step back", "Zoom in"])
        await page.getByRole("button", { name: button }).click({ force: true });
      await page.mouse.move(400, 350);
      await page.mouse.down();
      await page.mouse.move(460, 380, { steps: 4 });
      await page.mouse.up();
      await page.getByRole("button", { name: "Instance as text" }).click();
      await page.waitForTimeout(PATIENCE);
      report(
        `${name}: the longest task`,
        await page.evaluate<number>("Math.max(0, ...pauses)"),
        "ms (0: none over 50)",
      );
      await page.close();
      rmSync(path);
    }
  });
