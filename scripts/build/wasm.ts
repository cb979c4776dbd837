/** Compiles the workspace to WebAssembly modules and binds them, as wasm-pack.toml describes. */

import { createHash } from "node:crypto";
import { cpSync, existsSync, readFileSync, renameSync, rmSync } from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";

import { parse } from "smol-toml";

import type { ProblemEntry } from "../../www/core/release.ts";
import { announce, fail, inParallel, output, run, start } from "../shell.ts";
import { wasmBindgen, wasmCompiler } from "../toolchain.ts";

interface Config {
  "out-dir": string;
  "cargo-profile": string;
  "quick-cargo-profile": string;
  "target-features": string[];
  "wasm-bindgen": string[];
  budget: Record<"heaviest-explorer" | "median-explorer" | "whole-module", number>;
}

export interface Module {
  /** Its binary's name, with the hash of its contents. */
  name: string;
  bytes: Buffer<ArrayBuffer>;
  gzipped: Buffer;
}

export interface Built {
  painter: Module;
  reader: Module;
  printer: Module;
  /** Holds what all the others hold. */
  whole: Module;
  families: Module[];
  /** In the order of the catalog. */
  problems: ProblemEntry[];
}

const config = parse(readFileSync("wasm-pack.toml", "utf8")) as unknown as Config;

/** The path of the generated glue and its types, without an extension. */
export const GLUE = join(config["out-dir"], "optiscope");

/** Eight letters and digits, as in the names that esbuild gives its chunks. */
export function hashOf(...contents: (Buffer | string)[]): string {
  const hash = contents.reduce((hash, content) => hash.update(content), createHash("sha256"));
  return hash.digest("hex").slice(0, 8).toUpperCase();
}

export async function buildWasm(isQuick: boolean): Promise<Built> {
  const binaries = compile(config[isQuick ? "quick-cargo-profile" : "cargo-profile"]);
  const bindgen = wasmBindgen();
  announce("Binding the modules");
  const bound = new Map(await inParallel(binaries, (binary) => bind(bindgen, binary)));
  const take = (binary: string) => {
    const found = bound.get(binary) ?? fail(`The workspace has no binary "${binary}".`);
    bound.delete(binary);
    return found;
  };
  const whole = take("whole");
  rmSync(dirname(GLUE), { recursive: true, force: true });
  cpSync(whole.folder, dirname(GLUE), { recursive: true });
  bound.forEach(({ folder }) => checkGlue(folder));
  const shared = {
    whole: whole.module,
    painter: take("painter").module,
    reader: take("reader").module,
    printer: take("printer").module,
  };
  const families = [...bound.values()].map(({ module }) => module);
  const held = (await Promise.all(families.map(problemsOf))).flat();
  const inFamily = ({ id }: ProblemEntry) => held.find((entry) => entry.id === id) ?? fail(`No module holds ${id}.`);
  const built = { ...shared, families, problems: (await problemsOf(shared.whole)).map(inFamily) };
  if (!isQuick) checkBudget(built);
  return built;
}

/** Returns the paths of the workspace's binaries. Each is a module. */
function compile(profile: string): string[] {
  const { cargo, args, env, targetDir } = wasmCompiler();
  announce("Compiling Rust to WebAssembly (the first time takes a few minutes)");
  const features = config["target-features"].map((feature) => `+${feature}`).join(",");
  // Panic messages would otherwise carry the builder's own paths into the modules.
  const remap = `--remap-path-prefix=${process.env.CARGO_HOME ?? join(homedir(), ".cargo")}=cargo`;
  run(cargo, ["build", "--workspace", "--bins", "--profile", profile, "--target-dir", targetDir, ...args], {
    ...env,
    CARGO_ENCODED_RUSTFLAGS: `-Ctarget-feature=${features}\x1f${remap}`,
  });
  const metadata = output(cargo, ["metadata", "--no-deps", "--format-version", "1"]) ?? fail("cargo metadata failed.");
  const { packages } = JSON.parse(metadata) as { packages: { targets: { name: string; kind: string[] }[] }[] };
  const binaries = packages.flatMap(({ targets }) => targets.filter(({ kind }) => kind.includes("bin")));
  return binaries.map(({ name }) => join(targetDir, "wasm32-unknown-unknown", profile, `${name}.wasm`));
}

/** Runs wasm-bindgen, unless it has already seen this very binary. */
async function bind(bindgen: string, binary: string): Promise<[string, { module: Module; folder: string }]> {
  const name = basename(binary, ".wasm");
  const flags = config["wasm-bindgen"];
  const folder = join("target/bound", name, hashOf(readFileSync(binary), GLUE, ...flags));
  if (!existsSync(folder)) {
    rmSync(dirname(folder), { recursive: true, force: true });
    await start(bindgen, [binary, "--out-dir", `${folder}.partial`, "--out-name", basename(GLUE), ...flags]);
    renameSync(`${folder}.partial`, folder);
  }
  const bytes = readFileSync(join(folder, `${basename(GLUE)}_bg.wasm`));
  return [name, { folder, module: { name: `${name}-${hashOf(bytes)}`, bytes, gzipped: gzipSync(bytes) } }];
}

/** The whole module's glue serves every module. That is sound only while each import means the same in both. */
function checkGlue(folder: string): void {
  const shared = readFileSync(`${GLUE}.js`, "utf8");
  const own = readFileSync(join(folder, `${basename(GLUE)}.js`), "utf8");
  const stray = own.match(/^( +)__wb\w+: function.*?^\1\}/gms)?.find((definition) => !shared.includes(definition));
  if (stray) fail(`The shared glue does not fit the module in ${folder}, which needs:\n${stray}`);
}

/** Asks a solver module what it holds. */
async function problemsOf({ name, bytes }: Module): Promise<ProblemEntry[]> {
  const glue = `${pathToFileURL(`${GLUE}.js`).href}?${name}`;
  const solver = (await import(glue)) as typeof import("../../www/wasm/optiscope.js");
  solver.initSync({ module: bytes });
  return solver.problems().map(({ id, title }) => ({ id, title, module: name }));
}

function checkBudget({ painter, whole, families, problems }: Built): void {
  const solverSize = ({ module }: ProblemEntry) => families.find(({ name }) => name === module)?.gzipped.length ?? 0;
  const explorers = problems.map((problem) => painter.gzipped.length + solverSize(problem)).sort((a, b) => a - b);
  const sizes: Config["budget"] = {
    "heaviest-explorer": Math.max(...explorers),
    "median-explorer": explorers[Math.floor(explorers.length / 2)] ?? 0,
    "whole-module": whole.gzipped.length,
  };
  for (const [name, size] of Object.entries(sizes)) {
    const budget = config.budget[name as keyof Config["budget"]];
    console.error(`WebAssembly, ${name}: ${size} bytes gzipped, of ${budget}`);
    if (size > budget) fail("That is over the budget in wasm-pack.toml.");
  }
}
