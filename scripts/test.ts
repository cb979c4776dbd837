/** `npm test`: every check, the quickest first. */

import { checkPython } from "./python.ts";
import { announce, run, runTool } from "./shell.ts";

announce("Formatting");
run("cargo", ["fmt", "--all", "--check"]);
runTool("prettier", ["--check", "--log-level", "warn", "."]);

announce("Clippy");
run("cargo", ["clippy", "--workspace", "--locked", "--all-targets", "--", "-D", "warnings"]);

announce("Rust tests");
run("cargo", ["test", "--workspace", "--locked"]);

// The TypeScript is checked against the types that the build generates from Rust.
runTool("tsx", ["scripts/build.ts"]);

announce("TypeScript and ESLint");
runTool("tsc", []);
runTool("eslint", ["--max-warnings", "0", "."]);

announce("The Python package");
checkPython();

announce("Browser, API and installation tests");
runTool("playwright", ["test", "--project", "browser", "--project", "node"]);
