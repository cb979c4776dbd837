/** The commands that write pictures and handouts. */

import { writeFileSync } from "node:fs";
import { extname } from "node:path";

import { draw, type DrawRequest, handout, type HandoutRequest } from "../api/index.ts";
import { flag, type Options, readRequest, text, wholeNumber } from "./options.ts";

export const FIGURE_USAGE = `  optiscope draw  ...the same...   [--compare ID,ID] [--step N|last] [--theme dark]
                                   [--width N] [--height N] [--clean] [--no-answer]
                                   [--format svg|tikz] [-o OUT.svg|OUT.tex]
  optiscope handout ...the same... [--worksheet] [--no-key] [--steps 0-5,9,last] [-o OUT.tex]`;

export const FIGURE_OPTIONS = {
  compare: text,
  step: text,
  theme: text,
  width: text,
  height: text,
  format: text,
  clean: flag,
  "no-answer": flag,
  worksheet: flag,
  "no-key": flag,
  steps: text,
} as const;

export const FIGURE_COMMANDS = { draw: drawCommand, handout: handoutCommand };

type Format = NonNullable<DrawRequest["format"]>;

const FORMATS = new Map<string, Format>([
  [".svg", "svg"],
  [".tex", "tikz"],
  [".tikz", "tikz"],
]);

/** Far more than a handout may show. It keeps a slip of the finger from filling the memory. */
const LONGEST_RANGE = 10_000;

function write(output: string, content: string): void {
  if (output === "-") process.stdout.write(content);
  else writeFileSync(output, content);
}

/** By the file's extension. Without one it is the format that is named, or SVG. */
function formatOf(output: string, named: string | undefined): Format {
  if (named !== undefined && named !== "svg" && named !== "tikz") throw new Error("--format is svg or tikz.");
  const extension = extname(output).toLowerCase();
  if (extension === "") return named ?? "svg";
  const format = FORMATS.get(extension);
  if (!format) throw new Error(`draw cannot write a ${extension} file. It writes SVG (.svg) and TikZ (.tex or .tikz).`);
  if (named && named !== format) throw new Error(`--format ${named} does not go with a ${extension} file.`);
  return format;
}

async function drawCommand(files: string[], options: Options<typeof FIGURE_OPTIONS>): Promise<void> {
  const { theme = "light", step, output = "-" } = options;
  if (theme !== "light" && theme !== "dark") throw new Error("--theme is light or dark.");
  const format = formatOf(output, options.format);
  const picture = draw({
    ...(await readRequest(files, options)),
    compare: options.compare?.split(","),
    step: step === "last" ? step : wholeNumber("step", step),
    width: wholeNumber("width", options.width),
    height: wholeNumber("height", options.height),
    theme,
    format,
    clean: options.clean,
    answer: !options["no-answer"],
  });
  write(output, picture);
}

/** One item of `--steps`: "last", "9" or "0-5". */
function stepsIn(item: string): NonNullable<HandoutRequest["steps"]> {
  if (item === "last") return [item];
  const [, first, last = first] = /^(\d{1,9})(?:-(\d{1,9}))?$/.exec(item) ?? [];
  const length = Number(last) - Number(first) + 1;
  if (!(length > 0)) throw new Error(`--steps takes a list such as 0-5,9,last, and "${item}" is no part of one.`);
  return Array.from({ length: Math.min(length, LONGEST_RANGE) }, (_, offset) => Number(first) + offset);
}

async function handoutCommand(files: string[], options: Options<typeof FIGURE_OPTIONS>): Promise<void> {
  const { output = "-", worksheet } = options;
  const extension = extname(output).toLowerCase();
  if (extension !== "" && extension !== ".tex") {
    throw new Error(`handout cannot write a ${extension} file. Write a .tex file, and run pdflatex on it.`);
  }
  if (options["no-key"] && !worksheet) throw new Error("--no-key goes with --worksheet.");
  const steps = options.steps?.split(",").flatMap(stepsIn);
  write(output, handout({ ...(await readRequest(files, options)), worksheet, key: !options["no-key"], steps }));
}
