import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";

import { expect, test } from "@playwright/test";
import loadHighs from "highs";

import { loadSolver } from "../../scripts/api.ts";
import { glpsol } from "../../scripts/toolchain.ts";

const SUM = "x[1] + e1 + y₁ + inflow + x(1) + Größe + 1 bin + RHS + z_{1,2}/3 + 5";
const ROWS = `
  RHS: x[1] <= 1
  BOUNDS: e1 <= 1
  objective: y₁ <= 1
  raw material: inflow <= 1
  MAX: bin <= 1
  x(1), Größe, RHS <= 1
  r: 1 <= z_{1,2} <= 2`;

// Eight variables lie between 0 and 1, and the ninth between 1 and 2. GLPK's MPS has no way to say "maximise".
const CASES = [
  { sense: "min", label: "Instance as LP", optimum: 16 / 3 },
  { sense: "min", label: "Instance as MPS", optimum: 16 / 3 },
  { sense: "max", label: "Instance as LP", optimum: 41 / 3 },
  { sense: "max", label: "Negated instance as MPS, for GLPK", optimum: -41 / 3 },
];

for (const { sense, label, optimum } of CASES) {
  test(`"${label}" of a ${sense} program opens in HiGHS and GLPK whatever its names`, async () => {
    const explorer = new (await loadSolver()).Explorer();
    explorer.run({ problem: "lp", text: `${sense} ${SUM}${ROWS}` }, [], () => undefined);
    const { extension, text } = explorer.exports(0).find((file) => file.label === label)!;
    const format = extension === "lp" ? "lp" : "mps";

    const byHighs = (await loadHighs()).withModel({ format, data: text }, (model) => {
      model.options.set("output_flag", false);
      model.run();
      return model.getObjectiveValue();
    });
    expect(byHighs).toBeCloseTo(optimum, 7);

    const input = test.info().outputPath(`program.${format}`);
    const output = test.info().outputPath("solution.txt");
    writeFileSync(input, text);
    execFileSync(glpsol(), [format === "lp" ? "--lp" : "--freemps", input, "--output", output]);
    expect(Number(/Objective:.* = (\S+)/.exec(readFileSync(output, "utf8"))?.[1])).toBeCloseTo(optimum, 7);
  });
}
