/** Reading and solving the feasible Netlib programs, against HiGHS in the same process. */

import loadHighs from "highs";

import { fail } from "../shell.ts";
import { type Benchmark, geometricMean, publicFiles, report, timed } from "./measure.ts";

export const netlib: Benchmark = async (context) => {
  const highs = await loadHighs();
  const solveWithHighs = (data: string) =>
    highs.withModel({ format: "mps", data }, (model) => {
      model.options.set("output_flag", false);
      model.run();
      return model.getObjectiveValue();
    });
  const files = publicFiles(context, "lp").filter(
    ({ status, note }) => status === "optimal" && note.startsWith("Netlib"),
  );
  // Both are given time to be compiled at the highest tier.
  for (const { bytes } of [...files, ...files]) {
    solveWithHighs(bytes.toString());
    context.api.solve({ problem: "lp", text: bytes, method: "mehrotra", claims: false });
  }
  const times = files.map(({ file, value, bytes }) => {
    const text = bytes.toString();
    const ours = timed(
      () => context.api.solve({ problem: "lp", text, method: "mehrotra", claims: false }).objective,
      9,
    );
    const theirs = timed(() => solveWithHighs(text), 9);
    for (const found of [ours.result ?? NaN, theirs.result]) {
      if (!(Math.abs(found / value - 1) < 1e-6)) fail(`${file}: ${found} is not ${value}.`);
    }
    report(
      `${file}: ${ours.milliseconds.toFixed(1)} ms, HiGHS ${theirs.milliseconds.toFixed(1)} ms`,
      ours.milliseconds / theirs.milliseconds,
      "×",
    );
    return { ours: ours.milliseconds, theirs: theirs.milliseconds };
  });
  if (times.length === 0) return;
  report("mehrotra, geometric mean", geometricMean(times.map(({ ours }) => ours)), "ms");
  report("  peer: HiGHS", geometricMean(times.map(({ theirs }) => theirs)), "ms");
};
