/** Finds, or installs, the tools that npm does not bring: Rust for WebAssembly, wasm-bindgen, browsers and peers. */

import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";

import { announce, type Environment, fail, output, run } from "./shell.ts";

const TARGET = "wasm32-unknown-unknown";

/** Tools that take minutes to compile are shared by every checkout. */
export const toolCache = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "optiscope");

export interface WasmCompiler {
  cargo: string;
  args: string[];
  env: Environment;
  /** Where its builds go. Two compilers must not share a directory. */
  targetDir: string;
}

/** Installs Debian packages when run as root there, and otherwise says how to. */
export function installPackages(packages: string[], elsewhere: string): void {
  const install = ["install", "--yes", "--no-install-recommends", ...packages];
  if (!existsSync("/etc/debian_version") || process.getuid?.() !== 0) {
    fail(`${elsewhere}\nOn Debian, this does it:\n\n  sudo apt-get ${install.join(" ")}\n`);
  }
  announce(`Installing ${packages.join(", ")}`);
  run("apt-get", ["update"]);
  run("apt-get", install, { DEBIAN_FRONTEND: "noninteractive" });
}

/** Prefers rustup's own target. Where that cannot be had, Debian's Rust builds the standard library from source. */
export function wasmCompiler(): WasmCompiler {
  const hasTarget = () => existsSync(output("rustc", ["--print", "target-libdir", "--target", TARGET]) ?? "");
  const hasDebianRust = () =>
    existsSync("/usr/bin/cargo") &&
    existsSync("/usr/bin/wasm-ld-22") &&
    existsSync(join(output("/usr/bin/rustc", ["--print", "sysroot"]) ?? "", "lib/rustlib/src/rust/library"));

  if (!hasTarget() && !hasDebianRust()) {
    announce("Adding Rust's WebAssembly target");
    if (output("rustup", ["target", "add", TARGET]) === undefined) {
      const advice = `Install Rust with rustup, then run: rustup target add ${TARGET}`;
      installPackages(["rustc-web", "cargo-web", "rust-web-src", "lld-22"], advice);
    }
  }
  if (hasTarget()) {
    return { cargo: "cargo", args: ["--target", TARGET], env: {}, targetDir: "target" };
  }
  return {
    cargo: "/usr/bin/cargo",
    args: ["--target", TARGET, "-Zbuild-std=std,panic_abort"],
    env: {
      PATH: `/usr/bin${delimiter}${process.env.PATH ?? ""}`,
      RUSTC_BOOTSTRAP: "1",
      CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: "wasm-ld-22",
    },
    targetDir: "target/debian",
  };
}

/** The path of the wasm-bindgen command whose version matches the crate in Cargo.lock. */
export function wasmBindgen(): string {
  const version = /name = "wasm-bindgen"\r?\nversion = "(.+)"/.exec(readFileSync("Cargo.lock", "utf8"))?.[1];
  if (version === undefined) fail("Cargo.lock does not list wasm-bindgen.");
  const folder = join(toolCache, `wasm-bindgen-${version}`);
  const command = join(folder, "bin", "wasm-bindgen");
  const found = ["wasm-bindgen", command].find((path) => output(path, ["--version"])?.endsWith(version));
  if (found !== undefined) return found;
  announce(`Compiling wasm-bindgen ${version} (once, a few minutes)`);
  run("cargo", [
    "install",
    "wasm-bindgen-cli",
    "--version",
    version,
    "--bin",
    "wasm-bindgen",
    "--debug",
    "--root",
    folder,
  ]);
  return command;
}

function onPath(names: string[]): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** The path of a program that goes by one of `names`. Debian has it in `packages`. */
function program(names: string[], packages: string[], elsewhere: string): string {
  if (onPath(names) === undefined) installPackages(packages, elsewhere);
  return (
    onPath(names) ?? fail(`${packages.join(" and ")} was installed, but ${names.join(" or ")} is not on the path.`)
  );
}

/** The browser for tests and benchmarks: `CHROMIUM`, or one on the path. */
export function chromium(): string {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const advice = "Install Chromium or Chrome, and set CHROMIUM to its path.";
  return process.env.CHROMIUM ?? program(names, ["chromium", "fonts-dejavu-core"], advice);
}

export function firefox(): string {
  return program(["firefox-esr", "firefox"], ["firefox-esr"], "Install Firefox.");
}

/** The command that starts WebKitGTK's WebDriver server, on a display of its own. */
export function webkitDriver(): string[] {
  const driver = program(["WebKitWebDriver"], ["webkit2gtk-driver"], "Install WebKitGTK's WebDriver.");
  return [program(["xvfb-run"], ["xvfb", "xauth"], "Install Xvfb."), "-a", "-s", "-screen 0 1400x1000x24", driver];
}

/** GLPK's solver, which must be able to read what we export. */
export function glpsol(): string {
  return program(["glpsol"], ["glpk-utils"], "Install GLPK.");
}

/** pdflatex with TikZ and beamer, and none of TeX Live's further collections. */
export function pdflatex(): string {
  const packages = ["texlive-latex-base", "texlive-latex-recommended", "texlive-pictures"];
  const isComplete = ["tikz.sty", "beamer.cls"].every((file) => output("kpsewhich", [file]));
  if (!isComplete) installPackages(packages, "Install TeX Live.");
  return program(["pdflatex"], packages, "Install TeX Live.");
}

/** Poppler's tools, which read a PDF back. */
export function poppler(tool: "pdftotext" | "pdftoppm" | "pdffonts"): string {
  return program([tool], ["poppler-utils"], "Install Poppler.");
}
