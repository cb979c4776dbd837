import { execFileSync } from "node:child_process";

import { expect, test } from "@playwright/test";

import { loadApi } from "../../scripts/api.ts";

test("input that is too large, or announces too much, is refused within 256 MB", () => {
  test.setTimeout(600_000);
  const args = ["--wasm-max-mem-pages=4096", "--import", "tsx", "tests/support/oversize.ts"];
  const { refusals, crashes } = JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
  expect(crashes).toEqual([]);
  expect(refusals).toBeGreaterThan(0);
});

test("the largest section of a pit draws as a small file", async () => {
  const { draw } = await loadApi();
  const row = (level: number) =>
    Array.from({ length: 1000 }, (_, column) => Math.round(9 * Math.sin(column * level + column)));
  const text = Array.from({ length: 250 }, (_, level) => row(level).join(" ")).join("\n");
  expect(draw({ problem: "pit", text, set: { "max-steps": 2 } }).length).toBeLessThan(500_000);
});
