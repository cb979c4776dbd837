/** Compiles the crate to WebAssembly as wasm-pack.toml describes. */

import { createHash } from "node:crypto";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

import { parse } from "smol-toml";

import { announce, fail, run } from "../shell.ts";
import { wasmBindgen, wasmCompiler } from "../toolchain.ts";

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
  /** The module's bytes, and the same gzipped. */
  wasm: Buffer;
  packed: Buffer;
  /** The path of the generated type declarations. */
  types: string;
}

export function buildWasm(profileName: string): Built {
  const config = parse(readFileSync("wasm-pack.toml", "utf8")) as unknown as Config;
  const profile = config.profile[profileName] ?? fail(`wasm-pack.toml has no profile "${profileName}".`);
  const [folder, name] = [config["out-dir"], config["out-name"]];
  const compiled = compile(config, profile);

  // Binding and optimising are slow, so they are skipped while their input stays the same.
  const [module, stampFile] = [join(folder, `${name}_bg.wasm`), join(folder, "stamp")];
  const stamp = createHash("sha256").update(readFileSync(compiled)).update(JSON.stringify(profile)).digest("hex");
  if (!existsSync(stampFile) || readFileSync(stampFile, "utf8") !== stamp) {
    const bindgen = wasmBindgen();
    announce("Binding and optimising the module");
    rmSync(stampFile, { force: true });
    const flags = ["--target", "web", "--omit-default-module-path", "--experimental-reset-state-function"];
    run(bindgen, [compiled, "--out-dir", folder, "--out-name", name, ...flags]);
    if (profile["wasm-opt"].length > 0) {
      run(process.execPath, ["node_modules/binaryen/bin/wasm-opt", module, "-o", module, ...profile["wasm-opt"]]);
    }
    writeFileSync(stampFile, stamp);
  }

  const wasm = readFileSync(module);
  const packed = gzipSync(wasm, { level: 9 });
  const budget = profile["budget-bytes"] ?? Infinity;
  console.error(`WebAssembly: ${wasm.length} bytes, ${packed.length} gzipped`);
  if (packed.length > budget) fail(`That is over the budget of ${budget} gzipped bytes in wasm-pack.toml.`);
  return { wasm, packed, types: join(folder, `${name}.d.ts`) };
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
  run(cargo, [...build, ...args], { ...env, CARGO_ENCODED_RUSTFLAGS: `-Ctarget-feature=${features}\x1f${remap}` });
  return join(targetDir, "wasm32-unknown-unknown", profile["cargo-profile"], "optiscope.wasm");
}
