/** Time and memory on large instances, each beside one a tenth of its size. */

import { readFileSync } from "node:fs";

import * as wasm from "../../www/wasm/optiscope.js";
import { type Benchmark, publicFiles, timed } from "./measure.ts";

interface Case {
  problem: string;
  preset: string;
  method: string;
  /** The preset's parameters, for the small instance and for the large one. */
  sizes: [string, string];
}

const CASES: Case[] = [
  { problem: "lp", preset: "plan", method: "mehrotra", sizes: ["periods=50", "periods=500"] },
  { problem: "steiner", preset: "crowd", method: "edge-substitution", sizes: ["crowd=1000", "crowd=10000"] },
  { problem: "flow-shop", preset: "random", method: "cls", sizes: ["jobs=1000", "jobs=10000"] },
  { problem: "k-walk", preset: "random", method: "layered-dp", sizes: ["nodes=500 k=100", "nodes=5000 k=100"] },
  {
    problem: "alignment",
    preset: "family",
    method: "pairwise-dp",
    sizes: ["strings=2 length=200", "strings=2 length=2000"],
  },
  { problem: "facilities", preset: "random", method: "weiszfeld", sizes: ["clients=1000", "clients=10000"] },
  {
    problem: "pit",
    preset: "deposit",
    method: "pit-max-closure",
    sizes: ["sections=5 columns=50 levels=20", "sections=50 columns=50 levels=20"],
  },
];

/** Solves in a fresh instance of the module, whose memory then shows the most that the run needed. */
function measure(label: string, request: Partial<wasm.Request>): void {
  wasm.__wbg_reset_state();
  const { milliseconds, result } = timed(() => wasm.solve({ ...request, claims: false }), 3);
  const megabytes = (wasm.currentExports().memory as WebAssembly.Memory).buffer.byteLength / 1e6;
  console.log(`${label.padEnd(72)} ${milliseconds.toFixed(1)} ms, ${megabytes.toFixed(0)} MB, ${result.status}`);
}

export const sizes: Benchmark = (context) => {
  wasm.initSync({ module: readFileSync("www/wasm/optiscope_bg.wasm") });
  for (const { sizes, ...request } of CASES) {
    for (const size of sizes) {
      const set = Object.fromEntries(size.split(" ").map((pair) => pair.split("=") as [string, string]));
      measure(`${request.problem}, ${request.method}, ${size}`, { ...request, set });
    }
  }
  for (const { file, bytes } of publicFiles(context, "graphs").slice(0, 1)) {
    const request = { problem: "k-walk", text: wasm.decode(bytes), method: "layered-dp" };
    for (const k of ["10", "100"]) measure(`k-walk, layered-dp, ${file}, k=${k}`, { ...request, set: { k } });
  }
  for (const { file, bytes } of publicFiles(context, "three-index").filter(({ file }) => /-n1[26]-/.test(file))) {
    const request = { problem: "three-index", text: wasm.decode(bytes), method: "branch-and-bound", set: {} };
    measure(`three-index, branch-and-bound, ${file}`, request);
  }
};
