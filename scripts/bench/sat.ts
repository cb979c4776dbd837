/** WalkSAT against JavaScript and the native build, clause learning against MiniSat, and a very long run in the page. */

import { writeFileSync } from "node:fs";

import Logic from "logic-solver";

import { fail, output, run } from "../shell.ts";
import { openTimed, wasmBytes, WATCH_MEMORY, withSite } from "./browser.ts";
import { type Benchmark, type Context, publicFiles, quantile, report, seeded, sum, timed } from "./measure.ts";
import { walksat } from "./peers/walksat.ts";

const FLIPS = 5_000_000;
const NOISE = 0.567;

/** Too many clauses to satisfy, so that every walk uses all its flips. */
function randomClauses(variables: number): number[][] {
  const random = seeded(1);
  const literal = () => (1 + Math.floor(random() * variables)) * (random() < 0.5 ? 1 : -1);
  return Array.from({ length: Math.round(4.8 * variables) }, () => [literal(), literal(), literal()]);
}

function walks({ api }: Context, variables: number): void {
  const clauses = randomClauses(variables);
  const text = `p cnf ${variables} ${clauses.length}\n${clauses.map((clause) => `${clause.join(" ")} 0\n`).join("")}`;
  writeFileSync("target/walk.cnf", text);
  const native = (flips: number) => {
    const args = ["file=target/walk.cnf", "method=walksat", "claims=false", `max-steps=${flips}`];
    return output("target/release/examples/explore", args) ?? fail("The native run failed.");
  };
  const wasm = (flips: number) => api.solve({ text, method: "walksat", claims: false, set: { "max-steps": flips } });
  if (wasm(FLIPS).steps !== FLIPS) fail("The walk ended early.");
  // The time of a run of one flip is that of reading and setting up.
  const rate = (walk: (flips: number) => unknown) =>
    FLIPS / 1000 / (timed(() => walk(FLIPS), 3).milliseconds - timed(() => walk(1), 3).milliseconds);
  report(`walksat, ${variables} variables`, rate(wasm), "million flips/s");
  report(
    "  peer: JavaScript on typed arrays",
    rate((flips) => walksat(clauses, variables, flips, NOISE, 1)),
  );
  report("  peer: the native build", rate(native));
}

function minisat(dimacs: string): boolean {
  const solver = new Logic.Solver();
  const body = dimacs.replace(/^%.*/ms, "").replace(/^[cp].*/gm, "");
  for (const clause of body.split(/(?<=\s)0(?=\s|$)/).map((clause) => clause.match(/-?\d+/g))) {
    if (clause) solver.require(Logic.or(clause.map((literal) => literal.replace(/\d+/, "x$&"))));
  }
  return solver.solve() !== null;
}

function verdicts(context: Context): void {
  const times = publicFiles(context, "sat").map(({ file, status, bytes }) => {
    const ours = timed(() => context.api.solve({ problem: "sat", text: bytes, method: "cdcl", claims: false }), 1);
    const theirs = timed(() => minisat(bytes.toString()), 1);
    if ([ours.result.status === "solved", theirs.result].includes(status !== "SAT")) fail(`${file}: a wrong verdict.`);
    return { ours: ours.milliseconds, theirs: theirs.milliseconds };
  });
  if (times.length === 0) return;
  report(`cdcl, ${times.length} public files in all`, sum(times.map(({ ours }) => ours)), "ms");
  report("  peer: logic-solver (MiniSat)", sum(times.map(({ theirs }) => theirs)), "ms");
}

const longRun = () =>
  withSite(async (browser, site) => {
    const route = "#/sat?preset=exact-l-sat&method=walksat&set=variables=250;ratio=4.8;max-steps=10000000";
    const page = await openTimed(
      browser,
      site + route,
      `${WATCH_MEMORY}
      window.pauses = []; new PerformanceObserver((list) => pauses.push(...list.getEntries().map((task) => task.duration))).observe({ type: "longtask" });`,
    );
    report(
      "Ten million flips, recorded in the page",
      (await page.evaluate<number>("latencies[0].rasterised")) / 1000,
      "s",
    );
    report("  the page's tasks of over 50 ms meanwhile", await page.evaluate<number>("pauses.length"));
    const scrubs = await page.evaluate<number[]>(`(async () => {
      const element = document.querySelector("opti-scope"), scrubber = element.shadowRoot.querySelector(".scrubber"), times = [];
      for (let place = 1; place < 200; place++) {
        const start = performance.now();
        scrubber.value = place * 49999;
        scrubber.dispatchEvent(new Event("input"));
        await new Promise((shown) => element.addEventListener("optiscope-step", shown, { once: true }));
        times.push(performance.now() - start);
      }
      return times;
    })()`);
    report("  scrubbing, 95th percentile", quantile(scrubs, 0.95), "ms");
    const heap = await page.evaluate<number>("performance.memory.totalJSHeapSize");
    report(
      "  WebAssembly memory of page and worker, and the page's heap",
      ((await wasmBytes(page)) + heap) / 1e6,
      "MB",
    );
  });

export const sat: Benchmark = async (context) => {
  run("cargo", ["build", "--quiet", "--release", "--example", "explore"]);
  for (const variables of [250, 100_000]) walks(context, variables);
  verdicts(context);
  await longRun();
};
