/** `npm run bench -- [NAME…] [--data FOLDER]`. docs/benchmarks.md explains each figure. */

import { cpus } from "node:os";
import { parseArgs } from "node:util";

import { loadApi } from "../api.ts";
import { announce, fail } from "../shell.ts";
import { drags } from "./drags.ts";
import { edits } from "./edits.ts";
import { integer } from "./integer.ts";
import type { Benchmark } from "./measure.ts";
import { motion } from "./motion.ts";
import { netlib } from "./netlib.ts";
import { page } from "./page.ts";
import { pauses } from "./pauses.ts";
import { presets } from "./presets.ts";
import { sat } from "./sat.ts";
import { sizes } from "./sizes.ts";
import { steiner } from "./steiner.ts";

const BENCHMARKS: Record<string, Benchmark | undefined> = {
  page,
  drags,
  motion,
  pauses,
  edits,
  presets,
  sizes,
  netlib,
  integer,
  sat,
  steiner,
};

const { values, positionals } = parseArgs({ options: { data: { type: "string" } }, allowPositionals: true });
const api = await loadApi();
console.log(`${cpus()[0]?.model ?? "Unknown processor"}, ${cpus().length} cores, Node ${process.version}`);

for (const name of positionals.length > 0 ? positionals : Object.keys(BENCHMARKS)) {
  const benchmark = BENCHMARKS[name] ?? fail(`Choose from: ${Object.keys(BENCHMARKS).join(", ")}.`);
  announce(name);
  await benchmark({ api, data: values.data });
}
