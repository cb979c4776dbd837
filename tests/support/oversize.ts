/** Inflates the numbers in every preset, one at a time, and prints what happened. limits.spec.ts caps its memory. */

import { gzipSync } from "node:zlib";

import { loadApi, loadSolver } from "../../scripts/api.ts";

const NUMBERS_PER_PRESET = 6;

const [api, { Explorer }] = [await loadApi(), await loadSolver()];
const outcome = { refusals: 0, crashes: [] as string[] };

function attempt(name: string, action: () => unknown) {
  try {
    action();
  } catch (error) {
    if (error instanceof Error && error.name === "InputError") {
      outcome.refusals++;
    } else {
      outcome.crashes.push(name);
    }
  }
}

function draw(problem: string, text: string) {
  api.draw({ problem, text, set: { "max-steps": 2 } });
}

for (const { id: problem, presets } of api.catalog().problems) {
  for (const { id: preset } of presets) {
    const explorer = new Explorer();
    explorer.open({ problem, preset, set: {} });
    const { text } = explorer.overview();
    explorer.free();
    const numbers = [...text.matchAll(/(?<!^\s*[#\\c] .*)(?<![\w.])\d+(?![\w.])/gm)].slice(0, NUMBERS_PER_PRESET);
    for (const { 0: number, index } of numbers) {
      const inflated = `${text.slice(0, index)}2000000000${text.slice(index + number.length)}`;
      attempt(`${problem}/${preset} at ${index}`, () => draw(problem, inflated));
    }
  }
  attempt(`${problem} on too many bytes`, () => draw(problem, "1 1\n".repeat(17 << 20)));
  // These are within the limit on bytes, but hold millions of cells or lines.
  attempt(`${problem} on one long row`, () => draw(problem, "1,".repeat(15 << 20)));
  attempt(`${problem} on a huge table`, () => draw(problem, `${"1,".repeat(199)}1\n`.repeat(75_000)));
  attempt(`${problem} on millions of lines`, () => draw(problem, "1 1\n".repeat(7 << 20)));
}
const megabyte = gzipSync(Buffer.alloc(1 << 20, " "));
attempt("a gzip file that unpacks to 1 GB", () => api.solve({ text: Buffer.concat(Array(1024).fill(megabyte)) }));
console.log(JSON.stringify(outcome));
