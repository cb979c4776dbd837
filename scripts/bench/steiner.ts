/** Exact and heuristic Steiner trees, against published optima and beside the spanning tree. */

import { fail } from "../shell.ts";
import { type Benchmark, publicFiles, report, seeded, sum, timed } from "./measure.ts";

const HEURISTICS = ["steiner-insertion", "edge-substitution", "window-reoptimise"];

export const steiner: Benchmark = (context) => {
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
    const runs = solveAll(name, 2, "fst-concatenation");
    if (!runs.every(({ isProved, excess }) => isProved && Math.abs(excess) < 1e-6))
      fail(`${name}: an optimum was missed.`);
    report(
      `fst-concatenation proves ${name}, slowest of ${runs.length}`,
      Math.max(...runs.map((run) => run.milliseconds)),
      "ms",
    );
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
      const random = seeded(1);
      const text = Array.from({ length: points }, () => `${random()} ${random()}\n`).join("");
      const { milliseconds } = timed(
        () => context.api.solve({ problem: "steiner", text, method, set: { p }, claims: false }),
        1,
      );
      report(`${method === "mst" ? "  peer: " : ""}${method}, ${points} random points, p = ${p}`, milliseconds, "ms");
    }
  }
};
