/** Time and memory on large instances, each beside one a tenth of its size. */

import type { Request } from "../../www/core/types.ts";
import { loadSolver } from "../api.ts";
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
async function measure(label: string, request: Partial<Request>): Promise<void> {
  const { solve, memory } = await loadSolver();
  const { milliseconds, result } = timed(() => solve({ ...request, claims: false }), 3);
  const megabytes = memory.buffer.byteLength / 1e6;
  console.log(`${label.padEnd(72)} ${milliseconds.toFixed(1)} ms, ${megabytes.toFixed(0)} MB, ${result.status}`);
}

export const sizes: Benchmark = async (context) => {
  for (const { sizes, ...request } of CASES) {
    for (const size of sizes) {
      const set = Object.fromEntries(size.split(" ").map((pair) => pair.split("=") as [string, string]));
      await measure(`${request.problem}, ${request.method}, ${size}`, { ...request, set });
    }
  }
  for (const { file, bytes } of publicFiles(context, "graphs").slice(0, 1)) {
    const request = { problem: "k-walk", text: bytes.toString(), method: "layered-dp" };
    for (const k of ["10", "100"]) await measure(`k-walk, layered-dp, ${file}, k=${k}`, { ...request, set: { k } });
  }
  for (const { file, bytes } of publicFiles(context, "three-index").filter(({ file }) => /-n1[26]-/.test(file))) {
    const request = { problem: "three-index", text: bytes.toString(), method: "branch-and-bound", set: {} };
    await measure(`three-index, branch-and-bound, ${file}`, request);
  }
};
