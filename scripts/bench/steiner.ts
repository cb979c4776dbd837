/** Exact and heuristic Steiner trees, against published optima and beside the spanning tree. */

import { type Api, loadApi } from "../api.ts";
import { fail } from "../shell.ts";
import { type Benchmark, publicFiles, report, seeded, sum, timed } from "./measure.ts";

const HEURISTICS = ["steiner-insertion", "edge-substitution", "window-reoptimise"];

/** How many random instances each mean is taken over. */
const SEEDS = 10;

function scattered(points: number, seed: number): string {
  const random = seeded(seed);
  return Array.from({ length: points }, () => `${random()} ${random()}\n`).join("");
}

/** Proves an optimum. The time is the processor's, which other programs disturb less than the clock's. */
function prove(api: Api, text: string, p: number): { milliseconds: number; length: number } {
  const start = process.cpuUsage();
  const result = api.solve({ problem: "steiner", text, method: "fst-concatenation", set: { p }, claims: false });
  const { user, system } = process.cpuUsage(start);
  if (result.status !== "solved") fail(`No optimum was proved: ${result.message}`);
  return { milliseconds: (user + system) / 1000, length: result.objective ?? NaN };
}

/** Random points and lattices. With `BASELINE` set to another built checkout, also as a share of its time. */
async function exactTimes(api: Api): Promise<void> {
  const proveAll = (solver: Api, points: number, p: number) => {
    prove(solver, scattered(100, 0), p);
    return Array.from({ length: SEEDS }, (_, seed) => prove(solver, scattered(points, seed + 1), p));
  };
  const mean = (runs: { milliseconds: number }[]) => sum(runs.map((run) => run.milliseconds)) / runs.length;
  const folder = process.env.BASELINE;
  const baseline = folder === undefined ? undefined : proveAll(await loadApi(folder), 100, 2);
  if (baseline) report("  peer: T, the baseline's mean on 100 random points, p = 2", mean(baseline), "ms");

  for (const p of [2, 1]) {
    for (const points of [100, 200, 500]) {
      const runs = proveAll(api, points, p);
      report(`fst-concatenation, ${points} random points, p = ${p}, mean`, mean(runs), "ms");
      report("  slowest", Math.max(...runs.map((run) => run.milliseconds)), "ms");
      if (!baseline) continue;
      report("  mean, as a share of T", mean(runs) / mean(baseline));
      const differs = runs.some(({ length }, seed) => Math.abs(length / (baseline[seed]?.length ?? 0) - 1) > 1e-9);
      if (p === 2 && points === 100 && differs) fail("The baseline finds other lengths.");
    }
    const lattice = Array.from({ length: 36 }, (_, index) => `${index % 6} ${Math.floor(index / 6)}\n`).join("");
    report(`fst-concatenation, 6 by 6 lattice, p = ${p}`, prove(api, lattice, p).milliseconds, "ms");
  }
}

export const steiner: Benchmark = async (context) => {
  await exactTimes(context.api);
  const optima = publicFiles(context, "steiner").filter(({ measure }) => measure.includes("Steiner"));
  const solveAll = (name: string, p: number, method: string | undefined) =>
    optima
      .filter(
        ({ file, measure }) => file === `${name}.stp` && measure.startsWith(p === 2 ? "Euclidean" : "rectilinear"),
      )
      .map(({ bytes, instance, value }) => {
        const request = { problem: "steiner", text: bytes, method, set: { p, instance }, claims: false };
        const { milliseconds, result } = timed(() => context.api.solve(request), 1);
        return { milliseconds, isProved: result.status === "solved", excess: (result.objective ?? NaN) / value - 1 };
      });

  for (const name of optima.length > 0 ? ["estein20", "estein40", "estein50", "estein100"] : []) {
    for (const p of [2, 1]) {
      const runs = solveAll(name, p, "fst-concatenation");
      if (!runs.every(({ isProved, excess }) => isProved && Math.abs(excess) < 1e-6))
        fail(`${name}, p = ${p}: an optimum was missed.`);
      report(
        `fst-concatenation proves ${name}, p = ${p}, slowest of ${runs.length}`,
        Math.max(...runs.map((run) => run.milliseconds)),
        "ms",
      );
    }
  }
  for (const method of optima.length > 0 ? HEURISTICS : []) {
    for (const [name, p] of [
      ["estein100", 2],
      ["estein1000", 1],
    ] as const) {
      const runs = solveAll(name, p, method);
      report(
        `${method}, ${name}, p = ${p}, mean excess`,
        (100 * sum(runs.map((run) => run.excess))) / runs.length,
        "%",
      );
    }
  }
  for (const method of [...HEURISTICS, "mst"]) {
    for (const [points, p] of [
      [1000, 2],
      [10_000, 2],
      [1000, 1],
      [10_000, 1],
    ] as const) {
      const text = scattered(points, 1);
      const { milliseconds } = timed(
        () => context.api.solve({ problem: "steiner", text, method, set: { p }, claims: false }),
        1,
      );
      report(`${method === "mst" ? "  peer: " : ""}${method}, ${points} random points, p = ${p}`, milliseconds, "ms");
    }
  }
};
