import { expect, test } from "@playwright/test";
import loadHighs from "highs";

import { loadApi } from "../../scripts/api.ts";
import { seeded } from "../../scripts/bench/measure.ts";

type Intervals = Record<string, (number | null)[]>;

interface Sensitivity {
  ranges: { rhs: Intervals; cost: Intervals };
  reduced_costs: Record<string, number>;
}

/** Its numbers are positive, so it has an optimum, and uneven, so only one basis is optimal. */
function program(seed: number): string {
  const random = seeded(seed);
  const between = (low: number, high: number) => (low + (high - low) * random()).toFixed(2);
  const sum = () => ["a", "b", "c", "d"].map((name) => `${between(1, 9)} ${name}`).join(" + ");
  const [sense, relation] = seed % 2 === 0 ? ["Maximize", "<="] : ["Minimize", ">="];
  const rows = [1, 2, 3, 4].map((row) => ` r${row}: ${sum()} ${relation} ${between(30, 60)}`);
  return [sense, ` obj: ${sum()}`, "Subject To", ...rows, "End", ""].join("\n");
}

function expectEnds(ours: (number | null)[] | undefined, theirs: (number | undefined)[], text: string): void {
  const near = (end: number | undefined) => (Number.isFinite(end) ? expect.closeTo(Number(end), 5) : null);
  expect(ours, text).toEqual(theirs.map(near));
}

test("the ranges and reduced costs of simplex and dual simplex are those of HiGHS", async () => {
  const { solve } = await loadApi();
  const highs = await loadHighs();
  for (let seed = 1; seed <= 60; seed++) {
    const text = program(seed);
    const { ranging, duals } = highs.withModel({ format: "lp", data: text }, (model) => {
      model.options.set("output_flag", false);
      model.options.set("solver", "simplex");
      model.run();
      return { ranging: model.getRanging(), duals: model.getSolution() };
    });
    for (const method of ["simplex", "dual-simplex"]) {
      const { ranges, reduced_costs } = solve({ problem: "lp", text, method }).solution as unknown as Sensitivity;
      for (const [index, name] of ["a", "b", "c", "d"].entries()) {
        expectEnds(ranges.cost[name], [ranging.colCostDown.value[index], ranging.colCostUp.value[index]], text);
        expect(reduced_costs[name], text).toBeCloseTo(duals.colDual[index]!, 7);
        // Solvers differ in how they range a row with slack.
        if (duals.rowDual[index] === 0) continue;
        const theirs = [ranging.rowBoundDown.value[index], ranging.rowBoundUp.value[index]];
        expectEnds(ranges.rhs[`r${index + 1}`], theirs, text);
      }
    }
  }
});
