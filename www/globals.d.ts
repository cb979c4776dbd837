/** Modules that the build makes, and libraries that bring no types. */

/** The worker's script, bundled. */
declare module "optiscope:worker" {
  const source: string;
  export default source;
}

/** wasm-bindgen's glue, which serves every module, as a function that makes a fresh copy of it. */
declare module "optiscope:glue" {
  export default function bind(): typeof import("./wasm/optiscope.js");
}

/** The site's modules, and the name of the file that holds the standalone script without any. */
declare module "optiscope:release" {
  export const release: import("./core/release.ts").Release;
  export const program: string;
}

/** The whole module, gzipped and in base64. */
declare module "optiscope:packed" {
  export const whole: string;
}

declare module "*.css" {
  const text: string;
  export default text;
}

declare module "gifenc" {
  type Palette = number[][];
  export function quantize(rgba: Uint8ClampedArray, colours: number): Palette;
  export function applyPalette(rgba: Uint8ClampedArray, palette: Palette): Uint8Array;
  export function GIFEncoder(): {
    writeFrame(pixels: Uint8Array, width: number, height: number, options: { palette: Palette; delay: number }): void;
    finish(): void;
    bytes(): Uint8Array<ArrayBuffer>;
  };
}

declare module "logic-solver" {
  const Logic: {
    Solver: new () => { require(formula: unknown): void; solve(): object | null };
    or(literals: string[]): unknown;
  };
  export default Logic;
}

declare module "subset-font" {
  export default function subsetFont(
    font: Uint8Array,
    letters: string,
    options: { targetFormat: "woff2"; noLayoutClosure: boolean },
  ): Promise<Uint8Array>;
}
