import { spawnSync } from "node:child_process";

export function cli(args: string[], input = "") {
  return spawnSync(process.execPath, ["lib/cli.js", ...args], { input, encoding: "utf8", maxBuffer: 1 << 26 });
}
