/** Proving 0-1 programs of 30 to 40 variables, against HiGHS in the same process. */

import loadHighs from "highs";

import { fail } from "../shell.ts";
import { type Benchmark, quantile, seeded } from "./measure.ts";

const SEEDS = [1, 2, 3, 4, 5];
const SHAPES = [
  { variables: 30, rows: 5 },
  { variables: 30, rows: 10 },
  { variables: 40, rows: 5 },
  { variables: 40, rows: 10 },
];
const METHODS = ["branch-and-bound", "branch-and-cut"];

/** Chu and Beasley's knapsack with several constraints, in which the costly things tend to be the valuable ones. */
function knapsack(variables: number, rows: number, seed: number): string {
  const random = seeded(seed);
  const names = Array.from({ length: variables }, (_, index) => `x${index}`);
  const weights = Array.from({ length: rows }, () => names.map(() => 1 + Math.floor(1000 * random())));
  const total = (numbers: number[]) => numbers.reduce((sum, number) => sum + number, 0);
  const values = names.map((_, index) =>
    Math.round(total(weights.map((row) => row[index] ?? 0)) / rows + 500 * random()),
  );
  const formula = (numbers: number[]) => numbers.map((number, index) => `${number} x${index}`).join(" + ");
  const budgets = weights.map((row, index) => ` c${index}: ${formula(row)} <= ${Math.floor(total(row) / 2)}`);
  return ["maximize", ` ${formula(values)}`, "subject to", ...budgets, "binary", ` ${names.join(" ")}`, "end"].join(
    "\n",
  );
}

function seconds(call: () => void): number {
  const start = performance.now();
  call();
  return (performance.now() - start) / 1000;
}

export const integer: Benchmark = async ({ api }) => {
  const highs = await loadHighs();
  for (const { variables, rows } of SHAPES) {
    const texts = SEEDS.map((seed) => knapsack(variables, rows, seed));
    const show = (solver: string, times: number[]) => {
      const figures = [0.5, 1].map((share) => quantile(times, share).toFixed(2));
      console.log(
        `${`${variables} variables, ${rows} rows, ${solver}`.padEnd(56)} median and slowest ${figures.join(", ")} s`,
      );
    };
    const optima: number[] = [];
    const byHighs = (text: string) => optima.push(highs.solve(text, { mip_rel_gap: 0 }).ObjectiveValue);
    const theirs = texts.map((text) => seconds(() => byHighs(text)));
    for (const method of METHODS) {
      const prove = (text: string, index: number) => {
        const { status, objective } = api.solve({ problem: "ilp", text, method, claims: false });
        const optimum = Math.round(optima[index] ?? NaN);
        if (status !== "solved" || objective !== optimum)
          fail(`${method}: ${status}, ${objective} and not ${optimum}.`);
      };
      show(
        method,
        texts.map((text, index) => seconds(() => prove(text, index))),
      );
    }
    show("peer: HiGHS", theirs);
  }
};
