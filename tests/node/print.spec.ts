import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

import { expect, test } from "@playwright/test";

import { loadApi } from "../../scripts/api.ts";
import { SMALL_LP } from "../support/explorer.ts";

const { draw, handout } = await loadApi();

const SIMPLEX = { text: SMALL_LP, method: "simplex" };

function cli(command: string, ...flags: string[]) {
  const args = ["lib/cli.js", command, "-", "--method", "simplex", ...flags];
  return spawnSync(process.execPath, args, { input: SMALL_LP, encoding: "utf8" });
}

const stepsOf = (document: string) =>
  [...document.matchAll(/\\begin\{step\}\{Step (\d+)/g)].map(([, step]) => Number(step));

test("TikZ has mathematics in its labels, and only named colours", () => {
  const tikz = draw({ ...SIMPLEX, format: "tikz" });
  expect(tikz).toContain("$x + y \\le 4$");
  const defined = [...tikz.matchAll(/\\providecolor\{(\w+)\}/g)].map(([, name]) => name);
  const used = [...tikz.matchAll(/(?:fill|draw|text)=([\w!]+)/g)].flatMap(([, colour]) => colour.split(/!\d+!/));
  expect(new Set(used)).toEqual(new Set(defined));
  expect(() => draw({ ...SIMPLEX, format: "pdf" as "svg" })).toThrow('"svg" or "tikz"');
});

test("a clean figure has no knobs, no dial and no sliders", () => {
  const KNOB = 'a5.5 5.5 0 1 0 11 0a5.5 5.5 0 1 0 -11 0Z" fill="#ffffff" stroke="#27324a"';
  for (const [problem, control] of [
    ["lp", KNOB],
    ["steiner", "unit ball"],
    ["queues", "Load "],
  ]) {
    expect(draw({ problem })).toContain(control);
    expect(draw({ problem, clean: true })).not.toContain(control);
  }
});

test("a figure without the answer names it nowhere, and the last step is refused", () => {
  const words = (tikz: string) => tikz.match(/^(%.*|\\node.*)/gm)!.join("\n");
  const request = { ...SIMPLEX, format: "tikz" } as const;
  expect(words(draw({ ...request, step: 0 }))).toContain("optimum 11");
  expect(words(draw({ ...request, answer: false }))).not.toMatch(/optimum|\(3, 1\)/);
  expect(() => draw({ ...request, answer: false, step: "last" })).toThrow("Take an earlier step");
});

test("a handout has the problem, and each step's caption, table and figure", () => {
  const document = handout(SIMPLEX);
  expect(document).toContain("maximise & $3x + 2y$");
  expect(stepsOf(document)).toEqual([1, 2, 3, 4]);
  expect(document.match(/^\\steptable/gm)).toHaveLength(4);
  expect(document.match(/^\\begin\{tikzpicture\}/gm)).toHaveLength(4);
  expect(document).toContain("The maximum is 11");
});

test("a worksheet works the first step only, and its key all of them", () => {
  const sheet = handout({ ...SIMPLEX, worksheet: true, key: false });
  expect(stepsOf(sheet)).toEqual([1, 2, 3, 4]);
  expect(sheet.match(/^\\steptable/gm)).toHaveLength(1);
  expect(sheet).not.toMatch(/maximum|optimum/);
  expect(stepsOf(handout({ ...SIMPLEX, worksheet: true }))).toEqual([1, 2, 3, 4, 1, 2, 3, 4]);
  const text = "# The answer is 13.\n0 0\n3 0\n3 4 # a corner\n9 4\n";
  expect(handout({ problem: "steiner", text })).toContain("answer");
  expect(handout({ problem: "steiner", text, worksheet: true, key: false })).not.toMatch(/is\\ 13|corner/);
});

test("a long run is cut short and says so, and steps can be named", () => {
  const walk = { problem: "sat", preset: "pigeons", method: "walksat", set: { "max-steps": 500 } };
  const document = handout(walk);
  expect(stepsOf(document)).toEqual([...Array.from({ length: 39 }, (_, step) => step + 1), 500]);
  expect(document).toContain("The 460 steps from 40 to 499 are left out.");
  expect(stepsOf(handout({ ...walk, steps: ["last", 7, 7] }))).toEqual([8, 500]);
  expect(() => handout({ ...walk, steps: [500] })).toThrow("0 to 499");
  expect(() => handout({ ...walk, steps: [...Array(201).keys()] })).toThrow("1 to 200 steps");
});

test("the command line goes by the extension, and refuses one that it cannot write", () => {
  const path = (name: string) => test.info().outputPath(name);
  for (const [name, format] of [
    ["a.svg", "svg"],
    ["a.TEX", "tikz"],
    ["a.tikz", "tikz"],
    ["a", "svg"],
  ] as const) {
    expect(cli("draw", "--clean", "-o", path(name)).status).toBe(0);
    expect(readFileSync(path(name), "utf8")).toBe(draw({ ...SIMPLEX, format, clean: true }));
  }
  expect(cli("draw", "--format", "tikz", "--no-answer").stdout).toBe(
    draw({ ...SIMPLEX, format: "tikz", answer: false }),
  );
  expect(cli("handout", "--worksheet", "--no-key", "--steps", "0-1,last").stdout).toBe(
    handout({ ...SIMPLEX, worksheet: true, key: false, steps: [0, 1, 3] }),
  );
  for (const [command, name, ...flags] of [
    ["draw", "b.pdf"],
    ["handout", "b.pdf"],
    ["draw", "b.svg", "--format", "tikz"],
  ]) {
    const { status, stderr } = cli(command, "-o", path(name), ...flags);
    expect([status, existsSync(path(name))]).toEqual([2, false]);
    expect(stderr).toContain(`${name.slice(1)} file`);
  }
  expect(cli("handout", "--steps", "3-1").stderr).toContain("0-5,9,last");
});
