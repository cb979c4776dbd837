import { readFileSync, writeFileSync } from "node:fs";

import { expect, test } from "@playwright/test";

import { loadApi, loadSolver } from "../../scripts/api.ts";
import { cli } from "../support/cli.ts";
import { SMALL_LP } from "../support/explorer.ts";

const { catalog, check, draw, instance, solve, study } = await loadApi();

const SQUARE = { problem: "steiner", text: "0 0\n1 0\n1 1\n0 1\n" };
/** Rounding its relaxation's (2.25, 3.75) down gives 34, and (0, 5) gives 40. */
const WHOLE = { problem: "ilp", text: "max 5x + 8y\nhours: x + y <= 6\nwood: 5x + 9y <= 45\nx, y integer\n" };
const FORMULA = { problem: "sat", text: "p cnf 3 3\n1 2 0\n-1 3 0\n-2 -3 0\n" };
const CORNER = { problem: "cover", text: "#.\n##\n" };
/** In the order 1, 2, stage B runs from 4 to 5 and 5 to 9. In the order 2, 1, from 1 to 5 and 5 to 6. */
const SHOP = { problem: "flow-shop", text: 'problem = "flow-shop"\nm = 1\nn = 1\na = [4, 1]\nb = [1, 4]\n' };
const CLIENTS = { problem: "facilities", text: "x,y,weight\n0,0,1\n3,4,1\n6,8,1\n" };
const SECTION = { problem: "pit", text: "section 1\n-1 -1 -1\n-1 5 -1\n" };
const FRAGMENTS = { problem: "superstring", text: 'problem = "superstring"\nabc\ncde\n' };

const VALID = [
  [{ text: SMALL_LP }, { values: { x: 3, y: 1 } }, 11, 11],
  [{ text: SMALL_LP }, "# by hand\nx = 2\n", 6, 11],
  [{ text: SMALL_LP }, "1 1", 5, 11],
  [WHOLE, "x 2\ny 3\n", 34, 40],
  [FORMULA, "c a solver\ns SATISFIABLE\nv 1 -2\nv 3 0\n", 0, 0],
  [FORMULA, [false, true, false], 0, 0],
  [
    SQUARE,
    { junctions: [[0.5, 0.5]], edges: [0, 1, 2, 3].map((corner) => [corner, 4]) },
    2 * Math.SQRT2,
    1 + Math.sqrt(3),
  ],
  [SQUARE, "x1,y1,x2,y2\n0,0,1,0\n1,0,1,1\n1.0000001,1,0,1\n", 3, 1 + Math.sqrt(3)],
  [
    CORNER,
    {
      rectangles: [
        [0, 0, 1, 2],
        [0, 0, 2, 1],
      ],
    },
    2,
    2,
  ],
  // Two of these meet in the middle of a cell.
  [CORNER, "0 0 1 2\n1 0 1.5 1\n1.5 0 2 1\n", 3, 2],
  [SHOP, { order: [1, 2] }, 9, 6],
  [SHOP, "machine,job,start,end\nA1,2,0,1\nA1,1,1,5\nB1,2,1,5\nB1,1,6,7\n", 7, 6],
  [CLIENTS, "0 0", 15, 10],
  [SECTION, { depths: [[1, 2, 1]] }, 2, 2],
  [FRAGMENTS, "abccde", 6, 5],
] as const;

for (const [request, solution, objective, best] of VALID) {
  test(`check scores ${JSON.stringify(solution).slice(0, 70)}, and draw shows it`, () => {
    const score = check({ ...request, solution });
    expect(score.valid, score.message).toBe(true);
    expect(score.objective).toBeCloseTo(objective, 6);
    expect(score.best).toBeCloseTo(best, 6);
    expect(score.message.includes("That is optimal")).toBe(objective === best && request !== FORMULA);
    expect(draw({ ...request, solution })).toContain("Yours");
  });
}

test("check says what is wrong with a solution", () => {
  const wrong = [
    [{ text: SMALL_LP }, "x 3\ny 2", "sum is 5, and must be at most 4"],
    [{ text: SMALL_LP }, "x -1", "x is −1, and must be at least 0"],
    [WHOLE, "2.25 3.75", "x is 2.25, and must be whole"],
    [FORMULA, "1 2 3", "clause 3"],
    [FORMULA, "1", "2 clauses are still open"],
    [
      SQUARE,
      {
        edges: [
          [0, 1],
          [1, 2],
        ],
      },
      "D is not joined to A",
    ],
    [
      SQUARE,
      {
        edges: [
          [0, 1],
          [1, 2],
          [2, 3],
          [3, 0],
        ],
      },
      "close a loop",
    ],
    [CORNER, "0 0 2 2", "sticks out"],
    [CORNER, "0 0 1 2\n1 0 1.9 1\n", "still to cover"],
    [SHOP, "2", "1 job is still waiting"],
    [SHOP, "machine,job,start,end\nA1,2,0,1\nA1,1,1,5\nB1,2,0,4\nB1,1,5,6\n", "starts before its earlier work"],
    [SECTION, { blocks: [3] }, "still in its way"],
    [FRAGMENTS, "abcd", "does not hold"],
  ] as const;
  for (const [request, solution, words] of wrong) {
    expect(check({ ...request, solution })).toMatchObject({ valid: false, message: expect.stringContaining(words) });
  }
  expect(check({ ...FORMULA, solution: "1 2 3" }).objective).toBe(1);
  expect(check({ text: SMALL_LP, solution: "x 9" }).objective).toBeNull();
});

test("a malformed solution gets a message with its line", () => {
  const malformed = [
    [{ text: SMALL_LP }, "x 1\nz 2", 'Line 2, column 1: There is no variable "z"'],
    [{ text: SMALL_LP }, { values: { x: NaN } }, 'Expected a number, but found "null"'],
    [FORMULA, "1\n-1", "Line 2, column 1: Variable 1 is given a value twice"],
    [SQUARE, { edges: [[0, 1e9]] }, 'There is no point "1000000000"'],
    [CORNER, "0 0 1", "Expected 4 values"],
    [SHOP, "1 1", "stands in the order twice"],
    [CLIENTS, "0 0\n1 1", "needs 1 site, not 2"],
    [CLIENTS, '{"facilities": [[0, 0]', "This is not JSON"],
  ] as const;
  for (const [request, solution, words] of malformed) {
    expect(check({ ...request, solution })).toMatchObject({ valid: false, message: expect.stringContaining(words) });
    expect(() => draw({ ...request, solution })).toThrow(words);
  }
  for (const request of [{ text: SMALL_LP }, WHOLE, FORMULA, SQUARE, CORNER, SHOP, CLIENTS, SECTION, FRAGMENTS]) {
    for (const solution of [null, undefined, {}, "", "[".repeat(5000), new Uint8Array([0, 255, 1]), 7]) {
      expect(check({ ...request, solution } as never).valid, `${request.text} ${String(solution)}`).toBe(false);
    }
  }
  expect(() => check({ problem: "queues", solution: {} })).toThrow("cannot be checked");
});

test("every exported solution is read back with its value", async () => {
  const { Explorer } = await loadSolver();
  for (const request of [FORMULA, SQUARE, CORNER, SHOP]) {
    const explorer = new Explorer();
    explorer.run({ ...request, set: {} }, [], () => true);
    const [{ text }] = explorer.exports(0).filter(({ solution }) => solution);
    expect(check({ ...request, solution: text }).objective).toBeCloseTo(explorer.report(0)!.objective!, 9);
    explorer.free();
  }
});

test("a study gives what solving each instance gives", () => {
  const request = { problem: "flow-shop", preset: "random", set: { jobs: 6 } };
  const rows = study({ ...request, methods: ["cls", "exact"], seeds: [3, 8] });
  expect(rows.map(({ seed, method }) => `${seed} ${method}`)).toEqual(["3 cls", "3 exact", "8 cls", "8 exact"]);
  for (const { seed, method, work, ...row } of rows) {
    const text = instance({ ...request, set: { ...request.set, seed } });
    const { status, objective } = solve({ problem: "flow-shop", text, method });
    expect(row).toEqual({ status, objective });
    expect(work).toBeGreaterThan(0);
  }
  expect(study({ ...request, methods: ["cls"], seeds: 3 }).map(({ seed }) => seed)).toEqual([1, 2, 3]);
  expect(() => study({ ...request, seeds: 1e9 })).toThrow("up to 100,000");
  expect(() => study({ ...request, methods: ["nope"] })).toThrow('There is no method "nope"');
});

test("a study varies one parameter", () => {
  const vary = { param: "holes", values: [2, 3] };
  const rows = study({ problem: "sat", preset: "pigeons", methods: ["dpll"], vary });
  expect(rows).toMatchObject(vary.values.map((value) => ({ value, status: "infeasible" })));
  expect(rows[1].work).toBeGreaterThan(rows[0].work);
});

test("the command line writes an instance, checks and draws a solution, and runs a study", () => {
  const [towns, tree] = ["towns.xy", "tree.csv"].map((name) => test.info().outputPath(name));
  cli(["instance", "--problem", "steiner", "--preset", "random", "--set", "points=3", "-o", towns]);
  expect(readFileSync(towns, "utf8")).toBe(instance({ problem: "steiner", preset: "random", set: { points: 3 } }));
  writeFileSync(towns, SQUARE.text);
  writeFileSync(tree, "0 0 1 0\n1 0 1 1\n1 1 0 1\n");
  expect(cli(["check", towns, "--solution", tree])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^valid: .*length 3.*9\.8% above the optimum/),
  });
  expect(cli(["draw", towns, "--solution", tree]).stdout).toContain("Yours");
  expect(cli(["check", towns, "--solution", "-"], "0 0 1 0")).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^not valid/),
  });
  expect(cli(["check", towns]).status).toBe(2);
  const { stdout } = cli(["study", towns, "--methods", "mst", "--seeds", "4..5", "--vary", "p=1,2", "--csv"]);
  expect(
    stdout
      .trim()
      .split("\r\n")
      .map((row) => row.replace(/,\d+$/, "")),
  ).toEqual([
    '"seed","p","method","status","objective","work"',
    ...['4,"1"', '5,"1"', '4,"2"', '5,"2"'].map((start) => `${start},"mst","feasible",3`),
  ]);
});

test("the page for teachers lists the methods whose steps can be taken", () => {
  const section = readFileSync("docs/teachers.md", "utf8").split("## Practice")[1].split("\n## ")[0];
  const listed = [...section.matchAll(/^\| `(.*?)` \|(.*)/gm)].flatMap(([, problem, ids]) =>
    ids.match(/[\w-]+/g)!.map((id) => `${problem} ${id}`),
  );
  const known = catalog().problems.flatMap(({ id, methods }) =>
    methods.filter(({ practice }) => practice).map((method) => `${id} ${method.id}`),
  );
  expect(listed.sort()).toEqual(known.sort());
});
