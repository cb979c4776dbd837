/** Python's tools, at the versions that a file of requirements pins. Only the tests need Python. */

import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { WHEEL } from "./build/wheel.ts";
import { announce, output, run } from "./shell.ts";
import { installPackages, toolCache } from "./toolchain.ts";

/** Makes an environment with these requirements, once, and returns the folder of its programs. */
export function pythonTools(...requirements: string[]): string {
  const hash = createHash("sha256").update(Buffer.concat(requirements.map((path) => readFileSync(path))));
  const folder = join(toolCache, `python-${hash.digest("hex").slice(0, 12)}`);
  const programs = join(folder, "bin");
  const complete = join(folder, "complete");
  if (existsSync(complete)) return programs;
  if (output("python3", ["-c", "import ensurepip"]) === undefined)
    installPackages(["python3", "python3-venv"], "Install Python 3.11 or later.");
  announce("Installing Python's tools (once)");
  run("python3", ["-m", "venv", "--clear", folder]);
  pip(programs, ...requirements.flatMap((path) => ["--requirement", path]));
  writeFileSync(complete, "");
  return programs;
}

/** Installs the wheel that was built last, so that what is tested is what users get. */
export function installWheel(programs: string): void {
  pip(programs, "--force-reinstall", "--no-deps", "--no-index", WHEEL);
}

function pip(programs: string, ...args: string[]): void {
  run(join(programs, "pip"), ["install", "--quiet", "--disable-pip-version-check", ...args]);
}

/** The formatter, the linter, the type checker and the package's tests. Needs the build. */
export function checkPython(): void {
  const programs = pythonTools("python/requirements.txt");
  run(join(programs, "ruff"), ["format", "--check", "--quiet", "python"]);
  run(join(programs, "ruff"), ["check", "--quiet", "python"]);
  installWheel(programs);
  run(join(programs, "mypy"), ["--config-file", "python/pyproject.toml", "python/src/optiscope", "python/tests"]);
  run(join(programs, "pytest"), ["--quiet", "python/tests"], { PYTHONDONTWRITEBYTECODE: "1" });
}
