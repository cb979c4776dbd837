#!/usr/bin/env node
/** The command line: a thin layer on the JavaScript API. */

import { cpSync } from "node:fs";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

import { catalog, init, steps } from "../api/index.ts";
import { normalised } from "../api/request.ts";
import { whole } from "../api/whole.ts";
import { faultOf } from "../core/fault.ts";
import { FIGURE_COMMANDS, FIGURE_OPTIONS, FIGURE_USAGE } from "./figures.ts";
import { formatCatalog, formatReport, formatSteps } from "./format.ts";
import { LAB_COMMANDS, LAB_OPTIONS, LAB_USAGE } from "./labs.ts";
import { COMMON_OPTIONS, flag, type Options, readRequest, text, wholeNumber } from "./options.ts";
import { withProgress } from "./progress.ts";
import { serve } from "./serve.ts";

const USAGE = `Usage:
  optiscope [--port N]             serve the explorer on this computer
  optiscope list [--json]          list the problems, methods and presets
  optiscope solve [FILE...|-] [--problem ID] [--preset ID] [--method ID] [--set KEY=VALUE]...
                               [--seconds N] [--json]
  optiscope steps ...the same...   list every step, with its table
${FIGURE_USAGE}
${LAB_USAGE}
  optiscope site DIR               copy the static site into DIR

The exit code is 0 for any answer, 2 for bad input, and 1 if the method failed,
the solution is not valid or a hand-in is rejected.`;

const DEFAULT_PORT = 8321;
const SITE = fileURLToPath(new URL("../dist", import.meta.url));

const OPTIONS = {
  ...COMMON_OPTIONS,
  ...FIGURE_OPTIONS,
  ...LAB_OPTIONS,
  port: text,
  help: { ...flag, short: "h" },
} as const;

type Command = (operands: string[], options: Options<typeof OPTIONS>) => Promise<void> | void;

const COMMANDS = new Map<string, Command>(
  Object.entries({
    serve: serveCommand,
    list: listCommand,
    solve: solveCommand,
    steps: stepsCommand,
    ...FIGURE_COMMANDS,
    ...LAB_COMMANDS,
    site: siteCommand,
    help: () => console.log(USAGE),
  }),
);

async function serveCommand(_: string[], options: Options<typeof OPTIONS>): Promise<void> {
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

async function stepsCommand(files: string[], options: Options): Promise<void> {
  const listed = steps(await readRequest(files, options));
  console.log(options.json ? JSON.stringify(listed) : formatSteps(listed));
}

async function listCommand(_: string[], options: Options): Promise<void> {
  await init();
  console.log(options.json ? JSON.stringify(catalog()) : formatCatalog(catalog().problems));
}

function siteCommand([folder]: string[]): void {
  if (folder === undefined) throw new Error("Name the folder to copy the site into.");
  cpSync(SITE, folder, { recursive: true });
  console.log(`The site is in ${folder}. Serve that folder with any web server.`);
}

async function main(): Promise<void> {
  const { values: options, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
  const [name = "serve", ...operands] = positionals;
  const command = COMMANDS.get(options.help ? "help" : name);
  if (!command) throw new Error(`There is no command "${name}".\n\n${USAGE}`);
  await command(operands, options);
}

// A reader such as `head` may stop listening.
process.stdout.on("error", () => process.exit());
main().catch((error: unknown) => {
  console.error(`optiscope: ${faultOf(error).message}`);
  process.exitCode = error instanceof Error && error.cause instanceof WebAssembly.RuntimeError ? 1 : 2;
});
