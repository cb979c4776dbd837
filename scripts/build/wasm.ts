/** Compiles the crate to WebAssembly as wasm-pack.toml describes. */

import { createHash } from "node:crypto";
import { appendFileSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

import { parse } from "smol-toml";

import { announce, fail, run } from "../shell.ts";
import { wasmBindgen, wasmCompiler } from "../toolchain.ts";
import { BASE, type Listing, ownersOfEntries, split } from "./split.ts";

interface Profile {
  "cargo-profile": string;
  "wasm-opt": string[];
  "budget-bytes"?: number;
}

interface Config {
  "out-dir": string;
  "out-name": string;
  "target-features": string[];
  profile: Record<string, Profile | undefined>;
}

export interface Built {
  /** The whole module, gzipped. */
  packed: Buffer;
  /** The folder that holds the same as a base and parts. */
  parts: string;
  /** The path of the generated type declarations. */
  types: string;
}

const FEATURES = ["simd", "bulk-memory", "nontrapping-float-to-int", "reference-types", "multivalue"];

export function buildWasm(profileName: string): Built {
  const config = parse(readFileSync("wasm-pack.toml", "utf8")) as unknown as Config;
  const profile = config.profile[profileName] ?? fail(`wasm-pack.toml has no profile "${profileName}".`);
  const [folder, name] = [config["out-dir"], config["out-name"]];
  const compiled = compile(config, profile);
  const [module, parts, stampFile] = [join(folder, `${name}_bg.wasm`), join(folder, "parts"), join(folder, "stamp")];

  // The later stages are slow, so they are skipped while their input stays the same.
  const inputs = [readFileSync(compiled), readFileSync("scripts/build/split.ts"), JSON.stringify(profile)];
  const stamp = inputs.reduce((hash, input) => hash.update(input), createHash("sha256")).digest("hex");
  if (!existsSync(stampFile) || readFileSync(stampFile, "utf8") !== stamp) {
    const bindgen = wasmBindgen();
    announce("Binding, optimising and splitting the module");
    rmSync(folder, { recursive: true, force: true });
    const flags = ["--target", "web", "--omit-default-module-path", "--experimental-reset-state-function"];
    run(bindgen, [compiled, "--out-dir", folder, "--out-name", name, ...flags]);
    // Parts link to the current instance, which the generated code keeps to itself.
    appendFileSync(join(folder, `${name}.js`), "\nexport const currentExports = () => wasm;\n");
    appendFileSync(join(folder, `${name}.d.ts`), "\nexport function currentExports(): WebAssembly.ModuleImports;\n");
    optimiseAndSplit(module, parts, profile);
    writeFileSync(stampFile, stamp);
  }

  const packed = gzipSync(readFileSync(module), { level: 9 });
  checkBudget(parts, packed.length, profile["budget-bytes"] ?? Infinity);
  return { packed, parts, types: join(folder, `${name}.d.ts`) };
}

function optimiseAndSplit(module: string, parts: string, profile: Profile): void {
  const binaryen = (tool: string, ...args: string[]) =>
    run(process.execPath, [
      `node_modules/binaryen/bin/${tool}`,
      ...args,
      ...FEATURES.map((name) => `--enable-${name}`),
    ]);
  const [symbols, text] = [`${module}.symbols`, `${module}.wat`];
  const list = (output: string, flags: string[]): Listing => {
    binaryen("wasm-opt", module, "-o", output, ...flags, `--symbolmap=${symbols}`);
    binaryen("wasm-dis", output, "-o", text);
    return { text: readFileSync(text, "utf8"), symbols: readFileSync(symbols, "utf8").split("\n") };
  };
  const entryOwners = ownersOfEntries(list(`${module}.plain`, ["--quiet"]));
  mkdirSync(parts);
  for (const [name, source] of split(list(module, profile["wasm-opt"]), entryOwners)) {
    writeFileSync(text, source);
    binaryen("wasm-as", text, "-o", join(parts, `${name}.wasm`));
  }
  rmSync(text);
}

function checkBudget(parts: string, whole: number, budget: number): void {
  const size = (file: string) => gzipSync(readFileSync(join(parts, file)), { level: 9 }).length;
  const others = readdirSync(parts).filter((file) => file !== `${BASE}.wasm`);
  const heaviest = size(`${BASE}.wasm`) + Math.max(...others.map(size));
  console.error(`WebAssembly, gzipped: ${heaviest} bytes for the heaviest explorer, ${whole} for all of them`);
  if (heaviest > budget) fail(`That explorer is over the budget of ${budget} bytes in wasm-pack.toml.`);
}

function compile(config: Config, profile: Profile): string {
  const { cargo, args, env, targetDir } = wasmCompiler();
  announce("Compiling Rust to WebAssembly (the first time takes a few minutes)");
  const features = config["target-features"].map((feature) => `+${feature}`).join(",");
  // Panic messages would otherwise carry the builder's own paths into the module.
  const remap = `--remap-path-prefix=${process.env.CARGO_HOME ?? join(homedir(), ".cargo")}=cargo`;
  const build = [
    "rustc",
    "--lib",
    "--crate-type",
    "cdylib",
    "--profile",
    profile["cargo-profile"],
    "--target-dir",
    targetDir,
  ];
  // Functions are assigned to parts by name. Only this mangling keeps their type arguments, and identical ones must
  // keep their own names until wasm-opt merges them. The flag for that is unstable, so this one crate may use it.
  run(cargo, [...build, ...args, "--", "-Csymbol-mangling-version=v0", "-Zmerge-functions=disabled"], {
    RUSTC_BOOTSTRAP: "optiscope",
    ...env,
    CARGO_ENCODED_RUSTFLAGS: `-Ctarget-feature=${features}\x1f${remap}`,
  });
  return join(targetDir, "wasm32-unknown-unknown", profile["cargo-profile"], "optiscope.wasm");
}
