import { expect, test } from "@playwright/test";
import loadHighs from "highs";

import { loadApi } from "../../scripts/api.ts";

type Intervals = Record<string, (number | null)[]>;

// The optimum has just one basis, and every row is tight: solvers differ in how they range a slack row.
const TEXT = `Maximize
  obj: 5 x1 + 4 x2 + 3 x3
Subject To
  c1: 2 x1 + 3 x2 + x3 <= 5
  c2: 3 x1 + 4 x2 + 2 x3 <= 8
End
`;

test("the ranges of simplex are those of HiGHS", async () => {
  const { solution } = (await loadApi()).solve({ problem: "lp", text: TEXT, method: "simplex" });
  const { ranges } = solution as unknown as { ranges: { rhs: Intervals; cost: Intervals } };
  const byHighs = (await loadHighs()).withModel({ format: "lp", data: TEXT }, (model) => {
    model.options.set("output_flag", false);
    model.options.set("solver", "simplex");
    model.run();
    return model.getRanging();
  });
  const rounded = (end: number | null | undefined) => (Number.isFinite(end) ? Number(end).toFixed(6) : null);
  const cases = [
    { ours: ranges.rhs, low: byHighs.rowBoundDown, high: byHighs.rowBoundUp, count: 2 },
    { ours: ranges.cost, low: byHighs.colCostDown, high: byHighs.colCostUp, count: 3 },
  ];
  for (const { ours, low, high, count } of cases) {
    const expected = Array.from({ length: count }, (_, index) => [low.value[index], high.value[index]].map(rounded));
    expect(Object.values(ours).map((ends) => ends.map(rounded))).toEqual(expected);
  }
});
