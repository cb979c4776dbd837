import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";

import { expect, test } from "@playwright/test";

import { loadApi, loadSolver } from "../../scripts/api.ts";

const whole = await loadApi();
const files = readdirSync("dist/wasm");

test("every module's name carries the hash of its contents", () => {
  for (const file of files) {
    const hash = createHash("sha256").update(readFileSync(`dist/wasm/${file}`));
    expect(file).toContain(`-${hash.digest("hex").slice(0, 8).toUpperCase()}.wasm`);
  }
});

for (const file of files.filter((file) => !/^(painter|printer|reader)-/.test(file))) {
  test(`the module of ${file.replace(/-\w+\.wasm/, "")} gives what the whole module gives`, async () => {
    const family = await loadSolver(readFileSync(`dist/wasm/${file}`));
    expect(whole.catalog().problems).toEqual(expect.arrayContaining(family.problems()));
    for (const { id: problem, methods, presets } of family.problems()) {
      for (const { id: method } of methods) {
        const request = { problem, preset: presets[0].id, method, set: { "max-steps": "12" } };
        expect(family.solve(request), `${problem}/${method}`).toEqual(whole.solve(request));
      }
    }
  });
}
