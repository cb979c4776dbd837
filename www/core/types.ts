/** The types that the build generates from Rust. */

export type * from "../wasm/optiscope.js";
