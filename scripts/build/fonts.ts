/** Cuts the bundled typefaces down to the letters that the painter can measure, and those of the lessons' formulas. */

import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";

import subsetFont from "subset-font";

import type { FontEntry } from "../../www/core/release.ts";
import { hashOf } from "./wasm.ts";

const CACHE = "target/fonts";
const MEASURED = readFileSync("src/paint/advances.tsv", "utf8").replace(/^.*\n|\t.*\n/g, "");
const ACCENTS = "\u0302\u0303\u0304\u0305";

const range = (first: number, last: number) =>
  String.fromCodePoint(...Array.from({ length: last - first + 1 }, (_, offset) => first + offset));

/** MathML sets its variables in these italic alphabets. */
const MATH_ITALICS = `${range(0x1d434, 0x1d467)}${range(0x1d6fc, 0x1d71b)}\u210e`;

const STIX_ITALIC = "@fontsource/stix-two-text/files/stix-two-text";
const FACES = [
  { name: "text", family: "Text", source: "inter-ui/web/Inter-Regular.woff2", descriptors: { weight: "400" } },
  {
    name: "text-bold",
    family: "Text",
    source: "inter-ui/web/Inter-SemiBold.woff2",
    descriptors: { weight: "600 700" },
  },
  {
    name: "math",
    family: "Math",
    source: "@fontsource/stix-two-math/files/stix-two-math-latin-400-normal.woff2",
    descriptors: {},
  },
  { name: "italic", family: "Math", source: `${STIX_ITALIC}-latin-400-italic.woff2`, descriptors: { style: "italic" } },
  {
    name: "greek",
    family: "Math",
    source: `${STIX_ITALIC}-greek-400-italic.woff2`,
    descriptors: { style: "italic", unicodeRange: "U+370-3FF" },
  },
];

const LICENCES = ["inter-ui/LICENSE.txt", "@fontsource/stix-two-math/LICENSE"];

export interface Font extends FontEntry {
  bytes: Buffer;
}

async function subset({ name, family, source, descriptors }: (typeof FACES)[number]): Promise<Font> {
  const whole = readFileSync(`node_modules/${source}`);
  const letters = MEASURED + ACCENTS + (name === "math" ? MATH_ITALICS : "");
  const file = `${name}-${hashOf(whole, letters)}.woff2`;
  if (!existsSync(`${CACHE}/${file}`)) {
    // Only the mathematics face needs its other forms of a letter: those for scripts, and tall brackets.
    const options = { targetFormat: "woff2", noLayoutClosure: name !== "math" } as const;
    writeFileSync(`${CACHE}/${file}`, await subsetFont(whole, letters, options));
  }
  return { file, family: `Optiscope ${family}`, descriptors, bytes: readFileSync(`${CACHE}/${file}`) };
}

/** Writes the faces and their licences to dist/fonts. */
export async function writeFonts(): Promise<Font[]> {
  for (const folder of [CACHE, "dist/fonts"]) mkdirSync(folder, { recursive: true });
  const fonts = await Promise.all(FACES.map(subset));
  for (const { file, bytes } of fonts) writeFileSync(`dist/fonts/${file}`, bytes);
  const licences = LICENCES.map((path) => readFileSync(`node_modules/${path}`, "utf8"));
  writeFileSync("dist/fonts/LICENSE.txt", ["Subsets of Inter and STIX Two.", ...licences].join("\n\n"));
  return fonts;
}
