import { expect, test } from "@playwright/test";
import loadHighs from "highs";

import { loadApi } from "../../scripts/api.ts";

/** Whole numbers from `low` to `high`, by the minimal standard generator of Park and Miller. */
function seeded(seed: number): (low: number, high: number) => number {
  let state = seed * 7919;
  return (low, high) => low + ((state = (state * 16807) % 2147483647) % (high - low + 1));
}

/** A program in the LP format, with rows of each kind near a point of its box. A third of the seeds give a pure one. */
function program(seed: number): string {
  const between = seeded(seed);
  const names = Array.from({ length: between(2, 12) }, (_, index) => `x${index}`);
  const centre = names.map(() => between(0, 8) / 2);
  const formula = () => {
    const terms = names.map(() => between(-5, 9));
    return {
      text: terms.map((term, index) => `${term < 0 ? "-" : "+"} ${Math.abs(term)} x${index}`).join(" "),
      value: Math.round(terms.reduce((sum, term, index) => sum + term * centre[index]!, 0)),
    };
  };
  const rows = Array.from({ length: between(1, 8) }, (_, index) => {
    const { text, value } = formula();
    const sides = [`= ${value}`, `>= ${value - between(0, 5)}`, `<= ${value + between(0, 5)}`];
    return ` c${index}: ${text} ${sides[Math.min(between(0, 5), 2)]!}`;
  });
  const whole = seed % 3 === 0 ? names : names.slice(0, between(1, names.length));
  const bounds = names.map((name) => ` ${between(-2, 0)} <= ${name} <= ${between(3, 6)}`);
  const objective = [seed % 2 === 0 ? "maximize" : "minimize", ` ${formula().text}`];
  return [...objective, "subject to", ...rows, "bounds", ...bounds, "general", ` ${whole.join(" ")}`, "end"].join("\n");
}

async function expectAgreement(text: string, methods: string[]): Promise<void> {
  const { solve } = await loadApi();
  const expected = (await highs).solve(text, { mip_rel_gap: 0 });
  expect(["Optimal", "Infeasible"], text).toContain(expected.Status);
  for (const method of methods) {
    const { status, objective, evidence } = solve({ problem: "ilp", text, method });
    if (method === "gomory" && status === "limit") continue;
    expect([status, evidence], text).toEqual([expected.Status === "Optimal" ? "solved" : "infeasible", "certificate"]);
    if (status === "solved") expect(objective, text).toBeCloseTo(expected.ObjectiveValue, 4);
  }
}

const highs = loadHighs();

test("integer and mixed programs have the optima that HiGHS finds", async () => {
  for (let seed = 1; seed <= 150; seed++) {
    await expectAgreement(program(seed), ["branch-and-bound", "branch-and-cut", "gomory"]);
  }
});

for (const [variables, rows] of [
  [30, 10],
  [40, 5],
] as const) {
  test(`a 0-1 program of ${variables} variables and ${rows} rows is proved, and HiGHS agrees`, async () => {
    const between = seeded(variables);
    const names = Array.from({ length: variables }, (_, index) => `x${index}`);
    const sum = () => names.map((name) => `${between(1, 99)} ${name}`).join(" + ");
    const budgets = Array.from({ length: rows }, (_, index) => ` c${index}: ${sum()} <= ${25 * variables}`);
    const lines = ["maximize", ` ${sum()}`, "subject to", ...budgets, "binary", ` ${names.join(" ")}`, "end"];
    await expectAgreement(lines.join("\n"), ["branch-and-bound", "branch-and-cut"]);
  });
}
