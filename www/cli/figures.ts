/** The commands that write pictures. */

import { writeFileSync } from "node:fs";

import { draw } from "../api/index.ts";
import { type Options, readRequest, text, wholeNumber } from "./options.ts";

export const FIGURE_USAGE = `  optiscope draw  ...the same...   [--compare ID,ID] [--step N|last] [--theme dark]
                                   [--width N] [--height N] [-o OUT.svg]`;

export const FIGURE_OPTIONS = { compare: text, step: text, theme: text, width: text, height: text } as const;

export const FIGURE_COMMANDS = { draw: drawCommand };

async function drawCommand(files: string[], options: Options<typeof FIGURE_OPTIONS>): Promise<void> {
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
