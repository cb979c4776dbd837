import { readFileSync, writeFileSync } from "node:fs";

import { expect, test } from "@playwright/test";

import { loadApi } from "../../scripts/api.ts";
import { seedFor, storeHandIn, storeTask, type Task } from "../../www/homework/task.ts";
import { cli } from "../support/cli.ts";

const { catalog } = await loadApi();

/** Prim's method joins B, C and D. */
const TASK: Task = {
  title: "Trees",
  exercises: [{ problem: "steiner", method: "mst", text: "0 0\n3 0\n3 4\n9 4\n", set: {} }],
};

function saved(name: string, content: string) {
  const path = test.info().outputPath(name);
  writeFileSync(path, content);
  return path;
}

function handIn(name: string, moves: string[], { task = TASK, seedOf = name } = {}) {
  return storeHandIn({ task, name, work: [{ seed: seedFor(task, 0, seedOf), moves, takenBack: 0 }] });
}

const marked = (...operands: string[]) => JSON.parse(cli(["mark", "--json", ...operands]).stdout);

test("a seed depends on the name, whatever its case and spacing", () => {
  const seeds = new Set(Array.from({ length: 200 }, (_, number) => seedFor(TASK, 0, `s${number}`)));
  expect(seeds.size).toBe(200);
  expect(seedFor(TASK, 0, "  Seat  É7 ")).toBe(seedFor(TASK, 0, "seat e\u03017"));
});

test("marking replays the moves, and rejects what does not belong", () => {
  const other = { ...TASK, title: "Other" };
  const files = [
    storeTask(TASK),
    handIn("s1", ["D", "B", "?hint", "C", "?show"]),
    handIn("s2", ["B"]),
    handIn("s3", ["B"], { seedOf: "s1" }),
    handIn("s4", [], { task: other }),
    handIn("s5", ["Z"]),
    handIn("s6", []).slice(0, -9),
    handIn("s7", []).replace(":1,", ":2,"),
    "0 0\n1 1\n",
  ].map((text, place) => saved(`${place}.json`, text));
  const rejected = (words: string) => ({ rejection: expect.stringContaining(words), results: [] });
  expect(marked(...files)).toMatchObject([
    { name: "s1", rejection: null, results: [{ done: true, moves: 3, mistakes: 1, hints: 2 }] },
    { name: "s2", rejection: null, results: [{ done: false, moves: 1, mistakes: 0, hints: 0 }] },
    rejected("seed of exercise 1"),
    rejected('another task, "Other"'),
    rejected("is not on offer"),
    rejected("damaged"),
    rejected("newer version"),
    rejected("neither a task nor a hand-in"),
  ]);
  expect([cli(["mark", ...files]).status, cli(["mark", files[1]]).status]).toEqual([1, 0]);
  // Without the task, the majority decides.
  expect(
    marked(files[4], files[1], files[2]).map(({ rejection }: { rejection: unknown }) => rejection !== null),
  ).toEqual([true, false, false]);
  expect(cli(["mark", files[0], saved("other.json", storeTask(other))]).stderr).toContain("several tasks");
});

test("a name stays text in the table and in CSV", () => {
  const file = saved("odd.json", handIn('=1+1,"x"\n\u001b[2J', ["B", "C", "D"]));
  expect(cli(["mark", file, "--csv"]).stdout).toContain(`\r\n"'=1+1,""x""\n\u001b[2J",1,1,3,0,0,0,`);
  expect(cli(["mark", file]).stdout).toContain('=1+1,"x"\uFFFD\uFFFD[2J: 1 of 1 finished.');
});

/** Each has an exercise for several methods, done to the end. A change of a generator or of an option's id breaks them. */
test("frozen tasks and hand-ins of version 1 are marked as they were", () => {
  const covered = [];
  for (const name of ["hand-in-1a.json", "hand-in-1b.json"]) {
    const [{ results, rejection }] = marked(`tests/frozen/${name}`);
    const { task, work } = JSON.parse(readFileSync(`tests/frozen/${name}`, "utf8"));
    expect(rejection).toBeNull();
    expect(results).toMatchObject(
      work.map(({ moves }: { moves: string[] }) => ({ done: true, moves: moves.length, mistakes: 0 })),
    );
    covered.push(...task.exercises.map(({ problem, method }: Record<string, string>) => `${problem} ${method}`));
  }
  const known = catalog().problems.flatMap(({ id, methods }) =>
    methods.filter(({ practice }) => practice).map((method) => `${id} ${method.id}`),
  );
  expect(known).toEqual(expect.arrayContaining(covered));
  expect(covered).toHaveLength(17);
  expect(marked("tests/frozen/task-1.json", "tests/frozen/hand-in-1a.json")[0].rejection).toBeNull();
  expect(marked("tests/frozen/homework-links-1.txt")).toMatchObject([{ name: "s1024", rejection: null }]);
});
