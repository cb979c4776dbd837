import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { expect, test } from "../support/fixtures.ts";
import { emptyProject, expectWorkingPackage } from "../support/installed.ts";

test("the tarball installs and works without Rust", async ({ page, serve }) => {
  test.slow();
  const [source, project] = [emptyProject(), emptyProject()];
  // Packing would build again, under the feet of the other tests, so a copy without that script is packed.
  const manifest = JSON.parse(readFileSync("package.json", "utf8"));
  delete manifest.scripts.prepare;
  writeFileSync(join(source, "package.json"), JSON.stringify(manifest));
  for (const path of [...manifest.files, "README.md", "LICENSE"]) cpSync(path, join(source, path), { recursive: true });
  const tarball = execFileSync("npm", ["pack", "--silent"], { cwd: source, encoding: "utf8" }).trim();
  execFileSync("npm", ["install", "--offline", "--no-audit", join(source, tarball)], { cwd: project });
  await expectWorkingPackage(project, page, serve);
  for (const folder of [source, project]) rmSync(folder, { recursive: true });
});

test("the crates' packages hold their sources and presets, and none of the site", () => {
  const args = ["package", "--list", "--allow-dirty", "-p", "optiscope", "-p", "optiscope-lp"];
  const files = execFileSync("cargo", args, { encoding: "utf8" }).split("\n");
  expect(files).toEqual(expect.arrayContaining(["src/lib.rs", "presets/pentagon.lp", "LICENSE"]));
  expect(files.filter((path) => /^(www|dist|node_modules)/.test(path))).toEqual([]);
});
