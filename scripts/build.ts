/** `npm run build`: writes the site and the wheel to dist/, and the API and the command line to lib/. `--quick` leaves the modules larger. */

import { mkdirSync, rmSync } from "node:fs";

import { bundleLibrary, bundleSite } from "./build/bundle.ts";
import { writeSite } from "./build/site.ts";
import { buildWasm } from "./build/wasm.ts";
import { writeWheel } from "./build/wheel.ts";
import { announce } from "./shell.ts";

const built = await buildWasm(process.argv.includes("--quick"));

announce("Building the site");
for (const folder of ["dist", "lib"]) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
}
await bundleLibrary(built);
await writeSite(await bundleSite(built));
// After the site, whose offline copy has no use for it.
await writeWheel();
