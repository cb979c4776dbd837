import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

import { test } from "../support/fixtures.ts";
import { emptyProject, expectWorkingPackage } from "../support/installed.ts";

test("the package builds itself when installed from a git address", async ({ page, serve }) => {
  test.setTimeout(3_600_000);
  const project = emptyProject();
  execFileSync("npm", ["install", "--no-audit", `git+${pathToFileURL(resolve("."))}`], { cwd: project });
  await expectWorkingPackage(project, page, serve);
  rmSync(project, { recursive: true });
});
