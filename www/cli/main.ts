#!/usr/bin/env node
/** The command line: a thin layer on the JavaScript API. */

import { cpSync, readFileSync, statSync, writeFileSync } from "node:fs";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

import { catalog, draw, type DrawRequest, init, steps } from "../api/index.ts";
import { reader, whole } from "../api/whole.ts";
import { normalised } from "../api/request.ts";
import { instanceOf, type Opened, refuseOversize } from "../core/files.ts";
import { faultOf } from "../core/fault.ts";
import { formatCatalog, formatReport, formatSteps } from "./format.ts";
import { withProgress } from "./progress.ts";
import { serve } from "./serve.ts";

const USAGE = `Usage:
  optiscope [--port N]             serve the explorer on this computer
  optiscope list [--json]          list the problems, methods and presets
  optiscope solve [FILE...|-] [--problem ID] [--preset ID] [--method ID] [--set KEY=VALUE]...
                               [--seconds N] [--json]
  optiscope steps ...the same...   list every step, with its table
  optiscope draw  ...the same...   [--compare ID,ID] [--step N|last] [--theme dark]
                                   [--width N] [--height N] [-o OUT.svg]
  optiscope site DIR               copy the static site into DIR

The exit code is 0 for any answer, 1 if the method failed, and 2 for bad input.`;

const DEFAULT_PORT = 8321;
const SITE = fileURLToPath(new URL("../dist", import.meta.url));

const text = { type: "string" } as const;
const flag = { type: "boolean" } as const;
const OPTIONS = {
  ...{
    port: text,
    seconds: text,
    problem: text,
    preset: text,
    method: text,
    compare: text,
    step: text,
    theme: text,
    width: text,
    height: text,
  },
  set: { ...text, multiple: true },
  output: { ...text, short: "o" },
  json: flag,
  help: { ...flag, short: "h" },
} as const;

type Options = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>["values"];

function wholeNumber(name: string, value: string | undefined): number | undefined {
  if (value !== undefined && !/^\d{1,9}$/.test(value))
    throw new Error(`--${name} takes a whole number, not "${value}".`);
  return value === undefined ? undefined : Number(value);
}

async function readFile(name: string): Promise<Opened> {
  if (name === "-") return { name, bytes: await buffer(process.stdin) };
  refuseOversize(name, statSync(name).size);
  return { name, bytes: readFileSync(name) };
}

async function readRequest(files: string[], options: Options): Promise<DrawRequest> {
  if (files.length > 0 && options.preset !== undefined) throw new Error("Give a file or a preset, not both.");
  await init();
  const instance = files.length > 0 ? instanceOf(reader(), await Promise.all(files.map(readFile))) : undefined;
  const text = instance?.text;
  const owners = catalog().problems.filter(({ presets }) => presets.some(({ id }) => id === options.preset));
  const problem = options.problem ?? (instance ? instance.problem : owners[0]?.id);
  if (text === undefined && options.problem === undefined && owners.length !== 1) {
    throw new Error("Give a file, - for standard input, or --problem with an optional --preset.");
  }
  const pairs = (options.set ?? []).map((pair) => {
    const [, id, value] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
    if (id === undefined) throw new Error(`--set takes KEY=VALUE, not "${pair}".`);
    return [id, value] as const;
  });
  const { preset, method, seconds } = options;
  if (seconds !== undefined && !/^(\d+\.?\d*|\.\d+)$/.test(seconds))
    throw new Error(`--seconds takes a number, not "${seconds}".`);
  return {
    problem,
    text,
    preset,
    method,
    set: Object.fromEntries(pairs),
    seconds: seconds === undefined ? undefined : Number(seconds),
  };
}

async function serveSite(options: Options): Promise<void> {
  const port = wholeNumber("port", options.port);
  const server = await serve(SITE, port ?? DEFAULT_PORT).catch((error: unknown) => {
    if (port !== undefined) throw error;
    return serve(SITE, 0);
  });
  console.log(`optiscope is at http://127.0.0.1:${(server.address() as AddressInfo).port}/ (Ctrl+C stops it)`);
}

async function solveCommand(files: string[], options: Options): Promise<void> {
  const request = normalised(await readRequest(files, options));
  const report = withProgress((show) => whole().call(({ solve }) => solve(request, show)));
  if (!options.json) report.warnings.forEach((warning) => console.error(`warning: ${warning}`));
  console.log(options.json ? JSON.stringify(report) : formatReport(report));
  process.exitCode = report.status === "failed" ? 1 : 0;
}

async function drawCommand(files: string[], options: Options): Promise<void> {
  const { theme = "light", step, output = "-" } = options;
  if (theme !== "light" && theme !== "dark") throw new Error("--theme is light or dark.");
  const svg = draw({
    ...(await readRequest(files, options)),
    compare: options.compare?.split(","),
    step: step === "last" ? step : wholeNumber("step", step),
    width: wholeNumber("width", options.width),
    height: wholeNumber("height", options.height),
    theme,
  });
  if (output === "-") process.stdout.write(svg);
  else writeFileSync(output, svg);
}

async function main(): Promise<void> {
  const { values: options, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
  const [command = "serve", ...operands] = positionals;
  switch (options.help ? "help" : command) {
    case "serve":
      return serveSite(options);
    case "solve":
      return solveCommand(operands, options);
    case "steps": {
      const listed = steps(await readRequest(operands, options));
      console.log(options.json ? JSON.stringify(listed) : formatSteps(listed));
      return;
    }
    case "draw":
      return drawCommand(operands, options);
    case "list":
      await init();
      console.log(options.json ? JSON.stringify(catalog()) : formatCatalog(catalog().problems));
      return;
    case "site":
      if (operands[0] === undefined) throw new Error("Name the folder to copy the site into.");
      cpSync(SITE, operands[0], { recursive: true });
      console.log(`The site is in ${operands[0]}. Serve that folder with any web server.`);
      return;
    case "help":
      console.log(USAGE);
      return;
    default:
      throw new Error(`There is no command "${command}".\n\n${USAGE}`);
  }
}

// A reader such as `head` may stop listening.
process.stdout.on("error", () => process.exit());
main().catch((error: unknown) => {
  console.error(`optiscope: ${faultOf(error).message}`);
  process.exitCode = error instanceof Error && error.cause instanceof WebAssembly.RuntimeError ? 1 : 2;
});
