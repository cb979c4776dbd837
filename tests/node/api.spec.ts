import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

import { expect, test } from "@playwright/test";

import { loadApi } from "../../scripts/api.ts";
import { cli } from "../support/cli.ts";
import { SMALL_LP } from "../support/explorer.ts";

const { catalog, draw, solve } = await loadApi();

test("solve returns the documented report, from text or bytes", () => {
  const report = solve({ problem: "lp", text: SMALL_LP, method: "simplex", set: { "max-steps": 50 } });
  expect(Object.keys(report)).toEqual([
    "problem",
    "method",
    "status",
    "message",
    "objective",
    "solution",
    "steps",
    "claims",
    "warnings",
    "evidence",
    "quantity",
  ]);
  expect(report).toMatchObject({ status: "solved", objective: 11, solution: { values: { x: 3, y: 1 } } });
  expect(Object.keys(report.claims[0])).toEqual(["id", "held", "broken", "skipped", "expected"]);
  for (const text of [Buffer.from(`\uFEFF${SMALL_LP}`, "utf16le"), gzipSync(SMALL_LP)]) {
    expect(solve({ text, method: "simplex" })).toEqual(report);
  }
  expect(solve({ text: SMALL_LP, method: "simplex", claims: false }).claims).toEqual([]);
});

test("bad input throws an error with its place", () => {
  expect(() => solve({ problem: "lp", text: "max x\nx <= ?" })).toThrow(
    expect.objectContaining({ line: 2, column: 6 }),
  );
  expect(() => solve({ problem: "lp", set: { "max-steps": -1 } })).toThrow(/whole number/);
});

test("every preset solves and draws in WebAssembly", () => {
  for (const { id: problem, presets } of catalog().problems) {
    for (const { id: preset } of presets) {
      const request = { problem, preset, set: { "max-steps": 2000 } };
      const { status, claims } = solve(request);
      expect(status, `${problem}/${preset}`).not.toBe("failed");
      expect(claims.filter(({ broken, expected }) => broken > 0 && !expected)).toEqual([]);
      expect(draw({ ...request, step: 0 })).toMatch(/^<svg.*<\/svg>\s*$/s);
    }
  }
});

test("the command line lists, solves and draws", () => {
  expect(JSON.parse(cli(["list", "--json"]).stdout)).toEqual(catalog());
  expect(cli(["list"]).stdout).toContain("predictor-corrector");
  expect(JSON.parse(cli(["solve", "-", "--method", "simplex", "--json"], SMALL_LP).stdout).objective).toBe(11);

  const [file, picture] = [test.info().outputPath("small.lp"), test.info().outputPath("small.svg")];
  writeFileSync(file, SMALL_LP);
  expect(cli(["draw", file, "--step", "0", "-o", picture]).status).toBe(0);
  expect(readFileSync(picture, "utf8")).toBe(draw({ text: SMALL_LP, step: 0 }));
});

test("the command line exits with 0 for any answer and 2 for bad input", () => {
  expect(cli(["solve", "-"], "max x\nx <= -1")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^infeasible/),
  });
  expect(cli(["solve", "-"], "max x\nx <= ?")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Line 2, column 6"),
  });
  for (const args of [["solve", "missing.lp"], ["solve", "--nonsense"], ["dance"]]) expect(cli(args).status).toBe(2);
});

/** The pigeons have no model, so the walk would go on for minutes. */
const ENDLESS = ["--problem", "sat", "--preset", "pigeons", "--method", "walksat", "--set", "max-steps=2000000000"];

test("a time limit ends a run with the best so far", () => {
  const request = { problem: "sat", preset: "pigeons", method: "walksat", set: { "max-steps": 2e9 }, seconds: 0.2 };
  for (const report of [solve(request), solve({ ...request, claims: false })]) {
    expect(report).toMatchObject({ status: "limit", objective: 1, message: expect.stringContaining("time ran out") });
  }
  expect(draw(request)).toMatch(/^<svg/);
  expect(() => solve({ ...request, seconds: -1 })).toThrow("0 seconds or more");
  expect(cli(["solve", ...ENDLESS, "--seconds", "0.5"])).toMatchObject({
    stdout: expect.stringMatching(/^limit/),
    stderr: "",
  });
  expect(cli(["solve", ...ENDLESS, "--seconds", "soon"]).status).toBe(2);
});

test("on a terminal, a long run shows its progress", () => {
  const terminal = "data:text/javascript,process.stderr.isTTY=true";
  const args = ["--import", terminal, "lib/cli.js", "solve", ...ENDLESS, "--seconds", "1.5"];
  expect(spawnSync(process.execPath, args, { encoding: "utf8" }).stderr).toMatch(/step [\d,]+, \d+ s/);
});
