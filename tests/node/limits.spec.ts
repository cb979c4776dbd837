import { execFileSync } from "node:child_process";

import { expect, test } from "@playwright/test";

test("input that is too large, or announces too much, is refused within 256 MB", () => {
  test.setTimeout(600_000);
  const args = ["--wasm-max-mem-pages=4096", "--import", "tsx", "tests/support/oversize.ts"];
  const { refusals, crashes } = JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
  expect(crashes).toEqual([]);
  expect(refusals).toBeGreaterThan(0);
});
