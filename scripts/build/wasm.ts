/** Compiles the workspace to WebAssembly modules and binds them, as wasm-pack.toml describes. */

import { createHash } from "node:crypto";
import { cpSync, existsSync, mkdirSync, readFileSync, renameSync, rmSync } from "node:fs";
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
  "target-features": string[];
  "wasm-bindgen": string[];
  budget: Record<"heaviest-explorer" | "median-explorer" | "everything", number>;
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
  /** The solver of every problem. */
  all: Module;
  families: Module[];
  /** In the order of the catalog. */
  problems: ProblemEntry[];
}

const config = parse(readFileSync("wasm-pack.toml", "utf8")) as unknown as Config;

/** The folder of the generated glue and its types. */
export const GLUE = config["out-dir"];

/** Eight letters and digits, as in the names that esbuild gives its chunks. */
export function hashOf(...contents: (Buffer | string)[]): string {
  const hash = contents.reduce((hash, content) => hash.update(content), createHash("sha256"));
  return hash.digest("hex").slice(0, 8).toUpperCase();
}

export async function buildWasm(): Promise<Built> {
  const binaries = compile();
  const bindgen = wasmBindgen();
  announce("Binding the modules");
  const bound = new Map(await inParallel(binaries, (binary) => bind(bindgen, binary)));
  rmSync(GLUE, { recursive: true, force: true });
  mkdirSync(GLUE);
  // Families differ only in which imports they need, so the glue of the solver that holds them all serves each.
  const withGlue = (binary: string, glue: string) => {
    const { module, folder } = bound.get(binary) ?? fail(`The workspace has no binary "${binary}".`);
    for (const ending of ["js", "d.ts"]) cpSync(join(folder, `module.${ending}`), join(GLUE, `${glue}.${ending}`));
    cpSync(join(folder, "module_bg.wasm"), join(GLUE, `${glue}_bg.wasm`));
    bound.delete(binary);
    return module;
  };
  const shared = {
    painter: withGlue("painter", "painter"),
    reader: withGlue("reader", "reader"),
    all: withGlue("all", "solver"),
  };
  const families = [...bound.values()].map(({ module }) => module);
  const held = (await Promise.all(families.map(problemsOf))).flat();
  const inFamily = ({ id }: ProblemEntry) => held.find((entry) => entry.id === id) ?? fail(`No module holds ${id}.`);
  const built = { ...shared, families, problems: (await problemsOf(shared.all)).map(inFamily) };
  checkBudget(built);
  return built;
}

/** Returns the paths of the workspace's binaries. Each is a module. */
function compile(): string[] {
  const { cargo, args, env, targetDir } = wasmCompiler();
  announce("Compiling Rust to WebAssembly (the first time takes a few minutes)");
  const features = config["target-features"].map((feature) => `+${feature}`).join(",");
  // Panic messages would otherwise carry the builder's own paths into the modules.
  const remap = `--remap-path-prefix=${process.env.CARGO_HOME ?? join(homedir(), ".cargo")}=cargo`;
  const profile = config["cargo-profile"];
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
  const folder = join("target/bound", name, hashOf(readFileSync(binary), ...flags));
  if (!existsSync(folder)) {
    rmSync(dirname(folder), { recursive: true, force: true });
    await start(bindgen, [binary, "--out-dir", `${folder}.partial`, "--out-name", "module", ...flags]);
    renameSync(`${folder}.partial`, folder);
  }
  const bytes = readFileSync(join(folder, "module_bg.wasm"));
  return [name, { folder, module: { name: `${name}-${hashOf(bytes)}`, bytes, gzipped: gzipSync(bytes) } }];
}

/** Asks a solver module what it holds. That also proves that the shared glue fits it. */
async function problemsOf({ name, bytes }: Module): Promise<ProblemEntry[]> {
  const glue = `${pathToFileURL(join(GLUE, "solver.js")).href}?${name}`;
  const solver = (await import(glue)) as typeof import("../../www/wasm/solver.js");
  solver.initSync({ module: bytes });
  return solver.problems().map(({ id, title }) => ({ id, title, module: name }));
}

function checkBudget({ painter, reader, all, families, problems }: Built): void {
  const solverSize = ({ module }: ProblemEntry) => families.find(({ name }) => name === module)?.gzipped.length ?? 0;
  const explorers = problems.map((problem) => painter.gzipped.length + solverSize(problem)).sort((a, b) => a - b);
  const sizes: Config["budget"] = {
    "heaviest-explorer": Math.max(...explorers),
    "median-explorer": explorers[Math.floor(explorers.length / 2)] ?? 0,
    everything: painter.gzipped.length + reader.gzipped.length + all.gzipped.length,
  };
  for (const [name, size] of Object.entries(sizes)) {
    const budget = config.budget[name as keyof Config["budget"]];
    console.error(`WebAssembly, ${name}: ${size} bytes gzipped, of ${budget}`);
    if (size > budget) fail("That is over the budget in wasm-pack.toml.");
  }
}
