/** `npm run build`: writes the site to dist/, and the API and the command line to lib/. */

import { chmodSync, mkdirSync, rmSync } from "node:fs";
import { parseArgs } from "node:util";

import { bundle } from "./build/bundle.ts";
import { writeSite } from "./build/site.ts";
import { buildWasm } from "./build/wasm.ts";
import { announce } from "./shell.ts";

const { values } = parseArgs({ options: { profile: { type: "string", default: "release" } } });
const built = buildWasm(values.profile);

announce("Building the site");
for (const folder of ["dist", "lib"]) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
}
await bundle(built);
chmodSync("lib/cli.js", 0o755);
await writeSite();
