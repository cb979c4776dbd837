import { execFileSync } from "node:child_process";

import { expect, test } from "@playwright/test";

import { loadApi, loadSolver } from "../../scripts/api.ts";
import { SMALL_LP } from "../support/explorer.ts";

const { catalog, practise, solve, steps } = await loadApi();

/** Prim's method joins B, C and D, for a length of 3 + 4 + 6. */
const PRIM = { problem: "steiner", method: "mst", text: "0 0\n3 0\n3 4\n9 4\n" };

test("steps lists every step with its table, as plain text", () => {
  const listed = steps({ text: SMALL_LP, method: "simplex" });
  expect(listed.map(({ step }) => step)).toEqual([0, 1, 2, 3]);
  expect(Object.keys(listed[0])).toEqual(["step", "line", "caption", "metrics", "table"]);
  expect(Object.keys(listed[0].table!)).toEqual(["title", "columns", "rows"]);
  expect(listed[3].table?.rows.flat()).toContain("11");
  expect(JSON.stringify(listed)).not.toMatch(/[\ufdd0-\ufdd2]/);
  expect(steps(PRIM)[0].table).toBeNull();
  const cli = (...flags: string[]) =>
    execFileSync(process.execPath, ["lib/cli.js", "steps", "-", "--method", "simplex", ...flags], {
      input: SMALL_LP,
      encoding: "utf8",
    });
  expect(JSON.parse(cli("--json"))).toEqual(listed);
  expect(cli()).toContain(listed[1].caption);
});

test("an explorer, which makes its tables only when they are seen, has those of an unwatched run", async () => {
  const { Explorer } = await loadSolver();
  for (const request of [
    { problem: "lp", preset: "pentagon", method: "simplex", set: {} },
    { problem: "lp", preset: "klee-minty", method: "simplex", set: { dimension: "9" } },
  ]) {
    const tables = steps(request).map(({ table }) => table);
    const [stepped, exported] = [new Explorer(), new Explorer()];
    [stepped, exported].forEach((explorer) => explorer.run(request, [], () => true));
    for (const step of [2, 1, tables.length - 2]) {
      expect(stepped.frame(step, 0).table?.rows).toHaveLength(tables[step]!.rows.length);
    }
    const kept = exported.steps(0, true);
    expect(kept.map(({ table }) => table)).toEqual(kept.map(({ step }) => tables[step]));
    [stepped, exported].forEach((explorer) => explorer.free());
  }
});

test("steps lists a run that is longer than its snapshots, and refuses one past the limit", () => {
  const walk = (limit: number) => ({
    problem: "sat",
    preset: "pigeons",
    method: "walksat",
    set: { "max-steps": limit },
  });
  expect(steps(walk(5000)).map(({ step }) => step)).toEqual([...Array(5000).keys()]);
  expect(() => steps(walk(2e9))).toThrow("more than 20,000 steps");
});

test("practise follows moves, and answers the last", () => {
  expect(practise(PRIM)).toEqual({
    done: false,
    prompt: "The tree starts at A. Which terminal joins it first?",
    options: ["B", "C", "D"].map((id) => ({ id, label: id })),
    feedback: "",
    mistakes: 0,
    objective: null,
  });
  expect(practise({ ...PRIM, moves: ["C"] })).toMatchObject({
    mistakes: 1,
    feedback: expect.stringMatching(/^Not C: .* 5\./),
  });
  expect(practise({ ...PRIM, moves: ["C", "B", "C", "D"] })).toMatchObject({
    done: true,
    options: [],
    mistakes: 1,
    objective: 13,
  });
  expect(() => practise({ ...PRIM, moves: ["B", "B"] })).toThrow('Move 2, "B", is not on offer');
  expect(() => practise({ ...PRIM, moves: ["B", "C", "D", "D"] })).toThrow("over before move 4");
  expect(() => practise({ ...PRIM, method: "melzak" })).toThrow("Try mst");
});

test("the catalog has groups and symbols, and neither it nor a report holds a mark of rich text", () => {
  const { problems } = catalog();
  for (const { id, group, symbols } of problems) {
    expect(group).not.toBe("");
    expect(Object.keys(symbols[0]), id).toEqual(["symbol", "meaning"]);
    expect(JSON.stringify(solve({ problem: id })), id).not.toMatch(/[\ufdd0-\ufdd2]/);
  }
  expect(JSON.stringify(problems)).not.toMatch(/[\ufdd0-\ufdd2]/);
});
