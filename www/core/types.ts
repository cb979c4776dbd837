/** The types that the build generates from Rust. */

export type { Drawing, Knob, Probe, Viewer } from "../wasm/painter.js";
export type * from "../wasm/solver.js";
